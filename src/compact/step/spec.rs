use super::columns::Columns;
use crate::layout::{Coord, Span};

/// The rounds of a solve that is meant to reach its optimum: far more than any has been seen to need.
pub(crate) const EXACT: usize = 20_000;

/// What one step may change, and what it counts. Costs are in units of edge length.
#[derive(Clone, Copy, Debug)]
pub(crate) struct StepSpec {
    pub columns: Columns,
    /// Whether the middle of a Z may vanish or change sign.
    pub bend: bool,
    /// Whether the gaps of balances may narrow. If not, what is balanced moves as one.
    pub narrows: bool,
    /// What each unit of a new jog's height costs beyond its length.
    pub new_jog: f64,
    /// What removing an old jog is worth, in separations.
    pub old_jog: f64,
    /// What each unit of the bounding box's height costs.
    pub outline: f64,
    /// Below the least of these the bounding box earns nothing by shrinking; above the most it may not grow.
    pub heights: Span,
    /// By what share the weight of each edge varies at random, to get out of a rut.
    pub noise: f64,
    /// The most bends that the layout may have afterwards.
    pub most_bends: usize,
    /// The most rounds that the solver gets.
    pub patience: usize,
    /// The share of the layout that lies below a seam which nothing may pass. The two sides are solved side by side.
    pub seam: Option<f64>,
    pub seed: u64,
}

impl StepSpec {
    /// The flow method that keeps every bend.
    pub const TRADITIONAL: Self = Self {
        columns: Columns::None,
        bend: false,
        narrows: true,
        new_jog: 0.0,
        old_jog: 0.0,
        outline: 0.0,
        heights: Span { lo: 0, hi: Coord::MAX },
        noise: 0.0,
        most_bends: usize::MAX,
        patience: EXACT,
        seam: None,
        seed: 0,
    };

    /// For the changes that bring their own costs.
    pub(super) const RIGID: Self = Self { narrows: false, patience: 100, ..Self::TRADITIONAL };

    /// Fled-Five as published.
    pub const PAPER: Self = Self { columns: Columns::All, bend: true, ..Self::TRADITIONAL };
}
