//! What a node is drawn as.

use super::geometry::{Bounds, Point};
use crate::tolerance::spelling::EQUAL;

/// Halving a segment so often finds a point on it as exactly as a number can hold it.
const HALVINGS: usize = 48;

/// The outline of a node.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
#[allow(missing_docs, reason = "the plain shapes are what their names say")]
pub enum Shape {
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
    /// With half circles for its ends: a flowchart's terminator.
    Stadium,
    Cylinder,
    /// With a wave for its lower side.
    Document,
    /// With a corner folded down.
    Note,
    /// With a corner cut off.
    Card,
    /// With two corners cut off, at the top unless it is flipped: the limit of a loop.
    Chamfered {
        flipped: bool,
    },
    /// With a second line inside its left and right sides.
    Subroutine,
    /// Curved to the left at both ends: stored data.
    Drum,
    /// With a half circle for its right end.
    Delay,
    /// With a top that slopes: manual input.
    Keyboard,
    /// Pointed at its right end, or at its left if it is flipped.
    Signpost {
        flipped: bool,
    },
    Cloud,
    /// Open to the right: an annotation.
    Bracket,
    /// A picture, of which only the box is known.
    Image,
}

impl Shape {
    /// Whether an edge that passes `point` is hidden there. It is cut at an ellipse or a diamond, and at the box
    /// of all else. `slack` widens the shape.
    pub(crate) fn hides(self, bounds: Bounds, point: Point, slack: f64) -> bool {
        let (offset, half) = (point.minus(bounds.centre()), bounds.size.half());
        let share = |offset: f64, half: f64| offset.abs() / (half + slack).max(f64::MIN_POSITIVE);
        let (x, y) = (share(offset.x, half.x), share(offset.y, half.y));
        match self {
            Self::Ellipse => x * x + y * y <= 1.0,
            Self::Diamond => x + y <= 1.0,
            _ => x.max(y) <= 1.0,
        }
    }

    /// Whether it looks the same at any size, and an edge may meet it anywhere along a side.
    pub(crate) fn is_boxy(self) -> bool {
        matches!(self, Self::Rect | Self::Rounded | Self::Note | Self::Subroutine)
    }

    /// Takes off the start of `path` that is hidden, unless all of it is.
    pub(crate) fn cut_start(self, bounds: Bounds, path: &mut Vec<Point>) {
        let hides = |point| self.hides(bounds, point, EQUAL);
        let Some(outside @ 1..) = path.iter().position(|&point| !hides(point)) else { return };
        let (mut within, mut beyond) = (path[outside - 1], path[outside]);
        for _ in 0..HALVINGS {
            let middle = within.toward(beyond, 0.5);
            *(if self.hides(bounds, middle, 0.0) { &mut within } else { &mut beyond }) = middle;
        }
        path.splice(..outside, [within]);
    }
}
