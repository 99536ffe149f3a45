//! The attributes of a record that are the user's own.

use super::attributes::{Attributes, Value};
use super::{Editor, FileRecord, labels};
use crate::format::property::{Property, Weight, add_xml, below, numbered};
use crate::format::xml::Element;

/// The keys of geometry, labels and looks, which the drawing's own types hold.
const INTERPRETED: [&str; 11] =
    ["graphics", "label", labels::LIST, "edgeAnchor", "isGroup", "id", "x", "y", "width", "height", "pos"];

pub(crate) fn user_data(attributes: &Attributes, file: &FileRecord) -> Vec<Property> {
    // An editor's markup is the look of the element, with its geometry in it.
    let is_own = |(key, value): &&(_, Value)| {
        !INTERPRETED.iter().any(|known| key == known)
            && (file.editor == Editor::None || !matches!(value, Value::Markup(_)))
    };
    let mut all = Vec::new();
    add(&mut all, "", &Attributes(attributes.0.iter().filter(is_own).cloned().collect()));
    all
}

fn add(all: &mut Vec<Property>, path: &str, list: &Attributes) {
    for ((_, value), step) in list.iter().zip(numbered(list.iter().map(|(key, _)| key))) {
        let path = below(path, &step);
        match value {
            Value::List(inner) => add(all, &path, inner),
            Value::Markup(markup) => {
                let whole = Element { children: markup.clone(), ..Element::default() };
                add_xml(all, &path, &whole, whole.elements(), Weight::Detail);
            }
            scalar => all.push(Property::new(path, &scalar.spelled().unwrap_or_default(), Weight::Detail)),
        }
    }
}
