//! The nodes and edges of a document in flat lists, each with what its coordinates count from.

use rustc_hash::{FxHashMap, FxHashSet};

use super::json::{Json, Object};
use super::options::{self, EDGE_COORDS, SHAPE_COORDS};
use crate::drawing::{Bounds, Point, Text};
use crate::format::error::ReadError;

use crate::limits::{MAX_ELEMENTS, MAX_GROUP_DEPTH};

/// The position of the root among the shapes.
pub(super) const ROOT: usize = 0;

/// What a file's coordinates count from, where it does not say.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Origins {
    /// Whether nodes, ports and labels count from the root, and not from their parents.
    pub shapes_are_global: bool,
    pub edges: EdgeOrigin,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum EdgeOrigin {
    #[default]
    Container,
    Parent,
    Root,
}

pub(super) struct Shape<'a> {
    pub object: Object<'a>,
    /// Its own, with a number after it if an earlier node has that too.
    pub id: Text,
    /// Whether it, or a node around it, takes no part in the layout.
    pub is_ignored: bool,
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
#[derive(Clone, Copy, Debug)]
pub(super) struct End {
    pub shape: usize,
    pub port: Option<u32>,
}

pub(super) struct Graph<'a> {
    /// A parent comes before its children.
    pub shapes: Vec<Shape<'a>>,
    /// Each with the shape that lists it.
    pub edges: Vec<(Object<'a>, usize)>,
    /// By their ids, and by whether those are strings. Of several with one id the last counts, as in ELK.
    nodes: FxHashMap<(Text, bool), End>,
    ports: FxHashMap<(Text, bool), End>,
    names: FxHashSet<Text>,
    origins: Origins,
}

impl<'a> Graph<'a> {
    /// `origins` hold where the text states none.
    pub fn parse(text: &'a str, origins: Origins) -> Result<Self, ReadError> {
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
        let (shapes, edges, nodes, ports, names) = Default::default();
        let mut graph = Self { shapes, edges, nodes, ports, names, origins };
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
        let is_global = match options::word(&object, SHAPE_COORDS).as_deref() {
            Some("ROOT") => true,
            Some("PARENT") => false,
            _ => around.map_or(self.origins.shapes_are_global, |around| around.is_global),
        };
        let edge_origin = match options::word(&object, EDGE_COORDS).as_deref() {
            Some("ROOT") => EdgeOrigin::Root,
            Some("PARENT") => EdgeOrigin::Parent,
            Some("CONTAINER") => EdgeOrigin::Container,
            _ => around.map_or(self.origins.edges, |around| around.edge_origin),
        };
        let is_ignored = around.is_some_and(|around| around.is_ignored || options::has_no_layout(&object));
        let origin = around.map_or(Point::default(), |around| around.origin(around.corner));
        let (corner, children) =
            (origin.plus(object.point()?.unwrap_or_default()), object.items("children")?);
        self.edges.extend(object.objects("edges")?.into_iter().map(|edge| (edge, shape)));
        self.shapes.push(Shape { object, id, is_ignored, parent, ports, corner, is_global, edge_origin });
        children.into_iter().try_for_each(|child| self.add(child.object()?, Some(shape), depth + 1))
    }

    fn register(&mut self, object: &Object, end: End) -> Result<Text, ReadError> {
        let kind = if end.port.is_some() { "port" } else { "node" };
        let missing = || object.whole.blame(ReadError::content(format_args!("this {kind} has no `id`")));
        let id = object.get("id").ok_or_else(missing).and_then(key)?;
        let mut name = id.0.clone();
        if end.port.is_some() {
            self.ports.insert(id, end);
            return Ok(name);
        }
        self.nodes.insert(id, end);
        while !self.names.insert(name.clone()) {
            name = format!("{name}#{}", end.shape).into();
        }
        Ok(name)
    }

    /// The node that the id in `value` names, or else the port. With `is_port`, the other way round.
    pub fn end(&self, value: Json, is_port: bool) -> Result<End, ReadError> {
        let (id, is_string) = key(value)?;
        let maps = if is_port { [&self.ports, &self.nodes] } else { [&self.nodes, &self.ports] };
        let find = |is_string| maps.into_iter().find_map(|map| map.get(&(id.clone(), is_string)).copied());
        let error = || value.blame(ReadError::content(format_args!("there is no node or port {id}")));
        find(is_string).or_else(|| find(!is_string)).ok_or_else(error)
    }

    /// Of a node, or of a port with its node, in the coordinates of the drawing.
    pub fn bounds(&self, end: End) -> Result<Bounds, ReadError> {
        let shape = &self.shapes[end.shape];
        let own = Bounds { corner: shape.corner, size: shape.object.size()?.unwrap_or_default() };
        let Some(port) = end.port.map(|port| &shape.ports[port as usize]) else { return Ok(own) };
        let corner = shape.origin(shape.corner).plus(port.point()?.unwrap_or_default());
        let port = Bounds { corner, size: port.size()?.unwrap_or_default() };
        Ok(Bounds::of(own.corners().into_iter().chain(port.corners())).unwrap_or(own))
    }

    /// The innermost shape that has both ends in it, or is one end and has the other in it.
    pub fn container(&self, ends: [End; 2]) -> usize {
        let outward = |shape: usize| std::iter::successors(Some(shape), |&shape| self.shapes[shape].parent);
        let is_loop = ends[0].shape == ends[1].shape;
        let mut around = outward(ends[0].shape).skip(usize::from(is_loop));
        around.find(|&one| outward(ends[1].shape).any(|other| one == other)).unwrap_or(ROOT)
    }
}

/// An id, and whether it is a string. To ELK, `1.0` is `1` and `"1"` is not.
fn key(id: Json) -> Result<(Text, bool), ReadError> {
    let is_string = id.raw.starts_with('"');
    Ok((
        id.raw
            .strip_suffix(".0")
            .filter(|_| !is_string)
            .map_or_else(|| id.word(), |whole| Ok(whole.into()))?,
        is_string,
    ))
}
