//! What the process model says of each element: its type, its attributes, and all that it holds.

use rustc_hash::FxHashSet;

use crate::drawing::Drawing;
use crate::format::input::Input;
use crate::format::property::{Property, Stated, Unshown, Weight, add_xml};
use crate::format::xml::Element;

/// What a node's or an edge's label and ends already tell.
const INTERPRETED: [&str; 4] = ["name", "text", "sourceRef", "targetRef"];
/// Children that repeat what the flows say.
const REDUNDANT: [&str; 2] = ["incoming", "outgoing"];
/// Parts of the names under which editors note their own version, colours and fonts in the model.
const DETAILS: [&str; 6] = ["exporter", "modeler:", "signavio", "color", "colour", "font"];
/// Attributes of a shape that say how it looks. Most others are a vendor's copy of the geometry.
const LOOKS: [&str; 6] = ["color", "fill", "stroke", "isExpanded", "isHorizontal", "isMarkerVisible"];
/// The elements whose children are elements in their own right.
#[rustfmt::skip]
const HOLDERS: [&str; 11] = [
    "definitions", "process", "collaboration", "choreography", "subProcess", "adHocSubProcess", "transaction",
    "subChoreography", "laneSet", "childLaneSet", "category",
];
/// Their children that are a part of them all the same, by the end of the name.
const PARTS: [&str; 6] =
    ["LoopCharacteristics", "documentation", "ioSpecification", "aneSet", "Condition", "property"];

pub(crate) fn stated(text: &str, drawing: &Drawing) -> Stated {
    let Ok(Input { root, .. }) = Input::new(text) else { return Stated::default() };
    let nodes = drawing.planes().flat_map(|plane| &plane.nodes).map(|node| node.id());
    let edges = drawing.planes().flat_map(|plane| &plane.edges).filter_map(|edge| edge.id());
    let mut reader = Reader { drawn: nodes.chain(edges).collect(), stated: Stated::default() };
    reader.element(&root, "definitions");
    for plane in root.elements().filter(|child| child.is("BPMNDiagram")).flat_map(Element::elements) {
        plane.elements().for_each(|shape| reader.look(shape));
    }
    Stated { explains_looks: true, ..reader.stated }
}

struct Reader<'a> {
    /// The ids of the elements that a plane shows.
    drawn: FxHashSet<&'a str>,
    stated: Stated,
}

impl Reader<'_> {
    fn element(&mut self, element: &Element, id: &str) {
        let mut properties = vec![Property::new("type", element.local_name(), Weight::Meaning)];
        let parts = self.parts(element);
        add_xml(&mut properties, "", element, parts.elements(), Weight::Meaning);
        for property in &mut properties {
            let name = property.name.to_ascii_lowercase();
            if DETAILS.iter().any(|part| name.contains(part)) {
                property.weight = Weight::Detail;
            }
        }
        if self.drawn.contains(id) {
            properties.retain(|property| !INTERPRETED.contains(&property.name.as_str()));
            self.stated.shown.insert(id.into(), properties);
        } else {
            properties.retain(|property| property.name != "name");
            let label = element.get("name").unwrap_or_default().into();
            self.stated.unshown.push(Unshown { id: id.into(), label, properties });
        }
    }

    /// A copy of `parent` with only the children that are a part of it. The others are read as elements of their own.
    fn parts(&mut self, parent: &Element) -> Element {
        let mut kept = Element {
            name: parent.name.clone(),
            attributes: parent.attributes.clone(),
            ..Element::default()
        };
        for child in parent.elements().filter(|child| !self.is_told_elsewhere(child)).collect::<Vec<_>>() {
            match child
                .get("id")
                .map(str::trim)
                .filter(|id| self.drawn.contains(id) || stands_alone(parent, child))
            {
                Some(id) => self.element(child, id),
                None if child.elements().next().is_none() || child.is("extensionElements") => {
                    kept = kept.holding(child.clone());
                }
                None => kept = kept.holding(self.parts(child)),
            }
        }
        kept
    }

    fn is_told_elsewhere(&self, child: &Element) -> bool {
        let is_in_lane = child.is("flowNodeRef") && self.drawn.contains(child.text().trim());
        is_in_lane || child.is("BPMNDiagram") || REDUNDANT.contains(&child.local_name())
    }

    fn look(&mut self, shape: &Element) {
        let Some(properties) = shape.get("bpmnElement").and_then(|id| self.stated.shown.get_mut(id.trim()))
        else {
            return;
        };
        let looks = shape.attributes.iter().filter(|(name, _)| LOOKS.iter().any(|end| name.ends_with(end)));
        properties.extend(looks.map(|(name, value)| Property::new(name.as_str(), value, Weight::Detail)));
    }
}

fn stands_alone(parent: &Element, child: &Element) -> bool {
    HOLDERS.contains(&parent.local_name()) && !PARTS.iter().any(|end| child.name.ends_with(end))
}
