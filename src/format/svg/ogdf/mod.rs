//! The pictures of OGDF's `drawSVG`. They have no ids, so a node is known by its position, as in OGDF's GML.
//!
//! ```text
//! <svg baseProfile="full">
//!   <g> <rect/> <text/> </g> …                          the clusters from the outside in, the root first
//!   <g> <g> <text/> <polygon/> <path/> </g> … </g>      the edges: label, arrowheads, line
//!   <g> <rect/> <text/> </g> …                          the nodes, each a rect, an ellipse or a polygon
//! ```
//!
//! The reader states what it finds in GML's vocabulary, so that it is written like any drawing by OGDF.

mod clusters;
mod ends;
mod outline;
mod path;
mod places;
mod style;

use compact_str::ToCompactString;
use places::Places;

use crate::drawing::{Bounds, Drawing, Node, NodeId, Vocabulary};
use crate::format::assemble::Assembler;
use crate::format::error::ReadError;
use crate::format::input::Input;
use crate::format::record::{Record, Value};
use crate::format::scan::Quota;
use crate::format::xml::Element;
use crate::tolerance::relative::SIX_DIGITS;

/// Python's svgwrite has the same root, so the elements must fit too.
pub(crate) fn claims(input: &Input) -> bool {
    let is_part = |part: &Element| {
        matches!(&*part.name, "g" | "rect" | "ellipse" | "polygon" | "text")
            && part.get("transform").is_none()
    };
    let is_plain_group =
        |group: &Element| group.name == "g" && group.attributes.is_empty() && group.elements().all(is_part);
    let root = &input.root;
    root.name == "svg" && root.get("baseProfile") == Some("full") && root.elements().all(is_plain_group)
}

pub(crate) fn read(mut input: Input) -> Result<Drawing, ReadError> {
    let groups: Vec<&Element> = input.root.elements().collect();
    let holds_edges = |group: &&Element| group.elements().all(|part| part.name == "g");
    let (clusters, edges, nodes) = match groups.iter().rposition(holds_edges) {
        Some(position) => (&groups[..position], Some(groups[position]), &groups[position + 1..]),
        None => (&[][..], None, &groups[..]),
    };
    let mut parts = Assembler::default();
    for group in nodes {
        add_node(&mut parts, group, &mut input.quota).map_err(|error| error.on(group.line))?;
    }
    let boxes: Vec<Bounds> = parts.drawing.nodes.iter().filter_map(Node::bounds).collect();
    let places = Places::new(&boxes);
    let edges: Vec<&Element> = edges.into_iter().flat_map(Element::elements).collect();
    parts.drawing.directed = edges.iter().any(|group| group.child("polygon").is_some());
    for group in edges {
        add_edge(&mut parts, group, &places, &mut input.quota).map_err(|error| error.on(group.line))?;
    }
    if let Some((_root, clusters)) = clusters.split_first() {
        parts.file.header.push(crate::format::clusters::ROOT, clusters::tree(clusters, &boxes)?);
    }
    parts.resolve()?;
    parts.drawing.vocabulary = Vocabulary::Basic;
    parts.drawing.lacks_ids = true;
    parts.drawing.inexactness = SIX_DIGITS;
    parts.finish(|_, _, _| Ok(()))
}

fn add_node(parts: &mut Assembler, group: &Element, quota: &mut Quota) -> Result<(), ReadError> {
    let shape = group.elements().next().ok_or_else(super::unknown)?;
    let (name, bounds) = outline::read(shape, quota)?.ok_or_else(super::unknown)?;
    let mut graphics = style::graphics(shape, "outline");
    graphics.0.extend(shape.get("fill").map(|fill| ("fill".into(), Value::text(fill))));
    graphics.push("type", Value::text(name));
    if let Some(offset) = group.child("text").and_then(|text| style::label_offset(text, bounds)) {
        graphics.push("label", offset);
    }
    let id = parts.drawing.nodes.len().to_compact_string();
    let node = Node { line: group.line, ..Node::new(&id, bounds.centre(), bounds.size) };
    parts.node(node, Record::new(style::attributes(group, graphics)), None).map(drop)
}

/// An edge between nodes that overlap has no line, and so is not in the picture.
fn add_edge(
    parts: &mut Assembler,
    group: &Element,
    places: &Places,
    quota: &mut Quota,
) -> Result<(), ReadError> {
    let Some(line) = group.child("path") else { return Ok(()) };
    let mut points = path::corners(line.get("d").unwrap_or_default(), quota)?;
    let mut tips = Vec::new();
    for head in group.elements().filter(|part| part.name == "polygon") {
        tips.extend(path::points(head.get("points").unwrap_or_default(), quota)?.first());
    }
    let arrows = ends::lead_to_tips(&mut points, &tips);
    let found = [points.first(), points.last()].map(|end| places.nearest(*end?).map(NodeId::new));
    let [Some(source), Some(target)] = found else { return Err(super::unknown()) };
    let nodes = [source, target].map(|end| &parts.drawing[end]);
    ends::restore_ports(&mut points, nodes, arrows);
    let mut graphics = style::graphics(line, "fill");
    graphics.push(
        "arrow",
        Value::text(["none", "first", "last", "both"][usize::from(arrows[0]) + 2 * usize::from(arrows[1])]),
    );
    let ids = nodes.map(|node| node.id.clone());
    let edge = Assembler::unattached_edge(group.line).through(points);
    parts.edge(edge, Record::new(style::attributes(group, graphics)), ids)
}
