//! The nodes and edges of a document in flat lists, each with what its coordinates count from.

use rustc_hash::FxHashMap;

use super::json::{Json, Object};
use super::options;
use crate::drawing::{Point, Text};
use crate::format::error::ReadError;
use crate::limits::{MAX_ELEMENTS, MAX_GROUP_DEPTH};

/// The position of the root among the shapes.
pub(super) const ROOT: usize = 0;

/// What the points of a node's edges count from.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum EdgeOrigin {
    Container,
    Parent,
    Root,
}

pub(super) struct Shape<'a> {
    pub object: Object<'a>,
    pub id: Text,
    pub parent: Option<usize>,
    pub ports: Vec<Object<'a>>,
    /// In the coordinates of the drawing, as the text has it.
    pub corner: Point,
    /// Whether its children, ports and labels count from the root, and not from its corner.
    pub is_global: bool,
    pub edge_origin: EdgeOrigin,
}

impl Shape<'_> {
    /// What its children, ports and labels count from, if it is at `corner`.
    pub fn origin(&self, corner: Point) -> Point {
        if self.is_global { Point::default() } else { corner }
    }
}

/// A node, or one of its ports.
#[derive(Clone, Copy)]
pub(super) struct End {
    pub shape: usize,
    pub port: Option<u32>,
}

pub(super) struct Graph<'a> {
    /// A parent comes before its children.
    pub shapes: Vec<Shape<'a>>,
    /// Each with the shape that lists it.
    pub edges: Vec<(Object<'a>, usize)>,
    ends: FxHashMap<Text, End>,
}

impl<'a> Graph<'a> {
    pub fn parse(text: &'a str) -> Result<Self, ReadError> {
        let no_graph =
            || ReadError::no_graph("this is JSON, but no ELK graph: it has no `children` with an `id`");
        let is_cut_off_graph =
            |error: ReadError| if text.contains("\"children\"") { error } else { no_graph() };
        let root =
            Some(Json::parse(text).map_err(is_cut_off_graph)?).filter(|root| root.raw.starts_with('{'));
        let root = root.ok_or_else(no_graph)?.object().map_err(is_cut_off_graph)?;
        let children =
            root.get("children").and_then(|children| children.items().ok()).ok_or_else(no_graph)?;
        let has_id = |child: &Json| {
            child.object().map_or(child.raw.starts_with('{'), |child| child.get("id").is_some())
        };
        let is_graph =
            if children.is_empty() { root.get("id").is_some() } else { children.iter().any(has_id) };
        if !is_graph {
            return Err(no_graph());
        }
        let mut graph = Self { shapes: Vec::new(), edges: Vec::new(), ends: FxHashMap::default() };
        graph.add(root, None, 0).map(|()| graph)
    }

    fn add(&mut self, object: Object<'a>, parent: Option<usize>, depth: usize) -> Result<(), ReadError> {
        if depth > MAX_GROUP_DEPTH + 1 {
            return Err(object.whole.blame(ReadError::limit(MAX_GROUP_DEPTH, "levels of groups")));
        }
        if self.shapes.len() + self.edges.len() > MAX_ELEMENTS {
            return Err(ReadError::limit(MAX_ELEMENTS, "nodes and edges"));
        }
        let (shape, ports) = (self.shapes.len(), object.objects("ports")?);
        let id = match parent {
            None if object.get("id").is_none() => Text::default(),
            _ => self.register(&object, End { shape, port: None })?,
        };
        for (port, position) in ports.iter().zip(0..) {
            self.register(port, End { shape, port: Some(position) })?;
        }
        let around = parent.map(|parent| &self.shapes[parent]);
        let is_global = match options::get(&object, "json.shapeCoords").as_deref() {
            Some("ROOT") => true,
            Some("PARENT") => false,
            _ => around.is_some_and(|around| around.is_global),
        };
        let edge_origin = match options::get(&object, "json.edgeCoords").as_deref() {
            Some("ROOT") => EdgeOrigin::Root,
            Some("PARENT") => EdgeOrigin::Parent,
            Some("CONTAINER") => EdgeOrigin::Container,
            _ => around.map_or(EdgeOrigin::Container, |around| around.edge_origin),
        };
        let origin = around.map_or(Point::default(), |around| around.origin(around.corner));
        let (corner, children) =
            (origin.plus(object.point()?.unwrap_or_default()), object.items("children")?);
        self.edges.extend(object.objects("edges")?.into_iter().map(|edge| (edge, shape)));
        self.shapes.push(Shape { object, id, parent, ports, corner, is_global, edge_origin });
        children.into_iter().try_for_each(|child| self.add(child.object()?, Some(shape), depth + 1))
    }

    fn register(&mut self, object: &Object, end: End) -> Result<Text, ReadError> {
        let kind = if end.port.is_some() { "port" } else { "node" };
        let id = object
            .word("id")?
            .ok_or_else(|| object.whole.blame(ReadError::content(format_args!("this {kind} has no `id`"))))?;
        match self.ends.insert(id.clone(), end) {
            Some(_) => Err(object
                .whole
                .blame(ReadError::content(format_args!("two nodes or ports have the id {id}")))),
            None => Ok(id),
        }
    }

    /// What the id in `value` names.
    pub fn end(&self, value: Json) -> Result<End, ReadError> {
        let id = value.word()?;
        self.ends
            .get(&id)
            .copied()
            .ok_or_else(|| value.blame(ReadError::content(format_args!("there is no node or port {id}"))))
    }

    /// The innermost shape that has both ends in it, or is one end and has the other in it.
    pub fn container(&self, ends: [End; 2]) -> usize {
        let outward = |shape: usize| std::iter::successors(Some(shape), |&shape| self.shapes[shape].parent);
        let is_loop = ends[0].shape == ends[1].shape;
        let mut around = outward(ends[0].shape).skip(usize::from(is_loop));
        around.find(|&one| outward(ends[1].shape).any(|other| one == other)).unwrap_or(ROOT)
    }
}
