use serde::Serialize;

use crate::compact::Tidied;
use crate::drawing::{Drawing, Point};
use crate::layout::{bends, extra_bends, turns};
use crate::policy::Settings;
use crate::trace::{Metrics, Trace};
use crate::validate::Problem;

/// What [`compact`](crate::compact()) made.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Compaction {
    /// The input with new geometry, and with its [added bends](crate::Edge::added_bends) marked.
    pub drawing: Drawing,
    /// What changed.
    pub report: Report,
}

/// The figures of one compaction.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Report {
    /// The time of the compaction alone, without validation. 0 on WebAssembly, which has no clock.
    pub seconds: f64,
    /// The most steps that were made on one axis.
    pub rounds: usize,
    /// As given or inferred.
    pub separation: f64,
    /// Summed over the edges that have more bends than before.
    pub added_bends: usize,
    /// Summed over the edges that have fewer.
    pub removed_bends: usize,
    /// The input.
    pub before: Metrics,
    /// The result.
    pub after: Metrics,
    /// The segments that were off their axis by a near miss, and are on it now.
    pub straightened: usize,
    /// What a [tolerant](crate::Options::tolerant) compaction left as it was, with its place in the result.
    pub flaws: Vec<Problem>,
    /// The faults of the input that [mending](crate::Options::mend) has removed, with their places in the input.
    pub mended: Vec<Problem>,
    /// Those that it could not, with their places in the result.
    pub unmended: Vec<Problem>,
    /// What was brought into order.
    pub tidied: Tidied,
    /// Whether there was so little to gain or tidy that the drawing is as it was.
    pub unchanged: bool,
    /// What the compaction went by, beside the separation. In JSON its fields stand among these.
    #[serde(flatten)]
    pub settings: Settings,
    /// One sentence for each thing to know: an edge without a route, a result that failed its check so that a less
    /// compact one took its place, or a run that ended before the drawing came to rest.
    pub warnings: Vec<String>,
}

impl Report {
    /// Adds the counts of the sibling at `position`.
    pub(super) fn absorb(&mut self, position: usize, other: Self) {
        self.seconds += other.seconds;
        self.added_bends += other.added_bends;
        self.removed_bends += other.removed_bends;
        self.straightened += other.straightened;
        self.tidied.lines += other.tidied.lines;
        self.tidied.jogs += other.tidied.jogs;
        self.unchanged &= other.unchanged;
        self.flaws.extend(other.flaws.into_iter().map(|problem| problem.of_sibling(position)));
        self.mended.extend(other.mended.into_iter().map(|problem| problem.of_sibling(position)));
        self.unmended.extend(other.unmended.into_iter().map(|problem| problem.of_sibling(position)));
        self.warnings.extend(other.warnings);
    }
}

/// Where a compaction stands after a step.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Progress {
    /// The length of all edges now, as a share of the input's.
    pub length: f64,
}

/// Runs `work`, and tells how many seconds it took.
pub(super) fn timed<T>(work: impl FnOnce() -> T) -> (T, f64) {
    let start = (!cfg!(target_family = "wasm")).then(std::time::Instant::now);
    (work(), start.map_or(0.0, |start| start.elapsed().as_secs_f64()))
}

/// For each edge, the positions among its new points of the bends that it has gained; and how many all have lost.
pub(super) fn changed_bends(before: &Trace, after: &Trace) -> (Vec<Vec<usize>>, usize) {
    let drawing = after.drawing();
    let mut removed = 0;
    let each = drawing.edge_ids().map(|id| {
        let old = before.corners(id, &before.layout);
        let new = after.corners(id, &after.layout);
        removed += bends(&old).saturating_sub(bends(&new));
        if new.len() <= old.len() {
            return Vec::new();
        }
        let added = extra_bends(&turns(&old).collect::<Vec<_>>(), &turns(&new).collect::<Vec<_>>());
        let places = added.into_iter().map(|bend| after.precision.scale.point(new[bend + 1]));
        places.map(|place| nearest(drawing[id].points(), place)).collect()
    });
    (each.collect(), removed)
}

fn nearest(points: &[Point], place: Point) -> usize {
    let distances = points.iter().map(|point| point.distance(place)).enumerate();
    distances.min_by(|a, b| a.1.total_cmp(&b.1)).map_or(0, |(position, _)| position)
}
