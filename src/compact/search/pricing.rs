//! From the objective and a schedule's prices to the costs and limits of one step.

use super::objective::{Figures, Objective};
use super::terms::{Prices, Work};
use crate::compact::step::{Columns, StepSpec};
use crate::layout::{Axis, Coord, Span};

/// Enough to break a tie.
const LEAST_COST: f64 = 0.03;
/// A step without new jogs is much smaller, and gets so many times the rounds.
const PATIENCE_WITHOUT_JOGS: usize = 3;
/// The power of an axis's excess by which its outline is priced: without an aspect, and with one.
const STEERING_POWERS: [i32; 2] = [2, 6];
/// The least and the most of that factor, and below which an axis is too short to be offered jogs.
const STEERING_RANGE: [f64; 2] = [0.05, 8.0];
const TOO_SHORT: f64 = 0.5;

/// The step along `axis` that makes `prices` on a layout with these `figures`.
pub(super) fn spec(
    objective: &Objective,
    work: Work,
    prices: Prices,
    figures: Figures,
    axis: Axis,
) -> StepSpec {
    let steering = steering(objective, figures, axis);
    let offers_jogs = prices.new_jog.is_some() && (objective.aspect.is_none() || steering > TOO_SHORT);
    let jog = |price: Option<f64>| (2.0 * objective.bend_price * price.unwrap_or(0.0)).max(LEAST_COST);
    // The slope of the score in the height.
    let slope = objective.area_weight * (figures.length + objective.boxes) / figures.side(axis);
    let least = if prices.new_jog.is_some() { least_height(objective, figures, axis) } else { 0.0 };
    let [lo, hi] = [least, most_height(objective, figures, axis)]
        .map(|cells| (cells * objective.separation as f64) as Coord);
    StepSpec {
        columns: if offers_jogs { Columns::Sample { inner: work.columns } } else { Columns::None },
        bend: prices.old_jog.is_some(),
        narrows: true,
        new_jog: jog(prices.new_jog),
        old_jog: jog(prices.old_jog),
        outline: if prices.area > 0.0 { (prices.area * steering * slope).max(LEAST_COST) } else { 0.0 },
        heights: Span { lo, hi },
        noise: prices.noise,
        most_bends: objective.most_bends,
        patience: work.patience * if prices.new_jog.is_some() { 1 } else { PATIENCE_WITHOUT_JOGS },
        seam: work.seam,
        seed: 0,
    }
}

/// More or less of the outline's price, to steer toward the aspect.
fn steering(objective: &Objective, figures: Figures, axis: Axis) -> f64 {
    let power = STEERING_POWERS[usize::from(objective.aspect.is_some())];
    objective.excess(figures, axis).powi(power).clamp(STEERING_RANGE[0], STEERING_RANGE[1])
}

/// The height that the content would have if it filled a page of the wanted aspect. Without this bound, the first
/// step would press free nodes into one row.
fn least_height(objective: &Objective, figures: Figures, axis: Axis) -> f64 {
    let ratio = figures.side(axis) / figures.side(axis.other()) / objective.excess(figures, axis);
    ((objective.content * ratio).sqrt() - 1.0).max(0.0)
}

/// The greatest height that keeps the promises about area and growth.
fn most_height(objective: &Objective, figures: Figures, axis: Axis) -> f64 {
    let width = figures.side(axis.other()) - 1.0;
    let by_area =
        if objective.aspect.is_some() || width <= 0.0 { f64::MAX } else { objective.input.area() / width };
    if objective.no_growth { by_area.min(objective.input.side(axis) - 1.0) } else { by_area }
}
