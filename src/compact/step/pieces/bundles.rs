//! Keeps the stretch on which two wires run close together from growing.

use super::Pieces;
use crate::compact::bundles::side_by_side;
use crate::compact::clearance::Clearances;
use crate::compact::step::parts::Stop;
use crate::layout::{Coord, Rect, WireId, each_near_pair};
use crate::sorting::sort_by_key;

impl Pieces {
    /// What a pair has left of its allowance is shared among the places where its verticals are side by side.
    pub(super) fn limit_bundles(&mut self, clearances: &Clearances) {
        if clearances.bundles.is_empty() {
            return;
        }
        let wires = (0..self.route_ends.len()).map(WireId::new).filter(|&wire| clearances.bundles.has(wire));
        let all =
            wires.flat_map(|wire| self.stops_of(wire).windows(2).map(move |ends| (wire, [ends[0], ends[1]])));
        let mut segments: Vec<(WireId, [Stop; 2])> =
            all.filter(|(_, [from, to])| from.point != to.point).collect();
        segments.iter_mut().for_each(|(_, ends)| sort_by_key(ends, |stop| stop.point));
        let rects: Vec<Rect> =
            segments.iter().map(|(_, [from, to])| Rect::between(from.point, to.point)).collect();
        let mut stretches = Vec::new();
        // These pairs were counted against the limit when the clearances were found.
        let _ = each_near_pair(&rects, clearances.narrow() + 1, |a, b| {
            let ((one, own), (other, theirs), upright) = (segments[a], segments[b], rects[a].y.len() > 0);
            if one != other
                && upright == (rects[b].y.len() > 0)
                && clearances.is_narrow(rects[a].gap(rects[b]))
            {
                let low = std::cmp::max_by_key(own[0], theirs[0], |stop| stop.point.y);
                let high = std::cmp::min_by_key(own[1], theirs[1], |stop| stop.point.y);
                stretches.push((
                    [one, other],
                    side_by_side(rects[a], rects[b]),
                    upright.then_some([high.unknown, low.unknown]),
                ));
            }
        });
        sort_by_key(&mut stretches, |&(pair, ..)| pair);
        for pair in stretches.chunk_by(|a, b| a.0 == b.0) {
            let left = pair.iter().fold(clearances.bundles.allowance(pair[0].0), |left, &(_, length, _)| {
                left.saturating_sub(length)
            });
            let verticals = pair.iter().filter_map(|&(.., ends)| ends);
            let count = verticals.clone().count() as Coord;
            verticals.for_each(|[high, low]| self.limit(high, low, left / count));
        }
    }
}
