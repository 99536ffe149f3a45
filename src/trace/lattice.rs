//! Whether a drawing is one of points on a grid.
//!
//! It is if all that it has lies on one square lattice, and the sizes of its nodes say nothing: either they are
//! specks or equal squares within a cell, or they are a default that nobody looked at.

use super::scale::Scale;
use crate::drawing::{Drawing, Node, Point, Size};
use crate::layout::{Coord, IntPoint, nearest_multiple};

use crate::tolerance::pixels::{LATTICE, LATTICE_SHARE};
use crate::tolerance::relative::PRODUCT;

/// A node that is this many times smaller than a cell is a point, whatever its shape.
const SPECK: f64 = 8.0;

/// How far a point may be off a lattice of `cell`, where rounding explains `tolerance`.
pub(super) fn slack(tolerance: f64, cell: f64) -> f64 {
    tolerance.min(cell * LATTICE_SHARE).min(LATTICE)
}

/// The scale whose unit is one cell. A `separation` below a cell asks for the nodes' sizes to count.
pub(super) fn recognise(
    drawing: &Drawing,
    fine: Scale,
    feature: f64,
    tolerance: f64,
    separation: Option<f64>,
) -> Option<Scale> {
    let grid = lattice(drawing, fine, feature, tolerance)?;
    let cell = grid.distance(1.0);
    let sides = drawing.nodes.iter().filter(|node| node.inside.is_none()).map(Node::size);
    let side = sides.clone().map(|size| size.width.max(size.height)).fold(0.0, f64::max);
    let are_dots = SPECK * side <= cell || sides.into_iter().all(|size| size == Size::new(side, side));
    let fits =
        side < cell && are_dots && separation.is_none_or(|separation| separation > cell * (1.0 - PRODUCT));
    (fits || sizes_are_unset(drawing, cell)).then_some(grid)
}

/// Every point that must lie on the lattice: centres, bends, and the corners of containers.
pub(super) fn anchors(drawing: &Drawing) -> impl Iterator<Item = Point> {
    let points = drawing.edges.iter().flat_map(|edge| edge.points().iter().copied());
    let corners = drawing.framed().flat_map(|(_, bounds)| bounds.corners());
    drawing.nodes.iter().filter_map(Node::centre).chain(points).chain(corners)
}

/// The coarsest lattice that holds every anchor and tells all nodes apart. Two lines are on a lattice of their
/// own distance, so it takes a third to show any but the unit.
fn lattice(drawing: &Drawing, fine: Scale, feature: f64, tolerance: f64) -> Option<Scale> {
    let (first, unit) = (fine.int_point(anchors(drawing).next()?), fine.units(1.0) as Coord);
    let coarsest = (10 as Coord).pow((fine.units(feature) as Coord).checked_ilog10()?);
    let mut quanta =
        (0..3).map(|decade| coarsest / (10 as Coord).pow(decade)).filter(|&quantum| quantum >= 100);
    let (origin, pitch) = quanta.find_map(|quantum| {
        let slack = fine.units(slack(tolerance, fine.distance(quantum as f64))) as Coord;
        let snap = |value: Coord| {
            Some(nearest_multiple(value, quantum)).filter(|snapped| (snapped - value).abs() <= slack)
        };
        let origin = IntPoint { x: snap(first.x).unwrap_or(first.x), y: snap(first.y).unwrap_or(first.y) };
        let pitch = anchors(drawing)
            .map(|point| fine.int_point(point))
            .try_fold(0, |pitch, at| Some(gcd(gcd(pitch, snap(at.x - origin.x)?), snap(at.y - origin.y)?)))?;
        Some((origin, if pitch == 0 { unit } else { pitch }))
    })?;
    let shown = Some(fine.grid(origin, pitch)).filter(|&grid| has_three_lines(drawing, grid));
    let grid = shown.or_else(|| (pitch % unit == 0).then(|| fine.grid(origin, unit)))?;
    tells_nodes_apart(drawing, grid).then_some(grid)
}

fn has_three_lines(drawing: &Drawing, grid: Scale) -> bool {
    let cells = anchors(drawing).map(|point| grid.int_point(point));
    let mut seen: [Vec<Coord>; 2] = Default::default();
    cells.flat_map(|cell| [(0, cell.x), (1, cell.y)]).any(|(axis, line)| {
        if !seen[axis].contains(&line) {
            seen[axis].push(line);
        }
        seen[axis].len() == 3
    })
}

fn tells_nodes_apart(drawing: &Drawing, grid: Scale) -> bool {
    let centres =
        || drawing.nodes.iter().filter_map(Node::centre).map(|centre| (grid.int_point(centre), centre));
    centres().all(|(cell, centre)| grid.point(cell) == centre) || {
        let mut placed: Vec<_> = centres().collect();
        placed.sort_unstable_by_key(|&(cell, _)| cell);
        placed.windows(2).all(|two| two[0].0 != two[1].0 || two[0].1 == two[1].1)
    }
}

/// A grid layout may leave one default size on nodes that are a cell or two apart. An overlap by mistake is rare
/// and shallow; this one is neither. An edge's depth is the number of times that it fits into a node.
fn sizes_are_unset(drawing: &Drawing, cell: f64) -> bool {
    const LEAST_DEPTH: f64 = 6.0;
    const ONE_EDGE_IN: usize = 16;
    let Some(size) = drawing.nodes.first().map(Node::size) else { return false };
    let side = size.width.min(size.height);
    let lengths = drawing.edges.iter().filter_map(|edge| {
        let [source, target] = drawing.ends(edge);
        Some(source.centre?.distance(target.centre?))
    });
    let buried = lengths.filter(|&length| length > 0.0 && length <= side.min(3.0 * cell));
    let (count, depth) = buried.fold((0, 0.0), |(count, depth), length| (count + 1, depth + side / length));
    depth >= LEAST_DEPTH
        && ONE_EDGE_IN * count >= drawing.edges.len()
        && drawing.nodes.iter().all(|node| node.size() == size)
}

fn gcd(a: Coord, b: Coord) -> Coord {
    if b == 0 { a.abs() } else { gcd(b, a % b) }
}
