use std::fmt;

use serde::Serialize;

use crate::drawing::{ElementId, Point};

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
    /// The same elements as handles into the drawing. A problem of one of its
    /// [siblings](crate::Drawing::siblings) has none.
    #[serde(skip)]
    pub handles: Vec<ElementId>,
    /// The line of the file where the first element starts.
    pub line: Option<usize>,
    /// One point, or the two ends of the stretch at fault. Empty without coordinates.
    pub at: Vec<Point>,
    /// 0 in the drawing itself, and one more than its position in a sibling.
    #[serde(skip)]
    pub(crate) plane: usize,
}

/// The rule that a [`Problem`] breaks.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum ProblemKind {
    /// A node has no position.
    NoCoordinates,
    /// A segment is neither horizontal nor vertical, or an edge is a curve.
    NotOrthogonal,
    /// An edge runs back over itself. With the paper's rules also: it ends at a group.
    BadRoute,
    /// Two nodes partly overlap.
    NodesOverlap,
    /// An edge touches a node where it does not end.
    EdgeThroughNode,
    /// Two edges that share no node, or two parts of one, run on top of each other.
    EdgesOverlap,
    /// A cluster's border cuts a node, or runs along an edge or another border.
    ClusterBorder,
    /// With the paper's rules: a coordinate is not whole. With a [grid to snap to](crate::Snap::To): a centre is off it.
    OffGrid,
    /// With the paper's rules: a node has more than four edges.
    Degree,
    /// With the paper's rules: two edges cross. In mending with [reshaping](crate::Options::reshape): for nothing.
    Crossing,
    /// The drawing is past one of the [`limits`](crate::limits), so that the list is incomplete.
    Limit,
    /// An edge does not end on its nodes, wherever the file's coordinates are taken to count from.
    Astray,
    /// An edge has no route. Only mending minds this and those that follow.
    NoRoute,
    /// An edge ends away from its shape.
    LooseEnd,
    /// Two shapes are less than half the separation apart.
    CrampedNodes,
    /// An edge is too short to show more than its arrowhead, or all but runs on a border.
    CrampedEdge,
    /// A line, a shape or another label covers a label.
    CoveredLabel,
    /// A label's box is so narrow that a word breaks.
    BrokenWord,
    /// An edge has two bends more than a free route needs.
    Detour,
    /// A flow meets a gateway or an event beside a tip that is free.
    MissedTip,
    /// A boundary event does not reach the border of its activity.
    OffHost,
}

impl Problem {
    /// The problem as it is listed among those of another drawing of the same file.
    pub(crate) fn of_sibling(self, position: usize) -> Self {
        Self { handles: Vec::new(), plane: position + 1, ..self }
    }

    pub(super) fn of_drawing(kind: ProblemKind, message: String) -> Self {
        Self {
            kind,
            message,
            elements: Vec::new(),
            handles: Vec::new(),
            line: None,
            at: Vec::new(),
            plane: 0,
        }
    }
}

impl ProblemKind {
    /// Whether it only spoils the looks, and hides no element.
    pub(crate) fn is_blemish(self) -> bool {
        matches!(
            self,
            Self::CrampedNodes
                | Self::CrampedEdge
                | Self::CoveredLabel
                | Self::BrokenWord
                | Self::Detour
                | Self::MissedTip
        )
    }

    /// Whether a [tolerant](crate::Options::tolerant) compaction takes a drawing that has it.
    pub fn is_flaw(self) -> bool {
        !matches!(
            self,
            Self::NoCoordinates | Self::Astray | Self::Limit | Self::OffGrid | Self::Degree | Self::Crossing
        )
    }
}

impl fmt::Display for Problem {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&self.message)
    }
}
