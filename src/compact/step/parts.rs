//! What a layout is cut into.

use crate::flow::Unknown;
use crate::id::id;
use crate::layout::{BoxId, Coord, IntPoint, Object, Rect, Side, Span};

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
pub(super) enum Form {
    Box,
    /// A horizontal piece of a wire, with its left and right ends.
    Piece([End; 2]),
    /// The end of a vertical segment at a box that does not shield it.
    Port,
    /// A horizontal side of a frame.
    Side(Side),
}

/// Where a wire goes from one end of an item.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Way {
    Up,
    Down,
    /// Into a box, or on through a jog that has no height yet.
    #[default]
    Level,
}

/// Something that takes up room in its columns.
#[derive(Clone, Copy, Debug)]
pub(super) struct Item {
    pub rect: Rect,
    pub unknown: Unknown,
    pub owner: Object,
    pub form: Form,
    /// At its left and its right end.
    pub ways: [Way; 2],
}

impl Item {
    pub fn new(rect: Rect, unknown: Unknown, owner: Object, form: Form) -> Self {
        Self { rect, unknown, owner, form, ways: Default::default() }
    }

    /// Those of a piece. Everything else has corners.
    pub fn ends(&self) -> [End; 2] {
        if let Form::Piece(ends) = self.form { ends } else { [End::Corner; 2] }
    }

    /// Whether the two follow each other on a wire, or one is the box at the other's end. Then they are no obstacle
    /// to each other.
    pub fn adjoins(&self, other: &Self) -> bool {
        let same_jog = |a: End, b: End| a == b && matches!(a, End::Jog(_));
        match (self.form, other.form, self.owner, other.owner) {
            (Form::Piece([a, b]), Form::Piece([c, d]), ..) => same_jog(a, d) || same_jog(b, c),
            (Form::Piece(ends), _, _, Object::Box(body)) | (_, Form::Piece(ends), Object::Box(body), _) => {
                ends.contains(&End::Port(body))
            }
            _ => false,
        }
    }
}

id! {
    /// The position of a jog among the verticals.
    pub(super) struct JogId
}

impl JogId {
    /// After all others.
    pub const NONE: Self = Self::new(u32::MAX as usize);
}

/// On a bare grid, a row of points and horizontal pieces that move as one. It takes the place of their items.
#[derive(Clone, Copy, Debug)]
pub(super) struct Bar {
    pub x: Span,
    pub y: Coord,
    /// At its left and its right end.
    pub jogs: [JogId; 2],
}

impl Bar {
    /// Two bars meet at a point, so a jog of either is at an end of the whole.
    pub fn merged(self, other: Self) -> Self {
        Self {
            x: self.x.hull(other.x),
            y: self.y,
            jogs: [0, 1].map(|end| self.jogs[end].min(other.jogs[end])),
        }
    }
}

/// That of the bar at `position` from the bottom.
pub(super) fn bar_unknown(position: usize) -> Unknown {
    Unknown::new(CEILING.index() + 1 + position)
}

/// A vertical segment, or the place for one.
#[derive(Clone, Copy, Debug)]
pub(super) struct Vertical {
    pub lower: Unknown,
    pub upper: Unknown,
    pub height: Coord,
    pub kind: VerticalKind,
    /// What its terminals ask for.
    pub room: Coord,
    /// Whether its wire would turn back if it changed sign.
    pub one_way: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum VerticalKind {
    AtPort,
    /// The bottom of a U.
    Turn,
    /// The middle of a Z.
    Jog,
}

/// `from` may rise by at most `slack` more than `to` does.
#[derive(Clone, Copy, Debug)]
pub(super) struct Limit {
    pub from: Unknown,
    pub to: Unknown,
    pub slack: Coord,
}

/// A point of a route. A jog has two, which coincide while it is new.
#[derive(Clone, Copy, Debug)]
pub(super) struct Stop {
    pub point: IntPoint,
    pub unknown: Unknown,
}

/// What may change in a layout beyond the lengths of its segments.
#[derive(Clone, Copy, Debug)]
pub(super) struct Play {
    pub ports: Sliding,
    /// Whether the gaps of balances may narrow.
    pub narrows: bool,
    /// Whether a straight wire may get a jog, and any wire turn back.
    pub bends_freely: bool,
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Sliding {
    Never,
    /// Those that are not fixed, anywhere along their sides.
    Freely,
    /// Those that are displaced, by at most this far toward the middle.
    Back(Coord),
}

/// Two unknowns that are `width` apart, in one or more balances.
#[derive(Clone, Copy, Debug)]
pub(super) struct Gap {
    pub lower: Unknown,
    pub upper: Unknown,
    pub width: Coord,
}

/// A piece that may slide along the side of its box, and is `offset` above its place on that.
#[derive(Clone, Copy, Debug)]
pub(super) struct Slider {
    pub body: Unknown,
    pub piece: Unknown,
    pub offset: Coord,
    /// The box, and whether the piece is on its left.
    pub side: (BoxId, bool),
}
