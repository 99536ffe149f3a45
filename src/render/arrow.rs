//! Arrowheads. Each is one line of points, so that a page can morph it.

use super::shape::arc;
use crate::drawing::{Marker, Point};
use crate::tolerance::spelling::LEAST_DIVISOR;

pub(super) struct Arrow {
    pub corners: Vec<Point>,
    /// Whether it is drawn as an outline.
    pub hollow: bool,
}

impl Arrow {
    /// At `tip`, on a segment that comes `from` there. It shrinks to fit a short one.
    pub fn new(head: Marker, from: Point, tip: Point) -> Option<Self> {
        let (corners, hollow) = figure(head)?;
        let (length, depth) = (
            from.beeline(tip).max(LEAST_DIVISOR),
            corners.iter().map(|corner| corner[0]).fold(1.0, f64::max),
        );
        let back = tip.toward(from, (0.9 * length / depth).clamp(0.4, 1.0) / length).minus(tip);
        let corners = corners.into_iter().map(|[along, aside]| {
            tip.plus(Point::new(back.x * along - back.y * aside, back.y * along + back.x * aside))
        });
        Some(Self { corners: corners.collect(), hollow })
    }
}

/// Back from the tip and aside, in pixels. A bare line is drawn there and back, so that it encloses nothing.
fn figure(head: Marker) -> Option<(Vec<[f64; 2]>, bool)> {
    let bar = |at: f64| vec![[at, 0.0], [at, 6.0], [at, -6.0], [at, 0.0]];
    let ring = |centre: f64| arc([centre, 0.0], [4.0; 2], [0.5, 1.5]).collect::<Vec<_>>();
    let closed = |corners: &[[f64; 2]]| [&[[0.0; 2]], corners, &[[0.0; 2]]].concat();
    Some(match head {
        Marker::None => return None,
        Marker::Pointer => (closed(&[[7.0, 2.8], [7.0, -2.8]]), false),
        Marker::Notched => (closed(&[[12.0, 5.0], [9.0, 0.0], [12.0, -5.0]]), false),
        Marker::Open => (closed(&[[11.0, 5.0], [0.0; 2], [11.0, -5.0]]), true),
        Marker::Triangle { hollow } => {
            let length = if hollow { head.length() } else { Marker::Notched.length() };
            (closed(&[[length, 6.0], [length, -6.0]]), hollow)
        }
        Marker::Diamond { hollow } => (closed(&[[7.0, 5.0], [14.0, 0.0], [7.0, -5.0]]), hollow),
        Marker::Circle { hollow } => (ring(4.0), hollow),
        Marker::Bar => (bar(6.0), true),
        Marker::Cross => {
            (vec![[3.0, 4.0], [11.0, -4.0], [7.0, 0.0], [11.0, 4.0], [3.0, -4.0], [7.0, 0.0]], true)
        }
        Marker::Cardinality { many, optional } => {
            let foot = vec![[10.0, 0.0], [0.0, 6.0], [10.0, 0.0], [0.0, -6.0], [10.0, 0.0]];
            let least = optional.map(|optional| if optional { ring(16.0) } else { bar(13.0) });
            ([if many { foot } else { bar(8.0) }, least.unwrap_or_default()].concat(), true)
        }
    })
}
