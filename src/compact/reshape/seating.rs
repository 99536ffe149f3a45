//! Finds room for a label on a new route of its wire.

use super::board::Obstacle;
use crate::layout::{Bound, Coord, Heading, IntPoint, Layout, Rect, Rider, Seat, Span};
use crate::sorting::sort_by_key;

/// The places that are tried on each segment, as shares of its length.
const SHARES: [f64; 7] = [0.5, 0.35, 0.65, 0.2, 0.8, 0.0, 1.0];

pub(super) struct Label<'a> {
    pub rider: Rider,
    pub bounds: &'a [Bound],
    /// What it keeps from all but its own segment.
    pub clearance: Coord,
}

impl Label<'_> {
    /// Beside a segment that runs as its old one did. One that spoke of an end of `old` stays at that end.
    pub fn seat(
        &self,
        layout: &mut Layout,
        [old, route]: [&[IntPoint]; 2],
        obstacles: &[Obstacle],
    ) -> Option<Rect> {
        let (rider, last) = (self.rider, route.len() - 2);
        let was = layout.boxes[rider.body.index()];
        let foot = was.low().plus(rider.foot);
        if let Seat::Near(_) = rider.seat {
            let [from, to] = if foot.distance(old[0]) < foot.distance(old[old.len() - 1]) {
                [0, 0]
            } else {
                [old.len() - 2, last]
            };
            let stays = Rect::between(route[to], route[to + 1]).holds(Rect::at(foot))
                && (old[from] == route[to] || old[from + 1] == route[to + 1]);
            return Some(was).filter(|&rect| stays && self.fits(layout, rect, route, to, obstacles));
        }
        let mut segments: Vec<usize> = (0..=last)
            .filter(|&index| Heading::of(route[index], route[index + 1]).axis() == rider.along)
            .collect();
        sort_by_key(&mut segments, |&index| -route[index].distance(route[index + 1]));
        segments.into_iter().find_map(|index| {
            let segment = Rect::between(route[index], route[index + 1]);
            let (span, own) =
                (segment.on(rider.along), was.on(rider.along).hull(Span::at(foot.on(rider.along))));
            let free = span.len() - own.len() - 2 * self.clearance;
            let mut places = SHARES.into_iter().filter(|_| free >= 0).map(|share| {
                let along = span.lo + self.clearance + (free as f64 * share) as Coord - own.lo;
                was.moved(segment.low().minus(foot).with(rider.along, along))
            });
            places.find(|&rect| self.fits(layout, rect, route, index, obstacles))
        })
    }

    fn fits(
        &self,
        layout: &mut Layout,
        rect: Rect,
        route: &[IntPoint],
        host: usize,
        obstacles: &[Obstacle],
    ) -> bool {
        let body = self.rider.body.index();
        let was = std::mem::replace(&mut layout.boxes[body], rect);
        let is_bounded =
            self.bounds.iter().all(|bound| layout.distance(bound.marks, bound.axis) >= bound.least);
        layout.boxes[body] = was;
        let own = route
            .windows(2)
            .enumerate()
            .filter(|&(index, _)| index != host)
            .map(|(_, ends)| Rect::between(ends[0], ends[1]));
        is_bounded
            && obstacles
                .iter()
                .map(|obstacle| obstacle.rect)
                .chain(own)
                .all(|other| other.gap(rect) >= self.clearance)
    }
}
