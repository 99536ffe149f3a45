//! The rules that a drawing is held to, one file for each kind.

mod damage;
mod findings;
mod grid;
mod overlap;
mod placement;
mod problem;
mod routes;

pub(crate) use damage::damage;
pub(crate) use findings::Findings;
pub(crate) use overlap::ContactCounts;
pub use problem::{Problem, ProblemKind};
pub(crate) use routes::verdict;
use serde::Serialize;

use crate::options::Require;
use crate::trace::{Metrics, Trace};

/// What [`validate`](crate::validate()) found.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Validation {
    /// Whether `problems` is empty.
    pub valid: bool,
    /// In the order of the file.
    pub problems: Vec<Problem>,
    /// Covered labels, broken words and cramped spots. They leave a drawing valid.
    pub blemishes: Vec<Problem>,
    /// All zero for a graph without coordinates.
    pub metrics: Metrics,
    /// The cell of the grid that the drawing is on, if its nodes count as points.
    pub grid: Option<f64>,
    /// Of edges with each other and with the borders of clusters.
    pub crossings: usize,
    /// The segments that are off their axis by a near miss only, and count as straight.
    pub snapped: usize,
}

/// `measure` is asked for the metrics only if the graph has coordinates.
pub(crate) fn check(trace: &Trace, measure: impl FnOnce() -> Metrics) -> (Validation, ContactCounts) {
    check_requiring(trace, Require::default(), measure)
}

pub(crate) fn check_requiring(
    trace: &Trace,
    require: Require,
    measure: impl FnOnce() -> Metrics,
) -> (Validation, ContactCounts) {
    let strict = trace.precision.strict;
    let mut findings = Findings::new(trace.drawing());
    let (mut metrics, mut grid, mut counts, mut snapped) = Default::default();
    if placement::check(trace.drawing(), &mut findings) {
        if strict || require.degree {
            grid::check_degrees(trace.drawing(), &mut findings);
        }
        // Taken for points, boxes with ports would show diagonals and overlaps that they do not have.
        if !strict || grid::check_points(trace, &mut findings) {
            if strict || require.grid {
                grid::check_alignment(trace.drawing(), trace.precision, &mut findings);
            }
            if strict {
                grid::check_ends(trace.drawing(), &mut findings);
            }
            routes::check(trace, &mut findings);
            counts = overlap::check(trace, strict || require.planar, &mut findings);
        }
        grid = trace.precision.on_grid.then(|| trace.precision.scale.distance(1.0));
        metrics = measure();
        snapped = trace.snapped;
    }
    let (problems, ContactCounts { crossings, .. }) = (findings.finish(), counts);
    (
        Validation {
            valid: problems.is_empty(),
            problems,
            blemishes: Vec::new(),
            metrics,
            grid,
            crossings,
            snapped,
        },
        counts,
    )
}
