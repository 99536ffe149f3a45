//! From a drawing to GML.

use compact_str::ToCompactString;
use rustc_hash::FxHashSet;

use super::emit::Emitter;
use super::text::{Spelling, made_by};
use super::vocabulary::{Context, ORIGINAL_ID};
use super::yed;
use crate::drawing::{Attributes, Drawing, Edge, Element, Node, Point, Value};
use crate::format::{Warnings, clusters};

pub(crate) fn write(drawing: &Drawing, ascii: bool, warnings: &mut Warnings) -> String {
    warn_of_markup(drawing, warnings);
    let mut header = drawing.header.clone();
    if ascii && made_by(&header, "ogdf") {
        // A reader would take the entities in a file of OGDF's for plain text.
        header.set(&["Creator"], Value::text("orthopress"));
    }
    let fallback = if drawing.yed { Spelling::Entities } else { Spelling::Either };
    let spelling = if ascii { Spelling::Entities } else { Spelling::of(&header).unwrap_or(fallback) };
    let writer = Writer { drawing, numbers: numbers(drawing), groups: drawing.group_flags() };

    let mut out = Emitter::new(spelling, warnings);
    out.all(Context::File, &header);
    out.list("graph", |out| writer.graph(out));
    if let Some(tree) = clusters::tree(drawing, |node| writer.numbers[node.index()].to_compact_string()) {
        out.entry(Context::File, clusters::ROOT, &tree);
    }
    out.out
}

/// The id as the 32-bit number that it spells, if it does.
fn as_number(id: &str) -> Option<i64> {
    id.parse::<i32>().ok().filter(|&number| itoa::Buffer::new().format(number) == id).map(i64::from)
}

/// OGDF needs numbers for ids: the nodes' own if all are numbers, else their positions.
fn numbers(drawing: &Drawing) -> Vec<i64> {
    let own: Option<_> = drawing.nodes.iter().map(|node| as_number(&node.id)).collect();
    own.unwrap_or_else(|| (0..).take(drawing.nodes.len()).collect())
}

struct Writer<'a> {
    drawing: &'a Drawing,
    numbers: Vec<i64>,
    groups: Vec<bool>,
}

impl Writer<'_> {
    fn graph(&self, out: &mut Emitter) {
        let drawing = self.drawing;
        out.int("directed", i64::from(drawing.directed));
        // NetworkX refuses parallel edges without this.
        if drawing.attributes.get("multigraph").is_none() && has_parallel_edges(drawing) {
            out.int("multigraph", 1);
        }
        out.all(Context::Graph, &drawing.attributes);
        for (index, node) in drawing.nodes.iter().enumerate() {
            out.list("node", |out| self.node(out, index, node));
        }
        for edge in &drawing.edges {
            out.list("edge", |out| self.edge(out, edge));
        }
    }

    fn node(&self, out: &mut Emitter, index: usize, node: &Node) {
        out.int("id", self.numbers[index]);
        if as_number(&node.id) != Some(self.numbers[index]) {
            out.text(ORIGINAL_ID, &node.id);
        }
        let has_geometry = node.centre.is_some() || node.size.is_some();
        with_graphics(out, Context::Node, &node.attributes, has_geometry, |out| {
            if let Some(centre) = node.centre {
                out.real("x", centre.x);
                out.real("y", centre.y);
            }
            if let Some(size) = node.size {
                out.real("w", size.width);
                out.real("h", size.height);
            }
        });
        if self.groups[index] && node.attributes.get("isGroup").is_none() {
            out.int("isGroup", 1);
        }
        if let Some(group) = node.group {
            out.int("gid", self.numbers[group.index()]);
        }
    }

    fn edge(&self, out: &mut Emitter, edge: &Edge) {
        match edge.id.as_deref().map(|id| (id, as_number(id))) {
            Some((_, Some(number))) => out.int("id", number),
            Some((id, None)) => out.text("id", id),
            None => {}
        }
        out.int("source", self.numbers[edge.source().index()]);
        out.int("target", self.numbers[edge.target().index()]);
        let line = self.line(edge);
        with_graphics(out, Context::Edge, &edge.attributes, !line.is_empty(), |out| {
            if !line.is_empty() {
                out.list("Line", |out| line.iter().for_each(|&point| out.point(point)));
            }
        });
        if self.drawing.yed
            && let Some(anchors) = yed::anchors(self.drawing, edge, &line)
        {
            out.list(yed::ANCHOR, |out| out.all(Context::Anchor, &anchors));
        }
    }

    /// The points from end to end. None for an edge from centre to centre: OGDF crashes on such a `Line`.
    fn line(&self, edge: &Edge) -> Vec<Point> {
        match self.drawing.bends(edge) {
            [] => Vec::new(),
            _ if self.drawing.yed => self.drawing.ported(edge, &edge.points),
            bends => self.drawing.ported(edge, bends),
        }
    }
}

/// Writes an element's attributes, then its `graphics` with the geometry first.
fn with_graphics(
    out: &mut Emitter,
    context: Context,
    attributes: &Attributes,
    has_geometry: bool,
    geometry: impl FnOnce(&mut Emitter),
) {
    let is_graphics = |&(key, value): &(&str, &Value)| key == "graphics" && value.as_list().is_some();
    attributes
        .iter()
        .filter(|entry| !is_graphics(entry))
        .for_each(|(key, value)| out.entry(context, key, value));
    let mut styles =
        attributes.iter().filter(is_graphics).filter_map(|(_, value)| value.as_list()).peekable();
    if has_geometry || styles.peek().is_some() {
        out.list("graphics", |out| {
            geometry(out);
            styles.for_each(|style| out.all(context.inside("graphics"), style));
        });
    }
}

fn has_parallel_edges(drawing: &Drawing) -> bool {
    let mut seen = FxHashSet::with_capacity_and_hasher(drawing.edges.len(), Default::default());
    !drawing.edges.iter().all(|&Edge { ends: [a, b], .. }| {
        seen.insert(if drawing.directed { (a, b) } else { (a.min(b), a.max(b)) })
    })
}

/// Names the parts of a GraphML file that have no place in GML.
fn warn_of_markup(drawing: &Drawing, warnings: &mut Warnings) {
    let nodes = drawing.nodes.iter().filter_map(|node| node.markup.as_deref());
    let edges = drawing.edges.iter().filter_map(|edge| edge.markup.as_deref());
    let mut pending: Vec<&Element> =
        drawing.markup.as_deref().into_iter().chain(nodes).chain(edges).collect();
    while let Some(element) = pending.pop() {
        let parent = &element.name;
        for (name, _) in
            element.attributes.iter().filter(|(name, _)| !name.starts_with("xmlns") && name != "id")
        {
            warnings.insert(format!("GML cannot carry the XML attribute `{name}` of <{parent}>"));
        }
        for child in element.elements() {
            match child.name.as_str() {
                "graph" => pending.push(child),
                "key" if child.children.is_empty() => {}
                "key" => drop(warnings.insert("GML cannot carry the <desc> of a <key>".into())),
                name => drop(warnings.insert(format!("GML cannot carry <{name}> in <{parent}>"))),
            }
        }
    }
}
