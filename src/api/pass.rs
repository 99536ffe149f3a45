//! One pass over a drawing: trace, validate, fit, shrink, verify, and put back.

use super::error::CompactError;
use crate::compact::{Breach, Clearances, Instance, Observer, Outcome, Survey, Tidied, shrink, verify};
use crate::drawing::Drawing;
use crate::fitting::{Fitting, UnknownPin};
use crate::layout::TooDense;
use crate::options::{Kind, Method, Options, Rules};
use crate::policy::Policy;
use crate::trace::{Precision, Trace};
use crate::validate::{self, ContactCounts, Validation};

/// The share by which two equal lengths may differ.
const ROUNDING: f64 = 1e-7;

/// A drawing that may be compacted, and how.
pub(super) struct Pass<'a> {
    pub trace: Trace<'a>,
    pub validation: Validation,
    pub policy: Policy,
    counts: ContactCounts,
}

/// What a pass has made.
#[derive(Default)]
pub(super) struct Made {
    /// `None` if the drawing stays as it is.
    pub drawing: Option<Drawing>,
    pub rounds: usize,
    pub tidied: Tidied,
    /// Whether the result is sure to have no flaws.
    pub is_plain: bool,
    pub warning: Option<String>,
}

pub(super) fn precision(drawing: &Drawing, options: &Options) -> Precision {
    match options.kind {
        Some(Kind::Graph | Kind::Diagram) if options.rules != Rules::Grid => Precision::boxes(drawing),
        _ => Precision::choose(drawing, options.rules, options.separation),
    }
}

impl<'a> Pass<'a> {
    pub fn new(
        drawing: &'a Drawing,
        precision: Precision,
        options: &Options,
        must_settle: bool,
    ) -> Result<Self, CompactError> {
        let trace = Trace::new(drawing, precision);
        let (validation, counts) = validate::check(&trace);
        let only_flaws = validation.problems.iter().all(|problem| problem.kind.is_flaw());
        if !(validation.valid || (only_flaws && options.tolerant && options.rules != Rules::Grid)) {
            let verdict = validate::verdict(&trace).filter(|_| only_flaws);
            return Err(CompactError::Invalid(verdict.into_iter().chain(validation.problems).collect()));
        }
        if (options.method == Method::Paper || options.kind == Some(Kind::Grid)) && !precision.on_grid {
            return Err(CompactError::NeedsGrid);
        }
        let policy = Policy::new(&trace, options, must_settle);
        Ok(Self { trace, validation, policy, counts })
    }

    pub fn fit(&self) -> Result<(Fitting<'_>, Clearances), CompactError> {
        let fitting =
            Fitting::new(&self.trace, &self.policy).map_err(|UnknownPin(id)| CompactError::UnknownPin(id))?;
        let may_touch = self.counts.touches || fitting.has_more();
        let survey = Survey {
            separation: self.policy.separation,
            noise: self.trace.precision.noise(),
            touch: self.trace.precision.touch(),
            port_slack: self.policy.port_slack,
            may_cross: self.counts.crossings > 0 || may_touch,
            new_ports: self.policy.care.new_ports,
            central_ports: self.policy.care.spreads_ports,
            may_touch,
        };
        let clearances =
            Clearances::new(&fitting.layout, survey).map_err(|TooDense| CompactError::TooDense)?;
        Ok((fitting, clearances))
    }

    /// A result that fails a check is never given. In its place comes the best that passed, at worst the input.
    pub fn run(&self, observer: Observer) -> Result<Made, CompactError> {
        let (fitting, clearances) = self.fit()?;
        let instance =
            Instance { layout: &fitting.layout, clearances: &clearances, policy: &self.policy, wary: false };
        let (mut outcome, mut warning) = (shrink(instance, observer)?, None);
        if let Err(breach) = check(instance, &outcome) {
            outcome = shrink(Instance { wary: true, ..instance }, observer)?;
            outcome.layout = check(instance, &outcome).ok().and(outcome.layout);
            warning = Some(fell_back(breach));
        }
        let Outcome { layout, rounds, tidied } = outcome;
        // Tracing alone has straightened the near misses.
        let layout = layout.as_ref().or((self.trace.snapped > 0).then_some(&fitting.layout));
        let Some(drawing) = layout.map(|layout| fitting.back(layout)) else {
            return Ok(Made { rounds, warning, is_plain: self.validation.valid, ..Made::default() });
        };
        let may_have_flaws =
            !clearances.touching.is_empty() || self.trace.snapped > 0 || !self.trace.precision.on_grid;
        let is_plain = self.validation.valid;
        if may_have_flaws || !is_plain {
            let seen = Trace::new(&drawing, self.trace.precision);
            let flaw = is_plain.then(|| validate::check(&seen).0.problems.into_iter().next()).flatten();
            // Among flaws a result may read otherwise than it was made, and so be longer. That is no gain.
            if flaw.is_some() || seen.metrics().length > self.validation.metrics.length * (1.0 + ROUNDING) {
                return Ok(Made {
                    rounds,
                    warning: flaw.map(fell_back).or(warning),
                    is_plain,
                    ..Made::default()
                });
            }
        }
        Ok(Made { drawing: Some(drawing), rounds, tidied, is_plain, warning })
    }
}

fn check(instance: Instance, outcome: &Outcome) -> Result<(), Breach> {
    let reshaped = instance.policy.options.reshape;
    outcome
        .layout
        .iter()
        .try_for_each(|layout| verify(instance.layout, layout, instance.clearances, reshaped))
}

fn fell_back(cause: impl std::fmt::Display) -> String {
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

    /// The most comparisons and links for each box and corner, in a step with new jogs on either axis.
    fn load(drawing: &Drawing, options: &Options) -> usize {
        let pass = Pass::new(drawing, precision(drawing, options), options, false).unwrap();
        let (fitting, clearances) = pass.fit().unwrap();
        let size =
            fitting.layout.boxes.len() + fitting.layout.frames.len() + fitting.layout.routes.points().len();
        let each = Axis::BOTH.map(|axis| {
            let mut stepper = Stepper::new(&clearances, &pass.policy);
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
