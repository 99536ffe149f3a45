//! What hangs on a node or an edge: captions, ports, arrowheads, labels and junctions.

use super::{Cargo, Fitting};
use crate::drawing::{Bounds, EdgeId, Label, NodeId, Size};
use crate::layout::{BoxId, Coord, Heading, IntPoint, Object, Rect, Rider, Seat, Side, Span, WireId};
use crate::trace::Leg;

impl Fitting<'_> {
    /// An end keeps room for its arrowhead. It stays put if the file or the node's shape has chosen its place.
    pub(super) fn fit_terminals(&mut self) {
        let (trace, drawing) = (&self.trace, self.trace.drawing);
        let nodes = trace.nodes.len();
        for (terminals, id) in self.layout.structure_mut().terminals.iter_mut().zip(&trace.edges) {
            let edge = &drawing.edges[id.index()];
            for (side, terminal) in terminals.iter_mut().enumerate() {
                let (node, head) = (drawing.shown_ends(edge)[side], drawing.heads(edge)[side]);
                let is_shaped = drawing.on_screen && !node.look.shape.is_boxy();
                let has_lead = drawing.on_screen && trace.courses[id.index()].leads[side] != 1;
                terminal.fixed =
                    terminal.on.index() >= nodes || edge.ports[side].is_some() || is_shaped || has_lead;
                if !trace.gauge.points {
                    terminal.room = trace.gauge.scale.units(head.length()) as Coord;
                }
            }
        }
    }

    /// A caption or a port that sticks out is part of its node.
    pub(super) fn attach_to_nodes(&mut self) {
        let (drawing, scale) = (self.trace.drawing, self.trace.gauge.scale);
        for (index, node) in drawing.nodes.iter().enumerate() {
            let (Some(home), Some(bounds)) = (self.trace.homes[index], node.bounds()) else { continue };
            let (own, is_box) = (self.layout.rect(home), matches!(home, Object::Box(_)));
            let sticks_out = |rect: &Rect| !is_box || !own.widened(self.trace.gauge.rounding()).holds(*rect);
            let captions = node.look.settings().filter(|_| is_box);
            for rect in
                captions.map(|setting| scale.rect(setting.bounds.moved(bounds.corner))).filter(sticks_out)
            {
                let caption = self.layout.add_box(rect);
                self.layout.fasten(caption, home);
            }
            for (position, port) in node.ports.iter().enumerate() {
                let place = port.bounds.moved(bounds.corner);
                let mut holder = home;
                if sticks_out(&scale.rect(place)) {
                    let body = self.layout.add_box(scale.rect(place));
                    self.layout.fasten(body, home);
                    self.cargo.push((body, Cargo::Port(NodeId::new(index), position)));
                    holder = Object::Box(body);
                }
                let labels = port.labels.iter().filter_map(Label::bounds);
                for rect in labels.map(|label| scale.rect(label.moved(place.corner))).filter(sticks_out) {
                    let label = self.layout.add_box(rect);
                    self.layout.fasten(label, holder);
                }
            }
        }
    }

    pub(super) fn attach_to_edges(&mut self) {
        let drawing = self.trace.drawing;
        for (id, edge) in drawing.edge_ids().zip(&drawing.edges).filter(|(_, edge)| !drawing.is_hidden(edge))
        {
            for (position, label) in edge.labels.iter().enumerate() {
                label
                    .bounds()
                    .into_iter()
                    .for_each(|bounds| self.carry(id, bounds, Cargo::Label(id, position)));
            }
            for (position, &joint) in edge.joints.iter().enumerate() {
                self.carry(id, Bounds::around(joint, Size::default()), Cargo::Joint(id, position));
            }
        }
    }

    /// Adds a box that stays beside the nearest part of `edge`.
    fn carry(&mut self, edge: EdgeId, bounds: Bounds, cargo: Cargo) {
        let rect = self.trace.gauge.scale.rect(bounds);
        let body = self.layout.add_box(rect);
        self.cargo.push((body, cargo));
        let distance = |leg: &&Leg| match leg {
            Leg::Wire(wire) => remoteness(rect, self.layout.routes.get(*wire)).1,
            Leg::Rigid(cover, points) => {
                remoteness(
                    rect.moved(IntPoint::default().minus(self.layout.boxes[cover.index()].low())),
                    points,
                )
                .1
            }
        };
        match self.trace.legs(edge).iter().min_by_key(distance) {
            Some(&Leg::Wire(wire)) => self.ride(body, wire),
            Some(&Leg::Rigid(cover, _)) => self.layout.fasten(body, Object::Box(cover)),
            None => {
                let source = self.trace.home(self.trace.carrier(&self.trace.drawing.edges[edge.index()]));
                source.into_iter().for_each(|home| self.layout.fasten(body, home));
            }
        }
    }

    /// Seats `body` on the nearest segment of `wire`.
    pub(super) fn ride(&mut self, body: BoxId, wire: WireId) {
        let (rect, route) = (self.layout.boxes[body.index()], self.layout.routes.get(wire));
        let index = remoteness(rect, route).0;
        let (from, to) = (route[index], route[index + 1]);
        let (heading, foot) = (Heading::of(from, to), Rect::between(from, to).nearest(rect.centre()));
        let (along, span) = (heading.axis(), Span::between(from.on(heading.axis()), to.on(heading.axis())));
        let share = (foot.on(along) - span.lo) as f64 / span.len() as f64;
        // A label by a node, such as a multiplicity, speaks of that end.
        let (side, nearest) = if share < 0.5 { (Side::Low, span.lo) } else { (Side::High, span.hi) };
        let is_port = if nearest == from.on(along) { index == 0 } else { index + 2 == route.len() };
        let is_near = (share - 0.5).abs() > 0.15 && rect.on(along).gap(Span::at(nearest)) < self.separation;
        let seat = if is_port && is_near { Seat::Near(side) } else { Seat::Share(share) };
        self.layout.structure_mut().riders.push(Rider {
            body,
            wire,
            along,
            foot: foot.minus(rect.low()),
            seat,
        });
    }
}

/// The segment of `route` that is nearest to `rect`, and how near: by its border, and then by its centre.
fn remoteness(rect: Rect, route: &[IntPoint]) -> (usize, (Coord, Coord)) {
    let each = route.windows(2).map(|ends| {
        let segment = Rect::between(ends[0], ends[1]);
        (segment.gap(rect).max(0), segment.nearest(rect.centre()).distance(rect.centre()))
    });
    each.enumerate().min_by_key(|&(_, distance)| distance).unwrap_or_default()
}
