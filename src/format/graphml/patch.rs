//! Writes new geometry into the text that a drawing was read from.

use std::borrow::Cow;

use super::head::Head;
use super::vocabulary::{BENDS, GEOMETRY, context, fragment_name};
use super::{live, ogdf, yed};
use crate::drawing::{Drawing, Edge, EdgeId, Node, NodeId, Text};
use crate::format::bends::{bends, needs_points};
use crate::format::edits::{Edits, differs, spelled_like};
use crate::format::error::ReadError;
use crate::format::record::{
    Attributes, Audience, Editor, FileRecord, LABEL_LIST, Origin, Record, Value, edge_attributes,
    node_attributes,
};
use crate::format::xml::{self, Element, Markup, double};
use crate::format::{Warnings, clusters, gml};

pub(crate) fn patch(text: &str, before: &Drawing, after: &Drawing) -> Result<Edits, ReadError> {
    let file = FileRecord::of(before);
    let mut edits = Edits::default();
    let Some(head) = file.notes.open::<Head>() else { return Ok(edits) };
    let mut patcher = Patcher {
        drawing: after,
        file,
        head: head.clone(),
        groups: yed::Groups::new(after),
        ports: live::Ports::new(after),
    };
    for (id, &span) in after.node_ids().zip(&file.places.nodes) {
        if !after[id].is_placed_like(&before[id])
            || after[id].inside.is_some()
            || patcher.ports.have_moved(id)
        {
            xml::revise(text, &xml::open(text, span)?, &mut edits, |element| {
                patcher.node(element, &before[id], id)
            });
        }
    }
    for (id, &span) in after.edge_ids().zip(&file.places.edges) {
        let has_still_nodes = before[id].ends.iter().all(|&end| before[end].bounds() == after[end].bounds());
        if !after[id].is_placed_like(&before[id]) || !has_still_nodes {
            xml::revise(text, &xml::open(text, span)?, &mut edits, |element| {
                patcher.edge(element, &before[id], id)
            });
        }
    }
    xml::revise(text, &head.0, &mut edits, |root| *root = patcher.root());
    Ok(edits)
}

struct Patcher<'a> {
    drawing: &'a Drawing,
    file: &'a FileRecord,
    /// With the keys that have been declared on the way.
    head: Head,
    groups: yed::Groups,
    ports: live::Ports,
}

impl Patcher<'_> {
    fn datum<'e>(&self, element: &'e mut Element, name: &str) -> Option<&'e mut Element> {
        element.elements_mut().find(|child| self.head.name_of(child) == Some(name))
    }

    fn key_id(&mut self, domain: &str, name: &str, value_type: &str) -> Text {
        let mut inherited = self.file.markup.iter().flat_map(|root| root.elements());
        let known = inherited.find(|key| key.name == "key" && key.get("attr.name") == Some(name));
        self.head.key_id(domain, name, || {
            known.cloned().unwrap_or(Element::new("key").with("attr.type", value_type))
        })
    }

    /// Gives `element` a datum, in place of the one that it has. A new one stands before any nested graph.
    fn set(&mut self, element: &mut Element, name: &str, value_type: &str, content: Vec<Markup>) {
        if let Some(datum) = self.datum(element, name) {
            datum.children = content;
            return;
        }
        let key = self.key_id(element.local_name(), name, value_type);
        let mut datum = Element { children: content, ..Element::new("data").with("key", key) };
        datum.forget_spans();
        let is_graph = |child: &Markup| child.as_element().is_some_and(|child| child.is("graph"));
        let position = element.children.iter().position(is_graph).unwrap_or(element.children.len());
        element.children.insert(position, Markup::Element(datum));
    }

    /// Writes the editor's markup that differs from the one that was `read`.
    fn set_markup(&mut self, element: &mut Element, read: &Attributes, restated: &Attributes) {
        for (name, value) in restated.iter().filter(|&(name, value)| read.get(name) != Some(value)) {
            if let Value::Markup(markup) = value {
                self.set(element, name, "string", markup.clone());
            }
        }
    }

    /// Writes the labels that travel as GML text.
    fn set_labels(&mut self, element: &mut Element, read: &Attributes, restated: &Attributes) {
        let lists = |attributes: &'_ Attributes| -> Vec<Value> {
            attributes.iter().filter(|&(key, _)| key == LABEL_LIST).map(|(_, list)| list.clone()).collect()
        };
        if lists(read) != lists(restated) {
            let text = gml::fragment(
                context(element.local_name()),
                LABEL_LIST,
                &lists(restated),
                &mut Warnings::new(),
            );
            self.set(element, &fragment_name(&[], LABEL_LIST), "string", vec![Markup::Text(text.into())]);
        }
    }

    fn node(&mut self, element: &mut Element, was: &Node, id: NodeId) {
        let node = &self.drawing[id];
        let record = Record::of(&node.baggage);
        if record.origin != Origin::Foreign {
            self.set_labels(element, &record.attributes, &node_attributes(node, Audience::Ogdf));
        } else if self.file.editor == Editor::YedLive {
            self.set_markup(element, &record.attributes, &live::node_attributes(self.drawing, node));
        } else {
            let mut restated = Cow::Borrowed(&record.attributes);
            yed::write_node(self.drawing, node, &self.groups, &mut restated);
            self.set_markup(element, &record.attributes, &restated);
        }
        if self.ports.have_moved(id) {
            let key = self.key_id("port", live::PORT_KEY, "string");
            self.ports.place(id, element, &key);
        }
        if record.origin != Origin::Foreign || !self.file.owns_geometry_keys {
            self.set_box(element, was, node);
        }
    }

    /// Sets OGDF's keys. Beside an editor's geometry they are only a copy, which is kept up but not begun.
    fn set_box(&mut self, element: &mut Element, was: &Node, node: &Node) {
        let record = Record::of(&node.baggage);
        let [old, new] = [was, node].map(|node| ogdf::geometry(node, record.origin));
        for (name, numbers) in GEOMETRY.into_iter().zip(old.into_iter().zip(new)) {
            let (Some(old), Some(new)) = numbers else { continue };
            let stated = self.datum(element, name).map(|datum| datum.text());
            let is_needed = stated.is_some() || (record.origin != Origin::Foreign && name != "size");
            if differs(old, new) && is_needed && record.attributes.get(name).is_none() {
                let spelled = spelled_like(stated.unwrap_or_default().trim(), &double(new));
                self.set(element, name, "double", vec![Markup::Text(spelled.into())]);
            }
        }
    }

    fn edge(&mut self, element: &mut Element, was: &Edge, id: EdgeId) {
        let edge = &self.drawing[id];
        let record = Record::of(&edge.baggage);
        if !needs_points(was, self.drawing, id) && edge.labels.is_empty() {
            return;
        }
        if record.origin != Origin::Foreign {
            self.set_labels(element, &record.attributes, &edge_attributes(edge, Audience::Ogdf));
        } else if self.file.editor == Editor::YedLive {
            self.ports.name(id, element);
            self.set_markup(element, &record.attributes, &live::edge_attributes(self.drawing, edge));
        } else {
            let mut restated = Cow::Borrowed(&record.attributes);
            yed::write_edge(self.drawing, edge, &mut restated);
            self.set_markup(element, &record.attributes, &restated);
        }
        let is_needed = record.origin != Origin::Foreign || self.datum(element, BENDS).is_some();
        if is_needed && record.attributes.get(BENDS).is_none() && needs_points(was, self.drawing, id) {
            self.set_bends(element, edge);
        }
    }

    fn set_bends(&mut self, element: &mut Element, edge: &Edge) {
        let numbers: Vec<Text> =
            bends(self.drawing, edge).iter().flat_map(|bend| [bend.x, bend.y]).map(double).collect();
        if numbers.is_empty() {
            element.children.retain(|child| {
                child.as_element().is_none_or(|child| self.head.name_of(child) != Some(BENDS))
            });
        } else {
            self.set(element, BENDS, "string", vec![Markup::Text(numbers.join(" ").into())]);
        }
    }

    /// With the clusters, and with the keys and the namespace that new elements need.
    fn root(self) -> Element {
        let mut root = self.head.0.clone();
        let tree = clusters::tree(self.drawing, |node| self.drawing[node].id.clone());
        if let Some((tree, datum)) = tree.zip(self.datum(&mut root, &fragment_name(&[], clusters::ROOT))) {
            let text = gml::fragment(context("graphml"), clusters::ROOT, [&tree], &mut Warnings::new());
            datum.children = vec![Markup::Text(text.into())];
        }
        if self.file.editor == Editor::YedLive {
            live::declare_lists(&mut root);
        }
        root
    }
}
