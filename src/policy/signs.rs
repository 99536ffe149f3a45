//! What a drawing shows of itself: its kind, its flow, and the unit that its author thinks in.

use crate::drawing::{Direction, Node, Shape};
use crate::layout::{Coord, Heading};
use crate::options::Kind;
use crate::sorting::sort;
use crate::trace::{Portion, Trace, typical_side};

/// So many of the edges, and at least this share of all.
struct Quorum(usize, f64);

/// The edges that must point one way for that to be kept.
const FLOW: Quorum = Quorum(3, 2.0 / 3.0);
/// The same, for that alone to make a diagram. A bare graph does not get there by chance.
const EVIDENT_FLOW: Quorum = Quorum(5, 0.75);
/// A drawing whose nodes are smaller than this is not measured in pixels.
const LEAST_SIDE: f64 = 16.0;

pub(super) fn kind(trace: &Trace) -> Kind {
    let drawing = trace.drawing;
    let is_shaped = |node: &Node| !matches!(node.shape(), Shape::Rect | Shape::Rounded);
    if trace.precision.on_grid {
        Kind::Grid
    } else if drawing.is_in_pixels()
        || drawing.nodes.iter().any(is_shaped)
        || !drawing.containers.is_empty()
        || !trace.layout.frames.is_empty()
        || drawing.direction.is_some()
        || has_trunks(trace)
        || !flow_by(trace, EVIDENT_FLOW).is_empty()
    {
        Kind::Diagram
    } else {
        Kind::Graph
    }
}

fn has_trunks(trace: &Trace) -> bool {
    let ends = trace
        .layout
        .routes
        .iter()
        .flat_map(|(_, route)| [[route[0], route[1]], [route[route.len() - 1], route[route.len() - 2]]]);
    let mut ports: Vec<_> = ends.map(|[port, next]| (port, Heading::of(port, next))).collect();
    sort(&mut ports);
    let mut portions = trace.edge_order.iter().flat_map(|&edge| trace.portions(edge));
    ports.windows(2).any(|two| two[0] == two[1])
        || portions.any(|portion| matches!(portion, Portion::Shared(_)))
}

/// The ways that most edges point: the stated one, and then the commonest first.
pub(super) fn flow(trace: &Trace) -> Vec<Direction> {
    let stated = trace.drawing.direction;
    stated.into_iter().chain(flow_by(trace, FLOW).into_iter().filter(|&way| Some(way) != stated)).collect()
}

fn flow_by(trace: &Trace, Quorum(fewest, share): Quorum) -> Vec<Direction> {
    let (links, slack) = (trace.links(), trace.precision.touch());
    let count = |way: Direction| {
        links.iter().filter(|&&link| trace.layout.lies_past(link, way.into(), slack)).count()
    };
    let mut counts = Direction::ALL.map(|way| (std::cmp::Reverse(count(way)), way as usize));
    sort(&mut counts);
    let most = counts
        .into_iter()
        .filter(|(count, _)| count.0 >= fewest && count.0 as f64 >= share * links.len() as f64);
    most.map(|(_, way)| Direction::ALL[way]).collect()
}

/// A pixel in the file's unit: 1, unless the drawing is too small for that.
pub(super) fn pixel(trace: &Trace) -> f64 {
    let side = typical_side(trace.drawing).unwrap_or(trace.precision.feature);
    if trace.drawing.is_in_pixels() { 1.0 } else { (side / LEAST_SIDE).min(1.0) }
}

/// Whether all nodes and frames have their corners, or all their centres, at multiples of `unit`.
pub(super) fn is_whole(trace: &Trace, unit: Coord) -> bool {
    let rects = || trace.layout.nodes().iter().chain(&trace.layout.frames);
    let is_multiple =
        |value: Coord| (value + trace.precision.noise()).rem_euclid(unit) <= 2 * trace.precision.noise();
    let corners = rects().all(|rect| is_multiple(rect.x.lo) && is_multiple(rect.y.lo));
    corners || rects().all(|rect| is_multiple(rect.x.middle()) && is_multiple(rect.y.middle()))
}
