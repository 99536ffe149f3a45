//! The two methods of the paper: exact steps on alternate axes, until a round gains nothing.

use super::alternation::Alternation;
use super::step::StepSpec;
use crate::layout::{Axis, Coord, Layout};
use crate::limits::MAX_PAPER_POINTS;
use crate::sorting::sort;

/// The edges pass more than [`MAX_PAPER_POINTS`] grid points.
pub(crate) struct TooManyGridPoints;

pub(super) fn traditional(mut alternation: Alternation) -> Alternation {
    while round(&mut alternation, &StepSpec::TRADITIONAL) {}
    alternation
}

pub(super) fn paper(mut alternation: Alternation) -> Result<Alternation, TooManyGridPoints> {
    let (instance, options) = (alternation.instance, &alternation.instance.policy.options);
    let separation = instance.clearances.separation;
    let structure = &instance.layout.structure;
    let is_free = structure.bonds.is_empty()
        && structure.bounds.is_empty()
        && structure.balances.is_empty()
        && options.rounds != Some(0);
    for axis in Axis::BOTH.into_iter().filter(|&axis| options.axes.allow(axis) && is_free) {
        alternation.layout.along(axis, |layout| drop_empty_rows(layout, separation));
    }
    let points = |axis: Axis| {
        let segments = alternation.layout.routes.iter().flat_map(|(_, route)| route.windows(2));
        let inner: f64 =
            segments.map(|ends| ((ends[0].on(axis) - ends[1].on(axis)).abs() / separation) as f64).sum();
        if options.axes.allow(axis.other()) { inner } else { 0.0 }
    };
    if points(Axis::X) + points(Axis::Y) > MAX_PAPER_POINTS as f64 {
        return Err(TooManyGridPoints);
    }
    while round(&mut alternation, &StepSpec { most_bends: instance.most_bends(), ..StepSpec::PAPER }) {}
    Ok(alternation)
}

/// Returns whether the edges got shorter.
fn round(alternation: &mut Alternation, spec: &StepSpec) -> bool {
    let before = alternation.layout.clone();
    alternation.step(spec);
    alternation.step(spec);
    let gain = before.length() - alternation.layout.length();
    // Many frames together can outweigh an edge, and a pinned jog can undo a step's gain.
    if gain < 0.0 {
        alternation.layout = before;
    }
    gain > 0.0
}

/// Brings the rows of a drawing of points at most a separation apart, which bounds the size of the steps.
fn drop_empty_rows(layout: &mut Layout, separation: Coord) {
    let mut rows: Vec<Coord> = layout.ys_mut().map(|y| *y).collect();
    sort(&mut rows);
    rows.dedup();
    let mut placed = rows.clone();
    for row in 1..rows.len() {
        placed[row] = placed[row - 1] + (rows[row] - rows[row - 1]).min(separation);
    }
    layout.ys_mut().for_each(|y| *y = placed[rows.partition_point(|row| row < y)]);
}
