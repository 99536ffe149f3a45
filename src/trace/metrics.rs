use std::fmt;

use serde::Serialize;

use super::scale::Scale;
use crate::drawing::rounded;
use crate::layout::{IntPoint, Rect};

/// The size of a drawing, in the units of its file. Lengths run from port to port.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Metrics {
    /// Of all edges together.
    pub length: f64,
    /// Of the longest edge.
    pub max_length: f64,
    /// Of the bounding box.
    pub width: f64,
    /// Of the bounding box.
    pub height: f64,
    /// Of the bounding box.
    pub area: f64,
    /// Of all edges together.
    pub bends: usize,
}

impl Metrics {
    /// From the length and the bends of each edge, in units.
    pub(super) fn of(edges: impl Iterator<Item = (f64, usize)>, bounds: Rect, scale: Scale) -> Self {
        let (length, longest, bends) = edges.fold((0.0, 0.0, 0), |(sum, longest, all), (length, bends)| {
            (sum + length, length.max(longest), all + bends)
        });
        let [width, height] = [bounds.x, bounds.y].map(|span| scale.distance(span.len() as f64));
        let [length, max_length] = [length, longest].map(|units| scale.distance(units));
        Self { length, max_length, width, height, area: width * height, bends }
    }

    /// Each figure under its name in JSON.
    pub fn named(&self) -> impl Iterator<Item = (&'static str, f64)> + use<> {
        let Self { length, max_length, width, height, area, bends } = *self;
        let names = ["length", "max_length", "width", "height", "area", "bends"];
        names.into_iter().zip([length, max_length, width, height, area, bends as f64])
    }
}

impl fmt::Display for Metrics {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let [length, width, height, area] = [self.length, self.width, self.height, self.area].map(brief);
        write!(f, "length {length}, {width} × {height}, area {area}, {} bends", self.bends)
    }
}

/// The length of a route whose segments may have any direction.
pub(super) fn beeline(route: &[IntPoint]) -> f64 {
    let ways = route.windows(2).map(|ends| ends[1].minus(ends[0]));
    ways.map(IntPoint::norm).sum()
}

/// `value` with no more decimals than a person wants.
pub(crate) fn brief(value: f64) -> f64 {
    match value.abs() {
        1000.0.. => value.round(),
        1.0.. => (value * 100.0).round() / 100.0,
        _ => rounded(value),
    }
}
