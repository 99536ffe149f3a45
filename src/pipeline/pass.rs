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
    let (outcome, breach) = match shortened.flatten() {
        Some(outcome) => (outcome, None),
        None => verified(instance, |instance| shrink(instance, observer))?,
    };
    // Tracing alone has straightened the near misses.
    let layout = outcome.layout.as_ref().or((trace.snapped > 0).then_some(&fitting.layout));
    let noise = trace.precision.noise() as f64 * trace.edges.len() as f64;
    let pass = Pass {
        is_mending: false,
        rounds: outcome.rounds,
        tidied: outcome.tidied,
        may_have_flaws: !clearances.touching.is_empty() || trace.snapped > 0 || !trace.precision.on_grid,
        rounding: trace.precision.scale.distance(noise),
    };
    Ok(Passed { drawing: layout.map(|layout| fitting.back(layout)), pass, warning: breach.map(fell_back) })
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
    let (outcome, _) = verified(start, |start| shrink(start, observer)).ok()?;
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

/// A result that fails its check is never given. In its place comes that of a search that checks every change, or at
/// worst none.
fn verified(
    instance: Instance,
    search: impl Fn(Instance) -> Result<Outcome, TooManyGridPoints>,
) -> Result<(Outcome, Option<Breach>), TooManyGridPoints> {
    let reshaped = instance.policy.options.reshape;
    let check = |layout: &_| verify(instance.layout, layout, instance.clearances, reshaped);
    let outcome = search(instance)?;
    let Err(breach) = outcome.layout.iter().try_for_each(check) else { return Ok((outcome, None)) };
    let wary = search(Instance { wary: true, ..instance })?;
    Ok((Outcome { layout: wary.layout.filter(|layout| check(layout).is_ok()), ..wary }, Some(breach)))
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
            let Ok((outcome, breach)) = verified(instance, search) else { panic!("the search failed") };
            assert_eq!(breach, Some(Breach::Size));
            let is_shorter = outcome.layout.map(|layout| layout.length() < fitting.layout.length());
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
