//! The two moves: a wire to a better route, and a node to a better place.

use super::board::{Board, Obstacle};
use super::crossings::Crossings;
use super::freedom::{FreeNode, FreeWire, Freedom};
use super::maze::{Endpoint, Maze};
use super::seating::Label;
use crate::compact::clearance::Clearances;
use crate::flow::Grain;
use crate::layout::{Axis, BoxId, Coord, Heading, IntPoint, Layout, Object, Rect, Span, WireId, bends};
use crate::route::{Cost, RouteCosts};
use crate::sorting::{sort, sort_by_key};

/// A window with more obstacles is left alone, so that the time grows as the drawing does.
const MOST_OBSTACLES: usize = 120;
/// The places at which a node is really wired up.
const TRIES: usize = 3;

/// In separations: how much of its old way out of a fixed port a route may take, whatever is beside that.
const LONGEST_LEAD: Coord = 2;

/// What the moves count, beside length.
#[derive(Clone, Copy)]
pub(crate) struct MoveCosts {
    pub bend: Coord,
    /// Of each line that a node leaves.
    pub line: Coord,
    /// Where the layout should shrink to. What is outside is drawn toward it.
    pub home: Rect,
    /// What a node moves by multiples of.
    pub grain: Grain,
}

/// Tries each free node and wire once, in a random order. False if none moved.
pub(crate) fn rearrange(
    layout: &mut Layout,
    clearances: &Clearances,
    freedom: &Freedom,
    costs: MoveCosts,
    random: &mut fastrand::Rng,
) -> bool {
    let mut mover = Mover {
        board: Board::new(layout, clearances),
        maze: Maze::default(),
        costs,
        turns_back: freedom.turns_back,
    };
    let (mut nodes, mut wires): (Vec<_>, Vec<_>) =
        (freedom.nodes.iter().collect(), freedom.wires.iter().collect());
    // By 32 bits, so that the order is the same on every platform.
    sort_by_key(&mut nodes, |_| random.u32(..));
    sort_by_key(&mut wires, |_| random.u32(..));
    let relocated = nodes.into_iter().filter_map(|node| mover.relocate(node)).count();
    let rerouted = wires.into_iter().filter_map(|wire| mover.reroute(wire)).count();
    mover.board.finish();
    relocated + rerouted > 0
}

struct Mover<'a> {
    board: Board<'a>,
    maze: Maze,
    costs: MoveCosts,
    turns_back: bool,
}

impl Mover<'_> {
    fn separation(&self) -> Coord {
        self.board.clearances.separation
    }

    /// With `spare` crossings to make.
    fn route_costs(&self, spare: Crossings) -> RouteCosts {
        let crossing = (spare != Crossings::default()).then_some(3 * self.costs.bend + self.separation());
        RouteCosts { bend: self.costs.bend, toll: crossing, home: self.costs.home }
    }

    fn cost(&self, route: &[IntPoint], crossings: Crossings) -> Cost {
        let route_costs = self.route_costs(crossings);
        let length: Cost = route.windows(2).map(|ends| route_costs.of(ends[0], ends[1])).sum();
        length
            + route_costs.bend * bends(route) as Cost
            + route_costs.toll.unwrap_or(0) * (crossings.of_wires + crossings.of_frames) as Cost
    }

    /// What a node costs for being outside the home.
    fn rent(&self, rect: Rect) -> Cost {
        let outside = self.costs.home.hull(rect);
        2 * (outside.x.len() + outside.y.len() - self.costs.home.x.len() - self.costs.home.y.len())
    }

    fn endpoints(&self, wire: WireId) -> [Endpoint; 2] {
        let route = &self.board.routes[wire.index()];
        let ends = [[route[0], route[1]], [route[route.len() - 1], route[route.len() - 2]]];
        [0, 1].map(|side| {
            let (terminal, [port, next]) =
                (self.board.layout.structure.terminals[wire.index()][side], ends[side]);
            let fixed = terminal.fixed.then(|| (port, Heading::of(port, next)));
            Endpoint {
                body: terminal.on,
                rect: self.board.layout.boxes[terminal.on.index()],
                fixed,
                lead: port.distance(next).min(LONGEST_LEAD * self.separation()),
            }
        })
    }

    /// Around the wires and their nodes, with room to go round those.
    fn window(&self, wires: &[WireId]) -> Rect {
        let points = wires.iter().flat_map(|wire| &self.board.routes[wire.index()]).map(|&at| Rect::at(at));
        let nodes = wires.iter().flat_map(|&wire| self.endpoints(wire)).map(|endpoint| endpoint.rect);
        points.chain(nodes).reduce(Rect::hull).unwrap_or_default().widened(self.separation())
    }

    /// The cheapest route below `limit` that is fit to be one, with its cost and the crossings left to `spare`.
    fn find(
        &mut self,
        wire: WireId,
        endpoints: [Endpoint; 2],
        window: Rect,
        obstacles: &[Obstacle],
        spare: Crossings,
        limit: Cost,
    ) -> Option<(Vec<IntPoint>, Cost, Crossings)> {
        let clearances = self.board.clearances;
        self.maze.survey(window, obstacles, &endpoints, clearances);
        self.maze.furnish(obstacles, &endpoints, clearances);
        let route = self.maze.route(endpoints, self.route_costs(spare), limit, clearances)?;
        let ([source, target], last) = (self.board.layout.structure.terminals[wire.index()], route.len() - 2);
        let long_enough = route.windows(2).enumerate().all(|(index, ends)| {
            let room = Coord::from(index == 0) * source.room + Coord::from(index == last) * target.room;
            ends[0].distance(ends[1]) >= clearances.stub.max(room)
        });
        let is_onward = self.turns_back
            || Axis::BOTH
                .into_iter()
                .all(|axis| !turns_back(&route, axis) || turns_back(&self.board.routes[wire.index()], axis));
        let crossings = Some(Crossings::of(&route, obstacles)).filter(|_| long_enough && is_onward)?;
        Some((self.cost(&route, crossings), spare.minus(crossings)?))
            .map(|(cost, spare)| (route, cost, spare))
    }

    fn reroute(&mut self, FreeWire { id: wire, labels }: &FreeWire) -> Option<()> {
        let wire = *wire;
        let (endpoints, window, old) =
            (self.endpoints(wire), self.window(&[wire]), &self.board.routes[wire.index()]);
        let gaps = Axis::BOTH.map(|axis| endpoints[0].rect.on(axis).gap(endpoints[1].rect.on(axis)));
        if bends(old) <= usize::from(gaps.iter().all(|&gap| gap > 0))
            && self.costs.home.holds(window.widened(-self.separation()))
        {
            return None;
        }
        let is_lifted = |object| {
            object == Object::Wire(wire) || labels.iter().any(|(rider, _)| object == Object::Box(rider.body))
        };
        let room = labels
            .iter()
            .map(|(rider, _)| self.board.layout.boxes[rider.body.index()])
            .map(|rect| rect.x.len().max(rect.y.len()))
            .max();
        let mut obstacles =
            self.board.obstacles(window.widened(room.unwrap_or(0)), is_lifted, MOST_OBSTACLES)?;
        let crossings = Crossings::of(old, &obstacles);
        let limit = self.cost(old, crossings) - self.separation() / 4;
        let (route, ..) = self.find(wire, endpoints, window, &obstacles, crossings, limit)?;
        let mut seats = Vec::new();
        for (rider, bounds) in labels {
            let label = Label { rider: *rider, bounds, clearance: self.board.clearances.slight() };
            let rect =
                label.seat(self.board.layout, [&self.board.routes[wire.index()], &route], &obstacles)?;
            obstacles.push(self.board.body(rider.body, rect));
            seats.push((rider.body, rect));
        }
        seats.into_iter().for_each(|(body, rect)| self.board.set_box(body, rect));
        self.board.set_route(wire, route);
        Some(())
    }

    fn relocate(&mut self, node: &FreeNode) -> Option<()> {
        let (was, separation) = (self.board.layout.boxes[node.body.index()], self.separation());
        let routes = || node.wires.iter().map(|wire| self.board.routes[wire.index()].as_slice());
        let plain: Cost = routes().map(|route| self.cost(route, Crossings::default())).sum();
        if plain + self.rent(was) < separation * (node.wires.len() as Cost + 1) {
            return None;
        }
        let window = self.window(&node.wires).widened(was.x.len().max(was.y.len()));
        let is_lifted = |object| {
            object == Object::Box(node.body) || node.wires.iter().any(|&wire| object == Object::Wire(wire))
        };
        let obstacles = self.board.obstacles(window, is_lifted, MOST_OBSTACLES)?;
        let crossings: Vec<Crossings> = routes().map(|route| Crossings::of(route, &obstacles)).collect();
        let spare = crossings.iter().copied().fold(Crossings::default(), Crossings::plus);
        let cost: Cost = routes().zip(crossings).map(|(route, crossings)| self.cost(route, crossings)).sum();
        let limit = cost + self.rent(was) - separation / 4 - self.costs.line * node.lines as Cost;

        let places = self.places(node, window, &obstacles, spare, limit);
        let (rect, routes) = places.into_iter().find_map(|rect| {
            Some((rect, self.wire_up(node, rect, window, &obstacles, spare, limit - self.rent(rect))?))
        })?;
        self.board.set_box(node.body, rect);
        node.wires.iter().zip(routes).for_each(|(&wire, route)| self.board.set_route(wire, route));
        Some(())
    }

    /// The best places with room for the node: where the ways from all its neighbours are shortest together.
    fn places(
        &mut self,
        node: &FreeNode,
        window: Rect,
        obstacles: &[Obstacle],
        spare: Crossings,
        limit: Cost,
    ) -> Vec<Rect> {
        let (was, clearances) = (self.board.layout.boxes[node.body.index()], self.board.clearances);
        let neighbours: Vec<Endpoint> = node
            .wires
            .iter()
            .flat_map(|&wire| self.endpoints(wire))
            .filter(|endpoint| endpoint.body != node.body)
            .collect();
        // The ways are measured to a point, but end at the border.
        let inner = (was.x.len() + was.y.len()) / 4 * (neighbours.len() as Cost - 1);
        let mut sums = Vec::new();
        self.maze.survey(window, obstacles, &neighbours, clearances);
        self.maze.furnish(obstacles, &neighbours, clearances);
        let others = self.separation() * (neighbours.len() as Cost - 2).max(0);
        for &endpoint in &neighbours {
            let rest = neighbours.iter().map(|other| other.rect).filter(|&other| other != endpoint.rect);
            let farthest = rest.max_by_key(|other| other.centre().distance(endpoint.rect.centre()));
            self.maze.add_costs(
                endpoint,
                farthest,
                self.route_costs(spare),
                limit + inner - others,
                clearances,
                &mut sums,
            );
        }
        let reached = sums
            .into_iter()
            .enumerate()
            .filter(|&(_, sum)| sum < limit + inner)
            .map(|(position, sum)| (sum, self.maze.point_of_sum(position)))
            .filter(|(_, at)| node.bonded.is_none_or(|axis| was.on(axis).gap(Span::at(at.on(axis))) <= 0));
        let mut points: Vec<(Cost, IntPoint)> =
            reached.map(|(sum, at)| (sum + self.rent(Rect::at(at)), at)).collect();
        sort(&mut points);

        let mut places: Vec<Rect> = Vec::new();
        for (_, at) in points.into_iter().take_while(|&(cost, _)| cost < limit + inner) {
            let spans = |axis: Axis| {
                [1, 0, 2].map(|halves| {
                    let own = was.on(axis);
                    own.shifted(if node.bonded == Some(axis) {
                        0
                    } else {
                        self.costs.grain.nearest(at.on(axis) - own.lo - own.len() * halves / 2)
                    })
                })
            };
            let mut around =
                spans(Axis::X).into_iter().flat_map(|x: Span| spans(Axis::Y).map(|y| Rect { x, y }));
            let is_new = |rect: &Rect| {
                places.iter().chain([&was]).all(|other| other.low().distance(rect.low()) >= clearances.half())
            };
            let has_room = |rect: &Rect| {
                window.holds(*rect)
                    && obstacles
                        .iter()
                        .all(|other| other.rect.gap(*rect) >= other.clearance - clearances.noise)
            };
            let found = around.find(|rect| has_room(rect) && is_new(rect));
            places.extend(found.filter(|&rect| self.is_allowed(node, rect, obstacles)));
            if places.len() == TRIES {
                break;
            }
        }
        places
    }

    /// Whether the node would be in the same frames, and within its bounds.
    fn is_allowed(&mut self, node: &FreeNode, rect: Rect, obstacles: &[Obstacle]) -> bool {
        let layout = &mut *self.board.layout;
        let was = std::mem::replace(&mut layout.boxes[node.body.index()], rect);
        let is_bounded =
            node.bounds.iter().all(|bound| layout.distance(bound.marks, bound.axis) >= bound.least);
        layout.boxes[node.body.index()] = was;
        let mut frames = obstacles
            .iter()
            .filter(|other| matches!(other.owner, Object::Frame(_)))
            .map(|other| layout.rect(other.owner));
        is_bounded && frames.all(|frame| frame.holds(was) == frame.holds(rect))
    }

    /// The routes of the node's wires if it were at `rect`, unless they cost `limit` together.
    fn wire_up(
        &mut self,
        node: &FreeNode,
        rect: Rect,
        window: Rect,
        obstacles: &[Obstacle],
        mut spare: Crossings,
        mut limit: Cost,
    ) -> Option<Vec<Vec<IntPoint>>> {
        let mut obstacles = [obstacles, &[self.board.body(node.body, rect)]].concat();
        let placed = |endpoint: Endpoint, body: BoxId| {
            if endpoint.body == body { Endpoint { rect, ..endpoint } } else { endpoint }
        };
        let all: Vec<[Endpoint; 2]> = node
            .wires
            .iter()
            .map(|&wire| self.endpoints(wire).map(|endpoint| placed(endpoint, node.body)))
            .collect();
        let least = |[a, b]: &[Endpoint; 2]| {
            Axis::BOTH.map(|axis| a.rect.on(axis).gap(b.rect.on(axis)).max(0)).iter().sum::<Cost>()
        };
        limit -= all.iter().map(least).sum::<Cost>();
        let mut routes = Vec::new();
        for (&wire, endpoints) in node.wires.iter().zip(all) {
            limit += least(&endpoints);
            // A route below the limit cannot stray farther than this.
            let reach = endpoints[0]
                .rect
                .hull(endpoints[1].rect)
                .widened((limit - least(&endpoints)).max(0) / 2)
                .common(window);
            let near: Vec<Obstacle> =
                obstacles.iter().copied().filter(|other| other.rect.gap(reach) < other.clearance).collect();
            let (route, cost, left) = Some(())
                .filter(|()| limit > least(&endpoints))
                .and_then(|()| self.find(wire, endpoints, reach, &near, spare, limit))?;
            (limit, spare) = (limit - cost, left);
            obstacles.extend(self.board.segments(wire, &route));
            routes.push(route);
        }
        Some(routes)
    }
}

fn turns_back(route: &[IntPoint], axis: Axis) -> bool {
    let goes =
        |sign: Coord| route.windows(2).any(|ends| (ends[1].on(axis) - ends[0].on(axis)).signum() == sign);
    goes(1) && goes(-1)
}
