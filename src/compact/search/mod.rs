//! The default method: which steps to make, at which prices. `docs/method.md` gives the reasons.

mod budget;
mod kick;
mod large;
mod objective;
mod reshaping;
mod searcher;
mod terms;

use objective::Objective;
use searcher::Searcher;
use terms::{Pace, Prices};

use super::alternation::{Alternation, Observer};
use super::instance::Instance;
use super::reshape::Freedom;
use crate::layout::Layout;
use crate::options::{Axes, Effort, Options};
use crate::parallel;

/// The first jogs are dear: cheap ones would let the first axis take all the room, and flatten the drawing.
const DEAR: Prices = Prices { area: 4.0, ..Prices::bend(0.6, 0.8) };
/// A new jog's height is unknown, so later ones come cheap, and pay their price in the next step on their axis.
const CHEAP: Prices = Prices { area: 0.15, ..Prices::bend(0.15, 3.0) };

/// Below this size, which is about 50 nodes, empty rows cost a grid a quarter more time and gain it next to nothing.
const SMALL_GRID: usize = 200;

/// The searchers compare their layouts after this many kicks each.
const KICKS_A_LEG: usize = 4;
/// By what share a kick may make the layout worse and still be kept. It falls to 0 as the search goes on.
const TOLERANCE: f64 = 0.01;

pub(super) fn search<'a>(
    instance: &'a Instance,
    options: &'a Options,
    observer: Observer<'a>,
) -> Alternation<'a> {
    let phases = Phases { instance, options, observer };
    let objective = Objective::new(instance, options);
    let mut searcher = Searcher::new(
        Alternation::new(instance, options, observer),
        objective.with_most_bends(usize::MAX),
        1,
    );
    let is_large = phases.is_large();
    // A large drawing needs the outcome without new bends only to keep a promise about them.
    if !is_large || phases.limits_bends() {
        phases.compact_without_new_bends(&mut searcher);
    }
    let baseline = searcher.best.clone();
    // With few rounds there are none to spare for a second descent, so the first keeps the budget.
    if options.rounds.is_some() {
        searcher.objective.most_bends = objective.most_bends;
    }
    if is_large {
        large::compact(&mut searcher);
    } else {
        phases.add_bends(&mut searcher);
    }
    phases.kick(&mut searcher);

    if searcher.figures.bends > objective.most_bends {
        let free = std::mem::replace(&mut searcher.alternation.layout, baseline);
        searcher =
            Searcher::new(searcher.alternation, searcher.objective.with_most_bends(objective.most_bends), 2);
        budget::spend(&mut searcher, &free);
        phases.kick(&mut searcher);
    }
    searcher.alternation
}

/// Goes on from `start`, which is what the search has found with the shape as it is.
pub(super) fn reshape<'a>(
    instance: &'a Instance,
    start: Layout,
    options: &'a Options,
    observer: Observer<'a>,
) -> Alternation<'a> {
    let (phases, mut objective) = (Phases { instance, options, observer }, Objective::new(instance, options));
    let mut alternation = Alternation::new(instance, options, observer);
    objective.set_ceiling(&start);
    alternation.layout = start;
    let mut searcher = Searcher::new(alternation, objective, 3);
    searcher.round(Prices::prune(1.0));
    if searcher.alternation.rounds_left() > 0 {
        reshaping::pack(&mut searcher, instance);
    }
    let freedom = Freedom::new(&instance.layout, &instance.clearances);
    let (most, least, work) = match options.effort {
        Effort::Fast => (2, 1, 2_000),
        Effort::Normal => (3, 3, 20_000),
        Effort::Best => (120, 12, 400_000),
    };
    let kicks = (work / instance.size().max(1)).clamp(least, most);
    phases.wander(&mut searcher, kicks, &|searcher| reshaping::kick(searcher, instance, &freedom));
    searcher.alternation
}

struct Phases<'a> {
    instance: &'a Instance,
    options: &'a Options,
    observer: Observer<'a>,
}

impl<'a> Phases<'a> {
    /// Whether the drawing is large, and the options leave room for the steps that suit such a one.
    fn is_large(&self) -> bool {
        let Options { effort, axes, rounds, aspect, .. } = *self.options;
        self.instance.size() > large::SIZE
            && effort != Effort::Fast
            && axes == Axes::Both
            && rounds.is_none()
            && aspect.is_none()
    }

    fn limits_bends(&self) -> bool {
        self.options.max_added_bends.is_some() || self.options.bend_price.is_some()
    }

    /// These steps are cheap, and whatever they gain need not be bought with bends.
    fn compact_without_new_bends(&self, searcher: &mut Searcher) {
        searcher.alternation.axis = searcher.objective.first_axis();
        // One round gets most of it. More pay only where the outcome may be the result, or sets a bar for it.
        let is_thorough = self.limits_bends() || self.options.effort == Effort::Best;
        let most_rounds = if is_thorough && self.options.effort != Effort::Fast { 32 } else { 1 };
        searcher.repeat(
            Prices::TRADITIONAL,
            0.1,
            2 * most_rounds.min(searcher.alternation.rounds_left() / 3),
        );
        let best = searcher.best.clone();
        searcher.objective.set_baseline(&best);
    }

    fn add_bends(&self, searcher: &mut Searcher) {
        let fast = self.options.effort == Effort::Fast;
        searcher.alternation.axis = searcher.objective.first_axis();
        if searcher.alternation.rounds_left() >= 4 && self.options.axes == Axes::Both && !fast {
            if self.instance.on_grid && self.instance.size() < SMALL_GRID {
                searcher.round_at(Pace::new(0, 12), DEAR);
            } else {
                searcher.loose_round(Pace::new(0, 12), DEAR);
                searcher.round(Prices::prune(12.0));
            }
        }
        let spare_rounds = searcher.alternation.rounds_left();
        let most_rounds = if fast { 1 } else { spare_rounds.saturating_sub(1).clamp(1, 16) };
        searcher.repeat(CHEAP, 0.3, 2 * most_rounds);
        searcher.round(Prices { area: 8.0, ..Prices::prune(2.0) });
    }

    fn kick(&self, searcher: &mut Searcher<'a>) {
        let has_time = self.options.effort == Effort::Best || self.options.aspect.is_some();
        self.wander(searcher, self.kicks(), if has_time { &kick::thorough } else { &kick::light });
    }

    /// Ends on the best layout, with no double bend left that is free to remove.
    fn wander(&self, searcher: &mut Searcher<'a>, kicks: usize, kick: &(dyn Fn(&mut Searcher) + Sync)) {
        searcher.return_to_best();
        let kicks = kicks.min(searcher.alternation.rounds_left() / (2 * kick::ROUNDS_A_KICK));
        if kicks > 0 {
            // Always two, whatever the number of threads, so that the result is the same.
            let mut twin = Searcher::new(
                Alternation::new(self.instance, self.options, self.observer),
                searcher.objective,
                searcher.random.u64(..),
            );
            for done in (0..kicks).step_by(KICKS_A_LEG) {
                twin.jump_to(&searcher.alternation.layout);
                let count = KICKS_A_LEG.min(kicks - done);
                let tolerance = TOLERANCE * (kicks - done - count) as f64 / kicks as f64;
                parallel::join(
                    || kick::wander(searcher, count, tolerance, kick),
                    || kick::wander(&mut twin, count, tolerance, kick),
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
        if searcher.objective.aspect.is_some() && self.options.axes == Axes::Both {
            kick::fill_page(searcher);
        }
        searcher.alternation.straighten();
        searcher.figures = searcher.objective.figures(&searcher.alternation.layout);
    }

    /// For each of the two searchers. Large drawings get fewer, so that the work stays bounded.
    fn kicks(&self) -> usize {
        let size = self.instance.size();
        let (most, least, work) = match self.options.effort {
            _ if self.options.axes != Axes::Both => (0, 0, 0),
            Effort::Best => (64, 4, 1_000_000),
            Effort::Fast if self.options.aspect.is_some() => (2, 2, 0),
            Effort::Normal if self.options.aspect.is_some() => (16, 4, 160_000),
            Effort::Normal if self.instance.loose => (32, 0, 20_000),
            // A layout program has already compacted its boxes, so that plain steps find little. A few boxes
            // have few ways to go.
            Effort::Normal if !self.instance.on_grid && !self.is_large() => {
                ((size / 5).clamp(8, 60), 0, 24_000)
            }
            Effort::Normal | Effort::Fast => (0, 0, 0),
        };
        (work / size.max(1)).clamp(least, most)
    }
}
