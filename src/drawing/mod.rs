//! Nodes, edges, containers, labels and styles, as types. Knows no format and no algorithm.

mod baggage;
mod check;
mod container;
mod course;
mod edge;
mod geometry;
mod label;
mod look;
mod node;
mod port;
mod shape;
mod style;
mod text;

pub(crate) use baggage::Baggage;
pub use check::BuildError;
pub(crate) use check::{check_box, check_points};
pub(crate) use container::{Container, Face, Lane, Panel};
pub use edge::Edge;
pub(crate) use geometry::{Bounds, Direction, Insets, rounded};
pub use geometry::{Point, Size};
pub(crate) use label::{Align, Font, Label, Setting};
pub(crate) use look::Look;
pub use node::Node;
pub(crate) use port::Port;
use rustc_hash::FxHashMap;
pub(crate) use shape::Shape;
pub(crate) use style::{Arrowhead, Colour, Pattern, Stroke};
pub(crate) use text::{Text, printable};

use crate::id::id;

id! {
    /// A node of one [`Drawing`].
    pub struct NodeId
}

id! {
    /// An edge of one [`Drawing`].
    pub struct EdgeId
}

id! {
    /// A cluster, a group or a lane of one [`Drawing`].
    pub(crate) struct ContainerId
}

/// A graph, its geometry, and everything else that its file held.
///
/// ```
/// use orthopress::{Drawing, Edge, Node, Point, Size};
///
/// let mut drawing = Drawing::new();
/// let size = Size::new(40.0, 20.0);
/// let a = drawing.add_node(Node::new("a", Point::new(0.0, 0.0), size).with_label("start"))?;
/// let b = drawing.add_node(Node::new("b", Point::new(200.0, 100.0), size))?;
/// drawing.add_edge(Edge::new(a, b).through([Point::new(200.0, 0.0)]))?;
/// assert_eq!(drawing.nodes()[a.index()].label(), Some("start"));
/// # Ok::<(), orthopress::BuildError>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Drawing {
    pub(crate) directed: bool,
    pub(crate) nodes: Vec<Node>,
    pub(crate) edges: Vec<Edge>,
    pub(crate) containers: Vec<Container>,
    /// Whether it is measured in pixels and its ports are where they were put, as in a diagram editor. If not, it
    /// may have any unit, or be one of points on a grid.
    pub(crate) on_screen: bool,
    /// Whether a compaction has moved things since the file was read.
    pub(crate) compacted: bool,
    /// The gap between nodes that the file asks for.
    pub(crate) spacing: Option<f64>,
    /// The way that the file asks its edges to point.
    pub(crate) direction: Option<Direction>,
    pub(crate) baggage: Baggage,
    /// Only the nodes whose id is not their position. In most files there are none.
    by_id: FxHashMap<Text, NodeId>,
}

impl Drawing {
    /// An empty, undirected drawing.
    pub fn new() -> Self {
        Self::default()
    }

    /// Whether edges have arrowheads unless they say otherwise.
    pub fn is_directed(&self) -> bool {
        self.directed
    }

    /// Makes the graph directed or undirected.
    pub fn set_directed(&mut self, directed: bool) {
        self.directed = directed;
    }

    /// The nodes in the order of the file; [`NodeId::index`] points into this.
    pub fn nodes(&self) -> &[Node] {
        &self.nodes
    }

    /// The edges in the order of the file; [`EdgeId::index`] points into this.
    pub fn edges(&self) -> &[Edge] {
        &self.edges
    }

    /// The node with this id.
    pub fn find_node(&self, id: &str) -> Option<NodeId> {
        let is_there = |&position: &usize| {
            self.nodes.get(position).is_some_and(|node| self.by_id.is_empty() || node.id == id)
        };
        as_position(id).filter(is_there).map(NodeId::new).or_else(|| self.by_id.get(id).copied())
    }

    /// Adds a node.
    ///
    /// # Errors
    /// If its id is taken, or its geometry is out of range.
    pub fn add_node(&mut self, node: Node) -> Result<NodeId, BuildError> {
        check_box(node.centre.unwrap_or_default(), node.size())?;
        let id = self.register(&node.id)?;
        // A node that was copied from another drawing leaves its containers there.
        self.nodes.push(Node { parent: None, inside: None, stand_in: None, ..node });
        Ok(id)
    }

    /// Adds an edge.
    ///
    /// # Errors
    /// If its nodes are not in this drawing, or a point is out of range.
    pub fn add_edge(&mut self, edge: Edge) -> Result<EdgeId, BuildError> {
        if edge.ends.iter().any(|end| end.index() >= self.nodes.len()) {
            return Err(BuildError::ForeignNode);
        }
        check_points(&edge.points)?;
        self.edges.push(Edge { ports: [None; 2], ..edge });
        Ok(EdgeId::new(self.edges.len() - 1))
    }

    /// Colours the edges that have [added bends](Edge::added_bends) red, in every format.
    pub fn highlight_added_bends(&mut self) {
        for edge in self.edges.iter_mut().filter(|edge| !edge.added_bends.is_empty()) {
            edge.stroke.colour = Some(Colour::HIGHLIGHT);
        }
    }

    /// Makes [`Self::find_node`] work again after ids have changed.
    pub(crate) fn index_ids(&mut self) -> Result<(), BuildError> {
        self.by_id.clear();
        for node in std::mem::take(&mut self.nodes) {
            self.register(&node.id)?;
            self.nodes.push(node);
        }
        Ok(())
    }

    /// Gives the next node its id.
    fn register(&mut self, name: &Text) -> Result<NodeId, BuildError> {
        let id = NodeId::new(self.nodes.len());
        if self.find_node(name).is_some() {
            return Err(BuildError::DuplicateId(name.to_string()));
        }
        if as_position(name) != Some(id.index()) {
            self.by_id.insert(name.clone(), id);
        }
        Ok(id)
    }

    pub(crate) fn edge_ids(&self) -> impl Iterator<Item = EdgeId> + use<> {
        (0..self.edges.len()).map(EdgeId::new)
    }

    pub(crate) fn ends(&self, edge: &Edge) -> [&Node; 2] {
        edge.ends.map(|end| &self.nodes[end.index()])
    }

    /// `node`, or the closed group that hides it.
    pub(crate) fn shown(&self, node: NodeId) -> NodeId {
        self.nodes[node.index()].stand_in.unwrap_or(node)
    }

    /// At the source and at the target.
    pub(crate) fn heads(&self, edge: &Edge) -> [Arrowhead; 2] {
        edge.heads
            .unwrap_or([Arrowhead::None, if self.directed { Arrowhead::Pointer } else { Arrowhead::None }])
    }

    /// Around all that is shown and has a place, labels and ports too.
    pub(crate) fn extent(&self) -> Option<Bounds> {
        let nodes = self.nodes.iter().filter(|node| node.stand_in.is_none());
        let nodes = nodes.filter_map(|node| Some((node.bounds()?, &node.look, node.ports.as_slice())));
        let frames = self.framed().map(|(container, bounds)| (bounds, container.look, [].as_slice()));
        let shapes = nodes.chain(frames).flat_map(|(bounds, look, ports)| {
            let own = look.settings().map(|setting| setting.bounds).chain(ports.iter().flat_map(Port::boxes));
            own.map(move |own| own.moved(bounds.corner)).chain([bounds])
        });
        let edges = self.edges.iter().filter(|edge| !self.is_hidden(edge));
        let labels = edges.clone().flat_map(|edge| edge.labels.iter().filter_map(Label::bounds));
        Bounds::of(
            shapes
                .chain(labels)
                .flat_map(Bounds::corners)
                .chain(edges.flat_map(|edge| edge.points.iter().copied())),
        )
    }

    /// `a → b`, as messages name an edge.
    pub(crate) fn edge_name(&self, edge: &Edge) -> String {
        let [source, target] = self.ends(edge);
        format!("{} → {}", source.id, target.id)
    }
}

/// The number that `id` spells in the one usual way.
fn as_position(id: &str) -> Option<usize> {
    id.parse().ok().filter(|_| id == "0" || !id.starts_with(['0', '+']))
}
