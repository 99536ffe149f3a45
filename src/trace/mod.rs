//! From a drawing to a layout, and back.
//!
//! A [`Trace`] has the nodes, containers and edges, which is all that the validator judges. A [`Fitting`] adds
//! what a compaction must also respect: labels, ports, titles, rows and pins.

mod back;
mod backdrop;
mod course;
mod fitting;
mod gauge;
mod lattice;
mod metrics;
mod route;
mod scale;
mod separation;

pub(crate) use backdrop::{Backdrop, backdrops};
use course::{Course, Layer, Leg};
pub(crate) use fitting::{Fitting, UnknownPin};
pub(crate) use gauge::Gauge;
pub use metrics::Metrics;
pub(crate) use metrics::brief;
pub(crate) use route::Fault;
use route::{Outcome, Target, Tracer};

use crate::drawing::{ContainerId, Drawing, Edge, EdgeId, NodeId};
use crate::layout::{BoxId, Coord, IntPoint, Layout, Object, length};

/// What a frame stands for.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Holder {
    Container(ContainerId),
    Backdrop(NodeId),
}

/// A drawing's layout, and what each part of that stands for.
#[derive(Clone, Debug)]
pub(crate) struct Trace<'a> {
    pub drawing: &'a Drawing,
    pub gauge: Gauge,
    pub layout: Layout,
    /// By the position of a box that is not slight, of a frame, and of a wire.
    pub nodes: Vec<NodeId>,
    pub holders: Vec<Holder>,
    pub edges: Vec<EdgeId>,
    /// By the position of a node. One that is hidden, or is a group without a size, has no home.
    homes: Vec<Option<Object>>,
    pub backdrops: Vec<Backdrop>,
    /// By the position of an edge.
    courses: Vec<Course>,
    legs: Vec<Leg>,
    pub faults: Vec<(EdgeId, Fault)>,
    /// How many segments were straightened.
    pub snapped: usize,
}

impl<'a> Trace<'a> {
    pub fn new(drawing: &'a Drawing, gauge: Gauge) -> Self {
        let (layout, nodes, holders, edges, courses, legs, faults) = Default::default();
        let (homes, backdrops) = (vec![None; drawing.nodes.len()], backdrops(drawing, gauge));
        let mut trace = Self {
            drawing,
            gauge,
            layout,
            nodes,
            holders,
            edges,
            homes,
            backdrops,
            courses,
            legs,
            faults,
            snapped: 0,
        };
        trace.add_frames();
        trace.add_boxes();
        let mut tracer = Tracer::new(gauge);
        drawing.edges.iter().for_each(|edge| trace.add_edge(edge, &mut tracer));
        Self { snapped: tracer.snapped, ..trace }
    }

    fn add_frames(&mut self) {
        for (container, bounds) in self.drawing.framed() {
            let rect = self.gauge.scale.rect(bounds);
            if rect.x.len() > 0 && rect.y.len() > 0 {
                let frame = Object::Frame(self.layout.add_frame(rect));
                self.holders.push(Holder::Container(container.id));
                container.node.into_iter().for_each(|node| self.homes[node.index()] = Some(frame));
            }
        }
        for (index, node) in self.drawing.nodes.iter().enumerate() {
            if self.backdrops[index] == Backdrop::Frame {
                self.homes[index] = Some(Object::Frame(self.layout.add_frame(self.gauge.node_rect(node))));
                self.holders.push(Holder::Backdrop(NodeId::new(index)));
            }
        }
    }

    fn add_boxes(&mut self) {
        for (index, node) in self.drawing.nodes.iter().enumerate() {
            if self.drawing.is_solid(node) && self.homes[index].is_none() {
                self.homes[index] = Some(Object::Box(self.layout.add_box(self.gauge.node_rect(node))));
                self.nodes.push(NodeId::new(index));
            }
        }
        self.layout.structure_mut().nodes = self.nodes.len();
    }

    fn add_edge(&mut self, edge: &Edge, tracer: &mut Tracer) {
        let (id, start) = (EdgeId::new(self.courses.len()), self.legs.len() as u32);
        if self.drawing.is_hidden(edge) {
            return self.courses.push(Course::default());
        }
        let nodes = edge.ends.map(|end| self.drawing.shown(end));
        let ends = nodes.map(|node| self.home_or_point(node));
        let targets = [0, 1].map(|side| {
            let node = &self.drawing.nodes[nodes[side].index()];
            let slack = if self.gauge.points || edge.ported { 0.0 } else { node.size().port_slack() };
            Target {
                rect: self.layout.rect(ends[side]),
                slack: self.gauge.scale.units(slack) as Coord,
                hollow: matches!(ends[side], Object::Frame(_)),
                boxy: node.look.shape.is_boxy(),
            }
        });
        let outcome = tracer.trace(edge, targets);
        self.faults.extend(tracer.faults.iter().map(|&fault| (id, fault)));
        if outcome != Outcome::Unseen {
            let layer = Layer { layout: &mut self.layout, legs: &mut self.legs, gauge: self.gauge, ends };
            layer.lay(&tracer.route, outcome == Outcome::Stiff, if edge.curved { 3 } else { 2 });
            self.edges.resize(self.layout.structure.terminals.len(), id);
        } else if let [Object::Box(body), other] | [other, Object::Box(body)] = ends
            && nodes[0] != nodes[1]
        {
            self.layout.fasten(body, other);
        }
        self.courses.push(Course {
            legs: start..self.legs.len() as u32,
            leads: tracer.leads.map(|lead| lead as u32),
        });
    }

    /// A group without a size becomes a point once an edge ends at it.
    fn home_or_point(&mut self, node: NodeId) -> Object {
        let rect = || self.gauge.node_rect(&self.drawing.nodes[node.index()]);
        *self.homes[node.index()].get_or_insert_with(|| Object::Box(self.layout.add_box(rect())))
    }

    /// The box or the frame of `node`, or of the closed group that hides it.
    pub fn home(&self, node: NodeId) -> Option<Object> {
        self.homes[self.drawing.shown(node).index()]
    }

    /// The end that an edge moves with if none of it can be seen.
    fn carrier(&self, edge: &Edge) -> NodeId {
        edge.ends[usize::from(matches!(self.home(edge.source()), Some(Object::Frame(_))))]
    }

    /// The node that is this box.
    pub fn node_of(&self, body: BoxId) -> Option<NodeId> {
        self.nodes.get(body.index()).copied()
    }

    fn legs(&self, edge: EdgeId) -> &[Leg] {
        let legs = &self.courses[edge.index()].legs;
        &self.legs[legs.start as usize..legs.end as usize]
    }

    /// The corners of `edge` from border to border, in this trace's layout or in one that was made from it.
    pub fn corners(&self, edge: EdgeId, layout: &Layout) -> Vec<IntPoint> {
        let mut corners = Vec::new();
        for leg in self.legs(edge) {
            corners.pop();
            match leg {
                Leg::Wire(wire) => corners.extend(layout.routes.get(*wire)),
                Leg::Rigid(cover, points) => {
                    corners.extend(points.iter().map(|at| at.plus(layout.boxes[cover.index()].low())))
                }
            }
        }
        corners
    }

    pub fn bends(&self, edge: EdgeId) -> usize {
        let segments = self.legs(edge).iter().map(|leg| match leg {
            Leg::Wire(wire) => self.layout.routes.get(*wire).len() - 1,
            Leg::Rigid(_, points) => points.len() - 1,
        });
        segments.sum::<usize>().saturating_sub(1)
    }

    pub fn metrics(&self) -> Metrics {
        let length_of = |edge: EdgeId| {
            let each = self.legs(edge).iter().map(|leg| match leg {
                Leg::Wire(wire) => length(self.layout.routes.get(*wire)),
                Leg::Rigid(_, points) => metrics::beeline(points),
            });
            each.sum()
        };
        let edges = self.drawing.edge_ids().map(|edge| (length_of(edge), self.bends(edge)));
        Metrics::of(edges, self.layout.bounds(), self.gauge.scale)
    }
}
