//! A shape that is a little off its row goes back onto it, so that its edges need no jog.

use std::cmp::Reverse;

use super::companions::belong_together;
use super::index::Index;
use super::link_faults::must_be_square;
use super::scene::{Item, LinkId, Scene, ShapeId};
use crate::layout::{Axis, Coord, Heading, IntPoint, Rect};
use crate::sorting::sort_by_key;

/// A shape goes no farther than this share of its own extent, or than a berth.
const FARTHEST: f64 = 0.75;

/// The move that would make the slanted edges of a shape straight.
struct Vote {
    shift: Coord,
    edges: usize,
}

pub(super) fn realign(scene: &mut Scene) {
    let mut index = Index::new(scene);
    let axes = scene.gauge.axes;
    for axis in [Axis::Y, Axis::X].into_iter().filter(|&axis| axes.allow(axis)) {
        let mut centres: Vec<Coord> = scene.shapes.iter().map(|shape| shape.rect.on(axis).middle()).collect();
        centres.sort_unstable();
        let exact = scene.gauge.sight.exact;
        let company = |line: Coord| {
            centres.partition_point(|&other| other <= line + exact)
                - centres.partition_point(|&other| other < line - exact)
        };
        let mut shapes: Vec<_> =
            scene.shape_ids().filter_map(|id| Some((id, vote(scene, id, axis)?))).collect();
        // Of two that could each go to the other, the one goes that has more to gain, and is the lonelier.
        sort_by_key(&mut shapes, |(id, vote)| {
            (Reverse(vote.edges), company(scene[*id].rect.on(axis).middle()))
        });
        for (id, _) in shapes {
            let Some(Vote { shift, edges }) = vote(scene, id, axis) else { continue };
            let way = IntPoint::default().with(axis, shift);
            let line = scene[id].rect.on(axis).middle();
            if (company(line) <= 1 || edges > 1 && company(line + shift) >= company(line))
                && has_room(scene, &index, id, way)
            {
                index.remove(scene, Item::Shape(id));
                scene.shift_shape(id, way);
                index.insert(scene, Item::Shape(id));
            }
        }
    }
}

/// `None` unless all the edges that care agree.
fn vote(scene: &Scene, id: ShapeId, axis: Axis) -> Option<Vote> {
    let shape = &scene[id];
    let shifts: Vec<Coord> =
        shape.ends.iter().filter_map(|&(link, side)| wanted_shift(scene, id, link, side, axis)).collect();
    let shift = *shifts.first()?;
    let farthest = ((FARTHEST * shape.rect.on(axis).len() as f64) as Coord).max(scene.gauge.berth);
    let is_agreed = shifts.iter().all(|other| (other - shift).abs() <= scene.gauge.graze);
    (is_agreed && shape.can_move_alone() && (1..=farthest).contains(&shift.abs()))
        .then_some(Vote { shift, edges: shifts.len() })
}

/// How far one end of a link would have its shape move on `axis`. A straight edge wants it to stay.
fn wanted_shift(scene: &Scene, shape: ShapeId, id: LinkId, side: usize, axis: Axis) -> Option<Coord> {
    let link = &scene[id];
    if !link.is_drawn() || link.is_loop() {
        return None;
    }
    let [end, next] = link.terminal(side).map(|position| link.points[position]);
    if let Some(along) = scene.gauge.axis_of(end, next) {
        return (along != axis).then_some(0);
    }
    let way = next.minus(end);
    let mostly = if way.x.abs() >= way.y.abs() { Axis::X } else { Axis::Y };
    let along = side_at(scene[shape].rect, end, scene.gauge.graze).map_or(mostly, Heading::axis);
    (along != axis && must_be_square(scene, id)).then_some(way.on(axis))
}

fn side_at(rect: Rect, at: IntPoint, slack: Coord) -> Option<Heading> {
    Heading::ALL
        .into_iter()
        .filter(|_| !rect.is_point())
        .find(|&side| (rect.side(side) - at.on(side.axis())).abs() <= slack)
}

/// Whether the shape would carry none, land on no other, and stay in its frames.
fn has_room(scene: &Scene, index: &Index, id: ShapeId, way: IntPoint) -> bool {
    let (was, now) = (scene[id].rect, scene[id].rect.moved(way));
    index.within(was.hull(now)).into_iter().all(|item| match item {
        Item::Shape(other) if other != id => {
            let is_apart = |rect: Rect| rect.gap(scene[other].rect) > 0;
            if is_apart(was) { is_apart(now) } else { !belong_together(scene, [id, other]) }
        }
        Item::Border(frame, _) => {
            let holds = |rect: Rect| scene[frame].rect.holds(Rect::at(rect.centre()));
            let is_astray = scene[id].parent.is_some_and(|parent| !scene[parent].rect.holds(was));
            holds(was) == holds(now)
                || is_astray && scene[id].parent.is_some_and(|parent| scene[parent].rect.holds(now))
        }
        _ => true,
    })
}
