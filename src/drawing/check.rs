//! What a drawing refuses to hold.

use super::geometry::{Point, Size};
use super::label::Label;
use crate::limits::{MAX_COORDINATE, MAX_GROUP_DEPTH};

/// Why something cannot join a [`Drawing`](super::Drawing).
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum BuildError {
    /// Another node has this id.
    #[error("two nodes have the id {0}")]
    DuplicateId(String),
    /// An edge ends at a node of another drawing.
    #[error("an edge ends at a node that is not in this drawing")]
    ForeignNode,
    /// A coordinate or a size is NaN, infinite, or past [`MAX_COORDINATE`].
    #[error("{0:e} is no coordinate: the limit is ±{MAX_COORDINATE:e}")]
    OutOfRange(f64),
    /// A width or a height is below zero.
    #[error("the size {0} is negative")]
    NegativeSize(f64),
    /// The id of a node, an edge or a container is one of another drawing.
    #[error("this id belongs to another drawing")]
    ForeignId,
    /// A node has no port with this id.
    #[error("the node has no port {0}")]
    UnknownPort(String),
    /// A group would hold itself, or lie deeper than [`MAX_GROUP_DEPTH`].
    #[error("a group would hold itself, or lie more than {MAX_GROUP_DEPTH} levels deep")]
    BadNesting,
}

pub(crate) fn check_points(points: &[Point]) -> Result<(), BuildError> {
    points.iter().try_for_each(|&point| check_box(point, Size::default()))
}

pub(super) fn check_labels(labels: &[Label]) -> Result<(), BuildError> {
    labels.iter().filter_map(Label::bounds).try_for_each(|bounds| check_box(bounds.corner, bounds.size))
}

pub(crate) fn check_box(at: Point, size: Size) -> Result<(), BuildError> {
    let numbers = [at.x, at.y, size.width, size.height];
    if let Some(number) = numbers.into_iter().find(|number| number.is_nan() || number.abs() > MAX_COORDINATE)
    {
        return Err(BuildError::OutOfRange(number));
    }
    match size.width.min(size.height) {
        least if least < 0.0 => Err(BuildError::NegativeSize(least)),
        _ => Ok(()),
    }
}
