//! The rule for one edge: from the points in its file to its corners, from border to border.

use super::precision::Precision;
use crate::drawing::{Edge, Routing};
use crate::layout::{Axis, Coord, Heading, IntPoint, Rect};
use crate::tolerance::units::SAME_POINT;

/// What keeps an edge from being orthogonal.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Fault {
    Diagonal(IntPoint, IntPoint),
    Curve(IntPoint, IntPoint),
    Reverses(IntPoint),
}

/// What an edge ends at.
#[derive(Clone, Copy, Debug)]
pub(super) struct Target {
    pub rect: Rect,
    /// How far outside a point still counts as being on it.
    pub slack: Coord,
    /// Whether edges can be seen inside it.
    pub hollow: bool,
    /// Whether one place along a side is as good for a port as another.
    pub boxy: bool,
    /// Whether its port had better stay than the one at the other end, which has more room beside it.
    pub is_crowded: bool,
}

impl Target {
    fn touches(self, at: IntPoint) -> bool {
        self.rect.gap(Rect::at(at)) <= self.slack
    }
}

/// What became of an edge.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Outcome {
    /// None of it is outside its nodes.
    Unseen,
    /// Its orthogonal stretches can be compacted.
    Pliable,
    /// It can only be moved whole.
    Stiff,
}

/// Reused from edge to edge.
pub(super) struct Tracer {
    precision: Precision,
    /// In units: how close two points must be to be one.
    same: Coord,
    /// Whether near misses are straightened. If not, they stay as they are, and are no faults either.
    pub snaps: bool,
    raw: Vec<IntPoint>,
    pub route: Vec<IntPoint>,
    /// How many of the edge's points at each end lead to the route from inside the node.
    pub leads: [usize; 2],
    pub faults: Vec<Fault>,
    /// The longest way that the edge ran back over itself.
    overshoot: Coord,
    /// How many of its segments were straightened.
    pub snapped: usize,
}

impl Tracer {
    pub fn new(precision: Precision) -> Self {
        let same = SAME_POINT.min(precision.rounding());
        let (raw, route, faults) = Default::default();
        Self { precision, same, snaps: true, raw, route, leads: [0; 2], faults, overshoot: 0, snapped: 0 }
    }

    pub fn trace(&mut self, edge: &Edge, targets: [Target; 2]) -> Outcome {
        let targets = targets.map(|target| Target { slack: target.slack + self.same, ..target });
        self.route.clear();
        self.faults.clear();
        (self.overshoot, self.snapped) = (0, 0);
        let cut = self.load(edge, targets);
        let is_loop = edge.source() == edge.target();
        let buried = |target: &Target| !target.hollow && self.raw.iter().all(|&at| target.touches(at));
        if targets.iter().any(buried) {
            return Outcome::Unseen;
        }
        if is_loop && !edge.path.has_given_ends() {
            self.project_ports(targets[0].rect);
        }
        if edge.routing == Routing::Curved && self.raw.len() > 2 {
            self.faults.push(Fault::Curve(self.raw[0], self.raw[self.raw.len() - 1]));
        } else if self.straighten(targets, cut) {
            return Outcome::Pliable;
        } else if self.raw.len() == 2 && targets[0].rect.gap(targets[1].rect) <= self.same {
            self.faults.clear();
            return Outcome::Unseen;
        }
        self.route.clone_from(&self.raw);
        let last = self.route.len() - 1;
        for (side, end, next) in [(0, 0, 1), (1, last, last - 1)].into_iter().filter(|&(side, ..)| cut[side])
        {
            self.route[end] = exit(targets[side].rect, self.raw[end], self.raw[next]);
        }
        Outcome::Stiff
    }

    /// Fills `raw` with the points from the last one in the source to the first one in the target. Returns for each
    /// end whether it is to be cut at the border, which a port outside a node, or an edge within a frame, is not.
    fn load(&mut self, edge: &Edge, targets: [Target; 2]) -> [bool; 2] {
        let has_given_ends = edge.path.has_given_ends();
        // A centre is taken from its box, so that the two are rounded alike.
        let centres = targets.map(|target| (!has_given_ends).then(|| target.rect.centre()));
        let points = edge.points().iter().map(|&point| self.precision.scale.int_point(point));
        self.raw.clear();
        self.raw.extend(centres[0].into_iter().chain(points).chain(centres[1]));
        [0, 1].map(|side| {
            let (dropped, cut) = self.start(targets[side], has_given_ends);
            // A centre that was added above is none of the edge's points.
            self.leads[side] = (dropped + usize::from(cut)).saturating_sub(usize::from(!has_given_ends));
            self.raw.drain(..dropped);
            self.raw.reverse();
            cut
        })
    }

    /// How many points of `raw` come before the route's start at `target`, and whether that is cut at the border.
    /// The way from a centre to its port is no part of the route, and is often diagonal.
    fn start(&self, target: Target, is_given: bool) -> (usize, bool) {
        let (first, inner) = (self.raw[0], &self.raw[1..self.raw.len() - 1]);
        let stays_in_frame = target.hollow && self.raw.iter().all(|&at| target.touches(at));
        if !stays_in_frame {
            let cut = target.touches(first);
            return (inner.iter().take_while(|&&at| cut && target.touches(at)).count(), cut);
        }
        // From a frame's centre, the next point is a port if it is on the border or cannot be reached straight.
        let repeats = inner.iter().take_while(|&&at| at == first).count();
        let is_port = |at: &IntPoint| {
            !at.in_line_with(first) || !target.rect.widened(-target.slack - 1).holds(Rect::at(*at))
        };
        (repeats + usize::from(!is_given && inner.get(repeats).is_some_and(is_port)), false)
    }

    /// A self-loop may lack a port. It is where the first bend projects onto the node.
    fn project_ports(&mut self, rect: Rect) {
        let last = self.raw.len() - 1;
        for (end, next) in [(0, 1), (last, last - 1)] {
            let port = rect.nearest(self.raw[next]);
            if self.raw[end] == rect.centre() && port.in_line_with(self.raw[next]) {
                self.raw[end] = port;
            }
        }
    }

    /// Fills `route`. False if it does not lead out of both nodes, or has lost much of the edge.
    fn straighten(&mut self, targets: [Target; 2], cut: [bool; 2]) -> bool {
        let last = self.raw.len() - 1;
        self.route.push(self.raw[0]);
        for position in 0..last {
            if self.is_invisible_jog(position) {
                self.snapped += 1;
            } else {
                self.add(self.raw[position], self.raw[position + 1]);
            }
        }
        if self.route.len() < 2
            || self.overshoot > self.precision.scale.units(self.precision.feature) as Coord
        {
            return false;
        }
        // Each segment has taken the line of its start. The last had better keep its port, and let its bend give way.
        if self.route.len() > 2 || (targets[0].boxy && (!targets[1].boxy || targets[1].is_crowded)) {
            self.align_end(self.raw[last]);
        }
        self.clip(targets, cut)
    }

    /// Whether the segment of `raw` at `position` is the middle of a Z that is no higher than rounding explains.
    fn is_invisible_jog(&self, position: usize) -> bool {
        let Some(&[a, b, c, d]) = position.checked_sub(1).and_then(|start| self.raw.get(start..start + 4))
        else {
            return false;
        };
        let (height, rounding) = (b.distance(c), self.precision.rounding());
        let goes_on = |axis: Axis| {
            let [before, after] = [b.on(axis) - a.on(axis), d.on(axis) - c.on(axis)];
            before.signum() == after.signum() && before.abs().min(after.abs()) > rounding
        };
        self.snaps && height > self.same && height <= rounding && Axis::BOTH.into_iter().any(goes_on)
    }

    fn add(&mut self, from: IntPoint, to: IntPoint) {
        let last = self.route[self.route.len() - 1];
        let (dx, dy) = ((to.x - from.x).abs(), (to.y - from.y).abs());
        if dx.max(dy) <= self.same {
            return;
        }
        let mut at = to;
        if !self.precision.is_straight(dx.min(dy), dx.max(dy)) {
            self.faults.push(Fault::Diagonal(from, to));
        } else if self.snaps || dx.min(dy) <= self.same {
            let across = if dx < dy { Axis::X } else { Axis::Y };
            at = to.with(across, last.on(across));
            self.snapped += usize::from(dx.min(dy) > self.same);
        }
        if let [.., before, _] = self.route[..]
            && (before.x == last.x && last.x == at.x || before.y == last.y && last.y == at.y)
        {
            let back = (before.distance(last) + last.distance(at) - before.distance(at)) / 2;
            self.faults.extend((back > self.precision.rounding()).then_some(Fault::Reverses(last)));
            self.overshoot = self.overshoot.max(back);
            self.route.pop();
        }
        if self.route.last() != Some(&at) {
            self.route.push(at);
        }
    }

    /// Moves the last segment onto the line of `port`, unless that spoils the one before it.
    fn align_end(&mut self, port: IntPoint) {
        let [rest @ .., bend, end] = self.route.as_mut_slice() else { return };
        let across = Heading::of(*bend, *end).axis().other();
        let moved = bend.with(across, port.on(across));
        let keeps = |before: &IntPoint| {
            before.in_line_with(*bend)
                && moved != *before
                && Heading::of(*before, moved) == Heading::of(*before, *bend)
        };
        if bend.in_line_with(*end) && rest.last().is_none_or(keeps) {
            (*bend, *end) = (moved, end.with(across, port.on(across)));
        }
    }

    /// Moves the ends along their segments onto the borders.
    fn clip(&mut self, targets: [Target; 2], cut: [bool; 2]) -> bool {
        let last = self.route.len() - 1;
        let route = &mut self.route;
        let ends = [(0, 0, 1), (1, last, last - 1)]
            .map(|(side, end, next)| (side, end, next, route[end], route[next]));
        for (side, end, next, from, to) in ends.into_iter().filter(|&(side, ..)| cut[side]) {
            let (target, heading) = (targets[side], Heading::of(from, to));
            if !from.in_line_with(to) {
                route[end] = exit(target.rect, from, to);
                continue;
            }
            route[end] = route[end].with(heading.axis(), target.rect.side(heading));
            // Snapping may have taken the segment off a small node, and a frame may shrink until its slack no longer
            // reaches. Then the rest of the route gives way.
            if !target.touches(route[end]) || target.hollow {
                let across = heading.axis().other();
                let line = target.rect.nearest(route[end]).on(across);
                (route[end], route[next]) = (route[end].with(across, line), route[next].with(across, line));
            }
        }
        if cut[0] && !targets[0].touches(route[0]) {
            self.faults.push(Fault::Diagonal(targets[0].rect.centre(), targets[1].rect.centre()));
            return false;
        }
        let leaves = |&(_, end, next, from, to): &(usize, usize, usize, IntPoint, IntPoint)| {
            let signs = |way: IntPoint| [way.x.signum(), way.y.signum()];
            signs(route[next].minus(route[end])) == signs(to.minus(from))
        };
        ends.iter().all(leaves) && route.windows(3).all(|corner| corner[0] != corner[1] && !is_flat(corner))
    }
}

fn is_flat(corner: &[IntPoint]) -> bool {
    corner.iter().all(|at| at.x == corner[0].x) || corner.iter().all(|at| at.y == corner[0].y)
}

/// Where the line from `inside` to `toward` leaves `rect`.
fn exit(rect: Rect, inside: IntPoint, toward: IntPoint) -> IntPoint {
    let shares = Axis::BOTH.map(|axis| {
        let (way, span) = (toward.on(axis) - inside.on(axis), rect.on(axis));
        let room = if way > 0 { span.hi - inside.on(axis) } else { span.lo - inside.on(axis) };
        if way == 0 { 1.0 } else { room as f64 / way as f64 }
    });
    inside.toward(toward, shares[0].min(shares[1]).clamp(0.0, 1.0))
}
