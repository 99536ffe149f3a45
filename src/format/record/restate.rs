//! An element's attributes as they are to be written: its record, with what has changed since it was read, and
//! with its look in OGDF's words if that came in another vocabulary.

use std::borrow::Cow;

use super::attributes::{Attributes, Value};
use super::interpret::{colour, graphics, markers};
use super::numbers::{bare_centre, set_bare_centre};
use super::words::{marker_name, pattern_name, shape_name};
use super::{Origin, Record, labels};
use crate::drawing::{Colour, Edge, Label, Marker, Node, Pattern, Point, Shape, Stroke};

/// Who is to read the attributes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Audience {
    Ogdf,
    /// Also yEd, which has words for labels and markers that OGDF skips.
    Both,
}

/// What the user has under a name stays.
fn fill_in(attributes: &mut Cow<Attributes>, path: &[&str], value: Option<Value>) {
    if let Some(value) = value.filter(|_| attributes.at(path).is_none()) {
        attributes.to_mut().set(path, value);
    }
}

/// OGDF reads no opacity.
fn opaque(colour: Option<&Colour>) -> Option<Value> {
    let colour = colour.filter(|&colour| *colour != Colour::NONE)?;
    let spelled = colour.channels().map(|[red, green, blue, _]| format!("#{red:02X}{green:02X}{blue:02X}"));
    Some(Value::text(spelled.as_deref().unwrap_or(colour.as_str())))
}

fn state_stroke(attributes: &mut Cow<Attributes>, stroke: &Stroke, colour_key: &str) {
    fill_in(attributes, &["graphics", colour_key], opaque(stroke.colour.as_ref()));
    let pattern = pattern_name(stroke.pattern).filter(|_| stroke.pattern != Pattern::Solid);
    fill_in(attributes, &["graphics", "stipple"], pattern.map(Value::text));
    fill_in(
        attributes,
        &["graphics", "lineWidth"],
        stroke.width.filter(|&width| width != 1.0).map(Value::Real),
    );
}

fn state_labels(
    attributes: &mut Cow<Attributes>,
    record: &Record,
    all: &[Label],
    origin: Point,
    audience: Audience,
) {
    let text = all.first().map(|label| label.text.as_str());
    if record.origin == Origin::Foreign {
        fill_in(attributes, &["label"], text.map(Value::text));
        if audience == Audience::Both && all.iter().any(|label| label.setting.is_some()) {
            labels::state(attributes.to_mut(), all, origin);
        }
        return;
    }
    if let Some(text) = text.filter(|&text| labels::main_text(attributes) != Some(text)) {
        attributes.to_mut().set(&["label"], Value::text(text));
        attributes
            .to_mut()
            .lists_mut("LabelGraphics")
            .take(1)
            .for_each(|list| list.set(&["text"], Value::text(text)));
    }
    let is_relocated = |label: &Label| label.setting.as_ref().is_some_and(|setting| setting.is_relocated);
    if labels::have_coordinates(attributes) || all.iter().any(is_relocated) {
        labels::restate(attributes.to_mut(), all, origin);
    }
}

pub(crate) fn node_attributes(node: &Node, audience: Audience) -> Cow<'_, Attributes> {
    let (record, look) = (Record::of(&node.baggage), &node.look);
    let mut attributes = Cow::Borrowed(&record.attributes);
    state_labels(&mut attributes, record, &look.labels, node.bounds().unwrap_or_default().corner, audience);
    match (record.origin, node.centre) {
        (Origin::Foreign, _) => {
            fill_in(&mut attributes, &["graphics", "fill"], opaque(look.fill.as_ref()));
            state_stroke(&mut attributes, &look.stroke, "outline");
            let shape = shape_name(look.shape).filter(|_| look.shape != Shape::Rect);
            fill_in(&mut attributes, &["graphics", "type"], shape.map(Value::text));
        }
        (Origin::Bare, Some(centre)) if bare_centre(&attributes) != Some(centre) => {
            set_bare_centre(attributes.to_mut(), centre)
        }
        _ => {}
    }
    attributes
}

pub(crate) fn edge_attributes(edge: &Edge, audience: Audience) -> Cow<'_, Attributes> {
    let record = Record::of(&edge.baggage);
    let mut attributes = Cow::Borrowed(&record.attributes);
    state_labels(&mut attributes, record, &edge.labels, Point::default(), audience);
    if edge.stroke.colour == Some(Colour::HIGHLIGHT)
        && colour(graphics(&attributes), &["fill"]) != edge.stroke.colour
    {
        attributes.to_mut().set(&["graphics", "fill"], Value::text(Colour::HIGHLIGHT.as_str()));
    }
    if record.origin == Origin::Foreign {
        state_stroke(&mut attributes, &edge.stroke, "fill");
    }
    // An edge with a direction of its own has it as XML, which only GraphML can keep.
    let has_own_direction = audience == Audience::Both && (record.markup.is_some() || record.nest.is_some());
    if let Some(own) = edge.markers.filter(|_| record.origin == Origin::Foreign || has_own_direction)
        && markers(&record.attributes).is_none()
    {
        let ends = ["none", "first", "last", "both"]
            [usize::from(own[0] != Marker::None) + 2 * usize::from(own[1] != Marker::None)];
        fill_in(&mut attributes, &["graphics", "arrow"], Some(Value::text(ends)));
        for (key, head) in
            ["sourceArrow", "targetArrow"].into_iter().zip(own).filter(|_| audience == Audience::Both)
        {
            fill_in(
                &mut attributes,
                &["graphics", key],
                marker_name(head).filter(|_| head != Marker::None).map(Value::text),
            );
        }
    }
    attributes
}
