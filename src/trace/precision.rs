//! How to take a drawing's numbers: as points on a grid or as boxes, and how exactly.

use super::lattice::{self, anchors};
use super::scale::Scale;
use crate::drawing::{Drawing, Node, Point};
use crate::layout::{Coord, IntPoint, Rect};
use crate::options::Rules;

use crate::tolerance::feature::{NEAR_MISS, ROUNDING, STEEPEST_MISS, TOUCH};
use crate::tolerance::units::NOISE;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Precision {
    pub scale: Scale,
    /// Whether nodes count as points, whatever size the file gives them.
    pub points: bool,
    /// Whether one unit is one cell of a grid.
    pub on_grid: bool,
    /// Whether the paper's rules were asked for.
    pub strict: bool,
    /// The typical short side of a node or the typical segment, whichever is less, in the file's unit.
    pub feature: f64,
}

impl Precision {
    /// Whether its sizes are those of a drawing in pixels.
    pub fn is_for_a_screen(self) -> bool {
        !self.on_grid && (16.0..=80.0).contains(&self.feature)
    }
    /// Boxes, wherever they are.
    pub fn boxes(drawing: &Drawing) -> Self {
        let mut segments = Vec::new();
        for edge in &drawing.edges {
            let route = drawing.between_ports(edge);
            segments.extend(route.windows(2).map(|ends| ends[0].distance(ends[1])));
        }
        let feature =
            typical_side(drawing).into_iter().chain(median(&mut segments)).reduce(f64::min).unwrap_or(1.0);
        let boxes = drawing.nodes.iter().filter_map(Node::bounds);
        // A label may lie far from its owner.
        let boxes = boxes.chain(drawing.is_in_pixels().then(|| drawing.extent()).flatten());
        let corners = boxes.flat_map(|bounds| bounds.corners()).chain(anchors(drawing));
        let extent = corners.map(|point| point.x.abs().max(point.y.abs())).fold(0.0, f64::max);
        Self { scale: Scale::fine(feature, extent), points: false, on_grid: false, strict: false, feature }
    }

    /// As a drawing is taken when no option says otherwise.
    pub fn of(drawing: &Drawing) -> Self {
        Self::choose(drawing, Rules::Orthogonal, None)
    }

    /// A `separation` may turn a coarse grid into boxes.
    pub fn choose(drawing: &Drawing, rules: Rules, separation: Option<f64>) -> Self {
        let boxes = Self::boxes(drawing);
        if rules == Rules::Orthogonal && drawing.is_in_pixels() {
            return boxes;
        }
        if rules == Rules::Orthogonal {
            let grid = lattice::recognise(drawing, boxes.scale, boxes.feature, boxes.tolerance(), separation);
            return grid.map_or(boxes, |scale| Self { scale, points: true, on_grid: true, ..boxes });
        }
        // Points that are off the unit grid keep the fine scale, so that their problems can be placed.
        let points = Self { points: true, strict: true, feature: boxes.feature.min(1.0), ..boxes };
        if !anchors(drawing).all(|point| points.is_whole(point)) {
            return points;
        }
        let scale = boxes.scale.grid(IntPoint::default(), boxes.scale.units(1.0) as Coord);
        Self { scale, on_grid: true, ..points }
    }

    /// Whether `point` is on the unit grid, but for rounding.
    pub fn is_whole(self, point: Point) -> bool {
        let slack = lattice::slack(self.tolerance(), 1.0);
        [point.x, point.y].iter().all(|value| (value - value.round()).abs() <= slack)
    }

    /// What rounding explains, in the file's unit.
    fn tolerance(self) -> f64 {
        self.feature * ROUNDING
    }

    /// In units. On a grid all is exact.
    fn share(self, share: f64) -> Coord {
        if self.on_grid { 0 } else { self.scale.units(self.feature * share) as Coord }
    }

    /// What rounding explains, in units.
    pub fn rounding(self) -> Coord {
        self.share(ROUNDING)
    }

    /// Things that are no farther apart than this many units touch.
    pub fn touch(self) -> Coord {
        self.share(TOUCH)
    }

    /// Whether a segment that is `off` its axis over a `run` was meant to be on it.
    pub fn is_straight(self, off: Coord, run: Coord) -> bool {
        let by_hand =
            || !self.points && off <= self.share(NEAR_MISS) && off as f64 <= run as f64 * STEEPEST_MISS;
        off == 0 || off <= self.rounding() || by_hand()
    }

    /// Whether `inner` lies on `outer`, and is not just a copy of it.
    pub fn encloses(self, outer: Rect, inner: Rect) -> bool {
        let holds = |outer: Rect, inner| outer.widened(self.rounding()).holds(inner);
        holds(outer, inner) && !holds(inner, outer)
    }

    /// Distances that differ by no more than this many units differ by rounding alone.
    pub fn noise(self) -> Coord {
        if self.on_grid { 0 } else { NOISE }
    }

    pub fn node_rect(self, node: &Node) -> Rect {
        let centre = self.scale.int_point(node.centre.unwrap_or_default());
        let half = if self.points { IntPoint::default() } else { self.scale.int_point(node.size().half()) };
        Rect::between(
            IntPoint { x: centre.x - half.x, y: centre.y - half.y },
            IntPoint { x: centre.x + half.x, y: centre.y + half.y },
        )
    }
}

/// The median short side of the nodes that have a size.
pub(crate) fn typical_side(drawing: &Drawing) -> Option<f64> {
    let solid = drawing.nodes.iter().filter(|node| drawing.is_solid(node));
    median(&mut solid.map(|node| node.size().width.min(node.size().height)).collect())
}

/// Of the values above zero.
pub(crate) fn median(values: &mut Vec<f64>) -> Option<f64> {
    values.retain(|&value| value > 0.0);
    let middle = values.len().checked_sub(1)? / 2;
    Some(*values.select_nth_unstable_by(middle, f64::total_cmp).1)
}
