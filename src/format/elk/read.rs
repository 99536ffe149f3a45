//! From ELK's JSON to a drawing.

use std::collections::BTreeSet;

use super::document::Document;
use super::graph::{Graph, ROOT, Shape};
use super::json::Object;
use super::origins::Reading;
use super::route::{Wiring, within_edge};
use super::{habits, options};
use crate::drawing::{
    Baggage, Bounds, Container, Drawing, Edge, Label, Marker, Node, Path, Point, Port, Routing, Setting,
    Size, Text,
};
use crate::format::assemble::Assembler;
use crate::format::error::ReadError;
use crate::format::record::{Attributes, Record, Value};
use crate::format::scan::Lines;
use crate::sorting::sort_by_key;
use crate::tolerance::pixels::{ASTRAY, ON_NODE};

/// The keys that the drawing's types hold, and elkjs's own counter.
#[rustfmt::skip]
const KNOWN: [&str; 22] = [
    "id", "x", "y", "width", "height", "children", "edges", "labels", "ports", "sources", "targets", "sections", "container",
    "source", "target", "sourcePort", "targetPort", "sourcePoint", "targetPoint", "bendPoints", "$H", "text",
];

/// The file does not say what a client draws at the ends of edges. Mermaid's markers are up to this long.
const CLIENT_MARKERS: f64 = 36.0;

pub(crate) fn read(text: &str) -> Result<Drawing, ReadError> {
    let reading = Reading::likeliest(text)?;
    let first = reading.first_node();
    let Reading { graph, wirings } = &reading;
    let mut reader = Reader {
        graph,
        parts: Assembler::default(),
        unplaced: BTreeSet::new(),
        lines: Lines::new(text),
        has_splines: are_splines(wirings),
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
    for (((object, _), wiring), line) in graph.edges.iter().zip(wirings).zip(edge_lines) {
        reader.edges(object, wiring, line).map_err(|error| within_edge(object, error))?;
    }

    let root = &graph.shapes[ROOT].object;
    reader.parts.file.attributes = reader.attributes(root);
    let Reader { mut parts, unplaced, .. } = reader;
    parts.resolve()?;
    let drawing = &mut parts.drawing;
    let parents = drawing
        .containers
        .iter()
        .filter_map(Container::node)
        .map(|node| &graph.shapes[node.index() + first].object);
    habits::resolve(drawing, root, &parents.collect::<Vec<_>>());
    drawing.directed = true;
    drawing.has_page = true;
    drawing.conventions.shows_whole_paths = true;
    drawing.conventions.ends_at_tips = true;
    drawing.unnamed_markers = CLIENT_MARKERS;
    parts.file.notes = Baggage::pack(Document::new(&reading, unplaced));
    parts.finish(|_, _, _| Ok(()))
}

/// Whether the routes look like ELK's splines, which the file need not say: each has two control points and then three
/// more points for each further arc, and some are slanted.
fn are_splines(wirings: &[Wiring]) -> bool {
    let mut sections = wirings.iter().flat_map(|wiring| &wiring.sections).map(|section| &section.points);
    let is_slanted =
        |ends: &[Point]| (ends[0].x - ends[1].x).abs().min((ends[0].y - ends[1].y).abs()) > ON_NODE;
    sections.clone().all(|points| points.len() > 2 && points.len() % 3 == 1)
        && sections.any(|points| points.windows(2).any(is_slanted))
}

struct Reader<'a> {
    graph: &'a Graph<'a>,
    parts: Assembler,
    unplaced: BTreeSet<Text>,
    lines: Lines<'a>,
    has_splines: bool,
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
        (node.ignored, node.tier) = (shape.is_ignored, options::partition(object));
        node.look.shape = options::shape(object).unwrap_or_default();
        node.spacing = options::own_spacing(object).unwrap_or(0.0) as f32;
        let (origin, fixed) =
            (shape.origin(shape.corner).minus(shape.corner), options::has_fixed_ports(object));
        node.look.labels = labels(object, origin, Some(bounds.size))?;
        for port in &shape.ports {
            let bounds = Bounds {
                corner: origin.plus(port.point()?.unwrap_or_default()),
                size: port.size()?.unwrap_or_default(),
            };
            let corner = shape.corner.plus(bounds.corner);
            let labels = labels(port, shape.origin(corner).minus(corner), None)?;
            node.ports.push(Port { id: port.word("id")?.unwrap_or_default(), bounds, labels, fixed });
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
            |owner: &Object| options::word(owner, options::EDGE_ROUTING).map(|routing| routing == "SPLINES");
        let curved = is_curved(object)
            .or(wiring.origin.and_then(|shape| is_curved(&self.graph.shapes[shape].object)))
            .or(is_curved(&self.graph.shapes[ROOT].object))
            .unwrap_or(self.has_splines);
        let mut edges: Vec<Edge> = Vec::new();
        for route in &wiring.routes {
            let mut edge = Assembler::unattached_edge(line);
            let mut points = Vec::new();
            for section in route.sections.iter().map(|&section| &wiring.sections[section]) {
                edge.joints.extend(points.pop());
                points.extend(section.points.iter().map(|point| origin.plus(*point)));
            }
            edge.path = Path::along(points);
            let is_ignored = options::has_no_layout(object)
                || route.ends.iter().any(|end| self.graph.shapes[end.shape].is_ignored);
            edge.routing = match wiring.miss(self.graph, route)? {
                _ if is_ignored || !edge.path.has_given_ends() => Routing::Missing,
                miss if miss > ASTRAY => Routing::Astray,
                _ => Routing::curved_if(curved),
            };
            edge.is_ignored = is_ignored;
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
