//! The two methods of the paper: exact steps on alternate axes, until a round gains nothing.

use super::step::Plan;
use super::walk::Walk;
use super::{CompactError, Job, Options};
use crate::layout::{Axis, Coord, Layout};
use crate::limits::MAX_PAPER_POINTS;

pub(super) fn traditional(mut walk: Walk) -> Walk {
    while round(&mut walk, &Plan::TRADITIONAL) {}
    walk
}

pub(super) fn paper<'a>(mut walk: Walk<'a>, job: &Job, options: &Options) -> Result<Walk<'a>, CompactError> {
    let separation = job.clearances.separation;
    for axis in
        [Axis::X, Axis::Y].into_iter().filter(|&axis| options.axes.allow(axis) && options.rounds != Some(0))
    {
        walk.layout.along(axis, |layout| drop_empty_rows(layout, separation));
    }
    let points = |axis: Axis| {
        let segments = walk.layout.routes.iter().flat_map(|(_, route)| route.windows(2));
        let inner: f64 =
            segments.map(|ends| ((ends[0].on(axis) - ends[1].on(axis)).abs() / separation) as f64).sum();
        if options.axes.allow(axis.other()) { inner } else { 0.0 }
    };
    if points(Axis::X) + points(Axis::Y) > MAX_PAPER_POINTS as f64 {
        return Err(CompactError::TooManyGridPoints);
    }
    while round(&mut walk, &Plan { most_bends: job.most_bends(options), ..Plan::PAPER }) {}
    Ok(walk)
}

/// Returns whether the edges got shorter.
fn round(walk: &mut Walk, plan: &Plan) -> bool {
    let before = walk.layout.clone();
    walk.step(plan);
    walk.step(plan);
    let gain = before.length() - walk.layout.length();
    // Many frames together can outweigh an edge, and a pinned jog can undo a step's gain.
    if gain < 0.0 {
        walk.layout = before;
    }
    gain > 0.0
}

/// Brings the rows of a drawing of points at most a separation apart, which bounds the size of the steps.
fn drop_empty_rows(layout: &mut Layout, separation: Coord) {
    let mut rows: Vec<Coord> = layout.ys_mut().map(|y| *y).collect();
    rows.sort_unstable();
    rows.dedup();
    let mut placed = rows.clone();
    for row in 1..rows.len() {
        placed[row] = placed[row - 1] + (rows[row] - rows[row - 1]).min(separation);
    }
    layout.ys_mut().for_each(|y| *y = placed[rows.partition_point(|row| row < y)]);
}
