//! Whole-number geometry, in which nothing drifts.

use crate::drawing::Direction;

/// A coordinate or a distance, in the units that the drawing was traced in.
pub(crate) type Coord = i64;

pub(crate) fn nearest_multiple(value: Coord, step: Coord) -> Coord {
    (value + step / 2).div_euclid(step) * step
}

/// The coordinate that a step changes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Axis {
    X,
    #[default]
    Y,
}

impl Axis {
    pub const BOTH: [Self; 2] = [Self::X, Self::Y];

    pub fn other(self) -> Self {
        match self {
            Self::X => Self::Y,
            Self::Y => Self::X,
        }
    }
}

/// The direction of a segment, in the order of quarter turns.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Heading {
    PlusX,
    PlusY,
    MinusX,
    MinusY,
}

impl From<Direction> for Heading {
    fn from(direction: Direction) -> Self {
        Self::ALL[direction as usize]
    }
}

impl Heading {
    pub const ALL: [Self; 4] = [Self::PlusX, Self::PlusY, Self::MinusX, Self::MinusY];

    /// Of the axis-parallel segment from `a` to `b`.
    pub fn of(a: IntPoint, b: IntPoint) -> Self {
        match (a.y == b.y, a < b) {
            (true, true) => Self::PlusX,
            (true, false) => Self::MinusX,
            (false, true) => Self::PlusY,
            (false, false) => Self::MinusY,
        }
    }

    pub fn axis(self) -> Axis {
        if matches!(self, Self::PlusX | Self::MinusX) { Axis::X } else { Axis::Y }
    }

    pub fn sign(self) -> Coord {
        if self < Self::MinusX { 1 } else { -1 }
    }

    /// 1 or -1 for a quarter turn to `next`, 0 for none, 2 for a reversal.
    pub fn turn(self, next: Self) -> i8 {
        (next as i8 - self as i8 + 1).rem_euclid(4) - 1
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct IntPoint {
    pub x: Coord,
    pub y: Coord,
}

impl IntPoint {
    /// The straight distance from the origin.
    pub fn norm(self) -> f64 {
        ((self.x as f64).powi(2) + (self.y as f64).powi(2)).sqrt()
    }

    pub fn on(self, axis: Axis) -> Coord {
        if axis == Axis::X { self.x } else { self.y }
    }

    pub fn with(self, axis: Axis, value: Coord) -> Self {
        if axis == Axis::X { Self { x: value, ..self } } else { Self { y: value, ..self } }
    }

    pub fn transposed(self) -> Self {
        Self { x: self.y, y: self.x }
    }

    pub fn plus(self, other: Self) -> Self {
        Self { x: self.x + other.x, y: self.y + other.y }
    }

    pub fn minus(self, other: Self) -> Self {
        Self { x: self.x - other.x, y: self.y - other.y }
    }

    /// The point `share` of the way to `other`.
    pub fn toward(self, other: Self, share: f64) -> Self {
        let part = |way: Coord| (way as f64 * share).round() as Coord;
        self.plus(Self { x: part(other.x - self.x), y: part(other.y - self.y) })
    }

    /// Whether a segment to `other` runs along an axis.
    pub fn in_line_with(self, other: Self) -> bool {
        self.x == other.x || self.y == other.y
    }

    /// The length of an orthogonal path to `other`.
    pub fn distance(self, other: Self) -> Coord {
        (self.x - other.x).abs() + (self.y - other.y).abs()
    }
}

/// A closed interval.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Span {
    pub lo: Coord,
    pub hi: Coord,
}

impl Span {
    pub fn between(a: Coord, b: Coord) -> Self {
        Self { lo: a.min(b), hi: a.max(b) }
    }

    pub fn at(value: Coord) -> Self {
        Self { lo: value, hi: value }
    }

    pub fn len(self) -> Coord {
        self.hi - self.lo
    }

    pub fn middle(self) -> Coord {
        self.lo + self.len() / 2
    }

    /// Negative where the two overlap.
    pub fn gap(self, other: Self) -> Coord {
        (self.lo - other.hi).max(other.lo - self.hi)
    }

    pub fn shifted(self, by: Coord) -> Self {
        Self { lo: self.lo + by, hi: self.hi + by }
    }

    pub fn hull(self, other: Self) -> Self {
        Self { lo: self.lo.min(other.lo), hi: self.hi.max(other.hi) }
    }

    /// What the two share; if nothing, the gap between them.
    fn common(self, other: Self) -> Self {
        Self::between(self.lo.max(other.lo), self.hi.min(other.hi))
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Rect {
    pub x: Span,
    pub y: Span,
}

impl Rect {
    pub fn between(a: IntPoint, b: IntPoint) -> Self {
        Self { x: Span::between(a.x, b.x), y: Span::between(a.y, b.y) }
    }

    pub fn at(point: IntPoint) -> Self {
        Self::between(point, point)
    }

    pub fn on(self, axis: Axis) -> Span {
        if axis == Axis::X { self.x } else { self.y }
    }

    pub fn low(self) -> IntPoint {
        IntPoint { x: self.x.lo, y: self.y.lo }
    }

    pub fn high(self) -> IntPoint {
        IntPoint { x: self.x.hi, y: self.y.hi }
    }

    pub fn centre(self) -> IntPoint {
        IntPoint { x: self.x.middle(), y: self.y.middle() }
    }

    pub fn holds(self, other: Self) -> bool {
        self.hull(other) == self
    }

    /// The point of the rectangle that is nearest to `at`.
    pub fn nearest(self, at: IntPoint) -> IntPoint {
        IntPoint { x: at.x.clamp(self.x.lo, self.x.hi), y: at.y.clamp(self.y.lo, self.y.hi) }
    }

    /// How far `other` is from this: by its border, and then by its centre.
    pub fn remoteness(self, other: Self) -> (Coord, Coord) {
        (self.gap(other).max(0), self.nearest(other.centre()).distance(other.centre()))
    }

    pub fn moved(self, by: IntPoint) -> Self {
        Self { x: self.x.shifted(by.x), y: self.y.shifted(by.y) }
    }

    pub fn widened(self, by: Coord) -> Self {
        let [x, y] = [self.x, self.y].map(|span| Span { lo: span.lo - by, hi: span.hi + by });
        Self { x, y }
    }

    pub fn with(self, axis: Axis, span: Span) -> Self {
        if axis == Axis::X { Self { x: span, ..self } } else { Self { y: span, ..self } }
    }

    /// From the top down, and then from left to right.
    pub fn reading_order(self) -> [Coord; 4] {
        [self.y.lo, self.x.lo, self.y.hi, self.x.hi]
    }

    pub fn is_point(self) -> bool {
        self.low() == self.high()
    }

    /// The distance in the L∞ norm; negative where the insides overlap.
    pub fn gap(self, other: Self) -> Coord {
        self.x.gap(other.x).max(self.y.gap(other.y))
    }

    pub fn hull(self, other: Self) -> Self {
        Self { x: self.x.hull(other.x), y: self.y.hull(other.y) }
    }

    pub fn common(self, other: Self) -> Self {
        Self { x: self.x.common(other.x), y: self.y.common(other.y) }
    }

    pub fn transposed(self) -> Self {
        Self { x: self.y, y: self.x }
    }

    /// The coordinate of the side that a segment with this heading leaves by.
    pub fn side(self, heading: Heading) -> Coord {
        let span = self.on(heading.axis());
        if heading.sign() > 0 { span.hi } else { span.lo }
    }

    /// Once around, back to the start.
    pub fn outline(self) -> [IntPoint; 5] {
        let (low, high) = (self.low(), self.high());
        [low, IntPoint { x: high.x, ..low }, high, IntPoint { x: low.x, ..high }, low]
    }
}
