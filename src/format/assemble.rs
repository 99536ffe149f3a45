//! Joins what a reader found, in any order, into a [`Drawing`] whose references all hold.

use super::error::excerpt;
use super::{ReadError, clusters};
use crate::drawing::{Attributes, Drawing, Edge, Node, NodeId, Point, Size, Text, Value, check_points};
use crate::limits::{MAX_ELEMENTS, MAX_GROUP_DEPTH};

#[derive(Default)]
pub(super) struct Assembler {
    pub drawing: Drawing,
    /// The edges that came before one of their nodes, by position, with the ids of their ends.
    early_edges: Vec<(usize, [Text; 2])>,
    groups: Vec<(NodeId, Text)>,
}

impl Assembler {
    /// An edge to fill in and hand to [`Self::edge`], which sets its ends.
    pub fn loose_edge(line: u32) -> Edge {
        Edge { line, ..Edge::new(NodeId::new(0), NodeId::new(0)) }
    }

    pub fn node(&mut self, node: Node, group: Option<Text>) -> Result<(), ReadError> {
        self.check_count()?;
        let name = node.id.clone();
        let added = check_one_geometry(&node).and_then(|()| Ok(self.drawing.add_node(node)?));
        let id = added.map_err(|error| error.within(format_args!("node {name}")))?;
        self.groups.extend(group.map(|group| (id, group)));
        Ok(())
    }

    pub fn edge(&mut self, mut edge: Edge, ends: [Text; 2]) -> Result<(), ReadError> {
        self.check_count()?;
        match [self.drawing.find_node(&ends[0]), self.drawing.find_node(&ends[1])] {
            [Some(source), Some(target)] => edge.ends = [source, target],
            _ => self.early_edges.push((self.drawing.edges.len(), ends)),
        }
        self.drawing.edges.push(edge);
        Ok(())
    }

    fn check_count(&self) -> Result<(), ReadError> {
        if self.drawing.nodes.len() + self.drawing.edges.len() >= MAX_ELEMENTS {
            return Err(ReadError::limit(MAX_ELEMENTS, "nodes and edges"));
        }
        Ok(())
    }

    /// Resolves all references. `place` completes each edge's geometry once its nodes are known.
    pub fn finish(
        self,
        place: impl Fn(&Drawing, &mut Edge) -> Result<(), ReadError>,
    ) -> Result<Drawing, ReadError> {
        let Self { mut drawing, early_edges, groups } = self;
        let mut edges = std::mem::take(&mut drawing.edges);
        for (position, [source, target]) in early_edges {
            let edge = &mut edges[position];
            let ends = find(&drawing, &source).and_then(|source| Ok([source, find(&drawing, &target)?]));
            edge.ends =
                ends.map_err(|error| error.within(format_args!("edge {source} → {target}")).on(edge.line))?;
        }
        for edge in &mut edges {
            let placed = place(&drawing, edge).and_then(|()| Ok(check_points(&edge.points)?));
            placed.map_err(|error| {
                error.within(format_args!("edge {}", drawing.edge_name(edge))).on(edge.line)
            })?;
        }
        drawing.edges = edges;
        for (member, group) in groups {
            let group =
                find(&drawing, &group).map_err(|error| in_node(error, &drawing.nodes[member.index()]))?;
            drawing.nodes[member.index()].group = Some(group);
        }
        check_group_depth(&drawing)?;
        clusters::extract(&mut drawing)?;
        Ok(drawing)
    }
}

/// Half of a pair may stay among the attributes, but must not make a second pair when the node is written.
fn check_one_geometry(node: &Node) -> Result<(), ReadError> {
    let Some(graphics) = node.attributes.list("graphics") else { return Ok(()) };
    for (keys, has_pair) in [(["x", "y"], node.centre.is_some()), (["w", "h"], node.size.is_some())] {
        let mut leftovers = graphics.iter().filter(|(key, _)| keys.contains(key));
        if let Some((key, _)) = leftovers.nth(usize::from(!has_pair)) {
            return Err(twice(key));
        }
    }
    Ok(())
}

pub(super) fn find(drawing: &Drawing, id: &str) -> Result<NodeId, ReadError> {
    drawing.find_node(id).ok_or_else(|| ReadError::content(format_args!("there is no node {id}")))
}

fn in_node(error: ReadError, node: &Node) -> ReadError {
    error.within(format_args!("the group of node {}", node.id)).on(node.line)
}

/// Also catches a group that holds itself.
fn check_group_depth(drawing: &Drawing) -> Result<(), ReadError> {
    for node in &drawing.nodes {
        let mut groups = std::iter::successors(node.group, |group| drawing.nodes[group.index()].group);
        if groups.nth(MAX_GROUP_DEPTH).is_some() {
            return Err(in_node(
                ReadError::limit(MAX_GROUP_DEPTH, "levels of groups, or has a circle of them"),
                node,
            ));
        }
    }
    Ok(())
}

/// The finite number that the value of `key` is.
pub(super) fn number(key: &str, value: &Value) -> Result<f64, ReadError> {
    value.as_number().filter(|number| number.is_finite()).map(|number| number + 0.0).ok_or_else(|| {
        let found = value.spelled().map_or("a list".into(), |text| format!("`{}`", excerpt(&text)));
        ReadError::content(format_args!("{key} must be a finite number, not {found}"))
    })
}

/// Removes the one value named `key`.
pub(super) fn take_only(list: &mut Attributes, key: &str) -> Result<Option<Value>, ReadError> {
    let value = list.take(key);
    if value.is_some() && list.get(key).is_some() {
        return Err(twice(key));
    }
    Ok(value)
}

/// Removes two numbers that only make sense together. One alone stays an ordinary attribute.
fn take_pair(list: &mut Attributes, keys: [&str; 2]) -> Result<Option<[f64; 2]>, ReadError> {
    let mut found = [None; 2];
    for (position, (key, value)) in list.iter().enumerate() {
        if let Some(which) = keys.iter().position(|&wanted| wanted == key)
            && found[which].replace((position, value)).is_some()
        {
            return Err(twice(key));
        }
    }
    let [Some((first_at, first)), Some((second_at, second))] = found else { return Ok(None) };
    let pair = [number(keys[0], first)?, number(keys[1], second)?];
    list.0.remove(first_at.max(second_at));
    list.0.remove(first_at.min(second_at));
    Ok(Some(pair))
}

pub(super) fn twice(key: &str) -> ReadError {
    ReadError::content(format_args!("`{key}` is given twice, so it is ambiguous"))
}

pub(super) fn take_point(list: &mut Attributes) -> Result<Option<Point>, ReadError> {
    Ok(take_pair(list, ["x", "y"])?.map(|[x, y]| Point::new(x, y)))
}

pub(super) fn take_size(list: &mut Attributes, keys: [&str; 2]) -> Result<Option<Size>, ReadError> {
    Ok(take_pair(list, keys)?.map(|[width, height]| Size::new(width, height)))
}
