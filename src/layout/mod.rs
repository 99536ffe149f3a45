//! The geometry of a drawing in whole numbers: what the validator checks and the compactor changes.

mod contact;
mod extra_bends;
mod geometry;
mod routes;
mod sweep;

use std::sync::Arc;

pub(crate) use contact::{Contact, Part, TooDense};
pub(crate) use extra_bends::extra_bends;
pub(crate) use geometry::{Axis, Coord, Heading, IntPoint, Rect, Span, nearest_multiple};
pub(crate) use routes::{Routes, bends, turns};

use crate::id::id;

id! {
    /// A node that is no group.
    pub(crate) struct BoxId
}

id! {
    /// The route of an edge.
    pub(crate) struct WireId
}

id! {
    /// The rectangle of a cluster or a group.
    pub(crate) struct FrameId
}

/// Something that keeps a clearance from other things.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Object {
    Box(BoxId),
    Wire(WireId),
    Frame(FrameId),
}

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Layout {
    /// On a grid each is a point.
    pub boxes: Vec<Rect>,
    pub frames: Vec<Rect>,
    pub routes: Routes,
    /// The source and the target of each edge.
    pub ends: Arc<[[BoxId; 2]]>,
}

impl Layout {
    /// Swaps x and y, so that the vertical step serves as the horizontal one.
    pub fn transpose(&mut self) {
        self.boxes.iter_mut().chain(&mut self.frames).for_each(|rect| *rect = rect.transposed());
        self.routes.points_mut().iter_mut().for_each(|point| *point = point.transposed());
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
        let Some(&first) = self.boxes.first().or(self.frames.first()) else { return Rect::default() };
        let rects = self.boxes.iter().chain(&self.frames).copied().fold(first, Rect::hull);
        self.routes.points().iter().fold(rects, |bounds, &point| bounds.hull(Rect::at(point)))
    }

    /// Of all edges together.
    pub fn length(&self) -> f64 {
        self.routes.iter().map(|(_, route)| length(route)).sum::<f64>() + 0.0
    }

    pub fn bends(&self) -> usize {
        self.routes.iter().map(|(_, route)| bends(route)).sum()
    }

    /// Every y of every box, frame and route.
    pub fn ys_mut(&mut self) -> impl Iterator<Item = &mut Coord> {
        let rects =
            self.boxes.iter_mut().chain(&mut self.frames).flat_map(|rect| [&mut rect.y.lo, &mut rect.y.hi]);
        rects.chain(self.routes.points_mut().iter_mut().map(|point| &mut point.y))
    }
}

/// An `f64`, since many long segments together can pass the range of a [`Coord`].
pub(crate) fn length(route: &[IntPoint]) -> f64 {
    route.windows(2).map(|ends| ends[0].distance(ends[1]) as f64).sum()
}
