//! Checks a drawing, and turns it into a layout that the compactor can trust.

mod findings;
mod grid;
mod overlap;
mod placement;
mod problem;
mod reading;
mod route;
mod valid;

use findings::Findings;
pub use problem::{Problem, ProblemKind};
pub(crate) use reading::Reading;
use serde::Serialize;
pub(crate) use valid::{Valid, retrace};

use crate::drawing::Drawing;
use crate::layout::Metrics;
use crate::render;

/// What a drawing is held to.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Rules {
    /// Routes are orthogonal, nodes do not overlap, and no edge runs through a node or along another edge.
    #[default]
    Orthogonal,
    /// Also the paper's: nodes are points with whole coordinates and at most four edges, and no edges cross.
    Grid,
}

/// What [`validate`] found.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Validation {
    /// Whether `problems` is empty.
    pub valid: bool,
    /// In the order of the file.
    pub problems: Vec<Problem>,
    /// All zero for a graph without coordinates.
    pub metrics: Metrics,
    /// The cell of the grid that the drawing is on, if its nodes count as points.
    pub grid: Option<f64>,
    /// Of edges with each other and with the borders of clusters.
    pub crossings: usize,
    /// The segments that are off their axis by rounding only, and count as straight.
    pub snapped: usize,
}

impl Validation {
    /// A picture of `drawing`, which this must be the validation of, with each problem marked in its place.
    pub fn to_svg(&self, drawing: &Drawing) -> String {
        render::problems(drawing, &self.problems)
    }
}

/// Finds every problem of a drawing, and measures it.
///
/// ```
/// use orthopress::{ProblemKind, Rules};
///
/// let (drawing, _) = orthopress::read(b"graph [
///     node [ id 1 graphics [ x 0 y 0 w 20 h 20 ] ]
///     node [ id 2 graphics [ x 90 y 50 w 20 h 20 ] ]
///     edge [ source 1 target 2 ] ]")?;
/// let problems = orthopress::validate(&drawing, Rules::Orthogonal).problems;
/// assert_eq!(problems[0].kind, ProblemKind::NotOrthogonal);
/// assert_eq!(problems[0].message, "edge 1 → 2 is not orthogonal: (0, 0) to (90, 50)");
/// # Ok::<(), orthopress::ReadError>(())
/// ```
pub fn validate(drawing: &Drawing, rules: Rules) -> Validation {
    inspect(drawing, rules, None).1
}

/// [`validate`] for the compactor. A `separation` may turn a coarse grid into boxes.
pub(crate) fn inspect(drawing: &Drawing, rules: Rules, separation: Option<f64>) -> (Valid, Validation) {
    let mut findings = Findings::new(drawing);
    let boxes = Reading::boxes(drawing);
    let mut valid = Valid::outline(drawing, boxes);
    let mut validation = Validation {
        valid: false,
        problems: Vec::new(),
        metrics: Metrics::default(),
        grid: None,
        crossings: 0,
        snapped: 0,
    };
    if placement::check(drawing, &valid.nodes, &mut findings) {
        valid.reading = if rules == Rules::Grid {
            grid::check_degrees(drawing, &mut findings);
            boxes.unit_grid(grid::check_alignment(drawing, boxes.unit_grid(false), &mut findings))
        } else {
            boxes.recognise(drawing, separation).unwrap_or(boxes)
        };
        (validation.metrics, validation.snapped) = valid.trace(drawing, &mut findings);
        validation.crossings = overlap::check(&valid, rules == Rules::Grid, &mut findings);
        validation.grid = valid.reading.on_grid.then(|| valid.reading.scale.distance(1.0));
    }
    validation.problems = findings.finish();
    validation.valid = validation.problems.is_empty();
    (valid, validation)
}
