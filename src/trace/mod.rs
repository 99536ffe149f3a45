//! From a drawing to a layout of its nodes, containers and edges, which is all that the validator judges.
//!
//! Boxes, frames and wires are numbered by where they are, so that nothing later sees the order of the file.

mod backdrop;
mod course;
mod lanes;
mod lattice;
mod metrics;
mod ports;
mod precision;
mod route;
mod scale;
mod trunks;

use std::borrow::Cow;

pub(crate) use backdrop::{Backdrop, backdrops};
pub(crate) use course::Portion;
use course::{Course, CourseBuilder};
pub use metrics::Metrics;
pub(crate) use metrics::brief;
use ports::Ports;
pub(crate) use precision::{Precision, median, typical_side};
pub(crate) use route::Fault;
use route::{Outcome, Target, Tracer};
use rustc_hash::FxHashSet;
use trunks::Branches;

use crate::drawing::{ContainerId, Drawing, Edge, EdgeId, Held, NodeId, Routing};
use crate::layout::{BoxId, Contact, Coord, Diagonal, FrameRole, IntPoint, Layout, Object, Role, bends};
use crate::sorting::{order_of_pairs, sort, sort_by, sort_by_key};

/// What a frame stands for.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Holder {
    Container(ContainerId),
    Backdrop(NodeId),
}

/// A drawing's layout, and what each part of that stands for.
#[derive(Clone, Debug)]
pub(crate) struct Trace<'a> {
    drawing: Held<'a>,
    pub precision: Precision,
    pub layout: Layout,
    /// By the position of a frame, and of a wire.
    pub holders: Vec<Holder>,
    pub edges: Vec<EdgeId>,
    /// By the position of a node. One that is hidden, or is a group without a size, has no home.
    pub homes: Vec<Option<Object>>,
    pub backdrops: Vec<Backdrop>,
    /// By the position of an edge.
    pub courses: Vec<Course>,
    portions: Vec<Portion>,
    /// The edges that are drawn, by where they are.
    pub edge_order: Vec<EdgeId>,
    pub faults: Vec<(EdgeId, Fault)>,
    /// How many segments were straightened.
    pub snapped: usize,
}

impl<'a> Trace<'a> {
    pub fn new(drawing: impl Into<Held<'a>>, precision: Precision) -> Self {
        let drawing = drawing.into();
        let trace = Self::sparing(drawing.clone(), precision, &FxHashSet::default());
        match trace.straightened_onto_others() {
            spared if spared.is_empty() => trace,
            spared => Self::sparing(drawing, precision, &spared),
        }
    }

    pub fn drawing(&self) -> &Drawing {
        &self.drawing
    }

    /// The edges that have been straightened onto a node, a border or an edge that they have nothing to do with.
    fn straightened_onto_others(&self) -> FxHashSet<EdgeId> {
        let mut found = FxHashSet::default();
        if self.snapped == 0 {
            return found;
        }
        let ends = |object: Object| match object {
            Object::Wire(wire) => {
                self.drawing.edges[self.edges[wire.index()].index()].ends.map(|end| self.home(end))
            }
            _ => [Some(object); 2],
        };
        // The validator reports a drawing with too many pairs.
        let _ = self.layout.contacts(1, |a, b, contact| {
            let is_slight = self.layout.structure.is_slight(a.owner);
            if matches!(contact, Contact::Near(_))
                && !is_slight
                && !ends(a.owner).iter().any(|end| ends(b.owner).contains(end))
            {
                let edges = [a, b].into_iter().filter_map(|part| {
                    if let Object::Wire(wire) = part.owner { Some(self.edges[wire.index()]) } else { None }
                });
                found.extend(edges.filter(|edge| self.courses[edge.index()].snapped));
            }
        });
        found
    }

    /// The near misses of the `spared` edges are not straightened.
    fn sparing(drawing: Held<'a>, precision: Precision, spared: &FxHashSet<EdgeId>) -> Self {
        let mut trace = Self {
            precision,
            layout: Layout::default(),
            holders: Vec::new(),
            edges: Vec::new(),
            homes: vec![None; drawing.nodes.len()],
            backdrops: backdrops(&drawing, precision),
            courses: vec![Course::default(); drawing.edges.len()],
            portions: Vec::new(),
            edge_order: Vec::new(),
            faults: Vec::new(),
            snapped: 0,
            drawing,
        };
        trace.add_frames();
        trace.add_boxes();
        trace.add_edges(spared);
        trace.add_unrouted_edges();
        trace
    }

    fn add_frames(&mut self) {
        let (drawing, precision) = (self.drawing.clone(), self.precision);
        let containers = drawing.framed().map(|(container, bounds)| {
            (precision.scale.rect(bounds), Holder::Container(container.id), container.node)
        });
        let backdrops = drawing.node_ids().filter(|node| self.backdrops[node.index()] == Backdrop::Frame);
        let backdrops = backdrops.map(|node| {
            (precision.node_rect(&drawing.nodes[node.index()]), Holder::Backdrop(node), Some(node))
        });
        let mut frames: Vec<_> =
            containers.filter(|(rect, ..)| rect.x.len() > 0 && rect.y.len() > 0).chain(backdrops).collect();
        sort_by_key(&mut frames, |(rect, ..)| rect.reading_order());
        for (rect, holder, node) in frames {
            let frame = Object::Frame(self.layout.add_frame(rect, FrameRole::Seen));
            self.holders.push(holder);
            node.into_iter().for_each(|node| self.homes[node.index()] = Some(frame));
        }
    }

    fn add_boxes(&mut self) {
        let drawing = self.drawing.clone();
        let is_box = |node: &NodeId| {
            drawing.is_solid(&drawing.nodes[node.index()]) && self.homes[node.index()].is_none()
        };
        let with_rect = |node: NodeId| (node, self.precision.node_rect(&drawing[node]));
        let mut nodes: Vec<_> = drawing.node_ids().filter(is_box).map(with_rect).collect();
        nodes.sort_unstable_by_key(|&(node, rect)| (rect.reading_order(), node));
        for (node, rect) in nodes {
            self.homes[node.index()] = Some(Object::Box(self.layout.add_box(rect, Role::Node(node))));
        }
    }

    fn add_unrouted_edges(&mut self) {
        let unrouted = self.drawing.edges.iter().filter(|edge| !edge.has_route());
        let each = unrouted.filter_map(|edge| Some([self.home(edge.source())?, self.home(edge.target())?]));
        let mut ends: Vec<[Object; 2]> = each.collect();
        sort(&mut ends);
        self.layout.structure_mut().unrouted = ends;
    }

    fn add_edges(&mut self, spared: &FxHashSet<EdgeId>) {
        let drawing = self.drawing.clone();
        let is_drawn = |edge: &Edge| !drawing.is_hidden(edge) && edge.has_route();
        let drawn = drawing.edge_ids().filter(|&id| is_drawn(&drawing[id]));
        let order = self.in_order_of_places(drawn.collect());
        let mut tracer = Tracer::new(self.precision);
        let branches = Branches::find(
            self,
            &order.iter().copied().filter(|id| !spared.contains(id)).collect::<Vec<_>>(),
            &mut tracer,
        );
        let ports = Ports::default();
        for &id in &order {
            tracer.snaps = !spared.contains(&id);
            self.add_edge(id, &mut tracer, &branches, &ports);
        }
        branches.seat(self);
        sort_by_key(&mut self.faults, |&(edge, _)| edge);
        self.edge_order = order;
    }

    /// What `edge` ends at, and how its route meets that.
    /// By the homes of their ends, and those with the same homes by their routes.
    fn in_order_of_places(&self, edges: Vec<EdgeId>) -> Vec<EdgeId> {
        let (drawing, scale) = (&*self.drawing, self.precision.scale);
        let rank = |end: NodeId| match self.home(end) {
            Some(Object::Box(id)) => id.index() as i64,
            Some(Object::Frame(id)) => (self.layout.boxes.len() + id.index()) as i64,
            Some(Object::Wire(_)) | None => -1,
        };
        let homes: Vec<[i64; 2]> = edges.iter().map(|&id| drawing[id].ends.map(rank)).collect();
        let points = |position: u64| {
            let route = drawing.between_ports(&drawing[edges[position as usize]]);
            route.iter().map(|&at| scale.int_point(at))
        };
        let mut order = order_of_pairs(homes.iter().copied());
        let parallels = order.chunk_by_mut(|&one, &other| homes[one as usize] == homes[other as usize]);
        for positions in parallels.filter(|positions| positions.len() > 1) {
            sort_by(positions, |&one, &other| points(one).cmp(points(other)));
        }
        order.into_iter().map(|position| edges[position as usize]).collect()
    }

    fn targets(&mut self, edge: &Edge) -> ([Object; 2], [Target; 2]) {
        let nodes = edge.ends.map(|end| self.drawing.shown(end));
        let ends = nodes.map(|node| self.home_or_point(node));
        let targets = [0, 1].map(|side| {
            let node = &self.drawing.nodes[nodes[side].index()];
            let slack = if self.precision.points || edge.path.has_given_ends() {
                0.0
            } else {
                node.size().port_slack()
            };
            Target {
                rect: self.layout.rect(ends[side]),
                slack: self.precision.scale.units(slack) as Coord,
                hollow: matches!(ends[side], Object::Frame(_)),
                boxy: node.look.shape.is_boxy(),
                is_crowded: false,
            }
        });
        (ends, targets)
    }

    fn add_edge(&mut self, id: EdgeId, tracer: &mut Tracer, branches: &Branches, ports: &Ports) {
        let drawing = self.drawing.clone();
        let edge = &drawing[id];
        let start = self.portions.len() as u32;
        let (ends, mut targets) = self.targets(edge);
        let is_loop = ends[0] == ends[1];
        let mut outcome = tracer.trace(edge, targets);
        if tracer.snapped > 0 && tracer.route.len() == 2 && ports.is_target_more_crowded(&drawing, id) {
            targets[1].is_crowded = true;
            outcome = tracer.trace(edge, targets);
        }
        // A slanted self-loop is how editors draw one. It moves with its node.
        let may_slant = (is_loop || edge.routing == Routing::Slanted) && !self.precision.strict;
        let is_fault = |fault: &&Fault| !may_slant || !matches!(fault, Fault::Diagonal(..));
        self.faults.extend(tracer.faults.iter().filter(is_fault).map(|&fault| (id, fault)));
        if outcome != Outcome::Unseen {
            let builder = CourseBuilder {
                layout: &mut self.layout,
                portions: &mut self.portions,
                precision: self.precision,
                ends,
            };
            match branches.of(id) {
                Some(branch) => builder.lay_branch(branch),
                None => builder.lay(
                    &tracer.route,
                    outcome == Outcome::Stiff,
                    if edge.routing == Routing::Curved { 3 } else { 2 },
                ),
            }
            self.edges.resize(self.layout.structure.terminals.len(), id);
        } else if let [Object::Box(body), other] | [other, Object::Box(body)] = ends
            && !is_loop
        {
            self.layout.fasten(body, other);
        }
        let snapped = if outcome == Outcome::Pliable { tracer.snapped } else { 0 };
        self.snapped += snapped;
        self.courses[id.index()] = Course {
            portions: start..self.portions.len() as u32,
            leads: tracer.leads.map(|lead| lead as u32),
            snapped: snapped > 0,
        };
    }

    /// A group without a size becomes a point once an edge ends at it.
    fn home_or_point(&mut self, node: NodeId) -> Object {
        let rect = || self.precision.node_rect(&self.drawing.nodes[node.index()]);
        *self.homes[node.index()].get_or_insert_with(|| Object::Box(self.layout.add_box(rect(), Role::Knot)))
    }

    /// The box or the frame of `node`, or of the closed group that hides it.
    pub fn home(&self, node: NodeId) -> Option<Object> {
        self.homes[self.drawing.shown(node).index()]
    }

    /// The end that an edge moves with if none of it can be seen.
    pub fn carrier(&self, edge: &Edge) -> NodeId {
        edge.ends[usize::from(matches!(self.home(edge.source()), Some(Object::Frame(_))))]
    }

    /// The node that is this box.
    pub fn node_of(&self, body: BoxId) -> Option<NodeId> {
        self.layout.structure.node(body)
    }

    /// The nodes that have a box or a frame, in the order of those.
    pub fn homed_nodes(&self) -> Vec<(Object, NodeId)> {
        let homed = self.drawing.node_ids().filter_map(|node| Some((self.homes[node.index()]?, node)));
        let mut all: Vec<_> = homed.collect();
        sort_by_key(&mut all, |&(home, _)| home);
        all
    }

    /// What each edge that is no loop joins.
    pub fn links(&self) -> Vec<[Object; 2]> {
        let edges = self.edge_order.iter().map(|id| &self.drawing.edges[id.index()]);
        let ends = edges.filter_map(|edge| Some([self.home(edge.source())?, self.home(edge.target())?]));
        ends.filter(|[source, target]| source != target).collect()
    }

    /// In the order of their places.
    pub fn diagonals(&self) -> impl Iterator<Item = Diagonal> {
        self.portions.iter().filter_map(|portion| {
            if let Portion::Diagonal(diagonal) = portion { Some(*diagonal) } else { None }
        })
    }

    pub fn portions(&self, edge: EdgeId) -> &[Portion] {
        let portions = &self.courses[edge.index()].portions;
        &self.portions[portions.start as usize..portions.end as usize]
    }

    /// The corners of `edge` from border to border, in this trace's layout or in one that was made from it.
    pub fn corners<'l>(&self, edge: EdgeId, layout: &'l Layout) -> Cow<'l, [IntPoint]> {
        if let [Portion::Wire(wire)] = self.portions(edge) {
            return layout.routes.get(*wire).into();
        }
        let mut corners = Vec::new();
        for (position, portion) in self.portions(edge).iter().enumerate() {
            corners.pop();
            match portion {
                Portion::Wire(wire) => corners.extend(layout.routes.get(*wire)),
                Portion::Rigid(cover, points) => {
                    corners.extend(points.iter().map(|at| at.plus(layout.boxes[cover.index()].low())))
                }
                Portion::Diagonal(diagonal) => corners.extend(layout.line_of(*diagonal)),
                Portion::Shared(trunk) => {
                    let shared = trunk.up_to_junction(&self.corners(trunk.host, layout), layout);
                    if position == 0 {
                        corners.extend(shared)
                    } else {
                        corners.extend(shared.into_iter().rev())
                    }
                }
            }
        }
        corners.into()
    }

    pub fn metrics(&self) -> Metrics {
        let edges = self.edge_order.iter().map(|&edge| self.corners(edge, &self.layout));
        let edges = edges.map(|corners| (metrics::beeline(&corners), bends(&corners)));
        Metrics::of(edges, self.layout.bounds(), self.precision.scale)
    }
}
