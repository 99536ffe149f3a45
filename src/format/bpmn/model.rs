//! The elements of the process model, which alone say what a shape or an edge is.

use rustc_hash::FxHashMap;

use crate::format::xml::Element;
use crate::limits::MAX_DEPTH;

const NAMESPACE: &str = "http://www.omg.org/spec/BPMN/20100524/MODEL";

/// Below the root, an element's place tells what it is, so that no prefix matters.
pub(crate) fn is_model(root: &Element) -> bool {
    root.is("definitions")
        && root.attributes.iter().any(|(name, uri)| name.starts_with("xmlns") && uri.trim() == NAMESPACE)
}

#[derive(Clone, Copy)]
pub(super) struct Item<'a> {
    pub element: &'a Element,
    /// The id of the nearest element around it that has one.
    pub parent: Option<&'a str>,
}

impl<'a> Item<'a> {
    /// Its name in XML, without a prefix.
    pub fn kind(self) -> &'a str {
        self.element.local_name()
    }

    pub fn is_on(self, attribute: &str) -> bool {
        is_true(self.element.get(attribute))
    }
}

pub(super) fn is_true(value: Option<&str>) -> bool {
    matches!(value.map(str::trim), Some("true" | "1"))
}

#[derive(Default)]
pub(super) struct Model<'a> {
    items: FxHashMap<&'a str, Item<'a>>,
    /// By the id of a process, the pool that shows it; by that of a flow node, its innermost lane.
    holders: FxHashMap<&'a str, &'a str>,
}

impl<'a> Model<'a> {
    pub fn new(root: &'a Element) -> Self {
        let mut model = Self::default();
        model.add(root, None);
        let mut holders = FxHashMap::default();
        model.find_holders(root, &mut holders);
        Self { holders, ..model }
    }

    /// A `BPMNEdge` without waypoints for each flow, in the order of the file.
    pub fn unrouted_flows(&self) -> Vec<Element> {
        let mut flows: Vec<_> = self
            .items
            .iter()
            .filter(|(_, item)| matches!(item.kind(), "sequenceFlow" | "messageFlow"))
            .collect();
        flows.sort_unstable_by_key(|(_, item)| item.element.span);
        let edge = |(&id, item): (&&str, &Item)| Element {
            line: item.element.line,
            ..Element::new("BPMNEdge").with("bpmnElement", id)
        };
        flows.into_iter().map(edge).collect()
    }

    fn parts(parent: &'a Element) -> impl Iterator<Item = &'a Element> {
        parent.elements().filter(|child| !child.is("BPMNDiagram") && !child.is("extensionElements"))
    }

    fn add(&mut self, parent: &'a Element, around: Option<&'a str>) {
        for element in Self::parts(parent) {
            let id = element.get("id").map(str::trim);
            id.into_iter()
                .for_each(|id| _ = self.items.entry(id).or_insert(Item { element, parent: around }));
            self.add(element, id.or(around));
        }
    }

    fn find_holders(&self, parent: &'a Element, holders: &mut FxHashMap<&'a str, &'a str>) {
        for element in Self::parts(parent) {
            let members = element
                .elements()
                .filter(|child| child.is("flowNodeRef"))
                .filter_map(|child| self.id(&child.text()));
            let process = element.get("processRef").and_then(|process| self.id(process));
            holders.extend(
                members.chain(process).filter_map(|member| Some((member, element.get("id")?.trim()))),
            );
            self.find_holders(element, holders);
        }
    }

    /// The id that a reference names, which may have a prefix.
    pub fn id(&self, reference: &str) -> Option<&'a str> {
        let known = |id: &str| self.items.get_key_value(id).map(|(&id, _)| id);
        known(reference.trim()).or_else(|| known(reference.trim().rsplit(':').next()?))
    }

    pub fn item(&self, id: &str) -> Option<Item<'a>> {
        self.items.get(id).copied()
    }

    /// What the attribute or the child `name` of `item` refers to.
    pub fn reference(&self, item: Item, name: &str) -> Option<&'a str> {
        item.element.get(name).map_or_else(|| self.id(&item.element.child(name)?.text()), |id| self.id(id))
    }

    /// What may hold `id` in a diagram, from the inside out: lanes, sub-processes and pools.
    pub fn around(&self, id: &'a str) -> impl Iterator<Item = &'a str> {
        let next = |id: &&'a str| self.holders.get(id).copied().or_else(|| self.items.get(id)?.parent);
        // References may run in a circle.
        std::iter::successors(next(&id), next).take(MAX_DEPTH)
    }
}
