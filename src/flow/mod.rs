//! Difference constraints with a convex cost, solved exactly as the dual of a min-cost flow. Numbers only.

mod halves;
mod network;
mod program;
mod solver;
#[cfg(test)]
mod tests;

pub(crate) use halves::Halves;
pub(crate) use program::{Grain, Program, Shift, Unknown, Weight};
pub(crate) use solver::{Solve, Solver};
