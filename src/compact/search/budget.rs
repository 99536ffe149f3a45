//! Spends a budget of bends on those that save most.

use super::climber::Climber;
use super::goal::Move;
use crate::layout::Layout;

/// Prices grow by this factor while there are too many bends.
const GROWTH: f64 = 1.5;

/// Two ways lead to the budget, and either may win. `free` is the best layout that ignores it.
pub(super) fn spend(climber: &mut Climber, free: &Layout) {
    // From below: the first bends are bought at a high price, which only the best can pay.
    fill(climber, 4.0);

    // From above: the price rises until enough bends have gone, and what that frees is spent again.
    climber.jump_to(free);
    let mut price = 1.0;
    while climber.figures.bends > climber.goal.most_bends && price < 1e6 {
        price *= GROWTH;
        climber.round(Move::prune(price));
    }
    fill(climber, price);
}

fn fill(climber: &mut Climber, mut price: f64) {
    for _ in 0..3 {
        climber.round(Move::bend(price / 2.0, price.max(1.0)));
        price = price.sqrt() / 2.0;
    }
    climber.round(Move::bend(0.2, 1.0));
    climber.round(Move::prune(1.0));
}
