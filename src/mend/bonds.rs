//! The ties that give way to a grid, and how far.

use super::scene::{Link, Scene, Shape};
use crate::layout::{Axis, Coord};

/// What holds two things together, unless a grid needs them apart.
#[derive(Clone, Copy)]
pub(super) struct Bond {
    pub reason: Reason,
    /// If they part: how far the second may fall behind the first, and how far it may get ahead.
    pub play: [Coord; 2],
}

/// Why two things move as one. The first gives way last.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Reason {
    /// A link ends at the tip of a round or pointed shape.
    Tip,
    /// It ends in the middle of a side.
    Middle,
    /// It ends elsewhere on a side.
    Port,
    Line,
    /// One is a note beside the other, or lies on it.
    Company,
}

impl Bond {
    /// For two that may part by a step of the grid, either way.
    pub fn within_a_step(scene: &Scene, reason: Reason) -> Self {
        Self { reason, play: [scene.gauge.grain; 2] }
    }

    /// Between a shape and one end of a link. `None` if that end cannot slide along `axis`.
    pub fn of_port(scene: &Scene, shape: &Shape, link: &Link, side: usize, axis: Axis) -> Option<Self> {
        let [end, next] = link.terminal(side).map(|position| link.points[position]);
        let (span, at) = (shape.rect.on(axis), end.on(axis));
        let reason = match (at - span.middle()).abs() <= scene.gauge.sight.exact {
            true if !shape.outline.is_boxy() => Reason::Tip,
            true => Reason::Middle,
            false => Reason::Port,
        };
        let is_across = scene.gauge.axis_of(end, next) == Some(axis.other());
        let can_slide = is_across && link.tied[side].is_none() && span.lo < at && at < span.hi;
        let play = [at - span.lo, span.hi - at].map(|room| room - scene.gauge.grain);
        can_slide.then_some(Self { reason, play })
    }

    /// Between a shape and a node with edges that lies wholly on it, and only has to stay there. `None` for a badge or
    /// a card, which is part of one figure.
    pub fn of_ground(scene: &Scene, ground: &Shape, inner: &Shape, axis: Axis) -> Option<Self> {
        let [span, own] = [ground, inner].map(|shape| shape.rect.on(axis));
        let play = [own.lo - span.lo, span.hi - own.hi].map(|room| room - scene.gauge.margin);
        let has_room = ground.rect.holds(inner.rect) && play[0] + play[1] >= scene.gauge.grain;
        (has_room && !inner.ends.is_empty()).then_some(Self { reason: Reason::Company, play })
    }
}
