//! What a file says of its elements besides their labels and their geometry, as names and values.

use rustc_hash::FxHashMap;

use super::xml::Element;
use crate::drawing::Text;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Property {
    /// A path, with a slash between its steps.
    pub name: String,
    pub value: String,
    pub weight: Weight,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Weight {
    /// With another value the diagram says something else.
    Meaning,
    /// A colour, a font, or a user's own data.
    Detail,
}

impl Property {
    /// Blanks in `value` count as one, since a file's own formatter may indent it anew.
    pub fn new(name: impl Into<String>, value: &str, weight: Weight) -> Self {
        Self { name: name.into(), value: value.split_whitespace().collect::<Vec<_>>().join(" "), weight }
    }
}

/// A part of a file that is neither a node nor an edge, such as a process or a message.
#[derive(Clone, Debug)]
pub(crate) struct Unshown {
    pub id: Text,
    pub label: Text,
    pub properties: Vec<Property>,
}

/// The properties that are read from a file's text when they are asked for.
#[derive(Debug, Default)]
pub(super) struct Stated {
    /// Of the nodes and edges, by their ids.
    pub shown: FxHashMap<Text, Vec<Property>>,
    pub unshown: Vec<Unshown>,
    /// Whether shapes, signs and markers only follow from these.
    pub explains_looks: bool,
}

/// `path`, and one more step.
pub(super) fn below(path: &str, step: &str) -> String {
    if path.is_empty() { step.into() } else { format!("{path}/{step}") }
}

/// Gives each of `names` a number from its second time on, so that a list that grows keeps its earlier names.
pub(super) fn numbered<'a>(names: impl Iterator<Item = &'a str>) -> Vec<String> {
    let mut counts: FxHashMap<&str, usize> = FxHashMap::default();
    let each = names.map(|name| match *counts.entry(name).and_modify(|count| *count += 1).or_insert(1) {
        1 => name.into(),
        count => format!("{name}[{count}]"),
    });
    each.collect()
}

/// Adds the attributes and the text of `element` and of its `children`, with all that these hold. An id is no property.
pub(super) fn add_xml<'a>(
    all: &mut Vec<Property>,
    path: &str,
    element: &Element,
    children: impl Iterator<Item = &'a Element>,
    weight: Weight,
) {
    let attributes = element.attributes.iter().filter(|(name, _)| name != "id" && !is_about_xml(name));
    let count = all.len();
    all.extend(attributes.map(|(name, value)| Property::new(below(path, name), value, weight)));
    let children: Vec<&Element> = children.collect();
    let steps: Vec<String> = children.iter().map(|child| step(child)).collect();
    for (child, step) in children.iter().zip(numbered(steps.iter().map(String::as_str))) {
        add_xml(all, &below(path, &step), child, child.elements(), weight);
    }
    // An empty element says something by being there.
    let text = element.text();
    if !path.is_empty() && (all.len() == count || !text.trim().is_empty()) {
        all.push(Property::new(path, if text.trim().is_empty() { "present" } else { &text }, weight));
    }
}

fn is_about_xml(attribute: &str) -> bool {
    attribute.starts_with("xmlns") || attribute.starts_with("xsi:")
}

/// An entry of a list is known by its name or key, if it has one, so that the order of the list does not matter.
fn step(element: &Element) -> String {
    let key = ["name", "key"].into_iter().find_map(|attribute| element.get(attribute));
    key.map_or_else(|| element.local_name().into(), |key| format!("{}[{key}]", element.local_name()))
}
