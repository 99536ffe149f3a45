//! The geometry of a drawing in whole numbers: what the validator checks and the compactor changes.

mod assembly;
mod components;
mod contact;
mod diagonal;
mod extra_bends;
mod geometry;
mod lines;
mod routes;
mod structure;
mod sweep;

use std::sync::Arc;

pub(crate) use components::Components;
pub(crate) use contact::{Contact, Part};
pub(crate) use diagonal::{Diagonal, covers_of};
pub(crate) use extra_bends::extra_bends;
pub(crate) use geometry::{Axis, Coord, Heading, IntPoint, Rect, Span, nearest_multiple};
pub(crate) use lines::{Line, Sight};
pub(crate) use routes::{Routes, bends, length, reversals, turns};
pub(crate) use structure::{
    Balance, Bond, Bound, FrameRole, Mark, Rider, Role, Seat, Side, SoftBond, Spacing, Structure, Terminal,
};
pub(crate) use sweep::{TooDense, each_near_pair, held_pairs};

use crate::id::id;

id! {
    /// A rectangle that keeps its size: a node, a label, a port, or the cover of a diagonal.
    pub(crate) struct BoxId
}

id! {
    /// The route of an edge, or as much of it as is orthogonal.
    pub(crate) struct WireId
}

id! {
    /// A rectangle whose sides move on their own: a cluster, a group, a lane or a backdrop.
    pub(crate) struct FrameId
}

/// Something that keeps a clearance from other things.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Object {
    Box(BoxId),
    Wire(WireId),
    Frame(FrameId),
}

impl Object {
    /// `None` for a wire.
    pub fn mark(self, side: Side) -> Option<Mark> {
        match self {
            Self::Box(id) => Some(Mark::Box(id, side)),
            Self::Frame(id) => Some(Mark::Frame(id, side)),
            Self::Wire(_) => None,
        }
    }
}

impl Mark {
    /// The low and the high side of a frame.
    pub fn sides(frame: FrameId) -> [Self; 2] {
        [Side::Low, Side::High].map(|side| Self::Frame(frame, side))
    }

    pub fn owner(self) -> Object {
        match self {
            Self::Box(id, _) => Object::Box(id),
            Self::Frame(id, _) => Object::Frame(id),
        }
    }
}

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Layout {
    /// On a grid each is a point.
    pub boxes: Vec<Rect>,
    pub frames: Vec<Rect>,
    pub routes: Routes,
    pub structure: Arc<Structure>,
    /// The axis of the structure that is y here.
    pub upright: Axis,
}

impl Layout {
    /// Swaps x and y, so that the vertical step serves as the horizontal one.
    pub fn transpose(&mut self) {
        self.boxes.iter_mut().chain(&mut self.frames).for_each(|rect| *rect = rect.transposed());
        self.routes.points_mut().iter_mut().for_each(|point| *point = point.transposed());
        self.upright = self.upright.other();
    }

    /// The boxes at the source and at the target.
    pub fn ends(&self, wire: WireId) -> [BoxId; 2] {
        self.structure.terminals[wire.index()].map(|terminal| terminal.on)
    }

    /// For a wire, the rectangle around it.
    pub fn rect(&self, object: Object) -> Rect {
        match object {
            Object::Box(id) => self.boxes[id.index()],
            Object::Frame(id) => self.frames[id.index()],
            Object::Wire(id) => {
                self.routes.get(id).iter().map(|&at| Rect::at(at)).reduce(Rect::hull).unwrap_or_default()
            }
        }
    }

    /// `axis` is one of the structure's.
    pub fn position(&self, mark: Mark, axis: Axis) -> Coord {
        let (Mark::Box(_, side) | Mark::Frame(_, side), rect) = (mark, self.rect(mark.owner()));
        let span = if axis == self.upright { rect.y } else { rect.x };
        if side == Side::Low { span.lo } else { span.hi }
    }

    /// How far the second mark is beyond the first.
    pub fn distance(&self, [from, to]: [Mark; 2], axis: Axis) -> Coord {
        self.position(to, axis) - self.position(from, axis)
    }

    /// The position in its route of the segment that `rider` is on, and its foot there.
    pub fn host(&self, rider: &Rider) -> Option<(usize, IntPoint)> {
        let offset = if self.upright == Axis::Y { rider.foot } else { rider.foot.transposed() };
        let foot = self.boxes[rider.body.index()].low().plus(offset);
        let hosts = |ends: &[IntPoint]| {
            (ends[0].x == ends[1].x) == (rider.along == self.upright)
                && Rect::between(ends[0], ends[1]).holds(Rect::at(foot))
        };
        Some((self.routes.get(rider.wire).windows(2).position(hosts)?, foot))
    }

    /// Runs `change`, which works along y, along `axis`.
    pub fn along<T>(&mut self, axis: Axis, change: impl FnOnce(&mut Self) -> T) -> T {
        if axis == Axis::Y {
            return change(self);
        }
        self.transpose();
        let result = change(self);
        self.transpose();
        result
    }

    pub fn bounds(&self) -> Rect {
        self.bounds_with(self.boxes.iter().chain(&self.frames).copied())
    }

    pub fn visible_bounds(&self) -> Rect {
        self.bounds_with(self.boxes.iter().copied().chain(self.visible_frames().map(|(_, rect)| rect)))
    }

    /// Around all that is visible but the slight boxes.
    pub fn bare_bounds(&self) -> Rect {
        self.bounds_with(self.shapes())
    }

    /// Around the nodes and the visible frames.
    pub fn shape_bounds(&self) -> Rect {
        self.shapes().reduce(Rect::hull).unwrap_or_default()
    }

    fn shapes(&self) -> impl Iterator<Item = Rect> {
        self.node_rects().chain(self.visible_frames().map(|(_, rect)| rect))
    }

    fn bounds_with(&self, rects: impl Iterator<Item = Rect>) -> Rect {
        let Some(rects) = rects.reduce(Rect::hull) else { return Rect::default() };
        self.routes.points().iter().fold(rects, |bounds, &point| bounds.hull(Rect::at(point)))
    }

    /// The boxes that are not slight.
    pub fn nodes(&self) -> impl Iterator<Item = (BoxId, Rect)> + Clone {
        let all = self.boxes.iter().enumerate().map(|(index, &rect)| (BoxId::new(index), rect));
        all.filter(|&(body, _)| self.structure.node(body).is_some())
    }

    pub fn node_rects(&self) -> impl Iterator<Item = Rect> + Clone {
        self.nodes().map(|(_, rect)| rect)
    }

    pub fn visible_frames(&self) -> impl Iterator<Item = (FrameId, Rect)> {
        let all = self.frames.iter().enumerate().map(|(index, &rect)| (FrameId::new(index), rect));
        all.filter(|&(frame, _)| self.structure.is_seen(frame))
    }

    /// Whether the second object lies wholly past the first, or falls short of that by no more than `slack`.
    pub fn lies_past(&self, pair: [Object; 2], heading: Heading, slack: Coord) -> bool {
        let [from, to] = pair.map(|end| self.rect(end).on(heading.axis()));
        let gap = if heading.sign() > 0 { to.lo - from.hi } else { from.lo - to.hi };
        gap >= -slack && from != to
    }

    /// How far a soft bond is from holding.
    pub fn strain(&self, bond: &SoftBond) -> Coord {
        self.distance(bond.marks, bond.axis) - bond.distance
    }

    /// Moves everything.
    pub fn translate(&mut self, axis: Axis, by: Coord) {
        self.along(axis, |layout| layout.ys_mut().for_each(|y| *y += by));
    }

    /// Of all edges together.
    pub fn length(&self) -> f64 {
        self.routes.length() as f64
    }

    pub fn bends(&self) -> usize {
        self.routes.bends()
    }

    /// Whether no distance along y has a limit above: no box has a height, and nothing is held to anything else.
    pub fn is_elastic(&self) -> bool {
        let Structure { bonds, bounds, balances, riders, .. } = &*self.structure;
        bonds.is_empty()
            && bounds.is_empty()
            && balances.is_empty()
            && riders.is_empty()
            && self.boxes.iter().all(|rect| rect.y.len() == 0)
    }

    /// Whether it has only points, and wires from one to another, and nothing asks for more room than the rest.
    pub fn is_bare(&self) -> bool {
        let structure = &self.structure;
        let is_plain = |(wire, route): (WireId, &[IntPoint])| {
            let mut ends =
                structure.terminals[wire.index()].into_iter().zip([route[0], route[route.len() - 1]]);
            ends.all(|(terminal, port)| {
                terminal.room <= 1 && self.boxes[terminal.on.index()] == Rect::at(port)
            })
        };
        self.frames.is_empty()
            && structure.spacings.is_empty()
            && !structure.has_slight_boxes
            && self.is_elastic()
            && self.boxes.iter().all(|rect| rect.is_point())
            && self.routes.iter().all(is_plain)
    }

    /// Every y of every box, frame and route.
    pub fn ys_mut(&mut self) -> impl Iterator<Item = &mut Coord> {
        let rects =
            self.boxes.iter_mut().chain(&mut self.frames).flat_map(|rect| [&mut rect.y.lo, &mut rect.y.hi]);
        rects.chain(self.routes.points_mut().iter_mut().map(|point| &mut point.y))
    }
}
