//! An edge in a layout: wires for its orthogonal stretches, and rigid boxes over all else.
//!
//! ```text
//!   ┌───┐  wire   ┌╌┐
//!   │   ├─────────┼╲┼╌┐ covers
//!   └───┘         └╌┼╲┼──────── wire
//!                   └╌┘
//! ```

use super::precision::Precision;
use crate::drawing::EdgeId;
use crate::layout::{
    BoxId, Coord, Diagonal, IntPoint, Layout, Object, Rect, Role, Terminal, WireId, covers_of,
};

/// A diagonal is covered by at most this many boxes.
const MOST_COVERS: Coord = 12;

/// One part of an edge.
#[derive(Clone, Debug)]
pub(crate) enum Portion {
    Wire(WireId),
    /// Its points count from the least corner of the box.
    Rigid(BoxId, Box<[IntPoint]>),
    /// It is the whole edge, and may get shorter.
    Diagonal(Diagonal),
    /// It is drawn by another edge's wire.
    Shared(Trunk),
}

impl Portion {
    pub fn wire(&self) -> Option<WireId> {
        if let Self::Wire(wire) = self { Some(*wire) } else { None }
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Course {
    /// Among the portions of all edges. An edge that cannot be seen has none.
    pub portions: std::ops::Range<u32>,
    /// How many of the edge's points at each end lead to the first portion from inside the node.
    pub leads: [u32; 2],
    /// Whether a near miss in it was straightened.
    pub snapped: bool,
}

/// The part of an edge that another edge's wire draws.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Trunk {
    pub host: EdgeId,
    /// Which end of the host is at the shared port.
    pub(super) host_side: usize,
    pub(super) junction: BoxId,
}

impl Trunk {
    /// From the shared port, along the corners of the host.
    pub(super) fn up_to_junction(self, host: &[IntPoint], layout: &Layout) -> Vec<IntPoint> {
        let (mut shared, junction) = (from_side(host, self.host_side), layout.boxes[self.junction.index()]);
        let segment = shared.windows(2).position(|ends| Rect::between(ends[0], ends[1]).holds(junction));
        shared.truncate(segment.unwrap_or(0) + 1);
        shared.push(junction.low());
        shared
    }
}

pub(super) struct Branch {
    pub host: EdgeId,
    pub host_side: usize,
    /// Which of its own ends is at the shared port.
    pub side: usize,
    /// Its own part, in its own direction.
    pub route: Vec<IntPoint>,
}

/// From the end at `side`.
pub(super) fn from_side(route: &[IntPoint], side: usize) -> Vec<IntPoint> {
    if side == 0 { route.to_vec() } else { route.iter().rev().copied().collect() }
}

/// Lays the portions of one edge.
pub(super) struct CourseBuilder<'a> {
    pub layout: &'a mut Layout,
    pub portions: &'a mut Vec<Portion>,
    pub precision: Precision,
    /// What the edge ends at.
    pub ends: [Object; 2],
}

impl CourseBuilder<'_> {
    /// With `stiff`, all of `route` is one rigid portion. A curve stays within `reach` points of its polyline.
    pub fn lay(mut self, route: &[IntPoint], stiff: bool, reach: usize) {
        if let &[from, to] = route
            && !from.in_line_with(to)
        {
            return self.lay_diagonal([from, to]);
        }
        let is_rigid = |segment: usize| stiff || !route[segment].in_line_with(route[segment + 1]);
        let (last, mut start) = (route.len() - 1, 0);
        let mut behind = None;
        while start < last {
            let end = end_of_run(start, last, is_rigid);
            if is_rigid(start) {
                let cover = behind.unwrap_or_else(|| self.cover(&route[start..=end], reach));
                let corner = self.layout.boxes[cover.index()].low();
                self.portions.push(Portion::Rigid(
                    cover,
                    route[start..=end].iter().map(|at| at.minus(corner)).collect(),
                ));
                for (side, _) in
                    [start == 0, end == last].into_iter().enumerate().filter(|&(_, at_end)| at_end)
                {
                    self.fasten_end(cover, side, [route[0], route[last]][side]);
                }
                behind = Some(cover);
            } else {
                let from = behind.unwrap_or_else(|| self.berth(0, route[0]));
                let to = if end == last {
                    self.berth(1, route[last])
                } else {
                    self.cover(&route[end..=end_of_run(end, last, is_rigid)], reach)
                };
                self.portions.push(Portion::Wire(
                    self.layout.add_wire(&route[start..=end], [from, to].map(Terminal::on)),
                ));
                behind = Some(to);
            }
            start = end;
        }
    }

    fn lay_diagonal(mut self, line: [IntPoint; 2]) {
        let chain = [self.cover(&line, 2), BoxId::new(self.layout.boxes.len() - 1)];
        let ends = [0, 1].map(|side| self.fasten_end(chain[0], side, line[side]));
        self.portions.push(Portion::Diagonal(Diagonal { ends, chain, way: line[1].minus(line[0]) }));
    }

    /// One wire from a junction on another edge, which stands for all before that.
    pub fn lay_branch(mut self, branch: &Branch) {
        let (route, own) = (&branch.route, branch.side);
        let ends = [route[0], route[route.len() - 1]];
        let (junction, far) =
            (self.layout.add_box(Rect::at(ends[own]), Role::Knot), self.berth(1 - own, ends[1 - own]));
        let trunk = Trunk { host: branch.host, host_side: branch.host_side, junction };
        let terminals = if own == 0 { [junction, far] } else { [far, junction] };
        let wire = Portion::Wire(self.layout.add_wire(route, terminals.map(Terminal::on)));
        let shared = Portion::Shared(trunk);
        self.portions.extend(if own == 0 { [shared, wire] } else { [wire, shared] });
    }

    /// The box that the edge ends on. On a frame that is a point, which can slide along the side.
    fn berth(&mut self, side: usize, at: IntPoint) -> BoxId {
        if let Object::Box(id) = self.ends[side] {
            return id;
        }
        let knot = self.layout.add_box(Rect::at(at), Role::Knot);
        self.layout.fasten(knot, self.ends[side]);
        knot
    }

    /// Returns the berth.
    fn fasten_end(&mut self, cover: BoxId, side: usize, at: IntPoint) -> BoxId {
        let berth = self.berth(side, at);
        self.layout.fasten(cover, Object::Box(berth));
        berth
    }

    /// Adds boxes over `points` that move as one, and returns the first.
    fn cover(&mut self, points: &[IntPoint], reach: usize) -> BoxId {
        let first = BoxId::new(self.layout.boxes.len());
        let grain = (self.precision.scale.units(self.precision.feature) as Coord / 2).max(1);
        for window in points.windows(reach.min(points.len())) {
            let hull = window.iter().fold(Rect::at(window[0]), |hull, &at| hull.hull(Rect::at(at)));
            let &[from, to] = window else {
                self.layout.add_box(hull, Role::Cover);
                continue;
            };
            let count = (hull.x.len().min(hull.y.len()) / grain).clamp(1, MOST_COVERS);
            covers_of([from, to], count as usize).for_each(|rect| _ = self.layout.add_box(rect, Role::Cover));
        }
        for other in first.index() + 1..self.layout.boxes.len() {
            self.layout.fasten(BoxId::new(other), Object::Box(first));
        }
        first
    }
}

/// The first segment after `start` that is of the other kind, or `last`.
fn end_of_run(start: usize, last: usize, is_rigid: impl Fn(usize) -> bool) -> usize {
    (start..last).find(|&segment| is_rigid(segment) != is_rigid(start)).unwrap_or(last)
}
