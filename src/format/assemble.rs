//! Joins what a reader found, in any order, into a [`Drawing`] whose references all hold.

use std::sync::Arc;

use super::clusters;
use super::error::ReadError;
use super::record::{Editor, FileRecord, Origin, Record, edge_look, is_table, node_look, twice};
use crate::drawing::{
    Baggage, Container, ContainerId, Drawing, Edge, Face, Node, NodeId, Text, Vocabulary, check_points,
};
use crate::limits::{MAX_ELEMENTS, MAX_GROUP_DEPTH};
use crate::sorting::sort;

#[derive(Default)]
pub(super) struct Assembler {
    pub drawing: Drawing,
    pub file: FileRecord,
    /// By the position of the node, and of the edge.
    pub nodes: Vec<Arc<Record>>,
    edges: Vec<Arc<Record>>,
    /// The edges that came before one of their nodes, by position, with the ids of their ends.
    early_edges: Vec<(usize, [Text; 2])>,
    groups: Vec<(NodeId, Text)>,
}

impl Assembler {
    /// An edge to fill in and hand to [`Self::edge`], which sets its ends.
    pub fn unattached_edge(line: u32) -> Edge {
        Edge { line, ..Edge::new(NodeId::new(0), NodeId::new(0)) }
    }

    pub fn node(&mut self, node: Node, record: Record, group: Option<Text>) -> Result<NodeId, ReadError> {
        self.check_count()?;
        let name = node.id.clone();
        let node = if record.origin == Origin::Foreign {
            node
        } else {
            Node {
                look: node_look(&node, &record.attributes),
                is_rigid: is_table(&record.attributes),
                ..node
            }
        };
        if record.origin != Origin::Bare && record.attributes.get("pos").is_some() {
            self.drawing.foreign_geometry.insert("the attribute `pos`".into());
        }
        let added = check_one_geometry(&node, &record).and_then(|()| Ok(self.drawing.add_node(node)?));
        let id = added.map_err(|error| error.within(format_args!("node {name}")))?;
        push_shared(&mut self.nodes, record);
        self.groups.extend(group.map(|group| (id, group)));
        Ok(id)
    }

    pub fn edge(&mut self, mut edge: Edge, record: Record, ends: [Text; 2]) -> Result<(), ReadError> {
        self.check_count()?;
        match [self.drawing.find_node(&ends[0]), self.drawing.find_node(&ends[1])] {
            [Some(source), Some(target)] => edge.ends = [source, target],
            _ => self.early_edges.push((self.drawing.edges.len(), ends)),
        }
        self.drawing.edges.push(edge);
        push_shared(&mut self.edges, record);
        Ok(())
    }

    fn check_count(&self) -> Result<(), ReadError> {
        if self.drawing.nodes.len() + self.drawing.edges.len() >= MAX_ELEMENTS {
            return Err(ReadError::limit(MAX_ELEMENTS, "nodes and edges"));
        }
        Ok(())
    }

    /// Resolves all references, and makes the containers.
    pub fn resolve(&mut self) -> Result<(), ReadError> {
        self.resolve_ends()?;
        clusters::extract(&mut self.drawing, &mut self.file)?;
        self.resolve_groups()
    }

    /// After [`Self::resolve`]. `complete` finishes each edge now that its nodes are known.
    pub fn finish(
        mut self,
        complete: impl Fn(&Drawing, &mut Edge, &mut Arc<Record>) -> Result<(), ReadError>,
    ) -> Result<Drawing, ReadError> {
        self.drawing.close_groups();
        let Self { mut drawing, file, nodes, edges: records, .. } = self;
        for (node, record) in drawing.nodes.iter_mut().zip(nodes) {
            node.baggage = pack(record);
        }
        let mut edges = std::mem::take(&mut drawing.edges);
        for (edge, mut record) in edges.iter_mut().zip(records) {
            drawing.anchor(edge);
            let placed =
                complete(&drawing, edge, &mut record).and_then(|()| Ok(check_points(edge.points())?));
            placed.map_err(|error| {
                error.within(format_args!("edge {}", drawing.edge_name(edge))).on(edge.line)
            })?;
            if record.origin != Origin::Foreign {
                edge_look(&drawing, edge, &record.attributes, file.editor == Editor::Yed);
            }
            edge.baggage = pack(record);
        }
        drawing.edges = edges;
        drawing.nodes.shrink_to_fit();
        drawing.edges.shrink_to_fit();
        if drawing.vocabulary == Vocabulary::Basic && file.editor != Editor::None {
            drawing.vocabulary = Vocabulary::Full;
        }
        drawing.baggage = Baggage::pack(file);
        Ok(drawing)
    }

    fn resolve_ends(&mut self) -> Result<(), ReadError> {
        for (position, [source, target]) in &self.early_edges {
            let line = self.drawing.edges[*position].line;
            let find = |id| {
                let error =
                    || ReadError::no_node(id).within(format_args!("edge {source} → {target}")).on(line);
                self.drawing.find_node(id).ok_or_else(error)
            };
            self.drawing.edges[*position].ends = [find(source)?, find(target)?];
        }
        Ok(())
    }

    fn resolve_groups(&mut self) -> Result<(), ReadError> {
        let drawing = &mut self.drawing;
        let in_node = |error: ReadError, node: &Node| {
            error.within(format_args!("the group of node {}", node.id)).on(node.line)
        };
        let find = |(member, group): &(NodeId, Text)| {
            let error = || in_node(ReadError::no_node(group), &drawing.nodes[member.index()]);
            Ok((drawing.find_node(group).ok_or_else(error)?, *member))
        };
        let mut memberships = self.groups.iter().map(find).collect::<Result<Vec<_>, ReadError>>()?;
        sort(&mut memberships);
        for (group, member) in memberships {
            let known = drawing.nodes[group.index()].inside;
            let container = known.unwrap_or_else(|| drawing.add_container(Container::new(Face::Node(group))));
            drawing.nodes[member.index()].parent = Some(container);
        }
        // This also catches a group that holds itself.
        let is_group = |id: &ContainerId| drawing.containers[id.index()].node().is_some();
        match drawing
            .nodes
            .iter()
            .find(|node| drawing.outward(node.parent).take_while(is_group).nth(MAX_GROUP_DEPTH).is_some())
        {
            Some(node) => Err(in_node(
                ReadError::limit(MAX_GROUP_DEPTH, "levels of groups, or has a circle of them"),
                node,
            )),
            None => Ok(()),
        }
    }
}

/// A generator says the same of most elements, so one shares the record of the one before it if it can. That saves a sixth
/// of a large drawing's memory.
fn push_shared(records: &mut Vec<Arc<Record>>, mut record: Record) {
    let is_same = |last: &&Arc<Record>| {
        last.attributes.can_stand_for(&record.attributes)
            && (last.origin, last.nest) == (record.origin, record.nest)
            && last.markup.is_none()
            && record.markup.is_none()
    };
    let shared = records.last().filter(is_same).cloned();
    records.push(shared.unwrap_or_else(|| {
        record.attributes.shrink_to_fit();
        Arc::new(record)
    }));
}

fn pack(record: Arc<Record>) -> Baggage {
    let is_blank = record.attributes.is_empty() && record.markup.is_none() && record.nest.is_none();
    if is_blank && record.origin != Origin::Corner { Baggage::default() } else { Baggage::share(record) }
}

/// Half of a pair may stay among the attributes, but must not make a second pair when the node is written.
fn check_one_geometry(node: &Node, record: &Record) -> Result<(), ReadError> {
    let Some(graphics) = record.attributes.list("graphics") else { return Ok(()) };
    for (keys, has_pair) in [(["x", "y"], node.centre.is_some()), (["w", "h"], node.size.is_some())] {
        let mut leftovers = graphics.iter().filter(|(key, _)| keys.contains(key));
        if let Some((key, _)) = leftovers.nth(usize::from(!has_pair)) {
            return Err(twice(key));
        }
    }
    Ok(())
}
