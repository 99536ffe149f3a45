//! What held in the input holds in the result: bonds, bounds, riders, and all that touches.

use super::Pieces;
use crate::compact::clearance::Clearances;
use crate::compact::step::parts::Gap;
use crate::flow::Unknown;
use crate::layout::{Axis, Contact, Layout, Mark, Object, Rect, Rider, Seat, Side, Span, each_near_pair};
use crate::sorting::{sort, sort_by_key};

impl Pieces {
    pub(super) fn hold_together(&mut self, layout: &Layout, clearances: &Clearances) {
        let (structure, axis) = (&layout.structure, layout.upright);
        for bond in structure.bonds.iter().filter(|bond| bond.axis == axis) {
            let [one, other] = bond.marks.map(|mark| self.unknown_of(mark));
            self.ties.tie(one, other);
        }
        for bound in structure.bounds.iter().filter(|bound| bound.axis == axis) {
            let [from, to] = bound.marks.map(|mark| self.unknown_of(mark));
            self.limit(from, to, layout.distance(bound.marks, axis) - bound.least);
        }
        for rider in &structure.riders {
            self.seat(layout, clearances, rider);
        }
        if !clearances.touching.is_empty() {
            self.tie_what_touches(clearances);
            self.keep_shared_jogs(layout, clearances);
        }
    }

    /// Unless they may narrow, the gaps of a balance stay as they are.
    pub(super) fn balance(&mut self, layout: &Layout, narrows: bool) {
        let line = |mark| match mark {
            Mark::Box(id, _) => layout.boxes[id.index()].y.middle(),
            Mark::Frame(..) => layout.position(mark, layout.upright),
        };
        for balance in layout.structure.balances.iter().filter(|balance| balance.axis == layout.upright) {
            let gaps = balance.gaps.map(|[from, to]| Gap {
                lower: self.unknown_of(from),
                upper: self.unknown_of(to),
                width: (line(to) - line(from)).max(0),
            });
            if narrows {
                self.balances.push(gaps);
            } else {
                gaps.iter().for_each(|gap| self.ties.tie(gap.lower, gap.upper));
            }
        }
    }

    pub fn unknown_of(&self, mark: Mark) -> Unknown {
        match mark {
            Mark::Box(id, _) => self.boxes[id.index()],
            Mark::Frame(id, side) => self.frames[id.index()][side as usize],
        }
    }

    /// A rider moves with a horizontal segment, and stays between the ends of a vertical one.
    fn seat(&mut self, layout: &Layout, clearances: &Clearances, rider: &Rider) {
        let Some((_, foot)) = layout.host(rider) else { return };
        let (wire, stops) = (rider.wire.index(), self.stops_of(rider.wire));
        let vertical = rider.along == layout.upright;
        let host = stops.windows(2).position(|ends| {
            (ends[0].point.y != ends[1].point.y) == vertical
                && Rect::between(ends[0].point, ends[1].point).holds(Rect::at(foot))
        });
        let Some(position) = host else { return };
        let (body, [source, target]) = (self.boxes[rider.body.index()], layout.structure.terminals[wire]);
        if !vertical {
            return self.ties.tie(body, stops[position].unknown);
        }
        let margin = |is_end: bool, room| clearances.slight().max(if is_end { room } else { 0 });
        let mut ends = [
            (stops[position], margin(position == 0, source.room)),
            (stops[position + 1], margin(position + 2 == stops.len(), target.room)),
        ];
        sort_by_key(&mut ends, |(stop, _)| stop.point.y);
        let [(lower, below), (upper, above)] = ends;
        let span = layout.boxes[rider.body.index()].y.hull(Span::at(foot.y));
        self.limit(lower.unknown, body, span.lo - lower.point.y - below);
        self.limit(body, upper.unknown, upper.point.y - span.hi - above);
        match rider.seat {
            Seat::Near(Side::Low) => self.limit(body, lower.unknown, 0),
            Seat::Near(Side::High) => self.limit(upper.unknown, body, 0),
            Seat::Share(_) | Seat::Anywhere => {}
        }
    }

    /// The middle of a Z that runs along something else does not vanish, or the two would only cross.
    fn keep_shared_jogs(&mut self, layout: &Layout, clearances: &Clearances) {
        let (mut verticals, mut shared) = (layout.parts(), Vec::new());
        verticals.retain(|part| part.heading.is_some_and(|heading| heading.axis() == Axis::Y));
        // These pairs were counted against the limit when the clearances were found.
        let _ = layout.contacts_among(&verticals, clearances.touch + 1, |a, b, contact| {
            if matches!(contact, Contact::Near(_)) {
                shared.extend([a, b].map(|part| (part.owner, part.rect.low())));
            }
        });
        sort(&mut shared);
        shared.dedup();
        for (owner, low) in shared {
            let Object::Wire(wire) = owner else { continue };
            let mut verticals =
                self.stops_of(wire).windows(2).flat_map(|ends| [[ends[0], ends[1]], [ends[1], ends[0]]]);
            if let Some([lower, upper]) =
                verticals.find(|[lower, upper]| lower.point == low && upper.point.y > low.y)
            {
                self.limit(lower.unknown, upper.unknown, upper.point.y - low.y - clearances.half());
            }
        }
    }

    /// This one rule keeps trunks shared, a badge on its node, and every flaw as it is.
    fn tie_what_touches(&mut self, clearances: &Clearances) {
        let Self { items, ties, .. } = self;
        let rects: Vec<Rect> = items.iter().map(|item| item.rect).collect();
        // These pairs were counted against the limit when the clearances were found.
        let _ = each_near_pair(&rects, clearances.touch + 1, |a, b| {
            if !items[a].adjoins(&items[b]) {
                ties.tie(items[a].unknown, items[b].unknown);
            }
        });
    }
}
