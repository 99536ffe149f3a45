//! The default method: which steps to make, in which order. Their prices are in `schedules`.

mod budget;
mod kick;
mod objective;
mod pricing;
mod reshaping;
mod schedules;
mod searcher;
mod terms;

pub(super) use objective::Objective;
use schedules::{
    DESCENT, FIRST_JOGS, FIRST_JOGS_STRETCHED, LARGE, LARGE_SIZE, LAST_PRUNE, LIGHT_KICK, MORE_JOGS, PRUNE,
    ROUNDS_FOR_FIRST_JOGS, THOROUGH_KICK, WITHOUT_NEW_BENDS,
};
use searcher::Searcher;

use super::alternation::Alternation;
use super::instance::Instance;
use super::reshape::Freedom;
use crate::options::{Axes, Effort, Options};
use crate::policy::Schedule;

/// Any numbers would do, as long as they stay.
const SEEDS: [u64; 3] = [1, 2, 3];

pub(super) fn search(start: Alternation) -> Alternation {
    let objective = Objective::new(start.instance);
    match start.instance.policy.plan.schedule {
        Schedule::FledFive => fled_five(start, objective),
        Schedule::Composed => compose(Searcher::new(start, objective, SEEDS[0])),
    }
}

/// Works best on a layout that has been compacted with its shape as it is.
pub(super) fn reshape(start: Alternation) -> Alternation {
    let instance = start.instance;
    let mut searcher = Searcher::new(start, Objective::new(instance).no_larger_than_input(), SEEDS[2]);
    searcher.run(&[PRUNE]);
    if searcher.alternation.rounds_left() > 0 {
        reshaping::pack(&mut searcher);
    }
    let freedom = Freedom::new(instance);
    let kicks = if instance.clearances.crammed {
        0
    } else {
        instance.policy.plan.reshaping_kicks.count(instance.size())
    };
    kick::wander(&mut searcher, kicks, &|searcher| reshaping::kick(searcher, &freedom));
    searcher.alternation
}

/// What can be gained without a new bend comes first. Only edges that have bends already may then get more.
fn compose(mut searcher: Searcher) -> Alternation {
    let (instance, first) = (searcher.alternation.instance, searcher.objective.first_axis());
    let kicks = instance.policy.plan.kicks.count(instance.size());
    // The axis that goes first takes the room, and either may be the better.
    let tries_both = kicks > 0 && instance.policy.options.rounds.is_none();
    let start = searcher.best.clone();
    for axis in [first, first.other()].into_iter().take(1 + usize::from(tries_both)) {
        searcher.jump_to(&start);
        searcher.alternation.axis = axis;
        searcher.repeat(DESCENT, usize::MAX);
    }
    searcher.return_to_best();
    if kicks > 0 && searcher.figures.bends > 0 {
        searcher.alternation.axis = first;
        add_bends(&mut searcher, instance);
    }
    kick_about(&mut searcher, instance);
    searcher.alternation
}

fn fled_five(start: Alternation, objective: Objective) -> Alternation {
    let (instance, options) = (start.instance, &start.instance.policy.options);
    let mut searcher = Searcher::new(start, objective.with_most_bends(usize::MAX), SEEDS[0]);
    // A large drawing needs the outcome without new bends only to keep a promise about them.
    if !is_large(instance) || limits_bends(options) {
        compact_without_new_bends(&mut searcher, options);
    }
    let baseline = options.max_added_bends.map(|_| searcher.best.clone());
    // With few rounds there are none to spare for a second descent, so the first keeps the budget.
    if options.rounds.is_some() {
        searcher.objective.most_bends = objective.most_bends;
    }
    searcher.alternation.axis = searcher.objective.first_axis();
    if is_large(instance) {
        searcher.run(LARGE)
    } else {
        add_bends(&mut searcher, instance)
    }
    kick_about(&mut searcher, instance);

    if let Some(baseline) = baseline.filter(|_| searcher.figures.bends > objective.most_bends) {
        let free = std::mem::replace(&mut searcher.alternation.layout, baseline);
        searcher = Searcher::new(
            searcher.alternation,
            searcher.objective.with_most_bends(objective.most_bends),
            SEEDS[1],
        );
        budget::spend(&mut searcher, &free);
        kick_about(&mut searcher, instance);
    }
    searcher.alternation
}

/// Whether the drawing is large, and the options leave room for the steps that suit such a one.
fn is_large(instance: Instance) -> bool {
    let Options { effort, axes, rounds, aspect, .. } = instance.policy.options;
    instance.size() > LARGE_SIZE
        && effort != Effort::Fast
        && axes == Axes::Both
        && rounds.is_none()
        && aspect.is_none()
}

fn limits_bends(options: &Options) -> bool {
    options.max_added_bends.is_some() || options.bend_price.is_some()
}

fn compact_without_new_bends(searcher: &mut Searcher, options: &Options) {
    searcher.alternation.axis = searcher.objective.first_axis();
    // One round gets most of it. More pay only where the outcome may be the result, or sets a bar for it.
    let is_thorough =
        (limits_bends(options) || options.effort == Effort::Best) && options.effort != Effort::Fast;
    let a_third = searcher.alternation.rounds_left() / 3;
    searcher.repeat(WITHOUT_NEW_BENDS, if is_thorough { a_third } else { a_third.min(1) });
    searcher.objective.set_baseline(&searcher.best);
}

fn add_bends(searcher: &mut Searcher, instance: Instance) {
    let (options, plan) = (&instance.policy.options, instance.policy.plan);
    let fast = options.effort == Effort::Fast;
    if searcher.alternation.rounds_left() >= ROUNDS_FOR_FIRST_JOGS && options.axes == Axes::Both && !fast {
        searcher.run(if instance.size() < plan.stretches_from { FIRST_JOGS } else { FIRST_JOGS_STRETCHED });
    }
    let all_but_one = searcher.alternation.rounds_left().saturating_sub(1).max(1);
    searcher.repeat(MORE_JOGS, if fast { 1 } else { all_but_one });
    searcher.run(LAST_PRUNE);
}

fn kick_about(searcher: &mut Searcher, instance: Instance) {
    let kicks = instance.policy.plan.kicks;
    let count = if is_large(instance) && !kicks.thorough { 0 } else { kicks.count(instance.size()) };
    kick::wander(searcher, count, &|searcher| {
        kick::kick(searcher, if kicks.thorough { &THOROUGH_KICK } else { &LIGHT_KICK })
    });
}
