//! The changes in one pair of elements.

use super::change::{Change, ChangeKind, ElementKind};
use super::matching::{Matching, Pair};
use super::properties::{MARKERS, Witness, differences};
use super::side::{Body, Side, bends_beyond, words};
use crate::drawing::{Bounds, EdgeId, ElementId, Label, Point};
use crate::format::{Property, Weight};
use crate::tolerance::pixels::LABEL_JUMP;

pub(super) struct Comparer<'a> {
    pub sides: &'a [Side<'a>; 2],
    pub witnesses: [Witness<'a>; 2],
    pub bodies: &'a Matching,
    pub translation: Point,
    pub tolerance: f64,
    /// Whether the two files can say the same things.
    pub are_alike: bool,
    /// Whether details count.
    pub all: bool,
}

/// Whether the two drawings have an edge the other way round, which an undirected one may.
pub(crate) fn is_reversed(sides: &[Side; 2], bodies: &Matching, positions: [usize; 2]) -> bool {
    let source =
        |side: usize| bodies.identity(side, sides[side].drawing.edges[positions[side]].source().index());
    source(0) != source(1)
}

/// The routes of an edge that both drawings have, running the same way.
pub(crate) fn aligned_routes(sides: &[Side; 2], bodies: &Matching, positions: [usize; 2]) -> [Vec<Point>; 2] {
    let mut routes = [0, 1].map(|side| sides[side].routes[positions[side]].clone());
    if is_reversed(sides, bodies, positions) {
        routes[0].reverse();
    }
    routes
}

/// The changes in the `properties` of one element. `blank` makes one of a kind.
pub(super) fn of_properties(
    properties: [Vec<Property>; 2],
    are_alike: bool,
    all: bool,
    blank: impl Fn(ChangeKind) -> Change,
) -> Vec<Change> {
    let counted =
        differences(properties, are_alike).filter(|difference| all || difference.weight == Weight::Meaning);
    let each = counted.map(|difference| Change {
        property: Some(difference.name),
        weight: difference.weight,
        ..blank(ChangeKind::Changed).with_values(difference.values)
    });
    each.collect()
}

pub(super) fn relabelling(labels: [String; 2], blank: impl FnOnce(ChangeKind) -> Change) -> Option<Change> {
    (labels[0] != labels[1]).then(|| blank(ChangeKind::Relabelled).with_values(labels.map(Some)))
}

impl Comparer<'_> {
    fn moved(&self, from: Point, to: Point) -> bool {
        from.plus(self.translation).distance(to) > self.tolerance
    }

    pub fn bodies(&self, pair: Pair) -> Vec<Change> {
        let of = |body: &Body, kind| Change::new(body.kind, &body.id, body.name(), kind);
        let (old, new) = match [0, 1]
            .map(|side| pair.positions[side].map(|position| &self.sides[side].bodies[position]))
        {
            [Some(old), Some(new)] => (old, new),
            [Some(old), None] => return vec![of(old, ChangeKind::Removed)],
            [None, new] => return new.map(|new| of(new, ChangeKind::Added)).into_iter().collect(),
        };
        let (blank, handles) = (|kind| of(new, kind), [old.handle, new.handle]);
        let mut changes: Vec<Change> = self.move_of([old.bounds, new.bounds], blank).into_iter().collect();
        match old.bounds.zip(new.bounds) {
            Some((old, new)) if old.size.half().distance(new.size.half()) > self.tolerance => {
                changes.push(
                    blank(ChangeKind::Resized)
                        .with_values([old, new].map(|bounds| Some(bounds.size.brief()))),
                );
            }
            Some((old, new)) => {
                changes.extend(self.move_of_label(handles, new.corner.minus(old.corner), blank))
            }
            None => {}
        }
        let by_id = |kind| Change { name: new.id.to_string(), ..blank(kind) };
        changes.extend(relabelling([old.label.clone(), new.label.clone()], by_id));
        changes.extend(self.regrouping(handles, blank));
        let properties = [0, 1].map(|side| self.witnesses[side].properties(handles[side]));
        changes.extend(of_properties(properties, self.are_alike, self.all, blank));
        changes
    }

    fn move_of(&self, bounds: [Option<Bounds>; 2], blank: impl Fn(ChangeKind) -> Change) -> Option<Change> {
        let centres = bounds.map(|bounds| bounds.map(Bounds::centre));
        let by = match centres {
            [Some(from), Some(to)] if self.moved(from, to) => Some(to.minus(from).minus(self.translation)),
            [Some(_), None] | [None, Some(_)] => None,
            _ => return None,
        };
        let places = centres.map(|centre| Some(centre?.brief().to_string()));
        Some(Change { by, ..blank(ChangeKind::Moved).with_values(places) })
    }

    /// Of the first label that has not just followed its owner, which has moved by `shift`.
    fn move_of_label(
        &self,
        owners: [ElementId; 2],
        shift: Point,
        blank: impl Fn(ChangeKind) -> Change,
    ) -> Option<Change> {
        let [old, new] = [0, 1].map(|side| self.sides[side].drawing.label_boxes(owners[side]));
        let is_same_text = |old: &Label, new: &Label| old.text == new.text && self.are_alike;
        let kept = old.zip(new).filter(|((old, _), (new, _))| is_same_text(old, new));
        let mut moves = kept.map(|((_, old), (_, new))| new.centre().minus(old.centre()).minus(shift));
        let by = moves.find(|by| by.distance(Point::default()) > LABEL_JUMP)?;
        Some(Change { by: Some(by), property: Some("label".into()), ..blank(ChangeKind::Moved) })
    }

    /// Where a node is in another group or lane.
    fn regrouping(&self, handles: [ElementId; 2], blank: impl Fn(ChangeKind) -> Change) -> Option<Change> {
        let groups = [0, 1].map(|side| match handles[side] {
            ElementId::Node(node) => self.sides[side].drawing.group_of(node).map(|group| group.index()),
            _ => None,
        });
        let [old, new] = [0, 1].map(|side| groups[side].map(|group| self.bodies.identity(side, group)));
        let is_same = old == new && old != Some(None);
        let names = || [0, 1].map(|side| groups[side].map(|group| self.sides[side].bodies[group].name()));
        (self.are_alike && !is_same).then(|| Change {
            property: Some("group".into()),
            ..blank(ChangeKind::Changed).with_values(names())
        })
    }

    pub fn edges(&self, pair: Pair) -> Vec<Change> {
        let edge = |side: usize, position: usize| &self.sides[side].drawing.edges[position];
        let of = |side: usize, position, kind| {
            let (edge, side) = (edge(side, position), &self.sides[side]);
            Change::new(
                ElementKind::Edge,
                &side.drawing.edge_name(edge),
                side.edge_name(edge, Body::name),
                kind,
            )
        };
        let positions = match pair.positions {
            [Some(old), Some(new)] => [old, new],
            [Some(old), None] => return vec![of(0, old, ChangeKind::Removed)],
            [None, new] => return new.map(|new| of(1, new, ChangeKind::Added)).into_iter().collect(),
        };
        let (blank, handles) =
            (|kind| of(1, positions[1], kind), positions.map(|position| EdgeId::new(position).into()));
        let rerouting = self.rerouting(positions, blank);
        let mut changes: Vec<Change> =
            rerouting.or_else(|| self.move_of_label(handles, self.translation, blank)).into_iter().collect();
        changes.extend(relabelling([0, 1].map(|side| words(edge(side, positions[side]).label())), blank));
        let mut properties = [0, 1].map(|side| self.witnesses[side].properties(handles[side]));
        if is_reversed(self.sides, self.bodies, positions) {
            for property in &mut properties[0] {
                if let Some(end) = MARKERS.iter().position(|name| *name == property.name) {
                    property.name = MARKERS[1 - end].into();
                }
            }
        }
        changes.extend(of_properties(properties, self.are_alike, self.all, blank));
        changes
    }

    fn rerouting(&self, positions: [usize; 2], blank: impl Fn(ChangeKind) -> Change) -> Option<Change> {
        let [was, is] = aligned_routes(self.sides, self.bodies, positions);
        let differs = was.len() != is.len() || was.iter().zip(&is).any(|(&from, &to)| self.moved(from, to));
        let beyond =
            |route: &[Point], other| bends_beyond(route, other).into_iter().map(|bend| route[bend]).collect();
        differs.then(|| Change {
            added_bends: beyond(&is, &was),
            removed_bends: beyond(&was, &is),
            ..blank(ChangeKind::Rerouted)
        })
    }
}
