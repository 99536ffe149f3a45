//! Removes each jog that goes away when just one of its two sides moves, if that costs nothing.

use super::cost::least_height;
use super::incident::Incident;
use super::parts::{Vertical, VerticalKind};
use super::pieces::Pieces;
use super::pin::height_after;
use crate::compact::clearance::Clearances;
use crate::flow::{Grain, Program, Shift};

/// The shifts, which are all 0 if no jog can go. `program` holds the constraints.
pub(super) fn straighten(
    pieces: &Pieces,
    clearances: &Clearances,
    program: &Program,
    grain: Grain,
) -> Vec<Shift> {
    let links = Incident::new(pieces.unknowns, program.links.iter().map(|link| [link.from, link.to]));
    let verticals = Incident::new(
        pieces.unknowns,
        pieces.verticals.iter().map(|vertical| [vertical.lower, vertical.upper]),
    );
    let around = |unknown| verticals.of(unknown).map(|position| &pieces.verticals[position]);
    let length_and_jogs = |unknown, shifts: &[Shift]| {
        let heights = around(unknown).map(|vertical| height_after(vertical, shifts).abs());
        heights.fold((0i128, 0), |(length, count), height| {
            (length + i128::from(height), count + usize::from(height > 0))
        })
    };
    let allowed = |unknown, shifts: &[Shift]| {
        let is_short =
            |jog: &Vertical| (1..least_height(jog, clearances)).contains(&height_after(jog, shifts).abs());
        let mut constraints =
            links.of(unknown).map(|position| &program.links[position]).filter(|link| link.weight().is_none());
        constraints.all(|link| link.distance(shifts) >= 0) && !around(unknown).any(is_short)
    };

    let mut shifts = vec![0; pieces.unknowns];
    for jog in pieces.verticals.iter().filter(|vertical| vertical.kind == VerticalKind::Jog) {
        for (unknown, sign) in [(jog.lower, 1), (jog.upper, -1)] {
            let by = sign * height_after(jog, &shifts);
            if grain.strict && grain.floor(by) != by {
                continue;
            }
            let (length, jogs) = length_and_jogs(unknown, &shifts);
            shifts[unknown.index()] += by;
            let (new_length, new_jogs) = length_and_jogs(unknown, &shifts);
            if new_jogs >= jogs || new_length > length || !allowed(unknown, &shifts) {
                shifts[unknown.index()] -= by;
            }
        }
    }
    shifts
}
