use super::{Attributes, Bounds, NodeId};
use crate::id::id;

id! {
    /// One of OGDF's clusters.
    pub(crate) struct ClusterId
}

/// One of OGDF's clusters. The first in a drawing is the root; a parent comes before its children.
#[derive(Clone, Debug, Default)]
pub(crate) struct Cluster {
    pub parent: Option<ClusterId>,
    pub bounds: Option<Bounds>,
    pub nodes: Vec<NodeId>,
    pub attributes: Attributes,
}

/// A rectangle that is drawn around nodes: an OGDF cluster, or a group node as yEd has them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Container {
    Cluster(ClusterId),
    Group(NodeId),
}
