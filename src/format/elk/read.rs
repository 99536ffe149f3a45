//! From ELK's JSON to a drawing.

use std::collections::BTreeSet;

use super::graph::{Graph, ROOT, Shape};
use super::json::Object;
use super::options;
use super::route::Wiring;
use crate::drawing::{Bounds, Drawing, Edge, Label, Marker, Node, Point, Port, Setting, Size, Text};
use crate::format::assemble::Assembler;
use crate::format::error::ReadError;
use crate::format::record::{Attributes, Document, Record, Value};
use crate::format::source::Lines;
use crate::sorting::sort_by_key;

/// The keys that the drawing's types hold, and elkjs's own counter.
#[rustfmt::skip]
const KNOWN: [&str; 22] = [
    "id", "x", "y", "width", "height", "children", "edges", "labels", "ports", "sources", "targets", "sections", "container",
    "source", "target", "sourcePort", "targetPort", "sourcePoint", "targetPoint", "bendPoints", "$H", "text",
];

/// The file does not say what a client draws at the ends of edges. Mermaid's markers are up to this long.
const CLIENT_MARKERS: f64 = 36.0;

pub(crate) fn read(text: &str) -> Result<Drawing, ReadError> {
    let graph = Graph::parse(text)?;
    let wirings = wirings(&graph)?;
    let first = first_node(&graph, &wirings);
    let mut reader = Reader {
        graph: &graph,
        parts: Assembler::default(),
        unplaced: BTreeSet::new(),
        lines: Lines::new(text),
    };
    for shape in &graph.shapes[first..] {
        reader
            .node(shape, first)
            .map_err(|error| shape.object.whole.blame(error).within(format_args!("node {}", shape.id)))?;
    }
    let mut order: Vec<usize> = (0..wirings.len()).collect();
    sort_by_key(&mut order, |&edge| graph.edges[edge].0.whole.span().start);
    let (mut lines, mut edge_lines) = (Lines::new(text), vec![0; order.len()]);
    order.into_iter().for_each(|edge| edge_lines[edge] = lines.at(graph.edges[edge].0.whole.span().start));
    for (((object, _), wiring), line) in graph.edges.iter().zip(&wirings).zip(edge_lines) {
        reader.edges(object, wiring, line).map_err(|error| within_edge(object, error))?;
    }

    let root = &graph.shapes[ROOT].object;
    reader.parts.file.attributes = reader.attributes(root);
    let Reader { mut parts, unplaced, .. } = reader;
    parts.resolve()?;
    for container in &mut parts.drawing.containers {
        let Some(object) = container.node().map(|node| &graph.shapes[node.index() + first].object) else {
            continue;
        };
        (container.padding, container.least) =
            (options::padding(object), options::least_size(object).unwrap_or_default());
    }
    let drawing = &mut parts.drawing;
    (drawing.directed, drawing.spacing, drawing.direction) =
        (true, Some(Size::new(options::spacing(root), options::spacing(root))), options::direction(root));
    (drawing.has_page, drawing.unnamed_markers) = (true, CLIENT_MARKERS);
    parts.file.document = Some(Document { text: text.into(), unplaced, extent: drawing.extent() });
    parts.finish(|_, _, _| Ok(()))
}

fn within_edge(edge: &Object, error: ReadError) -> ReadError {
    edge.whole
        .blame(error)
        .within(format_args!("edge {}", edge.word("id").ok().flatten().unwrap_or("without id".into())))
}

pub(super) fn wirings<'a>(graph: &Graph<'a>) -> Result<Vec<Wiring<'a>>, ReadError> {
    graph
        .edges
        .iter()
        .map(|(edge, lister)| Wiring::new(graph, edge, *lister).map_err(|error| within_edge(edge, error)))
        .collect()
}

/// The position of the first shape that is a node of the drawing. The root is one only if edges can end at it.
pub(super) fn first_node(graph: &Graph, wirings: &[Wiring]) -> usize {
    let mut ends = wirings.iter().flat_map(|wiring| &wiring.routes).flat_map(|route| route.ends);
    usize::from(graph.shapes[ROOT].ports.is_empty() && !ends.any(|end| end.shape == ROOT))
}

struct Reader<'a> {
    graph: &'a Graph<'a>,
    parts: Assembler,
    unplaced: BTreeSet<Text>,
    lines: Lines<'a>,
}

impl Reader<'_> {
    /// The user's own scalars, which other formats can carry too.
    fn attributes(&mut self, object: &Object) -> Attributes {
        let mut attributes = Attributes::default();
        for (key, json) in object.entries.iter().filter(|(key, _)| !KNOWN.contains(&key.as_str())) {
            let scalar = match json.raw {
                "true" | "false" => Some(Value::Bool(json.raw == "true")),
                raw if raw.starts_with('"') => json.word().ok().map(Value::Text),
                raw => raw.parse().ok().map(Value::Int).or_else(|| raw.parse().ok().map(Value::Real)),
            };
            match scalar {
                Some(value) => attributes.push(key, value),
                None if matches!(json.raw, "[]" | "{}" | "null") => {}
                None => drop(self.unplaced.insert(key.clone())),
            }
        }
        attributes
    }

    fn node(&mut self, shape: &Shape, first: usize) -> Result<(), ReadError> {
        let (object, size) = (&shape.object, shape.object.size()?);
        let bounds = Bounds { corner: shape.corner, size: size.unwrap_or_default() };
        let centre =
            object.point()?.map(|_| bounds.centre()).or(shape.parent.is_none().then(|| bounds.centre()));
        let line = self.lines.at(object.whole.span().start);
        let mut node = Node { id: shape.id.clone(), centre, size, line, ..Node::default() };
        let origin = shape.origin(shape.corner).minus(shape.corner);
        node.look.labels = labels(object, origin, Some(bounds.size))?;
        for port in &shape.ports {
            let bounds = Bounds {
                corner: origin.plus(port.point()?.unwrap_or_default()),
                size: port.size()?.unwrap_or_default(),
            };
            let corner = shape.corner.plus(bounds.corner);
            let labels = labels(port, shape.origin(corner).minus(corner), None)?;
            node.ports.push(Port { id: port.word("id")?.unwrap_or_default(), bounds, labels, fixed: false });
            self.unplaced.insert("ports".into());
        }
        let group =
            shape.parent.filter(|&parent| parent >= first).map(|parent| self.graph.shapes[parent].id.clone());
        let record = Record { attributes: self.attributes(object), ..Record::default() };
        self.parts.node(node, record, group).map(drop)
    }

    fn edges(&mut self, object: &Object, wiring: &Wiring, line: u32) -> Result<(), ReadError> {
        let origin = wiring.origin.map_or(Point::default(), |shape| self.graph.shapes[shape].corner);
        let is_curved =
            |owner: &Object| options::get(owner, "edgeRouting").map(|routing| routing == "SPLINES");
        let curved = wiring
            .origin
            .and_then(|shape| is_curved(&self.graph.shapes[shape].object))
            .or(is_curved(&self.graph.shapes[ROOT].object));
        let mut edges: Vec<Edge> = Vec::new();
        for route in &wiring.routes {
            let mut edge = Assembler::unattached_edge(line);
            for section in route.sections.iter().map(|&section| &wiring.sections[section]) {
                edge.joints.extend(edge.points.pop());
                edge.points.extend(section.points.iter().map(|point| origin.plus(*point)));
            }
            (edge.ported, edge.curved) = (!edge.points.is_empty(), curved == Some(true));
            (edge.ports, edge.markers) =
                (route.ends.map(|end| end.port), Some([Marker::None, Marker::Notched]));
            edges.push(edge);
        }
        (edges[0].id, edges[0].labels) = (object.word("id")?, labels(object, origin, None)?);
        for junction in object.objects("junctionPoints")? {
            let junction = junction.point()?.unwrap_or_default();
            edges[wiring.route_through(junction)].joints.push(origin.plus(junction));
        }
        if edges.len() > 1 {
            self.unplaced.insert("sections".into());
        }
        for (edge, route) in edges.into_iter().zip(&wiring.routes) {
            let record = Record { attributes: self.attributes(object), ..Record::default() };
            self.parts.edge(edge, record, route.ends.map(|end| self.graph.shapes[end.shape].id.clone()))?;
        }
        Ok(())
    }
}

/// One that ELK has not placed has no size. On an `owner` that changes size, a label stays where it is nearest.
fn labels(object: &Object, origin: Point, owner: Option<Size>) -> Result<Vec<Label>, ReadError> {
    let each = object.objects("labels")?.into_iter().map(|label| {
        let text = label.word("text")?.unwrap_or_default();
        let Some((corner, size)) = label.point()?.zip(label.size()?.filter(|size| size.width > 0.0)) else {
            return Ok(Label::new(&text));
        };
        let bounds = Bounds { corner: origin.plus(corner), size };
        let off_centre = bounds.centre().minus(owner.unwrap_or_default().half());
        let share = |off: f64| if off.abs() < 1.0 { 0.5 } else { f64::from(off > 0.0) };
        Ok(Label::set(
            &text,
            Setting {
                bounds,
                anchor: Point::new(share(off_centre.x), share(off_centre.y)),
                ..Setting::default()
            },
        ))
    });
    each.collect()
}
