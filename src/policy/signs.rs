//! What a drawing shows of itself: its kind, its flow, and the unit that its author thinks in.

use crate::drawing::{Direction, Edge, Label, Node, Shape};
use crate::layout::{Axis, nearest_multiple};
use crate::layout::{Coord, Heading, each_near_pair};
use crate::options::Kind;
use crate::sorting::sort;
use crate::tolerance::pixels::IN_LINE;
use crate::trace::{Trace, typical_side};

/// So many, and at least this share of all.
struct Quorum(usize, f64);

impl Quorum {
    fn is_met(&self, count: usize, all: usize) -> bool {
        count >= self.0 && count as f64 >= self.1 * all as f64
    }
}

/// The edges that must point one way for that to be kept.
const FLOW: Quorum = Quorum(3, 2.0 / 3.0);
/// The same, for that alone to make a diagram. A bare graph does not get there by chance.
const EVIDENT_FLOW: Quorum = Quorum(5, 0.75);
/// A drawing whose nodes are smaller than this is not measured in pixels.
const LEAST_SIDE: f64 = 16.0;

/// The nodes, or the edges, that must show a sign of composition for the whole to be a diagram: either quorum will do.
/// Fewer are looked after one by one, so that a stray ellipse or label does not change how all the rest is treated.
const COMPOSED: [Quorum; 2] = [Quorum(1, 0.25), Quorum(3, 0.1)];

pub(super) fn kind(trace: &Trace) -> Kind {
    let drawing = trace.drawing();
    if trace.precision.on_grid {
        return Kind::Grid;
    }
    let is_many = |count: usize, all: usize| COMPOSED.iter().any(|quorum| quorum.is_met(count, all));
    let is_diagram = drawing.direction.is_some()
        || drawing.spacing.is_some()
        || is_many(composed_nodes(trace), drawing.nodes.len())
        || is_many(composed_edges(trace), drawing.edges.len())
        || !flow_by(trace, EVIDENT_FLOW).is_empty();
    if is_diagram { Kind::Diagram } else { Kind::Graph }
}

fn has_box(label: &Label) -> bool {
    label.setting.is_some()
}

/// How many nodes have a shape other than a box, a placed label or a port, or are in a container or on a backdrop.
fn composed_nodes(trace: &Trace) -> usize {
    let is_composed = |node: &Node| {
        !matches!(node.shape(), Shape::Rect | Shape::Rounded)
            || node.labels().iter().any(has_box)
            || !node.ports.is_empty()
            || node.parent.or(node.inside).is_some()
    };
    let mut composed: Vec<bool> = trace.drawing().nodes.iter().map(is_composed).collect();
    if !trace.layout.frames.is_empty() {
        let (bodies, mut rects): (Vec<_>, Vec<_>) = trace.layout.nodes().unzip();
        rects.extend(&trace.layout.frames);
        // The validator reports a drawing with too many pairs.
        let _ = each_near_pair(&rects, 0, |inner, outer| {
            let framed = bodies.get(inner).filter(|_| outer >= bodies.len());
            framed
                .and_then(|&body| trace.node_of(body))
                .into_iter()
                .for_each(|node| composed[node.index()] = true);
        });
    }
    composed.into_iter().filter(|&is_composed| is_composed).count()
}

/// How many edges have a placed label or a named marker, or share a trunk.
fn composed_edges(trace: &Trace) -> usize {
    let is_composed = |edge: &Edge| {
        edge.labels.iter().any(has_box) || edge.markers.iter().flatten().any(|marker| marker.length() > 0.0)
    };
    let mut composed: Vec<bool> = trace.drawing().edges.iter().map(is_composed).collect();
    let mut ports = Vec::new();
    for &edge in &trace.edge_order {
        let corners = trace.corners(edge, &trace.layout);
        let ends = [corners.first_chunk().copied(), corners.last_chunk().map(|&[next, port]| [port, next])];
        ports.extend(ends.into_iter().flatten().map(|[port, next]| ((port, Heading::of(port, next)), edge)));
    }
    sort(&mut ports);
    for trunk in ports.chunk_by(|a, b| a.0 == b.0).filter(|trunk| trunk.len() > 1) {
        trunk.iter().for_each(|(_, edge)| composed[edge.index()] = true);
    }
    composed.into_iter().filter(|&is_composed| is_composed).count()
}

/// The ways that most edges point: the stated one, and then the commonest first.
pub(super) fn flow(trace: &Trace) -> Vec<Direction> {
    let stated = trace.drawing().direction;
    stated.into_iter().chain(flow_by(trace, FLOW).into_iter().filter(|&way| Some(way) != stated)).collect()
}

fn flow_by(trace: &Trace, quorum: Quorum) -> Vec<Direction> {
    let (links, slack) = (trace.links(), trace.precision.touch());
    let count = |way: Direction| {
        links.iter().filter(|&&link| trace.layout.lies_past(link, way.into(), slack)).count()
    };
    let mut counts = Direction::ALL.map(|way| (std::cmp::Reverse(count(way)), way as usize));
    sort(&mut counts);
    let most = counts.into_iter().filter(|(count, _)| quorum.is_met(count.0, links.len()));
    most.map(|(_, way)| Direction::ALL[way]).collect()
}

/// A pixel in the file's unit: 1, unless the drawing is too small for that.
pub(super) fn pixel(trace: &Trace) -> f64 {
    let side = typical_side(trace.drawing()).unwrap_or(trace.precision.feature);
    if trace.drawing().is_in_pixels() { 1.0 } else { (side / LEAST_SIDE).min(1.0) }
}

/// Whether four in five nodes have their centres at multiples of `step`, on each axis. Fewer than four may be chance.
pub(super) fn is_on_grid(trace: &Trace, step: Coord) -> bool {
    let slack = trace.precision.scale.units(IN_LINE) as Coord;
    let all = trace.layout.node_rects().count();
    let is_met = |axis: Axis| {
        let centres = trace.layout.node_rects().map(|rect| rect.on(axis).middle());
        5 * centres.filter(|&centre| (nearest_multiple(centre, step) - centre).abs() <= slack).count()
            >= 4 * all
    };
    all >= 4 && Axis::BOTH.into_iter().all(is_met)
}

/// Whether all nodes and frames have their corners, or all their centres, at multiples of `unit`.
pub(super) fn is_whole(trace: &Trace, unit: Coord) -> bool {
    let rects = || trace.layout.node_rects().chain(trace.layout.frames.iter().copied());
    let is_multiple =
        |value: Coord| (value + trace.precision.noise()).rem_euclid(unit) <= 2 * trace.precision.noise();
    let corners = rects().all(|rect| is_multiple(rect.x.lo) && is_multiple(rect.y.lo));
    corners || rects().all(|rect| is_multiple(rect.x.middle()) && is_multiple(rect.y.middle()))
}
