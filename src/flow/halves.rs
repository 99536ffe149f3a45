//! Solves a program as two that share nothing, side by side.
//!
//! A seam runs across the layout, and nothing may pass it. A link that spans it becomes one link to it and one from
//! it, which share the gap. That only forbids moves, and costs the same while nothing moves, so the result obeys the
//! whole program and is no worse than the start. It may miss the optimum.

use super::program::{Grain, Link, Program, Shift, Terms, Unknown, Weight};
use super::solver::{Solve, Solver};
use crate::parallel;

/// In both halves.
const SEAM: Unknown = Unknown::new(0);

pub(crate) struct Halves {
    cut: Cut,
    solvers: [Solver; 2],
    shifts: Vec<Shift>,
}

/// Where the seam runs.
struct Cut {
    /// For each unknown, how far it lies above the seam. At 0 it counts as above.
    altitudes: Vec<Shift>,
    /// What the gaps stay multiples of.
    grain: Shift,
    /// For each unknown, whether it is in the upper half, and what it is there.
    seats: Vec<(bool, Unknown)>,
    pulls: [Vec<Weight>; 2],
}

struct Half<'a> {
    cut: &'a Cut,
    program: &'a Program,
    is_upper: bool,
}

impl Terms for Half<'_> {
    fn pulls(&self) -> &[Weight] {
        &self.cut.pulls[usize::from(self.is_upper)]
    }

    fn links(&self) -> impl Iterator<Item = Link> {
        self.program.links.iter().filter_map(|&link| {
            let [(first, from), (second, to)] = [link.from, link.to].map(|end| self.cut.seats[end.index()]);
            match [first, second].map(|half| half == self.is_upper) {
                [true, true] => Some(Link { from, to, ..link }),
                [true, false] => Some(Link { from, to: SEAM, gap: self.cut.gap_to_seam(link), ..link }),
                [false, true] => {
                    Some(Link { from: SEAM, to, gap: link.gap - self.cut.gap_to_seam(link), ..link })
                }
                [false, false] => None,
            }
        })
    }
}

impl Cut {
    fn gap_to_seam(&self, link: Link) -> Shift {
        let [near, far] = [link.from, link.to].map(|end| i128::from(self.altitudes[end.index()].abs()));
        let gap = (i128::from(link.gap) * near / (near + far)) as Shift;
        gap - gap % self.grain
    }
}

impl Solve for Halves {
    fn solve(&mut self, program: &Program, most_rounds: usize) -> &[Shift] {
        self.in_both(program, |solver, half| solver.start(half, most_rounds))
    }

    fn resume(&mut self, program: &Program, most_rounds: usize) -> &[Shift] {
        self.in_both(program, |solver, half| solver.go_on(half, most_rounds))
    }
}

impl Halves {
    /// For `program`, to which links may still be added.
    pub fn new(program: &Program, altitudes: Vec<Shift>, grain: Grain) -> Self {
        let mut pulls = [vec![0], vec![0]];
        let seats = program.pulls.iter().zip(&altitudes).map(|(&pull, &altitude)| {
            let own = &mut pulls[usize::from(altitude >= 0)];
            own[SEAM.index()] -= pull;
            own.push(pull);
            (altitude >= 0, Unknown::new(own.len() - 1))
        });
        let cut = Cut { seats: seats.collect(), altitudes, grain: grain.size, pulls };
        // Memory that this thread has just freed is of no use to another, so the arrays are made here.
        let solvers = [false, true].map(|is_upper| Solver::with_room(&Half { cut: &cut, program, is_upper }));
        Self { cut, solvers, shifts: Vec::new() }
    }

    fn in_both(
        &mut self,
        program: &Program,
        work: impl for<'a> Fn(&'a mut Solver, &Half) -> &'a [Shift] + Sync,
    ) -> &[Shift] {
        let ([lower, upper], cut) = (&mut self.solvers, &self.cut);
        let half = |is_upper| Half { cut, program, is_upper };
        let found: [_; 2] = parallel::join(|| work(lower, &half(false)), || work(upper, &half(true))).into();
        self.shifts.clear();
        self.shifts.extend(cut.seats.iter().map(|&(is_upper, seat)| {
            let own = found[usize::from(is_upper)];
            own[seat.index()] - own[SEAM.index()]
        }));
        &self.shifts
    }
}
