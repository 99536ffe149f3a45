//! One plane of a file beside the same plane of another.

use super::change::{Change, Site};
use super::compare::Comparer;
use super::identity;
use super::matching::{Matching, Pair};
use super::options::{DiffOptions, Match};
use super::properties::Witness;
use super::side::Side;
use crate::drawing::{Drawing, Point, Vocabulary};
use crate::format::Account;
use crate::tolerance::feature::SAME_DRAWING;
use crate::trace::Precision;

/// Places that are this many tolerances apart still fall into one cell, most of the time.
const TOLERANCES_A_CELL: f64 = 10.0;

#[derive(Clone, Debug)]
pub(crate) struct Plane<'a> {
    pub sides: [Side<'a>; 2],
    pub matched_by: Match,
    /// Of the bodies.
    pub matching: Matching,
    pub bodies: Vec<Pair>,
    pub edges: Vec<Pair>,
    pub translation: Point,
    tolerance: f64,
}

impl<'a> Plane<'a> {
    /// With its elements paired, and none marked as changed yet.
    pub(super) fn new(drawings: [&'a Drawing; 2], wanted: Option<Match>) -> Self {
        let mut precisions = drawings.map(Precision::of);
        // Lengths from centres and lengths from ports cannot be compared.
        if precisions[0].points != precisions[1].points {
            precisions = drawings.map(Precision::boxes);
        }
        let sides = [0, 1].map(|side| Side::new(drawings[side], precisions[side]));
        let feature = precisions[0].feature.min(precisions[1].feature);
        let tolerance = drawings.map(blur).into_iter().fold(SAME_DRAWING * feature, f64::max);
        let (matched_by, grain) =
            (wanted.unwrap_or_else(|| identity::suitable(&sides)), TOLERANCES_A_CELL * tolerance);
        let matching = identity::bodies(&sides, matched_by, grain);
        Self {
            bodies: matching.pairs(),
            edges: identity::edges(&sides, &matching, matched_by, grain).pairs(),
            translation: identity::translation(&sides, &matching),
            sides,
            matched_by,
            matching,
            tolerance,
        }
    }

    /// Marks the pairs that have changed. This is the plane at `position`.
    pub(super) fn compare(
        &mut self,
        position: usize,
        accounts: &[Account; 2],
        options: DiffOptions,
    ) -> Vec<Change> {
        let planes = self.sides.each_ref().map(|side| side.drawing);
        let are_alike =
            accounts[0].has_format_of(&accounts[1]) && planes[0].vocabulary == planes[1].vocabulary;
        let vocabulary = match are_alike {
            true if accounts[0].explains_looks() => Vocabulary::None,
            true => Vocabulary::Full,
            false => planes[0].vocabulary.min(planes[1].vocabulary),
        };
        let comparer = Comparer {
            sides: &self.sides,
            witnesses: [0, 1].map(|side| Witness {
                plane: planes[side],
                account: &accounts[side],
                vocabulary,
            }),
            bodies: &self.matching,
            translation: self.translation,
            tolerance: self.tolerance,
            are_alike,
            all: options.all,
        };
        let mut changes = Vec::new();
        let mut record = |pairs: &mut [Pair], compare: &dyn Fn(Pair) -> Vec<Change>| {
            for (index, pair) in pairs.iter_mut().enumerate() {
                let (found, site) = (compare(*pair), Some(Site { plane: position, pair: index }));
                pair.changed = !found.is_empty();
                changes.extend(found.into_iter().map(|change| Change { site, ..change }));
            }
        };
        record(&mut self.bodies, &|pair| comparer.bodies(pair));
        record(&mut self.edges, &|pair| comparer.edges(pair));
        changes
    }

    pub fn is_changed(&self) -> bool {
        self.bodies.iter().chain(&self.edges).any(|pair| pair.changed)
    }

    pub fn title(&self) -> &'a str {
        let [old, new] = self.sides.each_ref().map(|side| side.drawing.title());
        if new.is_empty() { old } else { new }
    }
}

/// How far a point may be off because of the digits of its file.
fn blur(drawing: &Drawing) -> f64 {
    let corners = drawing.extent().filter(|_| drawing.inexactness > 0.0).unwrap_or_default().corners();
    drawing.inexactness
        * corners.map(|corner| corner.distance(Point::default())).into_iter().fold(0.0, f64::max)
}
