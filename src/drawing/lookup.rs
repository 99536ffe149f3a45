//! From handles to elements, and to what only the whole drawing knows of them.

use std::ops::Index;

use super::{Bounds, ContainerId, Drawing, Edge, EdgeId, Label, Node, NodeId, Port};

/// A handle of any element of one [`Drawing`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum ElementId {
    /// A node.
    Node(NodeId),
    /// An edge.
    Edge(EdgeId),
    /// A group, a cluster or a lane.
    Container(ContainerId),
}

impl From<NodeId> for ElementId {
    fn from(id: NodeId) -> Self {
        Self::Node(id)
    }
}

impl From<EdgeId> for ElementId {
    fn from(id: EdgeId) -> Self {
        Self::Edge(id)
    }
}

impl From<ContainerId> for ElementId {
    fn from(id: ContainerId) -> Self {
        Self::Container(id)
    }
}

/// Like a slice, this panics if the handle is one of a larger drawing.
impl Index<NodeId> for Drawing {
    type Output = Node;

    fn index(&self, id: NodeId) -> &Node {
        &self.nodes[id.index()]
    }
}

/// Like a slice, this panics if the handle is one of a larger drawing.
impl Index<EdgeId> for Drawing {
    type Output = Edge;

    fn index(&self, id: EdgeId) -> &Edge {
        &self.edges[id.index()]
    }
}

impl Drawing {
    /// The first edge with this id.
    pub fn find_edge(&self, id: &str) -> Option<EdgeId> {
        self.edge_ids().find(|&edge| self[edge].id() == Some(id))
    }

    /// The node of this drawing or of a sibling that has `name` as its id, or else as a label that no other has.
    pub fn find_named(&self, name: &str) -> Option<&Node> {
        let by_id = self.planes().find_map(|plane| Some(&plane[plane.find_node(name)?]));
        by_id.or_else(|| {
            let is_it = |node: &&Node| {
                node.label().is_some_and(|label| label.split_whitespace().eq(name.split_whitespace()))
            };
            let mut labelled = self.planes().flat_map(|plane| &plane.nodes).filter(is_it);
            labelled.next().filter(|_| labelled.next().is_none())
        })
    }

    /// The named ports at which an edge of this drawing starts and ends.
    pub fn ports(&self, edge: EdgeId) -> [Option<&Port>; 2] {
        [0, 1].map(|side| {
            let edge = self.edges.get(edge.index())?;
            self[edge.ends[side]].ports.get(edge.ports[side]? as usize)
        })
    }

    /// The labels of an element that have a place, each with its box in the drawing's coordinates.
    ///
    /// ```
    /// use orthopress::{Bounds, Drawing, Label, Node, Point, Size};
    ///
    /// let mut drawing = Drawing::new();
    /// let caption = Label::placed("start", Bounds::new(0.0, 24.0, 40.0, 12.0));
    /// let node = Node::new("a", Point::new(120.0, 110.0), Size::new(40.0, 20.0)).with_labels([caption]);
    /// let node = drawing.add_node(node)?;
    /// let (label, bounds) = drawing.label_boxes(node).next().unwrap();
    /// assert_eq!((label.text(), bounds), ("start", Bounds::new(100.0, 124.0, 40.0, 12.0)));
    /// # Ok::<(), orthopress::BuildError>(())
    /// ```
    pub fn label_boxes(&self, owner: impl Into<ElementId>) -> impl Iterator<Item = (&Label, Bounds)> {
        let (labels, origin) = self.labels_and_origin(owner.into()).unwrap_or_default();
        labels.iter().filter_map(move |label| Some((label, label.bounds()?.moved(origin.corner))))
    }

    /// The labels of `owner`, and the box from whose corner they count.
    fn labels_and_origin(&self, owner: ElementId) -> Option<(&[Label], Bounds)> {
        match owner {
            ElementId::Node(id) => {
                self.nodes.get(id.index()).and_then(|node| Some((node.labels(), node.bounds()?)))
            }
            ElementId::Edge(id) => Some((self.edges.get(id.index())?.labels(), Bounds::default())),
            ElementId::Container(id) => {
                let container = self.containers.get(id.index()).map(|_| self.container(id))?;
                Some((container.labels(), container.bounds?))
            }
        }
    }
}
