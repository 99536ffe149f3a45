//! From the line of an edge back to its corners.
//!
//! Each piece of the line is a move and one command. Straight segments and Bézier curves lead from corner to corner. A
//! rounded line has an arc at each corner, and between them segments in no order, of which the last starts at the end.

use crate::drawing::{Point, check_points};
use crate::format::error::{ReadError, excerpt};
use crate::format::scan::Quota;
use crate::tolerance::relative::SIX_DIGITS;

struct Piece {
    from: Point,
    to: Point,
    /// For an arc, how far its ends are from the corner that it replaces.
    radius: Option<f64>,
}

pub(super) fn corners(data: &str, quota: &mut Quota) -> Result<Vec<Point>, ReadError> {
    let pieces = data.split('M').skip(1).map(|text| piece(text, quota));
    let pieces: Vec<Piece> = pieces.filter_map(Result::transpose).collect::<Result<_, _>>()?;
    let Some((first, last)) = pieces.first().zip(pieces.last()) else {
        return Err(ReadError::content("an edge has no line"));
    };
    let mut corners = vec![first.from];
    if data.contains('A') {
        for (arc, radius) in pieces.iter().filter_map(|piece| Some((piece, piece.radius?))) {
            corners.push(corner(corners[corners.len() - 1], arc, radius));
        }
        corners.push(last.from);
    } else {
        corners.extend(pieces.iter().map(|piece| piece.to));
    }
    corners.dedup();
    check_points(&corners)?;
    Ok(corners)
}

/// `None` for a piece at a corner that is there twice, which OGDF writes as `nan`.
fn piece(text: &str, quota: &mut Quota) -> Result<Option<Piece>, ReadError> {
    if text.contains("nan") {
        return Ok(None);
    }
    let numbers = numbers(&text.replace(['L', 'C', 'A'], " "), quota)?;
    let [x, y, .., to_x, to_y] = numbers[..] else {
        return Err(ReadError::content(format_args!("`M{}` is no piece of a line", excerpt(text))));
    };
    let radius = text.contains('A').then(|| numbers[2]);
    Ok(Some(Piece { from: Point::new(x, y), to: Point::new(to_x, to_y), radius }))
}

/// The corner that `arc` replaces, on the way from the corner `before` it.
fn corner(before: Point, arc: &Piece, radius: f64) -> Point {
    let run = before.beeline(arc.from);
    let corner = if run > 0.0 { before.toward(arc.from, 1.0 + radius / run) } else { arc.from };
    // A coordinate that an end of the arc shares is known from there without any sum.
    let noise = SIX_DIGITS * (corner.distance(Point::default()) + radius);
    let exact = |value: f64, ends: [f64; 2]| {
        ends.into_iter().find(|end| (end - value).abs() <= noise).unwrap_or(value)
    };
    Point::new(exact(corner.x, [arc.from.x, arc.to.x]), exact(corner.y, [arc.from.y, arc.to.y]))
}

/// Pairs of numbers, with commas or blanks between them.
pub(super) fn points(text: &str, quota: &mut Quota) -> Result<Vec<Point>, ReadError> {
    // An arrowhead on a segment of no length has no direction, and so only a tip.
    let numbers = numbers(text.split("nan").next().unwrap_or_default().trim_end_matches('-'), quota)?;
    let points: Vec<Point> = numbers.chunks_exact(2).map(|pair| Point::new(pair[0], pair[1])).collect();
    check_points(&points)?;
    Ok(points)
}

fn numbers(text: &str, quota: &mut Quota) -> Result<Vec<f64>, ReadError> {
    let words = text.split(|c: char| c == ',' || c.is_whitespace()).filter(|word| !word.is_empty());
    let each = words.map(|word| {
        quota.spend(1)?;
        let number = word.parse().ok().filter(|number: &f64| number.is_finite());
        number.ok_or_else(|| ReadError::content(format_args!("`{}` is no coordinate", excerpt(word))))
    });
    each.collect()
}
