use crate::compact::TooManyGridPoints;
use crate::limits::{MAX_NEAR_PAIRS, MAX_PAPER_POINTS};
use crate::validate::Problem;

/// Why a drawing was not compacted.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum CompactError {
    /// The drawing is not valid. These are all its problems.
    #[error("{}", .0.first().map_or("the drawing is not valid", |problem| &problem.message))]
    Invalid(Vec<Problem>),
    /// An option is out of its range.
    #[error("{0}")]
    BadOption(String),
    /// No node with a place has this id, or this label alone, which is one of [`Options::pins`](crate::Options::pins).
    #[error("there is no node {0} to pin: a pin is an id, or a label that only one node has")]
    UnknownPin(String),
    /// [`Method::Paper`](crate::Method::Paper) was asked of boxes.
    #[error("the paper's method needs nodes that are points on a grid")]
    NeedsGrid,
    /// The edges are too long for [`Method::Paper`](crate::Method::Paper).
    #[error("the edges pass more than {MAX_PAPER_POINTS} grid points, the limit of the paper's method")]
    TooManyGridPoints,
    /// A great many things touch or cross.
    #[error("more than {MAX_NEAR_PAIRS} pairs of objects touch or cross, which is past the limit")]
    TooDense,
    /// The callback of [`compact_until`](crate::compact_until) asked for it.
    #[error("the compaction was stopped")]
    Stopped,
    /// No longer returned: such a result is replaced, with one of [`Report::warnings`](crate::Report::warnings).
    #[error("the result failed its check, so it is withheld: {0}")]
    Unsound(String),
}

impl From<TooManyGridPoints> for CompactError {
    fn from(_: TooManyGridPoints) -> Self {
        Self::TooManyGridPoints
    }
}
