//! The changes in one pair of elements.

use super::change::{Change, ChangeKind, ElementKind};
use super::matching::Pair;
use super::side::{Body, Side, bends_beyond, words};
use crate::drawing::{Bounds, Point};
use crate::sorting::sort_by;

pub(super) struct Comparer<'a> {
    pub sides: &'a [Side<'a>; 2],
    pub translation: Point,
    pub tolerance: f64,
}

/// The median move of the nodes that both drawings have, so that one moved node does not make all others move.
pub(super) fn translation(sides: &[Side; 2], bodies: &[Pair]) -> Point {
    let centre = |side: usize, pair: &Pair| Some(sides[side].bodies[pair.positions[side]?].bounds?.centre());
    let moves: Vec<Point> =
        bodies.iter().filter_map(|pair| Some(centre(1, pair)?.minus(centre(0, pair)?))).collect();
    let median = |coordinate: fn(&Point) -> f64| {
        let mut values: Vec<f64> = moves.iter().map(coordinate).collect();
        sort_by(&mut values, f64::total_cmp);
        // Of two middle values, the smaller move.
        let middle = values.get(values.len().saturating_sub(1) / 2..=values.len() / 2).unwrap_or_default();
        middle.iter().copied().min_by(|a, b| a.abs().total_cmp(&b.abs())).unwrap_or(0.0)
    };
    Point::new(median(|by| by.x), median(|by| by.y))
}

/// The routes of an edge that both drawings have, running the same way.
pub(crate) fn aligned_routes(sides: &[Side; 2], positions: [usize; 2]) -> [Vec<Point>; 2] {
    let source = |side: usize| &sides[side].drawing.ends(&sides[side].drawing.edges[positions[side]])[0].id;
    let mut routes = [0, 1].map(|side| sides[side].routes[positions[side]].clone());
    if source(0) != source(1) {
        routes[0].reverse();
    }
    routes
}

fn change(element: ElementKind, id: &str, kind: ChangeKind) -> Change {
    Change { element, id: id.into(), kind, by: None, added_bends: Vec::new(), removed_bends: Vec::new() }
}

impl Comparer<'_> {
    fn moved(&self, from: Point, to: Point) -> bool {
        from.plus(self.translation).distance(to) > self.tolerance
    }

    pub fn bodies(&self, pair: Pair) -> Vec<Change> {
        let of = |body: &Body, kind| change(body.kind, &body.id, kind);
        let (old, new) = match [0, 1]
            .map(|side| pair.positions[side].map(|position| &self.sides[side].bodies[position]))
        {
            [Some(old), Some(new)] => (old, new),
            [Some(old), None] => return vec![of(old, ChangeKind::Removed)],
            [None, new] => return new.map(|new| of(new, ChangeKind::Added)).into_iter().collect(),
        };
        let mut changes = Vec::new();
        match [old, new].map(|body| body.bounds.map(Bounds::centre)) {
            [Some(from), Some(to)] if self.moved(from, to) => {
                changes.push(Change {
                    by: Some(to.minus(from).minus(self.translation)),
                    ..of(new, ChangeKind::Moved)
                });
            }
            [Some(_), None] | [None, Some(_)] => changes.push(of(new, ChangeKind::Moved)),
            _ => {}
        }
        let resized = old
            .bounds
            .zip(new.bounds)
            .is_some_and(|(old, new)| old.size.half().distance(new.size.half()) > self.tolerance);
        changes.extend(resized.then(|| of(new, ChangeKind::Resized)));
        changes.extend((old.label != new.label).then(|| of(new, ChangeKind::Relabelled)));
        changes
    }

    pub fn edges(&self, pair: Pair) -> Vec<Change> {
        let edge = |side: usize, position: usize| &self.sides[side].drawing.edges[position];
        let of = |side: usize, position, kind| {
            change(ElementKind::Edge, &self.sides[side].drawing.edge_name(edge(side, position)), kind)
        };
        let (old, new) = match pair.positions {
            [Some(old), Some(new)] => (old, new),
            [Some(old), None] => return vec![of(0, old, ChangeKind::Removed)],
            [None, new] => return new.map(|new| of(1, new, ChangeKind::Added)).into_iter().collect(),
        };
        let mut changes = Vec::new();
        let [was, is] = aligned_routes(self.sides, [old, new]);
        if was.len() != is.len() || was.iter().zip(&is).any(|(&from, &to)| self.moved(from, to)) {
            let beyond = |route: &[Point], other| {
                bends_beyond(route, other).into_iter().map(|bend| route[bend]).collect()
            };
            changes.push(Change {
                added_bends: beyond(&is, &was),
                removed_bends: beyond(&was, &is),
                ..of(1, new, ChangeKind::Rerouted)
            });
        }
        let relabelled = words(edge(0, old).label()) != words(edge(1, new).label());
        changes.extend(relabelled.then(|| of(1, new, ChangeKind::Relabelled)));
        changes
    }
}
