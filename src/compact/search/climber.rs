//! A walk that remembers the best layout that it has passed.

use super::goal::{Figures, Goal, Move};
use crate::compact::walk::Walk;
use crate::layout::{Axis, Coord, Layout};

pub(super) struct Climber<'a> {
    pub walk: Walk<'a>,
    pub goal: Goal,
    pub random: fastrand::Rng,
    /// Of `walk.layout`.
    pub figures: Figures,
    /// The best layout that the goal admits, and its score.
    pub best: Layout,
    pub best_score: f64,
}

impl<'a> Climber<'a> {
    /// The walk's layout must be one that the goal admits.
    pub fn new(walk: Walk<'a>, goal: Goal, seed: u64) -> Self {
        let figures = goal.figures(&walk.layout);
        let (best, best_score) = (walk.layout.clone(), goal.score(figures));
        Self { walk, goal, random: fastrand::Rng::with_seed(seed), figures, best, best_score }
    }

    pub fn score(&self) -> f64 {
        self.goal.score(self.figures)
    }

    pub fn jump_to(&mut self, layout: &Layout) {
        self.walk.layout.clone_from(layout);
        self.take_stock();
    }

    pub fn return_to_best(&mut self) {
        self.walk.layout.clone_from(&self.best);
        self.take_stock();
    }

    fn take_stock(&mut self) {
        self.figures = self.goal.figures(&self.walk.layout);
        if self.score() < self.best_score && self.goal.admits(self.figures) {
            self.best.clone_from(&self.walk.layout);
            self.best_score = self.score();
        }
    }

    pub fn step(&mut self, action: Move) {
        self.walk.step(&self.goal.plan(action, self.figures, self.walk.axis, self.random.u64(..)));
        self.take_stock();
    }

    /// One step on each axis.
    pub fn round(&mut self, action: Move) {
        self.step(action);
        self.step(action);
    }

    /// Steps on, at most `most_steps` times, while the last two steps together gained the share `least_gain`.
    pub fn repeat(&mut self, action: Move, least_gain: f64, most_steps: usize) {
        // A new jog pays off only in later steps, so bends do not count here.
        let size = |climber: &Self| climber.goal.score(Figures { bends: 0, ..climber.figures });
        let mut sizes = [f64::INFINITY, size(self)];
        for _ in 0..most_steps {
            self.step(action);
            if sizes[0] - size(self) < least_gain {
                return;
            }
            sizes = [sizes[1], size(self)];
        }
    }

    /// Opens gaps of one separation across `axis`, evenly spread, that add the `share` to its length.
    pub fn stretch(&mut self, axis: Axis, share: f64) {
        let (start, separation) = (self.walk.layout.bounds().on(axis).lo, self.goal.separation);
        let phase = self.random.f64();
        self.walk.displace(axis, |at| {
            ((at - start) as f64 / separation as f64 * share + phase) as Coord * separation
        });
        self.take_stock();
    }
}
