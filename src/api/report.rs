use serde::Serialize;

use crate::compact::Tidied;
use crate::drawing::Drawing;
use crate::policy::Settings;
use crate::trace::Metrics;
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
    /// Of the compaction alone, without validation. 0 on WebAssembly, which has no clock.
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
    /// What was brought into order.
    pub tidied: Tidied,
    /// Whether there was so little to gain or tidy that the drawing is as it was.
    pub unchanged: bool,
    /// What the compaction went by, beside the separation. In JSON its fields stand among these.
    #[serde(flatten)]
    pub settings: Settings,
    /// One sentence for each thing to know: an edge without a route, or a result that failed its check, so that a less
    /// compact one took its place.
    pub warnings: Vec<String>,
}

impl Report {
    /// Adds the counts of another drawing of the same file.
    pub(super) fn absorb(&mut self, other: Self) {
        self.seconds += other.seconds;
        self.added_bends += other.added_bends;
        self.removed_bends += other.removed_bends;
        self.straightened += other.straightened;
        self.tidied.lines += other.tidied.lines;
        self.tidied.jogs += other.tidied.jogs;
        self.unchanged &= other.unchanged;
        self.flaws.extend(other.flaws);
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
