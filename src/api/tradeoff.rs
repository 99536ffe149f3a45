use serde::Serialize;

use super::compact::compact;
use crate::drawing::Drawing;
use crate::options::Options;
use crate::pipeline::{CompactError, Compaction};
use crate::trace::Metrics;
use crate::{parallel, render};

/// The budgets that are tried, as shares of the bends that an unlimited one spends. The first bends save most.
const SHARES: [f64; 6] = [0.0, 0.06, 0.15, 0.3, 0.5, 0.75];

/// What bends buy in one drawing: see [`tradeoff`].
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Tradeoff {
    /// The input.
    pub before: Metrics,
    /// From no added bends to the smallest drawing. Each is shorter or has less area than all before it.
    pub points: Vec<TradeoffPoint>,
}

/// One budget and its result.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct TradeoffPoint {
    /// As [`Options::max_added_bends`], this gives `drawing`.
    pub max_added_bends: usize,
    /// Of `drawing`.
    #[serde(flatten)]
    pub metrics: Metrics,
    /// The result.
    #[serde(skip)]
    pub drawing: Drawing,
}

/// Compacts a drawing with several budgets of bends, from none up to what `options` allow.
///
/// # Errors
/// As [`compact`].
pub fn tradeoff(drawing: &Drawing, options: &Options) -> Result<Tradeoff, CompactError> {
    let smallest = compact(drawing, options)?;
    let before = smallest.report.before;
    let spent = smallest.report.after.bends.saturating_sub(before.bends);
    // Bends come in pairs.
    let mut budgets = SHARES.map(|share| 2 * (spent as f64 * share / 2.0).round() as usize).to_vec();
    budgets.retain(|&budget| budget < spent);
    // A budget changes the way of the search, so `smallest` is not what this one gives.
    budgets.push(spent);
    budgets.dedup();
    let with_budget = |budget| -> Result<_, CompactError> {
        Ok((budget, compact(drawing, &Options { max_added_bends: Some(budget), ..options.clone() })?))
    };

    let mut points: Vec<TradeoffPoint> = Vec::new();
    for result in parallel::map(budgets, with_budget) {
        let (max_added_bends, Compaction { drawing, report }) = result?;
        let metrics = report.after;
        if points
            .iter()
            .all(|point| metrics.length < point.metrics.length || metrics.area < point.metrics.area)
        {
            points.push(TradeoffPoint { max_added_bends, metrics, drawing });
        }
    }
    Ok(Tradeoff { before, points })
}

impl Tradeoff {
    /// A chart of length and area against the budget, with a thumbnail of each drawing.
    pub fn to_svg(&self) -> String {
        let points = self.points.iter().map(|point| render::Sample {
            max_added_bends: point.max_added_bends,
            metrics: point.metrics,
            drawing: &point.drawing,
        });
        render::chart(&render::Curve { before: self.before, points: points.collect() })
    }
}
