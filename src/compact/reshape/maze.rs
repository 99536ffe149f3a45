//! Lays the router's grid for reshaping: on the lines that keep just their clearance from an obstacle, with a toll of
//! one for each crossing.

use super::board::Obstacle;
use crate::compact::clearance::Clearances;
use crate::layout::{Axis, BoxId, Coord, Heading, IntPoint, Object, Rect, Span};
use crate::route::{BLOCKED, Cost, Gate, Grid, RouteCosts};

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

#[derive(Default)]
pub(super) struct Maze {
    grid: Grid,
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
        self.grid.lay(window, |axis, lines| {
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
        });
    }

    /// Marks what blocks or crosses each move of a route between `endpoints`.
    pub fn furnish(&mut self, obstacles: &[Obstacle], endpoints: &[Endpoint], clearances: &Clearances) {
        self.grid.clear_tolls();
        for obstacle in obstacles {
            let zone = berth(obstacle, endpoints, clearances).widened(-clearances.noise);
            let endpoint = endpoints.iter().find(|endpoint| obstacle.owner == Object::Box(endpoint.body));
            for axis in Axis::BOTH {
                if obstacle.along == Some(axis.other()) {
                    self.grid.mark_crossings(axis, obstacle.rect, |step| step.toll.saturating_add(1));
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
                self.grid.mark(axis, zone.on(axis), zone.on(axis.other()), |step| {
                    if leads_in(step.line) { step.toll } else { BLOCKED }
                });
                if endpoint.is_some() && !obstacle.rect.is_point() {
                    self.grid.mark(axis, obstacle.rect.on(axis), zone.on(axis.other()), |_| BLOCKED);
                }
            }
        }
        // Ports stand closer than a new route could come, but this one has been there.
        for (axis, way) in endpoints.iter().filter_map(Endpoint::way_out) {
            self.grid.mark(axis, way.on(axis), way.widened(1).on(axis.other()), |step| {
                if step.toll == BLOCKED { 0 } else { step.toll }
            });
        }
    }

    /// The gates at the ports of `endpoint`, each with a small penalty for being off the middle of its side.
    fn ports(&self, endpoint: Endpoint, clearances: &Clearances) -> Vec<Gate> {
        let sides =
            Heading::ALL.into_iter().filter(|&side| endpoint.fixed.is_none_or(|(_, only)| only == side));
        let each = sides.flat_map(|side| {
            let (axis, own) = (side.axis(), endpoint.rect.on(side.axis().other()));
            let (border, span) = match endpoint.fixed {
                Some((port, _)) => (port.on(axis), Span::at(port.on(axis.other()))),
                None => (endpoint.rect.side(side), clearances.port_range(own)),
            };
            self.grid
                .gates(axis, border, span)
                .map(move |gate| gate.costing((gate.line - own.middle()).abs() / 8))
        });
        each.collect()
    }

    /// The corners of the cheapest route, if that costs less than `limit`.
    pub fn route(
        &mut self,
        [source, target]: [Endpoint; 2],
        costs: RouteCosts,
        limit: Cost,
        clearances: &Clearances,
    ) -> Option<Vec<IntPoint>> {
        let starts = self.ports(source, clearances);
        let ends: Vec<Gate> =
            self.ports(target, clearances).into_iter().map(|gate| gate.costing(0)).collect();
        let goal = target.fixed.map_or(target.rect, |(port, _)| Rect::at(port));
        self.grid.route([&starts, &ends], goal, costs, limit).map(|(corners, _)| corners)
    }

    /// As [`Grid::add_costs`], from the ports of `source`.
    pub fn add_costs(
        &mut self,
        source: Endpoint,
        onward: Option<Rect>,
        costs: RouteCosts,
        limit: Cost,
        clearances: &Clearances,
        sums: &mut Vec<Cost>,
    ) {
        self.grid.add_costs(&self.ports(source, clearances), onward, costs, limit, sums);
    }

    pub fn point_of_sum(&self, position: usize) -> IntPoint {
        self.grid.point_of_sum(position)
    }
}
