//! The rule for one edge: from the points in its file to its corners, from port to port.

use super::gauge::Gauge;
use crate::drawing::{Drawing, Edge, Node};
use crate::layout::{Axis, Coord, Heading, IntPoint, Rect};

#[derive(Clone, Copy, Debug)]
pub(crate) enum Fault {
    AtGroup(crate::drawing::NodeId),
    Diagonal(IntPoint, IntPoint),
    Reverses(IntPoint),
    NoLength(IntPoint),
}

/// Reused from edge to edge.
pub(super) struct Tracer {
    gauge: Gauge,
    /// In units: how far a segment may be off its axis, and how close two points must be to be one.
    tolerance: Coord,
    same: Coord,
    raw: Vec<IntPoint>,
    pub route: Vec<IntPoint>,
    pub faults: Vec<Fault>,
    /// How many segments were straightened.
    pub snapped: usize,
}

impl Tracer {
    pub fn new(gauge: Gauge) -> Self {
        let tolerance = if gauge.on_grid { 0 } else { gauge.scale.units(gauge.tolerance()) as Coord };
        let same = (25 * gauge.noise()).min(tolerance);
        Self { gauge, tolerance, same, raw: Vec::new(), route: Vec::new(), faults: Vec::new(), snapped: 0 }
    }

    /// Fills `route`, which means something only if `faults` stays empty.
    pub fn trace(&mut self, drawing: &Drawing, edge: &Edge) {
        let nodes = drawing.ends(edge);
        let rects = nodes.map(|node| self.gauge.node_rect(node));
        self.raw.clear();
        self.raw.push(rects[0].centre());
        self.raw.extend(edge.points.iter().map(|&point| self.gauge.scale.int_point(point)));
        self.raw.push(rects[1].centre());
        self.route.clear();
        self.faults.clear();

        let slacks = nodes.map(|node| self.slack(node));
        let touches = |end: usize, at: IntPoint| rects[end].gap(Rect::at(at)) <= slacks[end];
        // OGDF gives a self-loop no route at all. It moves with its node.
        if edge.source() == edge.target() && self.raw.iter().all(|&at| touches(0, at)) {
            return;
        }
        // The way from a centre to its port is no part of the route, and is often diagonal.
        let (mut first, mut last) = (0, self.raw.len() - 1);
        while first + 1 < last && touches(0, self.raw[first + 1]) {
            first += 1;
        }
        while first + 1 < last && touches(1, self.raw[last - 1]) {
            last -= 1;
        }
        (first..=last).for_each(|position| self.add(self.raw[position]));
        if self.faults.is_empty() {
            self.clip(rects, slacks);
        }
    }

    fn slack(&self, node: &Node) -> Coord {
        let slack = if self.gauge.points { 0.0 } else { node.size().port_slack() };
        self.gauge.scale.units(slack) as Coord + self.same
    }

    fn add(&mut self, mut at: IntPoint) {
        let Some(&last) = self.route.last() else { return self.route.push(at) };
        let (dx, dy) = ((at.x - last.x).abs(), (at.y - last.y).abs());
        if dx.max(dy) <= self.same {
            return;
        }
        if dx.min(dy) > self.tolerance {
            self.faults.push(Fault::Diagonal(last, at));
            self.route.clear();
            return self.route.push(at);
        }
        let across = if dx < dy { Axis::X } else { Axis::Y };
        at = at.with(across, last.on(across));
        self.snapped += usize::from(dx.min(dy) > self.same);
        if let [.., before, _] = self.route[..] {
            match Heading::of(before, last).turn(Heading::of(last, at)) {
                0 => drop(self.route.pop()),
                2 => self.faults.push(Fault::Reverses(last)),
                _ => {}
            }
        }
        self.route.push(at);
    }

    /// Moves both ends along their segments onto the borders of their boxes.
    fn clip(&mut self, rects: [Rect; 2], slacks: [Coord; 2]) {
        let route = &mut self.route;
        let last = route.len() - 1;
        if last == 0 {
            return self.faults.push(Fault::NoLength(route[0]));
        }
        let ends =
            [(0, 1), (last, last - 1)].map(|(end, next)| (end, next, Heading::of(route[end], route[next])));
        let misses =
            |route: &[IntPoint], side: usize| rects[side].gap(Rect::at(route[ends[side].0])) > slacks[side];
        for (side, (end, next, heading)) in ends.into_iter().enumerate() {
            route[end] = route[end].with(heading.axis(), rects[side].side(heading));
            // Snapping may have taken the segment off a small node; then the rest of the route gives way.
            if misses(route, side) {
                let (across, span) = (heading.axis().other(), rects[side].on(heading.axis().other()));
                let line = route[end].on(across).clamp(span.lo, span.hi);
                (route[end], route[next]) = (route[end].with(across, line), route[next].with(across, line));
            }
        }
        if misses(route, 0) {
            return self.faults.push(Fault::Diagonal(rects[0].centre(), rects[1].centre()));
        }
        let leaves = |&(end, next, heading): &(usize, usize, Heading)| {
            route[end] != route[next] && Heading::of(route[end], route[next]) == heading
        };
        self.faults
            .extend(ends.iter().find(|end| !leaves(end)).map(|&(end, ..)| Fault::NoLength(route[end])));
    }
}
