//! From a drawing to GraphML.

use std::borrow::Cow;

use super::data_out::Keys;
use super::vocabulary::{GEOMETRY, GROUP};
use super::{live, ogdf, yed};
use crate::drawing::{Drawing, Edge, EdgeId, NodeId};
use crate::format::record::{
    Audience, Editor, FileRecord, Origin, Record, Value, edge_attributes, node_attributes,
};
use crate::format::xml::{Element, Emitter, GRAPHML_NAMESPACE, double};
use crate::format::{Warnings, bends, clusters};

pub(crate) fn write(drawing: &Drawing, warnings: &mut Warnings) -> String {
    let file = FileRecord::of(drawing);
    if file.owns_geometry_keys {
        warnings.insert(
            "the nodes have their own `x`, `y`, `width` or `height`, so OGDF will not see the drawing".into(),
        );
    }
    let mut writer = Writer::new(drawing, warnings);
    let mut root = writer.element("graphml", file.markup.as_deref());
    root.take_children("key");
    let graph = root.take_children("graph").pop().unwrap_or(Element::new("graph"));
    // What styles refer to must come before them.
    if file.editor == Editor::YedLive {
        writer.header();
        writer.graph(graph);
    } else {
        writer.graph(graph);
        writer.header();
    }
    writer.finish(root)
}

/// What stands in one graph.
#[derive(Default)]
struct Members {
    nodes: Vec<NodeId>,
    edges: Vec<EdgeId>,
}

struct Writer<'a> {
    drawing: &'a Drawing,
    file: &'a FileRecord,
    keys: Keys<'a>,
    body: Emitter,
    /// For each node that came with a nested graph.
    nested: Vec<Option<Members>>,
    node_ids: Option<Vec<i64>>,
    groups: yed::Groups,
    ports: live::Ports,
}

impl<'a> Writer<'a> {
    fn new(drawing: &'a Drawing, warnings: &'a mut Warnings) -> Self {
        let has_graph = |markup: &Element| markup.elements().any(|child| child.name == "graph");
        let records = drawing.nodes.iter().map(|node| Record::of(&node.baggage));
        let nested = records
            .clone()
            .map(|record| record.markup.as_deref().is_some_and(has_graph).then(Members::default));
        let (file, has_ids) = (
            FileRecord::of(drawing),
            records.clone().any(|record| record.attributes.get(ogdf::NODE_ID).is_some()),
        );
        Self {
            drawing,
            file,
            keys: Keys::new(file.markup.as_deref(), warnings),
            body: Emitter { depth: 1, ..Emitter::default() },
            nested: nested.collect(),
            node_ids: ogdf::node_ids(drawing).filter(|_| !has_ids),
            groups: yed::Groups::new(drawing),
            ports: live::Ports::new(drawing),
        }
    }

    fn header(&mut self) {
        let (drawing, mut header) = (self.drawing, self.file.header.clone());
        // OGDF's plain reader loses the nodes of nested graphs, so clusters travel as data.
        if let Some(tree) = clusters::tree(drawing, |node| drawing.nodes[node.index()].id.clone()) {
            header.push(clusters::ROOT, tree);
        }
        let mut data = Element::new("graphml");
        self.keys.add_all(&mut data, &header);
        data.elements().for_each(|datum| self.body.element(datum));
    }

    /// An element with what the file had in it besides data.
    fn element(&mut self, name: &str, markup: Option<&Element>) -> Element {
        let mut element = markup.cloned().unwrap_or(Element::new(name));
        self.keys.identify_within(&mut element);
        element
    }

    fn graph(&mut self, mut graph: Element) {
        let drawing = self.drawing;
        let mut outermost = Members::default();
        for node in (0..drawing.nodes.len()).map(NodeId::new) {
            let members = drawing.group_of(node).and_then(|group| self.nested[group.index()].as_mut());
            members.unwrap_or(&mut outermost).nodes.push(node);
        }
        for (id, edge) in drawing.edge_ids().zip(&drawing.edges) {
            let members =
                Record::of(&edge.baggage).nest.and_then(|group| self.nested.get_mut(group.index())?.as_mut());
            members.unwrap_or(&mut outermost).edges.push(id);
        }
        let id = graph.take("id").unwrap_or("G".into());
        lead_with(
            &mut graph,
            [("id", id.as_str()), ("edgedefault", if drawing.directed { "directed" } else { "undirected" })],
        );
        self.keys.add_all(&mut graph, &self.file.attributes);
        self.reserve_geometry_keys();
        self.members(&graph, outermost, false);
    }

    fn writes_ogdf_geometry(&self) -> bool {
        self.file.editor != Editor::YedLive && !self.file.owns_geometry_keys
    }

    /// A `width` without a height is any value, and must not make its key unfit for the other nodes.
    fn reserve_geometry_keys(&mut self) {
        let nodes = &self.drawing.nodes;
        let has_places = nodes.iter().any(|node| node.centre.is_some());
        let has_sizes = nodes.iter().any(|node| node.size.is_some());
        for (name, is_used) in GEOMETRY.into_iter().zip([has_places, has_places, has_sizes, has_sizes]) {
            if is_used && self.writes_ogdf_geometry() {
                self.keys.reserve("node", name);
            }
        }
    }

    fn members(&mut self, graph: &Element, members: Members, is_nested: bool) {
        self.body.open(graph);
        members.nodes.into_iter().for_each(|node| self.node(node, is_nested));
        members.edges.into_iter().for_each(|edge| self.edge(edge, &self.drawing.edges[edge.index()]));
        self.body.close("graph");
    }

    fn node(&mut self, id: NodeId, is_nested: bool) {
        let node = &self.drawing.nodes[id.index()];
        let (record, is_live) = (Record::of(&node.baggage), self.file.editor == Editor::YedLive);
        let mut element = record.markup.as_deref().cloned().unwrap_or(Element::new("node"));
        self.ports.place(id, &mut element, live::PORT_KEY);
        self.keys.identify_within(&mut element);
        lead_with(&mut element, [("id", node.id.as_str())]);
        let graph = element.take_children("graph").pop();

        let mut attributes = if is_live {
            Cow::Owned(live::node_attributes(self.drawing, node))
        } else {
            node_attributes(node, Audience::Ogdf)
        };
        if record.origin == Origin::Bare {
            attributes.to_mut().0.retain(|(key, _)| key != "x" && key != "y");
        }
        let is_free = self.writes_ogdf_geometry();
        for (name, real) in GEOMETRY.into_iter().zip(ogdf::geometry(node, record.origin)).filter(|_| is_free)
        {
            if let Some(real) = real.filter(|_| name != "size" || attributes.get(name).is_none()) {
                self.keys.add(&mut element, name, &Value::Real(real));
            }
        }
        if let Some(numbers) = &self.node_ids {
            self.keys.add(&mut element, ogdf::NODE_ID, &Value::Int(numbers[id.index()]));
        }
        yed::write_node(self.drawing, node, &self.groups, &mut attributes);
        self.keys.add_all(&mut element, &attributes);
        if let Some(group) = self.drawing.group_of(id).filter(|_| !is_nested) {
            self.keys
                .warnings
                .insert(format!("groups travel as `{GROUP}`, which other programs will not see"));
            self.keys.add(&mut element, GROUP, &Value::Text(self.drawing.nodes[group.index()].id.clone()));
        }

        let Some(graph) = graph else { return self.body.element(&element) };
        self.body.open(&element);
        let members = self.nested[id.index()].take().unwrap_or_default();
        self.members(&graph, members, true);
        self.body.close("node");
    }

    fn edge(&mut self, id: EdgeId, edge: &Edge) {
        let mut element = self.element("edge", Record::of(&edge.baggage).markup.as_deref());
        let [source, target] = self.drawing.ends(edge);
        lead_with(&mut element, [("source", source.id.as_str()), ("target", &target.id)]);
        lead_with(&mut element, edge.id.as_deref().map(|id| ("id", id)));
        if self.file.editor == Editor::YedLive {
            self.ports.name(id, &mut element);
            self.keys.add_all(&mut element, &live::edge_attributes(self.drawing, edge));
            return self.body.element(&element);
        }
        let mut attributes = edge_attributes(edge, Audience::Ogdf);
        let bends: Vec<_> =
            bends(self.drawing, edge).iter().flat_map(|bend| [bend.x, bend.y]).map(double).collect();
        let is_taken = attributes.get("bends").is_some() && yed::has_path(&attributes);
        if !bends.is_empty() && !is_taken {
            self.keys.add(&mut element, "bends", &Value::text(&bends.join(" ")));
        }
        if let (None, Some(whole @ Value::Int(_))) = (attributes.get("weight"), attributes.get("intWeight")) {
            self.keys.add(&mut element, "weight", whole);
        }
        yed::write_edge(self.drawing, edge, &mut attributes);
        self.keys.add_all(&mut element, &attributes);
        self.body.element(&element);
    }

    /// The keys are known only now, but must come first.
    fn finish(self, mut root: Element) -> String {
        let schema = format!("{GRAPHML_NAMESPACE} {GRAPHML_NAMESPACE}/1.0/graphml.xsd");
        root.take("xmlns");
        let instance = "http://www.w3.org/2001/XMLSchema-instance";
        lead_with(
            &mut root,
            [("xmlns", GRAPHML_NAMESPACE), ("xmlns:xsi", instance), ("xsi:schemaLocation", &schema)],
        );
        let mut file =
            Emitter { out: "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n".into(), ..Emitter::default() };
        file.open(&root);
        self.keys.declarations().for_each(|key| file.element(key));
        file.out.push_str(&self.body.out);
        file.close("graphml");
        for name in file.spoiled.iter().chain(&self.body.spoiled) {
            self.keys
                .warnings
                .insert(format!("XML cannot carry the control characters in `{name}`; each became U+FFFD"));
        }
        file.out
    }
}

fn lead_with<'a>(element: &mut Element, attributes: impl IntoIterator<Item = (&'a str, &'a str)>) {
    element.attributes.splice(..0, attributes.into_iter().map(|(name, value)| (name.into(), value.into())));
}
