//! The route of one edge, which needs no old one.
//!
//! ```text
//!     ┊   ┌┄┄┄┄┄┄┄┄┄┄┄┄┄┐   Within a margin of a thing no route may run. Within a berth it may, at a toll, so that
//!     ┊   ┊  ┌───────┐  ┊   a tight drawing still gets routes. The caller can then widen what was too narrow.
//!     └───┊─►│       │  ┊
//! ```

use super::dock::Dock;
use super::grid::{BLOCKED, Cost, Grid, Move, RouteCosts, Toll};
use super::spacing::Spacing;
use crate::layout::{Axis, Coord, Heading, IntPoint, Rect, Span};

/// A larger grid would take too long.
const MOST_POINTS: usize = 1_000_000;
/// What a unit of length pays more within a berth of something.
const SQUEEZE: f64 = 1.5;
/// No route costs this much.
const LIMIT: Cost = Cost::MAX / 4;

/// What is in a route's way.
#[derive(Clone, Copy)]
pub(crate) enum Hindrance {
    Solid(Rect),
    /// A segment along an axis. Crossing it costs so many bends. A route may run on it only if it has a `sharing`, which
    /// is what a unit of length then pays more.
    Line {
        rect: Rect,
        along: Axis,
        crossing: f64,
        sharing: Option<f64>,
    },
    /// A unit of length in it pays `weight` more.
    Text {
        rect: Rect,
        weight: f64,
    },
}

pub(crate) struct Route {
    /// From the box of one dock to that of the other.
    pub corners: Vec<IntPoint>,
    pub cost: Cost,
}

pub(crate) struct Router {
    grid: Grid,
    spacing: Spacing,
    /// The points of all the grids that it has searched.
    pub work: usize,
}

impl Router {
    pub fn new(spacing: Spacing) -> Self {
        Self { grid: Grid::default(), spacing, work: 0 }
    }

    /// The cheapest route in `window`.
    pub fn route(&mut self, window: Rect, docks: [Dock; 2], hindrances: &[Hindrance]) -> Option<Route> {
        let spacing = self.spacing;
        let points = self.grid.lay(window, |axis, lines| {
            lines.extend(docks.iter().flat_map(|dock| dock.lines(axis, spacing)));
            lines.push(midway(docks, axis, spacing));
            add_channels(lines, axis, docks, hindrances, spacing);
        });
        if points > MOST_POINTS {
            return None;
        }
        self.work += points;
        self.grid.clear_tolls();
        hindrances.iter().for_each(|&hindrance| self.furnish(hindrance));
        for dock in docks.iter().filter(|dock| !dock.is_around && !dock.rect.is_point()) {
            // A route may come near its own end only on the straight way to a port.
            Axis::BOTH.into_iter().for_each(|axis| self.shun(axis, dock.rect, false));
        }
        let [starts, ends] = docks.map(|dock| dock.gates(&self.grid, spacing));
        let goal = ends.iter().map(|&gate| Rect::at(self.grid.point_of(gate))).reduce(Rect::hull)?;
        let costs = RouteCosts { bend: spacing.bend, toll: Some(spacing.margin), home: window };
        let (mut corners, cost) = self.grid.route([&starts, &ends], goal, costs, LIMIT)?;
        corners.dedup();
        self.place_rail(&mut corners, docks, hindrances);
        (corners.len() > 1).then_some(Route { corners, cost })
    }

    fn furnish(&mut self, hindrance: Hindrance) {
        let spacing = self.spacing;
        match hindrance {
            Hindrance::Solid(rect) => Axis::BOTH.into_iter().for_each(|axis| self.shun(axis, rect, true)),
            Hindrance::Text { rect, weight } => {
                let zone = rect.widened(spacing.berth / 2 - spacing.margin / 2);
                for axis in Axis::BOTH {
                    let pay = |step: Move| raised(step, weight * step.length as f64, spacing);
                    self.grid.mark(axis, zone.on(axis), zone.on(axis.other()), pay);
                }
            }
            Hindrance::Line { rect, along, crossing, sharing } => {
                let crossing = crossing * spacing.bend as f64;
                self.grid.mark_crossings(along.other(), rect, |step| raised(step, crossing, spacing));
                let own = rect.on(along.other());
                let zone = rect.widened(spacing.berth).on(along.other());
                self.grid.mark(along, rect.on(along), zone, |step| {
                    match (own.gap(Span::at(step.line)), sharing) {
                        (..=0, Some(weight)) => raised(step, weight * step.length as f64, spacing),
                        (gap, _) if gap < spacing.margin => BLOCKED,
                        // Two lines that nearly meet look worse than two that are only tight.
                        (gap, _) if 2 * gap < spacing.berth => {
                            raised(step, 3.0 * SQUEEZE * step.length as f64, spacing)
                        }
                        _ => raised(step, SQUEEZE * step.length as f64, spacing),
                    }
                });
                // Two routes that turn at one point would look like a crossing.
                if sharing.is_none() && spacing.berth > spacing.margin {
                    let near = rect.widened(spacing.margin);
                    let ahead = spacing.berth as f64;
                    self.grid.mark(along, near.on(along), near.on(along.other()), |step| {
                        raised(step, 4.0 * ahead, spacing)
                    });
                }
            }
        }
    }

    /// Blocks the moves along `axis` through `rect`, and tolls those past it. With `all_round`, those up to it too.
    fn shun(&mut self, axis: Axis, rect: Rect, all_round: bool) {
        let spacing = self.spacing;
        let [hard, soft] = [spacing.margin, spacing.berth].map(|reach| rect.widened(reach));
        let along = |zone: Rect| if all_round { zone.on(axis) } else { rect.on(axis) };
        let pay = |step: Move| raised(step, SQUEEZE * step.length as f64, spacing);
        self.grid.mark(axis, along(soft), soft.on(axis.other()), pay);
        self.grid.mark(axis, along(hard), hard.on(axis.other()), |_| BLOCKED);
    }

    /// The middle of a Z can lie anywhere at the same cost. It goes onto the line of a trunk, or else midway.
    fn place_rail(&self, corners: &mut [IntPoint], docks: [Dock; 2], hindrances: &[Hindrance]) {
        let [start, first, second, end] = *corners else { return };
        let heading = Heading::of(start, first);
        if heading != Heading::of(second, end) {
            return;
        }
        let axis = heading.axis();
        let trunks = hindrances.iter().filter_map(|hindrance| match *hindrance {
            Hindrance::Line { rect, along, sharing: Some(_), .. } if along != axis => Some(rect.on(axis).lo),
            _ => None,
        });
        let (room, toll) = (Span::between(start.on(axis), end.on(axis)), self.grid.toll_along(corners));
        let lines = trunks
            .chain([midway(docks, axis, self.spacing)])
            .filter(|&line| room.lo < line && line < room.hi);
        let mut routes = lines.map(|line| [start, first.with(axis, line), second.with(axis, line), end]);
        if let Some(route) =
            routes.find(|route| self.grid.toll_along(route).is_some_and(|own| Some(own) <= toll))
        {
            corners.copy_from_slice(&route);
        }
    }
}

/// The toll of `step` with `cost` added.
fn raised(step: Move, cost: f64, spacing: Spacing) -> Toll {
    let more = (cost / spacing.margin as f64 + 0.5) as Toll;
    if step.toll == BLOCKED { BLOCKED } else { step.toll.saturating_add(more).min(BLOCKED - 1) }
}

/// The line in the middle of the gap between the docks.
fn midway(docks: [Dock; 2], axis: Axis, spacing: Spacing) -> Coord {
    let [one, other] = docks.map(|dock| dock.rect.on(axis));
    spacing.whole(one.hi.min(other.hi).midpoint(one.lo.max(other.lo)))
}

/// Adds the lines at a berth from each thing, on each trunk, and through the middle of each gap that is narrower.
fn add_channels(
    lines: &mut Vec<Coord>,
    axis: Axis,
    docks: [Dock; 2],
    hindrances: &[Hindrance],
    spacing: Spacing,
) {
    let mut sides: Vec<Coord> =
        docks.iter().flat_map(|dock| [dock.rect.on(axis).lo, dock.rect.on(axis).hi]).collect();
    for hindrance in hindrances {
        match *hindrance {
            Hindrance::Solid(rect) => sides.extend([rect.on(axis).lo, rect.on(axis).hi]),
            Hindrance::Line { rect, along, sharing, .. } if along != axis => {
                sides.push(rect.on(axis).lo);
                lines.extend(sharing.map(|_| rect.on(axis).lo));
            }
            Hindrance::Text { rect, .. } => {
                let zone = rect.widened(spacing.berth / 2).on(axis);
                lines.extend([zone.lo, zone.hi].map(|line| spacing.whole(line)));
            }
            Hindrance::Line { .. } => {}
        }
    }
    sides.sort_unstable();
    sides.dedup();
    // Away from the side, so that rounding does not bring a line into the berth.
    let below = |line: Coord| line.div_euclid(spacing.grain) * spacing.grain;
    lines.extend(sides.iter().flat_map(|side| [below(side - spacing.berth), -below(-side - spacing.berth)]));
    let narrow =
        sides.windows(2).filter(|two| (2 * spacing.margin..2 * spacing.berth).contains(&(two[1] - two[0])));
    lines.extend(narrow.map(|two| spacing.whole(two[0].midpoint(two[1]))));
}
