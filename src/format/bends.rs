//! An edge's points for the formats in which every edge runs from centre to centre.

use std::borrow::Cow;

use crate::drawing::{Drawing, Edge, EdgeId, Node, Path, Point};
use crate::tolerance::spelling::EQUAL;

/// The points that a reader passes between the two centres. From a port that sticks out, it is first led straight to
/// the node.
pub(crate) fn bends<'a>(drawing: &Drawing, edge: &'a Edge) -> Cow<'a, [Point]> {
    let [source, target] = drawing.shown_ends(edge);
    let mut inner = edge.points();
    while let [first, rest @ ..] = inner
        && Some(*first) == source.centre
    {
        inner = rest;
    }
    while let [rest @ .., last] = inner
        && Some(*last) == target.centre
    {
        inner = rest;
    }
    let dock = |node: &Node, end: Option<&Point>| {
        let port = *end.filter(|&&end| edge.path.has_given_ends() && !node.touches(end))?;
        Some(node.bounds()?.nearest(port))
    };
    match [dock(source, edge.points().first()), dock(target, edge.points().last())] {
        [None, None] => inner.into(),
        [start, end] => start.into_iter().chain(inner.iter().copied()).chain(end).collect(),
    }
}

/// `points` of `edge`, with a centre added at each end that has no port.
pub(super) fn with_ends(drawing: &Drawing, edge: &Edge, points: &[Point]) -> Vec<Point> {
    let [source, target] = drawing.shown_ends(edge);
    let start = source.centre.filter(|_| !points.first().is_some_and(|&first| source.touches(first)));
    let is_lone_port = points.len() == 1 && start.is_none();
    let end =
        target.centre.filter(|_| is_lone_port || !points.last().is_some_and(|&last| target.touches(last)));
    start.into_iter().chain(points.iter().copied()).chain(end).collect()
}

/// False for an edge that `had` no points, and whose route in `drawing` is still the one that its nodes imply.
pub(super) fn needs_points(had: &Edge, drawing: &Drawing, id: EdgeId) -> bool {
    if !had.points().is_empty() {
        return true;
    }
    let mut bare = Edge { path: Path::default(), ..drawing[id].clone() };
    drawing.anchor(&mut bare);
    let [implied, route] = [&bare, &drawing[id]].map(|edge| drawing.route_of(edge));
    implied.len() != route.len() || implied.iter().zip(&route).any(|(a, b)| a.beeline(*b) > EQUAL)
}
