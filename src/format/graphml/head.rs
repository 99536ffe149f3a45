//! The root of a GraphML text with its keys, as a patcher needs them.

use crate::drawing::Text;
use crate::format::xml::{Element, Markup};

/// The root with its keys, its data that is mere text, and its graph without any content.
#[derive(Clone, Debug)]
pub(super) struct Head(pub Element);

impl Head {
    pub fn of(root: &Element) -> Self {
        let hollow = |element: &Element| Element {
            name: element.name.clone(),
            attributes: element.attributes.clone(),
            children: Vec::new(),
            ..*element
        };
        let is_small = |child: &Element| child.name == "key" || child.elements().next().is_none();
        let children =
            root.elements().map(|child| if is_small(child) { child.clone() } else { hollow(child) });
        Self(Element { children: children.map(Markup::Element).collect(), ..hollow(root) })
    }

    fn keys(&self) -> impl Iterator<Item = &Element> {
        self.0.elements().filter(|child| child.name == "key")
    }

    /// The name of the key that `data` is a value of. `None` if it is no datum.
    pub fn name_of<'a>(&'a self, data: &'a Element) -> Option<&'a str> {
        let id = data.get("key").filter(|_| data.is("data"))?;
        Some(self.keys().find(|key| key.get("id") == Some(id)).and_then(name).unwrap_or(id))
    }

    /// The id of the key `wanted` for elements of `domain`. One that is lacking is declared as `declaration` says.
    pub fn key_id(&mut self, domain: &str, wanted: &str, declaration: impl FnOnce() -> Element) -> Text {
        let fits = |key: &&Element| {
            name(key) == Some(wanted) && key.get("for").is_none_or(|own| own == domain || own == "all")
        };
        if let Some(id) = self.keys().find(fits).and_then(|key| key.get("id")) {
            return id.into();
        }
        let mut id = Text::from(wanted);
        while self.keys().any(|key| key.get("id") == Some(&id)) {
            id.push('_');
        }
        let mut key = declaration().with("id", id.clone()).with("for", domain).with("attr.name", wanted);
        key.forget_spans();
        let is_key = |child: &Markup| child.as_element().is_some_and(|child| child.name == "key");
        let position = self.0.children.iter().rposition(is_key).map_or(0, |last| last + 1);
        self.0.children.insert(position, Markup::Element(key));
        id
    }
}

fn name(key: &Element) -> Option<&str> {
    key.get("attr.name").or(key.get("yfiles.type")).or(key.get("id"))
}
