//! Reads back the ids and the geometry that our own pictures carry in `data-` attributes.

use crate::drawing::{
    Bounds, Container, Drawing, Face, Marker, Named, Node, Panel, Point, Shape, Size, Symbol, Text,
    Vocabulary, check_box,
};
use crate::format::assemble::Assembler;
use crate::format::error::ReadError;
use crate::format::record::{Attributes, Record, Value, cluster_look, points};
use crate::format::scan::Quota;
use crate::format::xml::Element;

pub(crate) fn read(root: &Element) -> Result<Drawing, ReadError> {
    if root.get("data-orthopress") != Some("1") {
        return Err(super::unknown().on(root.line));
    }
    let mut parts = Assembler::default();
    parts.drawing.directed = root.get("data-directed").is_some();
    parts.drawing.vocabulary = root.get("data-vocabulary").and_then(Vocabulary::named).unwrap_or_default();
    let mut quota = Quota::default();
    for element in root.elements().flat_map(Element::elements) {
        add(&mut parts, element, &mut quota).map_err(|error| error.on(element.line))?;
    }
    parts.resolve()?;
    let closed =
        root.elements().flat_map(Element::elements).filter(|element| element.get("data-closed").is_some());
    for node in closed.filter_map(|element| element.get("data-node")) {
        let group = parts.drawing.find_node(node).and_then(|node| parts.drawing.nodes[node.index()].inside);
        group.into_iter().for_each(|group| parts.drawing.containers[group.index()].closed = true);
    }
    parts.finish(|_, _, _| Ok(()))
}

fn add(parts: &mut Assembler, element: &Element, quota: &mut Quota) -> Result<(), ReadError> {
    let mut numbers =
        |name| element.get(name).map_or(Ok(Vec::new()), |text| points(&Value::text(text), quota));
    let named = |name| element.get(name).map(Text::from);
    let mut attributes = Attributes::default();
    attributes.push("label", Value::text(element.get("data-label").unwrap_or_default()));
    let record = Record::new(attributes);
    let place = match numbers("data-box")?.as_slice() {
        &[centre, Point { x: width, y: height }] => Some((centre, Size::new(width, height))),
        _ => None,
    };
    if let Some(id) = named("data-node") {
        let (centre, size) = place.unzip();
        let node = Node { id, centre, size, line: element.line, ..Node::default() };
        let node = parts.node(node, record, named("data-group"))?;
        let look = &mut parts.drawing.nodes[node.index()].look;
        look.shape = element.get("data-shape").and_then(Shape::named).unwrap_or_default();
        look.symbol = Symbol::from_words(element.get("data-sign").unwrap_or_default());
    } else if let Some((source, target)) = named("data-source").zip(named("data-target")) {
        let mut edge = Assembler::unattached_edge(element.line).through(numbers("data-points")?);
        edge.id = named("data-edge");
        let markers = element.get("data-markers").and_then(|names| names.split_once(' '));
        edge.markers = markers.and_then(|(start, end)| Some([Marker::named(start)?, Marker::named(end)?]));
        parts.edge(edge, record, [source, target])?;
    } else if let Some((id, (centre, size))) = named("data-cluster").zip(place) {
        check_box(centre, size)?;
        let (bounds, look) = (Some(Bounds::around(centre, size)), cluster_look(&record.attributes));
        let panel = Panel { id, bounds, look, ..Panel::default() };
        parts.drawing.add_container(Container::new(Face::Panel(Box::new(panel))));
    }
    Ok(())
}
