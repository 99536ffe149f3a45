//! Lets the benchmarks time the two halves of a step. No part of the API.

use super::step::{Columns, Plan, Stepper};
use super::{CompactError, Job, Options};
use crate::Drawing;
use crate::flow::Solver;

/// Calls `measure` with `build` and with `solve`, and a closure that does that for one vertical step with jogs.
pub fn each(
    drawing: &Drawing,
    mut measure: impl FnMut(&str, &mut dyn FnMut() -> usize),
) -> Result<(), CompactError> {
    let job = Job::new(drawing, &Options::default())?;
    let plan = Plan { columns: Columns::Sample { inner: 3 }, new_jog: 0.2, old_jog: 1.2, ..Plan::PAPER };
    let (mut stepper, mut solver) = (Stepper::new(&job.clearances, false), Solver::default());
    measure("build", &mut || stepper.build(&job.valid.layout, &plan).links.len());
    let problem = stepper.build(&job.valid.layout, &plan);
    measure("solve", &mut || solver.solve(problem, usize::MAX).len());
    Ok(())
}
