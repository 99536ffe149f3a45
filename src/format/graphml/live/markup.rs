//! XAML's ways to spell a value: as an attribute, as a child, or as a reference to shared data.

use rustc_hash::FxHashMap;

use crate::drawing::{Point, Size, Text, check_box};
use crate::format::record::{Attributes, Value};
use crate::format::xml::{Element, Markup, double};

/// The elements that are directly in the data of an element.
pub(super) fn data(attributes: &Attributes) -> impl Iterator<Item = (&str, &Element)> {
    attributes.iter().flat_map(|(key, value)| {
        let markup = if let Value::Markup(markup) = value { markup.as_slice() } else { &[] };
        markup.iter().filter_map(Markup::as_element).map(move |element| (key, element))
    })
}

pub(super) fn data_mut(attributes: &mut Attributes) -> impl Iterator<Item = &mut Element> {
    let lists = attributes
        .0
        .iter_mut()
        .filter_map(|(_, value)| if let Value::Markup(markup) = value { Some(markup) } else { None });
    lists.flatten().filter_map(Markup::as_element_mut)
}

/// The items named `local` of all lists in the data.
pub(super) fn items<'a>(attributes: &'a Attributes, local: &'a str) -> impl Iterator<Item = &'a Element> {
    data(attributes)
        .filter(|(_, list)| list.is("List"))
        .flat_map(|(_, list)| list.elements())
        .filter(move |item| item.is(local))
}

/// From `x,y`.
pub(super) fn point(text: &str) -> Option<Point> {
    let (x, y) = text.split_once(',')?;
    Some(Point::new(x.trim().parse().ok()?, y.trim().parse().ok()?))
        .filter(|&at| check_box(at, Size::default()).is_ok())
}

pub(super) fn spelled(point: Point) -> String {
    format!("{},{}", double(point.x), double(point.y))
}

/// A property is a word or an element.
#[derive(Clone, Copy)]
pub(super) enum Property<'a> {
    Word(&'a str),
    Element(&'a Element),
}

/// The shared data, by its keys.
#[derive(Default)]
pub(super) struct Shared(FxHashMap<Text, Element>);

impl Shared {
    pub fn new(header: &Attributes) -> Self {
        let all = data(header)
            .filter(|(_, shared)| shared.is("SharedData"))
            .flat_map(|(_, shared)| shared.elements());
        let key = |element: &Element| {
            element.attributes.iter().find(|(name, _)| name.ends_with(":Key")).map(|(_, key)| key.clone())
        };
        Self(all.filter_map(|element| Some((key(element)?, element.clone()))).collect())
    }

    /// `element`, or what it refers to.
    pub fn resolve<'a>(&'a self, element: &'a Element) -> &'a Element {
        element.get("ResourceKey").and_then(|key| self.0.get(key)).unwrap_or(element)
    }

    pub fn property<'a>(&'a self, owner: &'a Element, name: &str) -> Option<Property<'a>> {
        if let Some(word) = owner.get(name) {
            let key = word.split_once("GraphMLReference ").map(|(_, key)| key.trim_end_matches('}').trim());
            return Some(
                key.and_then(|key| self.0.get(key))
                    .map_or(Property::Word(word.trim_end_matches('}')), Property::Element),
            );
        }
        let holder =
            owner.elements().find(|child| child.name.rsplit_once('.').is_some_and(|(_, own)| own == name))?;
        let element = self.resolve(holder.elements().next()?);
        Some(element.get("Member").map_or(Property::Element(element), Property::Word))
    }

    pub fn element<'a>(&'a self, owner: &'a Element, name: &str) -> Option<&'a Element> {
        if let Property::Element(element) = self.property(owner, name)? { Some(element) } else { None }
    }
}

/// A node's box.
pub(super) fn rectangle(attributes: &Attributes) -> Option<&Element> {
    data(attributes).map(|(_, element)| element).find(|element| element.is("RectD"))
}

/// What the names of the dialect start with, as a node's attributes show.
pub(super) fn prefix(attributes: &Attributes) -> &str {
    rectangle(attributes).map_or("y:", Element::prefix)
}
