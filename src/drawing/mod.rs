//! Nodes, edges, containers, labels and styles, as types. Knows no format and no algorithm.

mod baggage;
mod check;
mod container;
mod conventions;
mod edge;
mod editing;
mod geometry;
mod held;
mod label;
mod look;
mod lookup;
mod moving;
mod node;
mod path;
mod port;
mod route;
mod shape;
mod style;
mod symbol;
mod text;
mod words;

use std::collections::BTreeSet;

pub(crate) use baggage::Baggage;
pub use check::BuildError;
pub(crate) use check::{check_box, check_points};
pub(crate) use container::{Container, Face, Panel};
pub use container::{ContainerView, Lane};
pub(crate) use conventions::Conventions;
pub use edge::Edge;
pub(crate) use edge::Routing;
pub use geometry::{Bounds, Direction, Point, Size};
pub(crate) use geometry::{Insets, rounded};
pub(crate) use held::Held;
pub use label::Label;
pub(crate) use label::{Align, Font, Setting, middle};
pub(crate) use look::Look;
pub use lookup::ElementId;
pub(crate) use node::Host;
pub use node::Node;
pub(crate) use path::Path;
pub use port::Port;
pub(crate) use route::halfway;
use rustc_hash::FxHashMap;
pub use shape::Shape;
pub use style::Marker;
pub(crate) use style::{Colour, Pattern, Stroke};
pub(crate) use symbol::{Glyph, Symbol};
pub(crate) use text::{Text, printable};
pub(crate) use words::{Named, Vocabulary};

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
    pub struct ContainerId
}

/// How a drawing stands to the file that it was read from.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum State {
    #[default]
    AsRead,
    /// A compaction found nothing to change, so the file is to keep its bytes.
    Confirmed,
    Changed,
}

/// A graph and its geometry, resolved: no coordinate depends on a style, a default or a dialect. It also carries
/// whatever else its file held, to write that back.
///
/// `examples/diagram.rs` builds one with a group, a port and labels.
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
    pub(crate) state: State,
    /// The gaps that the file asks for between nodes, side by side and one above the other.
    pub(crate) spacing: Option<Size>,
    /// Whether the file's spacing also applies around ports and captions.
    pub(crate) spaces_details: bool,
    /// Whether it lies on a page that starts at its top left corner, so that it must shrink toward that.
    pub(crate) has_page: bool,
    /// How much of each end of an edge a viewer may cover with markers that the file does not name.
    pub(crate) unnamed_markers: f64,
    pub(crate) conventions: Conventions,
    /// Which shapes and markers its file can tell apart.
    pub(crate) vocabulary: Vocabulary,
    /// The error that the digits of its file leave in a coordinate, as a share of the largest.
    pub(crate) inexactness: f64,
    /// Whether its file names no node, so that their ids are only their positions in it.
    pub(crate) lacks_ids: bool,
    /// What its file calls it, where a file may hold several.
    pub(crate) title: Text,
    /// The way that the file asks its edges to point.
    pub(crate) direction: Option<Direction>,
    /// What else in its file states geometry that no reader understands, by name.
    pub(crate) foreign_geometry: BTreeSet<String>,
    /// The other drawings of its file. They have none of their own.
    pub(crate) siblings: Vec<Drawing>,
    pub(crate) baggage: Baggage,
    /// The text of its file, for the format that read it.
    pub(crate) source: Baggage,
    /// The edges that are drawn to each node. Only editing needs them, and finds them on first use.
    incident: Option<FxHashMap<NodeId, Vec<EdgeId>>>,
    /// Only the nodes whose id is not their position. In most files there are none.
    by_id: FxHashMap<Text, NodeId>,
}

impl Drawing {
    /// An empty, undirected drawing.
    pub fn new() -> Self {
        Self::default()
    }

    /// Whether edges end in a [`Marker::Pointer`] unless they say otherwise.
    pub fn is_directed(&self) -> bool {
        self.directed
    }

    /// The way that its edges are meant to flow, if that was stated.
    pub fn direction(&self) -> Option<Direction> {
        self.direction
    }

    /// The nodes in the order of the file; [`NodeId::index`] points into this.
    pub fn nodes(&self) -> &[Node] {
        &self.nodes
    }

    /// The edges in the order of the file; [`EdgeId::index`] points into this.
    pub fn edges(&self) -> &[Edge] {
        &self.edges
    }

    /// The other drawings of a file that has several, of which this is the largest. Compacting, validating, comparing
    /// and writing this one takes them along.
    pub fn siblings(&self) -> &[Drawing] {
        &self.siblings
    }

    /// What its file calls it, if that may hold several drawings. Otherwise empty.
    pub fn title(&self) -> &str {
        &self.title
    }

    /// The node with this id.
    pub fn find_node(&self, id: &str) -> Option<NodeId> {
        let is_there = |&position: &usize| {
            self.nodes.get(position).is_some_and(|node| self.by_id.is_empty() || node.id == id)
        };
        as_position(id).filter(is_there).map(NodeId::new).or_else(|| self.by_id.get(id).copied())
    }

    /// Colours the edges that have [added bends](Edge::added_bends) red, in every format.
    pub fn highlight_added_bends(&mut self) {
        for edge in self.edges.iter_mut().filter(|edge| !edge.added_bends.is_empty()) {
            edge.stroke.colour = Some(Colour::HIGHLIGHT);
            self.state = State::Changed;
        }
    }

    /// Forgets the [added bends](Edge::added_bends), so that a picture does not mark them.
    pub fn unmark_added_bends(&mut self) {
        self.edges.iter_mut().for_each(|edge| edge.added_bends.clear());
    }

    /// This drawing, and then its siblings.
    pub(crate) fn planes(&self) -> impl Iterator<Item = &Self> + Clone {
        [self].into_iter().chain(&self.siblings)
    }

    /// For each edge, the positions among its points.
    pub(crate) fn mark_added_bends(&mut self, positions: Vec<Vec<usize>>) {
        self.edges.iter_mut().zip(positions).for_each(|(edge, positions)| edge.added_bends = positions);
    }

    pub(crate) fn is_changed(&self) -> bool {
        self.state == State::Changed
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

    /// The handles of [`Self::nodes`].
    pub fn node_ids(&self) -> impl Iterator<Item = NodeId> + use<> {
        (0..self.nodes.len()).map(NodeId::new)
    }

    /// The handles of [`Self::edges`].
    pub fn edge_ids(&self) -> impl Iterator<Item = EdgeId> + use<> {
        (0..self.edges.len()).map(EdgeId::new)
    }

    pub(crate) fn ends(&self, edge: &Edge) -> [&Node; 2] {
        edge.ends.map(|end| &self.nodes[end.index()])
    }

    /// `node`, or the closed group that hides it.
    pub(crate) fn shown(&self, node: NodeId) -> NodeId {
        self.nodes[node.index()].stand_in.unwrap_or(node)
    }

    /// What `edge` ends in, at its source and at its target.
    pub fn markers(&self, edge: &Edge) -> [Marker; 2] {
        edge.markers.unwrap_or([Marker::None, if self.directed { Marker::Pointer } else { Marker::None }])
    }

    /// Whether it has details whose sizes mean pixels: labels with a box, ports, or markers of a named kind.
    pub(crate) fn is_in_pixels(&self) -> bool {
        let has_markers = |edge: &Edge| edge.markers.iter().flatten().any(|marker| marker.length() > 0.0);
        let mut labels =
            self.nodes.iter().flat_map(Node::labels).chain(self.edges.iter().flat_map(Edge::labels));
        labels.any(|label| label.setting.is_some())
            || self.nodes.iter().any(|node| !node.ports.is_empty())
            || self.edges.iter().any(has_markers)
            || self.spacing.is_some()
    }

    /// Around all that is shown and has a place, labels and ports too.
    pub fn extent(&self) -> Option<Bounds> {
        let nodes = self.nodes.iter().filter(|node| node.stand_in.is_none() && !node.ignored);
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
                .chain(edges.flat_map(|edge| edge.points().iter().copied())),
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
