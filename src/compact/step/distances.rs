//! The rule for two items, one above the other: how close may they come?

use super::parts::{End, Item, Shape, Way};
use crate::compact::clearance::Clearances;
use crate::layout::{Coord, Layout, Object, Side};

#[derive(Clone, Copy)]
pub(super) struct Distances<'a> {
    pub layout: &'a Layout,
    pub clearances: &'a Clearances,
}

impl Distances<'_> {
    /// The distance that `upper` must keep above `lower`, or `None` if they may pass each other.
    /// It is never more than they have now, so that not moving is always allowed.
    pub fn kept(self, lower: &Item, upper: &Item) -> Option<Coord> {
        let Clearances { separation, noise, .. } = *self.clearances;
        let distance = upper.rect.y.lo - lower.rect.y.hi;
        if self.clearances.is_uniform() {
            let jog = matches!([lower.shape, upper.shape], [Shape::Piece(_), Shape::Piece(_)])
                && lower.adjoins(upper);
            return (distance > 0 && !jog).then_some(1);
        }
        if distance < 0 || lower.adjoins(upper) {
            return None;
        }
        if let Some(padding) = self.padding(lower, upper) {
            return Some(padding.min(distance));
        }
        let aside = match (lower.shape, upper.shape) {
            (Shape::Piece(_) | Shape::Side(_), Shape::Port) => aside_from_verticals(lower, upper)?,
            (Shape::Port, Shape::Piece(_) | Shape::Side(_)) => aside_from_verticals(upper, lower)?,
            _ => lower.rect.x.gap(upper.rect.x),
        };
        let needed = self.clearances.between(lower.owner, upper.owner);
        let in_the_way = aside < needed - noise;
        match (lower.owner, upper.owner) {
            // A wire may pass close to itself at a double bend, but a narrow U would read badly.
            (one, other) if one == other => in_the_way.then_some(separation.min(distance)),
            // Two wires are close only where they are close now.
            (Object::Wire(_), Object::Wire(_)) => {
                let would_meet =
                    aside < separation - noise && lead_apart(lower, upper, distance >= separation - noise);
                (in_the_way || would_meet).then_some(separation.min(distance))
            }
            _ => in_the_way.then_some(needed.min(distance)),
        }
    }

    /// What a frame asks for, if one item is its side and the other is inside.
    pub fn padding(self, lower: &Item, upper: &Item) -> Option<Coord> {
        let of = |item: &Item, side: Side| match item.owner {
            Object::Frame(id) if item.shape == Shape::Side(side) => {
                self.layout.structure.paddings[id.index()][self.layout.upright as usize][side as usize]
            }
            _ => 0,
        };
        let padding = of(lower, Side::Low).max(of(upper, Side::High));
        (padding > 0 && lower.rect.x.gap(upper.rect.x) < 0).then(|| padding.max(self.clearances.slight()))
    }
}

/// Whether the verticals at the nearest ends of two items lead away from each other, so that they would run side
/// by side if the items passed. A jog that is yet to be made counts only where the wires are `far` apart.
fn lead_apart(lower: &Item, upper: &Item, far: bool) -> bool {
    let lower_is_left = lower.rect.x.lo < upper.rect.x.lo;
    let leads = |item: &Item, end: usize, way: Way| {
        item.ways[end] == way
            || (far && item.ways[end] == Way::Level && matches!(item.ends()[end], End::Jog(_)))
    };
    leads(lower, usize::from(lower_is_left), Way::Down) && leads(upper, usize::from(!lower_is_left), Way::Up)
}

/// A port stands for its vertical segment, which keeps its distance from other vertical ones, and must not
/// come to cross a piece or cease to.
fn aside_from_verticals(piece: &Item, port: &Item) -> Option<Coord> {
    if piece.rect.x.gap(port.rect.x) < 0 {
        return Some(0);
    }
    let ends = piece.ends().into_iter().zip([piece.rect.x.lo, piece.rect.x.hi]);
    ends.filter(|(end, _)| !matches!(end, End::Port(_))).map(|(_, x)| (x - port.rect.x.lo).abs()).min()
}
