//! The user's limits on rounds and bends, which hold for a whole run and not for each pass.

use crate::options::Options;

#[derive(Clone, Copy)]
pub(super) struct Budget {
    /// Those of the input, or of the mended drawing.
    pub bends: usize,
    pub spent_rounds: usize,
}

impl Budget {
    pub fn new(bends: usize) -> Self {
        Self { bends, spent_rounds: 0 }
    }

    /// `options` with what is left of their limits, for a drawing that has `bends` now.
    pub fn left(self, options: &Options, bends: usize) -> Options {
        Options {
            rounds: options.rounds.map(|most| most.saturating_sub(self.spent_rounds)),
            max_added_bends: options
                .max_added_bends
                .map(|most| most.saturating_add(self.bends).saturating_sub(bends)),
            ..options.clone()
        }
    }

    pub fn is_out_of_rounds(self, options: &Options) -> bool {
        options.rounds.is_some_and(|most| most > 0 && self.spent_rounds >= most)
    }
}
