//! Positions and sizes in the units of the file.

use std::fmt;

use serde::Serialize;

use crate::tolerance::pixels::{PORT, PORT_SHARE};
use crate::tolerance::spelling::EQUAL;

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

    /// The length of the straight line to `other`.
    pub(crate) fn beeline(self, other: Self) -> f64 {
        let way = other.minus(self);
        way.dot(way).sqrt()
    }

    pub(crate) fn dot(self, other: Self) -> f64 {
        self.x * other.x + self.y * other.y
    }

    /// The point of the segment from `a` to `b` that is nearest to this one.
    pub(crate) fn foot(self, a: Self, b: Self) -> Self {
        let way = b.minus(a);
        a.toward(b, (self.minus(a).dot(way) / way.dot(way).max(f64::MIN_POSITIVE)).clamp(0.0, 1.0))
    }

    /// To two decimals, for people to read.
    pub(crate) fn brief(self) -> Self {
        Self::new((self.x * 100.0).round() / 100.0, (self.y * 100.0).round() / 100.0)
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

    /// `80 × 30`, to two decimals.
    pub(crate) fn brief(self) -> String {
        let Point { x: width, y: height } = Point::new(self.width, self.height).brief();
        format!("{width} × {height}")
    }

    /// The box around this one when it is turned by `degrees`.
    pub(crate) fn turned(self, degrees: f64) -> Self {
        // Rounded, so that a quarter turn is exact and no platform's last digit shows.
        let (sine, cosine) = degrees.to_radians().sin_cos();
        let [sine, cosine] = [sine, cosine].map(|ratio| rounded(ratio.abs()));
        Self::new(self.width * cosine + self.height * sine, self.width * sine + self.height * cosine)
    }

    /// How far outside this box a point still counts as a port: OGDF rounds ports to an inner grid.
    pub(crate) fn port_slack(self) -> f64 {
        (self.width.min(self.height) * PORT_SHARE).min(PORT)
    }
}

/// An axis-parallel rectangle.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Bounds {
    /// The corner with the least coordinates.
    pub corner: Point,
    /// Its width and height.
    pub size: Size,
}

impl Bounds {
    /// The rectangle whose top left corner is (`x`, `y`).
    pub const fn new(x: f64, y: f64, width: f64, height: f64) -> Self {
        Self { corner: Point::new(x, y), size: Size::new(width, height) }
    }

    pub(crate) fn around(centre: Point, size: Size) -> Self {
        Self { corner: centre.minus(size.half()), size }
    }

    /// The smallest rectangle that holds all `points`.
    pub(crate) fn of(points: impl IntoIterator<Item = Point>) -> Option<Self> {
        let (low, high) = points.into_iter().map(|p| (p, p)).reduce(|(low, high), (p, _)| {
            (Point::new(low.x.min(p.x), low.y.min(p.y)), Point::new(high.x.max(p.x), high.y.max(p.y)))
        })?;
        Some(Self { corner: low, size: Size::new(high.x - low.x, high.y - low.y) })
    }

    /// Where its diagonals meet.
    pub fn centre(self) -> Point {
        self.corner.plus(self.size.half())
    }

    pub(crate) fn moved(self, by: Point) -> Self {
        Self { corner: self.corner.plus(by), ..self }
    }

    /// The point of the rectangle that is nearest to `point`.
    pub(crate) fn nearest(self, point: Point) -> Point {
        let [low, high] = self.corners();
        Point::new(point.x.min(high.x).max(low.x), point.y.min(high.y).max(low.y))
    }

    pub(crate) fn shrunk(self, by: Insets) -> Self {
        let size = Size::new(self.size.width - by.low.x - by.high.x, self.size.height - by.low.y - by.high.y);
        Self { corner: self.corner.plus(by.low), size }
    }

    pub(crate) fn holds(self, other: Self) -> bool {
        other.corners().iter().all(|&corner| self.nearest(corner).distance(corner) < EQUAL)
    }

    pub(crate) fn corners(self) -> [Point; 2] {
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

impl Insets {
    pub const SIDES: [&str; 4] = ["left", "top", "right", "bottom"];

    /// In the order of [`Self::SIDES`].
    pub fn new([left, top, right, bottom]: [f64; 4]) -> Self {
        Self { low: Point::new(left, top), high: Point::new(right, bottom) }
    }

    pub fn sides(self) -> [f64; 4] {
        [self.low.x, self.low.y, self.high.x, self.high.y]
    }
}

/// The way that a diagram's edges flow.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Direction {
    /// Toward greater x.
    Right,
    /// Toward greater y.
    Down,
    /// Toward lesser x.
    Left,
    /// Toward lesser y.
    Up,
}

impl Direction {
    pub(crate) const ALL: [Self; 4] = [Self::Right, Self::Down, Self::Left, Self::Up];
}

impl fmt::Display for Direction {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(["right", "down", "left", "up"][*self as usize])
    }
}
