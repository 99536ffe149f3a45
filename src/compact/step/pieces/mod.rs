//! Cuts a layout into pieces that each move along y as one, and puts it together again.
//!
//! ```text
//!   ┌───┐ a      b      c           The piece a is tied to its box. Between a and b is a new jog of
//!   │   ├──────╌──────┐             height 0; between b and c is an old one, the middle of a Z.
//!   └───┘             └───────      Each of a, b and c has one unknown: how far it moves.
//! ```

use super::columns::Chooser;
use super::parts::{
    Bar, CEILING, End, FLOOR, Form, Gap, Item, Limit, Play, Slider, Sliding, Stop, Vertical, VerticalKind,
    Way, bar_unknown,
};
use super::ties::Ties;
use crate::compact::clearance::Clearances;
use crate::flow::{Shift, Unknown};
use crate::layout::{BoxId, Coord, FrameId, IntPoint, Layout, Object, Rect, Side, Span, WireId};
use crate::sorting::{order_of_pairs, sort_by_key};

mod bands;
mod bars;
mod bundles;
mod holds;

/// Each point of a route makes about so many stops and items in a step with new jogs.
const ROOM_A_POINT: usize = 2;

/// The arrays are reused from step to step.
#[derive(Default)]
pub(super) struct Pieces {
    /// From the bottom up.
    pub items: Vec<Item>,
    /// A bare grid has these and no items. They go from the bottom up too.
    pub bars: Vec<Bar>,
    pub verticals: Vec<Vertical>,
    pub limits: Vec<Limit>,
    pub sliders: Vec<Slider>,
    /// Those that may narrow.
    pub balances: Vec<[Gap; 2]>,
    pub boxes: Vec<Unknown>,
    /// The lower and the upper side of each.
    pub frames: Vec<[Unknown; 2]>,
    pub unknowns: usize,
    stops: Vec<Stop>,
    route_ends: Vec<usize>,
    ties: Ties,
    columns: Vec<Coord>,
    /// Room for sorting.
    unsorted: Vec<Item>,
    unsorted_bars: Vec<Bar>,
}

impl Pieces {
    pub fn cut(&mut self, layout: &Layout, clearances: &Clearances, chooser: &mut Chooser, play: Play) {
        self.items.clear();
        self.bars.clear();
        self.frames.clear();
        self.verticals.clear();
        self.limits.clear();
        self.sliders.clear();
        self.balances.clear();
        self.stops.clear();
        self.route_ends.clear();
        self.ties.clear();
        self.boxes.clear();
        // Growing step by step would touch fresh memory each time, which is much of a small drawing's time.
        let usual = ROOM_A_POINT * layout.routes.points().len();
        self.stops.reserve(usual);
        self.verticals.reserve(usual / 2);
        if clearances.is_bare_grid && play.bends_freely {
            self.bars.reserve(usual / 2 + layout.boxes.len());
            self.cut_into_bars(layout, chooser);
        } else {
            self.items.reserve(usual + layout.boxes.len());
            self.cut_into_items(layout, clearances, chooser, play);
        }
    }

    /// How many items or bars there are.
    pub fn count(&self) -> usize {
        self.items.len() + self.bars.len()
    }

    /// The y that has this `share` of the items or bars below it.
    pub fn level(&self, share: f64) -> Coord {
        let position = (self.count() as f64 * share) as usize;
        let of_item = self.items.get(position).map(|item| item.rect.y.middle());
        of_item.or(self.bars.get(position).map(|bar| bar.y)).unwrap_or(0)
    }

    fn cut_into_items(
        &mut self,
        layout: &Layout,
        clearances: &Clearances,
        chooser: &mut Chooser,
        play: Play,
    ) {
        self.boxes.extend(layout.boxes.iter().map(|_| self.ties.fresh()));
        for (index, &rect) in layout.boxes.iter().enumerate() {
            self.items.push(Item::new(rect, self.boxes[index], Object::Box(BoxId::new(index)), Form::Box));
        }
        for (index, &frame) in layout.frames.iter().enumerate() {
            let sides = [(Side::Low, frame.y.lo), (Side::High, frame.y.hi)].map(|(side, y)| {
                let (rect, unknown) = (Rect { y: Span::at(y), ..frame }, self.ties.fresh());
                self.items.push(Item::new(
                    rect,
                    unknown,
                    Object::Frame(FrameId::new(index)),
                    Form::Side(side),
                ));
                unknown
            });
            self.frames.push(sides);
        }
        for (wire, route) in layout.routes.iter() {
            let start = self.stops.len();
            self.add_stops(wire, route, Some(&mut *chooser).filter(|_| play.bends_freely || route.len() > 2));
            self.describe(layout, wire, start, play);
            self.attach(layout, clearances, wire, start, play.ports);
            self.route_ends.push(self.stops.len());
        }
        self.hold_together(layout, clearances);
        self.balance(layout, play.narrows);
        self.limit_bundles(clearances);
        self.sort();
        if clearances.crammed {
            self.tie_bands(layout, clearances);
        }
        self.number();
        if clearances.is_uniform() {
            self.join_bars();
        }
    }

    /// From the bottom up, then from left to right; a flat item comes before a tall one, and a point before a piece.
    fn sort(&mut self) {
        let line = |span: Span| 2 * span.lo + Coord::from(span.len() > 0);
        let order = order_of_pairs(self.items.iter().map(|item| [line(item.rect.y), line(item.rect.x)]));
        self.unsorted.clear();
        self.unsorted.extend(order.into_iter().map(|position| self.items[position as usize]));
        std::mem::swap(&mut self.items, &mut self.unsorted);
    }

    /// Each vertical, old or possible, starts a new unknown.
    fn add_stops(&mut self, edge: WireId, route: &[IntPoint], mut chooser: Option<&mut Chooser>) {
        let mut unknown = self.ties.fresh();
        self.stops.push(Stop { point: route[0], unknown });
        for (index, ends) in route.windows(2).enumerate() {
            let (from, to) = (ends[0], ends[1]);
            if from.y == to.y {
                self.columns.clear();
                if let Some(chooser) = &mut chooser {
                    chooser.choose(edge, index, Span::between(from.x, to.x), &mut self.columns);
                }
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

    /// Makes the items and verticals of the stops from `start` on.
    fn describe(&mut self, layout: &Layout, wire: WireId, start: usize, play: Play) {
        let ([source, target], last) = (layout.structure.terminals[wire.index()], self.stops.len() - 1);
        let stops = &self.stops;
        let rightward = |position: usize| stops[position].point.x < stops[position + 1].point.x;
        let is_jog = |position: usize| {
            position > start && position + 1 < last && rightward(position - 1) == rightward(position + 1)
        };
        let joint = |position: usize| if is_jog(position) { End::Jog(position as u32) } else { End::Corner };
        let goes = |wanted: Way| {
            !play.bends_freely && stops[start..].windows(2).any(|ends| way(ends[0], ends[1]) == wanted)
        };
        let (rises, falls) = (goes(Way::Up), goes(Way::Down));
        for position in start..last {
            let (from, to) = (stops[position], stops[position + 1]);
            let (is_first, is_last) = (position == start, position + 1 == last);
            if from.unknown == to.unknown {
                let behind = if is_first { End::Port(source.on) } else { joint(position - 1) };
                let ahead = if is_last { End::Port(target.on) } else { joint(position + 1) };
                let mut ends = [behind, ahead];
                let mut ways =
                    [way(from, stops[position.max(start + 1) - 1]), way(to, stops[last.min(position + 2)])];
                if !rightward(position) {
                    ends.reverse();
                    ways.reverse();
                }
                let (rect, owner) = (Rect::between(from.point, to.point), Object::Wire(wire));
                self.items.push(Item { rect, unknown: from.unknown, owner, form: Form::Piece(ends), ways });
            } else {
                let kind = if is_first || is_last {
                    VerticalKind::AtPort
                } else if is_jog(position) {
                    VerticalKind::Jog
                } else {
                    VerticalKind::Turn
                };
                let is_down = from.point.y > to.point.y || (from.point.y == to.point.y && falls && !rises);
                let (lower, upper) = if is_down { (to, from) } else { (from, to) };
                let height = upper.point.y - lower.point.y;
                let room = Coord::from(is_first) * source.room + Coord::from(is_last) * target.room;
                self.verticals.push(Vertical {
                    lower: lower.unknown,
                    upper: upper.unknown,
                    height,
                    kind,
                    room,
                    one_way: rises != falls,
                });
            }
        }
    }

    /// Attaches both ends of the stops from `start` on to their boxes.
    fn attach(
        &mut self,
        layout: &Layout,
        clearances: &Clearances,
        wire: WireId,
        start: usize,
        sliding: Sliding,
    ) {
        let ([source, target], last) = (layout.structure.terminals[wire.index()], self.stops.len() - 1);
        for (terminal, end, next) in [(source, start, start + 1), (target, last, last - 1)] {
            let (Stop { point, unknown }, next) = (self.stops[end], self.stops[next]);
            let (rect, body) = (layout.boxes[terminal.on.index()], self.boxes[terminal.on.index()]);
            let horizontal = next.unknown == unknown;
            let offset = point.y - rect.y.middle();
            let range = match sliding {
                Sliding::Freely if !terminal.fixed => Some(clearances.port_range(rect.y)),
                Sliding::Back(most) if terminal.displaced => {
                    Some(Span::between(point.y, point.y - offset.clamp(-most, most)))
                }
                _ => None,
            };
            if let Some(range) = range.filter(|_| horizontal && rect.y.len() > 0) {
                self.limit(body, unknown, point.y - range.lo);
                self.limit(unknown, body, range.hi - point.y);
                let is_far = matches!(sliding, Sliding::Back(most) if offset.abs() > most);
                self.sliders.push(Slider {
                    body,
                    piece: unknown,
                    offset: if is_far { 0 } else { offset },
                    side: (terminal.on, next.point.x < point.x),
                });
                continue;
            }
            self.ties.tie(unknown, body);
            // A box that keeps the full separation from everything keeps it for the ports on it too.
            if !horizontal && (clearances.is_crowded(terminal.on) || rect.gap(Rect::at(point)) > 0) {
                let port = Item::new(Rect::at(point), unknown, Object::Wire(wire), Form::Port);
                self.items.push(Item { ways: [way(self.stops[end], next); 2], ..port });
            }
        }
    }

    /// Gives the sliders of each side places that are evenly spread over it, in place of its middle.
    pub fn spread_sliders(&mut self, layout: &Layout) {
        sort_by_key(&mut self.sliders, |slider| (slider.side, slider.offset));
        for side in self.sliders.chunk_by_mut(|a, b| a.side == b.side) {
            let length = layout.boxes[side[0].side.0.index()].y.len();
            let count = side.chunk_by(|a, b| a.offset == b.offset).count() as Coord;
            for (together, rank) in side.chunk_by_mut(|a, b| a.offset == b.offset).zip(1..) {
                together
                    .iter_mut()
                    .for_each(|slider| slider.offset -= length / (count + 1) * rank - length / 2);
            }
        }
    }

    fn stops_of(&self, wire: WireId) -> &[Stop] {
        let start = wire.index().checked_sub(1).map_or(0, |before| self.route_ends[before]);
        &self.stops[start..self.route_ends[wire.index()]]
    }

    /// What is past a limit already goes no farther.
    fn limit(&mut self, from: Unknown, to: Unknown, slack: Coord) {
        self.limits.push(Limit { from, to, slack: slack.max(0) });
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
        self.renumber(&numbers);
    }

    fn renumber(&mut self, numbers: &[Unknown]) {
        let renumber = |unknown: &mut Unknown| *unknown = numbers[unknown.index()];
        self.items.iter_mut().map(|item| &mut item.unknown).for_each(renumber);
        self.stops.iter_mut().map(|stop| &mut stop.unknown).for_each(renumber);
        self.verticals
            .iter_mut()
            .flat_map(|vertical| [&mut vertical.lower, &mut vertical.upper])
            .for_each(renumber);
        self.limits.iter_mut().flat_map(|limit| [&mut limit.from, &mut limit.to]).for_each(renumber);
        self.sliders.iter_mut().flat_map(|slider| [&mut slider.body, &mut slider.piece]).for_each(renumber);
        self.balances
            .as_flattened_mut()
            .iter_mut()
            .flat_map(|gap| [&mut gap.lower, &mut gap.upper])
            .for_each(renumber);
        self.boxes.iter_mut().chain(self.frames.as_flattened_mut()).for_each(renumber);
    }

    /// Where owners make no difference, a row of points and pieces that move as one is a single item.
    fn join_bars(&mut self) {
        self.items.dedup_by(|next, bar| {
            let joins =
                next.unknown == bar.unknown && next.rect.y == bar.rect.y && next.rect.x.lo == bar.rect.x.hi;
            if joins {
                bar.rect.x.hi = next.rect.x.hi;
                bar.form = Form::Piece([bar.ends()[0], next.ends()[1]]);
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

    /// Frees what only the building of a program needs.
    pub fn forget_items(&mut self) {
        (self.items, self.unsorted, self.bars, self.unsorted_bars, self.ties) = Default::default();
        self.stops.shrink_to_fit();
        self.verticals.shrink_to_fit();
    }

    /// `value` of each unknown's y. `extent` is that of the whole layout.
    pub fn per_unknown(&self, extent: Span, value: impl Fn(Coord) -> Coord) -> Vec<Coord> {
        let mut values = vec![0; self.unknowns];
        self.items.iter().for_each(|item| values[item.unknown.index()] = value(item.rect.y.middle()));
        for (position, bar) in self.bars.iter().enumerate() {
            values[bar_unknown(position).index()] = value(bar.y);
        }
        (values[FLOOR.index()], values[CEILING.index()]) = (value(extent.lo), value(extent.hi));
        values
    }
}

fn way(from: Stop, to: Stop) -> Way {
    match to.point.y.cmp(&from.point.y) {
        std::cmp::Ordering::Greater => Way::Up,
        std::cmp::Ordering::Less => Way::Down,
        std::cmp::Ordering::Equal => Way::Level,
    }
}
