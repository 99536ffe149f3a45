//! Changes a layout's shape: takes out a wire, or a node with its wires, and puts it back where it is best.
//! The search decides when, and compacts afterwards.

mod board;
mod crossings;
mod freedom;
mod maze;
mod moves;
mod pack;
mod seating;

pub(super) use freedom::Freedom;
pub(super) use moves::{MoveCosts, rearrange};
pub(super) use pack::packings;
