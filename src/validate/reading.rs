//! How to take a drawing's numbers: as points on a grid or as boxes, and how exactly.

use crate::drawing::{Drawing, Node, Point};
use crate::layout::{Coord, Rect, Scale, Spot, nearest_multiple};

/// A segment may be off its axis by this share of the feature size.
const TOLERANCE: f64 = 1.0 / 40.0;
/// No point is moved farther than this to put it on a grid.
const GRID_TOLERANCE: f64 = 0.05;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Reading {
    pub scale: Scale,
    /// Whether nodes count as points, whatever size the file gives them.
    pub points: bool,
    /// Whether one unit is one cell of a grid.
    pub on_grid: bool,
    /// The typical short side of a node or the typical segment, whichever is less, in the file's unit.
    pub feature: f64,
}

impl Reading {
    /// Boxes, wherever they are.
    pub fn boxes(drawing: &Drawing) -> Self {
        let mut sides =
            Vec::from_iter(drawing.nodes.iter().map(|node| node.size().width.min(node.size().height)));
        let mut segments = Vec::new();
        for edge in &drawing.edges {
            let route = drawing.ported(edge, drawing.bends(edge));
            segments.extend(route.windows(2).map(|ends| ends[0].distance(ends[1])));
        }
        let feature =
            median(&mut sides).into_iter().chain(median(&mut segments)).reduce(f64::min).unwrap_or(1.0);
        let boxes = drawing
            .nodes
            .iter()
            .filter_map(Node::bounds)
            .chain(drawing.containers().into_iter().map(|c| c.1));
        let corners = boxes.flat_map(|bounds| bounds.corners()).chain(anchors(drawing));
        let extent = corners.map(|point| point.x.abs().max(point.y.abs())).fold(0.0, f64::max);
        Self { scale: Scale::fine(feature, extent), points: false, on_grid: false, feature }
    }

    /// As a drawing is taken when no option says otherwise.
    pub fn of(drawing: &Drawing) -> Self {
        let boxes = Self::boxes(drawing);
        boxes.recognise(drawing, None).unwrap_or(boxes)
    }

    /// Points on the unit grid; off it, if `aligned` is false, so that problems can still be placed.
    pub fn unit_grid(self, aligned: bool) -> Self {
        let cell = self.scale.units(1.0) as Coord;
        let scale = if aligned { self.scale.grid(Spot::default(), cell) } else { self.scale };
        Self { scale, points: true, on_grid: aligned, feature: self.feature.min(1.0) }
    }

    /// Points on a grid, if the drawing is such. A `separation` below one cell asks for boxes.
    pub fn recognise(self, drawing: &Drawing, separation: Option<f64>) -> Option<Self> {
        let (origin, mut pitch) = self.lattice(drawing)?;
        let solid = drawing
            .nodes
            .iter()
            .map(Node::size)
            .zip(drawing.group_flags())
            .filter(|&(_, is_group)| !is_group);
        let side = self.scale.units(solid.map(|(size, _)| size.width.max(size.height)).fold(0.0, f64::max));
        if pitch as f64 > 4.0 * side && !self.has_three_lines(drawing) {
            // Two nodes are on a grid whose cell is their distance, but that says nothing.
            pitch = Some(self.scale.units(1.0) as Coord).filter(|&cell| pitch % cell == 0)?;
        }
        let finer = separation.is_some_and(|separation| self.scale.units(separation).round() < pitch as f64);
        let fits = side < pitch as f64 && !finer;
        let grid = Self { scale: self.scale.grid(origin, pitch), points: true, on_grid: true, ..self };
        let plausible = fits || sizes_are_unset(drawing, self.scale.distance(pitch as f64));
        (plausible && !grid.merges_nodes(drawing)).then_some(grid)
    }

    /// Whether rounding puts two nodes from different places on one point, and so is no mere noise.
    fn merges_nodes(self, drawing: &Drawing) -> bool {
        let centres =
            || drawing.nodes.iter().filter_map(Node::centre).map(|centre| (self.scale.spot(centre), centre));
        if centres().all(|(spot, centre)| self.scale.point(spot) == centre) {
            return false;
        }
        let mut placed: Vec<_> = centres().collect();
        placed.sort_unstable_by_key(|&(spot, _)| spot);
        placed.windows(2).any(|two| two[0].0 == two[1].0 && two[0].1 != two[1].1)
    }

    /// How far a segment may be off its axis, in the file's unit.
    pub fn tolerance(self) -> f64 {
        self.feature * TOLERANCE
    }

    /// How far a point may be off a grid of `cell`.
    pub fn grid_tolerance(self, cell: f64) -> f64 {
        self.tolerance().min(cell / 20.0).min(GRID_TOLERANCE)
    }

    /// Distances that differ by no more than this many units differ by rounding alone.
    pub fn noise(self) -> Coord {
        if self.on_grid { 0 } else { 4 }
    }

    pub fn node_rect(self, node: &Node) -> Rect {
        let centre = self.scale.spot(node.centre.unwrap_or_default());
        let half = if self.points { Spot::default() } else { self.scale.spot(node.size().half()) };
        Rect::between(
            Spot { x: centre.x - half.x, y: centre.y - half.y },
            Spot { x: centre.x + half.x, y: centre.y + half.y },
        )
    }

    /// A point and the cell of the coarsest grid that holds every centre and every point, in ticks.
    fn lattice(self, drawing: &Drawing) -> Option<(Spot, Coord)> {
        let first = self.scale.spot(anchors(drawing).next()?);
        let coarsest = (10 as Coord).pow((self.scale.units(self.feature) as Coord).checked_ilog10()?);
        let quanta =
            (0..3).map(|decade| coarsest / (10 as Coord).pow(decade)).filter(|&quantum| quantum >= 100);
        quanta.into_iter().find_map(|quantum| {
            let slack = self.scale.units(self.grid_tolerance(self.scale.distance(quantum as f64))) as Coord;
            let snap = |value: Coord| {
                Some(nearest_multiple(value, quantum)).filter(|snapped| (snapped - value).abs() <= slack)
            };
            let origin = Spot { x: snap(first.x).unwrap_or(first.x), y: snap(first.y).unwrap_or(first.y) };
            let pitch = anchors(drawing).map(|point| self.scale.spot(point)).try_fold(0, |pitch, spot| {
                Some(gcd(gcd(pitch, snap(spot.x - origin.x)?), snap(spot.y - origin.y)?))
            })?;
            Some((origin, if pitch == 0 { self.scale.units(1.0) as Coord } else { pitch }))
        })
    }

    fn has_three_lines(self, drawing: &Drawing) -> bool {
        let distinct = |coordinate: fn(Point) -> f64| {
            let mut lines: Vec<f64> = Vec::new();
            anchors(drawing).map(coordinate).any(|value| {
                if lines.iter().all(|line| (line - value).abs() > 2.0 * self.tolerance()) {
                    lines.push(value);
                }
                lines.len() == 3
            })
        };
        distinct(|point| point.x) || distinct(|point| point.y)
    }
}

/// Every point that must lie on a grid: centres, bends, and the corners of clusters.
fn anchors(drawing: &Drawing) -> impl Iterator<Item = Point> {
    let points = drawing.edges.iter().flat_map(|edge| edge.points.iter().copied());
    let corners = drawing.containers().into_iter().flat_map(|(_, bounds)| bounds.corners());
    drawing.nodes.iter().filter_map(Node::centre).chain(points).chain(corners)
}

/// A grid layout may leave OGDF's default size on nodes that are one cell apart. Unlike an overlap by
/// mistake, that shows on many edges, and their nodes are only a few cells apart.
fn sizes_are_unset(drawing: &Drawing, cell: f64) -> bool {
    let Some(size) = drawing.nodes.first().map(Node::size) else { return false };
    let side = size.width.min(size.height);
    let within = |reach: f64| {
        let is_within = |[a, b]: [&Node; 2]| {
            a.centre.zip(b.centre).is_some_and(|(a, b)| a != b && a.distance(b) <= reach)
        };
        drawing.edges.iter().filter(|edge| is_within(drawing.ends(edge))).count()
    };
    let (close, edges) = (within(side.min(3.0 * cell)), drawing.edges.len());
    let many = close >= 3 && 16 * close >= edges;
    let few_but_all_overlap = close > 0 && 10.0 * cell <= side && within(side) == edges;
    (many || few_but_all_overlap) && drawing.nodes.iter().all(|node| node.size() == size)
}

/// Of the values above zero.
fn median(values: &mut Vec<f64>) -> Option<f64> {
    values.retain(|&value| value > 0.0);
    let middle = values.len().checked_sub(1)? / 2;
    Some(*values.select_nth_unstable_by(middle, f64::total_cmp).1)
}

fn gcd(a: Coord, b: Coord) -> Coord {
    if b == 0 { a.abs() } else { gcd(b, a % b) }
}
