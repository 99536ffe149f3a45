//! Spends a budget of bends on those that save most.

use super::searcher::Searcher;
use super::terms::Prices;
use crate::layout::Layout;

/// Prices grow by this factor while there are too many bends.
const GROWTH: f64 = 1.5;

/// Two ways lead to the budget, and either may win. `free` is the best layout that ignores it.
pub(super) fn spend(searcher: &mut Searcher, free: &Layout) {
    // From below: the first bends are bought at a high price, which only the best can pay.
    fill(searcher, 4.0);

    // From above: the price rises until enough bends have gone, and what that frees is spent again.
    searcher.jump_to(free);
    let mut price = 1.0;
    while searcher.figures.bends > searcher.objective.most_bends && price < 1e6 {
        price *= GROWTH;
        searcher.round(Prices::prune(price));
    }
    fill(searcher, price);
}

fn fill(searcher: &mut Searcher, mut price: f64) {
    for _ in 0..3 {
        searcher.round(Prices::bend(price / 2.0, price.max(1.0)));
        price = price.sqrt() / 2.0;
    }
    searcher.round(Prices::bend(0.2, 1.0));
    searcher.round(Prices::prune(1.0));
}
