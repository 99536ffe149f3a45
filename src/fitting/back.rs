//! Puts a new layout into a copy of the drawing that the old one came from.

use super::{Cargo, Fitting};
use crate::drawing::{Drawing, EdgeId, Point, Routing, State};
use crate::layout::{Axis, BoxId, Heading, IntPoint, Layout, Object};
use crate::tolerance::spelling::EQUAL;
use crate::tolerance::spelling::SAME_POINT;
use crate::trace::Holder;

impl Fitting<'_> {
    pub fn back(&self, layout: &Layout) -> Drawing {
        let mut drawing = self.trace.drawing().clone();
        drawing.state = State::Changed;
        self.place_nodes(layout, &mut drawing);
        self.place_frames(layout, &mut drawing);
        drawing.carry_unseen_nodes(self.trace.drawing());
        drawing.edge_ids().for_each(|edge| self.place_edge(edge, layout, &mut drawing));
        self.cargo.iter().for_each(|&(body, cargo)| self.unload(body, cargo, layout, &mut drawing));
        drawing
    }

    /// How far the least corner of a box or a frame has moved, in units.
    fn way(&self, object: Object, layout: &Layout) -> IntPoint {
        layout.rect(object).low().minus(self.layout.rect(object).low())
    }

    fn place_nodes(&self, layout: &Layout, drawing: &mut Drawing) {
        let precision = self.trace.precision;
        for (node, home) in drawing.nodes.iter_mut().zip(&self.trace.homes) {
            let Some(home @ Object::Box(_)) = *home else { continue };
            let (was, now) =
                (node.centre.unwrap_or_default(), precision.scale.point(layout.rect(home).centre()));
            // A coordinate that did not move keeps all its digits.
            let pick = |way, was, now| if way == 0 && !precision.on_grid { was } else { now };
            let way = self.way(home, layout);
            node.centre = Some(Point::new(pick(way.x, was.x, now.x), pick(way.y, was.y, now.y)));
        }
    }

    fn place_frames(&self, layout: &Layout, drawing: &mut Drawing) {
        let scale = self.trace.precision.scale;
        for ((&holder, &was), &now) in self.trace.holders.iter().zip(&self.layout.frames).zip(&layout.frames)
        {
            match holder {
                _ if was == now => {}
                Holder::Container(id) => drawing.place_container(id, scale.bounds(now)),
                Holder::Backdrop(id) => drawing.nodes[id.index()].place(scale.bounds(now)),
            }
        }
        for &(frame, container) in &self.implied {
            if let Some(node) =
                drawing.container(container).node.filter(|&node| self.trace.home(node).is_none())
            {
                drawing.nodes[node.index()].shift(scale.offset(self.way(Object::Frame(frame), layout)));
            }
        }
    }

    fn place_edge(&self, id: EdgeId, layout: &Layout, drawing: &mut Drawing) {
        let (trace, was) = (self.trace, &self.trace.drawing().edges[id.index()]);
        let (old, new) = (trace.corners(id, &self.layout), trace.corners(id, layout));
        let by = drawing.displacement(trace.drawing(), trace.carrier(was));
        if new.is_empty() {
            return drawing.shift_edge(id, by);
        }
        let mut points: Vec<Point> = new.iter().map(|&at| trace.precision.scale.point(at)).collect();
        let mut leads = [0, 1].map(|side| self.lead(id, side, [&old, &new], drawing));
        if let Some(port) = leads[1].pop() {
            points.splice(points.len() - 1.., [port].into_iter().chain(leads[1].iter().rev().copied()));
        }
        if !leads[0].is_empty() {
            points.splice(..1, leads[0].iter().copied());
        }
        let edge = &mut drawing.edges[id.index()];
        edge.redrawn |= points.len() != was.points().len()
            || points.iter().zip(was.points()).any(|(now, was)| now.distance(was.plus(by)) > SAME_POINT);
        drawing.set_path(id, was.path.with_given(points));
    }

    /// The points that stand for one end of the route, from the inside out. An editor has its ports inside the node and
    /// cuts the edge at the node's shape, so a port on the box of an ellipse would leave a gap. A diagonal keeps its
    /// start in any file.
    fn lead(&self, id: EdgeId, side: usize, routes: [&[IntPoint]; 2], result: &Drawing) -> Vec<Point> {
        let (input, scale) = (self.trace.drawing(), self.trace.precision.scale);
        let edge = &input.edges[id.index()];
        let (node, count) =
            (input.shown_ends(edge)[side], self.trace.courses[id.index()].leads[side] as usize);
        let is_box = matches!(self.trace.home(edge.ends[side]), Some(Object::Box(_)));
        let [old, new] = routes.map(|route| {
            if side == 0 { [route[0], route[1]] } else { [route[route.len() - 1], route[route.len() - 2]] }
        });
        let is_shaped = self.policy.care.details && !node.look.shape.is_boxy();
        let has_lead = self.policy.care.leads || is_shaped || edge.path.has_given_ends();
        let Some(bounds) = node.bounds().filter(|_| is_box && (has_lead || !new[0].in_line_with(new[1])))
        else {
            return Vec::new();
        };
        let mut lead: Vec<Point> = if side == 0 {
            edge.points()[..count].to_vec()
        } else {
            edge.points().iter().rev().take(count).copied().collect()
        };
        if lead.is_empty() && !edge.path.has_given_ends() {
            lead.push(bounds.centre());
        }
        // A curve is steered by its hidden points too.
        if !input.goes_on_unseen(edge, side) && edge.routing != Routing::Curved {
            lead.drain(
                ..lead.iter().rposition(|&point| node.look.shape.hides(bounds, point, EQUAL)).unwrap_or(0),
            );
        }
        let by = result.displacement(input, edge.ends[side]);
        lead.iter_mut().for_each(|point| *point = point.plus(by));
        let (heading, on_border) = (Heading::of(new[0], new[1]), scale.point(new[0]));
        if heading != Heading::of(old[0], old[1]) {
            return Vec::new();
        }
        if let Some(last) = lead.last_mut().filter(|_| new[0].in_line_with(new[1])) {
            *last = if heading.axis() == Axis::X {
                Point::new(last.x, on_border.y)
            } else {
                Point::new(on_border.x, last.y)
            };
        }
        lead
    }

    fn unload(&self, body: BoxId, cargo: Cargo, layout: &Layout, drawing: &mut Drawing) {
        let (input, by) =
            (self.trace.drawing(), self.trace.precision.scale.offset(self.way(Object::Box(body), layout)));
        match cargo {
            Cargo::Label(id, position) => {
                let (was, source) = (&input.edges[id.index()], self.trace.carrier(&input.edges[id.index()]));
                let along = drawing.displacement(input, source);
                let edge = &mut drawing.edges[id.index()];
                edge.redrawn |= by.distance(along) > SAME_POINT;
                if let Some((setting, bounds)) =
                    edge.labels[position].setting.as_mut().zip(was.labels[position].bounds())
                {
                    setting.bounds = bounds.moved(by);
                }
            }
            Cargo::Joint(id, position) => {
                let at = self.trace.precision.scale.point(layout.boxes[body.index()].low());
                drawing.edges[id.index()].joints[position] = at;
            }
            Cargo::Port(id, position) => {
                let Some(home @ Object::Frame(_)) = self.trace.home(id) else { return };
                let port = &mut drawing.nodes[id.index()].ports[position];
                port.bounds =
                    port.bounds.moved(by.minus(self.trace.precision.scale.offset(self.way(home, layout))));
            }
        }
    }
}
