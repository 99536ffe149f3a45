//! From a drawing to GML.

use compact_str::ToCompactString;
use rustc_hash::FxHashSet;

use super::emit::Emitter;
use super::text::{Pen, Spelling};
use super::vocabulary::{Context, ORIGINAL_ID};
use super::{route, yed};
use crate::drawing::{Drawing, Edge, Insets, Node, NodeId};

use crate::format::record::{
    Attributes, Audience, Editor, FileRecord, Origin, Record, Value, edge_attributes, node_attributes,
};
use crate::format::xml::Element;
use crate::format::{Warnings, clusters, insets};

pub(crate) fn write(drawing: &Drawing, ascii: bool, warnings: &mut Warnings) -> String {
    warn_of_markup(drawing, warnings);
    let file = FileRecord::of(drawing);
    let mut header = file.header.clone();
    if ascii && file.made_by("ogdf") {
        // A reader would take the entities in a file of OGDF's for plain text.
        header.set(&["Creator"], Value::text("orthopress"));
    }
    let numbers = numbers(drawing);
    let spare = if drawing.is_changed() { insets::spare_room(drawing) } else { Vec::new() };
    let keeps_ids =
        drawing.nodes.iter().zip(&numbers).all(|(node, &number)| as_number(&node.id) == Some(number));
    let writer = Writer { drawing, numbers, keeps_ids, file, spare };

    let mut out = Emitter::new(pen(file, ascii), warnings);
    out.familiar = ascii || file.habits.is_some();
    out.bare_infinities = ascii || file.habits.is_some_and(|habits| !habits.wraps_attributes);
    out.all(Context::File, &header);
    out.list("graph", |out| writer.graph(out));
    if let Some(tree) = clusters::tree(drawing, |node| writer.number(node).to_compact_string()) {
        out.entry(Context::File, clusters::ROOT, &tree);
    }
    out.out
}

/// GML goes on as it came. Any other input is spelled for OGDF, or for yEd if it came from there.
fn pen(file: &FileRecord, ascii: bool) -> Pen {
    let fallback = if file.editor == Editor::None { Spelling::Either } else { Spelling::Entities };
    match Spelling::of(&file.header) {
        _ if ascii => Pen { spelling: Spelling::Entities, thorough: true, wraps: false },
        Some(spelling) => Pen { spelling, thorough: true, wraps: spelling == Spelling::Backslashes },
        None => Pen {
            spelling: fallback,
            thorough: file.habits.is_some_and(|habits| habits.doubles_backslashes),
            wraps: file.habits.is_none_or(|habits| habits.wraps_strings),
        },
    }
}

/// OGDF needs numbers for ids: those that it gave the nodes in GraphML, or the nodes' own, or else their positions.
fn numbers(drawing: &Drawing) -> Vec<i64> {
    let each =
        |number: fn(&Node) -> Option<i64>| drawing.nodes.iter().map(number).collect::<Option<Vec<_>>>();
    let given = each(|node| as_number(&Record::of(&node.baggage).attributes.get("nodeid")?.spelled()?));
    let distinct = given.filter(|numbers| numbers.iter().collect::<FxHashSet<_>>().len() == numbers.len());
    distinct
        .or_else(|| each(|node| as_number(&node.id)))
        .unwrap_or_else(|| (0..drawing.nodes.len() as i64).collect())
}

/// The id as the 32-bit number that it spells, if it does.
fn as_number(id: &str) -> Option<i64> {
    id.parse::<i32>().ok().filter(|&number| itoa::Buffer::new().format(number) == id).map(i64::from)
}

struct Writer<'a> {
    drawing: &'a Drawing,
    /// By the position of a node, and whether each is its id.
    numbers: Vec<i64>,
    keeps_ids: bool,
    file: &'a FileRecord,
    /// By the position of a container. Empty unless they have changed.
    spare: Vec<Option<Insets>>,
}

impl Writer<'_> {
    fn number(&self, node: NodeId) -> i64 {
        self.numbers[node.index()]
    }

    fn graph(&self, out: &mut Emitter) {
        let drawing = self.drawing;
        // Readers disagree on what a file without this key means, so each must go on seeing what it saw.
        if drawing.directed || !self.file.habits.is_some_and(|habits| habits.omits_direction) {
            out.int("directed", i64::from(drawing.directed));
        }
        // NetworkX refuses parallel edges without this.
        if self.file.attributes.get("multigraph").is_none() && has_parallel_edges(drawing) {
            out.int("multigraph", 1);
        }
        out.all(Context::Graph, &self.file.attributes);
        for (index, node) in drawing.nodes.iter().enumerate() {
            out.list("node", |out| self.node(out, NodeId::new(index), node));
        }
        for edge in &drawing.edges {
            out.list("edge", |out| self.edge(out, edge));
        }
    }

    fn node(&self, out: &mut Emitter, id: NodeId, node: &Node) {
        out.int("id", self.number(id));
        if !self.keeps_ids {
            out.text(ORIGINAL_ID, &node.id);
        }
        let mut attributes = node_attributes(node, Audience::Both);
        if let Some(&Some(spare)) = node.inside.and_then(|id| self.spare.get(id.index())) {
            yed::restate_insets(attributes.to_mut(), spare);
        }
        if node.inside.is_some_and(|id| self.drawing.containers[id.index()].closed) {
            attributes.to_mut().set(&["graphics", "closed"], Value::Int(1));
        }
        let centre = node.centre.filter(|_| Record::of(&node.baggage).origin != Origin::Bare);
        let has_geometry = centre.is_some() || node.size.is_some();
        with_graphics(out, Context::Node, &attributes, has_geometry, |out| {
            if let Some(centre) = centre {
                out.real("x", centre.x);
                out.real("y", centre.y);
            }
            if let Some(size) = node.size {
                out.real("w", size.width);
                out.real("h", size.height);
            }
        });
        if node.inside.is_some() && attributes.get("isGroup").is_none() {
            out.int("isGroup", 1);
        }
        if let Some(group) = self.drawing.group_of(id) {
            out.int("gid", self.number(group));
        }
    }

    fn edge(&self, out: &mut Emitter, edge: &Edge) {
        match edge.id.as_deref().map(|id| (id, as_number(id))) {
            Some((_, Some(number))) => out.int("id", number),
            Some((id, None)) => out.text("id", id),
            None => {}
        }
        out.int("source", self.number(edge.source()));
        out.int("target", self.number(edge.target()));
        let line = route::line(self.drawing, edge);
        let mut attributes = edge_attributes(edge, Audience::Both);
        // In GraphML one key holds either kind of weight, but in GML OGDF looks for a whole one under its own name.
        if let (Some(&Value::Int(weight)), None) = (attributes.get("weight"), attributes.get("intWeight")) {
            attributes.to_mut().push("intWeight", Value::Int(weight));
        }
        with_graphics(out, Context::Edge, &attributes, !line.is_empty(), |out| {
            if !line.is_empty() {
                out.list("Line", |out| line.iter().for_each(|&point| out.point(point)));
            }
        });
        if self.file.editor != Editor::None
            && let Some(anchors) = yed::anchors(self.drawing, edge, &line)
        {
            out.list(yed::ANCHOR, |out| out.all(Context::Anchor, &anchors));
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
    let pair =
        |&Edge { ends: [a, b], .. }: &Edge| if drawing.directed { (a, b) } else { (a.min(b), a.max(b)) };
    drawing.edges.iter().map(pair).collect::<FxHashSet<_>>().len() < drawing.edges.len()
}

/// Names the parts of a GraphML file that have no place in GML.
fn warn_of_markup(drawing: &Drawing, warnings: &mut Warnings) {
    let nodes = drawing.nodes.iter().filter_map(|node| Record::of(&node.baggage).markup.as_deref());
    let edges = drawing.edges.iter().filter_map(|edge| Record::of(&edge.baggage).markup.as_deref());
    let mut pending: Vec<&Element> =
        FileRecord::of(drawing).markup.as_deref().into_iter().chain(nodes).chain(edges).collect();
    while let Some(element) = pending.pop() {
        let parent = &element.name;
        let direction = if drawing.directed { "directed" } else { "undirected" };
        let is_implied = |name: &str, value: &str| {
            name.starts_with("xmlns") || [("id", "G"), ("edgedefault", direction)].contains(&(name, value))
        };
        for (name, _) in element.attributes.iter().filter(|(name, value)| !is_implied(name, value)) {
            warnings.insert(format!("GML cannot carry the XML attribute `{name}` of <{parent}>"));
        }
        for child in element.elements() {
            match child.name.as_str() {
                "graph" => pending.push(child),
                "key" if child.child("desc").is_none() => {}
                "key" => drop(warnings.insert("GML cannot carry the <desc> of a <key>".into())),
                name => drop(warnings.insert(format!("GML cannot carry <{name}> in <{parent}>"))),
            }
        }
    }
}
