//! The terms on which the search orders a step: what things cost, and how much work it gets.

use crate::layout::Coord;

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

    pub const fn with_area(self, area: f64) -> Self {
        Self { area, ..self }
    }

    pub const fn with_noise(self, noise: f64) -> Self {
        Self { noise, ..self }
    }

    pub const fn bend(new_jog: f64, old_jog: f64) -> Self {
        Self { new_jog: Some(new_jog), ..Self::prune(old_jog) }
    }
}

/// How much work a step gets.
#[derive(Clone, Copy, Debug)]
pub(super) struct Work {
    /// The inner columns that a segment is offered.
    pub columns: Coord,
    /// The solver's rounds.
    pub patience: usize,
    /// The share of the layout below the seam, if the step is solved in halves.
    pub seam: Option<f64>,
}

/// One step on each axis.
#[derive(Clone, Copy, Debug)]
pub(super) struct Round {
    pub prices: Prices,
    /// For each of the two steps. `None` is what the layout usually gets.
    pub work: Option<[Work; 2]>,
    /// Whether the other axis is doubled before each step. A new row is a place for a jog in an edge that was too
    /// short for one.
    pub stretched: bool,
}

impl Round {
    pub const fn at(prices: Prices) -> Self {
        Self { prices, work: None, stretched: false }
    }

    pub const fn with_work(self, columns: Coord, patience: usize) -> Self {
        Self { work: Some([Work { columns, patience, seam: None }; 2]), ..self }
    }

    pub const fn with_seams(mut self, seams: [f64; 2]) -> Self {
        if let Some([first, second]) = &mut self.work {
            (first.seam, second.seam) = (Some(seams[0]), Some(seams[1]));
        }
        self
    }

    pub const fn stretched(self) -> Self {
        Self { stretched: true, ..self }
    }
}

/// Steps that go on while the last two together gained the share `least_gain`.
#[derive(Clone, Copy, Debug)]
pub(super) struct Repeat {
    pub prices: Prices,
    pub least_gain: f64,
    pub most_rounds: usize,
}
