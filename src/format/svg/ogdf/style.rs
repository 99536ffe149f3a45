//! The labels, colours and lines of OGDF's pictures, in GML's vocabulary.

use crate::drawing::{Bounds, Point};
use crate::format::record::{Attributes, Value};
use crate::format::xml::Element;
use crate::tolerance::pixels::IN_LINE;

/// Of the node, edge or cluster that `group` shows.
pub(super) fn attributes(group: &Element, graphics: Attributes) -> Attributes {
    let mut attributes = Attributes::default();
    attributes.0.extend(group.child("text").map(|text| ("label".into(), Value::Text(text.text()))));
    attributes.push("graphics", Value::List(graphics));
    attributes
}

/// The line of `shape`. GML has its colour under `colour_key`.
pub(super) fn graphics(shape: &Element, colour_key: &str) -> Attributes {
    let mut graphics = Attributes::default();
    let colour = shape.get("stroke");
    let width = shape.get("stroke-width").and_then(|width| width.trim_end_matches("px").parse::<f64>().ok());
    if let Some(colour) = colour.filter(|&colour| colour != "none") {
        graphics.push(colour_key, Value::text(colour));
    }
    if let Some(width) = width.filter(|width| width.is_finite()) {
        graphics.push("lineWidth", Value::Real(width));
        let pattern = shape.get("stroke-dasharray").map_or("Solid", pattern);
        graphics.push("stipple", Value::text(if colour == Some("none") { "None" } else { pattern }));
    }
    graphics
}

/// From the lengths of the dashes and gaps. A dot is shorter than the gap after it.
fn pattern(lengths: &str) -> &'static str {
    match lengths.split(',').filter_map(|length| length.trim().parse().ok()).collect::<Vec<f64>>()[..] {
        [dot, gap] if dot < gap => "Dot",
        [_, _] => "Dash",
        [_, _, _, _] => "Dashdot",
        _ => "Dashdotdot",
    }
}

/// How far the label of a node stands from the centre of its `bounds`, if it does.
pub(super) fn label_offset(text: &Element, bounds: Bounds) -> Option<Value> {
    let offset = Point::new(text.real("x")?, text.real("y")?).minus(bounds.centre());
    let pair = [("x", offset.x), ("y", offset.y)].map(|(key, by)| (key.into(), Value::Real(by)));
    (offset.distance(Point::default()) > IN_LINE).then(|| Value::List(Attributes(pair.into())))
}
