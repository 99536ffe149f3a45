//! The stop that mends: what it proposes, when that is taken, and what the report says of it.

use rustc_hash::FxHashSet;

use super::appraisal::Appraisal;
use super::pass::{Pass, Proposal};
use crate::mend::{mend, severity, survey};
use crate::options::Options;
use crate::policy::{Inference, Policy};
use crate::validate::{Problem, ProblemKind};

/// The terms by which the states of one drawing are held to have faults. They are those of one state, so that a change
/// in what is inferred cannot pass for a change in the faults.
pub(super) struct Terms<'a> {
    pub inference: &'a Inference,
    pub options: &'a Options,
}

impl Terms<'_> {
    fn policy(&self, state: &Appraisal) -> Option<Policy> {
        let separation = self.inference.precision.scale.distance(self.inference.separation as f64);
        let options = Options { separation: Some(separation), ..self.options.clone() };
        let is_placed = || state.problems().iter().all(|problem| problem.kind != ProblemKind::NoCoordinates);
        (options.mends() && is_placed()).then(|| {
            let mut inference = Inference::new(&state.trace, &options);
            inference.slants = self.inference.slants;
            Policy::new(&inference, options, true)
        })
    }

    fn faults(&self, state: &Appraisal) -> Vec<Problem> {
        self.policy(state).map_or(Vec::new(), |policy| survey(&state.trace, &policy))
    }

    pub fn propose(&self, state: &Appraisal) -> Option<Proposal> {
        let drawing = mend(&state.trace, &self.policy(state)?)?;
        Some(Proposal { drawing, pass: Pass { is_mending: true, ..Pass::default() } })
    }

    pub fn is_better(&self, next: &Appraisal, now: &Appraisal) -> bool {
        severity(&self.faults(next)) < severity(&self.faults(now))
    }

    /// The faults of `input` that `result` no longer has, and those that it has.
    pub fn outcome(&self, input: &Appraisal, result: &Appraisal) -> [Vec<Problem>; 2] {
        let (mut mended, left) = (self.faults(input), self.faults(result));
        let subject = |problem: &Problem| (problem.kind as usize, problem.handles.first().copied());
        let remaining: FxHashSet<_> = left.iter().map(subject).collect();
        mended.retain(|problem| !remaining.contains(&subject(problem)));
        [mended, left]
    }
}
