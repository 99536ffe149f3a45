//! Reads back the ids and the geometry that our own pictures carry in `data-` attributes.

use super::ReadError;
use super::assemble::Assembler;
use super::graphml::points;
use super::source::Quota;
use crate::drawing::{
    Bounds, Cluster, ClusterId, Drawing, Element, Node, Point, Size, Text, Value, check_box,
};

pub(super) fn read(root: &Element) -> Result<Drawing, ReadError> {
    if root.get("data-orthopress") != Some("1") {
        return Err(ReadError::content("this SVG is not one drawing that orthopress wrote").on(root.line));
    }
    let mut parts = Assembler::default();
    parts.drawing.directed = root.get("data-directed").is_some();
    let mut quota = Quota::default();
    for element in root.elements().flat_map(Element::elements) {
        add(&mut parts, element, &mut quota).map_err(|error| error.on(element.line))?;
    }
    parts.finish(|_, _| Ok(()))
}

fn add(parts: &mut Assembler, element: &Element, quota: &mut Quota) -> Result<(), ReadError> {
    let mut numbers =
        |name| element.get(name).map_or(Ok(Vec::new()), |text| points(&Value::text(text), quota));
    let named = |name| element.get(name).map(Text::from);
    let label = element.get("data-label").unwrap_or_default();
    let place = match numbers("data-box")?.as_slice() {
        &[centre, Point { x: width, y: height }] => Some((centre, Size::new(width, height))),
        _ => None,
    };
    if let Some(id) = named("data-node") {
        let (centre, size) = place.unzip();
        let node = Node { id, centre, size, line: element.line, ..Node::default() };
        parts.node(node.with_label(label), named("data-group"))?;
    } else if let Some((source, target)) = named("data-source").zip(named("data-target")) {
        let mut edge = Assembler::loose_edge(element.line).through(numbers("data-points")?).with_label(label);
        edge.id = named("data-edge");
        parts.edge(edge, [source, target])?;
    } else if let Some((id, (centre, size))) = named("data-cluster").zip(place) {
        check_box(centre, size)?;
        let mut cluster = Cluster {
            parent: Some(ClusterId::new(0)),
            bounds: Some(Bounds::around(centre, size)),
            ..Cluster::default()
        };
        cluster.attributes.push("id", Value::Text(id));
        cluster.attributes.push("label", Value::text(label));
        let clusters = &mut parts.drawing.clusters;
        clusters.resize_with(clusters.len().max(1), Cluster::default);
        clusters.push(cluster);
    }
    Ok(())
}
