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

use super::distances::Distances;
use super::parts::{CEILING, FLOOR, Item};
use super::pieces::Pieces;
use super::skyline::Skyline;
use crate::flow::{Program, Unknown};
use crate::layout::{Coord, Span};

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
    pub fn constrain(&mut self, pieces: &Pieces, distances: Distances, extent: Span, program: &mut Program) {
        let items = pieces.items.as_slice();
        let reach = distances.clearances.separation - distances.clearances.noise;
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
                let kept =
                    if lower.unknown == item.unknown { Some(distance) } else { distances.kept(lower, item) };
                if let Some(kept) = kept {
                    self.keep_apart(program, lower.unknown, item.unknown, distance - kept);
                }
                // What has intruded into a frame's padding does not keep others out of it.
                let intrudes = distances.padding(lower, item).is_some_and(|padding| distance < padding);
                let loose = intrudes || kept.is_none_or(|kept| kept + item.rect.y.len() < 0);
                self.below.push(Below { item: other, loose });
                self.look_past(other, !intrudes && kept.is_some_and(|kept| kept >= reach));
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
