//! An edge in a layout: wires for its orthogonal stretches, and rigid boxes over all else.
//!
//! ```text
//!   ┌───┐  wire   ┌╌┐
//!   │   ├─────────┼╲┼╌┐ covers
//!   └───┘         └╌┼╲┼──────── wire
//!                   └╌┘
//! ```

use super::gauge::Gauge;
use crate::layout::{BoxId, Coord, IntPoint, Layout, Object, Rect, Terminal, WireId};

/// A diagonal is covered by at most this many boxes.
const MOST_COVERS: Coord = 12;

#[derive(Clone, Debug)]
pub(crate) enum Leg {
    Wire(WireId),
    /// Its points count from the least corner of the box.
    Rigid(BoxId, Box<[IntPoint]>),
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Course {
    /// Among the legs of all edges. An edge that cannot be seen has none.
    pub legs: std::ops::Range<u32>,
    /// How many of the edge's points at each end lead to the first leg from inside the node.
    pub leads: [u32; 2],
}

/// Lays the legs of one edge.
pub(super) struct Layer<'a> {
    pub layout: &'a mut Layout,
    pub legs: &'a mut Vec<Leg>,
    pub gauge: Gauge,
    /// What the edge ends at.
    pub ends: [Object; 2],
}

impl Layer<'_> {
    /// With `stiff`, all of `route` is one rigid leg. A curve stays within `reach` points of its polyline.
    pub fn lay(mut self, route: &[IntPoint], stiff: bool, reach: usize) {
        let is_rigid = |segment: usize| stiff || !route[segment].in_line_with(route[segment + 1]);
        let (last, mut start) = (route.len() - 1, 0);
        let mut behind = None;
        while start < last {
            let end = end_of_run(start, last, is_rigid);
            if is_rigid(start) {
                let cover = behind.unwrap_or_else(|| self.cover(&route[start..=end], reach));
                let corner = self.layout.boxes[cover.index()].low();
                self.legs
                    .push(Leg::Rigid(cover, route[start..=end].iter().map(|at| at.minus(corner)).collect()));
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
                self.legs
                    .push(Leg::Wire(self.layout.add_wire(&route[start..=end], [from, to].map(Terminal::on))));
                behind = Some(to);
            }
            start = end;
        }
    }

    /// The box that the edge ends on. On a frame that is a point, which can slide along the side.
    fn berth(&mut self, side: usize, at: IntPoint) -> BoxId {
        if let Object::Box(id) = self.ends[side] {
            return id;
        }
        let knot = self.layout.add_box(Rect::at(at));
        self.layout.fasten(knot, self.ends[side]);
        knot
    }

    fn fasten_end(&mut self, cover: BoxId, side: usize, at: IntPoint) {
        let berth = self.berth(side, at);
        self.layout.fasten(cover, Object::Box(berth));
    }

    /// Adds boxes over `points` that move as one, and returns the first.
    fn cover(&mut self, points: &[IntPoint], reach: usize) -> BoxId {
        let first = BoxId::new(self.layout.boxes.len());
        let grain = (self.gauge.scale.units(self.gauge.feature) as Coord / 2).max(1);
        for window in points.windows(reach.min(points.len())) {
            let hull = window.iter().fold(Rect::at(window[0]), |hull, &at| hull.hull(Rect::at(at)));
            let &[from, to] = window else {
                self.layout.add_box(hull);
                continue;
            };
            let count = (hull.x.len().min(hull.y.len()) / grain).clamp(1, MOST_COVERS);
            let cut = |step: Coord| from.toward(to, step as f64 / count as f64);
            (0..count).for_each(|step| _ = self.layout.add_box(Rect::between(cut(step), cut(step + 1))));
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
