//! The points of an edge, in each of the ways in which files and pictures need them.

use std::borrow::Cow;

use super::{Drawing, Edge, EdgeId, Node, Point};

impl Drawing {
    /// The nodes that an edge is drawn to: a closed group stands in for what it hides.
    pub(crate) fn shown_ends(&self, edge: &Edge) -> [&Node; 2] {
        let ends = if self.is_hidden(edge) { edge.ends } else { edge.ends.map(|end| self.shown(end)) };
        ends.map(|end| &self.nodes[end.index()])
    }

    /// Whether the edge is wholly inside a closed group.
    pub(crate) fn is_hidden(&self, edge: &Edge) -> bool {
        let [source, target] = self.ends(edge);
        source.stand_in.is_some() && source.stand_in == target.stand_in
    }

    /// The edge's points without the centres of its nodes at either end: what OGDF calls its bends.
    pub(crate) fn bends<'a>(&self, edge: &'a Edge) -> &'a [Point] {
        let [source, target] = self.shown_ends(edge).map(|node| node.centre);
        let mut points = edge.points.as_slice();
        while let [first, rest @ ..] = points
            && Some(*first) == source
        {
            points = rest;
        }
        while let [rest @ .., last] = points
            && Some(*last) == target
        {
            points = rest;
        }
        points
    }

    /// The bends for a reader that goes on from the last one to the centre. Such a reader is first led straight
    /// from a port that sticks out to its node.
    pub(crate) fn docked<'a>(&self, edge: &'a Edge) -> Cow<'a, [Point]> {
        let bends = self.bends(edge);
        let dock = |node: &Node, port: Option<&Point>| {
            let port = *port.filter(|&&port| edge.ported && !node.touches(port))?;
            Some(node.bounds()?.nearest(port))
        };
        let [source, target] = self.shown_ends(edge);
        match [dock(source, edge.points.first()), dock(target, edge.points.last())] {
            [None, None] => bends.into(),
            [start, end] => start.into_iter().chain(bends.iter().copied()).chain(end).collect(),
        }
    }

    /// `points` of `edge` with a centre added at each end that has no port.
    pub(crate) fn ported(&self, edge: &Edge, points: &[Point]) -> Vec<Point> {
        let [source, target] = self.shown_ends(edge);
        let start = source.centre.filter(|_| !points.first().is_some_and(|&p| source.touches(p)));
        let lone_port = points.len() == 1 && start.is_none();
        let end = target.centre.filter(|_| lone_port || !points.last().is_some_and(|&p| target.touches(p)));
        start.into_iter().chain(points.iter().copied()).chain(end).collect()
    }

    /// From port to port.
    pub(crate) fn path(&self, edge: &Edge) -> Vec<Point> {
        if edge.ported { edge.points.clone() } else { self.ported(edge, self.bends(edge)) }
    }

    /// The corners of an edge of this drawing, from the outline of one node to that of the other.
    pub fn route(&self, edge: EdgeId) -> Vec<Point> {
        self.edges.get(edge.index()).map_or(Vec::new(), |edge| self.visible_path(edge))
    }

    pub(crate) fn visible_path(&self, edge: &Edge) -> Vec<Point> {
        let mut path = self.path(edge);
        for node in self.shown_ends(edge) {
            if let Some(bounds) = node.bounds() {
                node.look.shape.cut_start(bounds, &mut path);
            }
            path.reverse();
        }
        let mut corners: Vec<Point> = Vec::with_capacity(path.len());
        for point in path {
            if let [.., a, b] = corners[..]
                && a.beeline(b) + b.beeline(point) < a.beeline(point) + 1e-6
            {
                corners.pop();
            }
            if corners.last().is_none_or(|last| last.beeline(point) > 1e-3) {
                corners.push(point);
            }
        }
        corners
    }
}
