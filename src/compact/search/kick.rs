//! Gets out of the local optimum that alternating steps end in: disturb the layout, compact again, compare.

use super::climber::Climber;
use super::goal::Move;
use crate::layout::Axis;

/// The most steps that one kick makes on one axis.
pub(super) const ROUNDS_A_KICK: usize = 4;

/// A small stretch keeps most of what was good; doubling the layout ends worse.
const STRETCH: f64 = 0.2;

/// Kicks `count` times. A result is kept if it is less than `tolerance` worse, and the last kept is returned to.
pub(super) fn wander(climber: &mut Climber, count: usize, tolerance: f64) {
    let (mut kept, mut kept_score) = (climber.walk.layout.clone(), climber.score());
    for _ in 0..count {
        kick(climber);
        if climber.score() < kept_score + tolerance && climber.goal.admits(climber.figures) {
            kept.clone_from(&climber.walk.layout);
            kept_score = climber.score();
        } else {
            climber.jump_to(&kept);
        }
    }
}

fn kick(climber: &mut Climber) {
    let too_wide = climber.goal.excess(climber.figures, Axis::X);
    let misshapen = climber.goal.has_aspect() && too_wide.ln().abs() > 0.1;
    let axis = if (misshapen && too_wide > 1.0) || (!misshapen && climber.random.bool()) {
        Axis::X
    } else {
        Axis::Y
    };
    climber.walk.axis = axis;
    match climber.random.u8(..4) {
        _ if misshapen => {
            let error = too_wide.max(1.0 / too_wide) - 1.0;
            let share = error.min(1.0) * (0.3 + climber.random.f64());
            climber.stretch(axis.other(), share);
        }
        // Jogs that are in each other's way go, and the useful ones come back in better places.
        0 => climber.round(Move::prune(8.0)),
        1 => [axis, axis.other()].into_iter().for_each(|axis| climber.stretch(axis, STRETCH)),
        // Each gap is a row in which the step on `axis` can put a jog.
        _ => climber.stretch(axis.other(), STRETCH),
    }
    let bend = Move::bend(0.25, 2.5);
    climber.round(Move { noise: 0.3, ..bend });
    climber.round(bend);
    climber.round(Move::prune(1.0));
}
