use super::columns::Columns;
use crate::layout::{Coord, Span};

/// What one step may change, and what it counts. Costs are in units of edge length.
#[derive(Clone, Copy, Debug)]
pub(crate) struct StepSpec {
    pub columns: Columns,
    /// Whether the middle of a Z may vanish or change sign.
    pub bend: bool,
    /// What each unit of a new jog's height costs beyond its length.
    pub new_jog: f64,
    /// What removing an old jog is worth, in separations.
    pub old_jog: f64,
    /// What each unit of the bounding box's height costs.
    pub outline: f64,
    /// What each unit costs by which a sliding port is off the middle of its side.
    pub centring: f64,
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
        new_jog: 0.0,
        old_jog: 0.0,
        outline: 0.0,
        centring: 0.0,
        heights: Span { lo: 0, hi: Coord::MAX },
        noise: 0.0,
        most_bends: usize::MAX,
        patience: usize::MAX,
        seam: None,
        seed: 0,
    };

    /// Fled-Five as published.
    pub const PAPER: Self = Self { columns: Columns::All, bend: true, ..Self::TRADITIONAL };
}
