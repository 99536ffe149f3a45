//! From a drawing to GraphML.

use super::data_out::{Keys, number};
use super::vocabulary::GROUP;
use super::yed;
use crate::drawing::{Drawing, Edge, NodeId};
use crate::format::record::{FileRecord, Record, Value};
use crate::format::xml::{Element, Emitter, GRAPHML_NAMESPACE};
use crate::format::{Warnings, clusters};

pub(crate) fn write(drawing: &Drawing, warnings: &mut Warnings) -> String {
    let mut writer = Writer::new(drawing, warnings);
    let mut root = writer.element("graphml", FileRecord::of(drawing).markup.as_deref());
    root.take_children("key");
    let graph = root.take_children("graph").pop();
    writer.graph(graph.unwrap_or(Element::new("graph")));

    let mut header = FileRecord::of(drawing).header.clone();
    // OGDF's plain reader loses the nodes of nested graphs, so clusters travel as data.
    if let Some(tree) = clusters::tree(drawing, |node| drawing.nodes[node.index()].id.clone()) {
        header.push(clusters::ROOT, tree);
    }
    let mut data = Element::new("graphml");
    writer.keys.add_all(&mut data, &header);
    data.elements().for_each(|datum| writer.body.element(datum));
    writer.finish(root)
}

struct Writer<'a> {
    drawing: &'a Drawing,
    keys: Keys<'a>,
    body: Emitter,
    /// For each node that came with a nested graph, its members.
    nested: Vec<Option<Vec<NodeId>>>,
}

impl<'a> Writer<'a> {
    fn new(drawing: &'a Drawing, warnings: &'a mut Warnings) -> Self {
        let has_graph = |markup: &Element| markup.elements().any(|child| child.name == "graph");
        let nested = drawing
            .nodes
            .iter()
            .map(|node| Record::of(&node.baggage).markup.as_deref().is_some_and(has_graph).then(Vec::new));
        let body = Emitter { depth: 1, ..Emitter::default() };
        Self {
            drawing,
            keys: Keys::new(FileRecord::of(drawing).markup.as_deref(), warnings),
            body,
            nested: nested.collect(),
        }
    }

    /// An element with what the file had in it besides data.
    fn element(&mut self, name: &str, markup: Option<&Element>) -> Element {
        let mut element = markup.cloned().unwrap_or(Element::new(name));
        self.keys.identify_within(&mut element);
        element
    }

    fn graph(&mut self, mut graph: Element) {
        let drawing = self.drawing;
        let mut outermost = Vec::new();
        for index in 0..drawing.nodes.len() {
            let members =
                drawing.group_of(NodeId::new(index)).and_then(|group| self.nested[group.index()].as_mut());
            members.unwrap_or(&mut outermost).push(NodeId::new(index));
        }
        let id = graph.take("id").unwrap_or("G".into());
        lead_with(
            &mut graph,
            [("id", id.as_str()), ("edgedefault", if drawing.directed { "directed" } else { "undirected" })],
        );
        self.keys.add_all(&mut graph, &FileRecord::of(drawing).attributes);
        self.body.open(&graph);
        outermost.into_iter().for_each(|node| self.node(node, false));
        drawing.edges.iter().for_each(|edge| self.edge(edge));
        self.body.close("graph");
    }

    fn node(&mut self, id: NodeId, is_nested: bool) {
        let node = &self.drawing.nodes[id.index()];
        let mut element = self.element("node", Record::of(&node.baggage).markup.as_deref());
        lead_with(&mut element, [("id", node.id.as_str())]);
        let graph = element.take_children("graph").pop();

        let position = node.centre.into_iter().flat_map(|centre| [("x", centre.x), ("y", centre.y)]);
        let extent = node.size.into_iter().flat_map(|size| [("width", size.width), ("height", size.height)]);
        let longer_side = node.size.filter(|_| Record::of(&node.baggage).attributes.get("size").is_none());
        let longer_side = longer_side.map(|size| ("size", size.width.max(size.height)));
        for (name, real) in position.chain(extent).chain(longer_side) {
            self.keys.add(&mut element, name, &Value::Real(real));
        }
        self.keys.add_all(&mut element, &yed::node_attributes(node));
        if let Some(group) = self.drawing.group_of(id).filter(|_| !is_nested) {
            self.keys.add(&mut element, GROUP, &Value::Text(self.drawing.nodes[group.index()].id.clone()));
        }

        let Some(graph) = graph else { return self.body.element(&element) };
        self.body.open(&element);
        self.body.open(&graph);
        self.nested[id.index()].take().into_iter().flatten().for_each(|member| self.node(member, true));
        self.body.close("graph");
        self.body.close("node");
    }

    fn edge(&mut self, edge: &Edge) {
        let mut element = self.element("edge", Record::of(&edge.baggage).markup.as_deref());
        let [source, target] = self.drawing.ends(edge);
        lead_with(&mut element, [("source", source.id.as_str()), ("target", &target.id)]);
        lead_with(&mut element, edge.id.as_deref().map(|id| ("id", id)));
        let bends: Vec<_> =
            self.drawing.bends(edge).iter().flat_map(|bend| [bend.x, bend.y]).map(number).collect();
        if !bends.is_empty() {
            self.keys.add(&mut element, "bends", &Value::text(&bends.join(" ")));
        }
        self.keys.add_all(&mut element, &yed::edge_attributes(self.drawing, edge));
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
