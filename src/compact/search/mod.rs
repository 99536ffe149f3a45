//! The default method: which steps to make, at which prices. `docs/method.md` gives the reasons.

mod budget;
mod climber;
mod goal;
mod kick;

use climber::Climber;
use goal::{Goal, Move};

use super::walk::{Observer, Walk};
use super::{Axes, Effort, Job, Options};
use crate::parallel;

/// The first jogs are dear: cheap ones would let the first axis take all the room, and flatten the drawing.
const DEAR: Move = Move { area: 0.0, ..Move::bend(0.9, 1.0) };
/// A new jog's height is unknown, so later ones come cheap, and pay their price in the next step on their axis.
const CHEAP: Move = Move::bend(0.17, 1.0);

/// Sizes of a job: about 5,000 and 50,000 nodes.
const LARGE: usize = 20_000;
const HUGE: usize = 200_000;

/// The climbers compare their layouts after this many kicks each.
const KICKS_A_LEG: usize = 3;
/// By what share a kick may make the layout worse and still be kept. It falls to 0 as the search goes on.
const TOLERANCE: f64 = 0.02;

pub(super) fn search<'a>(job: &'a Job, options: &'a Options, observer: Observer<'a>) -> Walk<'a> {
    let search = Search { job, options, observer };
    let goal = Goal::new(job, options);
    let mut climber = Climber::new(Walk::new(job, options, observer), goal.with_most_bends(usize::MAX), 1);
    search.compact_without_new_bends(&mut climber);
    let baseline = climber.best.clone();
    // With few rounds there are none to spare for a second descent, so the first keeps the budget.
    if options.rounds.is_some() {
        climber.goal.most_bends = goal.most_bends;
    }
    search.add_bends(&mut climber);
    search.kick(&mut climber);

    if climber.figures.bends > goal.most_bends {
        let free = std::mem::replace(&mut climber.walk.layout, baseline);
        climber = Climber::new(climber.walk, climber.goal.with_most_bends(goal.most_bends), 2);
        budget::spend(&mut climber, &free);
        search.kick(&mut climber);
    }
    climber.walk
}

struct Search<'a> {
    job: &'a Job<'a>,
    options: &'a Options,
    observer: Observer<'a>,
}

impl<'a> Search<'a> {
    /// These steps are cheap, and whatever they gain need not be bought with bends.
    fn compact_without_new_bends(&self, climber: &mut Climber) {
        climber.walk.axis = climber.goal.first_axis();
        let most_rounds = if self.options.effort == Effort::Fast { 1 } else { 32 };
        climber.repeat(Move::TRADITIONAL, 0.1, 2 * most_rounds.min(climber.walk.rounds_left() / 3));
        let best = climber.best.clone();
        climber.goal.set_baseline(&best);
    }

    fn add_bends(&self, climber: &mut Climber) {
        let fast = self.options.effort == Effort::Fast;
        climber.walk.axis = climber.goal.first_axis();
        if climber.walk.rounds_left() >= 3 && !fast {
            climber.round(DEAR);
        }
        let spare_rounds = climber.walk.rounds_left();
        if self.options.effort == Effort::Normal && self.job.size() > LARGE && spare_rounds >= 5 {
            // Here a step that offers jogs is cut short. The far smaller steps between finish what it began.
            for _ in 0..if self.job.size() > HUGE { 1 } else { 2 } {
                climber.round(Move::prune(1.0));
                climber.round(CHEAP);
            }
        } else {
            let most_rounds = if fast { 1 } else { spare_rounds.saturating_sub(1).clamp(1, 16) };
            climber.repeat(CHEAP, 0.04, 2 * most_rounds);
        }
        climber.round(Move::prune(0.8));
    }

    /// Ends on the best layout, with no double bend left that is free to remove.
    fn kick(&self, climber: &mut Climber<'a>) {
        climber.return_to_best();
        let kicks = self.kicks().min(climber.walk.rounds_left() / (2 * kick::ROUNDS_A_KICK));
        if kicks > 0 {
            // Always two, whatever the number of threads, so that the result is the same.
            let mut twin = Climber::new(
                Walk::new(self.job, self.options, self.observer),
                climber.goal,
                climber.random.u64(..),
            );
            for done in (0..kicks).step_by(KICKS_A_LEG) {
                twin.jump_to(&climber.walk.layout);
                let count = KICKS_A_LEG.min(kicks - done);
                let tolerance = TOLERANCE * (kicks - done - count) as f64 / kicks as f64;
                parallel::join(
                    || kick::wander(climber, count, tolerance),
                    || kick::wander(&mut twin, count, tolerance),
                );
                if twin.score() < climber.score() {
                    climber.jump_to(&twin.walk.layout);
                }
            }
            climber.jump_to(&twin.best);
            climber.return_to_best();
            climber.walk.steps = [0, 1].map(|axis| climber.walk.steps[axis] + twin.walk.steps[axis]);
        }
        climber.walk.straighten();
        climber.figures = climber.goal.figures(&climber.walk.layout);
    }

    /// For each of the two climbers. Large drawings get fewer, so that the work stays bounded.
    fn kicks(&self) -> usize {
        let size = self.job.size();
        let (most, least, work) = match self.options.effort {
            _ if self.options.axes != Axes::Both => (0, 0, 0),
            Effort::Best => (57, 4, 1_000_000),
            Effort::Fast if self.options.aspect.is_some() => (2, 2, 0),
            Effort::Normal if self.options.aspect.is_some() => (9, 3, 100_000),
            // A layout program has already compacted its boxes, so that plain steps find little.
            Effort::Normal if !self.job.valid.reading.on_grid => (6, 0, 5_000),
            Effort::Normal | Effort::Fast => (0, 0, 0),
        };
        (work / size.max(1)).clamp(least, most)
    }
}
