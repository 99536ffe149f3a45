use std::fmt;

use serde::Serialize;

use crate::drawing::Point;

/// One difference in one element.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Change {
    /// The sort of element.
    pub element: ElementKind,
    /// The id of a node or a cluster; for an edge, `source → target`.
    pub id: String,
    /// What happened to it.
    pub kind: ChangeKind,
    /// How far it moved, beyond the translation of the whole drawing.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub by: Option<Point>,
    /// The bends that an edge gained, where they are in the second drawing.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub added_bends: Vec<Point>,
    /// The bends that an edge lost, where they were in the first.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub removed_bends: Vec<Point>,
}

/// What a [`Change`] is in.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum ElementKind {
    /// Also a group node.
    Node,
    /// An edge.
    Edge,
    /// One of OGDF's clusters.
    Cluster,
}

/// What a [`Change`] is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum ChangeKind {
    /// It is only in the second drawing.
    Added,
    /// It is only in the first.
    Removed,
    /// The centre of a node or a cluster is elsewhere.
    Moved,
    /// A node or a cluster has another size.
    Resized,
    /// An edge takes another way.
    Rerouted,
    /// The label is another.
    Relabelled,
}

impl fmt::Display for Change {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let [kind, element] =
            [format!("{:?}", self.kind), format!("{:?}", self.element)].map(|word| word.to_lowercase());
        write!(f, "{kind} {element} {}", self.id)?;
        if let Some(by) = self.by {
            write!(f, " by {by}")?;
        }
        for (verb, bends) in [("gained", &self.added_bends), ("lost", &self.removed_bends)] {
            if !bends.is_empty() {
                write!(f, ", {verb} bends at")?;
                bends.iter().try_for_each(|bend| write!(f, " {bend}"))?;
            }
        }
        Ok(())
    }
}
