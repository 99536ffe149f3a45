//! From the ends of a line, as OGDF draws them, back to the ports of its edge.

use crate::drawing::{Node, Point};
use crate::tolerance::relative::SIX_DIGITS;

/// Some releases end a line at the back of its arrowhead. Tells which ends have one.
pub(super) fn lead_to_tips(points: &mut [Point], tips: &[Point]) -> [bool; 2] {
    match (points, tips) {
        ([start, .., end], &[first, second, ..]) => {
            (*start, *end) = (first, second);
            [true, true]
        }
        ([start, .., end], &[tip]) if start.distance(tip) < end.distance(tip) => {
            *start = tip;
            [true, false]
        }
        ([_, .., end], &[tip]) => {
            *end = tip;
            [false, true]
        }
        _ => [false, false],
    }
}

pub(super) fn restore_ports(points: &mut Vec<Point>, nodes: [&Node; 2], arrows: [bool; 2]) {
    // Where a port lies outside the outline of its node, the line goes on from there toward the centre.
    for node in nodes {
        if points.len() > 2 && node.touches(points[1]) {
            points.remove(0);
        }
        if let Some((end, centre)) = points.first_mut().zip(node.centre)
            && end.distance(centre) <= noise(centre)
        {
            *end = centre;
        }
        points.reverse();
    }
    for (node, has_arrow) in nodes.into_iter().zip(arrows) {
        if let [tip, next, ..] = &mut points[..]
            && has_arrow
        {
            *tip = port(node, *tip, *next).unwrap_or(*tip);
        }
        points.reverse();
    }
}

/// Where a segment from `next` meets `node` at a right angle, if its arrowhead was drawn to the middle of that side in
/// place of there, as release 2025.10 does.
fn port(node: &Node, tip: Point, next: Point) -> Option<Point> {
    let (bounds, noise) = (node.bounds()?, noise(tip));
    let (foot, centre) = (bounds.nearest(next), bounds.centre());
    let is_level_along = |across: fn(Point) -> f64| {
        let miss = across(next) - across(foot);
        (across(tip) - across(centre)).abs() <= noise && miss.abs() <= node.size().port_slack()
    };
    match [is_level_along(|point| point.x), is_level_along(|point| point.y)] {
        [true, false] => Some(Point { x: next.x, ..foot }),
        [false, true] => Some(Point { y: next.y, ..foot }),
        _ => None,
    }
}

/// How far the digits of a line may leave it from `point`.
fn noise(point: Point) -> f64 {
    SIX_DIGITS * point.distance(Point::default())
}
