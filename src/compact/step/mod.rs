//! One step: it keeps every x and chooses every y. The horizontal step is the same on the transposed layout.

mod columns;
mod cost;
mod distances;
mod incident;
mod order;
mod parts;
mod pieces;
mod pin;
mod settle;
mod skyline;
mod spec;
mod straighten;
mod ties;

use columns::Chooser;
pub(crate) use columns::Columns;
use distances::Distances;
use order::Order;
use parts::{CEILING, FLOOR};
use pieces::Pieces;
pub(crate) use spec::StepSpec;

use super::clearance::Clearances;
use crate::flow::{Halves, Link, Program, Solve, Solver, Unknown};
use crate::layout::{Coord, Layout};

/// Makes steps, and keeps its arrays from one to the next.
pub(crate) struct Stepper<'a> {
    clearances: &'a Clearances,
    slide: bool,
    pieces: Pieces,
    order: Order,
    program: Program,
    solver: Solver,
    halves: Halves,
}

impl<'a> Stepper<'a> {
    /// With `slide`, ports may move along their sides.
    pub fn new(clearances: &'a Clearances, slide: bool) -> Self {
        let (pieces, order, program, solver, halves) = Default::default();
        Self { clearances, slide, pieces, order, program, solver, halves }
    }

    /// Turns the layout into unknowns, constraints and costs.
    pub fn build(&mut self, layout: &Layout, spec: &StepSpec) -> &Program {
        let Self { clearances, pieces, program, .. } = self;
        let extent = layout.bounds().y;
        pieces.cut(
            layout,
            clearances,
            &mut Chooser::new(layout, clearances, spec.columns, spec.seed),
            self.slide,
        );
        program.reset(pieces.unknowns);
        self.order.constrain(pieces, Distances { layout, clearances }, extent, program);
        cost::add_verticals(pieces, clearances, spec, program);
        cost::add_limits(pieces, program);
        cost::add_sliders(pieces, spec, program);
        cost::add_outline(extent.len(), spec, program);
        program
    }

    /// Moves the layout to the optimum of `spec`.
    pub fn step(&mut self, layout: &mut Layout, spec: &StepSpec) {
        let spare_bends = spec.most_bends.saturating_sub(layout.bends());
        self.build(layout, spec);
        let solver: &mut dyn Solve = match spec.seam {
            Some(share) => {
                let (extent, items) = (layout.bounds().y, &self.pieces.items);
                let seam =
                    items.get((items.len() as f64 * share) as usize).map_or(0, |item| item.rect.y.middle());
                self.halves.altitudes = self.pieces.per_unknown(extent, |y| y - seam);
                &mut self.halves
            }
            None => &mut self.solver,
        };
        let mut shifts = solver.solve(&self.program, spec.patience);
        while pin::pin(&self.pieces, self.clearances, spare_bends, shifts, &mut self.program) {
            shifts = solver.resume(&self.program, spec.patience);
        }
        self.pieces.assemble(layout, shifts);
    }

    /// Removes the jogs that cost nothing to remove. False if there are none.
    pub fn straighten(&mut self, layout: &mut Layout) -> bool {
        self.build(layout, &StepSpec { bend: true, ..StepSpec::TRADITIONAL });
        let shifts = straighten::straighten(&self.pieces, self.clearances, &self.program);
        self.pieces.assemble(layout, &shifts);
        shifts.iter().any(|&shift| shift != 0)
    }

    /// Slides each rider to its seat, as far as nothing is in its way.
    pub fn settle(&mut self, layout: &mut Layout) {
        self.build(layout, &StepSpec::TRADITIONAL);
        let shifts = settle::settle(layout, &self.pieces, &self.program);
        self.pieces.assemble(layout, &shifts);
    }

    /// Moves each part of the layout by `rise` of its y, which grows with y, as nearly as the constraints allow.
    pub fn displace(&mut self, layout: &mut Layout, rise: impl Fn(Coord) -> Coord) {
        if self.clearances.is_uniform() && layout.is_elastic() {
            return layout.ys_mut().for_each(|y| *y += rise(*y));
        }
        self.build(layout, &StepSpec::TRADITIONAL);
        let wanted = self.pieces.per_unknown(layout.bounds().y, rise);
        if self.program.links.iter().all(|link| link.distance(&wanted) >= 0) {
            return self.pieces.assemble(layout, &wanted);
        }
        // A row of tall boxes moves as one, although its parts are at different heights.
        self.program.pulls.fill(0);
        let wishes = (CEILING.index()..wanted.len()).map(|index| Link {
            from: FLOOR,
            to: Unknown::new(index),
            gap: wanted[FLOOR.index()] - wanted[index],
            weight: Some(1),
        });
        self.program.links.extend(wishes);
        self.pieces.assemble(layout, self.solver.solve(&self.program, usize::MAX));
    }
}
