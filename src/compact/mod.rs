//! From a valid drawing to a smaller one.

mod alternate;
mod apply;
mod clearance;
mod error;
mod job;
mod options;
mod report;
mod search;
mod separation;
#[cfg(feature = "bench")]
pub mod stages;
mod step;
mod tradeoff;
mod verify;
mod walk;

use clearance::Clearances;
pub use error::CompactError;
use job::Job;
pub use options::{Axes, Effort, Method, Options, Ports};
pub use report::{Compaction, Progress, Report};
pub use tradeoff::{Tradeoff, TradeoffPoint, tradeoff};
use walk::Walk;

use crate::Drawing;

/// Makes a drawing smaller.
///
/// The result is never longer than the input. It has the same edges on the same sides of each node and the
/// same crossings, and it is checked for all of that before it is returned. The same drawing and options
/// always give the same result.
///
/// ```
/// use orthopress::{Drawing, Edge, Node, Options, Point, Size};
///
/// let mut drawing = Drawing::new();
/// let size = Size::new(20.0, 20.0);
/// let a = drawing.add_node(Node::new("a", Point::new(0.0, 0.0), size))?;
/// let b = drawing.add_node(Node::new("b", Point::new(500.0, 0.0), size))?;
/// drawing.add_edge(Edge::new(a, b))?;
///
/// let mut options = Options::default();
/// options.separation = Some(30.0);
/// assert_eq!(orthopress::compact(&drawing, &options)?.report.after.length, 30.0);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// If the drawing is not valid, or the options do not fit it.
pub fn compact(drawing: &Drawing, options: &Options) -> Result<Compaction, CompactError> {
    compact_with_progress(drawing, options, |_| {})
}

/// [`compact`], calling `progress` after each step, perhaps from several threads.
///
/// # Errors
/// As [`compact`].
pub fn compact_with_progress(
    drawing: &Drawing,
    options: &Options,
    progress: impl Fn(Progress) + Sync,
) -> Result<Compaction, CompactError> {
    let job = Job::new(drawing, options)?;
    let (walk, seconds) = report::timed(|| match options.method {
        Method::Ff => Ok(search::search(&job, options, &progress)),
        Method::Paper => alternate::paper(Walk::new(&job, options, &progress), &job, options),
        Method::Trad => Ok(alternate::traditional(Walk::new(&job, options, &progress))),
    });
    let walk = walk?;
    let rounds = walk.rounds();
    job.finish(walk.layout, rounds, seconds)
}
