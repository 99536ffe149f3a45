//! The points of an edge, hidden ones too.

use super::geometry::Point;

/// What one end of a path is.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
enum Anchor {
    /// None yet: the edge is in no drawing, or its node has no place.
    #[default]
    Open,
    /// The centre of the node, which the end follows.
    Centre,
    /// A point that was given, even if it is off the node.
    Given,
}

/// All the points of an edge, from the anchor at its source to the one at its target.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Path {
    points: Vec<Point>,
    anchors: [Anchor; 2],
}

impl Path {
    /// From the centre of the source through `points` to that of the target.
    pub fn between_centres(points: Vec<Point>) -> Self {
        Self { points, anchors: [Anchor::Open; 2] }
    }

    /// From the first of `points` to the last.
    pub fn along(points: Vec<Point>) -> Self {
        let anchor = if points.len() > 1 { Anchor::Given } else { Anchor::Open };
        Self { points, anchors: [anchor; 2] }
    }

    /// Other `points` in place of [`Self::given`], with ends of the same sort.
    pub fn with_given(&self, points: Vec<Point>) -> Self {
        if self.has_given_ends() { Self::along(points) } else { Self::between_centres(points) }
    }

    pub fn points(&self) -> &[Point] {
        &self.points
    }

    pub fn has_given_ends(&self) -> bool {
        self.anchors == [Anchor::Given; 2]
    }

    /// The points without the centres that the drawing has added.
    pub fn given(&self) -> &[Point] {
        let [start, end] = self.anchors.map(|anchor| usize::from(anchor == Anchor::Centre));
        &self.points[start..self.points.len() - end]
    }

    pub fn shift(&mut self, by: Point) {
        self.points.iter_mut().for_each(|point| *point = point.plus(by));
    }

    /// Puts each end that was not given at its node's centre.
    pub(super) fn anchor(&mut self, centres: [Option<Point>; 2]) {
        if !self.has_given_ends() {
            let [source, target] = centres;
            self.points = source.into_iter().chain(self.given().iter().copied()).chain(target).collect();
            self.anchors = centres.map(|centre| centre.map_or(Anchor::Open, |_| Anchor::Centre));
        }
    }
}
