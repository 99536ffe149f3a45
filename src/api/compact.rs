use std::ops::ControlFlow;
use std::sync::atomic::AtomicBool;
use std::sync::atomic::Ordering::Relaxed;

use crate::drawing::Drawing;
use crate::options::Options;
use crate::pipeline::{self, CompactError, Compaction, Job, Progress};

/// Makes a drawing smaller.
///
/// The result is never longer than the input. What held in the input holds in it: what touched still touches, and
/// nothing else does. Without [`Options::reshape`] it has the same edges on the same sides of each node, and the
/// same crossings. It is checked for all of that before it is returned.
///
/// The same geometry and options always give the same result. A [diagram](crate::Kind::Diagram) also keeps its
/// composition, is tidied, and comes back as it was if there is almost nothing to gain; so compacting the result changes
/// nothing.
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
    compact_until(drawing, options, |now| {
        progress(now);
        ControlFlow::Continue(())
    })
}

/// [`compact_with_progress`], where `progress` can end the work by returning a break.
///
/// # Errors
/// As [`compact`], or [`CompactError::Stopped`].
pub fn compact_until(
    drawing: &Drawing,
    options: &Options,
    progress: impl Fn(Progress) -> ControlFlow<()> + Sync,
) -> Result<Compaction, CompactError> {
    let stopped = AtomicBool::new(false);
    let observer = |length| {
        if stopped.load(Relaxed) || progress(Progress { length }).is_break() {
            stopped.store(true, Relaxed);
            return ControlFlow::Break(());
        }
        ControlFlow::Continue(())
    };
    let compaction = pipeline::run(drawing, &Job::new(options, &observer)?);
    if stopped.into_inner() { Err(CompactError::Stopped) } else { compaction }
}
