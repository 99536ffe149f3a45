use std::fmt;

use serde::Serialize;

use super::scale::Scale;
use crate::drawing::{Bounds, Point, rounded};
use crate::layout::{Layout, bends, length};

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
    pub(crate) fn of(layout: &Layout, scale: Scale) -> Self {
        let lengths = layout.routes.iter().map(|(_, route)| length(route));
        let bounds = layout.bounds();
        let [width, height] = [bounds.x, bounds.y].map(|span| scale.distance(span.len() as f64));
        Self {
            length: scale.distance(layout.length()),
            max_length: scale.distance(lengths.fold(0.0, f64::max)),
            width,
            height,
            area: width * height,
            bends: layout.routes.iter().map(|(_, route)| bends(route)).sum(),
        }
    }

    /// Also counts an edge that is not orthogonal, and so has no route in a layout.
    pub(crate) fn include(&mut self, route: &[Point], bounds: Bounds) {
        let length: f64 =
            route.windows(2).map(|ends| (ends[0].x - ends[1].x).hypot(ends[0].y - ends[1].y)).sum();
        self.length += length;
        self.max_length = self.max_length.max(length);
        self.bends += route.len().saturating_sub(2);
        (self.width, self.height) = (bounds.size.width, bounds.size.height);
        self.area = self.width * self.height;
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

/// `value` with no more decimals than a person wants.
pub(crate) fn brief(value: f64) -> f64 {
    match value.abs() {
        1000.0.. => value.round(),
        1.0.. => (value * 100.0).round() / 100.0,
        _ => rounded(value),
    }
}
