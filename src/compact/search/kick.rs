//! Gets out of the local optimum that alternating steps end in: disturb the layout, compact again, compare.

use super::schedules::{
    Disturbance, FILLING, FILLING_GAIN, FILLING_SHARES, KICK_TOLERANCE, KICKS_BETWEEN_COMPARISONS, Kick,
    LEAST_STEERING, ROUNDS_A_KICK, STEERING_ERROR,
};
use super::searcher::Searcher;
use super::terms::{Prices, Round};
use crate::compact::alternation::Alternation;
use crate::layout::Axis;
use crate::options::Axes;
use crate::parallel;

type Kicker<'a> = &'a (dyn Fn(&mut Searcher) + Sync);

/// Ends on the best layout, with no double bend left that is free to remove.
pub(super) fn wander(searcher: &mut Searcher, kicks: usize, kick: Kicker) {
    searcher.return_to_best();
    let kicks = kicks.min(searcher.alternation.rounds_left() / (2 * ROUNDS_A_KICK));
    if kicks > 0 {
        wander_in_pairs(searcher, kicks, kick);
    }
    if searcher.objective.aspect.is_some() && searcher.alternation.instance.policy.options.axes == Axes::Both
    {
        fill_page(searcher);
    }
    searcher.alternation.straighten();
    searcher.figures = searcher.objective.figures(&searcher.alternation.layout);
}

/// Always two searchers, whatever the number of threads, so that the result is the same.
fn wander_in_pairs(searcher: &mut Searcher, kicks: usize, kick: Kicker) {
    let start = Alternation::new(searcher.alternation.instance, searcher.alternation.observer);
    let mut twin = Searcher::new(start, searcher.objective, searcher.random.u64(..));
    for done in (0..kicks).step_by(KICKS_BETWEEN_COMPARISONS) {
        twin.jump_to(&searcher.alternation.layout);
        let count = KICKS_BETWEEN_COMPARISONS.min(kicks - done);
        let tolerance = KICK_TOLERANCE * (kicks - done - count) as f64 / kicks as f64;
        parallel::join(
            || wander_alone(searcher, count, tolerance, kick),
            || wander_alone(&mut twin, count, tolerance, kick),
        );
        if twin.score() < searcher.score() {
            searcher.jump_to(&twin.alternation.layout);
        }
    }
    searcher.jump_to(&twin.best);
    searcher.return_to_best();
    searcher.alternation.steps =
        [0, 1].map(|axis| searcher.alternation.steps[axis] + twin.alternation.steps[axis]);
}

/// Kicks `count` times. A result is kept if it is less than `tolerance` worse, and the last kept is returned to.
fn wander_alone(searcher: &mut Searcher, count: usize, tolerance: f64, kick: Kicker) {
    let (mut kept, mut kept_score) = (searcher.alternation.layout.clone(), searcher.score());
    for _ in 0..count {
        if searcher.alternation.stopped {
            return;
        }
        kick(searcher);
        if searcher.score() < kept_score + tolerance && searcher.objective.admits(searcher.figures) {
            kept.clone_from(&searcher.alternation.layout);
            kept_score = searcher.score();
        } else {
            searcher.jump_to(&kept);
        }
    }
}

/// A layout that is far from its aspect is disturbed toward it.
pub(super) fn kick(searcher: &mut Searcher, kick: &Kick) {
    let (long, error) = misfit(searcher);
    if searcher.objective.aspect.is_some() && libm::log1p(error) > STEERING_ERROR {
        let share = error.min(1.0) * (LEAST_STEERING + searcher.random.f64());
        searcher.alternation.axis = long;
        searcher.stretch(long.other(), share);
    } else {
        let axis = searcher.turn_at_random();
        match kick.disturbances[usize::from(searcher.random.u8(..kick.disturbances.len() as u8))] {
            Disturbance::Prune(price) => searcher.run(&[Round::at(Prices::prune(price))]),
            Disturbance::StretchBoth(share) => {
                Axis::BOTH.into_iter().for_each(|axis| searcher.stretch(axis, share))
            }
            Disturbance::StretchOther(share) => searcher.stretch(axis.other(), share),
        }
    }
    searcher.run(kick.recovery);
}

/// The axis that is too long for the aspect, and by what share.
fn misfit(searcher: &Searcher) -> (Axis, f64) {
    let too_wide = searcher.objective.excess(searcher.figures, Axis::X);
    if too_wide > 1.0 { (Axis::X, too_wide - 1.0) } else { (Axis::Y, 1.0 / too_wide - 1.0) }
}

/// Spends what the promises leave on the axis that is too short for the aspect. The new rows let jogs narrow the
/// other axis further.
fn fill_page(searcher: &mut Searcher) {
    let [mut share, least] = FILLING_SHARES;
    while share > least && searcher.alternation.rounds_left() > 0 && !searcher.alternation.stopped {
        let ((long, error), best) = (misfit(searcher), searcher.best_score);
        searcher.stretch(long.other(), error.min(share));
        searcher.alternation.axis = long;
        searcher.step(searcher.objective.work, FILLING);
        if searcher.best_score >= best - FILLING_GAIN {
            share /= 2.0;
        }
        searcher.return_to_best();
    }
}
