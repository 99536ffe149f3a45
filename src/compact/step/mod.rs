//! One step: it keeps every x and chooses every y. The horizontal step is the same on the transposed layout.

mod balance;
mod bar_order;
mod columns;
mod cost;
mod distances;
mod incident;
mod order;
mod parts;
mod pieces;
mod pin;
mod reseat;
mod sightings;
mod skyline;
mod spec;
mod straighten;
mod ties;
mod wishes;

use balance::Balancer;
use bar_order::BarOrder;
use columns::Chooser;
pub(crate) use columns::Columns;
use distances::Distances;
use order::Order;
use parts::{Play, Sliding};
use pieces::Pieces;
pub(crate) use spec::{EXACT, StepSpec};
pub(crate) use wishes::Wish;

use super::clearance::Clearances;
use crate::flow::{Grain, Halves, Program, Solve, Solver};
use crate::layout::{BoxId, Coord, Layout, Span};
use crate::policy::Policy;

/// For each item. An array that grows step by step leaves holes in the heap.
const USUAL_LINKS: usize = 3;
/// From so many items on, memory counts for more than the time to get it, and arrays go as soon as they have served.
const FRUGAL_FROM: usize = 30_000;

/// Makes steps, and keeps its arrays from one to the next.
pub(crate) struct Stepper<'a> {
    clearances: &'a Clearances,
    policy: &'a Policy,
    pieces: Pieces,
    order: Order,
    bar_order: BarOrder,
    program: Program,
    solver: Solver,
}

impl<'a> Stepper<'a> {
    pub fn new(clearances: &'a Clearances, policy: &'a Policy) -> Self {
        let (pieces, order, bar_order, program, solver) = Default::default();
        Self { clearances, policy, pieces, order, bar_order, program, solver }
    }

    /// Turns the layout into unknowns, constraints and costs.
    pub fn build(&mut self, layout: &Layout, spec: &StepSpec) -> &Program {
        self.constrain(layout, spec, if self.policy.care.slides { Sliding::Freely } else { Sliding::Never });
        let Self { clearances, policy, pieces, program, .. } = self;
        cost::add_verticals(pieces, clearances, spec, program);
        cost::add_frames(layout, pieces, policy.plan.weights.frame, program);
        cost::add_sliders(
            pieces,
            if spec.outline > 0.0 { policy.plan.weights.centring } else { 0.0 },
            program,
        );
        cost::add_soft_bonds(
            layout,
            pieces,
            if spec.outline > 0.0 { policy.plan.weights.line } else { 0.0 },
            program,
        );
        policy.grain.apply(&mut program.links);
        program
    }

    /// How many pairs of items the last step compared.
    #[cfg(test)]
    pub fn comparisons(&self) -> usize {
        self.order.comparisons
    }

    /// The unknowns, and all constraints but those on the heights of verticals.
    fn constrain(&mut self, layout: &Layout, spec: &StepSpec, ports: Sliding) {
        let Self { clearances, policy, pieces, program, .. } = self;
        let play = Play { ports, narrows: spec.narrows, bends_freely: !policy.keep.straight };
        pieces.cut(layout, clearances, &mut Chooser::new(layout, clearances, spec.columns, spec.seed), play);
        if policy.care.spreads_ports && matches!(ports, Sliding::Freely) {
            pieces.spread_sliders(layout);
        }
        program.reset(pieces.unknowns);
        program.links.reserve(USUAL_LINKS * pieces.count());
        let extent = layout.bounds().y;
        if pieces.bars.is_empty() {
            self.order.constrain(pieces, Distances { layout, clearances }, extent, program);
        } else {
            self.bar_order.constrain(&pieces.bars, pieces.verticals.len(), program);
        }
        cost::add_limits(pieces, program);
        let visible = if layout.frames.is_empty() { extent } else { layout.visible_bounds().y };
        cost::add_outline(visible.len(), spec, program);
    }

    /// Moves the layout to the optimum of `spec`.
    pub fn step(&mut self, layout: &mut Layout, spec: &StepSpec) {
        self.build(layout, spec);
        self.solve(layout, spec);
    }

    /// Moves the layout to the optimum of the program, as far as the rules that are not convex allow.
    fn solve(&mut self, layout: &mut Layout, spec: &StepSpec) {
        self.solve_by(layout, spec, self.policy.grain);
    }

    fn solve_by(&mut self, layout: &mut Layout, spec: &StepSpec, grain: Grain) {
        let Self { clearances, pieces, program, .. } = self;
        let spare_bends = spec.most_bends.saturating_sub(layout.bends());
        let mut balancer = Balancer::new(pieces, program);
        let mut halves = spec.seam.map(|share| {
            let seam = pieces.level(share);
            let altitudes = pieces.per_unknown(layout.bounds().y, |y| y - seam);
            Halves::new(program, altitudes, grain)
        });
        let is_frugal = pieces.count() > FRUGAL_FROM;
        if is_frugal {
            pieces.forget_items();
            (self.order, self.bar_order) = Default::default();
        }
        let solver: &mut dyn Solve = halves.as_mut().map_or(&mut self.solver, |halves| halves);
        grain.apply(&mut program.links);
        let mut shifts = solver.solve(program, spec.patience);
        while pin::pin(pieces, clearances, spare_bends, shifts, program) | balancer.limit(shifts, program) {
            grain.apply(&mut program.links);
            shifts = solver.resume(program, spec.patience);
        }
        pieces.assemble(layout, shifts);
        if is_frugal {
            *self = Self::new(self.clearances, self.policy);
        }
    }

    /// Removes the jogs that cost nothing to remove. False if there are none.
    pub fn straighten(&mut self, layout: &mut Layout) -> bool {
        if !has_jog(layout) {
            return false;
        }
        self.build(layout, &StepSpec { bend: true, ..StepSpec::RIGID });
        let shifts = straighten::straighten(&self.pieces, self.clearances, &self.program, self.policy.grain);
        let has_moved = shifts.iter().any(|&shift| shift != 0);
        if has_moved {
            self.pieces.assemble(layout, &shifts);
        }
        has_moved
    }

    /// Slides each rider to its seat, as far as nothing is in its way.
    pub fn reseat(&mut self, layout: &mut Layout) {
        self.build(layout, &StepSpec::RIGID);
        let shifts = reseat::reseat(layout, &self.pieces, &self.program, self.policy.grain);
        self.pieces.assemble(layout, &shifts);
    }

    /// Moves each part of the layout by `rise` of its y, which grows with y, as nearly as the constraints allow.
    pub fn displace(&mut self, layout: &mut Layout, rise: impl Fn(Coord) -> Coord) {
        if self.clearances.is_uniform() && layout.is_elastic() {
            return layout.ys_mut().for_each(|y| *y += rise(*y));
        }
        self.build(layout, &StepSpec::RIGID);
        let wanted = self.pieces.per_unknown(layout.bounds().y, |y| self.policy.grain.nearest(rise(y)));
        if self.program.links.iter().all(|link| link.distance(&wanted) >= 0) {
            return self.pieces.assemble(layout, &wanted);
        }
        // A row of tall boxes moves as one, although its parts are at different heights.
        wishes::to_move(&wanted, &mut self.program);
        self.solve(layout, &StepSpec::RIGID);
    }

    /// Moves each node toward its low y among `places`, as far as that makes nothing longer or larger.
    pub fn move_back(&mut self, layout: &mut Layout, places: &[(BoxId, Coord)]) {
        let spec = touch_up(layout, 0);
        self.build(layout, &spec);
        let way =
            |node: BoxId, place: Coord| self.policy.grain.nearest(place - layout.boxes[node.index()].y.lo);
        let ways = places.iter().map(|&(node, place)| (node, way(node, place)));
        wishes::to_break_ties(&self.pieces, ways, &mut self.program);
        self.solve(layout, &spec);
    }

    /// Grants `wishes` and removes tiny jogs, moving as little else as it can. The height grows to `most` at most.
    pub fn tidy(&mut self, layout: &mut Layout, wishes: &[Wish], most: Coord, grain: Grain) {
        let (spec, sight) = (touch_up(layout, most), self.policy.sight);
        self.constrain(layout, &spec, Sliding::Back(sight.near));
        wishes::to_tidy(&self.pieces, self.clearances, wishes, sight.tiny_jog, &mut self.program);
        self.solve_by(layout, &spec, grain);
    }
}

/// A step that adds no jog, and lets the height grow to `most` at most. On a huge layout it is cut short sooner.
fn touch_up(layout: &Layout, most: Coord) -> StepSpec {
    const MANY_BOXES: usize = 30_000;
    let halvings = u32::from(layout.boxes.len() >= MANY_BOXES);
    StepSpec {
        heights: Span { lo: 0, hi: most },
        patience: StepSpec::RIGID.patience >> halvings,
        ..StepSpec::RIGID
    }
}

/// Whether any wire has a Z whose middle runs along y.
fn has_jog(layout: &Layout) -> bool {
    let mut corners = layout.routes.iter().flat_map(|(_, route)| route.windows(4));
    corners.any(|four| four[1].x == four[2].x && (four[0].x < four[1].x) == (four[2].x < four[3].x))
}
