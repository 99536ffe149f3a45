//! Puts the ends of an edge on the borders of its nodes as they are written.
//!
//! Clients drop an end that rounding has put inside its node, and add a point before one that is a millionth outside.
//! Either way they draw the arrowhead askew.

use crate::drawing::{Bounds, Point};

use crate::tolerance::spelling::{NUDGE, SUMMED};

pub(super) fn docked(points: &[Point], nodes: [Bounds; 2]) -> Vec<Point> {
    let mut points = points.to_vec();
    for [low, high] in nodes.map(|bounds| bounds.corners()) {
        if let [end, next, ..] = points.as_mut_slice() {
            *end = Point::new(
                on_border(end.x, next.x, [low.x, high.x]),
                on_border(end.y, next.y, [low.y, high.y]),
            );
        }
        points.reverse();
    }
    points
}

/// Of an edge that leaves `at` for `next`.
fn on_border(at: f64, next: f64, sides: [f64; 2]) -> f64 {
    let side = sides[usize::from(next > at)];
    if (at - side).abs() > SUMMED || (next - at).abs() < SUMMED {
        return at;
    }
    // Floating point holds such numbers, and their sums, exactly.
    let is_exact = sides.iter().all(|side| (1024.0 * side).fract() == 0.0);
    let is_short = ((100.0 * side).round() - 100.0 * side).abs() < NUDGE;
    if is_exact || is_short { side } else { side + NUDGE.copysign(next - at) }
}
