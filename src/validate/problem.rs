use std::fmt;

use serde::Serialize;

use crate::drawing::Point;

/// One broken rule, with the elements and the place.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Problem {
    /// Which rule.
    pub kind: ProblemKind,
    /// The whole problem in one sentence.
    pub message: String,
    /// Such as `node 7`, `edge 6 → 7` or `cluster 2`.
    pub elements: Vec<String>,
    /// The line of the file where the first element starts.
    pub line: Option<usize>,
    /// One point, or the two ends of the stretch at fault. Empty without coordinates.
    pub at: Vec<Point>,
}

/// The rule that a [`Problem`] breaks.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum ProblemKind {
    /// A node has no position.
    NoCoordinates,
    /// A segment is neither horizontal nor vertical.
    NotOrthogonal,
    /// An edge has no length, runs back over itself, or ends at a group.
    BadRoute,
    /// Two nodes overlap.
    NodesOverlap,
    /// An edge touches a node where it does not end.
    EdgeThroughNode,
    /// Two edges, or two parts of one, run on top of each other.
    EdgesOverlap,
    /// A cluster's border cuts a node, or runs along an edge or another border.
    ClusterBorder,
    /// With the paper's rules: a coordinate is not whole.
    OffGrid,
    /// With the paper's rules: a node has more than four edges.
    Degree,
    /// With the paper's rules: two edges cross.
    Crossing,
    /// The drawing is past one of the [`limits`](crate::limits), so that the list is incomplete.
    Limit,
}

impl fmt::Display for Problem {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&self.message)
    }
}
