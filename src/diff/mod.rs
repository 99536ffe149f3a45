//! What changed between two drawings.

mod change;
mod compare;
mod matching;
mod side;

use std::fmt;

pub use change::{Change, ChangeKind, ElementKind};
use compare::Comparer;
pub(crate) use compare::aligned_routes;
pub(crate) use matching::Pair;
use serde::Serialize;
pub(crate) use side::{Side, bends_beyond};

use crate::drawing::{Drawing, Point};
use crate::trace::{Metrics, Precision, brief};

use crate::tolerance::feature::SAME_DRAWING;

/// The differences between two drawings: see [`diff`]. It displays as text, and serializes as the command's JSON.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Diff<'a> {
    /// Whether `changes` is empty.
    pub same: bool,
    /// How far the second drawing is from the first as a whole. That is no difference.
    pub translation: Point,
    /// Nodes, then clusters, then edges.
    pub changes: Vec<Change>,
    /// Summed over the edges that both drawings have.
    pub added_bends: usize,
    /// Likewise.
    pub removed_bends: usize,
    /// The first drawing.
    pub before: Metrics,
    /// The second drawing.
    pub after: Metrics,
    #[serde(skip)]
    pub(crate) sides: [Side<'a>; 2],
    #[serde(skip)]
    pub(crate) bodies: Vec<Pair>,
    #[serde(skip)]
    pub(crate) edges: Vec<Pair>,
}

/// How a picture shows two drawings.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Arrangement {
    /// Next to each other, at one scale.
    #[default]
    SideBySide,
    /// On top of each other.
    Overlay,
}

/// Compares the elements, geometry and labels of two drawings, which need not be valid.
///
/// Nodes and clusters are matched by id, and edges by their ends and ids.
///
/// ```
/// use orthopress::ChangeKind;
///
/// let (a, _) = orthopress::read(b"graph [ node [ id 1 graphics [ x 0 y 0 ] ] ]")?;
/// let (b, _) = orthopress::read(b"graph [ node [ id 1 graphics [ x 9 y 9 ] ] node [ id 2 ] ]")?;
/// let changes = orthopress::diff(&a, &b).changes;
/// assert_eq!((changes.len(), changes[0].kind, changes[0].id.as_str()), (1, ChangeKind::Added, "2"));
/// # Ok::<(), orthopress::ReadError>(())
/// ```
pub fn diff<'a>(before: &'a Drawing, after: &'a Drawing) -> Diff<'a> {
    let mut precisions = [before, after].map(Precision::of);
    // Lengths from centres and lengths from ports cannot be compared.
    if precisions[0].points != precisions[1].points {
        precisions = [before, after].map(Precision::boxes);
    }
    let sides = [Side::new(before, precisions[0]), Side::new(after, precisions[1])];
    let tolerance = SAME_DRAWING * precisions[0].feature.min(precisions[1].feature);
    let (mut bodies, mut edges) = (matching::bodies(&sides), matching::edges(&sides, 10.0 * tolerance));
    let translation = compare::translation(&sides, &bodies);

    let comparer = Comparer { sides: &sides, translation, tolerance };
    let mut changes = Vec::new();
    let mut record = |pair: &mut Pair, found: Vec<Change>| {
        pair.changed = !found.is_empty();
        changes.extend(found);
    };
    bodies.iter_mut().for_each(|pair| record(pair, comparer.bodies(*pair)));
    edges.iter_mut().for_each(|pair| record(pair, comparer.edges(*pair)));
    let nothing = Drawing::new();
    for position in 0..before.siblings.len().max(after.siblings.len()) {
        let [old, new] = [before, after].map(|drawing| drawing.siblings.get(position).unwrap_or(&nothing));
        changes.extend(diff(old, new).changes);
    }
    Diff {
        same: changes.is_empty(),
        translation,
        added_bends: changes.iter().map(|change| change.added_bends.len()).sum(),
        removed_bends: changes.iter().map(|change| change.removed_bends.len()).sum(),
        changes,
        before: sides[0].metrics,
        after: sides[1].metrics,
        sides,
        bodies,
        edges,
    }
}

impl Diff<'_> {
    /// Each metric as its name, its two values, and the change in percent.
    pub(crate) fn metric_rows(&self) -> impl Iterator<Item = [String; 4]> {
        self.before.named().zip(self.after.named()).map(|((name, before), (_, after))| {
            let percent = (after / before - 1.0) * 100.0;
            let change = if percent.is_finite() && percent.abs() >= 0.05 {
                format!("{percent:+.1}%")
            } else {
                String::new()
            };
            [name.replace('_', " "), brief(before).to_string(), brief(after).to_string(), change]
        })
    }
}

impl fmt::Display for Diff<'_> {
    /// Nothing if the drawings are the same, as with diff(1).
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        if self.same {
            return Ok(());
        }
        self.changes.iter().try_for_each(|change| writeln!(f, "{change}"))?;
        writeln!(f)?;
        self.metric_rows().try_for_each(|[name, before, after, change]| {
            writeln!(f, "{}", format!("{name:<11}{before:>12} → {after:<12}{change:>8}").trim_end())
        })
    }
}
