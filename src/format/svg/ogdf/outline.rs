//! From the outline of a node back to its shape and its box.

use super::path;
use crate::drawing::{Bounds, Point, Size, check_box, rounded};
use crate::format::error::ReadError;
use crate::format::record::{Value, number};
use crate::format::scan::Quota;
use crate::format::xml::Element;

/// The corners of a polygon in a node's box, which reaches from -1 to 1.
type Corners = Vec<Point>;

/// How far a corner may be from its place, on that scale.
const MISFIT: f64 = 0.05;

/// GML's name for the shape, and the box. `None` if it is none of OGDF's.
pub(super) fn read(shape: &Element, quota: &mut Quota) -> Result<Option<(&'static str, Bounds)>, ReadError> {
    Ok(match &*shape.name {
        "rect" => Some((if shape.get("rx").is_some() { "RoundedRect" } else { "Rect" }, rectangle(shape)?)),
        "ellipse" => {
            let [x, y, across, down] = numbers(shape, ["cx", "cy", "rx", "ry"])?;
            Some(("Ellipse", Bounds::around(Point::new(x, y), Size::new(2.0 * across, 2.0 * down))))
        }
        "polygon" => {
            let text = shape.get("points").unwrap_or_default();
            let points = path::points(text, quota)?;
            // The releases that write commas here also let a triangle fill its box.
            let mut candidates = polygons(text.contains(',')).into_iter();
            candidates.find_map(|(name, corners)| Some((name, fit(&corners, &points)?)))
        }
        _ => None,
    })
}

pub(super) fn rectangle(rect: &Element) -> Result<Bounds, ReadError> {
    let [x, y, width, height] = numbers(rect, ["x", "y", "width", "height"])?;
    let bounds = Bounds::new(x, y, width, height);
    check_box(bounds.corner, bounds.size)?;
    Ok(bounds)
}

fn numbers(element: &Element, names: [&str; 4]) -> Result<[f64; 4], ReadError> {
    let [a, b, c, d] = names.map(|name| number(name, &Value::text(element.get(name).unwrap_or_default())));
    Ok([a?, b?, c?, d?])
}

fn polygons(has_full_triangles: bool) -> Vec<(&'static str, Corners)> {
    let given = |corners: &[[f64; 2]]| corners.iter().map(|&[x, y]| Point::new(x, y)).collect::<Corners>();
    let flipped = |corners: &Corners| corners.iter().map(|corner| Point::new(corner.x, -corner.y)).collect();
    let triangle =
        if has_full_triangles { given(&[[0.0, -1.0], [1.0, 1.0], [-1.0, 1.0]]) } else { regular(3, 0.0) };
    let trapeze = given(&[[-0.5, -1.0], [0.5, -1.0], [1.0, 1.0], [-1.0, 1.0]]);
    let parallelogram = given(&[[-0.5, -1.0], [1.0, -1.0], [0.5, 1.0], [-1.0, 1.0]]);
    vec![
        ("InvTriangle", flipped(&triangle)),
        ("Triangle", triangle),
        ("InvTrapeze", flipped(&trapeze)),
        ("Trapeze", trapeze),
        ("InvParallelogram", flipped(&parallelogram)),
        ("Parallelogram", parallelogram),
        ("Rhomb", regular(4, 0.0)),
        ("Pentagon", regular(5, 0.0)),
        ("Hexagon", regular(6, 0.5)),
        ("Octagon", regular(8, 0.5)),
    ]
}

/// On the ellipse in the box. The first corner is `turned` from the top by this share of a side.
fn regular(sides: u8, turned: f64) -> Corners {
    let corner = |side: u8| {
        let (sine, cosine) =
            ((f64::from(side) + turned) / f64::from(sides) * std::f64::consts::TAU).sin_cos();
        // Rounded, so that no platform's last digit shows.
        Point::new(rounded(sine), rounded(-cosine))
    };
    (0..sides).map(corner).collect()
}

/// The box in which `corners` come to lie on `points`, if there is one.
fn fit(corners: &[Point], points: &[Point]) -> Option<Bounds> {
    let [model, seen] = [corners, points].map(|all| Bounds::of(all.iter().copied()));
    let (model, seen) = model.zip(seen).filter(|_| corners.len() == points.len())?;
    let half = Point::new(seen.size.width / model.size.width, seen.size.height / model.size.height);
    let scaled = |corner: Point| Point::new(corner.x * half.x, corner.y * half.y);
    let centre = seen.centre().minus(scaled(model.centre()));
    let is_seen = |&corner: &Point| {
        let mut misses = points.iter().map(|point| point.minus(centre).minus(scaled(corner)));
        misses.any(|miss| miss.x.abs() <= MISFIT * half.x && miss.y.abs() <= MISFIT * half.y)
    };
    // The corners have six digits, of which the last ones are noise in a difference.
    let tidy = |value: f64| if half.x.min(half.y) > 1.0 { (value * 100.0).round() / 100.0 } else { value };
    let size = Size::new(tidy(2.0 * half.x), tidy(2.0 * half.y));
    corners.iter().all(is_seen).then(|| Bounds::around(Point::new(tidy(centre.x), tidy(centre.y)), size))
}
