use super::{Attributes, Bounds, Drawing, NodeId, Text, Value};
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

impl Drawing {
    /// For each node, whether it holds others.
    pub(crate) fn group_flags(&self) -> Vec<bool> {
        let mut flags = vec![false; self.nodes.len()];
        for group in self.nodes.iter().filter_map(|node| node.group) {
            flags[group.index()] = true;
        }
        flags
    }

    /// The clusters and groups that have a rectangle.
    pub(crate) fn containers(&self) -> Vec<(Container, Bounds)> {
        let clusters = self.clusters.iter().enumerate().skip(1);
        let clusters = clusters.map(|(i, cluster)| (Container::Cluster(ClusterId::new(i)), cluster.bounds));
        let groups = self.group_flags().into_iter().enumerate().filter(|&(_, is_group)| is_group);
        let groups = groups.map(|(i, _)| (Container::Group(NodeId::new(i)), self.nodes[i].bounds()));
        let drawn = |bounds: &Bounds| bounds.size.width > 0.0 && bounds.size.height > 0.0;
        clusters.chain(groups).filter_map(|(which, bounds)| Some((which, bounds.filter(drawn)?))).collect()
    }

    pub(crate) fn container_id(&self, container: Container) -> Text {
        match container {
            Container::Cluster(id) => {
                let named = self.clusters[id.index()].attributes.get("id").and_then(Value::spelled);
                named.unwrap_or_else(|| id.index().to_string().into())
            }
            Container::Group(id) => self.nodes[id.index()].id.clone(),
        }
    }

    pub(crate) fn container_attributes(&self, container: Container) -> &Attributes {
        match container {
            Container::Cluster(id) => &self.clusters[id.index()].attributes,
            Container::Group(id) => &self.nodes[id.index()].attributes,
        }
    }
}
