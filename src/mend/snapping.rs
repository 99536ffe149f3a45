//! Puts a scene onto a grid. What is in line moves as one if it misses the grid by the same distance. If not, the grid
//! wins: a row by tops is given up, and a straight edge stays straight while its port slides along the shape.

use std::cmp::Reverse;
use std::collections::VecDeque;

use super::push::{Pusher, places};
use super::scene::{End, Scene};
use super::ties::{OpenBond, Ties, Unknown};
use crate::layout::{Axis, Coord, nearest_multiple};
use crate::sorting::sort_by_key;

/// How often each group may be pushed, on average. Only a circle of groups that cannot all fit takes more.
const PUSHES: usize = 64;
/// In how many parts a step is given up by such a circle.
const CONCESSIONS: Coord = 8;

/// Moves the centre of each shape to the nearest multiple of `step` that leaves it room. Bends go there if it is free.
pub(super) fn snap(scene: &mut Scene, step: Coord) {
    let axes = scene.gauge.axes;
    for axis in Axis::BOTH.into_iter().filter(|&axis| axes.allow(axis)) {
        let misses: Vec<Coord> = places(scene, axis).map(|at| nearest_multiple(at, step) - at).collect();
        let (mut ties, bonds) = Ties::with_open_bonds(scene, axis);
        let mut needs = needs(scene, &mut ties, &misses);
        join_what_agrees(&mut ties, bonds, &mut needs);
        let mut pusher = Pusher::with_ties(scene, ties, |follow| follow.slack + follow.reserve);
        for (unknown, &miss) in misses.iter().enumerate().rev() {
            let group = pusher.roots[unknown];
            pusher.shifts[group] = if pusher.is_pinned[group] { 0 } else { needs[group].unwrap_or(miss) };
        }
        settle(scene, &mut pusher, &needs);
        let before = scene.clone();
        pusher.apply(scene);
        keep_ends_on_outlines(scene, &before, axis.other());
    }
}

/// By the root of each group: the shift that it must have. `None` if nothing in it has to be on the grid. Of shapes that
/// touch, the largest decides.
fn needs(scene: &Scene, ties: &mut Ties, misses: &[Coord]) -> Vec<Option<Coord>> {
    let mut needs = vec![None; misses.len()];
    let mut shapes: Vec<_> = scene.shape_ids().filter(|&id| scene[id].belongs_on_grid()).collect();
    sort_by_key(&mut shapes, |&id| Reverse(scene[id].rect.x.len() + scene[id].rect.y.len()));
    for id in shapes {
        needs[ties.groups.root(id.index())].get_or_insert(misses[id.index()]);
    }
    ties.pins(scene).into_iter().for_each(|pin| needs[ties.groups.root(pin)] = Some(0));
    needs
}

/// Joins the groups that need the same shift, by the strongest bonds first, and loosens the other bonds.
fn join_what_agrees(ties: &mut Ties, mut bonds: Vec<OpenBond>, needs: &mut [Option<Coord>]) {
    sort_by_key(&mut bonds, |(_, bond)| bond.reason);
    for (pair, bond) in bonds {
        let [one, other] = pair.map(|unknown| needs[ties.groups.root(unknown)]);
        if one.zip(other).is_none_or(|(one, other)| one == other) {
            ties.join(pair[0], pair[1]);
            needs[ties.groups.root(pair[0])] = one.or(other);
        } else {
            ties.loosen((pair, bond));
        }
    }
}

/// Adds to the shifts until each group has its room. Where a circle of groups cannot all fit, its shapes give up some
/// of that room, and at most a step.
fn settle(scene: &Scene, pusher: &mut Pusher, needs: &[Option<Coord>]) {
    let mut concessions = (0..=CONCESSIONS).map(|share| scene.gauge.grain * share / CONCESSIONS);
    if let Some(shifts) = concessions.find_map(|concession| pushed(scene, pusher, needs, concession)) {
        pusher.shifts = shifts;
    }
}

/// A group that must be on the grid is pushed by whole steps. `None` if the pushing comes to no end.
fn pushed(scene: &Scene, pusher: &Pusher, needs: &[Option<Coord>], concession: Coord) -> Option<Vec<Coord>> {
    let mut shifts = pusher.shifts.clone();
    let mut pending: VecDeque<Unknown> =
        (0..shifts.len()).filter(|&group| pusher.roots[group] == group).collect();
    for _ in 0..=PUSHES * shifts.len() {
        let Some(group) = pending.pop_front() else { return Some(shifts) };
        for &(next, slack) in &pusher.followers[group] {
            let lack = shifts[group] - slack - shifts[next];
            let push = if needs[next].is_some() { scene.gauge.ceil(lack - concession) } else { lack };
            if push > 0 && !pusher.is_pinned[next] {
                shifts[next] += push;
                pending.push_back(next);
            }
        }
    }
    None
}

/// An end that has slid beside a round or pointed shape goes along its segment, until it is on the outline again.
fn keep_ends_on_outlines(scene: &mut Scene, before: &Scene, along: Axis) {
    for (id, side) in scene.link_ends() {
        let link = &scene[id];
        let End::Shape(own) = link.ends[side] else { continue };
        let (shape, [end, next]) = (&scene[own], link.terminal(side));
        let port = |scene: &Scene| scene[id].points[end].minus(scene[own].rect.low());
        if !shape.outline.is_boxy() && link.hidden[side] == 0 && port(scene) != port(before) {
            let inside = link.points[end].with(along, shape.rect.on(along).middle());
            let docked = shape.exit(inside, link.points[next]).on(along);
            scene[id].points[end] = scene[id].points[end].with(along, docked);
        }
    }
}
