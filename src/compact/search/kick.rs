//! Gets out of the local optimum that alternating steps end in: disturb the layout, compact again, compare.

use super::searcher::Searcher;
use super::terms::{Pace, Prices};
use crate::layout::Axis;

/// The most steps that one kick makes on one axis.
pub(super) const ROUNDS_A_KICK: usize = 4;

/// Kicks `count` times. A result is kept if it is less than `tolerance` worse, and the last kept is returned to.
pub(super) fn wander(searcher: &mut Searcher, count: usize, tolerance: f64, kick: impl Fn(&mut Searcher)) {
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

/// Does little, so that many fit into a short time.
pub(super) fn light(searcher: &mut Searcher) {
    let axis = searcher.turn_at_random();
    match searcher.random.u8(..8) {
        // Jogs that are in each other's way go, and the useful ones come back in better places.
        0..2 => searcher.round(Prices::prune(10.0)),
        // Each gap is a row in which a step on the other axis can put a jog.
        2..6 => Axis::BOTH.into_iter().for_each(|axis| searcher.stretch(axis, 0.3)),
        _ => searcher.stretch(axis.other(), 1.6),
    }
    searcher.round_at(Pace::new(2, 8), Prices { area: 2.0, noise: 0.1, ..Prices::bend(0.22, 1.8) });
    searcher.round(Prices::prune(2.0));
}

/// Gains more than several light ones where there is time, and steers toward the aspect.
pub(super) fn thorough(searcher: &mut Searcher) {
    let too_wide = searcher.objective.excess(searcher.figures, Axis::X);
    if searcher.objective.aspect.is_some() && too_wide.ln().abs() > 0.1 {
        let long = if too_wide > 1.0 { Axis::X } else { Axis::Y };
        let error = too_wide.max(1.0 / too_wide) - 1.0;
        let share = error.min(1.0) * (0.3 + searcher.random.f64());
        searcher.alternation.axis = long;
        searcher.stretch(long.other(), share);
    } else {
        let axis = searcher.turn_at_random();
        match searcher.random.u8(..4) {
            0 => searcher.round(Prices::prune(8.0)),
            1 => Axis::BOTH.into_iter().for_each(|axis| searcher.stretch(axis, 0.8)),
            _ => searcher.stretch(axis.other(), 0.8),
        }
    }
    let bend = Prices::bend(0.25, 2.5);
    searcher.round(Prices { noise: 0.3, ..bend });
    searcher.round(bend);
    searcher.round(Prices::prune(1.0));
}

/// Spends what the promises leave on the axis that is too short for the aspect. The new rows let jogs narrow the
/// other axis further.
pub(super) fn fill_page(searcher: &mut Searcher) {
    let mut share = 0.4;
    while share > 0.02 && searcher.alternation.rounds_left() > 0 && !searcher.alternation.stopped {
        let (too_wide, best) = (searcher.objective.excess(searcher.figures, Axis::X), searcher.best_score);
        let (long, error) =
            if too_wide > 1.0 { (Axis::X, too_wide - 1.0) } else { (Axis::Y, 1.0 / too_wide - 1.0) };
        searcher.stretch(long.other(), error.min(share));
        searcher.alternation.axis = long;
        searcher.step(Prices::bend(0.25, 1.0));
        share *= if searcher.best_score < best - 0.01 { 1.0 } else { 0.5 };
        searcher.return_to_best();
    }
}
