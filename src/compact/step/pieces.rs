//! Cuts a layout into pieces that each move along y as one, and puts it together again.
//!
//! ```text
//!   ┌───┐ a      b      c           The piece a is tied to its box. Between a and b is a new jog of
//!   │   ├──────╌──────┐             height 0; between b and c is an old one, the middle of a Z.
//!   └───┘             └───────      Each of a, b and c has one unknown: how far it moves.
//! ```

use super::columns::Chooser;
use super::parts::{CEILING, End, FLOOR, Item, Shape, Slider, Vertical, VerticalKind};
use super::ties::Ties;

use crate::compact::clearance::Clearances;
use crate::flow::{Shift, Unknown};
use crate::layout::{BoxId, Coord, FrameId, IntPoint, Layout, Object, Rect, Span, WireId};

/// A point of a route. A jog has two, which coincide while it is new.
#[derive(Clone, Copy, Debug)]
struct Stop {
    point: IntPoint,
    unknown: Unknown,
}

/// The arrays are reused from step to step.
#[derive(Default)]
pub(super) struct Pieces {
    /// From the bottom up.
    pub items: Vec<Item>,
    pub verticals: Vec<Vertical>,
    pub sliders: Vec<Slider>,
    pub boxes: Vec<Unknown>,
    /// The lower and the upper side of each.
    pub frames: Vec<[Unknown; 2]>,
    pub unknowns: usize,
    stops: Vec<Stop>,
    route_ends: Vec<usize>,
    ties: Ties,
    columns: Vec<Coord>,
}

impl Pieces {
    pub fn cut(&mut self, layout: &Layout, clearances: &Clearances, chooser: &mut Chooser, slide: bool) {
        self.items.clear();
        self.verticals.clear();
        self.sliders.clear();
        self.stops.clear();
        self.route_ends.clear();
        self.ties.clear();
        self.boxes.clear();
        self.boxes.extend(layout.boxes.iter().map(|_| self.ties.fresh()));
        for (index, &rect) in layout.boxes.iter().enumerate() {
            self.items.push(Item {
                rect,
                unknown: self.boxes[index],
                owner: Object::Box(BoxId::new(index)),
                shape: Shape::Box,
            });
        }
        self.frames.clear();
        for (index, &frame) in layout.frames.iter().enumerate() {
            let sides = [frame.y.lo, frame.y.hi].map(|y| {
                let (rect, unknown) = (Rect { y: Span::at(y), ..frame }, self.ties.fresh());
                self.items.push(Item {
                    rect,
                    unknown,
                    owner: Object::Frame(FrameId::new(index)),
                    shape: Shape::Piece([End::Corner; 2]),
                });
                unknown
            });
            self.frames.push(sides);
        }
        for (edge, route) in layout.routes.iter() {
            if !route.is_empty() {
                let start = self.stops.len();
                self.add_stops(edge, route, chooser);
                self.describe(layout, clearances, edge, start, slide);
            }
            self.route_ends.push(self.stops.len());
        }
        self.sort();
        self.number();
        if clearances.is_uniform() {
            self.join_bars();
        }
    }

    /// From the bottom up, then from left to right; a flat item comes before a tall one, and a point before a piece.
    fn sort(&mut self) {
        // One number is compared much faster than a tuple, and a position is moved faster than an item.
        let line = |span: Span| i128::from(2 * span.lo + Coord::from(span.len() > 0));
        let mut keys: Vec<_> =
            self.items.iter().map(|item| (line(item.rect.y) << 64) + line(item.rect.x)).zip(0..).collect();
        keys.sort_unstable_by_key(|&(key, _)| key);
        self.items = keys.into_iter().map(|(_, position): (_, usize)| self.items[position]).collect();
    }

    /// Each vertical, old or possible, starts a new unknown.
    fn add_stops(&mut self, edge: WireId, route: &[IntPoint], chooser: &mut Chooser) {
        let mut unknown = self.ties.fresh();
        self.stops.push(Stop { point: route[0], unknown });
        for (index, ends) in route.windows(2).enumerate() {
            let (from, to) = (ends[0], ends[1]);
            if from.y == to.y {
                chooser.choose(edge, index, Span::between(from.x, to.x), &mut self.columns);
                if from.x > to.x {
                    self.columns.reverse();
                }
                for position in 0..self.columns.len() {
                    let point = IntPoint { x: self.columns[position], y: from.y };
                    self.stops.push(Stop { point, unknown });
                    unknown = self.ties.fresh();
                    self.stops.push(Stop { point, unknown });
                }
            } else {
                unknown = self.ties.fresh();
            }
            self.stops.push(Stop { point: to, unknown });
        }
    }

    /// Makes the items and verticals of the stops from `start` on, and attaches their ends to the boxes.
    fn describe(
        &mut self,
        layout: &Layout,
        clearances: &Clearances,
        edge: WireId,
        start: usize,
        slide: bool,
    ) {
        let (nodes, last, owner) = (layout.ends[edge.index()], self.stops.len() - 1, Object::Wire(edge));
        let stops = &self.stops;
        let rightward = |position: usize| stops[position].point.x < stops[position + 1].point.x;
        let is_jog = |position: usize| {
            position > start && position + 1 < last && rightward(position - 1) == rightward(position + 1)
        };
        let joint = |position: usize| if is_jog(position) { End::Jog(position as u32) } else { End::Corner };
        for position in start..last {
            let (from, to) = (stops[position], stops[position + 1]);
            if from.unknown == to.unknown {
                let behind = if position == start { End::Port(nodes[0]) } else { joint(position - 1) };
                let ahead = if position + 1 == last { End::Port(nodes[1]) } else { joint(position + 1) };
                let shape = Shape::Piece(if rightward(position) { [behind, ahead] } else { [ahead, behind] });
                self.items.push(Item {
                    rect: Rect::between(from.point, to.point),
                    unknown: from.unknown,
                    owner,
                    shape,
                });
            } else {
                let kind = if position == start || position + 1 == last {
                    VerticalKind::AtPort
                } else if is_jog(position) {
                    VerticalKind::Jog
                } else {
                    VerticalKind::Turn
                };
                let (lower, upper) = if from.point.y <= to.point.y { (from, to) } else { (to, from) };
                let height = upper.point.y - lower.point.y;
                self.verticals.push(Vertical { lower: lower.unknown, upper: upper.unknown, height, kind });
            }
        }
        for (node, end, next) in [(nodes[0], start, start + 1), (nodes[1], last, last - 1)] {
            let (Stop { point, unknown }, rect) = (self.stops[end], layout.boxes[node.index()]);
            let horizontal = self.stops[next].unknown == unknown;
            if horizontal && slide && rect.y.len() > 0 {
                self.sliders.push(Slider { node, piece: unknown, y: point.y });
                continue;
            }
            self.ties.tie(unknown, self.boxes[node.index()]);
            // A box that keeps the full separation from everything keeps it for the ports on it too.
            if !horizontal && (clearances.is_crowded(node) || rect.gap(Rect::at(point)) > 0) {
                self.items.push(Item { rect: Rect::at(point), unknown, owner, shape: Shape::Port });
            }
        }
    }

    /// Gives tied unknowns one number. They count from the bottom up, so that neighbours are near in memory.
    fn number(&mut self) {
        let mut numbers = vec![FLOOR; self.ties.count()];
        self.unknowns = CEILING.index() + 1;
        for position in 0..self.items.len() {
            let root = self.ties.root(self.items[position].unknown).index();
            if numbers[root] == FLOOR {
                numbers[root] = Unknown::new(self.unknowns);
                self.unknowns += 1;
            }
        }
        for index in 0..numbers.len() {
            numbers[index] = numbers[self.ties.root(Unknown::new(index)).index()];
        }
        let renumber = |unknown: &mut Unknown| *unknown = numbers[unknown.index()];
        self.items.iter_mut().map(|item| &mut item.unknown).for_each(renumber);
        self.stops.iter_mut().map(|stop| &mut stop.unknown).for_each(renumber);
        self.verticals
            .iter_mut()
            .flat_map(|vertical| [&mut vertical.lower, &mut vertical.upper])
            .for_each(renumber);
        self.sliders.iter_mut().map(|slider| &mut slider.piece).for_each(renumber);
        self.boxes.iter_mut().chain(self.frames.as_flattened_mut()).for_each(renumber);
    }

    /// Where owners make no difference, a row of points and pieces that move as one is a single item.
    fn join_bars(&mut self) {
        let ends = |item: &Item| if let Shape::Piece(ends) = item.shape { ends } else { [End::Corner; 2] };
        self.items.dedup_by(|next, bar| {
            let joins =
                next.unknown == bar.unknown && next.rect.y == bar.rect.y && next.rect.x.lo == bar.rect.x.hi;
            if joins {
                bar.rect.x.hi = next.rect.x.hi;
                bar.shape = Shape::Piece([ends(bar)[0], ends(next)[1]]);
            }
            joins
        });
    }

    /// Moves the layout that was cut.
    pub fn assemble(&self, layout: &mut Layout, shifts: &[Shift]) {
        // Only differences matter to the solver; the floor stays, so that coordinates do not wander.
        let shift = |unknown: Unknown| shifts[unknown.index()] - shifts[FLOOR.index()];
        for (rect, &unknown) in layout.boxes.iter_mut().zip(&self.boxes) {
            rect.y = rect.y.shifted(shift(unknown));
        }
        for (rect, &[lower, upper]) in layout.frames.iter_mut().zip(&self.frames) {
            rect.y = Span { lo: rect.y.lo + shift(lower), hi: rect.y.hi + shift(upper) };
        }
        layout.routes.clear();
        let mut start = 0;
        for &end in &self.route_ends {
            for stop in &self.stops[start..end] {
                layout.routes.extend(IntPoint { y: stop.point.y + shift(stop.unknown), ..stop.point });
            }
            layout.routes.close();
            start = end;
        }
    }
}
