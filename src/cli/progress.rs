//! Progress, where the host can show it.

use super::host::{Meter, Work, host};

/// Is shown until it is dropped.
pub struct Progress(Option<Box<dyn Meter>>);

impl Progress {
    pub fn new(work: Work, is_shown: bool) -> Self {
        Self(is_shown.then(|| host().meter(work)).flatten())
    }

    pub fn advance(&self) {
        self.0.iter().for_each(|meter| meter.advance(""));
    }

    pub fn step(&self, now: orthopress::Progress) {
        self.0
            .iter()
            .for_each(|meter| meter.advance(&format!(": {:.1}% of the length is left", 100.0 * now.length)));
    }
}
