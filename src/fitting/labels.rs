//! What hangs on a node or an edge: captions, ports, labels and junctions.

use super::{Cargo, Fitting};
use crate::drawing::{Bounds, EdgeId, Font, Host, Label, Size, halfway};
use crate::layout::{
    Axis, BoxId, Coord, Heading, IntPoint, Mark, Object, Rect, Rider, Role, Seat, Side, Span, WireId,
};
use crate::trace::Portion;

/// A label that is farther than this share of its segment from the middle may speak of one end.
const OFF_MIDDLE: f64 = 0.15;

impl Fitting<'_> {
    /// Needs only the trace. Leaves a slight box, fastened to its node, for each caption and port that sticks out,
    /// and each node that has a host held to that.
    pub(super) fn attach_to_nodes(&mut self) {
        let (drawing, scale) = (self.trace.drawing(), self.trace.precision.scale);
        for (home, id) in self.trace.homed_nodes() {
            let node = &drawing.nodes[id.index()];
            let Some(bounds) = node.bounds() else { continue };
            self.seat_on_host(home, node.host);
            let (own, is_box) = (self.layout.rect(home), matches!(home, Object::Box(_)));
            let sticks_out =
                |rect: &Rect| !is_box || !own.widened(self.trace.precision.rounding()).holds(*rect);
            let captions = node.look.settings().filter(|_| is_box);
            for rect in
                captions.map(|setting| scale.rect(setting.bounds.moved(bounds.corner))).filter(sticks_out)
            {
                let caption = self.layout.add_box(rect, Role::Label);
                self.layout.fasten(caption, home);
                self.details.push((caption, home));
            }
            for (position, port) in node.ports.iter().enumerate() {
                let place = port.bounds.moved(bounds.corner);
                let mut holder = home;
                if sticks_out(&scale.rect(place)) {
                    let body = self.layout.add_box(scale.rect(place), Role::Port);
                    self.layout.fasten(body, home);
                    self.cargo.push((body, Cargo::Port(id, position)));
                    self.details.push((body, home));
                    holder = Object::Box(body);
                    for (axis, corner) in
                        Axis::BOTH.into_iter().filter_map(|axis| Some((axis, home.mark(Side::Low)?)))
                    {
                        // Across its side it moves with that side, which may be the far one.
                        let is_along = own.on(axis).hull(scale.rect(place).on(axis)) == own.on(axis);
                        if port.fixed && is_along && scale.rect(place).on(axis).hi < own.on(axis).hi {
                            self.layout.bond(axis, [corner, Mark::Box(body, Side::Low)]);
                        }
                    }
                }
                let labels = port.labels.iter().filter_map(Label::bounds);
                for rect in labels.map(|label| scale.rect(label.moved(place.corner))).filter(sticks_out) {
                    let label = self.layout.add_box(rect, Role::Label);
                    self.layout.fasten(label, holder);
                    self.details.push((label, home));
                }
            }
        }
    }

    fn seat_on_host(&mut self, home: Object, host: Option<Host>) {
        let (Object::Box(body), Some(host)) = (home, host) else { return };
        let holder = match host {
            Host::Node(node) => self.trace.home(node),
            Host::Edge(edge) => self.nearest_part(edge, self.layout.rect(home)).map(|(_, holder)| holder),
        };
        match holder {
            Some(Object::Wire(wire)) => self.ride(body, wire),
            Some(holder) => self.layout.fasten(body, holder),
            None => {}
        }
    }

    /// Needs the ends fitted. Leaves a slight box that rides on its edge for each label and each junction.
    pub(super) fn attach_to_edges(&mut self) {
        let drawing = self.trace.drawing();
        for (id, edge) in self.trace.edge_order.iter().map(|&id| (id, &drawing.edges[id.index()])) {
            for (position, label) in edge.labels.iter().enumerate() {
                if let Some(bounds) = self.room_for(id, label) {
                    self.carry(id, bounds, Cargo::Label(id, position));
                }
            }
            for (position, &joint) in edge.joints.iter().enumerate() {
                self.carry(id, Bounds::around(joint, Size::default()), Cargo::Joint(id, position));
            }
        }
    }

    fn room_for(&self, edge: EdgeId, label: &Label) -> Option<Bounds> {
        let Some(setting) = &label.setting else { return self.shown_place(edge, label) };
        if !setting.is_automatic {
            return Some(setting.bounds);
        }
        // The viewer puts it by the middle of the edge, which stays clear only with the same room on both sides.
        let middle = halfway(&self.trace.drawing().route(edge));
        Bounds::of(
            setting.bounds.corners().into_iter().flat_map(|corner| [corner, corner.toward(middle, 2.0)]),
        )
    }

    /// Where our pictures show a label that has no place, with room for an arrowhead beside it. `None` where the
    /// file's unit is no pixel, so that a text has no size in it.
    fn shown_place(&self, edge: EdgeId, label: &Label) -> Option<Bounds> {
        let (drawing, precision) = (self.trace.drawing(), self.trace.precision);
        if label.text().trim().is_empty() || !precision.is_for_a_screen() {
            return None;
        }
        let (middle, size) = label.usual_place(&drawing.route(edge));
        let arrow = 2.0 * Font::INSET;
        Some(Bounds::around(middle, Size::new(size.width + 2.0 * arrow, size.height + arrow)))
    }

    /// Adds a box that stays beside the nearest part of `edge`.
    fn carry(&mut self, edge: EdgeId, bounds: Bounds, cargo: Cargo) {
        let rect = self.trace.precision.scale.rect(bounds);
        let role = if let Cargo::Label(..) = cargo { Role::Label } else { Role::Knot };
        let body = self.layout.add_box(rect, role);
        self.cargo.push((body, cargo));
        let Some((_, holder)) = self.nearest_part(edge, rect) else {
            let source = self.trace.home(self.trace.carrier(&self.trace.drawing().edges[edge.index()]));
            return source.into_iter().for_each(|home| self.layout.fasten(body, home));
        };
        match holder {
            Object::Wire(wire) => self.ride(body, wire),
            cover => self.layout.fasten(body, cover),
        }
        if let Cargo::Label(..) = cargo {
            self.leave_ends_free(body, edge);
        }
    }

    /// The wire or the cover that draws the part of `edge` that is nearest to `rect`, and how near that is.
    fn nearest_part(&self, edge: EdgeId, rect: Rect) -> Option<((Coord, Coord), Object)> {
        let each = self.trace.portions(edge).iter().filter_map(|portion| match portion {
            &Portion::Wire(wire) => {
                Some((remoteness(rect, self.layout.routes.get(wire)).1, Object::Wire(wire)))
            }
            Portion::Rigid(cover, points) => {
                let back = IntPoint::default().minus(self.layout.boxes[cover.index()].low());
                Some((remoteness(rect.moved(back), points).1, Object::Box(*cover)))
            }
            &Portion::Diagonal(diagonal) => {
                Some((remoteness(rect, &self.layout.line_of(diagonal)).1, Object::Box(diagonal.chain[0])))
            }
            Portion::Shared(trunk) => {
                let own = remoteness(rect, &self.trace.corners(edge, &self.layout)).1;
                self.nearest_part(trunk.host, rect).filter(|&(distance, _)| distance == own)
            }
        });
        each.reduce(|best, next| if next.0 < best.0 { next } else { best })
    }

    /// A label that lies on its edge comes no nearer to an end than the marker there is long.
    fn leave_ends_free(&mut self, label: BoxId, edge: EdgeId) {
        let (drawing, rect) = (self.trace.drawing(), self.layout.boxes[label.index()]);
        let corners = self.trace.corners(edge, &self.trace.layout);
        if corners.windows(2).all(|ends| Rect::between(ends[0], ends[1]).gap(rect) >= 0) {
            return;
        }
        let (own, ends) = (&drawing.edges[edge.index()], [corners[0], corners[corners.len() - 1]]);
        for (side, end) in ends.into_iter().enumerate() {
            let Some(Object::Box(node)) = self.trace.home(own.ends[side]) else { continue };
            let room = drawing.markers(own)[side].length().max(drawing.unnamed_markers);
            let gap = |axis: Axis| rect.on(axis).gap(Span::at(end.on(axis)));
            let axis = if gap(Axis::X) > gap(Axis::Y) { Axis::X } else { Axis::Y };
            let pair = if end.on(axis) < rect.on(axis).middle() { [node, label] } else { [label, node] };
            let slack = gap(axis) - self.trace.precision.scale.units(room) as Coord;
            if room > 0.0 {
                self.layout.limit(axis, pair.map(|body| Mark::Box(body, Side::Low)), slack);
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
        let is_near = (share - 0.5).abs() > OFF_MIDDLE
            && rect.on(along).gap(Span::at(nearest)) < self.policy.separation;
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
    let each = route.windows(2).map(|ends| Rect::between(ends[0], ends[1]).remoteness(rect));
    each.enumerate().min_by_key(|&(_, distance)| distance).unwrap_or_default()
}
