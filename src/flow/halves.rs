//! Solves a program as two that share nothing, side by side.
//!
//! A seam runs across the layout, and nothing may pass it. A link that spans it becomes one link to it and one from
//! it, which share the gap. That only forbids moves, and costs the same while nothing moves, so the result obeys the
//! whole program and is no worse than the start. It may miss the optimum.

use super::program::{Link, Program, Shift, Unknown};
use super::solver::{Solve, Solver};
use crate::parallel;

/// In both halves.
const SEAM: Unknown = Unknown::new(0);

#[derive(Default)]
struct Half {
    program: Program,
    solver: Solver,
}

#[derive(Default)]
pub(crate) struct Halves {
    /// For each unknown, how far it lies above the seam. At 0 it counts as above.
    pub altitudes: Vec<Shift>,
    /// What the gaps stay multiples of, if they are; 0 counts as 1.
    pub grain: Shift,
    halves: [Half; 2],
    /// For each unknown, its half and what it is there.
    seats: Vec<(usize, Unknown)>,
    shifts: Vec<Shift>,
}

impl Solve for Halves {
    fn solve(&mut self, program: &Program, most_rounds: usize) -> &[Shift] {
        self.in_both(program, |half| half.solver.solve(&half.program, most_rounds))
    }

    fn resume(&mut self, program: &Program, most_rounds: usize) -> &[Shift] {
        self.in_both(program, |half| half.solver.resume(&half.program, most_rounds))
    }
}

impl Halves {
    fn in_both(&mut self, program: &Program, work: impl Fn(&mut Half) -> &[Shift] + Sync) -> &[Shift] {
        self.split(program);
        let [lower, upper] = &mut self.halves;
        let found: [_; 2] = parallel::join(|| work(lower), || work(upper)).into();
        self.shifts.clear();
        self.shifts.extend(
            self.seats.iter().map(|&(half, seat)| found[half][seat.index()] - found[half][SEAM.index()]),
        );
        &self.shifts
    }

    fn split(&mut self, program: &Program) {
        let mut parts = self.halves.each_mut().map(|half| &mut half.program);
        parts.iter_mut().for_each(|part| part.reset(1));
        self.seats.clear();
        for (&pull, &altitude) in program.pulls.iter().zip(&self.altitudes) {
            let half = usize::from(altitude >= 0);
            self.seats.push((half, Unknown::new(parts[half].pulls.len())));
            parts[half].pulls.push(pull);
            parts[half].pulls[SEAM.index()] -= pull;
        }
        for &link in &program.links {
            let ends = [link.from.index(), link.to.index()];
            let [(first, from), (second, to)] = ends.map(|end| self.seats[end]);
            if first == second {
                parts[first].links.push(Link { from, to, ..link });
            } else {
                let [near, far] = ends.map(|end| i128::from(self.altitudes[end].abs()));
                let gap = (i128::from(link.gap) * near / (near + far)) as Shift;
                let gap = gap - gap % self.grain.max(1);
                parts[first].links.push(Link { from, to: SEAM, gap, ..link });
                parts[second].links.push(Link { from: SEAM, to, gap: link.gap - gap, ..link });
            }
        }
    }
}
