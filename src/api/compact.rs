use super::error::CompactError;
use super::report::{Compaction, Progress, Report, timed};
use crate::compact::{Clearances, Instance, TooManyGridPoints, shrink, verify};
use crate::drawing::Drawing;
use crate::layout::{TooDense, bends};
use crate::limits::MAX_COORDINATE;
use crate::options::{Method, Options};
use crate::trace::{Gauge, Trace};
use crate::validate;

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
    let (trace, instance) = prepare(drawing, options)?;
    let (outcome, seconds) = timed(|| shrink(&instance, options, &|length| progress(Progress { length })));
    let outcome = outcome.map_err(|TooManyGridPoints| CompactError::TooManyGridPoints)?;
    let drawing = trace.back(&outcome.layout);

    // The result is checked as a reader of its file will see it.
    let seen = Trace::new(&drawing, trace.gauge);
    if let Some((edge, fault)) = seen.faults.first() {
        return Err(CompactError::Unsound(format!("{edge:?} has the fault {fault:?}")));
    }
    verify(&trace.layout, &seen.layout, &instance.clearances).map_err(CompactError::Unsound)?;
    let counts =
        || trace.layout.routes.iter().map(|(wire, route)| [route, seen.layout.routes.get(wire)].map(bends));
    let report = Report {
        seconds,
        rounds: outcome.rounds,
        separation: trace.gauge.scale.distance(instance.clearances.separation as f64),
        added_bends: counts().map(|[before, after]| after.saturating_sub(before)).sum(),
        removed_bends: counts().map(|[before, after]| before.saturating_sub(after)).sum(),
        before: trace.metrics,
        after: seen.metrics,
    };
    Ok(Compaction { drawing, report })
}

pub(super) fn prepare<'a>(
    drawing: &'a Drawing,
    options: &Options,
) -> Result<(Trace<'a>, Instance), CompactError> {
    check_range("separation", options.separation, f64::MIN_POSITIVE)?;
    check_range("aspect", options.aspect, f64::MIN_POSITIVE)?;
    check_range("bend price", options.bend_price, 0.0)?;
    if (options.aspect.is_some() && options.method != Method::Ff)
        || (options.bend_price.is_some() && options.method == Method::Paper)
    {
        return Err(CompactError::BadOption("an aspect and a bend price need the method ff".into()));
    }

    let trace = Trace::new(drawing, Gauge::choose(drawing, options.rules, options.separation));
    let validation = validate::check(&trace, options.rules);
    if !validation.valid {
        return Err(CompactError::Invalid(validation.problems));
    }
    let gauge = trace.gauge;
    if options.method == Method::Paper && !gauge.on_grid {
        return Err(CompactError::NeedsGrid);
    }
    let separation = trace.separation(options.separation);
    let clearances = Clearances::new(
        &trace.layout,
        separation,
        gauge.noise(),
        trace.port_slack(),
        validation.crossings > 0,
    );
    let clearances = clearances.map_err(|TooDense| CompactError::TooDense)?;
    let instance = Instance { layout: trace.layout.clone(), clearances, on_grid: gauge.on_grid };
    Ok((trace, instance))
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
