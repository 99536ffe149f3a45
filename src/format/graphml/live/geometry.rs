//! Boxes and bends.

use std::sync::Arc;

use super::markup::{self, Shared};
use super::{look, ports, table};
use crate::drawing::{Bounds, ContainerId, Drawing, Edge, Node, Path, Point, Port, Size};
use crate::format::assemble::Assembler;
use crate::format::error::{ReadError, excerpt};
use crate::format::record::{Attributes, Origin, Record, Value, number};
use crate::format::xml::{Element, Markup};

const BOX: [&str; 4] = ["X", "Y", "Width", "Height"];
const BENDS: &str = "EdgeGeometry";
const KEY_URI: &str = "http://www.yworks.com/xml/yfiles-common/2.0/";
const LIST_NAMESPACE: &str = "http://www.yworks.com/xml/yfiles-common/markup/3.0";

/// Whether the node has a box in this dialect.
pub(crate) fn read_node(node: &mut Node, data: &Attributes) -> Result<bool, ReadError> {
    let Some(rectangle) = markup::rectangle(data) else { return Ok(false) };
    let [x, y, width, height] =
        BOX.map(|name| rectangle.get(name).map_or(Ok(0.0), |text| number(name, &Value::text(text))));
    let bounds = Bounds { corner: Point::new(x?, y?), size: Size::new(width?, height?) };
    (node.centre, node.size) = (Some(bounds.centre()), Some(bounds.size));
    Ok(true)
}

pub(crate) fn finish(mut parts: Assembler) -> Result<Drawing, ReadError> {
    let shared = Shared::new(&parts.file.header);
    for (node, record) in parts
        .drawing
        .nodes
        .iter_mut()
        .zip(&parts.nodes)
        .filter(|(_, record)| record.origin == Origin::Foreign)
    {
        node.look = look::of_node(&shared, &record.attributes, node.size());
        // The ports of a group go wherever its edges meet its border.
        let elements = record
            .markup
            .iter()
            .flat_map(|markup| markup.elements())
            .filter(|child| child.name == "port" && node.inside.is_none());
        let port = |element: &Element| {
            let corner = ports::location(
                &shared,
                Some(element),
                Bounds { corner: Point::default(), size: node.size() },
            );
            Port::new(element.get("name").unwrap_or_default(), Bounds { corner, size: Size::default() })
        };
        node.ports = elements.map(port).collect();
    }
    for id in (0..parts.drawing.containers.len()).map(ContainerId::new) {
        let Some(node) = parts.drawing.container(id).node else { continue };
        let attributes = &parts.nodes[node.index()].attributes;
        table::read(&mut parts.drawing, id, &shared, attributes);
        if markup::data(attributes).any(|(_, state)| state.find(&is_folded).is_some()) {
            parts.drawing.foreign_geometry.insert("the view of a collapsed group".into());
        }
    }
    let prefix = parts.nodes.first().map_or("y:", |record| markup::prefix(&record.attributes));
    parts.file.markup.iter_mut().for_each(|root| declare(root, prefix));
    parts.finish(|drawing, edge, record| read_edge(&shared, drawing, edge, Arc::make_mut(record)))
}

fn is_folded(state: &Element) -> bool {
    state.name.ends_with("NodeState") || state.name.ends_with("NodeViewState")
}

/// Adds the namespace that a first bend would need.
pub(crate) fn declare_lists(root: &mut Element) {
    if root.get("xmlns:x").is_none() {
        root.set("xmlns:x", LIST_NAMESPACE);
    }
}

/// Adds what a first bend or a first moved port would need.
fn declare(root: &mut Element, prefix: &str) {
    declare_lists(root);
    for (domain, name) in [("edge", BENDS), ("port", ports::KEY)] {
        if !root.elements().any(|key| key.get("attr.name") == Some(name)) {
            let key = Element::new("key").with("for", domain).with("attr.name", name);
            root.children
                .push(Markup::Element(key.with(&format!("{prefix}attr.uri"), format!("{KEY_URI}{name}"))));
        }
    }
}

fn read_edge(
    shared: &Shared,
    drawing: &Drawing,
    edge: &mut Edge,
    record: &mut Record,
) -> Result<(), ReadError> {
    let mut ends = [Point::default(); 2];
    for (side, node) in drawing.ends(edge).into_iter().enumerate() {
        let (Some(bounds), name) = (node.bounds(), ports::name_at(record.markup.as_deref(), side)) else {
            return Ok(());
        };
        ends[side] = ports::location(shared, ports::all(node).find(|port| port.get("name") == name), bounds);
        edge.ports[side] =
            node.ports.iter().position(|port| Some(port.id.as_str()) == name).map(|position| position as u32);
    }
    let bends = markup::items(&record.attributes, "Bend").map(|bend| {
        let text = bend.get("Location").unwrap_or("0,0");
        markup::point(text).ok_or_else(|| {
            ReadError::content(format_args!("a bend must be at two numbers, not `{}`", excerpt(text)))
        })
    });
    edge.path =
        Path::along([Ok(ends[0])].into_iter().chain(bends).chain([Ok(ends[1])]).collect::<Result<_, _>>()?);
    record.origin = Origin::Foreign;
    let path = drawing.route_of(edge);
    look::of_edge(shared, &record.attributes, edge, &path);
    Ok(())
}

pub(crate) fn node_attributes(drawing: &Drawing, node: &Node) -> Attributes {
    let mut attributes = Record::of(&node.baggage).attributes.clone();
    if let Some((rectangle, Bounds { corner, size })) =
        markup::data_mut(&mut attributes).find(|element| element.is("RectD")).zip(node.bounds())
    {
        BOX.into_iter()
            .zip([corner.x, corner.y, size.width, size.height])
            .for_each(|(name, real)| rectangle.set_real(name, real));
    }
    node.inside.into_iter().for_each(|id| table::write(drawing, id, &mut attributes));
    attributes
}

pub(crate) fn edge_attributes(drawing: &Drawing, edge: &Edge) -> Attributes {
    let mut attributes = Record::of(&edge.baggage).attributes.clone();
    let prefix = markup::prefix(&Record::of(&drawing.ends(edge)[0].baggage).attributes);
    let path = drawing.between_ports(edge);
    let bends = path.get(1..path.len().saturating_sub(1)).unwrap_or_default();
    let has_bends = |list: &Element| list.child("Bend").is_some();
    if !bends.is_empty() && !markup::data(&attributes).any(|(_, list)| has_bends(list)) {
        attributes.set(
            &[BENDS],
            Value::Markup(vec![Markup::Element(
                Element::new("x:List").holding(Element::new(&format!("{prefix}Bend"))),
            )]),
        );
    }
    for list in markup::data_mut(&mut attributes).filter(|list| list.is("List")) {
        if has_bends(list) {
            for (element, &bend) in list.resize_children("Bend", prefix, bends.len()).zip(bends) {
                if element.get("Location").and_then(markup::point) != Some(bend) {
                    element.set("Location", markup::spelled(bend));
                }
            }
        } else if edge.redrawn {
            let (shown, visible) =
                (list.elements_mut().filter(|label| look::is_shown(label)), drawing.route_of(edge));
            shown.zip(&edge.labels).for_each(|(element, label)| look::write_label(element, label, &visible));
        }
    }
    attributes
}
