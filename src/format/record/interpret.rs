//! From GML's attributes, as OGDF and yEd spell them, to typed looks.

use super::attributes::{Attributes, Value};
use super::labels;
use super::words::{marker, palette_shape, pattern, shape};
use crate::drawing::{Colour, Drawing, Edge, Look, Marker, Node, Pattern, Routing, Shape, Stroke};

static NO_GRAPHICS: Attributes = Attributes(Vec::new());

pub(super) fn graphics(attributes: &Attributes) -> &Attributes {
    attributes.list("graphics").unwrap_or(&NO_GRAPHICS)
}

/// The text of the first of `keys` that `list` has.
fn word<'a>(list: &'a Attributes, keys: &[&str]) -> Option<&'a str> {
    keys.iter().find_map(|key| list.get(key))?.as_text()
}

pub(super) fn colour(list: &Attributes, keys: &[&str]) -> Option<Colour> {
    Colour::new(word(list, keys)?)
}

fn is_off(list: &Attributes, key: &str) -> bool {
    list.get(key) == Some(&Value::Int(0))
}

fn stroke(graphics: &Attributes, colour_keys: &[&str]) -> Stroke {
    let pattern = word(graphics, &["stipple", "style", "outlineStyle"]).map_or(Pattern::Solid, pattern);
    Stroke {
        colour: colour(graphics, colour_keys),
        width: ["lineWidth", "outlineWidth", "width"].iter().find_map(|key| graphics.get(key)?.as_number()),
        pattern: if is_off(graphics, "hasOutline") { Pattern::Hidden } else { pattern },
    }
}

fn look(attributes: &Attributes, outline_keys: &[&str]) -> Look {
    let graphics = graphics(attributes);
    let is_hollow = is_off(graphics, "hasFill") || word(graphics, &["pattern"]) == Some("None");
    Look {
        shape: palette_shape(configuration(attributes).into_iter())
            .unwrap_or_else(|| word(graphics, &["type"]).map_or(Shape::Rect, shape)),
        fill: if is_hollow { Some(Colour::NONE) } else { colour(graphics, &["fill"]) },
        stroke: stroke(graphics, outline_keys),
        ..Look::default()
    }
}

fn configuration(attributes: &Attributes) -> Option<&str> {
    word(graphics(attributes), &["customconfiguration"])
}

/// Whether it is one of yEd's tables, whose rows and columns GML does not tell.
pub(crate) fn is_table(attributes: &Attributes) -> bool {
    configuration(attributes).is_some_and(|name| name.contains("TABLE") || name.contains("Pool"))
}

pub(crate) fn node_look(node: &Node, attributes: &Attributes) -> Look {
    Look { labels: labels::of_node(attributes, node.bounds()), ..look(attributes, &["outline"]) }
}

pub(crate) fn cluster_look(attributes: &Attributes) -> Look {
    let look = look(attributes, &["color", "outline"]);
    Look {
        fill: look.fill.filter(|fill| *fill != Colour::NONE),
        labels: labels::of_node(attributes, None),
        ..look
    }
}

/// The markers that the attributes name.
pub(super) fn markers(attributes: &Attributes) -> Option<[Marker; 2]> {
    let graphics = graphics(attributes);
    match (word(graphics, &["arrow"]), ["sourceArrow", "targetArrow"].map(|key| word(graphics, &[key]))) {
        (Some(ends @ ("none" | "first" | "last" | "both")), [None, None]) => Some(
            ["first", "last"]
                .map(|end| if ends == end || ends == "both" { Marker::Pointer } else { Marker::None }),
        ),
        (_, [None, None]) => None,
        (_, names) => Some(names.map(|name| name.map_or(Marker::None, marker))),
    }
}

/// In yEd an edge has only the markers that it names, whatever the direction of the graph.
pub(crate) fn edge_look(drawing: &Drawing, edge: &mut Edge, attributes: &Attributes, yed: bool) {
    edge.markers = markers(attributes).or(edge.markers).or(yed.then_some([Marker::None; 2]));
    edge.stroke = stroke(graphics(attributes), &["fill"]);
    edge.routing = Routing::curved_if(matches!(
        word(graphics(attributes), &["type"]),
        Some("spline" | "bezier" | "quadCurve" | "arc")
    ));
    edge.labels = labels::of_edge(attributes, || drawing.route_of(edge));
}
