//! An edge's list, whose points go straight into a route: a list for each would be most of a file's memory.

use super::parse::Parser;
use super::vocabulary::{Context, ValueType};
use crate::drawing::{Drawing, Edge, Point};
use crate::format::bends::{bends, with_ends};
use crate::format::error::ReadError;
use crate::format::record::{Attributes, Editor, FileRecord, Value, number, twice};

/// The rest of an edge's list, and the points of its `Line`.
pub(super) fn edge_list(parser: &mut Parser) -> Result<(Attributes, Vec<Point>), ReadError> {
    let mut route = None;
    let list = parser.list_but(Context::Edge, |parser, key, edge| {
        if key != "graphics" || !parser.open()? {
            return Ok(false);
        }
        let graphics = graphics(parser, &mut route)?;
        if !graphics.is_empty() {
            edge.push(key, Value::List(graphics));
        }
        Ok(true)
    })?;
    Ok((list, route.unwrap_or_default()))
}

/// Whatever else `Line` holds, such as a z, stays in `graphics` as `lineExtras`.
fn graphics(parser: &mut Parser, route: &mut Option<Vec<Point>>) -> Result<Attributes, ReadError> {
    let mut extras = Attributes::default();
    let mut graphics = parser.list_but(Context::EdgeGraphics, |parser, key, _| {
        if key != "Line" || !parser.open()? {
            return Ok(false);
        }
        let mut points = Vec::new();
        extras = parser.list_but(Context::Line, |parser, key, line| {
            let is_point = key == "point" && parser.open()?;
            if is_point {
                points.push(point(parser, line)?);
            }
            Ok(is_point)
        })?;
        route.replace(points).map_or(Ok(true), |_| Err(twice(key)))
    })?;
    if !extras.is_empty() {
        graphics.push("lineExtras", Value::List(extras));
    }
    Ok(graphics)
}

fn point(parser: &mut Parser, line: &mut Attributes) -> Result<Point, ReadError> {
    let mut found = [None; 2];
    let rest = parser.list_but(Context::Point, |parser, key, _| {
        let Some(which) = ["x", "y"].iter().position(|&name| name == key) else { return Ok(false) };
        let coordinate = number(key, &parser.value(key, ValueType::Any)?)?;
        found[which].replace(coordinate).map_or(Ok(true), |_| Err(twice(key)))
    })?;
    if !rest.is_empty() {
        line.push("point", Value::List(rest));
    }
    let [Some(x), Some(y)] = found else { return Err(ReadError::content("a point lacks its x or its y")) };
    Ok(Point::new(x, y))
}

/// The points of an edge's `Line`. None for an edge from centre to centre: OGDF crashes on such a one.
pub(super) fn line(drawing: &Drawing, edge: &Edge) -> Vec<Point> {
    let is_for_editor = FileRecord::of(drawing).editor != Editor::None;
    match &*bends(drawing, edge) {
        [] => Vec::new(),
        _ if is_for_editor && edge.path.has_given_ends() => edge.points().to_vec(),
        _ if is_for_editor => with_ends(drawing, edge, edge.points()),
        bends => with_ends(drawing, edge, bends),
    }
}
