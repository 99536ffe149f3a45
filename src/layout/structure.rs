//! What holds a layout together. It says nothing of labels, flaws or files, and no step changes it.

use std::collections::BTreeMap;

use super::geometry::{Axis, Coord, IntPoint};
use super::{BoxId, FrameId, Object, WireId};
use crate::drawing::NodeId;

/// What a box is. All but a node are *slight*: they keep less clearance.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    Node(NodeId),
    /// A caption, a title or an edge's label.
    Label,
    /// A port that sticks out of its node.
    Port,
    /// A point on a wire or a frame, at which a wire ends or a file names a junction.
    Knot,
    /// Part of the cover of a diagonal or a curve.
    Cover,
}

/// What a frame is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum FrameRole {
    /// A container or a backdrop.
    Seen,
    /// It is drawn around a chart to keep others out, and takes no room of its own.
    Unseen,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Structure {
    /// For each box, and for each frame.
    pub roles: Vec<Role>,
    pub frame_roles: Vec<FrameRole>,
    /// Whether any of the roles is slight, which steps ask often.
    pub has_slight_boxes: bool,
    /// The source and the target of each wire.
    pub terminals: Vec<[Terminal; 2]>,
    /// The source and the target of each edge that has no route, and so no wire.
    pub unrouted: Vec<[Object; 2]>,
    /// For each frame and axis, what its contents keep clear of its low and its high side. 0 is the usual clearance.
    pub paddings: Vec<[[Coord; 2]; 2]>,
    pub bonds: Vec<Bond>,
    pub soft_bonds: Vec<SoftBond>,
    pub bounds: Vec<Bound>,
    pub balances: Vec<Balance>,
    pub riders: Vec<Rider>,
    /// For each node and frame, if any asks for more than the separation.
    pub spacings: BTreeMap<Object, Spacing>,

    /// What ends where it was. Without one, the least corner of the layout does.
    pub origin: Option<Mark>,
}

impl Structure {
    /// The node that `body` is.
    pub fn node(&self, body: BoxId) -> Option<NodeId> {
        if let Role::Node(node) = self.roles[body.index()] { Some(node) } else { None }
    }

    pub fn is_slight(&self, object: Object) -> bool {
        self.has_slight_boxes && matches!(object, Object::Box(body) if self.node(body).is_none())
    }

    pub fn is_seen(&self, frame: FrameId) -> bool {
        self.frame_roles[frame.index()] == FrameRole::Seen
    }
    /// The gap on each axis between two objects. 0 leaves it to the separation.
    pub fn spacing(&self, pair: [Object; 2]) -> IntPoint {
        let [one, other] = pair.map(|object| self.spacings.get(&object).copied().unwrap_or_default());
        let [x, y] =
            Axis::BOTH.map(|axis| one.among.on(axis).min(other.among.on(axis)).max(one.own).max(other.own));
        IntPoint { x, y }
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Spacing {
    /// On each axis, what it keeps from others that ask for as much.
    pub among: IntPoint,
    /// What it keeps from any other.
    pub own: Coord,
}

/// One end of a wire.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Terminal {
    pub on: BoxId,
    /// The length that its segment keeps, if it has it.
    pub room: Coord,
    /// Whether it stays where it is on its box where ports may slide.
    pub fixed: bool,
    /// Whether straightening its edge may have taken it off the middle of its side, where tidying brings it back.
    pub displaced: bool,
}

impl Terminal {
    pub fn on(on: BoxId) -> Self {
        Self { on, room: 0, fixed: false, displaced: false }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Side {
    Low,
    High,
}

/// A line across an axis that moves with something.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Mark {
    Box(BoxId, Side),
    Frame(FrameId, Side),
}

/// Two marks that keep their distance exactly.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Bond {
    pub axis: Axis,
    pub marks: [Mark; 2],
}

/// Two marks that may leave their `distance`, at a price.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct SoftBond {
    pub axis: Axis,
    pub marks: [Mark; 2],
    pub distance: Coord,
}

/// The second mark stays at least `least` beyond the first. With a negative `least` it cannot fall far behind.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Bound {
    pub axis: Axis,
    pub marks: [Mark; 2],
    pub least: Coord,
}

/// Two gaps narrow by the same amount, and neither widens.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Balance {
    pub axis: Axis,
    pub gaps: [[Mark; 2]; 2],
}

/// A box that slides along one segment of a wire.
///
/// ```text
///          ┌───────┐
///          │ rider │       The foot is on the wire, and moves with the box.
///          └───────┘
///     ─────────•──────────
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Rider {
    pub body: BoxId,
    pub wire: WireId,
    pub along: Axis,
    /// From the least corner of the box.
    pub foot: IntPoint,
    pub seat: Seat,
}

/// Where on its segment a rider belongs.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Seat {
    /// No farther from this end than it is.
    Near(Side),
    /// At this share of the way up, if there is room.
    Share(f64),
    Anywhere,
}
