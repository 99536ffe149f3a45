//! The names that OGDF and yEd give to lines, shapes and markers.

use crate::drawing::{Marker, Pattern, Shape};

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
    ("parallelogram2", Shape::Parallelogram { flipped: true }), ("Image", Shape::Image),
    ("fatarrow", Shape::Signpost { flipped: false }), ("fatarrow2", Shape::Signpost { flipped: true }),
    ("rounded-rect", Shape::Rounded), ("round_rectangle", Shape::Rounded), ("pill", Shape::Stadium),
    ("sheared_rectangle", Shape::Parallelogram { flipped: false }), ("trapez", Shape::Trapezoid { flipped: false }),
];

/// By a part of the name of a realizer, of its configuration or of its BPMN type. The first that fits counts.
#[rustfmt::skip]
const PALETTE: &[(&str, Shape)] = &[
    ("flowchart.decision", Shape::Diamond), ("Gateway", Shape::Diamond), (".relationship", Shape::Diamond),
    ("flowchart.start", Shape::Ellipse), ("onPageReference", Shape::Ellipse), (".attribute", Shape::Ellipse),
    ("Event", Shape::Ellipse), ("terminator", Shape::Stadium), ("Activity", Shape::Rounded), ("big_entity", Shape::Rounded),
    ("dataBase", Shape::Cylinder), ("DATA_STORE", Shape::Cylinder), ("flowchart.document", Shape::Document),
    ("paperType", Shape::Document), ("flowchart.data", Shape::Parallelogram { flipped: false }),
    ("predefinedProcess", Shape::Subroutine), ("storedData", Shape::Drum), ("directData", Shape::Drum),
    ("manualInput", Shape::Keyboard), ("manualOperation", Shape::Trapezoid { flipped: true }),
    ("preparation", Shape::Hexagon), ("Conversation", Shape::Hexagon), ("flowchart.card", Shape::Card),
    ("loopLimitEnd", Shape::Chamfered { flipped: true }), ("loopLimit", Shape::Chamfered { flipped: false }),
    ("flowchart.delay", Shape::Delay), ("flowchart.display", Shape::Delay), ("cloud", Shape::Cloud),
    ("userMessage", Shape::Signpost { flipped: false }), ("networkMessage", Shape::Signpost { flipped: true }),
    ("annotation", Shape::Bracket), ("ANNOTATION", Shape::Bracket), ("DATA_OBJECT", Shape::Note),
    ("UMLNoteNode", Shape::Note), ("SVGNode", Shape::Image), ("ImageNode", Shape::Image), ("BevelNode", Shape::Rounded),
];

/// The shape from yEd's palettes that one of `names` stands for.
pub(crate) fn palette_shape<'a>(names: impl Iterator<Item = &'a str> + Clone) -> Option<Shape> {
    PALETTE.iter().find(|(part, _)| names.clone().any(|name| name.contains(part))).map(|&(_, shape)| shape)
}

pub(crate) fn pattern(name: &str) -> Pattern {
    look_up(PATTERNS, name).unwrap_or_default()
}

/// A shape that is not known is its box.
pub(crate) fn shape(name: &str) -> Shape {
    look_up(SHAPES, name).unwrap_or_default()
}

const fn cardinality(many: bool, optional: Option<bool>) -> Marker {
    Marker::Cardinality { many, optional }
}

#[rustfmt::skip]
const MARKERS: &[(&str, Marker)] = &[
    ("none", Marker::None), ("standard", Marker::Notched),
    ("plain", Marker::Open), ("concave", Marker::Open), ("convex", Marker::Open), ("simple", Marker::Open),
    ("delta", Marker::Triangle { hollow: false }), ("short", Marker::Triangle { hollow: false }),
    ("triangle", Marker::Triangle { hollow: false }), ("white_delta", Marker::Triangle { hollow: true }),
    ("diamond", Marker::Diamond { hollow: false }), ("white_diamond", Marker::Diamond { hollow: true }),
    ("circle", Marker::Circle { hollow: false }), ("transparent_circle", Marker::Circle { hollow: true }),
    ("white_circle", Marker::Circle { hollow: true }),
    ("dash", Marker::Bar), ("skewed_dash", Marker::Bar), ("t_shape", Marker::Bar), ("cross", Marker::Cross),
    ("crows_foot_one", cardinality(false, None)), ("crows_foot_many", cardinality(true, None)),
    ("crows_foot_one_mandatory", cardinality(false, Some(false))), ("crows_foot_one_optional", cardinality(false, Some(true))),
    ("crows_foot_many_mandatory", cardinality(true, Some(false))), ("crows_foot_many_optional", cardinality(true, Some(true))),
    ("crows_foot_optional", cardinality(false, Some(true))),
];

/// A head that is not known is a plain one.
pub(crate) fn marker(name: &str) -> Marker {
    look_up(MARKERS, name).unwrap_or(Marker::Notched)
}

fn name_of<T: PartialEq>(table: &[(&'static str, T)], value: T) -> Option<&'static str> {
    table.iter().find(|(_, known)| *known == value).map(|&(name, _)| name)
}

pub(super) fn pattern_name(pattern: Pattern) -> Option<&'static str> {
    name_of(PATTERNS, pattern)
}

/// OGDF's name for the shape, or for one like it.
pub(super) fn shape_name(shape: Shape) -> Option<&'static str> {
    match shape {
        Shape::Stadium => name_of(SHAPES, Shape::Rounded),
        Shape::Cloud => name_of(SHAPES, Shape::Ellipse),
        _ => name_of(SHAPES, shape),
    }
}

pub(super) fn marker_name(head: Marker) -> Option<&'static str> {
    name_of(MARKERS, head)
}
