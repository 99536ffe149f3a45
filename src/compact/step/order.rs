//! The constraints that keep items in their order and at their distance in each column.
//!
//! With one clearance for all, a constraint to the item directly below would imply all others. Here a pair
//! may be tight, or free to pass each other, so an item looks on through such neighbours:
//!
//! ```text
//!     z ─────────      z keeps the full separation from b. That settles all that b keeps below itself,
//!     b ────┐          but not a, which the jog lets rise above b.
//!           └──── a
//! ```

use super::parts::{CEILING, End, FLOOR, Item, Shape};
use super::pieces::Pieces;
use super::skyline::Skyline;
use crate::compact::clearance::Clearances;
use crate::flow::{Program, Unknown};
use crate::layout::{Coord, Object, Span};

/// Stands for the floor among the positions of items.
const GROUND: u32 = u32::MAX;

/// An item that another was compared with.
#[derive(Clone, Copy)]
struct Below {
    item: u32,
    /// Whether nothing keeps it from rising above the other.
    loose: bool,
}

/// The arrays are reused from step to step.
#[derive(Default)]
pub(super) struct Order {
    skyline: Skyline,
    /// The lists of all items, one after another, and where each starts.
    below: Vec<Below>,
    starts: Vec<u32>,
    pending: Vec<u32>,
    /// For each item, the last item that looked at it.
    seen_by: Vec<u32>,
    /// For each unknown, the last link from it.
    last_link: Vec<u32>,
}

impl Order {
    /// `extent` is that of the whole layout along y.
    pub fn constrain(
        &mut self,
        pieces: &Pieces,
        clearances: &Clearances,
        extent: Span,
        program: &mut Program,
    ) {
        let items = pieces.items.as_slice();
        let reach = clearances.separation - clearances.noise;
        let shadow = |item: &Item| Span { hi: item.rect.x.hi + reach, ..item.rect.x };
        self.skyline.reset(items.iter().map(shadow), GROUND);
        self.below.clear();
        self.starts.clear();
        self.starts.push(0);
        self.seen_by.clear();
        self.seen_by.resize(items.len(), GROUND);
        self.last_link.clear();
        self.last_link.resize(pieces.unknowns, u32::MAX);

        for (position, item) in (0..).zip(items) {
            self.skyline.cover(shadow(item), position, &mut self.pending);
            let mut grounded = false;
            while let Some(other) = self.pending.pop() {
                let Some(lower) = items.get(other as usize) else {
                    grounded = true;
                    continue;
                };
                if lower.rect.x.gap(item.rect.x) >= reach
                    || std::mem::replace(&mut self.seen_by[other as usize], position) == position
                {
                    continue;
                }
                let distance = item.rect.y.lo - lower.rect.y.hi;
                let kept = if lower.unknown == item.unknown {
                    Some(distance)
                } else {
                    clearance(lower, item, clearances)
                };
                if let Some(kept) = kept {
                    self.keep_apart(program, lower.unknown, item.unknown, distance - kept);
                }
                self.below
                    .push(Below { item: other, loose: kept.is_none_or(|kept| kept + item.rect.y.len() < 0) });
                self.look_past(other, kept.is_some_and(|kept| kept >= reach));
            }
            if grounded {
                self.keep_apart(program, FLOOR, item.unknown, item.rect.y.lo - extent.lo);
                self.below.push(Below { item: GROUND, loose: false });
            }
            self.starts.push(self.below.len() as u32);
        }

        self.pending.extend(self.skyline.tops());
        while let Some(other) = self.pending.pop() {
            if let Some(item) = items.get(other as usize)
                && std::mem::replace(&mut self.seen_by[other as usize], other) != other
            {
                self.keep_apart(program, item.unknown, CEILING, extent.hi - item.rect.y.hi);
                self.look_past(other, true);
            }
        }
    }

    /// Queues what `item` was compared with; only the loose ones if it `shields` the rest.
    fn look_past(&mut self, item: u32, shields: bool) {
        let list = &self.below[self.starts[item as usize] as usize..self.starts[item as usize + 1] as usize];
        self.pending.extend(list.iter().filter(|below| below.loose || !shields).map(|below| below.item));
    }

    /// Merges a constraint with the one before it between the same unknowns, which catches most repeats.
    fn keep_apart(&mut self, program: &mut Program, from: Unknown, to: Unknown, slack: Coord) {
        if from == to {
            return;
        }
        match program.links.get_mut(self.last_link[from.index()] as usize) {
            Some(link) if link.to == to => link.gap = link.gap.min(slack),
            _ => {
                self.last_link[from.index()] = program.links.len() as u32;
                program.keep_apart(from, to, slack);
            }
        }
    }
}

/// The distance that `upper` must keep above `lower`, or `None` if they may pass each other.
/// It is never more than they have now, so that not moving is always allowed.
fn clearance(lower: &Item, upper: &Item, clearances: &Clearances) -> Option<Coord> {
    let distance = upper.rect.y.lo - lower.rect.y.hi;
    let aside = match (lower.shape, upper.shape, lower.owner, upper.owner) {
        (Shape::Piece([a, b]), Shape::Piece([c, d]), ..) if same_jog(a, d) || same_jog(b, c) => return None,
        _ if clearances.is_uniform() => return (distance > 0).then_some(1),
        (Shape::Piece(ends), Shape::Box, _, Object::Box(node))
        | (Shape::Box, Shape::Piece(ends), Object::Box(node), _)
            if ends.contains(&End::Port(node)) =>
        {
            return None;
        }
        (Shape::Piece(ends), Shape::Port, ..) => aside_from_verticals(lower, ends, upper)?,
        (Shape::Port, Shape::Piece(ends), ..) => aside_from_verticals(upper, ends, lower)?,
        _ => lower.rect.x.gap(upper.rect.x),
    };
    let needed = clearances.between(lower.owner, upper.owner);
    // An edge may pass close to itself at a double bend, but a narrow U would read badly.
    let wanted = if lower.owner == upper.owner { clearances.separation } else { needed };
    (aside < needed - clearances.noise && distance >= 0).then_some(wanted.min(distance))
}

fn same_jog(a: End, b: End) -> bool {
    a == b && matches!(a, End::Jog(_))
}

/// A port stands for its vertical segment, which keeps its distance from other vertical ones, and must not
/// come to cross a piece or cease to.
fn aside_from_verticals(piece: &Item, ends: [End; 2], port: &Item) -> Option<Coord> {
    if piece.rect.x.gap(port.rect.x) < 0 {
        return Some(0);
    }
    let verticals = ends
        .into_iter()
        .zip([piece.rect.x.lo, piece.rect.x.hi])
        .filter(|(end, _)| !matches!(end, End::Port(_)));
    verticals.map(|(_, x)| (x - port.rect.x.lo).abs()).min()
}
