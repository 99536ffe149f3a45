//! Positions and sizes in the units of the file.

use std::fmt;

use serde::Serialize;

/// A position. As in OGDF's SVG and in yEd, y grows downward.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize)]
pub struct Point {
    /// To the right.
    pub x: f64,
    /// Downward.
    pub y: f64,
}

impl Point {
    /// The point (`x`, `y`).
    pub const fn new(x: f64, y: f64) -> Self {
        Self { x, y }
    }

    pub(crate) fn plus(self, other: Self) -> Self {
        Self::new(self.x + other.x, self.y + other.y)
    }

    pub(crate) fn minus(self, other: Self) -> Self {
        Self::new(self.x - other.x, self.y - other.y)
    }

    /// The point `share` of the way to `other`.
    pub(crate) fn toward(self, other: Self, share: f64) -> Self {
        Self::new(self.x + (other.x - self.x) * share, self.y + (other.y - self.y) * share)
    }

    /// The length of an orthogonal path to `other`.
    pub(crate) fn distance(self, other: Self) -> f64 {
        (self.x - other.x).abs() + (self.y - other.y).abs()
    }
}

impl fmt::Display for Point {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "({}, {})", rounded(self.x), rounded(self.y))
    }
}

/// `value` to six decimals and without a negative zero, for people to read.
pub(crate) fn rounded(value: f64) -> f64 {
    if value.abs() < 1e9 { (value * 1e6).round() / 1e6 + 0.0 } else { value }
}

/// The extent of a box.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize)]
pub struct Size {
    /// Along x.
    pub width: f64,
    /// Along y.
    pub height: f64,
}

impl Size {
    /// A box of `width` × `height`.
    pub const fn new(width: f64, height: f64) -> Self {
        Self { width, height }
    }

    /// From the centre to the corner with the greatest coordinates.
    pub(crate) fn half(self) -> Point {
        Point::new(self.width / 2.0, self.height / 2.0)
    }

    /// How far outside this box a point still counts as a port: OGDF rounds ports to an inner grid.
    pub(crate) fn port_slack(self) -> f64 {
        (self.width.min(self.height) / 10.0).min(2.5)
    }
}

/// An axis-parallel rectangle.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Bounds {
    /// The corner with the least coordinates.
    pub corner: Point,
    pub size: Size,
}

impl Bounds {
    pub fn around(centre: Point, size: Size) -> Self {
        Self { corner: centre.minus(size.half()), size }
    }

    /// The smallest rectangle that holds all `points`.
    pub fn of(points: impl IntoIterator<Item = Point>) -> Option<Self> {
        let (low, high) = points.into_iter().map(|p| (p, p)).reduce(|(low, high), (p, _)| {
            (Point::new(low.x.min(p.x), low.y.min(p.y)), Point::new(high.x.max(p.x), high.y.max(p.y)))
        })?;
        Some(Self { corner: low, size: Size::new(high.x - low.x, high.y - low.y) })
    }

    pub fn centre(self) -> Point {
        self.corner.plus(self.size.half())
    }

    pub fn corners(self) -> [Point; 2] {
        [self.corner, self.corner.plus(Point::new(self.size.width, self.size.height))]
    }
}

/// A distance from each side of a rectangle.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Insets {
    /// From the left and the top.
    pub low: Point,
    /// From the right and the bottom.
    pub high: Point,
}
