//! The terms on which the search orders a step: what things cost, and how much work it gets.

use crate::compact::instance::Instance;
use crate::layout::Coord;
use crate::options::{Axes, Effort, Options};

/// How a step prices things, in multiples of the usual.
#[derive(Clone, Copy, Debug)]
pub(super) struct Prices {
    /// `None` offers no new jog.
    pub new_jog: Option<f64>,
    /// `None` keeps every bend.
    pub old_jog: Option<f64>,
    pub area: f64,
    pub noise: f64,
}

impl Prices {
    pub const TRADITIONAL: Self = Self { new_jog: None, old_jog: None, area: 0.0, noise: 0.0 };

    /// Adds no jog, and drops those that earn less than `old_jog`.
    pub const fn prune(old_jog: f64) -> Self {
        Self { new_jog: None, old_jog: Some(old_jog), area: 1.0, noise: 0.0 }
    }

    pub const fn bend(new_jog: f64, old_jog: f64) -> Self {
        Self { new_jog: Some(new_jog), ..Self::prune(old_jog) }
    }
}

/// How much work a step gets.
#[derive(Clone, Copy, Debug)]
pub(super) struct Pace {
    /// The inner columns that a segment is offered.
    pub columns: Coord,
    /// The solver's rounds. A step without new jogs is much smaller, and gets three times as many.
    pub patience: usize,
    /// The share of the layout below the seam, if the step is solved in halves.
    pub seam: Option<f64>,
}

impl Pace {
    pub const fn new(columns: Coord, patience: usize) -> Self {
        Self { columns, patience, seam: None }
    }

    pub fn usual(instance: &Instance, options: &Options) -> Self {
        // Without steps on the other axis, a jog stays in the column that it was first offered.
        let columns = if options.axes == Axes::Both { 3 } else { 32 };
        // Drawings of up to a few thousand nodes need fewer rounds. On larger ones the limit keeps a step's time in
        // proportion to its size, also once it outgrows the cache.
        let patience = match instance.size() {
            _ if options.effort == Effort::Best => usize::MAX,
            ..60_000 => 34,
            _ => 22,
        };
        Self::new(columns, patience)
    }
}
