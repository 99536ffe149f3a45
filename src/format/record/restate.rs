//! An element's attributes as they are to be written: its record, with what has changed since it was read.

use std::borrow::Cow;

use super::Record;
use super::attributes::{Attributes, Value};
use super::interpret::{colour, main_text};
use crate::drawing::{Edge, Node};

fn restate_label(attributes: &mut Cow<Attributes>, text: Option<&str>) {
    if let Some(text) = text.filter(|&text| main_text(attributes) != Some(text)) {
        attributes.to_mut().set(&["label"], Value::text(text));
    }
}

pub(crate) fn node_attributes(node: &Node) -> Cow<'_, Attributes> {
    let mut attributes = Cow::Borrowed(&Record::of(&node.baggage).attributes);
    restate_label(&mut attributes, node.label());
    attributes
}

pub(crate) fn edge_attributes(edge: &Edge) -> Cow<'_, Attributes> {
    let mut attributes = Cow::Borrowed(&Record::of(&edge.baggage).attributes);
    restate_label(&mut attributes, edge.label());
    if let Some(now) = &edge.stroke.colour
        && attributes.list("graphics").and_then(|graphics| colour(graphics, &["fill"])).as_ref() != Some(now)
    {
        attributes.to_mut().set(&["graphics", "fill"], Value::text(now.as_str()));
    }
    attributes
}
