use crate::drawing::{Bounds, Point, Size};
use crate::layout::{Coord, IntPoint, Rect};

/// The map between a file's coordinates and whole numbers.
///
/// A tick is a power of ten of the file's unit, so that results come out as short decimals. A unit is one
/// tick among boxes, and one cell on a grid.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Scale {
    ticks_per_file_unit: f64,
    /// In ticks, as is `pitch`.
    origin: IntPoint,
    pitch: Coord,
}

impl Scale {
    /// Resolves a ten-millionth of `feature`, as far as an `f64` holds the ticks up to `extent` exactly.
    pub fn fine(feature: f64, extent: f64) -> Self {
        let mut ticks_per_file_unit = 1.0;
        let too_coarse = |ticks: f64| ticks < 1e6 || (ticks * feature < 1e7 && ticks < 1e22);
        while too_coarse(ticks_per_file_unit) && extent * ticks_per_file_unit <= 4e14 {
            ticks_per_file_unit *= 10.0;
        }
        Self { ticks_per_file_unit, origin: IntPoint::default(), pitch: 1 }
    }

    /// The grid with cells of `pitch` that has a point at `origin`, both in this scale's ticks.
    pub fn grid(self, origin: IntPoint, pitch: Coord) -> Self {
        Self { origin, pitch, ..self }
    }

    /// A distance of the file in units, not rounded.
    pub fn units(self, distance: f64) -> f64 {
        distance * self.ticks_per_file_unit / self.pitch as f64
    }

    /// A distance in the file's unit.
    pub fn distance(self, units: f64) -> f64 {
        units * self.pitch as f64 / self.ticks_per_file_unit
    }

    pub fn int_point(self, point: Point) -> IntPoint {
        let whole = |value: f64, origin: Coord| {
            ((value * self.ticks_per_file_unit - origin as f64) / self.pitch as f64).round() as Coord
        };
        IntPoint { x: whole(point.x, self.origin.x), y: whole(point.y, self.origin.y) }
    }

    pub fn point(self, at: IntPoint) -> Point {
        let real = |value: Coord, origin: Coord| {
            (value as f64 * self.pitch as f64 + origin as f64) / self.ticks_per_file_unit
        };
        Point::new(real(at.x, self.origin.x), real(at.y, self.origin.y))
    }

    /// The inverse of [`Self::rect`].
    pub fn bounds(self, rect: Rect) -> Bounds {
        let [width, height] = [rect.x, rect.y].map(|span| self.distance(span.len() as f64));
        Bounds { corner: self.point(rect.low()), size: Size::new(width, height) }
    }

    /// A way in units, in the file's unit.
    pub fn offset(self, way: IntPoint) -> Point {
        Point::new(self.distance(way.x as f64), self.distance(way.y as f64))
    }

    pub fn rect(self, bounds: Bounds) -> Rect {
        let [low, high] = bounds.corners().map(|corner| self.int_point(corner));
        Rect::between(low, high)
    }
}
