//! From each plane of a file to a drawing.

use rustc_hash::FxHashMap;

use super::labels::{self, STRIP, Styles};
use super::model::Model;
use super::shapes::Drawn;
use super::{edges, vendors};
use crate::drawing::{
    Baggage, Conventions, Drawing, Edge, EdgeId, Host, Node, NodeId, Path, Point, Routing, Size, Text,
    Vocabulary, check_points,
};
use crate::format::error::ReadError;
use crate::format::record::{Value, number};
use crate::format::xml::Element;
use crate::limits::{MAX_ELEMENTS, MAX_GROUP_DEPTH};

/// The gap that modellers leave. Less looks cramped beside their tasks of 100 × 80.
const SPACING: f64 = 40.0;

const END_KEYS: [&str; 2] = ["sourceElement", "targetElement"];

/// The baggage of a node or an edge: where its element stands in the text.
#[derive(Debug)]
pub(super) struct Place(pub [u32; 2]);

/// The largest plane, with the others as its siblings.
pub(crate) fn read(root: &Element) -> Result<Drawing, ReadError> {
    let planes = root.elements().filter(|child| child.is("BPMNDiagram")).flat_map(Element::elements);
    let planes: Vec<&Element> = planes.filter(|child| child.is("BPMNPlane")).collect();
    if planes.iter().map(|plane| plane.children.len()).sum::<usize>() > MAX_ELEMENTS {
        return Err(ReadError::limit(MAX_ELEMENTS, "nodes and edges"));
    }
    let model = Model::new(root);
    let styles = Styles::new(root);
    // A generator may place the shapes, and leave all edges to someone else.
    let has_edges = planes.iter().any(|plane| plane.child("BPMNEdge").is_some());
    let unrouted = if has_edges { Vec::new() } else { model.unrouted_flows() };
    let mut all: Vec<Drawing> = planes
        .iter()
        .map(|plane| Reader::read(&model, &styles, plane, &unrouted))
        .collect::<Result<_, _>>()?;
    let size = |index: &usize| all[*index].nodes.len() + all[*index].edges.len();
    let largest = (0..all.len()).rev().max_by_key(size).filter(|largest| size(largest) > 0).ok_or_else(|| {
        let cause = "this BPMN model has no diagram, so there is nothing to place; open it in an editor, or lay it out first";
        ReadError::no_diagram(cause).on(root.line)
    })?;
    let foreign_geometry = vendors::foreign_geometry(root);
    all.iter_mut().for_each(|plane| plane.foreign_geometry.clone_from(&foreign_geometry));
    let mut drawing = all.remove(largest);
    drawing.siblings = all;
    Ok(drawing)
}

struct Reader<'a> {
    model: &'a Model<'a>,
    styles: &'a Styles<'a>,
    drawing: Drawing,
    /// By the position of a node.
    shapes: Vec<(Option<&'a str>, Drawn<'a>)>,
    /// By the id of a model element, and of a shape.
    nodes: FxHashMap<&'a str, NodeId>,
}

impl<'a> Reader<'a> {
    fn read(
        model: &'a Model<'a>,
        styles: &'a Styles<'a>,
        plane: &'a Element,
        unrouted: &'a [Element],
    ) -> Result<Drawing, ReadError> {
        let mut reader =
            Self { model, styles, drawing: Drawing::new(), shapes: Vec::new(), nodes: FxHashMap::default() };
        reader.drawing.directed = true;
        reader.drawing.vocabulary = Vocabulary::Full;
        let subject = reader.shown(plane);
        let name =
            subject.and_then(|id| model.item(id)?.element.get("name")).filter(|name| !name.trim().is_empty());
        reader.drawing.title = name.or(subject).unwrap_or_default().into();
        reader.drawing.conventions = Conventions {
            wants_right_angles: true,
            shows_whole_paths: true,
            sets_labels_beside_edges: true,
            ..Conventions::default()
        };
        reader.drawing.spacing = Some(Size::new(SPACING, SPACING));
        for shape in plane.elements().filter(|child| child.is("BPMNShape")) {
            reader.node(shape).map_err(|error| error.on(shape.line))?;
        }
        reader.nest()?;
        let lines = plane
            .elements()
            .filter(|child| child.is("BPMNEdge"))
            .chain(unrouted)
            .map(|line| (line, edges::waypoints(line)));
        let is_placeable = |line| reader.drawn_ends(line).iter().all(Option::is_some);
        let lines: Vec<_> = lines.filter(|(line, points)| points.len() > 1 || is_placeable(*line)).collect();
        let positions = lines
            .iter()
            .enumerate()
            .filter_map(|(index, (line, _))| Some((reader.shown(line)?, EdgeId::new(index))));
        let positions: FxHashMap<&str, EdgeId> = positions.collect();
        for (line, points) in lines {
            reader.edge(line, points, &positions).map_err(|error| error.on(line.line))?;
        }
        reader.drawing.close_groups();
        Ok(reader.drawing)
    }

    /// The id of the model element that a shape or an edge shows.
    fn shown(&self, element: &Element) -> Option<&'a str> {
        self.model.id(element.get("bpmnElement")?)
    }

    fn add_node(&mut self, wanted: &str, node: Node) -> Result<NodeId, ReadError> {
        let mut id = Text::from(wanted);
        while self.drawing.find_node(&id).is_some() {
            id = format!("{id}#{}", self.drawing.nodes.len()).into();
        }
        Ok(self.drawing.add_node(Node { id, ..node })?)
    }

    fn node(&mut self, element: &'a Element) -> Result<(), ReadError> {
        let (Some(bounds), id) = (labels::bounds(element), self.shown(element)) else { return Ok(()) };
        let name = id.or(element.get("id")).unwrap_or("shape");
        check_numbers(element).map_err(|error| error.within(format_args!("shape {name}")))?;
        let node =
            Node { line: element.line, baggage: Baggage::pack(Place(element.span)), ..Node::default() };
        let node = self.add_node(name, node.with_bounds(bounds))?;
        id.into_iter().chain(element.get("id")).for_each(|id| _ = self.nodes.entry(id).or_insert(node));
        self.shapes.push((id, Drawn { element, item: id.and_then(|id| self.model.item(id)), bounds }));
        Ok(())
    }

    /// Gives each node its container, its host and its look.
    fn nest(&mut self) -> Result<(), ReadError> {
        let holder = |id: &'a str| {
            let mut drawn = self.model.around(id).filter_map(|around| self.nodes.get(around).copied());
            drawn.find(|node| self.shapes[node.index()].1.holds_others())
        };
        let parents: Vec<Option<NodeId>> = self.shapes.iter().map(|(id, _)| holder((*id)?)).collect();
        let (mut has_members, mut strips) = (vec![false; parents.len()], vec![STRIP; parents.len()]);
        let mut are_level = Vec::with_capacity(parents.len());
        for (index, (_, shape)) in self.shapes.iter().enumerate() {
            let around = std::iter::successors(parents[index], |node| parents[node.index()]);
            let around: Vec<NodeId> = around.take(MAX_GROUP_DEPTH + 1).collect();
            if around.len() > MAX_GROUP_DEPTH {
                return Err(ReadError::limit(MAX_GROUP_DEPTH, "levels of groups, or has a circle of them")
                    .on(shape.element.line));
            }
            let is_lane = shape.item.is_some_and(|item| item.kind() == "lane");
            let outermost = around.last().filter(|_| is_lane && shape.element.get("isHorizontal").is_none());
            are_level.push(outermost.map_or(shape, |pool| &self.shapes[pool.index()].1).is_level());
            let Some(parent) = parents[index].map(NodeId::index) else { continue };
            has_members[parent] = true;
            // The name has no more room than the lanes leave it.
            let offset = shape.bounds.corner.minus(self.shapes[parent].1.bounds.corner);
            if is_lane {
                strips[parent] =
                    strips[parent].min(if are_level[index] { offset.x } else { offset.y }).max(0.0);
            }
        }
        for (index, (_, shape)) in self.shapes.iter().enumerate() {
            let node = &mut self.drawing.nodes[index];
            node.look = shape.look(self.model, self.styles, are_level[index], strips[index]);
            node.is_rigid = shape.is_rigid();
            let host = shape.item.and_then(|item| self.model.reference(item, "attachedToRef"));
            node.host = host
                .and_then(|host| self.nodes.get(host))
                .filter(|host| host.index() != index)
                .map(|&host| Host::Node(host));
            if let Some(container) = shape.container(NodeId::new(index), has_members[index], are_level[index])
            {
                self.drawing.add_container(container);
            }
        }
        for (index, parent) in parents.into_iter().enumerate() {
            self.drawing.nodes[index].parent =
                parent.and_then(|parent| self.drawing.nodes[parent.index()].inside);
        }
        Ok(())
    }

    /// The ids that each end of an edge may be drawn from.
    fn named_ends(&self, element: &'a Element) -> [Vec<&'a str>; 2] {
        let item = self.shown(element).and_then(|id| self.model.item(id));
        let candidates = item.map(|item| edges::ends(self.model, item)).unwrap_or_default();
        [0, 1].map(|side| {
            element.get(END_KEYS[side]).into_iter().chain(candidates[side].into_iter().flatten()).collect()
        })
    }

    fn drawn_ends(&self, element: &'a Element) -> [Option<NodeId>; 2] {
        self.named_ends(element).map(|ids| ids.into_iter().find_map(|id| self.nodes.get(id).copied()))
    }

    /// An end that is no shape becomes a point: on the edge that it names, or where it is.
    fn edge(
        &mut self,
        element: &'a Element,
        points: Vec<Point>,
        edges: &FxHashMap<&str, EdgeId>,
    ) -> Result<(), ReadError> {
        let id = self.shown(element);
        let (item, name) =
            (id.and_then(|id| self.model.item(id)), id.or(element.get("id")).unwrap_or("edge"));
        check_numbers(element).map_err(|error| error.within(format_args!("edge {name}")))?;
        let (drawn, named) = (self.drawn_ends(element), self.named_ends(element));
        let mut end = |side: usize, at: Option<&Point>| {
            let missing = item.and_then(|item| item.element.get(["sourceRef", "targetRef"][side]));
            let id = match missing.filter(|id| self.model.id(id).is_none()) {
                Some(id) => format!("{id} (which the file lacks)"),
                None => format!("{name}.{}", END_KEYS[side]),
            };
            let host = named[side].iter().find_map(|id| edges.get(id));
            let host =
                host.filter(|host| host.index() != self.drawing.edges.len()).map(|&edge| Host::Edge(edge));
            let point = Node::new("", at.copied().unwrap_or_default(), Size::default());
            let node = self.add_node(&id, Node { line: element.line, ..point })?;
            self.drawing.nodes[node.index()].host = host;
            Ok::<_, ReadError>(node)
        };
        let source = drawn[0].map_or_else(|| end(0, points.first()), Ok)?;
        let target = drawn[1].map_or_else(|| end(1, points.last()), Ok)?;
        let mut edge = Edge::new(source, target).with_id(name);
        let has_route = points.len() > 1;
        let centres = || [source, target].iter().filter_map(|&end| self.drawing[end].centre).collect();
        edge.path = Path::along(if has_route { points } else { centres() });
        edge.line = element.line;
        edge.baggage = Baggage::pack(Place(element.span));
        edges::describe(&mut edge, element, self.model, self.styles, item);
        if !has_route {
            edge.routing = Routing::Missing;
        }
        Ok(self.drawing.add_edge(edge).map(drop)?)
    }
}

/// Of the bounds and waypoints in `parent`, at any depth.
fn check_numbers(parent: &Element) -> Result<(), ReadError> {
    for child in
        parent.elements().filter(|child| ["Bounds", "waypoint", "BPMNLabel"].contains(&child.local_name()))
    {
        for name in ["x", "y", "width", "height"] {
            let Some(text) = child.get(name) else { continue };
            let real = number(name, &Value::text(text)).map_err(|error| error.on(child.line))?;
            check_points(&[Point::new(real, 0.0)]).map_err(|error| ReadError::from(error).on(child.line))?;
        }
        check_numbers(child)?;
    }
    Ok(())
}
