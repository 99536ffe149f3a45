//! As many passes as a drawing needs: one to compact it, one more to reshape it, and for a diagram as many as change it.

use std::borrow::Cow;

use super::error::CompactError;
use super::pass::{Made, Pass, precision};
use super::report::{Compaction, Report, timed};
use crate::compact::{Observer, Tidied};
use crate::drawing::{Drawing, Point, Routing};
use crate::layout::{bends, extra_bends, turns};
use crate::options::Options;
use crate::trace::Trace;
use crate::validate;

/// Each pass gains a share or removes a blemish, so a drawing settles long before this.
const MOST_PASSES: usize = 24;

/// A drawing on its way.
struct Run<'a> {
    first: &'a Pass<'a>,
    options: &'a Options,
    must_settle: bool,
    observer: Observer<'a>,
    drawing: Cow<'a, Drawing>,
    passes: usize,
    rounds: usize,
    tidied: Tidied,
    is_plain: bool,
    warnings: Vec<String>,
}

/// With `must_settle`, a second run leaves the result alone even if it is no diagram.
pub(super) fn compact(
    drawing: &Drawing,
    options: &Options,
    must_settle: bool,
    observer: Observer,
) -> Result<Compaction, CompactError> {
    // Starting from the result without reshaping is what makes sure that the one with it is no worse.
    let plain = Options { reshape: false, ..options.clone() };
    let first = Pass::new(drawing, precision(drawing, options), &plain, must_settle)?;
    let (passes, rounds, tidied) = Default::default();
    let unrouted = drawing.edges.iter().filter(|edge| edge.routing == Routing::Missing);
    let warnings = unrouted
        .map(|edge| format!("edge {} has no route, and is left without one", drawing.edge_name(edge)))
        .collect();
    let (drawing, is_plain) = (Cow::Borrowed(drawing), first.validation.valid);
    let mut run = Run {
        first: &first,
        options,
        must_settle,
        observer,
        drawing,
        passes,
        rounds,
        tidied,
        is_plain,
        warnings,
    };
    let (finished, seconds) = timed(|| run.all());
    finished.map(|()| run.report(seconds))
}

impl Run<'_> {
    fn all(&mut self) -> Result<(), CompactError> {
        let (made, settles) = (self.first.run(self.observer)?, self.first.policy.least_gain.is_some());
        self.tidied = made.tidied;
        let mut changed = self.take(made);
        loop {
            while changed && settles {
                changed = self.again(false)?;
            }
            changed = self.options.reshape && self.again(true)?;
            if !(changed && settles) {
                return Ok(());
            }
        }
    }

    /// False if the drawing stays as it is.
    fn take(&mut self, made: Made) -> bool {
        (self.passes, self.rounds, self.is_plain) =
            (self.passes + 1, self.rounds + made.rounds, made.is_plain);
        self.warnings.extend(made.warning.filter(|warning| !self.warnings.contains(warning)));
        made.drawing.map(|drawing| self.drawing = Cow::Owned(drawing)).is_some()
    }

    /// A drawing that is to settle is looked at afresh, as a second run would. Any other goes on as what it was taken for.
    fn again(&mut self, reshape: bool) -> Result<bool, CompactError> {
        let (first, mut options) = (self.first, Options { reshape, ..self.options.clone() });
        let settles = first.policy.least_gain.is_some();
        if !settles {
            options.kind = Some(first.policy.kind);
            options.separation = Some(first.trace.precision.scale.distance(first.policy.separation as f64));
        }
        let precision = if settles { precision(&self.drawing, &options) } else { first.trace.precision };
        let Ok(mut pass) = Pass::new(&self.drawing, precision, &options, self.must_settle) else {
            return Ok(false);
        };
        if self.passes >= MOST_PASSES || (settles && pass.policy.least_gain.is_none()) {
            return Ok(false);
        }
        let [before, now] = [first, &pass].map(|pass| pass.validation.metrics);
        let limits = &mut pass.policy.options;
        limits.rounds = limits.rounds.map(|most| most.saturating_sub(self.rounds));
        limits.max_added_bends =
            limits.max_added_bends.map(|most| most.saturating_add(before.bends).saturating_sub(now.bends));
        let left = if before.length > 0.0 { now.length / before.length } else { 1.0 };
        let made = pass.run(&|share| (self.observer)(share * left))?;
        Ok(self.take(made))
    }

    /// The result is measured as a reader of its file will see it.
    fn report(self, seconds: f64) -> Compaction {
        let (Pass { trace, validation, policy, .. }, unchanged) =
            (self.first, matches!(self.drawing, Cow::Borrowed(_)));
        let mut drawing = self.drawing.into_owned();
        let seen = Trace::new(&drawing, trace.precision);
        let (mut added, mut removed_bends) = (Vec::with_capacity(drawing.edges.len()), 0);
        for (id, edge) in drawing.edge_ids().zip(&drawing.edges) {
            let [old, new] = [trace, &seen].map(|trace| trace.corners(id, &trace.layout));
            removed_bends += bends(&old).saturating_sub(bends(&new));
            let turns = [&old, &new]
                .map(|route| if new.len() > old.len() { turns(route).collect() } else { Vec::new() });
            let places = extra_bends(&turns[0], &turns[1])
                .into_iter()
                .map(|bend| trace.precision.scale.point(new[bend + 1]));
            added.push(places.map(|place| nearest(&edge.points, place)).collect::<Vec<_>>());
        }
        let report = Report {
            seconds,
            rounds: self.rounds,
            separation: trace.precision.scale.distance(policy.separation as f64),
            added_bends: added.iter().map(Vec::len).sum(),
            removed_bends,
            before: validation.metrics,
            after: seen.metrics(),
            straightened: if unchanged { 0 } else { validation.snapped },
            flaws: if self.is_plain { Vec::new() } else { validate::check(&seen).0.problems },
            tidied: self.tidied,
            unchanged,
            settings: policy.settings(self.options),
            warnings: self.warnings,
        };
        drawing.edges.iter_mut().zip(added).for_each(|(edge, added)| edge.added_bends = added);
        Compaction { drawing, report }
    }
}

fn nearest(points: &[Point], place: Point) -> usize {
    let distances = points.iter().map(|point| point.distance(place)).enumerate();
    distances.min_by(|a, b| a.1.total_cmp(&b.1)).map_or(0, |(position, _)| position)
}
