//! From GML's words, as OGDF and yEd spell them, to typed looks.

use super::attributes::{Attributes, Value};
use crate::drawing::{Arrowhead, Colour, Edge, Label, Look, Pattern, Shape, Stroke};

static NO_GRAPHICS: Attributes = Attributes(Vec::new());

fn graphics(attributes: &Attributes) -> &Attributes {
    attributes.list("graphics").unwrap_or(&NO_GRAPHICS)
}

/// The value of the first of `keys` that `list` has.
fn first<'a>(list: &'a Attributes, keys: &[&str]) -> Option<&'a Value> {
    keys.iter().find_map(|key| list.get(key))
}

fn word<'a>(list: &'a Attributes, keys: &[&str]) -> Option<&'a str> {
    first(list, keys)?.as_text()
}

pub(super) fn colour(list: &Attributes, keys: &[&str]) -> Option<Colour> {
    Colour::new(word(list, keys)?)
}

/// yEd may give a label only inside `LabelGraphics`.
pub(super) fn main_text(attributes: &Attributes) -> Option<&str> {
    attributes.text_at(&["label"]).or_else(|| attributes.text_at(&["LabelGraphics", "text"]))
}

fn labels(attributes: &Attributes) -> Vec<Label> {
    main_text(attributes).map_or(Vec::new(), |text| vec![Label::new(text)])
}

fn stroke(graphics: &Attributes, colour_keys: &[&str]) -> Stroke {
    Stroke {
        colour: colour(graphics, colour_keys),
        width: graphics.get("lineWidth").and_then(Value::as_number),
        pattern: word(graphics, &["stipple", "style"]).map_or(Pattern::Solid, pattern),
    }
}

fn look_up<T: Copy>(table: &[(&str, T)], name: &str) -> Option<T> {
    table.iter().find(|(known, _)| known.eq_ignore_ascii_case(name)).map(|&(_, value)| value)
}

#[rustfmt::skip]
const PATTERNS: &[(&str, Pattern)] = &[
    ("Solid", Pattern::Solid), ("None", Pattern::Hidden), ("Dash", Pattern::Dash), ("Dot", Pattern::Dot),
    ("Dashdot", Pattern::DashDot), ("Dashdotdot", Pattern::DashDotDot), ("dashed", Pattern::Dash),
    ("dotted", Pattern::Dot), ("dashed_dotted", Pattern::DashDot),
];

/// OGDF's name for each shape comes first.
#[rustfmt::skip]
const SHAPES: &[(&str, Shape)] = &[
    ("Rect", Shape::Rect), ("RoundedRect", Shape::Rounded), ("Ellipse", Shape::Ellipse), ("Rhomb", Shape::Diamond),
    ("Triangle", Shape::Triangle { flipped: false }), ("InvTriangle", Shape::Triangle { flipped: true }),
    ("Trapeze", Shape::Trapezoid { flipped: false }), ("InvTrapeze", Shape::Trapezoid { flipped: true }),
    ("Parallelogram", Shape::Parallelogram { flipped: false }),
    ("InvParallelogram", Shape::Parallelogram { flipped: true }),
    ("Pentagon", Shape::Pentagon), ("Hexagon", Shape::Hexagon), ("Octagon", Shape::Octagon),
    ("rectangle", Shape::Rect), ("roundrectangle", Shape::Rounded), ("oval", Shape::Ellipse),
    ("circle", Shape::Ellipse), ("diamond", Shape::Diamond), ("triangle2", Shape::Triangle { flipped: true }),
    ("trapezoid", Shape::Trapezoid { flipped: false }), ("trapezoid2", Shape::Trapezoid { flipped: true }),
    ("parallelogram2", Shape::Parallelogram { flipped: true }),
];

pub(crate) fn pattern(name: &str) -> Pattern {
    look_up(PATTERNS, name).unwrap_or_default()
}

/// A shape that is not known is its box.
pub(crate) fn shape(name: &str) -> Shape {
    look_up(SHAPES, name).unwrap_or_default()
}

/// A head that is not known is a plain one.
pub(crate) fn arrowhead(name: &str) -> Arrowhead {
    let cardinality = |many, optional| Arrowhead::Cardinality { many, optional };
    match name {
        "none" => Arrowhead::None,
        "plain" | "concave" | "convex" => Arrowhead::Open,
        "delta" | "short" => Arrowhead::Triangle { hollow: false },
        "white_delta" => Arrowhead::Triangle { hollow: true },
        "diamond" => Arrowhead::Diamond { hollow: false },
        "white_diamond" => Arrowhead::Diamond { hollow: true },
        "circle" => Arrowhead::Circle { hollow: false },
        "transparent_circle" | "white_circle" => Arrowhead::Circle { hollow: true },
        "dash" | "skewed_dash" | "t_shape" => Arrowhead::Bar,
        "cross" => Arrowhead::Cross,
        "crows_foot_one" => cardinality(false, None),
        "crows_foot_one_mandatory" => cardinality(false, Some(false)),
        "crows_foot_one_optional" | "crows_foot_optional" => cardinality(false, Some(true)),
        "crows_foot_many" => cardinality(true, None),
        "crows_foot_many_mandatory" => cardinality(true, Some(false)),
        "crows_foot_many_optional" => cardinality(true, Some(true)),
        _ => Arrowhead::Notched,
    }
}

pub(crate) fn node_look(attributes: &Attributes) -> Look {
    let graphics = graphics(attributes);
    Look {
        shape: word(graphics, &["type"]).map_or(Shape::Rect, shape),
        fill: colour(graphics, &["fill"]),
        stroke: stroke(graphics, &["outline"]),
        labels: labels(attributes),
    }
}

pub(crate) fn cluster_look(attributes: &Attributes) -> Look {
    let (look, graphics) = (node_look(attributes), graphics(attributes));
    let filled = word(graphics, &["pattern"]) != Some("None");
    Look { fill: look.fill.filter(|_| filled), stroke: stroke(graphics, &["color", "outline"]), ..look }
}

/// In yEd an edge has only the heads that it names, whatever the direction of the graph.
pub(crate) fn edge_look(edge: &mut Edge, attributes: &Attributes, yed: bool) {
    let graphics = graphics(attributes);
    let pointers = |ends: [bool; 2]| ends.map(|has| if has { Arrowhead::Pointer } else { Arrowhead::None });
    edge.heads = match (
        word(graphics, &["arrow"]),
        ["sourceArrow", "targetArrow"].map(|key| word(graphics, &[key])),
    ) {
        (Some(ends @ ("none" | "first" | "last" | "both")), _) => {
            Some(pointers(["first", "last"].map(|end| ends == end || ends == "both")))
        }
        (_, [None, None]) if !yed => None,
        (_, names) => Some(names.map(|name| name.map_or(Arrowhead::None, arrowhead))),
    };
    edge.stroke = stroke(graphics, &["fill"]);
    edge.labels = labels(attributes);
}
