//! The outlines of nodes.

use super::sheet::{Element, number, path_data, rect, set, tag};
use crate::drawing::{Bounds, Point, Shape};
use crate::tolerance::spelling::LEAST_DIVISOR;

/// Corners in a box from -1 to 1.
type Corners = &'static [[f64; 2]];

const SQUARE: Corners = &[[-1.0, -1.0], [1.0, -1.0], [1.0, 1.0], [-1.0, 1.0]];
const TRIANGLE: Corners = &[[0.0, -1.0], [1.0, 1.0], [-1.0, 1.0]];
const RHOMB: Corners = &[[0.0, -1.0], [1.0, 0.0], [0.0, 1.0], [-1.0, 0.0]];
const TRAPEZE: Corners = &[[-0.6, -1.0], [0.6, -1.0], [1.0, 1.0], [-1.0, 1.0]];
const PARALLELOGRAM: Corners = &[[-0.75, -1.0], [1.0, -1.0], [0.75, 1.0], [-1.0, 1.0]];
const PENTAGON: Corners = &[[0.0, -1.0], [1.0, -0.24], [0.62, 1.0], [-0.62, 1.0], [-1.0, -0.24]];
const HEXAGON: Corners = &[[-0.75, -1.0], [0.75, -1.0], [1.0, 0.0], [0.75, 1.0], [-0.75, 1.0], [-1.0, 0.0]];
const OCTAGON: Corners =
    &[[-0.5, -1.0], [0.5, -1.0], [1.0, -0.5], [1.0, 0.5], [0.5, 1.0], [-0.5, 1.0], [-1.0, 0.5], [-1.0, -0.5]];
const KEYBOARD: Corners = &[[-1.0, -0.5], [1.0, -1.0], [1.0, 1.0], [-1.0, 1.0]];
const SIGNPOST: Corners = &[[-1.0, -1.0], [0.7, -1.0], [1.0, 0.0], [0.7, 1.0], [-1.0, 1.0], [-0.8, 0.0]];

/// The points of an ellipse with these radii, from one angle to another, in turns.
pub(super) fn arc(
    centre: [f64; 2],
    radii: [f64; 2],
    [from, to]: [f64; 2],
) -> impl DoubleEndedIterator<Item = [f64; 2]> + Clone {
    const STEPS: u8 = 16;
    (0..=STEPS).map(move |step| {
        let (sine, cosine) =
            ((from + (to - from) * f64::from(step) / f64::from(STEPS)) * std::f64::consts::TAU).sin_cos();
        [centre[0] + radii[0] * cosine, centre[1] + radii[1] * sine]
    })
}

/// A shape at a place, in pixels.
#[derive(Clone, Copy)]
pub(super) struct Outline {
    pub shape: Shape,
    pub bounds: Bounds,
}

impl Outline {
    fn placed(self, corners: impl IntoIterator<Item = [f64; 2]>) -> Vec<Point> {
        let (centre, half) = (self.bounds.centre(), self.bounds.size.half());
        corners.into_iter().map(|[x, y]| centre.plus(Point::new(x * half.x, y * half.y))).collect()
    }

    /// A corner or a rim that is as deep on both axes, in the units of [`Corners`].
    fn nook(self, share: f64, most: f64) -> [f64; 2] {
        let half = self.bounds.size.half();
        let depth = (share * half.x.min(half.y)).min(most);
        [half.x, half.y].map(|half| depth / half.max(LEAST_DIVISOR))
    }

    fn border(self) -> Vec<Point> {
        let flip = |corners: &[[f64; 2]], flipped: bool, axis: usize| {
            let mirrored = |mut corner: [f64; 2]| {
                corner[axis] *= if flipped { -1.0 } else { 1.0 };
                corner
            };
            corners.iter().copied().map(mirrored).collect()
        };
        let ([x, y], [round, _]) = (self.nook(0.6, 12.0), self.nook(1.0, f64::MAX));
        let right_end = |depth: f64| arc([1.0 - depth, 0.0], [depth, 1.0], [-0.25, 0.25]);
        let left_end = |centre: f64, depth: f64| arc([centre, 0.0], [depth, 1.0], [0.25, 0.75]);
        self.placed(match self.shape {
            Shape::Rect | Shape::Rounded | Shape::Subroutine | Shape::Image | Shape::Bracket => {
                SQUARE.to_vec()
            }
            Shape::Ellipse => right_end(1.0).chain(left_end(0.0, 1.0)).collect(),
            Shape::Diamond => RHOMB.to_vec(),
            Shape::Triangle { flipped } => flip(TRIANGLE, flipped, 1),
            Shape::Trapezoid { flipped } => flip(TRAPEZE, flipped, 1),
            Shape::Parallelogram { flipped } => flip(PARALLELOGRAM, flipped, 1),
            Shape::Signpost { flipped } => flip(SIGNPOST, flipped, 0),
            Shape::Pentagon => PENTAGON.to_vec(),
            Shape::Hexagon => HEXAGON.to_vec(),
            Shape::Octagon => OCTAGON.to_vec(),
            Shape::Keyboard => KEYBOARD.to_vec(),
            Shape::Stadium => right_end(round).chain(left_end(round - 1.0, round)).collect(),
            Shape::Delay => right_end(round).chain([[-1.0, 1.0], [-1.0, -1.0]]).collect(),
            Shape::Drum => left_end(x - 1.0, x).chain(left_end(1.0, x).rev()).collect(),
            Shape::Cylinder => arc([0.0, y / 2.0 - 1.0], [1.0, y / 2.0], [0.5, 1.0])
                .chain(arc([0.0, 1.0 - y / 2.0], [1.0, y / 2.0], [0.0, 0.5]))
                .collect(),
            Shape::Note => vec![[-1.0, -1.0], [1.0 - x, -1.0], [1.0, y - 1.0], [1.0, 1.0], [-1.0, 1.0]],
            Shape::Card => vec![[x - 1.0, -1.0], [1.0, -1.0], [1.0, 1.0], [-1.0, 1.0], [-1.0, y - 1.0]],
            Shape::Chamfered { flipped } => flip(
                &[[x - 1.0, -1.0], [1.0 - x, -1.0], [1.0, y - 1.0], [1.0, 1.0], [-1.0, 1.0], [-1.0, y - 1.0]],
                flipped,
                1,
            ),
            Shape::Document => {
                let wave = arc([0.0; 2], [0.0, y / 2.0], [0.0, 1.0])
                    .zip(0..)
                    .map(|([_, rise], step)| [1.0 - f64::from(step) / 8.0, 1.0 - y / 2.0 - rise]);
                [[-1.0, -1.0], [1.0, -1.0]].into_iter().chain(wave).collect()
            }
            Shape::Cloud => {
                let puffs = (0..8)
                    .map(|puff| f64::from(puff) / 8.0)
                    .zip(arc([0.0; 2], [0.72; 2], [0.0, 1.0]).step_by(2));
                puffs
                    .flat_map(|(turn, centre)| arc(centre, [0.28; 2], [turn - 0.28, turn + 0.28]).step_by(2))
                    .collect()
            }
        })
    }

    /// The lines inside the border.
    fn details(self) -> Vec<Vec<Point>> {
        let [x, y] = self.nook(0.6, 12.0);
        match self.shape {
            Shape::Cylinder => vec![self.placed(arc([0.0, y / 2.0 - 1.0], [1.0, y / 2.0], [0.0, 0.5]))],
            Shape::Note => vec![self.placed([[1.0 - x, -1.0], [1.0 - x, y - 1.0], [1.0, y - 1.0]])],
            Shape::Subroutine => [x - 1.0, 1.0 - x].map(|at| self.placed([[at, -1.0], [at, 1.0]])).into(),
            _ => Vec::new(),
        }
    }

    /// `dividers` are the ys of lines across it.
    pub fn element(self, class: &str, dividers: &[f64]) -> Element {
        let (centre, half, [low, high]) =
            (self.bounds.centre(), self.bounds.size.half(), self.bounds.corners());
        let path = |data: String| tag("path", [("class", class.into()), ("d", data)]);
        match self.shape {
            Shape::Rect | Shape::Rounded | Shape::Image if dividers.is_empty() => {
                let mut element = rect(class, self.bounds);
                if self.shape == Shape::Rounded {
                    set(&mut element, "rx", &number((half.x.min(half.y) / 2.0).min(8.0)));
                }
                element
            }
            Shape::Ellipse => {
                let [cx, cy, rx, ry] = [centre.x, centre.y, half.x, half.y].map(number);
                tag("ellipse", [("class", class.into()), ("cx", cx), ("cy", cy), ("rx", rx), ("ry", ry)])
            }
            Shape::Bracket => {
                path(path_data(&self.placed([[-0.7, -1.0], [-1.0, -1.0], [-1.0, 1.0], [-0.7, 1.0]])))
            }
            _ => {
                let lines = self
                    .details()
                    .into_iter()
                    .chain(dividers.iter().map(|&y| vec![Point { y, ..low }, Point { y, ..high }]));
                // There and back, so that a line encloses nothing to fill.
                let lines = lines.map(|line| {
                    path_data(&line.iter().chain(line.iter().rev().skip(1)).copied().collect::<Vec<_>>())
                });
                path(
                    [path_data(&self.border()) + " Z"].into_iter().chain(lines).collect::<Vec<_>>().join(" "),
                )
            }
        }
    }

    /// Where the line from `outside` through `port` first meets the shape; `port` itself if it misses.
    pub fn entry(self, outside: Point, port: Point) -> Point {
        let (way, border) = (port.minus(outside), self.border());
        let nearest = way.dot(self.bounds.centre().minus(outside)) / way.dot(way);
        let (mut out, mut within) = (outside, outside.toward(port, nearest));
        if nearest < 0.0 || !holds(&border, within) || holds(&border, out) {
            return port;
        }
        for _ in 0..32 {
            let middle = out.toward(within, 0.5);
            *(if holds(&border, middle) { &mut within } else { &mut out }) = middle;
        }
        within
    }
}

/// By the number of sides that a ray to the right crosses.
fn holds(border: &[Point], point: Point) -> bool {
    let sides = border.iter().zip(border.iter().cycle().skip(1));
    let crossed = sides.filter(|(a, b)| {
        (a.y > point.y) != (b.y > point.y) && a.toward(**b, (point.y - a.y) / (b.y - a.y)).x > point.x
    });
    crossed.count() % 2 == 1
}
