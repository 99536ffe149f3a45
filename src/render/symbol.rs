//! The signs of process models.

use super::shape::{Outline, arc};
use super::sheet::{Element, path_data, tag};
use crate::drawing::{Bounds, Glyph, Insets, Point, Shape, Symbol};

/// In pixels: between the two lines of a rim, and from the centre of a glyph in a box to its side and to the box's.
const RIM: f64 = 3.0;
const CORNER_GLYPH: [f64; 2] = [7.0, 12.0];
/// From the centre of a glyph to its side, as a share of a circle's or a diamond's width.
const GLYPH_SHARE: f64 = 0.25;

/// Lines in a box from -1 to 1.
type Strokes = Vec<Vec<[f64; 2]>>;

/// What is drawn on `outline`, which is at a scale of `zoom`.
pub(super) fn elements(symbol: Symbol, outline: Outline, zoom: f64) -> Vec<Element> {
    let (bounds, is_round) = (outline.bounds, matches!(outline.shape, Shape::Ellipse | Shape::Diamond));
    let inner = Outline { bounds: bounds.shrunk(Insets::new([RIM * zoom; 4])), ..outline };
    let has_rim = symbol.double_rim && inner.bounds.size.width.min(inner.bounds.size.height) > 0.0;
    let [radius, inset] = CORNER_GLYPH.map(|pixels| pixels * zoom);
    let glyph = symbol.glyph.map(|glyph| {
        let class = match glyph {
            _ if symbol.filled => "sign filled",
            Glyph::Cross | Glyph::Plus | Glyph::Ring | Glyph::Star if outline.shape == Shape::Diamond => {
                "sign heavy"
            }
            _ => "sign",
        };
        match is_round {
            true => figure(
                class,
                &strokes(glyph),
                bounds.centre(),
                GLYPH_SHARE * bounds.size.width.min(bounds.size.height),
            ),
            false => figure(class, &strokes(glyph), bounds.corner.plus(Point::new(inset, inset)), radius),
        }
    });
    let plus = symbol.collapsed.then(|| figure("sign", &boxed_plus(), foot(bounds, radius), radius));
    has_rim.then(|| inner.element("sign", &[])).into_iter().chain(glyph).chain(plus).collect()
}

fn foot(bounds: Bounds, radius: f64) -> Point {
    Point::new(bounds.centre().x, bounds.corners()[1].y - radius)
}

fn figure(class: &str, strokes: &Strokes, centre: Point, radius: f64) -> Element {
    let placed = |line: &Vec<[f64; 2]>| {
        path_data(
            &line.iter().map(|[x, y]| centre.plus(Point::new(x * radius, y * radius))).collect::<Vec<_>>(),
        )
    };
    tag("path", [("class", class.into()), ("d", strokes.iter().map(placed).collect::<Vec<_>>().join(" "))])
}

fn closed(corners: &[[f64; 2]]) -> Vec<[f64; 2]> {
    corners.iter().chain(corners.first()).copied().collect()
}

fn circle(centre: [f64; 2], radius: f64) -> Vec<[f64; 2]> {
    arc(centre, [radius; 2], [0.0, 1.0]).collect()
}

fn boxed_plus() -> Strokes {
    let square = closed(&[[-1.0, -1.0], [1.0, -1.0], [1.0, 1.0], [-1.0, 1.0]]);
    vec![square, vec![[-0.6, 0.0], [0.6, 0.0]], vec![[0.0, -0.6], [0.0, 0.6]]]
}

fn strokes(glyph: Glyph) -> Strokes {
    let plus = || vec![vec![[-0.9, 0.0], [0.9, 0.0]], vec![[0.0, -0.9], [0.0, 0.9]]];
    let cross = || vec![vec![[-0.6, -0.6], [0.6, 0.6]], vec![[-0.6, 0.6], [0.6, -0.6]]];
    let sheet = |height: f64| closed(&[[-1.0, -height], [1.0, -height], [1.0, height], [-1.0, height]]);
    match glyph {
        Glyph::Envelope => vec![sheet(0.7), vec![[-1.0, -0.7], [0.0, 0.1], [1.0, -0.7]]],
        Glyph::Clock => vec![circle([0.0; 2], 1.1), vec![[0.2, -0.8], [0.0, 0.0], [0.6, 0.0]]],
        Glyph::Flash => {
            vec![closed(&[[-0.9, 0.9], [-0.35, -0.9], [0.3, 0.1], [0.9, -0.9], [0.35, 0.9], [-0.3, -0.1]])]
        }
        Glyph::Triangle => vec![closed(&[[0.0, -1.0], [0.95, 0.65], [-0.95, 0.65]])],
        Glyph::Chevron => vec![closed(&[[0.0, -1.0], [0.75, 0.9], [0.0, 0.2], [-0.75, 0.9]])],
        Glyph::Rewind => {
            [-1.1, -0.1].map(|tip| closed(&[[tip, 0.0], [tip + 1.0, -0.7], [tip + 1.0, 0.7]])).into()
        }
        Glyph::Arrow => vec![closed(&[
            [-0.9, -0.35],
            [0.2, -0.35],
            [0.2, -0.8],
            [1.0, 0.0],
            [0.2, 0.8],
            [0.2, 0.35],
            [-0.9, 0.35],
        ])],
        Glyph::Lines => {
            [-0.45, 0.0, 0.45].map(|y| vec![[-0.6, y], [0.6, y]]).into_iter().chain([sheet(0.9)]).collect()
        }
        Glyph::Disc => vec![circle([0.0; 2], 1.1)],
        Glyph::Ring => vec![circle([0.0; 2], 0.95)],
        Glyph::Pentagon => {
            vec![closed(&[[0.0, -0.9], [0.86, -0.28], [0.53, 0.73], [-0.53, 0.73], [-0.86, -0.28]])]
        }
        Glyph::Cross => cross(),
        Glyph::Plus => plus(),
        Glyph::Star => [plus(), cross()].concat(),
        Glyph::Person => vec![
            circle([0.0, -0.5], 0.45),
            closed(&arc([0.0, 1.0], [0.9, 1.0], [0.5, 1.0]).collect::<Vec<_>>()),
        ],
        Glyph::Gear => {
            let teeth = arc([0.0; 2], [1.0; 2], [0.0, 1.0]).zip([1.0, 0.7].into_iter().cycle());
            vec![teeth.map(|([x, y], reach)| [x * reach, y * reach]).collect(), circle([0.0; 2], 0.3)]
        }
    }
}
