//! What a node is drawn as.

use super::geometry::{Bounds, Point};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Shape {
    #[default]
    Rect,
    Rounded,
    Ellipse,
    Diamond,
    Triangle {
        flipped: bool,
    },
    Trapezoid {
        flipped: bool,
    },
    Parallelogram {
        flipped: bool,
    },
    Pentagon,
    Hexagon,
    Octagon,
}

impl Shape {
    /// Whether an edge that passes `point` is hidden there. It is cut at an ellipse or a diamond, and at the box
    /// of all else. `slack` widens the shape.
    pub fn hides(self, bounds: Bounds, point: Point, slack: f64) -> bool {
        let (offset, half) = (point.minus(bounds.centre()), bounds.size.half());
        let share = |offset: f64, half: f64| offset.abs() / (half + slack).max(f64::MIN_POSITIVE);
        let (x, y) = (share(offset.x, half.x), share(offset.y, half.y));
        match self {
            Self::Ellipse => x.hypot(y) <= 1.0,
            Self::Diamond => x + y <= 1.0,
            _ => x.max(y) <= 1.0,
        }
    }
}
