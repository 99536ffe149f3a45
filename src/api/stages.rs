//! Lets the benchmarks time the two halves of a step. No part of the API.

use crate::compact::step::{Columns, EXACT, StepSpec, Stepper};
use crate::drawing::Drawing;
use crate::flow::{Solve, Solver};
use crate::options::Options;
use crate::pipeline::{Appraisal, CompactError, fit};
use crate::policy::{Inference, Policy};

/// Calls `measure` with `build` and with `solve`, and a closure that does that for one vertical step with jogs.
pub fn each(
    drawing: &Drawing,
    mut measure: impl FnMut(&str, &mut dyn FnMut() -> usize),
) -> Result<(), CompactError> {
    let options = Options::default();
    let state = Appraisal::afresh(drawing.into(), &options);
    let policy = Policy::new(&Inference::new(&state.trace, &options), options, false);
    let (fitting, clearances) = fit(&state, &policy)?;
    let spec =
        StepSpec { columns: Columns::Sample { inner: 3 }, new_jog: 0.2, old_jog: 1.2, ..StepSpec::PAPER };
    let (mut stepper, mut solver) = (Stepper::new(&clearances, &policy), Solver::default());
    measure("build", &mut || stepper.build(&fitting.layout, &spec).links.len());
    let program = stepper.build(&fitting.layout, &spec);
    measure("solve", &mut || solver.solve(program, EXACT).len());
    Ok(())
}
