//! Cuts a bare grid. There all that moves as one lies in one row, so each unknown is a single bar.

use super::Pieces;
use crate::compact::step::columns::Chooser;
use crate::compact::step::parts::{Bar, JogId, Stop, Vertical, VerticalKind, bar_unknown};
use crate::flow::Unknown;
use crate::layout::{IntPoint, Layout, Span, WireId};
use crate::sorting::order_of_keys;

impl Pieces {
    pub(super) fn cut_into_bars(&mut self, layout: &Layout, chooser: &mut Chooser) {
        for rect in &layout.boxes {
            let unknown = self.start_bar(rect.low());
            self.boxes.push(unknown);
        }
        for (wire, route) in layout.routes.iter() {
            let ends = layout.ends(wire).map(|body| self.boxes[body.index()]);
            self.follow_route(wire, route, ends, chooser);
            self.route_ends.push(self.stops.len());
        }
        self.number_bars();
    }

    fn start_bar(&mut self, at: IntPoint) -> Unknown {
        self.bars.push(Bar { x: Span::at(at.x), y: at.y, jogs: [JogId::NONE; 2] });
        self.ties.fresh()
    }

    fn follow_route(
        &mut self,
        wire: WireId,
        route: &[IntPoint],
        [source, target]: [Unknown; 2],
        chooser: &mut Chooser,
    ) {
        let (mut last, final_segment) = (Stop { point: route[0], unknown: source }, route.len() - 2);
        self.stops.push(last);
        for (index, &to) in route[1..].iter().enumerate() {
            let from = last.point;
            if from.y == to.y {
                self.columns.clear();
                chooser.choose(wire, index, Span::between(from.x, to.x), &mut self.columns);
                if from.x > to.x {
                    self.columns.reverse();
                }
                for position in 0..self.columns.len() {
                    let at = IntPoint { x: self.columns[position], y: from.y };
                    let before = self.go_along(last, at);
                    last = self.go_across(before, at, VerticalKind::Jog, from.x < to.x);
                }
                last = self.go_along(last, to);
            } else if index == 0 || index == final_segment {
                last = self.go_across(last, to, VerticalKind::AtPort, false);
            } else {
                let [comes_rightward, goes_rightward] =
                    [route[index - 1].x < from.x, to.x < route[index + 2].x];
                let kind =
                    if comes_rightward == goes_rightward { VerticalKind::Jog } else { VerticalKind::Turn };
                last = self.go_across(last, to, kind, goes_rightward);
            }
        }
        self.ties.tie(last.unknown, target);
    }

    /// Lengthens the bar of `from`.
    fn go_along(&mut self, from: Stop, to: IntPoint) -> Stop {
        let bar = &mut self.bars[from.unknown.index()];
        bar.x = bar.x.hull(Span::at(to.x));
        self.stops.push(Stop { point: to, ..from });
        Stop { point: to, ..from }
    }

    /// Adds a vertical, and starts a bar at its end.
    fn go_across(&mut self, from: Stop, to: IntPoint, kind: VerticalKind, is_rightward: bool) -> Stop {
        let next = Stop { point: to, unknown: self.start_bar(to) };
        if kind == VerticalKind::Jog {
            let jog = JogId::new(self.verticals.len());
            self.bars[from.unknown.index()].jogs[usize::from(is_rightward)] = jog;
            self.bars[next.unknown.index()].jogs[usize::from(!is_rightward)] = jog;
        }
        let (ends, is_down) = ([from.unknown, next.unknown], from.point.y > to.y);
        let [lower, upper] = [is_down, !is_down].map(|end| ends[usize::from(end)]);
        let height = (to.y - from.point.y).abs();
        self.verticals.push(Vertical { lower, upper, height, kind, room: 0, one_way: false });
        self.stops.push(next);
        next
    }

    /// Merges the bars that are tied, and sorts the rest from the bottom up and then from left to right.
    fn number_bars(&mut self) {
        let Self { bars, unsorted_bars: parts, ties, .. } = self;
        std::mem::swap(bars, parts);
        let mut roots: Vec<Unknown> = (0..parts.len()).map(|part| ties.root(Unknown::new(part))).collect();
        let (mut wholes, mut count) = (vec![0; parts.len()], 0);
        for (part, root) in roots.iter().map(|root| root.index()).enumerate() {
            parts[root] = parts[root].merged(parts[part]);
            // Which parts are roots cannot be predicted. So each is written down, and counted only if it is one.
            wholes[count] = part as u32;
            count += usize::from(root == part);
        }
        wholes.truncate(count);
        for key in [|bar: &Bar| bar.x.lo, |bar: &Bar| bar.y] {
            let mut order = order_of_keys(wholes.iter().map(|&whole| key(&parts[whole as usize])));
            order.iter_mut().for_each(|position| *position = wholes[*position as usize]);
            wholes = order;
        }
        let mut numbers = vec![Unknown::new(0); parts.len()];
        bars.clear();
        bars.reserve(count);
        for whole in wholes.into_iter().map(|whole| whole as usize) {
            numbers[whole] = bar_unknown(bars.len());
            bars.push(parts[whole]);
        }
        self.unknowns = bar_unknown(count).index();
        roots.iter_mut().for_each(|root| *root = numbers[root.index()]);
        self.renumber(&roots);
    }
}
