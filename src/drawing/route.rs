//! Where an edge runs.
//!
//! ```text
//!   ┌───────┐              ╱╲          A path leads from anchor to anchor, and may begin inside a node.
//!   │   •┄┄┄•────┐        ╱  ╲         The route is the part that can be seen, from outline to outline.
//!   └───────┘    └───────•┄•  ╲
//! ```

use super::{Drawing, Edge, EdgeId, Node, Path, Point};
use crate::tolerance::spelling::{EQUAL, SAME_POINT};

impl Drawing {
    /// The corners of an edge of this drawing, from the outline of one node to that of the other.
    pub fn route(&self, edge: EdgeId) -> Vec<Point> {
        self.edges.get(edge.index()).map_or(Vec::new(), |edge| self.route_of(edge))
    }

    pub(crate) fn route_of(&self, edge: &Edge) -> Vec<Point> {
        let mut points = self.between_ports(edge).to_vec();
        for node in self.shown_ends(edge) {
            if let Some(bounds) = node.bounds() {
                node.look.shape.cut_start(bounds, &mut points);
            }
            points.reverse();
        }
        corners(points)
    }

    /// The path of `edge` without the way from a centre to a port, which is no part of the edge and often diagonal.
    pub(crate) fn between_ports<'a>(&self, edge: &'a Edge) -> &'a [Point] {
        let points = edge.path.points();
        if edge.path.has_given_ends() {
            return points;
        }
        let [source, target] = self.shown_ends(edge);
        let mut start = points.iter().take_while(|&&point| Some(point) == source.centre).count();
        let at_target = points[start..].iter().rev().take_while(|&&point| Some(point) == target.centre);
        let mut end = points.len() - at_target.count();
        let inner = &points[start..end];
        let starts_at_port = inner.first().is_some_and(|&point| source.touches(point));
        let has_second_port = inner.len() > usize::from(starts_at_port);
        if !(has_second_port && target.touches(points[end - 1])) {
            end = points.len().min(end + 1);
        }
        if !starts_at_port {
            start = start.saturating_sub(1).min(end.saturating_sub(2));
        }
        &points[start..end]
    }

    /// The nodes that an edge is drawn to: a closed group stands in for what it hides.
    pub(crate) fn shown_ends(&self, edge: &Edge) -> [&Node; 2] {
        self.shown_end_ids(edge).map(|end| &self[end])
    }

    pub(super) fn shown_end_ids(&self, edge: &Edge) -> [super::NodeId; 2] {
        if self.is_hidden(edge) { edge.ends } else { edge.ends.map(|end| self.shown(end)) }
    }

    /// Whether the path leads on to the very node at one end, though a closed group hides that.
    pub(crate) fn goes_on_unseen(&self, edge: &Edge, side: usize) -> bool {
        let points = edge.path.points();
        let end = if side == 0 { points.first() } else { points.last() };
        let node = &self[edge.ends[side]];
        node.stand_in.is_some() && edge.path.has_given_ends() && end.is_some_and(|&end| node.touches(end))
    }

    /// Whether the edge is wholly inside a closed group.
    pub(crate) fn is_hidden(&self, edge: &Edge) -> bool {
        let [source, target] = self.ends(edge);
        source.stand_in.is_some() && source.stand_in == target.stand_in
    }

    /// Completes the path of an edge that is about to join this drawing.
    pub(crate) fn anchor(&self, edge: &mut Edge) {
        let centres = self.shown_ends(edge).map(Node::centre);
        edge.path.anchor(centres);
    }

    /// Brings the ends of an edge to where its nodes are now.
    pub(crate) fn anchor_again(&mut self, id: EdgeId) {
        let centres = self.shown_ends(&self[id]).map(Node::centre);
        self.edges[id.index()].path.anchor(centres);
    }

    /// Gives an edge another path, once its nodes are in their places.
    pub(crate) fn set_path(&mut self, id: EdgeId, path: Path) {
        self.edges[id.index()].path = path;
        self.anchor_again(id);
    }
}

/// `points` without those that repeat, or at which the way goes straight on.
pub(crate) fn corners(points: Vec<Point>) -> Vec<Point> {
    let mut corners: Vec<Point> = Vec::with_capacity(points.len());
    for point in points {
        if let [.., before, last] = corners[..]
            && before.beeline(last) + last.beeline(point) < before.beeline(point) + EQUAL
        {
            corners.pop();
        }
        if corners.last().is_none_or(|last| last.beeline(point) > SAME_POINT) {
            corners.push(point);
        }
    }
    corners
}

/// The point that has half of `points` before it.
pub(crate) fn halfway(points: &[Point]) -> Point {
    let mut left = points.windows(2).map(|ends| ends[0].beeline(ends[1])).sum::<f64>() / 2.0;
    let found = points.windows(2).find_map(|ends| {
        let length = ends[0].beeline(ends[1]);
        left -= length;
        (left <= 0.0 && length > 0.0).then(|| ends[1].toward(ends[0], -left / length))
    });
    found.or(points.first().copied()).unwrap_or_default()
}
