//! What a layout is cut into.

use crate::flow::Unknown;
use crate::layout::{BoxId, Coord, Object, Rect};

/// The lower side of the bounding box.
pub(super) const FLOOR: Unknown = Unknown::new(0);
/// The upper side of the bounding box.
pub(super) const CEILING: Unknown = Unknown::new(1);

/// What a horizontal piece ends on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum End {
    Port(BoxId),
    /// The vertical from this stop to the next, after which the edge goes on in the same direction.
    Jog(u32),
    Corner,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Shape {
    Box,
    /// A horizontal piece of an edge or a frame, with its left and right ends.
    Piece([End; 2]),
    /// The end of a vertical segment at a box that does not shield it.
    Port,
}

/// Something that takes up room in its columns.
#[derive(Clone, Copy, Debug)]
pub(super) struct Item {
    pub rect: Rect,
    pub unknown: Unknown,
    pub owner: Object,
    pub shape: Shape,
}

/// A vertical segment, or the place for one.
#[derive(Clone, Copy, Debug)]
pub(super) struct Vertical {
    pub lower: Unknown,
    pub upper: Unknown,
    pub height: Coord,
    pub kind: VerticalKind,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum VerticalKind {
    AtPort,
    /// The bottom of a U.
    Turn,
    /// The middle of a Z.
    Jog,
}

/// A piece that may slide along the side of its box.
#[derive(Clone, Copy, Debug)]
pub(super) struct Slider {
    pub node: BoxId,
    pub piece: Unknown,
    pub y: Coord,
}
