//! The steps for a large drawing, on which exact ones would flatten it and leave its dense parts no room for jogs.
//! The numbers were found by a search over drawings of 2,000 to 10,000 nodes.

use super::objective::Prices;
use super::searcher::Searcher;

/// The size of an instance of about 1,500 nodes.
pub(super) const SIZE: usize = 6_000;
/// About 50,000 nodes, where a step has outgrown the cache.
const HUGE: usize = 200_000;

pub(super) fn compact(searcher: &mut Searcher, size: usize) {
    let patience = searcher.objective.patience;
    searcher.alternation.axis = searcher.objective.first_axis();
    // Cut short, these steps bring near things together and leave the whole loose.
    searcher.objective.patience = 10;
    searcher.round(Prices::bend(0.25, 0.5));
    searcher.objective.patience = patience.min(30);
    for _ in 0..2 {
        // Each new row is a place for a jog in an edge that was too short for one.
        searcher.stretch(searcher.alternation.axis.other(), 1.0);
        searcher.step(Prices::bend(0.2, 0.5));
    }
    searcher.objective.patience = patience;
    searcher.round(Prices::prune(1.0));
    searcher.round(Prices { area: 10.0, ..Prices::bend(0.1, 1.0) });
    for _ in 0..if size > HUGE { 1 } else { 3 } {
        searcher.step(Prices::bend(0.25, 6.0));
    }
}
