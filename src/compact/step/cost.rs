//! The cost of a step, and the constraints that are not between neighbours in a column.

use super::parts::{CEILING, FLOOR, Vertical, VerticalKind};
use super::pieces::Pieces;
use super::spec::StepSpec;
use crate::compact::clearance::Clearances;
use crate::flow::{Program, Weight};
use crate::layout::{Coord, FrameId, Layout};

/// The weight of one unit of edge length, which sets how finely prices are resolved.
const LENGTH: f64 = 64.0;
/// No drawing gains enough from a jog to pay this, and sums of it stay far from overflow.
const DEAREST: f64 = 1e8;

pub(super) fn weight(cost: f64) -> Weight {
    (cost.min(DEAREST) * LENGTH + 0.5) as Weight
}

/// The least height of a vertical that stays.
pub(super) fn least_height(vertical: &Vertical, clearances: &Clearances) -> Coord {
    let least = if vertical.kind == VerticalKind::AtPort {
        clearances.stub.max(vertical.room)
    } else {
        clearances.half()
    };
    if vertical.height == 0 { least } else { least.min(vertical.height) }
}

pub(super) fn add_verticals(
    pieces: &Pieces,
    clearances: &Clearances,
    spec: &StepSpec,
    program: &mut Program,
) {
    let mut random = fastrand::Rng::with_seed(spec.seed);
    for vertical in pieces.verticals.iter().filter(|vertical| vertical.lower != vertical.upper) {
        let Vertical { lower, upper, height, kind, .. } = *vertical;
        let length = 1.0 + spec.noise * (2.0 * random.f64() - 1.0);
        if kind == VerticalKind::Jog && spec.bend {
            // A bend's price is all or nothing. Spread over the jog's height it is convex, and right at both ends.
            let price = if height == 0 {
                spec.new_jog
            } else {
                spec.old_jog * clearances.separation as f64 / height as f64
            };
            program.pull_together(lower, upper, height, weight(length + price));
            if vertical.one_way {
                program.keep_apart(lower, upper, height);
            }
            continue;
        }
        program.attract(lower, upper, weight(length));
        let least = least_height(vertical, clearances);
        // On a grid the order in the column sees to the rest.
        if kind == VerticalKind::Jog || least > 1 {
            program.keep_apart(lower, upper, height - least);
        }
    }
}

/// A frame that cannot be seen only needs to follow its contents.
pub(super) fn add_frames(layout: &Layout, pieces: &Pieces, cost: f64, program: &mut Program) {
    for (position, &[lower, upper]) in pieces.frames.iter().enumerate() {
        program.attract(
            lower,
            upper,
            if layout.structure.is_seen(FrameId::new(position)) { weight(cost) } else { 1 },
        );
    }
}

pub(super) fn add_limits(pieces: &Pieces, program: &mut Program) {
    for limit in pieces.limits.iter().filter(|limit| limit.from != limit.to) {
        program.keep_apart(limit.from, limit.to, limit.slack);
    }
}

/// `cost` is that of each unit by which a port is off its place on its side.
pub(super) fn add_sliders(pieces: &Pieces, cost: f64, program: &mut Program) {
    for slider in pieces.sliders.iter().filter(|slider| cost > 0.0 && slider.body != slider.piece) {
        program.pull_together(slider.body, slider.piece, slider.offset, weight(cost));
    }
}

pub(super) fn add_soft_bonds(layout: &Layout, pieces: &Pieces, cost: f64, program: &mut Program) {
    for bond in layout.structure.soft_bonds.iter().filter(|bond| bond.axis == layout.upright) {
        let [from, to] = bond.marks.map(|mark| pieces.unknown_of(mark));
        if from != to && cost > 0.0 {
            program.pull_together(from, to, layout.strain(bond), weight(cost));
        }
    }
}

pub(super) fn add_outline(height: Coord, spec: &StepSpec, program: &mut Program) {
    program.attract(FLOOR, CEILING, weight(spec.outline));
    program.keep_apart(FLOOR, CEILING, (height - spec.heights.lo).max(0));
    if spec.heights.hi < Coord::MAX {
        program.keep_apart(CEILING, FLOOR, (spec.heights.hi - height).max(0));
    }
}
