//! The steps for a large drawing, on which exact ones would flatten it and leave its dense parts no room for jogs.
//! The numbers were found by an evolutionary search over random grids of 2,000 to 10,000 nodes.

use super::searcher::Searcher;
use super::terms::{Pace, Prices};

/// The size of an instance of about 1,500 nodes.
pub(super) const SIZE: usize = 6_000;

/// The seam moves, so that what it held back in one step is free in the next on that axis.
const SEAMS: [f64; 6] = [0.5, 0.5, 0.42, 0.58, 0.58, 0.42];

pub(super) fn compact(searcher: &mut Searcher) {
    searcher.alternation.axis = searcher.objective.first_axis();
    // Cut short, these steps bring near things together and leave the whole loose.
    searcher.round_at(Pace::new(1, 4), Prices::bend(0.05, 0.2));
    searcher.loose_round(Pace::new(1, 18), Prices { area: 12.0, ..Prices::bend(0.05, 0.25) });
    searcher.round_at(Pace::new(0, 34), Prices::prune(10.0));
    // Now jogs are dear, and go where they break the longest chain across the drawing.
    for seam in SEAMS {
        searcher.step_at(
            Pace { seam: Some(seam), ..Pace::new(9, 50) },
            Prices { area: 15.0, ..Prices::bend(0.7, 6.0) },
        );
    }
}
