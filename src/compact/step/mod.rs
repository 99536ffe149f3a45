//! One step: it keeps every x and chooses every y. The horizontal step is the same on the transposed layout.

mod columns;
mod cost;
mod order;
mod parts;
mod pieces;
mod pin;
mod plan;
mod skyline;
mod straighten;
mod ties;

use columns::Chooser;
pub(crate) use columns::Columns;
use order::Order;
use parts::{CEILING, FLOOR};
use pieces::Pieces;
pub(crate) use plan::Plan;

use super::Clearances;
use crate::flow::{Link, Problem, Solver, Unknown};
use crate::layout::{Coord, Layout};

/// Makes steps, and keeps its arrays from one to the next.
pub(crate) struct Stepper<'a> {
    clearances: &'a Clearances,
    slide: bool,
    pieces: Pieces,
    order: Order,
    problem: Problem,
    solver: Solver,
}

impl<'a> Stepper<'a> {
    /// With `slide`, ports may move along their sides.
    pub fn new(clearances: &'a Clearances, slide: bool) -> Self {
        let (pieces, order, problem, solver) = Default::default();
        Self { clearances, slide, pieces, order, problem, solver }
    }

    /// Turns the layout into unknowns, constraints and costs.
    pub fn build(&mut self, layout: &Layout, plan: &Plan) -> &Problem {
        let Self { clearances, pieces, problem, .. } = self;
        let extent = layout.bounds().y;
        pieces.cut(
            layout,
            clearances,
            &mut Chooser::new(layout, clearances, plan.columns, plan.seed),
            self.slide,
        );
        problem.reset(pieces.unknowns);
        self.order.constrain(pieces, clearances, extent, problem);
        cost::add_verticals(pieces, clearances, plan, problem);
        cost::add_sliders(pieces, layout, clearances, problem);
        cost::add_outline(extent.len(), plan, problem);
        problem
    }

    /// Moves the layout to the optimum of `plan`.
    pub fn step(&mut self, layout: &mut Layout, plan: &Plan) {
        let spare_bends = plan.most_bends.saturating_sub(layout.bends());
        self.build(layout, plan);
        loop {
            let shifts = self.solver.solve(&self.problem, plan.patience);
            if !pin::pin(&self.pieces, self.clearances, spare_bends, shifts, &mut self.problem) {
                return self.pieces.assemble(layout, shifts);
            }
        }
    }

    /// Removes the jogs that cost nothing to remove. False if there are none.
    pub fn straighten(&mut self, layout: &mut Layout) -> bool {
        self.build(layout, &Plan { bend: true, ..Plan::TRADITIONAL });
        let shifts = straighten::straighten(&self.pieces, self.clearances, &self.problem);
        self.pieces.assemble(layout, &shifts);
        shifts.iter().any(|&shift| shift != 0)
    }

    /// Moves each part of the layout by `rise` of its y, as nearly as the constraints allow.
    pub fn displace(&mut self, layout: &mut Layout, rise: impl Fn(Coord) -> Coord) {
        self.build(layout, &Plan::TRADITIONAL);
        let (extent, mut wanted) = (layout.bounds().y, vec![0; self.pieces.unknowns]);
        self.pieces.items.iter().for_each(|item| wanted[item.unknown.index()] = rise(item.rect.y.middle()));
        (wanted[FLOOR.index()], wanted[CEILING.index()]) = (rise(extent.lo), rise(extent.hi));
        if self.problem.links.iter().all(|link| link.distance(&wanted) >= 0) {
            return self.pieces.assemble(layout, &wanted);
        }
        // A row of tall boxes moves as one, although its parts are at different heights.
        self.problem.pulls.fill(0);
        let wishes = (CEILING.index()..wanted.len()).map(|index| Link {
            from: FLOOR,
            to: Unknown::new(index),
            gap: wanted[FLOOR.index()] - wanted[index],
            weight: Some(1),
        });
        self.problem.links.extend(wishes);
        self.pieces.assemble(layout, self.solver.solve(&self.problem, usize::MAX));
    }
}
