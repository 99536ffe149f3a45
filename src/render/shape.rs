//! The shapes of nodes, as paths.

use super::sheet::{Element, number, path_data, rect, set, tag};
use crate::drawing::{self, Bounds, Point};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Shape {
    Rect,
    Rounded,
    Ellipse,
    /// Corners in a box from -1 to 1, and -1 to turn it upside down.
    Polygon(&'static [[f64; 2]], f64),
}

const TRIANGLE: &[[f64; 2]] = &[[0.0, -1.0], [1.0, 1.0], [-1.0, 1.0]];
const RHOMB: &[[f64; 2]] = &[[0.0, -1.0], [1.0, 0.0], [0.0, 1.0], [-1.0, 0.0]];
const TRAPEZE: &[[f64; 2]] = &[[-0.5, -1.0], [0.5, -1.0], [1.0, 1.0], [-1.0, 1.0]];
const PARALLELOGRAM: &[[f64; 2]] = &[[-0.6, -1.0], [1.0, -1.0], [0.6, 1.0], [-1.0, 1.0]];
const PENTAGON: &[[f64; 2]] = &[[0.0, -1.0], [1.0, -0.24], [0.62, 1.0], [-0.62, 1.0], [-1.0, -0.24]];
const HEXAGON: &[[f64; 2]] = &[[-0.6, -1.0], [0.6, -1.0], [1.0, 0.0], [0.6, 1.0], [-0.6, 1.0], [-1.0, 0.0]];
const OCTAGON: &[[f64; 2]] =
    &[[-0.5, -1.0], [0.5, -1.0], [1.0, -0.5], [1.0, 0.5], [0.5, 1.0], [-0.5, 1.0], [-1.0, 0.5], [-1.0, -0.5]];

impl Shape {
    pub fn of(shape: drawing::Shape) -> Self {
        use drawing::Shape as Kind;
        let flip = |flipped| if flipped { -1.0 } else { 1.0 };
        match shape {
            Kind::Rect => Self::Rect,
            Kind::Rounded => Self::Rounded,
            Kind::Ellipse => Self::Ellipse,
            Kind::Triangle { flipped } => Self::Polygon(TRIANGLE, flip(flipped)),
            Kind::Diamond => Self::Polygon(RHOMB, 1.0),
            Kind::Trapezoid { flipped } => Self::Polygon(TRAPEZE, flip(flipped)),
            Kind::Parallelogram { flipped } => Self::Polygon(PARALLELOGRAM, flip(flipped)),
            Kind::Pentagon => Self::Polygon(PENTAGON, 1.0),
            Kind::Hexagon => Self::Polygon(HEXAGON, 1.0),
            Kind::Octagon => Self::Polygon(OCTAGON, 1.0),
            _ => Self::Rect,
        }
    }

    pub fn element(self, class: &str, bounds: Bounds) -> Element {
        let (centre, half) = (bounds.centre(), bounds.size.half());
        match self {
            Self::Rect => rect(class, bounds),
            Self::Rounded => {
                let mut element = rect(class, bounds);
                set(&mut element, "rx", &number((half.x.min(half.y) / 2.0).min(8.0)));
                element
            }
            Self::Ellipse => {
                let [cx, cy, rx, ry] = [centre.x, centre.y, half.x, half.y].map(number);
                tag("ellipse", [("class", class.into()), ("cx", cx), ("cy", cy), ("rx", rx), ("ry", ry)])
            }
            Self::Polygon(corners, flip) => {
                let corners: Vec<_> = corners
                    .iter()
                    .map(|[x, y]| centre.plus(Point::new(x * half.x, y * half.y * flip)))
                    .collect();
                tag("path", [("class", class.into()), ("d", path_data(&corners) + " Z")])
            }
        }
    }

    /// Where the line from `outside` through `port` first meets the shape; `port` itself if it misses.
    pub fn entry(self, bounds: Bounds, outside: Point, port: Point) -> Point {
        let (way, to_centre) = (port.minus(outside), bounds.centre().minus(outside));
        let nearest = (way.x * to_centre.x + way.y * to_centre.y) / (way.x * way.x + way.y * way.y);
        let (mut out, mut within) = (outside, outside.toward(port, nearest));
        if !self.holds(bounds, within) || self.holds(bounds, out) {
            return port;
        }
        // Every shape is convex, so halving finds its border.
        for _ in 0..32 {
            let middle = out.toward(within, 0.5);
            *(if self.holds(bounds, middle) { &mut within } else { &mut out }) = middle;
        }
        within
    }

    fn holds(self, bounds: Bounds, point: Point) -> bool {
        let (offset, half) = (point.minus(bounds.centre()), bounds.size.half());
        let (x, y) = (offset.x / half.x, offset.y / half.y);
        match self {
            Self::Rect | Self::Rounded => x.abs() <= 1.0 && y.abs() <= 1.0,
            Self::Ellipse => x.hypot(y) <= 1.0,
            Self::Polygon(corners, flip) => {
                let mut sides = corners.iter().zip(corners.iter().cycle().skip(1));
                sides.all(|(a, b)| (b[0] - a[0]) * (y * flip - a[1]) >= (b[1] - a[1]) * (x - a[0]))
            }
        }
    }
}
