use std::ops::ControlFlow;
use std::sync::atomic::AtomicBool;
use std::sync::atomic::Ordering::Relaxed;

use super::error::CompactError;
use super::report::{Compaction, Progress, Report, timed};
use crate::compact::{Clearances, Instance, Spacing, reshape, shrink, verify};
use crate::drawing::Drawing;
use crate::layout::TooDense;
use crate::limits::MAX_COORDINATE;
use crate::options::{Axes, Method, Options, Rules};
use crate::trace::{Fitting, Gauge, Trace, UnknownPin};
use crate::validate::{self, Validation};

/// Makes a drawing smaller.
///
/// The result is never longer than the input. What held in the input holds in it: what touched still touches, and
/// nothing else does. Without [`Options::reshape`] it has the same edges on the same sides of each node, and the
/// same crossings. It is checked for all of that before it is returned.
/// The same drawing and options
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
    let Prepared { fitting, instance, validation } = prepare(drawing, options)?;
    let stopped = AtomicBool::new(false);
    let observer = |length| {
        if stopped.load(Relaxed) || progress(Progress { length }).is_break() {
            stopped.store(true, Relaxed);
            return ControlFlow::Break(());
        }
        ControlFlow::Continue(())
    };
    let (outcome, seconds) = timed(|| {
        if !options.reshape {
            return Ok(shrink(&instance, options, &observer)?);
        }
        // Starting from the result without the flag is what makes sure that this one is no worse.
        let plain = Options { reshape: false, ..options.clone() };
        let start = shrink(&prepare(drawing, &plain)?.instance, &plain, &observer)?;
        Ok::<_, CompactError>(reshape(&instance, start, options, &observer))
    });
    let outcome = if stopped.into_inner() { Err(CompactError::Stopped) } else { outcome }?;
    verify(&instance.layout, &outcome.layout, &instance.clearances, options.reshape)
        .map_err(CompactError::Unsound)?;
    let (trace, drawing) = (&fitting.trace, fitting.back(&outcome.layout));

    // The result is measured as a reader of its file will see it.
    let seen = Trace::new(&drawing, trace.gauge);
    let is_plain = validation.valid && instance.clearances.tangled.is_empty() && seen.faults.is_empty();
    let flaws = if is_plain { Vec::new() } else { validate::check(&seen).0.problems };
    if let Some(flaw) = flaws.first().filter(|_| validation.valid) {
        return Err(CompactError::Unsound(flaw.to_string()));
    }
    let counts = || drawing.edge_ids().map(|edge| [trace.bends(edge), seen.bends(edge)]);
    let report = Report {
        seconds,
        rounds: outcome.rounds,
        separation: trace.gauge.scale.distance(instance.clearances.separation as f64),
        added_bends: drawing.edges.iter().map(|edge| edge.added_bends.len()).sum(),
        removed_bends: counts().map(|[before, after]| before.saturating_sub(after)).sum(),
        before: validation.metrics,
        after: seen.metrics(),
        straightened: validation.snapped,
        flaws,
    };
    Ok(Compaction { drawing, report })
}

pub(super) struct Prepared<'a> {
    fitting: Fitting<'a>,
    pub instance: Instance,
    validation: Validation,
}

pub(super) fn prepare<'a>(drawing: &'a Drawing, options: &Options) -> Result<Prepared<'a>, CompactError> {
    check_options(options)?;
    let gauge = Gauge::choose(drawing, options.rules, options.separation);
    let trace = Trace::new(drawing, gauge);
    let (validation, census) = validate::check(&trace);
    let tolerates = options.tolerant && options.rules != Rules::Grid;
    if !validation.problems.iter().all(|problem| tolerates && problem.kind.is_flaw()) {
        let verdict = validate::verdict(&trace)
            .filter(|_| validation.problems.iter().all(|problem| problem.kind.is_flaw()));
        return Err(CompactError::Invalid(verdict.into_iter().chain(validation.problems).collect()));
    }
    if options.method == Method::Paper && !gauge.on_grid {
        return Err(CompactError::NeedsGrid);
    }
    let (separation, port_slack) = (trace.separation(options.separation), trace.port_slack());
    let fitting =
        Fitting::new(trace, separation, options).map_err(|UnknownPin(id)| CompactError::UnknownPin(id))?;
    let spacing = Spacing {
        separation,
        noise: gauge.noise(),
        touch: gauge.touch(),
        port_slack,
        may_cross: census.crossings > 0 || census.touches || fitting.has_more(),
        new_ports: options.reshape && !gauge.on_grid,
        may_touch: census.touches || fitting.has_more(),
    };
    let clearances = Clearances::new(&fitting.layout, spacing).map_err(|TooDense| CompactError::TooDense)?;
    let instance = Instance {
        layout: fitting.layout.clone(),
        clearances,
        on_grid: gauge.on_grid,
        loose: drawing.on_screen,
    };
    Ok(Prepared { fitting, instance, validation })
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
