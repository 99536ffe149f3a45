use std::ops::ControlFlow;
use std::sync::atomic::AtomicBool;
use std::sync::atomic::Ordering::Relaxed;

use super::error::CompactError;
use super::passes;
use super::report::{Compaction, Progress};
use crate::drawing::Drawing;
use crate::limits::MAX_COORDINATE;
use crate::options::{Axes, Method, Options};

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
    compact_observed(drawing, options, false, progress)
}

/// With `must_settle`, a second run leaves the result alone even if it is no diagram.
pub(super) fn compact_observed(
    drawing: &Drawing,
    options: &Options,
    must_settle: bool,
    progress: impl Fn(Progress) -> ControlFlow<()> + Sync,
) -> Result<Compaction, CompactError> {
    check_options(options)?;
    let stopped = AtomicBool::new(false);
    let observer = |length| {
        if stopped.load(Relaxed) || progress(Progress { length }).is_break() {
            stopped.store(true, Relaxed);
            return ControlFlow::Break(());
        }
        ControlFlow::Continue(())
    };
    let compaction = with_siblings(drawing, options, |drawing, options| {
        passes::compact(drawing, options, must_settle, &observer)
    });
    if stopped.into_inner() { Err(CompactError::Stopped) } else { compaction }
}

/// Each drawing of a file is compacted by itself, with the pins that are its own. The sizes reported are the largest's.
fn with_siblings(
    drawing: &Drawing,
    options: &Options,
    compact: impl Fn(&Drawing, &Options) -> Result<Compaction, CompactError>,
) -> Result<Compaction, CompactError> {
    let with_pins = |is_own: &dyn Fn(&str) -> bool| Options {
        pins: options.pins.iter().filter(|id| is_own(id)).cloned().collect(),
        ..options.clone()
    };
    let is_elsewhere = |id: &str| drawing.siblings.iter().any(|sibling| sibling.find_node(id).is_some());
    let mut all = compact(drawing, &with_pins(&|id| drawing.find_node(id).is_some() || !is_elsewhere(id)))?;
    for sibling in &mut all.drawing.siblings {
        let Compaction { drawing, report } =
            compact(sibling, &with_pins(&|id| sibling.find_node(id).is_some()))?;
        *sibling = drawing;
        all.report.absorb(report);
    }
    Ok(all)
}

fn check_options(options: &Options) -> Result<(), CompactError> {
    check_range("separation", options.separation, f64::MIN_POSITIVE)?;
    check_range("aspect", options.aspect, f64::MIN_POSITIVE)?;
    check_range("bend price", options.bend_price, 0.0)?;
    if (options.aspect.is_some() && options.method != Method::Ff)
        || (options.bend_price.is_some() && options.method == Method::Paper)
    {
        return Err(CompactError::BadOption("an aspect and a bend price need the method ff".into()));
    }
    if options.reshape && (options.method != Method::Ff || options.axes != Axes::Both) {
        return Err(CompactError::BadOption("reshaping needs the method ff, and both axes".into()));
    }
    Ok(())
}

fn check_range(name: &str, value: Option<f64>, least: f64) -> Result<(), CompactError> {
    match value.filter(|value| !(least..=MAX_COORDINATE).contains(value)) {
        Some(value) => {
            let lower = if least > 0.0 { "above 0" } else { "at least 0" };
            Err(CompactError::BadOption(format!(
                "the {name} must be {lower} and at most {MAX_COORDINATE:e}, not {value}"
            )))
        }
        None => Ok(()),
    }
}
