//! Cheapest paths on a sparse grid, by A*.

use crate::frontier::Frontier;
use crate::layout::{Axis, Coord, Heading, IntPoint, Rect, Span};

/// In units of length.
pub(crate) type Cost = Coord;
/// What a move pays beyond its length, in multiples of [`RouteCosts::toll`].
pub(crate) type Toll = u16;
pub(crate) const BLOCKED: Toll = Toll::MAX;

/// What comes before the first state of a path.
const START: u32 = u32::MAX;

#[derive(Clone, Copy)]
pub(crate) struct RouteCosts {
    pub bend: Cost,
    /// `None` forbids every move that has one.
    pub toll: Option<Cost>,
    /// Outside this, length counts double.
    pub home: Rect,
}

impl RouteCosts {
    /// Of a move, but for its toll.
    pub fn of(self, from: IntPoint, to: IntPoint) -> Cost {
        let way = Rect::between(from, to);
        let inside = if self.home.gap(way) > 0 { Rect::default() } else { self.home.common(way) };
        2 * from.distance(to) - inside.x.len() - inside.y.len()
    }
}

/// Where a path may start or end, and what it pays for that.
#[derive(Clone, Copy)]
pub(crate) struct Gate {
    state: usize,
    /// The line of the grid that leads through it.
    pub line: Coord,
    pub penalty: Cost,
}

impl Gate {
    pub fn costing(self, penalty: Cost) -> Self {
        Self { penalty, ..self }
    }
}

/// A move from one point of the grid to the next.
#[derive(Clone, Copy)]
pub(crate) struct Move {
    pub line: Coord,
    pub length: Coord,
    pub toll: Toll,
}

/// A state is a point of the grid and the axis along which it was reached. The arrays are reused.
#[derive(Default)]
pub(crate) struct Grid {
    lines: [Vec<Coord>; 2],
    /// For each state, that of the move to the next point on its axis.
    tolls: Vec<Toll>,
    costs: Vec<Cost>,
    previous: Vec<u32>,
    frontier: Frontier,
}

impl Grid {
    /// Takes those of the lines that `find` gives for each axis which are in `window`. Returns the number of points.
    pub fn lay(&mut self, window: Rect, mut find: impl FnMut(Axis, &mut Vec<Coord>)) -> usize {
        for (axis, lines) in Axis::BOTH.into_iter().zip(&mut self.lines) {
            lines.clear();
            find(axis, lines);
            lines.retain(|line| (window.on(axis).lo..=window.on(axis).hi).contains(line));
            lines.sort_unstable();
            lines.dedup();
        }
        self.lines[0].len().saturating_mul(self.lines[1].len())
    }

    /// Makes every move free. It must come between laying the grid and using it.
    pub fn clear_tolls(&mut self) {
        self.tolls.clear();
        self.tolls.resize(2 * self.lines[0].len() * self.lines[1].len(), 0);
    }

    /// Changes the tolls of the moves on `axis` that reach into `along`, on the lines that are strictly inside `across`.
    pub fn mark(&mut self, axis: Axis, along: Span, across: Span, change: impl Fn(Move) -> Toll) {
        let (own, other) = (&self.lines[axis as usize], &self.lines[axis.other() as usize]);
        let first_step = own.partition_point(|&line| line <= along.lo).saturating_sub(1);
        let steps = first_step..own.partition_point(|&line| line < along.hi).min(own.len().saturating_sub(1));
        let first_row = other.partition_point(|&line| line <= across.lo);
        for (row, &line) in
            other.iter().enumerate().skip(first_row).take_while(|&(_, &line)| line < across.hi)
        {
            for step in steps.clone() {
                let state = self.state(axis, step, row);
                let length = own[step + 1].min(along.hi) - own[step].max(along.lo);
                self.tolls[state] = change(Move { line, length, toll: self.tolls[state] });
            }
        }
    }

    /// Changes the tolls of the moves that cross `segment`, which lies across `axis`.
    pub fn mark_crossings(&mut self, axis: Axis, segment: Rect, change: impl Fn(Move) -> Toll) {
        let at = segment.on(axis).lo;
        self.mark(axis, Span { lo: at - 1, hi: at }, segment.on(axis.other()), change);
    }

    /// From one state to the next on each axis.
    fn strides(&self) -> [usize; 2] {
        [2, 2 * self.lines[0].len()]
    }

    fn state(&self, axis: Axis, step: usize, row: usize) -> usize {
        let strides = self.strides();
        step * strides[axis as usize] + row * strides[axis.other() as usize] + axis as usize
    }

    fn indices(&self, state: usize) -> [usize; 2] {
        let (point, width) = ((state / 2) as u32, self.lines[0].len() as u32);
        [(point % width) as usize, (point / width) as usize]
    }

    fn point(&self, [column, row]: [usize; 2]) -> IntPoint {
        IntPoint { x: self.lines[0][column], y: self.lines[1][row] }
    }

    pub fn point_of(&self, gate: Gate) -> IntPoint {
        self.point(self.indices(gate.state))
    }

    /// The gates for moves along `axis` that stand at `border` on it, and within `across`.
    pub fn gates(&self, axis: Axis, border: Coord, across: Span) -> impl Iterator<Item = Gate> {
        let step = self.lines[axis as usize].binary_search(&border).ok();
        let rows = self.lines[axis.other() as usize].iter().enumerate();
        rows.filter(move |(_, line)| (across.lo..=across.hi).contains(line)).filter_map(
            move |(row, &line)| Some(Gate { state: self.state(axis, step?, row), line, penalty: 0 }),
        )
    }

    /// Finds the cost of each state that is below `limit`, less what it must still take to `goal`. Stops once it knows
    /// the cheapest of the `ends`, which are all in `goal`, and returns that with its cost.
    fn spread(
        &mut self,
        starts: &[Gate],
        ends: &[Gate],
        goal: Option<Rect>,
        costs: RouteCosts,
        limit: Cost,
    ) -> Option<(Cost, usize)> {
        self.costs.clear();
        self.costs.resize(self.tolls.len(), Cost::MAX);
        self.previous.resize(self.tolls.len(), START);
        self.frontier.clear();
        // A path that must reach one of the ends bends at least once more, unless it points at the goal.
        let turn = if ends.is_empty() { 0 } else { costs.bend };
        let rest = |at: IntPoint, state: usize| {
            let (nearest, across) = (goal.map_or(at, |goal| goal.nearest(at)), Axis::BOTH[state % 2].other());
            nearest.distance(at) + turn * Cost::from(nearest.on(across) != at.on(across))
        };
        for &gate in starts {
            self.costs[gate.state] = gate.penalty.min(self.costs[gate.state]);
            self.previous[gate.state] = START;
            self.frontier.push(gate.penalty + rest(self.point_of(gate), gate.state), gate.state as u32);
        }
        let strides = self.strides();
        let mut best: Option<(Cost, usize)> = None;
        while let Some((estimate, state)) = self.frontier.pop() {
            if best.is_some_and(|(cost, _)| cost <= estimate) {
                break;
            }
            let (state, indices) = (state as usize, self.indices(state as usize));
            let (at, cost) = (self.point(indices), self.costs[state]);
            if cost + rest(at, state) != estimate {
                continue;
            }
            if cost == estimate && self.previous[state] != START {
                let here =
                    ends.iter().filter(|end| end.state == state).map(|end| (cost + end.penalty, state));
                best = here.chain(best).min();
            }
            let (axis, own) = (Axis::BOTH[state % 2], state % 2);
            let mut reach = |next: usize, to: IntPoint, cost: Cost| {
                if cost < self.costs[next] && cost + rest(to, next) < limit {
                    self.costs[next] = cost;
                    self.previous[next] = state as u32;
                    self.frontier.push(cost + rest(to, next), next as u32);
                }
            };
            reach(state ^ 1, at, cost + costs.bend);
            for is_forward in [false, true] {
                let step = if is_forward { indices[own] + 1 } else { indices[own].wrapping_sub(1) };
                let Some(&line) = self.lines[own].get(step) else { continue };
                let next = if is_forward { state + strides[own] } else { state - strides[own] };
                let penalty = match (self.tolls[state.min(next)], costs.toll) {
                    (0, _) => 0,
                    (BLOCKED, _) | (_, None) => continue,
                    (toll, Some(price)) => price.saturating_mul(Cost::from(toll)).min(limit),
                };
                let to = at.with(axis, line);
                reach(next, to, cost.saturating_add(penalty + costs.of(at, to)).min(limit));
            }
        }
        best
    }

    /// The corners of the cheapest path and its cost, if that is below `limit`.
    pub fn route(
        &mut self,
        [starts, ends]: [&[Gate]; 2],
        goal: Rect,
        costs: RouteCosts,
        limit: Cost,
    ) -> Option<(Vec<IntPoint>, Cost)> {
        let (cost, end) = self.spread(starts, ends, Some(goal), costs, limit)?;
        let before = |&state: &usize| (self.previous[state] != START).then(|| self.previous[state] as usize);
        let states: Vec<usize> = std::iter::successors(Some(end), before).collect();
        let turns = states.windows(2).filter(|two| two[0] ^ 1 == two[1]).map(|two| two[0]);
        let corners = [end].into_iter().chain(turns).chain(states.last().copied());
        let mut route: Vec<IntPoint> = corners.map(|state| self.point(self.indices(state))).collect();
        route.reverse();
        Some((route, cost))
    }

    /// The sum of the tolls along `route`. `None` if it is blocked, or leaves the grid.
    pub fn toll_along(&self, route: &[IntPoint]) -> Option<Cost> {
        let mut sum = 0;
        for ends in route.windows(2) {
            let axis = Heading::of(ends[0], ends[1]).axis();
            let find = |axis: Axis, at: IntPoint| self.lines[axis as usize].binary_search(&at.on(axis)).ok();
            let (row, from, to) = (find(axis.other(), ends[0])?, find(axis, ends[0])?, find(axis, ends[1])?);
            for step in from.min(to)..from.max(to) {
                sum += Cost::from(
                    Some(self.tolls[self.state(axis, step, row)]).filter(|&toll| toll != BLOCKED)?,
                );
            }
        }
        Some(sum)
    }

    /// Adds to each point's sum what it costs to get there from `starts`. Where that and the way `onward` pass `limit`,
    /// the sum becomes the greatest.
    pub fn add_costs(
        &mut self,
        starts: &[Gate],
        onward: Option<Rect>,
        costs: RouteCosts,
        limit: Cost,
        sums: &mut Vec<Cost>,
    ) {
        self.spread(starts, &[], onward, costs, limit);
        sums.resize(self.costs.len() / 2, 0);
        for (sum, costs) in sums.iter_mut().zip(self.costs.chunks(2)) {
            *sum = sum.saturating_add(costs[0].min(costs[1]));
        }
    }

    /// The point of the sum at this position.
    pub fn point_of_sum(&self, position: usize) -> IntPoint {
        self.point(self.indices(2 * position))
    }
}
