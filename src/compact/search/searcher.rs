//! Steps, and remembers the best layout that it has passed.

use super::objective::{Figures, Objective};
use super::pricing;
use super::terms::{Prices, Repeat, Round, Work};
use crate::compact::alternation::Alternation;
use crate::compact::step::StepSpec;
use crate::layout::{Axis, Coord, Layout};

pub(super) struct Searcher<'a> {
    pub alternation: Alternation<'a>,
    pub objective: Objective,
    pub random: fastrand::Rng,
    /// Of `alternation.layout`.
    pub figures: Figures,
    /// The best layout that the objective admits, and its score.
    pub best: Layout,
    pub best_score: f64,
}

impl<'a> Searcher<'a> {
    /// The alternation's layout must be one that the objective admits.
    pub fn new(alternation: Alternation<'a>, objective: Objective, seed: u64) -> Self {
        let figures = objective.figures(&alternation.layout);
        let (best, best_score) = (alternation.layout.clone(), objective.score(figures));
        Self { alternation, objective, random: fastrand::Rng::with_seed(seed), figures, best, best_score }
    }

    /// Chooses the axis of the next step.
    pub fn turn_at_random(&mut self) -> Axis {
        self.alternation.axis = if self.random.bool() { Axis::X } else { Axis::Y };
        self.alternation.axis
    }

    pub fn score(&self) -> f64 {
        self.objective.score(self.figures)
    }

    pub fn jump_to(&mut self, layout: &Layout) {
        self.alternation.layout.clone_from(layout);
        self.take_stock();
    }

    pub fn return_to_best(&mut self) {
        self.alternation.layout.clone_from(&self.best);
        self.take_stock();
    }

    fn take_stock(&mut self) {
        self.figures = self.objective.figures(&self.alternation.layout);
        if self.score() < self.best_score && self.objective.admits(self.figures) {
            self.best.clone_from(&self.alternation.layout);
            self.best_score = self.score();
        }
    }

    pub fn step(&mut self, work: Work, prices: Prices) {
        let spec = pricing::spec(&self.objective, work, prices, self.figures, self.alternation.axis);
        self.alternation.step(&StepSpec { seed: self.random.u64(..), ..spec });
        self.take_stock();
    }

    pub fn run(&mut self, rounds: &[Round]) {
        for round in rounds {
            for work in round.work.unwrap_or([self.objective.work; 2]) {
                if round.stretched {
                    self.stretch(self.alternation.axis.other(), 1.0);
                }
                self.step(work, round.prices);
            }
        }
    }

    /// For no more than `most_rounds`, whatever `repeat` allows.
    pub fn repeat(&mut self, repeat: Repeat, most_rounds: usize) {
        // A new jog pays off only in later steps, so bends do not count here.
        let size = |searcher: &Self| searcher.objective.score(Figures { bends: 0, ..searcher.figures });
        let mut sizes = [f64::INFINITY, size(self)];
        for _ in 0..2 * most_rounds.min(repeat.most_rounds) {
            self.step(self.objective.work, repeat.prices);
            if sizes[0] - size(self) < repeat.least_gain {
                return;
            }
            sizes = [sizes[1], size(self)];
        }
    }

    /// Opens gaps of one separation across `axis`, evenly spread, that add the `share` to its length.
    pub fn stretch(&mut self, axis: Axis, share: f64) {
        let (start, separation) = (self.alternation.layout.bounds().on(axis).lo, self.objective.separation);
        let phase = self.random.f64();
        self.alternation.displace(axis, |at| {
            ((at - start) as f64 / separation as f64 * share + phase) as Coord * separation
        });
        self.take_stock();
    }
}
