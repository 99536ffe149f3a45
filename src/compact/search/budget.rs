//! Spends a budget of bends on those that save most.

use super::schedules::{BUDGET_FIRST_PRICE, BUDGET_GROWTH, BUDGET_LAST_PRICE, BUDGET_REST, BUDGET_ROUNDS};
use super::searcher::Searcher;
use super::terms::{Prices, Round};
use crate::layout::Layout;

/// Two ways lead to the budget, and either may win. `free` is the best layout that ignores it.
pub(super) fn spend(searcher: &mut Searcher, free: &Layout) {
    // From below: the first bends are bought at a high price, which only the best can pay.
    fill(searcher, BUDGET_FIRST_PRICE);

    // From above: the price rises until enough bends have gone, and what that frees is spent again.
    searcher.jump_to(free);
    let mut price = 1.0;
    while searcher.figures.bends > searcher.objective.most_bends && price < BUDGET_LAST_PRICE {
        price *= BUDGET_GROWTH;
        searcher.run(&[Round::at(Prices::prune(price))]);
    }
    fill(searcher, price);
}

fn fill(searcher: &mut Searcher, mut price: f64) {
    for _ in 0..BUDGET_ROUNDS {
        searcher.run(&[Round::at(Prices::bend(price / 2.0, price.max(1.0)))]);
        price = price.sqrt() / 2.0;
    }
    searcher.run(BUDGET_REST);
}
