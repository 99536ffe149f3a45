//! Writes new geometry into the text that a drawing was read from.
//!
//! The writer knows every dialect, so it writes the drawing as it was and as it is. What differs between those two is
//! then carried over to the text, where keys have other ids and much is left out.

use rustc_hash::FxHashMap;

use super::vocabulary::GEOMETRY;
use super::write::write;
use crate::drawing::{Drawing, Edge, Text};
use crate::format::edits::Edits;
use crate::format::error::ReadError;
use crate::format::record::{Editor, FileRecord};
use crate::format::source::Quota;
use crate::format::xml::{self, Element, Markup};

const BENDS: &str = "bends";

/// `before` is the drawing of `text`.
pub(crate) fn patch(text: &str, before: &Drawing, after: &Drawing) -> Result<Edits, ReadError> {
    let tree = |text: &str| xml::parse(text, &mut Quota::default());
    let [old, new] = [before, after].map(|drawing| tree(&write(drawing, &mut Default::default())));
    let (original, old, new) = (tree(text)?, old?, new?);
    let mut merger = Merger {
        names: [&original, &old, &new].map(key_names),
        has_editor: FileRecord::of(before).editor != Editor::None,
        lacking: Vec::new(),
    };
    let mut copy = original.clone();
    merger.children(&mut copy, &old, &new);
    if !merger.has_editor {
        let is_stale = |(was, now): (&Edge, &Edge)| after.docked(now).is_empty() && was.points != now.points;
        merger.drop_stale_bends(&mut copy, &mut before.edges.iter().zip(&after.edges).map(is_stale));
    }
    merger.declare(&mut copy, &new);
    Ok(xml::patch(text, &original, &copy))
}

/// The name of each key, by its id.
type Names = FxHashMap<Text, Text>;

fn key_names(root: &Element) -> Names {
    let each = root.elements().filter(|child| child.name == "key").filter_map(|key| {
        let id = key.get("id")?;
        Some((id.into(), key.get("attr.name").or(key.get("yfiles.type")).unwrap_or(id).into()))
    });
    each.collect()
}

/// What tells a child from its siblings: its name, its id or key, and how many like it come before.
type Identity = (Text, Text, usize);

struct Merger {
    /// In the text, and in the old and the new writing.
    names: [Names; 3],
    has_editor: bool,
    /// The keys that the text must declare now: the id that each is given, and its id in the new writing.
    lacking: Vec<[Text; 2]>,
}

impl Merger {
    /// Of each child that is an element, with its position.
    fn identities(&self, parent: &Element, tree: usize) -> Vec<(Identity, usize)> {
        let mut counts: FxHashMap<(&Text, Text), usize> = FxHashMap::default();
        let elements = parent
            .children
            .iter()
            .enumerate()
            .filter_map(|(position, child)| Some((position, child.as_element()?)));
        let each = elements.filter(|(_, child)| child.name != "key").map(|(position, child)| {
            let own = match child.name.as_str() {
                "data" => child.get("key").map(|key| self.names[tree].get(key).map_or(key, Text::as_str)),
                "node" => child.get("id"),
                "port" => child.get("name"),
                _ => None,
            };
            let own = Text::from(own.unwrap_or_default());
            let count = counts.entry((&child.name, own.clone())).or_default();
            *count += 1;
            ((child.name.clone(), own, *count), position)
        });
        each.collect()
    }

    fn element(&mut self, own: &mut Element, old: &Element, new: &Element) {
        let is_key = |name: &str| name == "key" && new.name == "data";
        for (name, value) in
            new.attributes.iter().filter(|(name, value)| !is_key(name) && old.get(name) != Some(value))
        {
            own.set(name, value.clone());
        }
        old.attributes
            .iter()
            .filter(|(name, _)| new.get(name).is_none())
            .for_each(|(name, _)| drop(own.take(name)));
        if old.text() != new.text() && new.elements().next().is_none() {
            own.children.clone_from(&new.children);
        } else if old.children != new.children {
            self.children(own, old, new);
        }
    }

    fn children(&mut self, own: &mut Element, old: &Element, new: &Element) {
        let [in_text, mut in_old] =
            [(&*own, 0), (old, 1)].map(|(parent, tree)| FxHashMap::from_iter(self.identities(parent, tree)));
        // Each new child with the position of the one that it follows.
        let (mut added, mut last) = (Vec::new(), None);
        for (identity, position) in self.identities(new, 2) {
            let was = in_old.remove(&identity).and_then(|position| old.children[position].as_element());
            let Some(now) = new.children[position].as_element() else { continue };
            if let Some(&position) = in_text.get(&identity) {
                last = Some(position);
                if let Some(child) = own.children[position].as_element_mut() {
                    self.element(child, was.unwrap_or(&Element::default()), now);
                }
            } else if was.is_none_or(|was| was.children != now.children || (now.name != "data" && was != now))
                && self.is_wanted(&identity)
            {
                let sibling = last.and_then(|position| own.children[position].as_element());
                added.push((last, Markup::Element(self.adopt(now, sibling))));
            }
        }
        let mut children: Vec<Vec<Markup>> =
            std::mem::take(&mut own.children).into_iter().map(|child| vec![child]).collect();
        in_old.keys().filter_map(|gone| in_text.get(gone)).for_each(|&position| children[position].clear());
        let leading_text = children.iter().take_while(|slot| matches!(slot[..], [Markup::Text(_)])).count();
        children.insert(leading_text, Vec::new());
        added.into_iter().for_each(|(last, child)| {
            children[last.map_or(leading_text, |position| position + 1)].push(child)
        });
        own.children = children.into_iter().flatten().collect();
    }

    /// The writer repeats an editor's geometry for OGDF, and OGDF's width and height as a size.
    fn is_wanted(&self, (name, key, _): &Identity) -> bool {
        let is_ogdfs = GEOMETRY.contains(&key.as_str()) || key == BENDS;
        name != "data" || !(key == "size" || (self.has_editor && is_ogdfs))
    }

    /// `element` of the new writing, as an element for the text. A point is spelled like the one before it.
    fn adopt(&mut self, element: &Element, sibling: Option<&Element>) -> Element {
        let is_model = |sibling: &&Element| {
            sibling.name == element.name && sibling.children.is_empty() && element.children.is_empty()
        };
        let mut adopted =
            Element { span: sibling.filter(is_model).map_or([0; 2], |model| model.span), ..element.clone() };
        if let Some(id) = element.get("key").filter(|_| element.name == "data") {
            adopted.set("key", self.key_in_text(id));
        }
        adopted.elements_mut().for_each(|child| *child = self.adopt(child, None));
        adopted
    }

    /// The id of the key that has `id` in the new writing.
    fn key_in_text(&mut self, id: &str) -> Text {
        let name = self.names[2].get(id).cloned().unwrap_or(id.into());
        let known = self.names[0].iter().filter(|(_, own)| **own == name).map(|(id, _)| id.clone()).min();
        known.unwrap_or_else(|| {
            let mut fresh = name.clone();
            while self.names[0].contains_key(&fresh) {
                fresh.push('_');
            }
            self.names[0].insert(fresh.clone(), name);
            self.lacking.push([fresh.clone(), id.into()]);
            fresh
        })
    }

    /// Bends that only repeat the centres are in neither writing. `stale` tells for each edge whether they have moved.
    fn drop_stale_bends(&self, parent: &mut Element, stale: &mut impl Iterator<Item = bool>) {
        let is_bends = |data: &Element| {
            data.get("key").is_some_and(|id| self.names[0].get(id).map_or(id, Text::as_str) == BENDS)
        };
        for child in parent.elements_mut() {
            match child.name.as_str() {
                "graph" | "node" => self.drop_stale_bends(child, stale),
                "edge" if stale.next() == Some(true) => {
                    child.children.retain(|data| !data.as_element().is_some_and(is_bends))
                }
                _ => {}
            }
        }
    }

    /// Adds the keys and the namespaces that new elements need.
    fn declare(&mut self, root: &mut Element, new: &Element) {
        let mut position = root
            .children
            .iter()
            .rposition(|child| child.as_element().is_some_and(|key| key.name == "key"))
            .map_or(0, |last| last + 1);
        for [id, written] in std::mem::take(&mut self.lacking) {
            if let Some(key) = new.elements().find(|key| key.name == "key" && key.get("id") == Some(&written))
            {
                root.children.insert(position, Markup::Element(self.adopt(key, None).with("id", id)));
                position += 1;
            }
        }
        for (name, uri) in &new.attributes {
            let Some(prefix) = name.strip_prefix("xmlns:").filter(|_| root.get(name).is_none()) else {
                continue;
            };
            if root
                .find(&|element| element.span == [0; 2] && element.prefix().strip_suffix(':') == Some(prefix))
                .is_some()
            {
                root.set(name, uri.clone());
            }
        }
    }
}
