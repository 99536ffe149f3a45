//! Joins what a reader found, in any order, into a [`Drawing`] whose references all hold.

use super::error::excerpt;
use super::{ReadError, clusters};
use crate::drawing::{Attributes, Drawing, Edge, Node, NodeId, Point, Size, Text, Value};
use crate::limits::{MAX_ELEMENTS, MAX_GROUP_DEPTH};

#[derive(Default)]
pub(super) struct Assembler {
    pub drawing: Drawing,
    /// Edges and the ids of their ends, which may name nodes that are still to come.
    edges: Vec<(Edge, [Text; 2])>,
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
        let added = self.drawing.add_node(node);
        let id = added.map_err(|error| ReadError::from(error).within(format_args!("node {name}")))?;
        self.groups.extend(group.map(|group| (id, group)));
        Ok(())
    }

    pub fn edge(&mut self, edge: Edge, ends: [Text; 2]) -> Result<(), ReadError> {
        self.check_count()?;
        self.edges.push((edge, ends));
        Ok(())
    }

    fn check_count(&self) -> Result<(), ReadError> {
        if self.drawing.nodes.len() + self.edges.len() >= MAX_ELEMENTS {
            return Err(ReadError::limit(MAX_ELEMENTS, "nodes and edges"));
        }
        Ok(())
    }

    /// Resolves all references. `place` completes each edge's geometry once its nodes are known.
    pub fn finish(
        self,
        place: impl Fn(&Drawing, &mut Edge) -> Result<(), ReadError>,
    ) -> Result<Drawing, ReadError> {
        let Self { mut drawing, edges, groups } = self;
        drawing.edges.reserve_exact(edges.len());
        for (mut edge, [source, target]) in edges {
            let line = edge.line;
            let add = || {
                edge.ends = [find(&drawing, &source)?, find(&drawing, &target)?];
                place(&drawing, &mut edge)?;
                Ok(drawing.add_edge(edge)?)
            };
            add().map_err(|error: ReadError| {
                error.within(format_args!("edge {source} → {target}")).on(line)
            })?;
        }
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
        return Err(ReadError::content(format_args!("`{key}` is given twice, so it is ambiguous")));
    }
    Ok(value)
}

/// Removes two numbers that only make sense together. One alone stays an ordinary attribute.
fn take_pair(list: &mut Attributes, keys: [&str; 2]) -> Result<Option<[f64; 2]>, ReadError> {
    let [first, second] = keys.map(|key| list.get(key).map(|value| number(key, value)).transpose());
    let (Some(first), Some(second)) = (first?, second?) else { return Ok(None) };
    keys.into_iter().try_for_each(|key| take_only(list, key).map(drop))?;
    Ok(Some([first, second]))
}

pub(super) fn take_point(list: &mut Attributes) -> Result<Option<Point>, ReadError> {
    Ok(take_pair(list, ["x", "y"])?.map(|[x, y]| Point::new(x, y)))
}

pub(super) fn take_size(list: &mut Attributes, keys: [&str; 2]) -> Result<Option<Size>, ReadError> {
    Ok(take_pair(list, keys)?.map(|[width, height]| Size::new(width, height)))
}
