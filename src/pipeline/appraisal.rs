//! What is known of one state of a drawing. Each state is traced once, and validated only if someone asks.

use std::cell::OnceCell;

use super::error::CompactError;
use crate::drawing::{Bounds, Drawing, Held};
use crate::options::{Kind, Method, Options, Rules};
use crate::trace::{Metrics, Precision, Trace};
use crate::validate::{self, ContactCounts, Problem, Validation};

pub(crate) struct Appraisal<'a> {
    pub trace: Trace<'a>,
    pub metrics: Metrics,
    checked: OnceCell<(Validation, ContactCounts)>,
}

impl<'a> Appraisal<'a> {
    /// Takes the drawing as a first run under `options` does.
    pub fn afresh(drawing: Held<'a>, options: &Options) -> Self {
        let precision = precision(&drawing, options);
        Self::new(drawing, precision)
    }

    pub(super) fn new(drawing: Held<'a>, precision: Precision) -> Self {
        let trace = Trace::new(drawing, precision);
        Self { metrics: trace.metrics(), trace, checked: OnceCell::new() }
    }

    fn checked(&self) -> &(Validation, ContactCounts) {
        self.checked.get_or_init(|| validate::check(&self.trace, || self.metrics))
    }

    pub(super) fn problems(&self) -> &[Problem] {
        &self.checked().0.problems
    }

    pub(super) fn contacts(&self) -> ContactCounts {
        self.checked().1
    }

    /// Whether no node, frame or corner of `other` is farther than `slack` from its place here, but for a move of all.
    pub(super) fn looks_like(&self, other: &Self, slack: f64) -> bool {
        let [mut one, mut other] = [self, other].map(|state| {
            let drawing = state.trace.drawing();
            let boxes = drawing.nodes.iter().filter_map(|node| node.bounds());
            let boxes = boxes.chain(drawing.containers().filter_map(|container| container.bounds));
            boxes.flat_map(Bounds::corners).chain(drawing.edge_ids().flat_map(|edge| drawing.route(edge)))
        });
        let mut ways = one.by_ref().zip(other.by_ref()).map(|(was, now)| now.minus(was));
        let first = ways.next().unwrap_or_default();
        ways.all(|way| way.distance(first) <= slack) && one.chain(other).next().is_none()
    }

    /// Fails unless the options allow this drawing to be compacted.
    pub(super) fn admit(&self, options: &Options) -> Result<(), CompactError> {
        let problems = self.problems();
        let only_flaws = problems.iter().all(|problem| problem.kind.is_flaw());
        let is_tolerated = only_flaws && options.tolerant && options.rules != Rules::Grid;
        if !problems.is_empty() && !is_tolerated {
            let verdict = validate::verdict(&self.trace).filter(|_| only_flaws);
            return Err(CompactError::Invalid(verdict.into_iter().chain(problems.iter().cloned()).collect()));
        }
        let needs_grid = options.method == Method::Paper || options.kind == Some(Kind::Grid);
        if needs_grid && !self.trace.precision.on_grid { Err(CompactError::NeedsGrid) } else { Ok(()) }
    }
}

fn precision(drawing: &Drawing, options: &Options) -> Precision {
    match options.kind {
        Some(Kind::Graph | Kind::Diagram) if options.rules != Rules::Grid => Precision::boxes(drawing),
        _ => Precision::choose(drawing, options.rules, options.separation),
    }
}
