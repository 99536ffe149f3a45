//! One pass over a drawing: fit, shrink, verify, and put back.

use super::appraisal::Appraisal;
use super::error::CompactError;
use crate::compact::{
    Breach, Clearances, Instance, Observer, Outcome, Survey, Tidied, TooManyGridPoints, improves, placed,
    shorten, shrink, verify,
};
use crate::drawing::Drawing;
use crate::fitting::{Fitting, UnknownPin};
use crate::layout::TooDense;
use crate::parallel;
use crate::policy::Policy;
use crate::trace::Trace;

/// What a pass did.
#[derive(Clone, Copy, Default)]
pub(super) struct Pass {
    /// Whether it mended, and did not compact.
    pub is_mending: bool,
    pub rounds: usize,
    pub tidied: Tidied,
    /// False if its own check already shows that its result is valid.
    pub may_have_flaws: bool,
    /// By how much its result may seem longer than it is, when it is traced at another precision.
    pub rounding: f64,
}

/// A new state for a drawing, which has yet to be reviewed.
pub(super) struct Proposal {
    pub drawing: Drawing,
    pub pass: Pass,
}

pub(super) struct Passed {
    /// `None` if the drawing stays as it is.
    pub drawing: Option<Drawing>,
    pub pass: Pass,
    pub warning: Option<String>,
}

pub(super) fn run(state: &Appraisal, policy: &Policy, observer: Observer) -> Result<Passed, CompactError> {
    let trace = &state.trace;
    let (fitting, clearances) = fit(state, policy)?;
    let instance = Instance { layout: &fitting.layout, clearances: &clearances, policy, wary: false };
    let shortened = policy
        .care
        .shortens_diagonals
        .then(|| with_short_diagonals(instance, trace, survey(state, &fitting, policy), observer));
    // Tracing alone has straightened the near misses.
    let straightened = (trace.snapped > 0).then_some(&fitting.layout);
    let put_back =
        |outcome: &Outcome| outcome.layout.as_ref().or(straightened).map(|layout| fitting.back(layout));
    let Verified { made: drawing, outcome, breach } = match shortened.flatten() {
        Some(outcome) => Verified { made: put_back(&outcome), outcome, breach: None },
        None => verified(instance, |instance| shrink(instance, observer), put_back)?,
    };
    let noise = trace.precision.noise() as f64 * trace.edges.len() as f64;
    let pass = Pass {
        is_mending: false,
        rounds: outcome.rounds,
        tidied: outcome.tidied,
        may_have_flaws: !clearances.touching.is_empty() || trace.snapped > 0 || !trace.precision.on_grid,
        rounding: trace.precision.scale.distance(noise),
    };
    Ok(Passed { drawing, pass, warning: breach.map(fell_back) })
}

/// A result that starts from shorter diagonals, if there are any and that gains enough.
fn with_short_diagonals(
    instance: Instance,
    trace: &Trace,
    survey: Survey,
    observer: Observer,
) -> Option<Outcome> {
    let layout = shorten(instance.layout, trace.diagonals(), survey, instance.policy)?;
    let clearances = Clearances::new(&layout, survey).ok()?;
    let policy = Policy { least_gain: None, ..instance.policy.clone() };
    let start = Instance { layout: &layout, clearances: &clearances, policy: &policy, ..instance };
    let outcome = verified(start, |start| shrink(start, observer), |_| ()).ok()?.outcome;
    let result = placed(outcome.layout?, instance);
    improves(instance, &result).then_some(Outcome { layout: Some(result), ..outcome })
}

pub(crate) fn fit<'a>(
    state: &'a Appraisal,
    policy: &'a Policy,
) -> Result<(Fitting<'a>, Clearances), CompactError> {
    let fitting =
        Fitting::new(&state.trace, policy).map_err(|UnknownPin(id)| CompactError::UnknownPin(id))?;
    let clearances = Clearances::new(&fitting.layout, survey(state, &fitting, policy))
        .map_err(|TooDense| CompactError::TooDense)?;
    Ok((fitting, clearances))
}

fn survey(state: &Appraisal, fitting: &Fitting, policy: &Policy) -> Survey {
    let may_touch = state.contacts().touches || fitting.has_more();
    Survey {
        separation: policy.separation,
        noise: state.trace.precision.noise(),
        touch: state.trace.precision.touch(),
        port_slack: policy.port_slack,
        may_cross: state.contacts().crossings > 0 || may_touch,
        new_ports: policy.care.new_ports,
        central_ports: policy.care.spreads_ports,
        may_touch,
    }
}

/// An outcome that has passed its check, and what was made of it.
struct Verified<T> {
    outcome: Outcome,
    made: T,
    /// Of the first outcome, if this one has taken its place.
    breach: Option<Breach>,
}

/// A result that fails its check is never given. In its place comes that of a search that checks every change, or at
/// worst none. Nearly all pass, so `make` does not wait for the check.
fn verified<T>(
    instance: Instance,
    search: impl Fn(Instance) -> Result<Outcome, TooManyGridPoints>,
    make: impl Fn(&Outcome) -> T,
) -> Result<Verified<T>, TooManyGridPoints> {
    /// From this size on, the check takes longer than it does to start a thread.
    const LONG_CHECK: usize = 6_000;
    let reshaped = instance.policy.options.reshape;
    let check = |layout: &_| verify(instance.layout, layout, instance.clearances, reshaped);
    let outcome = search(instance)?;
    let (made, verdict) = parallel::beside(
        instance.size() > LONG_CHECK,
        || make(&outcome),
        || outcome.layout.iter().try_for_each(check),
    );
    let Err(breach) = verdict else { return Ok(Verified { outcome, made, breach: None }) };
    let wary = search(Instance { wary: true, ..instance })?;
    let outcome = Outcome { layout: wary.layout.filter(|layout| check(layout).is_ok()), ..wary };
    Ok(Verified { made: make(&outcome), outcome, breach: Some(breach) })
}

pub(super) fn fell_back(cause: impl std::fmt::Display) -> String {
    format!(
        "the smallest result failed its check ({cause}), so this one is less compact; please report the file"
    )
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::charts::SHAPES;
    use crate::compact::step::{Columns, StepSpec, Stepper};
    use crate::layout::Axis;
    use crate::options::Options;
    use crate::policy::Inference;

    fn prepared<'a>(drawing: &'a Drawing, options: &Options) -> (Appraisal<'a>, Policy) {
        let state = Appraisal::afresh(drawing.into(), options);
        let policy = Policy::new(&Inference::new(&state.trace, options), options.clone(), false);
        (state, policy)
    }

    #[test]
    fn a_result_that_fails_its_check_gives_way_to_a_wary_one_or_to_none() {
        let drawing = SHAPES[0].1(30);
        let (state, policy) = prepared(&drawing, &Options::default());
        let (fitting, clearances) = fit(&state, &policy).unwrap();
        let instance =
            Instance { layout: &fitting.layout, clearances: &clearances, policy: &policy, wary: false };
        for spoils_both in [false, true] {
            let search = |instance: Instance| {
                let mut outcome = shrink(instance, &|_| std::ops::ControlFlow::Continue(()))?;
                if spoils_both || !instance.wary {
                    outcome.layout.as_mut().unwrap().boxes[0].x.hi += 1;
                }
                Ok(outcome)
            };
            let length = |outcome: &Outcome| outcome.layout.as_ref().map(|layout| layout.length());
            let Ok(Verified { made, breach, .. }) = verified(instance, search, length) else {
                panic!("the search failed")
            };
            assert_eq!(breach, Some(Breach::Size));
            let is_shorter = made.map(|length| length < fitting.layout.length());
            assert_eq!(is_shorter, (!spoils_both).then_some(true));
        }
    }

    /// The most comparisons and links for each box and corner, in a step with new jogs on either axis.
    fn load(drawing: &Drawing, options: &Options) -> usize {
        let (state, policy) = prepared(drawing, options);
        let (fitting, clearances) = fit(&state, &policy).unwrap();
        let size =
            fitting.layout.boxes.len() + fitting.layout.frames.len() + fitting.layout.routes.points().len();
        let each = Axis::BOTH.map(|axis| {
            let mut stepper = Stepper::new(&clearances, &policy);
            let spec = StepSpec { columns: Columns::Sample { inner: 3 }, ..StepSpec::PAPER };
            fitting.layout.clone().along(axis, |layout| stepper.build(layout, &spec).links.len())
                + stepper.comparisons()
        });
        (each[0].max(each[1]) + clearances.touching.len()).div_ceil(size)
    }

    #[test]
    fn a_step_has_a_bounded_number_of_constraints_for_each_item() {
        let plain = Options { keep: Some(crate::Keep::NONE), ..Options::default() };
        let reshaping = Options { reshape: true, ..Options::default() };
        let wide = Options { separation: Some(1e6), ..Options::default() };
        for (name, make) in SHAPES {
            let roomy = make(1000);
            let small = crate::compact(&roomy, &Options::default()).unwrap().drawing;
            for (drawing, options) in
                [(&roomy, &plain), (&small, &plain), (&small, &reshaping), (&roomy, &wide)]
            {
                let load = load(drawing, options);
                assert!((1..=30).contains(&load), "{name}: {load} with {options:?}");
            }
        }
    }
}
