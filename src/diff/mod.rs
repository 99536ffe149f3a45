//! What changed between two drawings.

mod change;
mod compare;
mod identity;
mod listing;
mod matching;
mod options;
mod plane;
mod properties;
mod side;
mod text;

use std::sync::LazyLock;

pub use change::{Change, ChangeKind, ElementKind};
pub(crate) use compare::{aligned_routes, is_reversed};
pub use listing::listing;
use matching::Matching;
pub(crate) use matching::Pair;
pub use options::{Arrangement, DiffOptions, Match};
pub(crate) use plane::Plane;
use serde::Serialize;
pub(crate) use side::{Body, bends_beyond};
pub(crate) use text::metric_rows;

use crate::drawing::{Drawing, Point};
use crate::format::{Account, Unshown};
use crate::trace::Metrics;

/// The differences between two drawings: see [`diff`]. It displays as text, and serializes as the command's JSON.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Diff<'a> {
    /// Whether `changes` is empty.
    pub same: bool,
    /// How far the second drawing is from the first as a whole. That is no difference.
    pub translation: Point,
    /// How the nodes were matched.
    pub matched_by: Match,
    /// Nodes, then clusters, then edges, plane by plane; then what is not drawn.
    pub changes: Vec<Change>,
    /// Summed over the edges that both drawings have.
    pub added_bends: usize,
    /// Likewise.
    pub removed_bends: usize,
    /// The first drawing.
    pub before: Metrics,
    /// The second drawing.
    pub after: Metrics,
    /// At least one.
    #[serde(skip)]
    pub(crate) planes: Vec<Plane<'a>>,
    /// Of the two files, for a page.
    #[serde(skip)]
    pub(crate) names: Option<[String; 2]>,
}

/// Compares the elements, meaning and geometry of two drawings, which need not be valid.
///
/// Types, conditions, shapes, markers and labels count. What the format of one of them cannot hold does not.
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
    diff_with(before, after, DiffOptions::default())
}

/// [`diff`] with other options.
pub fn diff_with<'a>(before: &'a Drawing, after: &'a Drawing, options: DiffOptions) -> Diff<'a> {
    static NOTHING: LazyLock<Drawing> = LazyLock::new(Drawing::new);
    let accounts = [before, after].map(Account::of);
    let drawings: [Vec<&Drawing>; 2] = [before, after].map(|drawing| drawing.planes().collect());
    let each = identity::planes(&drawings).pairs().into_iter().map(|pair| {
        let drawing =
            |side: usize| pair.positions[side].map_or(&*NOTHING, |position| drawings[side][position]);
        Plane::new([drawing(0), drawing(1)], options.matching)
    });
    let mut planes: Vec<Plane> = each.collect();
    let found = planes
        .iter_mut()
        .enumerate()
        .flat_map(|(position, plane)| plane.compare(position, &accounts, options));
    let changes: Vec<Change> = found.chain(unshown_changes(&accounts, options.all)).collect();
    let Plane { sides, translation, matched_by, .. } = &planes[0];
    Diff {
        same: changes.is_empty(),
        translation: *translation,
        matched_by: *matched_by,
        added_bends: changes.iter().map(|change| change.added_bends.len()).sum(),
        removed_bends: changes.iter().map(|change| change.removed_bends.len()).sum(),
        changes,
        before: sides[0].metrics,
        after: sides[1].metrics,
        planes,
        names: None,
    }
}

/// In the parts of two files of one format that no plane shows.
fn unshown_changes(accounts: &[Account; 2], all: bool) -> Vec<Change> {
    if !accounts[0].has_format_of(&accounts[1]) {
        return Vec::new();
    }
    let parts = accounts.each_ref().map(Account::unshown);
    let mut matching = Matching::new(parts.map(<[_]>::len));
    matching.in_order(|side, position| Some(&parts[side][position].id));
    let of = |part: &Unshown, kind| {
        Change::new(ElementKind::Model, &part.id, side::name(&part.id, &part.label, false), kind)
    };
    let each = matching.pairs().into_iter().flat_map(|pair| {
        match [0, 1].map(|side| pair.positions[side].map(|position| &parts[side][position])) {
            [Some(old), Some(new)] => {
                let properties = [old, new].map(|part| part.properties.clone());
                let mut changes = compare::of_properties(properties, true, all, |kind| of(new, kind));
                changes.extend(compare::relabelling([old, new].map(|part| part.label.to_string()), |kind| {
                    of(new, kind)
                }));
                changes
            }
            [Some(old), None] => vec![of(old, ChangeKind::Removed)],
            [None, new] => new.map(|new| of(new, ChangeKind::Added)).into_iter().collect(),
        }
    });
    each.collect()
}
