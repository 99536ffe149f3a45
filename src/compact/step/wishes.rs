//! The costs of the changes that do not aim at length: each wishes things to be somewhere.

use super::cost::least_height;
use super::parts::{CEILING, FLOOR, VerticalKind};
use super::pieces::Pieces;
use crate::compact::clearance::Clearances;
use crate::flow::{Program, Shift, Unknown, Weight};
use crate::layout::{BoxId, Coord, Mark};

/// In tidying, what each unit costs: of an edge's length, of a move, of a port off its middle, and of a wish denied.
const LENGTH: Weight = 1;
const MOVE: Weight = 16;
const OFF_MIDDLE: Weight = 64;
const DENIED: Weight = 4096;

/// The distance from the first mark to the second should grow `by` so much.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Wish {
    pub marks: [Mark; 2],
    pub by: Coord,
}

fn movable(count: usize) -> impl Iterator<Item = Unknown> {
    (CEILING.index()..count).map(Unknown::new)
}

/// In place of all pulls, each unknown wishes for its shift.
pub(super) fn to_move(wanted: &[Shift], program: &mut Program) {
    program.pulls.fill(0);
    for unknown in movable(wanted.len()) {
        program.pull_together(FLOOR, unknown, wanted[FLOOR.index()] - wanted[unknown.index()], 1);
    }
}

/// Each node wishes to go its way, but all together wish it less than any other cost.
pub(super) fn to_break_ties(
    pieces: &Pieces,
    ways: impl ExactSizeIterator<Item = (BoxId, Shift)>,
    program: &mut Program,
) {
    let factor = ways.len() as Weight + 1;
    let weights = program.links.iter_mut().filter(|link| link.weight().is_some()).map(|link| &mut link.cost);
    weights.chain(&mut program.pulls).for_each(|weight| *weight *= factor);
    ways.for_each(|(node, way)| program.pull_together(FLOOR, pieces.boxes[node.index()], -way, 1));
}

/// Adds to a program that has no costs yet.
pub(super) fn to_tidy(
    pieces: &Pieces,
    clearances: &Clearances,
    wishes: &[Wish],
    tiny_jog: Coord,
    program: &mut Program,
) {
    for vertical in pieces.verticals.iter().filter(|vertical| vertical.lower != vertical.upper) {
        let (lower, upper, height) = (vertical.lower, vertical.upper, vertical.height);
        if vertical.kind == VerticalKind::Jog && height < tiny_jog {
            program.pull_together(lower, upper, height, DENIED);
            program.keep_apart(lower, upper, height);
        } else {
            program.attract(lower, upper, LENGTH);
            program.keep_apart(lower, upper, height - least_height(vertical, clearances));
        }
    }
    for slider in &pieces.sliders {
        program.pull_together(slider.body, slider.piece, slider.offset, OFF_MIDDLE);
    }
    for wish in wishes {
        let [from, to] = wish.marks.map(|mark| pieces.unknown_of(mark));
        program.pull_together(from, to, -wish.by, DENIED);
    }
    // What moves as one costs as much as it has boxes.
    let mut weights = vec![MOVE; pieces.unknowns];
    pieces.boxes.iter().for_each(|unknown| weights[unknown.index()] += MOVE);
    movable(pieces.unknowns)
        .for_each(|unknown| program.pull_together(FLOOR, unknown, 0, weights[unknown.index()]));
}
