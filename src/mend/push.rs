//! Opens gaps by moving as little as keeps every line and order. What lies ahead is pushed. Pins are pushed as
//! one, and then the whole goes back by as much, so that what lies before a pin gives way.

use std::collections::BinaryHeap;

use super::scene::{Item, Owner, Scene, TagId};
use super::ties::{Follow, Ties, Unknown};
use crate::drawing::Point;
use crate::layout::{Axis, Coord, IntPoint, Side, Span, nearest_multiple};
use crate::sorting::sort_by_key;

/// Two items that are to be `gap` apart, on `axis` if that can be.
#[derive(Clone, Copy)]
pub(super) struct Wish {
    pub pair: [Item; 2],
    pub gap: Coord,
    pub axis: Axis,
}

/// Returns whether anything has moved.
pub(super) fn grant(scene: &mut Scene, wishes: Vec<Wish>) -> bool {
    let (mut pending, mut has_moved) = (wishes, false);
    // A wish that fails on its own axis gets a turn on the other.
    for (turn, axis) in [Axis::X, Axis::Y, Axis::X].into_iter().enumerate() {
        pending.retain(|wish| scene.rect(wish.pair[0]).gap(scene.rect(wish.pair[1])) < wish.gap);
        let (mut own, others): (Vec<Wish>, _) = pending.into_iter().partition(|wish| wish.axis == axis);
        pending = others;
        if !own.is_empty() && scene.gauge.axes.allow(axis) {
            sort_by_key(&mut own, |wish| scene.rect(wish.pair[0]).on(axis).lo);
            let mut pusher = Pusher::new(scene, axis);
            own.retain(|&wish| !pusher.grant(scene, wish));
            has_moved |= pusher.shifts.iter().any(|&shift| shift != 0);
            pusher.apply(scene);
        }
        pending.extend(own.into_iter().filter(|_| turn < 2).map(|wish| Wish { axis: axis.other(), ..wish }));
    }
    has_moved
}

/// Multiplies all distances between what does not move as one.
pub(super) fn spread(scene: &mut Scene, factor: f64) {
    let axes = scene.gauge.axes;
    for axis in Axis::BOTH.into_iter().filter(|&axis| axes.allow(axis)) {
        let mut pusher = Pusher::new(scene, axis);
        let places: Vec<Coord> = places(scene, axis).collect();
        let origin = places.iter().copied().min().unwrap_or(0);
        let room = places.iter().map(|place| place - origin).max().unwrap_or(0).max(1);
        let growth = (factor - 1.0).min(WIDEST / room as f64);
        // The first of each group decides, which is a shape if it has one.
        for (unknown, place) in places.into_iter().enumerate().rev() {
            let shift = nearest_multiple(((place - origin) as f64 * growth) as Coord, scene.gauge.grain);
            pusher.shifts[pusher.roots[unknown]] = shift;
        }
        scene.tag_ids().for_each(|id| pusher.keep_by_its_segment(scene, id));
        pusher.apply(scene);
    }
}

/// In units. No scene grows by more, which keeps sums of its coordinates in range.
const WIDEST: f64 = 1e15;

/// How far a scene can go back on `axis` and get no negative coordinate, unless it has one.
fn leeway(scene: &Scene, axis: Axis) -> Coord {
    let zero = scene.gauge.precision.scale.int_point(Point::default()).on(axis);
    let lowest = scene.items().map(|item| scene.rect(item).on(axis).lo).min();
    lowest.filter(|&lowest| lowest >= zero).map_or(Coord::MAX, |lowest| lowest - zero)
}

/// Of each unknown, in order.
pub(super) fn places(scene: &Scene, axis: Axis) -> impl Iterator<Item = Coord> {
    let shapes = scene.shapes.iter().map(move |shape| shape.rect.on(axis).middle());
    let sides = scene.frames.iter().flat_map(move |frame| [frame.rect.on(axis).lo, frame.rect.on(axis).hi]);
    let tags = scene.tags.iter().map(move |tag| tag.rect.on(axis).middle());
    shapes
        .chain(sides)
        .chain(tags)
        .chain(scene.links.iter().flat_map(|link| &link.points).map(move |at| at.on(axis)))
}

pub(super) struct Pusher {
    ties: Ties,
    /// For each unknown, the one that stands for its group. The other arrays are by that.
    pub roots: Vec<Unknown>,
    pub followers: Vec<Vec<(Unknown, Coord)>>,
    pub is_pinned: Vec<bool>,
    /// How far the pins may be pushed: the whole must be able to go back without leaving its page.
    leeway: Coord,
    pub shifts: Vec<Coord>,
}

impl Pusher {
    fn new(scene: &Scene, axis: Axis) -> Self {
        let (grain, mut ties) = (scene.gauge.grain, Ties::new(scene, axis));
        ties.pins(scene).windows(2).for_each(|pins| ties.join(pins[0], pins[1]));
        // All pushes are multiples of the grain.
        let pusher = Self::with_ties(scene, ties, |follow| follow.slack - follow.slack % grain);
        Self { leeway: if scene.has_pins() { leeway(scene, axis) } else { 0 }, ..pusher }
    }

    pub fn with_ties(scene: &Scene, mut ties: Ties, slack: impl Fn(&Follow) -> Coord) -> Self {
        let roots: Vec<Unknown> = (0..ties.count()).map(|unknown| ties.groups.root(unknown)).collect();
        let mut followers = vec![Vec::new(); roots.len()];
        for follow in &ties.follows {
            let [leader, follower] = follow.pair.map(|unknown| roots[unknown]);
            followers[leader].push((follower, slack(follow)));
        }
        let mut is_pinned = vec![false; roots.len()];
        ties.pins(scene).into_iter().for_each(|pin| is_pinned[roots[pin]] = true);
        Self { ties, shifts: vec![0; roots.len()], roots, followers, is_pinned, leeway: 0 }
    }

    /// False, and without effect, if the push would come round to where it started, or take the pins too far.
    fn grant(&mut self, scene: &Scene, Wish { mut pair, gap, .. }: Wish) -> bool {
        let span = |item: Item| scene.rect(item).on(self.ties.axis);
        sort_by_key(&mut pair, |&item| span(item).middle());
        let [Some(behind), Some(ahead)] = pair.map(|item| Some(self.roots[self.ties.unknown(scene, item)?]))
        else {
            return false;
        };
        let lack =
            scene.gauge.ceil(gap - (span(pair[1]).lo - span(pair[0]).hi) - scene.gauge.precision.noise());
        let mut undo = Vec::new();
        // The largest push first, so that each group moves once.
        let mut pending = BinaryHeap::from([(
            self.shifts[behind] + lack - self.shifts[ahead],
            ahead,
            self.shifts[behind] + lack,
        )]);
        while let Some((_, group, shift)) = pending.pop() {
            if shift <= self.shifts[group] {
                continue;
            }
            if group == behind || self.is_pinned[group] && shift > self.leeway {
                undo.into_iter().rev().for_each(|(group, shift)| self.shifts[group] = shift);
                return false;
            }
            undo.push((group, std::mem::replace(&mut self.shifts[group], shift)));
            let pushes = self.followers[group]
                .iter()
                .map(|&(next, slack)| (shift - slack - self.shifts[next], next, shift - slack));
            pending.extend(pushes.filter(|&(push, ..)| push > 0));
        }
        self.followers[behind].push((ahead, -lack));
        true
    }

    /// Lets the label of a link go no less and no farther than the ends of its segment, which may move as one.
    fn keep_by_its_segment(&mut self, scene: &Scene, id: TagId) {
        let Owner::Link(link) = scene[id].owner else { return };
        let position = scene.nearest_segment(link, scene[id].rect);
        let [from, to] =
            [position, position + 1].map(|end| self.shifts[self.roots[self.ties.point(link, end)]]);
        let own = &mut self.shifts[self.roots[self.ties.tag(id)]];
        *own = (*own).clamp(from.min(to), from.max(to));
    }

    pub fn apply(&self, scene: &mut Scene) {
        let axis = self.ties.axis;
        let back = self.is_pinned.iter().position(|&is_pinned| is_pinned).map_or(0, |pin| self.shifts[pin]);
        let shift = |unknown: Unknown| self.shifts[self.roots[unknown]] - back;
        let way = |unknown: Unknown| IntPoint::default().with(axis, shift(unknown));
        for id in scene.shape_ids() {
            scene[id].rect = scene[id].rect.moved(way(id.index()));
        }
        for id in scene.frame_ids() {
            let (span, [low, high]) = (
                scene[id].rect.on(axis),
                [Side::Low, Side::High].map(|side| shift(self.ties.side(id, side))),
            );
            scene[id].rect = scene[id].rect.with(axis, Span::between(span.lo + low, span.hi + high));
        }
        for id in scene.tag_ids() {
            scene[id].rect = scene[id].rect.moved(way(self.ties.tag(id)));
        }
        for id in scene.link_ids() {
            for (position, at) in scene[id].points.iter_mut().enumerate() {
                *at = at.plus(way(self.ties.point(id, position)));
            }
        }
    }
}
