//! Two rules that are not convex, and so are kept by pinning jogs and solving again: a jog is absent or half a
//! separation high, and the bends stay within their budget.
//!
//! A pin only asks for what the layout has now, so not moving remains allowed.

use super::cost::least_height;
use super::parts::{Vertical, VerticalKind};
use super::pieces::Pieces;
use crate::compact::clearance::Clearances;
use crate::flow::{Program, Shift};
use crate::layout::Coord;
use crate::sorting::sort_by_key;

pub(super) fn height_after(vertical: &Vertical, shifts: &[Shift]) -> Coord {
    vertical.height + shifts[vertical.upper.index()] - shifts[vertical.lower.index()]
}

/// Pins the jogs that break a rule under `shifts`, which may add `spare_bends`. False if none does.
pub(super) fn pin(
    pieces: &Pieces,
    clearances: &Clearances,
    spare_bends: usize,
    shifts: &[Shift],
    program: &mut Program,
) -> bool {
    let is_any_height_allowed = clearances.half() <= 1;
    if is_any_height_allowed && spare_bends / 2 >= pieces.verticals.len() {
        return false;
    }
    let jogs = || pieces.verticals.iter().filter(|vertical| vertical.kind == VerticalKind::Jog);
    let height = |jog: &Vertical| height_after(jog, shifts).abs();
    let is_short = |jog: &Vertical| (1..least_height(jog, clearances)).contains(&height(jog));
    let vanished = jogs().filter(|jog| jog.height > 0 && height(jog) == 0).count();
    let mut new: Vec<&Vertical> =
        jogs().filter(|jog| jog.height == 0 && height(jog) > 0 && !is_short(jog)).collect();
    let affordable = spare_bends / 2 + vanished;
    if new.len() <= affordable && !jogs().any(is_short) {
        return false;
    }

    // The highest jogs save most. Unused columns are pinned too, or each would stand in for its neighbour.
    sort_by_key(&mut new, |jog| std::cmp::Reverse(height(jog)));
    let unaffordable = new.into_iter().skip(affordable);
    let idle = jogs().filter(|jog| jog.height == 0 && (height(jog) == 0 || is_short(jog)));
    for jog in unaffordable.chain(idle) {
        program.keep_apart(jog.lower, jog.upper, 0);
        program.keep_apart(jog.upper, jog.lower, 0);
    }
    for jog in jogs().filter(|jog| jog.height > 0 && is_short(jog)) {
        program.keep_apart(jog.lower, jog.upper, jog.height - least_height(jog, clearances));
    }
    true
}
