//! One drawing of a file on its way through the stops.

use std::collections::VecDeque;
use std::rc::Rc;

use super::appraisal::Appraisal;
use super::budget::Budget;
use super::error::CompactError;
use super::job::Job;
use super::mending::Terms;
use super::pass::{self, Pass, Proposal, fell_back};
use super::report::{Report, changed_bends, timed};
use crate::compact::Tidied;
use crate::drawing::{Drawing, Held};
use crate::options::Options;
use crate::policy::{self, Inference, Policy, Settings};
use crate::tolerance::relative::TOTAL;
use crate::validate;

/// What can change a drawing, in order. A stop has its turn only when those before it have nothing to change, which
/// makes sure that a result with reshaping is no worse than one without.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Stop {
    Mend,
    Compact,
    Reshape,
}

pub(super) struct Plane<'a> {
    job: Job<'a>,
    /// The job's, with the pins that are this plane's own.
    options: Options,
    input: Rc<Appraisal<'a>>,
    now: Rc<Appraisal<'a>>,
    /// Of the input, and of the drawing as it is now.
    first_inference: Inference,
    inference: Inference,
    /// The stops that may have something to change. The first is the current one.
    agenda: VecDeque<Stop>,
    budget: Budget,
    seconds: f64,
    tidied: Tidied,
    warnings: Vec<String>,
}

impl<'a> Plane<'a> {
    pub fn open(drawing: &'a Drawing, options: Options, job: &Job<'a>) -> Result<Self, CompactError> {
        let input = Rc::new(Appraisal::afresh(drawing.into(), &options));
        if !options.mends() {
            input.admit(&options)?;
        }
        let inference = Inference::new(&input.trace, &options);
        Ok(Self {
            job: *job,
            agenda: agenda(&options),
            options,
            budget: Budget::new(input.metrics.bends),
            now: input.clone(),
            input,
            first_inference: inference.clone(),
            inference,
            seconds: 0.0,
            tidied: Tidied::default(),
            warnings: Vec::new(),
        })
    }

    /// Whether a second run must leave the result alone.
    pub fn must_settle(&self) -> bool {
        policy::least_gain(self.inference.kind, &self.options, self.job.must_settle).is_some()
    }

    fn is_unchanged(&self) -> bool {
        Rc::ptr_eq(&self.input, &self.now)
    }

    pub fn warn(&mut self, warning: String) {
        if !self.warnings.contains(&warning) {
            self.warnings.push(warning);
        }
    }

    /// The change of the first stop that has one. Once there is a result to give, an error only ends the run, unless it
    /// refuses what mending has left.
    pub fn propose(&mut self) -> Result<Option<Proposal>, CompactError> {
        while let Some(&stop) = self.agenda.front() {
            let (proposal, seconds) = timed(|| self.visit(stop));
            self.seconds += seconds;
            match proposal {
                Ok(Some(proposal)) => return Ok(Some(proposal)),
                Ok(None) => self.give_up(),
                Err(CompactError::Invalid(_) | CompactError::TooDense) if self.takes_anything() => {
                    self.give_up()
                }
                Err(error @ (CompactError::Invalid(_) | CompactError::UnknownPin(_))) => return Err(error),
                Err(error) if self.is_unchanged() => return Err(error),
                Err(error) => self.end_early(&error),
            }
        }
        Ok(None)
    }

    /// Whether a drawing that cannot be compacted is only reported.
    fn takes_anything(&self) -> bool {
        self.options.mends() && self.options.tolerant
    }

    fn terms(&self) -> Terms<'_> {
        Terms { inference: &self.inference, options: &self.options }
    }

    fn visit(&mut self, stop: Stop) -> Result<Option<Proposal>, CompactError> {
        if stop == Stop::Mend {
            return Ok(self.terms().propose(&self.now));
        }
        self.now.admit(&self.options)?;
        let left = self.budget.left(&self.options, self.now.metrics.bends);
        let options = Options { reshape: stop == Stop::Reshape, ..left };
        if !self.job.must_settle || options.max_added_bends.is_none_or(|bends| bends == 0) {
            return self.pass(options);
        }
        // A second run has the whole budget again. So a file is at rest once it gains nothing without new bends.
        let Some(thrifty) = self.pass(Options { max_added_bends: Some(0), ..options.clone() })? else {
            return Ok(None);
        };
        Ok(self.pass(options)?.or(Some(thrifty)))
    }

    fn pass(&mut self, options: Options) -> Result<Option<Proposal>, CompactError> {
        let policy = Policy::new(&self.inference, options, self.job.must_settle);
        let [before, now] = [&self.input, &self.now].map(|state| state.metrics.length);
        let left = if before > 0.0 { now / before } else { 1.0 };
        let observer = self.job.observer;
        let outcome = pass::run(&self.now, &policy, &|share| observer(share * left))?;
        outcome.warning.into_iter().for_each(|warning| self.warn(warning));
        if outcome.drawing.is_none() && self.is_unchanged() {
            self.budget.spent_rounds += outcome.pass.rounds;
        }
        Ok(outcome.drawing.map(|drawing| Proposal { drawing, pass: outcome.pass }))
    }

    pub fn damage_since_input(&self, drawing: &Drawing) -> Option<String> {
        damage(&self.input, drawing)
    }

    /// Leaves the current stop, whose change was none or was refused.
    pub fn give_up(&mut self) {
        self.agenda.pop_front();
    }

    fn end_early(&mut self, error: &CompactError) {
        self.warn(format!("the work ended early, so a second run may change the result: {error}"));
        self.agenda.clear();
    }

    /// Looks at what `pass` has made. Gives the proposal up if it is damaged, or worse than the drawing as it is.
    pub fn review(&mut self, drawing: Held<'a>, pass: Pass) -> Option<Appraisal<'a>> {
        if let Some(warning) = damage(&self.now, &drawing) {
            self.warn(warning);
            self.give_up();
            return None;
        }
        let next = if self.must_settle() {
            Appraisal::afresh(drawing, &self.options)
        } else {
            Appraisal::new(drawing, self.inference.precision)
        };
        let could_have_new_flaws = pass.may_have_flaws && self.now.problems().is_empty();
        if pass.is_mending {
            if self.terms().is_better(&next, &self.now) {
                return Some(next);
            }
        } else if self.must_settle() && self.now.looks_like(&next, self.inference.unseen()) {
            // A file is not rewritten for a change that nobody can see.
        } else if could_have_new_flaws && let Some(flaw) = next.problems().first() {
            self.warn(fell_back(flaw));
        } else if next.metrics.length <= self.now.metrics.length * (1.0 + TOTAL) + pass.rounding {
            return Some(next);
        }
        // Among flaws a result may read otherwise than it was made, and so be longer. That is no gain, and no fault.
        self.give_up();
        None
    }

    pub fn advance(&mut self, next: Appraisal<'a>, pass: Pass) {
        if self.tidied == Tidied::default() {
            self.tidied = pass.tidied;
        }
        if pass.is_mending {
            self.budget.bends = next.metrics.bends;
        }
        self.now = Rc::new(next);
        self.budget.spent_rounds += pass.rounds;
        if !self.must_settle() {
            return self.give_up();
        }
        self.agenda = agenda(&self.options);
        self.inference = Inference::new(&self.now.trace, &self.options);
        if !self.options.mends()
            && let Err(error) = self.now.admit(&self.options)
        {
            self.end_early(&error);
        } else if self.budget.is_out_of_rounds(&self.options) {
            self.warn("the rounds ran out, so a second run may change the result".into());
            self.agenda.clear();
        } else if !self.must_settle() {
            // What made it a diagram was not kept. A graph would only go on gaining bends.
            self.agenda.clear();
        }
    }

    /// The report, and for each edge the positions of its added bends.
    pub fn finish(mut self) -> (Report, Vec<Vec<usize>>) {
        let unchanged = self.is_unchanged();
        let drawing = self.now.trace.drawing();
        let unrouted = drawing.edges.iter().filter(|edge| !edge.has_route());
        let warning =
            |edge| format!("edge {} has no route, and is left without one", drawing.edge_name(edge));
        self.warnings.splice(..0, unrouted.map(warning));
        let terms = Terms { inference: &self.first_inference, options: &self.options };
        let [mended, unmended] = terms.outcome(&self.input, &self.now);
        let stale = self.input.trace.drawing().foreign_geometry.iter().filter(|_| !unchanged);
        self.warnings.extend(
            stale.map(|copy| format!("{copy} holds geometry of its own, which has not followed the change")),
        );
        let (added, removed_bends) = changed_bends(&self.input.trace, &self.now.trace);
        let was_plain = self.input.problems().is_empty();
        let scale = self.first_inference.precision.scale;
        let report = Report {
            seconds: self.seconds,
            rounds: self.budget.spent_rounds,
            separation: scale.distance(self.first_inference.separation as f64),
            added_bends: added.iter().map(Vec::len).sum(),
            removed_bends,
            before: self.input.metrics,
            after: self.now.metrics,
            straightened: if unchanged { 0 } else { self.input.trace.snapped },
            flaws: if was_plain { Vec::new() } else { self.now.problems().to_vec() },
            mended,
            unmended,
            tidied: self.tidied,
            unchanged,
            settings: Settings::new(&self.first_inference, &self.options),
            warnings: self.warnings,
        };
        (report, added)
    }
}

/// As a warning.
fn damage(before: &Appraisal, after: &Drawing) -> Option<String> {
    let harm = validate::damage(&before.trace, after)?;
    Some(format!("a change was dropped, because {harm}; please report the file"))
}

fn agenda(options: &Options) -> VecDeque<Stop> {
    let all = [(Stop::Mend, options.mends()), (Stop::Compact, true), (Stop::Reshape, options.reshape)];
    all.into_iter().filter_map(|(stop, is_wanted)| is_wanted.then_some(stop)).collect()
}
