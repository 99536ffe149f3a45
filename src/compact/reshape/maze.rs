//! Shortest paths among obstacles, on the grid of all lines that keep just their clearance from one.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::board::Obstacle;
use crate::compact::clearance::Clearances;
use crate::layout::{Axis, BoxId, Coord, Heading, IntPoint, Object, Rect, Span};

/// In units of length.
pub(super) type Cost = Coord;

const BLOCKED: u8 = u8::MAX;
const START: u32 = u32::MAX;

/// Where a route may end.
#[derive(Clone, Copy)]
pub(super) struct Endpoint {
    pub body: BoxId,
    pub rect: Rect,
    /// The port and the way out of it, if there is no choice.
    pub fixed: Option<(IntPoint, Heading)>,
    /// How far that way is known to be free.
    pub lead: Coord,
}

impl Endpoint {
    /// From a fixed port outward.
    fn way_out(&self) -> Option<(Axis, Rect)> {
        let (port, heading) = self.fixed?;
        Some((
            heading.axis(),
            Rect::between(
                port,
                port.with(heading.axis(), port.on(heading.axis()) + heading.sign() * self.lead),
            ),
        ))
    }
}

#[derive(Clone, Copy)]
pub(super) struct RouteCosts {
    pub bend: Cost,
    /// `None` forbids them.
    pub crossing: Option<Cost>,
    /// Outside this, length counts double.
    pub home: Rect,
}

/// A state is a point of the grid and the axis along which it was reached. The arrays are reused.
#[derive(Default)]
pub(super) struct Maze {
    lines: [Vec<Coord>; 2],
    /// For each state, how many segments the move to the next point on its axis crosses, or that it is blocked.
    moves: Vec<u8>,
    costs: Vec<Cost>,
    previous: Vec<u32>,
    heap: BinaryHeap<Reverse<(Cost, u32)>>,
}

/// What a route between `endpoints` keeps from `obstacle`. A side may get a new port beside an old one.
fn berth(obstacle: &Obstacle, endpoints: &[Endpoint], clearances: &Clearances) -> Rect {
    let shared = endpoints.iter().find(|endpoint| obstacle.ports.contains(&Some(endpoint.body)));
    match shared.zip(obstacle.along) {
        // Wires meet in a node that is a point.
        Some((endpoint, along)) if endpoint.rect.is_point() => {
            obstacle.rect.widened(obstacle.clearance).with(along, obstacle.rect.on(along))
        }
        Some(_) => obstacle.rect.widened(clearances.half()),
        None => obstacle.rect.widened(obstacle.clearance),
    }
}

impl Maze {
    /// Lays the grid for routes between `endpoints`, which are among the `obstacles`.
    pub fn survey(
        &mut self,
        window: Rect,
        obstacles: &[Obstacle],
        endpoints: &[Endpoint],
        clearances: &Clearances,
    ) {
        for (axis, lines) in Axis::BOTH.into_iter().zip(&mut self.lines) {
            lines.clear();
            for obstacle in obstacles.iter().filter(|obstacle| obstacle.along != Some(axis)) {
                let span = berth(obstacle, endpoints, clearances).on(axis);
                lines.extend([span.lo, span.hi]);
            }
            for endpoint in endpoints {
                let (side, ports) = (endpoint.rect.on(axis), clearances.port_range(endpoint.rect.on(axis)));
                lines.extend([side.lo, side.hi, side.middle(), ports.lo, ports.hi].into_iter().chain(
                    endpoint.way_out().into_iter().flat_map(|(_, way)| [way.on(axis).lo, way.on(axis).hi]),
                ));
            }
            lines.retain(|line| (window.on(axis).lo..=window.on(axis).hi).contains(line));
            lines.sort_unstable();
            lines.dedup();
        }
    }

    /// Marks what blocks or crosses each move of a route between `endpoints`.
    pub fn furnish(&mut self, obstacles: &[Obstacle], endpoints: &[Endpoint], clearances: &Clearances) {
        self.moves.clear();
        self.moves.resize(2 * self.lines[0].len() * self.lines[1].len(), 0);
        for obstacle in obstacles {
            let zone = berth(obstacle, endpoints, clearances).widened(-clearances.noise);
            let endpoint = endpoints.iter().find(|endpoint| obstacle.owner == Object::Box(endpoint.body));
            for axis in Axis::BOTH {
                if obstacle.along == Some(axis.other()) {
                    let at = obstacle.rect.on(axis).lo;
                    self.mark(
                        axis,
                        Span { lo: at - 1, hi: at },
                        obstacle.rect.on(axis.other()),
                        |_, count| count.saturating_add(1),
                    );
                    continue;
                }
                // A route may come near its own node only on the straight way to a port.
                let ports = endpoint.map(|endpoint| {
                    endpoint
                        .fixed
                        .map_or(clearances.port_range(endpoint.rect.on(axis.other())), |(port, _)| {
                            Span::at(port.on(axis.other()))
                        })
                });
                let leads_in = |line: Coord| ports.is_some_and(|ports| (ports.lo..=ports.hi).contains(&line));
                self.mark(axis, zone.on(axis), zone.on(axis.other()), |line, count| {
                    if leads_in(line) { count } else { BLOCKED }
                });
                if endpoint.is_some() && !obstacle.rect.is_point() {
                    self.mark(axis, obstacle.rect.on(axis), zone.on(axis.other()), |_, _| BLOCKED);
                }
            }
        }
        // Ports stand closer than a new route could come, but this one has been there.
        for (axis, way) in endpoints.iter().filter_map(Endpoint::way_out) {
            self.mark(axis, way.on(axis), way.widened(1).on(axis.other()), |_, count| {
                if count == BLOCKED { 0 } else { count }
            });
        }
    }

    /// Changes the moves on `axis` that reach into `along`, on the lines that are strictly inside `across`.
    fn mark(&mut self, axis: Axis, along: Span, across: Span, change: impl Fn(Coord, u8) -> u8) {
        let (own, other) = (&self.lines[axis as usize], &self.lines[axis.other() as usize]);
        let steps = own.partition_point(|&line| line <= along.lo).saturating_sub(1)
            ..own.partition_point(|&line| line < along.hi);
        let (strides, first) = (self.strides(), other.partition_point(|&line| line <= across.lo));
        for (row, &line) in other.iter().enumerate().skip(first).take_while(|&(_, &line)| line < across.hi) {
            for step in steps.clone() {
                let state = &mut self.moves
                    [step * strides[axis as usize] + row * strides[axis.other() as usize] + axis as usize];
                *state = change(line, *state);
            }
        }
    }

    /// From one state to the next on each axis.
    fn strides(&self) -> [usize; 2] {
        [2, 2 * self.lines[0].len()]
    }

    fn indices(&self, state: usize) -> [usize; 2] {
        let (point, width) = ((state / 2) as u32, self.lines[0].len() as u32);
        [(point % width) as usize, (point / width) as usize]
    }

    fn point(&self, [column, row]: [usize; 2]) -> IntPoint {
        IntPoint { x: self.lines[0][column], y: self.lines[1][row] }
    }

    /// The states at the ports of `endpoint`, each with a small penalty for being off the middle of its side.
    fn ports(&self, endpoint: Endpoint, clearances: &Clearances) -> Vec<(usize, Cost)> {
        let (strides, mut found) = (self.strides(), Vec::new());
        for heading in
            Heading::ALL.into_iter().filter(|&heading| endpoint.fixed.is_none_or(|(_, only)| only == heading))
        {
            let (axis, across) = (heading.axis(), heading.axis().other());
            let border = endpoint.fixed.map_or(endpoint.rect.side(heading), |(port, _)| port.on(axis));
            let span = endpoint.fixed.map_or(clearances.port_range(endpoint.rect.on(across)), |(port, _)| {
                Span::at(port.on(across))
            });
            let Ok(step) = self.lines[axis as usize].binary_search(&border) else { continue };
            for (row, line) in self.lines[across as usize]
                .iter()
                .enumerate()
                .filter(|(_, line)| (span.lo..=span.hi).contains(line))
            {
                let penalty = (line - endpoint.rect.on(across).middle()).abs() / 8;
                found.push((
                    step * strides[axis as usize] + row * strides[across as usize] + axis as usize,
                    penalty,
                ));
            }
        }
        found
    }

    /// Finds the cost from `source` of each state that is below `limit`, less what it must still take to `goal`.
    /// Stops at the first state that `ends` has, and returns that.
    fn spread(
        &mut self,
        starts: &[(usize, Cost)],
        ends: &[(usize, Cost)],
        goal: Option<Rect>,
        route_costs: RouteCosts,
        limit: Cost,
    ) -> Option<usize> {
        self.costs.clear();
        self.costs.resize(self.moves.len(), Cost::MAX);
        self.previous.resize(self.moves.len(), START);
        self.heap.clear();
        let rest = |at: IntPoint| goal.map_or(0, |goal| goal.nearest(at).distance(at));
        for &(state, penalty) in starts {
            (self.costs[state], self.previous[state]) = (penalty, START);
            self.heap.push(Reverse((penalty + rest(self.point(self.indices(state))), state as u32)));
        }
        let strides = self.strides();
        while let Some(Reverse((estimate, state))) = self.heap.pop() {
            let (state, indices) = (state as usize, self.indices(state as usize));
            let (at, cost) = (self.point(indices), self.costs[state]);
            if cost + rest(at) != estimate {
                continue;
            }
            if rest(at) == 0 && self.previous[state] != START && ends.iter().any(|&(end, _)| end == state) {
                return Some(state);
            }
            let (axis, own) = (Axis::BOTH[state % 2], state % 2);
            let mut reach = |next: usize, to: IntPoint, cost: Cost| {
                if cost < self.costs[next] && cost + rest(to) < limit {
                    (self.costs[next], self.previous[next]) = (cost, state as u32);
                    self.heap.push(Reverse((cost + rest(to), next as u32)));
                }
            };
            reach(state ^ 1, at, cost + route_costs.bend);
            for forward in [false, true] {
                let Some(&line) = self.lines[own].get(if forward {
                    indices[own] + 1
                } else {
                    indices[own].wrapping_sub(1)
                }) else {
                    continue;
                };
                let (next, to) =
                    (if forward { state + strides[own] } else { state - strides[own] }, at.with(axis, line));
                let penalty = match (self.moves[state.min(next)], route_costs.crossing) {
                    (0, _) => 0,
                    (BLOCKED, _) | (_, None) => continue,
                    (count, Some(penalty)) => penalty * Cost::from(count),
                };
                reach(next, to, cost + penalty + route_costs.of(at, to));
            }
        }
        None
    }

    /// The corners of the cheapest route, if that costs less than `limit`.
    pub fn route(
        &mut self,
        [source, target]: [Endpoint; 2],
        route_costs: RouteCosts,
        limit: Cost,
        clearances: &Clearances,
    ) -> Option<Vec<IntPoint>> {
        let (starts, ends) = (self.ports(source, clearances), self.ports(target, clearances));
        let goal = target.fixed.map_or(target.rect, |(port, _)| Rect::at(port));
        let end = self.spread(&starts, &ends, Some(goal), route_costs, limit)?;
        let before = |&state: &usize| {
            Some(self.previous[state]).filter(|&before| before != START).map(|before| before as usize)
        };
        let states: Vec<usize> = std::iter::successors(Some(end), before).collect();
        let turns = states.windows(2).filter(|two| two[0] ^ 1 == two[1]).map(|two| two[0]);
        let corners = [end].into_iter().chain(turns).chain(states.last().copied());
        let mut route: Vec<IntPoint> = corners.map(|state| self.point(self.indices(state))).collect();
        route.reverse();
        Some(route)
    }

    /// Adds to each point's sum what it costs to get there from `source`. Where that and the way `onward` pass `limit`, the
    /// sum becomes the greatest.
    pub fn add_costs(
        &mut self,
        source: Endpoint,
        onward: Option<Rect>,
        route_costs: RouteCosts,
        limit: Cost,
        clearances: &Clearances,
        sums: &mut Vec<Cost>,
    ) {
        self.spread(&self.ports(source, clearances), &[], onward, route_costs, limit);
        sums.resize(self.costs.len() / 2, 0);
        sums.iter_mut()
            .zip(self.costs.chunks(2))
            .for_each(|(sum, costs)| *sum = sum.saturating_add(costs[0].min(costs[1])));
    }

    /// The point of the sum at this position.
    pub fn point_of_sum(&self, position: usize) -> IntPoint {
        self.point(self.indices(2 * position))
    }
}

impl RouteCosts {
    /// Of a move, but for what it crosses.
    pub fn of(self, from: IntPoint, to: IntPoint) -> Cost {
        let way = Rect::between(from, to);
        let inside = if self.home.gap(way) > 0 { Rect::default() } else { self.home.common(way) };
        2 * from.distance(to) - inside.x.len() - inside.y.len()
    }
}
