//! The constraints that keep items in their order and at their distance in each column.
//!
//! With one clearance for all, a constraint to the item directly below would imply all others. Here a pair may be
//! tight, or free to pass each other, so an item looks on through such neighbours until what it keeps adds up:
//!
//! ```text
//!     z ─────────      z keeps the full separation from b. That decides all that b keeps below itself,
//!     b ────┐          but not a, which the jog lets rise above b.
//!           └──── a
//! ```
//!
//! Each clearance has a sweep of its own. In one sweep for all, a column of labels would be within the reach of a column
//! of nodes and yet free to pass it, and each item would look through all of both.

use super::distances::{Distances, Rule};
use super::parts::{CEILING, FLOOR, Item};
use super::pieces::Pieces;
use super::sightings::{Sighting, Sightings};
use super::skyline::Skyline;
use crate::flow::{Program, Unknown};
use crate::layout::{Coord, Span};

/// Stands for the floor among the positions of items.
const GROUND: u32 = u32::MAX;
/// The depth of what nothing keeps from rising.
const FREE: Coord = Coord::MIN;
/// The depth of the floor below what keeps above it, and its columns.
const BEDROCK: Coord = Coord::MAX / 4;
const EVERYWHERE: Span = Span { lo: -BEDROCK, hi: BEDROCK };
/// What is free to rise, but is hidden by so many items, is kept below all the same. Else it would be handed up through
/// the whole column. Once the items between have closed up, it may pass in a later step.
const MOST_HIDDEN: u8 = 4;

/// The arrays are reused from step to step.
#[derive(Default)]
pub(super) struct Order {
    skyline: Skyline,
    sightings: Sightings,
    /// The items that the current one has yet to look at: those with nothing that it keeps below in front, and others.
    in_front: Vec<Pending>,
    behind: Vec<Pending>,
    /// For each item, the last item that looked at it.
    seen_by: Vec<u32>,
    /// The same for the last that lay directly on it.
    covered_by: Vec<u32>,
    /// For each unknown, the last link from it.
    last_link: Vec<u32>,
    /// How many pairs were compared in the last step. It must grow as the items do.
    pub comparisons: usize,
}

#[derive(Clone, Copy)]
struct Pending {
    item: u32,
    /// How far below the current item others keep it.
    assured: Coord,
    hidden_by: u8,
}

impl Pending {
    fn on_top(item: u32) -> Self {
        Self { item, assured: FREE, hidden_by: 0 }
    }
}

/// One pass from the bottom up.
struct Sweep<'a> {
    items: &'a [Item],
    distances: Distances<'a>,
    rule: Rule,
    /// Of the whole layout along y.
    extent: Span,
}

impl Sweep<'_> {
    /// Those of the item, and the ones beside it in which it is in the way.
    fn shadow(&self, item: &Item) -> Span {
        Span { hi: item.rect.x.hi + self.rule.aside, ..item.rect.x }
    }
}

impl Order {
    /// `extent` is that of the whole layout along y.
    pub fn constrain(&mut self, pieces: &Pieces, distances: Distances, extent: Span, program: &mut Program) {
        self.last_link.clear();
        self.last_link.resize(pieces.unknowns, u32::MAX);
        self.comparisons = 0;
        if distances.clearances.crammed {
            // The bands are in order already.
            return pieces.items.iter().for_each(|item| {
                self.keep_apart(program, FLOOR, item.unknown, item.rect.y.lo - extent.lo);
                self.keep_apart(program, item.unknown, CEILING, extent.hi - item.rect.y.hi);
            });
        }
        for rule in distances.rules() {
            self.sweep(&Sweep { items: &pieces.items, distances, rule, extent }, program);
        }
    }

    fn sweep(&mut self, sweep: &Sweep, program: &mut Program) {
        self.skyline.reset(sweep.items.iter().map(|item| sweep.shadow(item)), GROUND);
        self.sightings.reset(sweep.items.len());
        self.seen_by.clear();
        self.seen_by.resize(sweep.items.len(), GROUND);
        self.covered_by.clone_from(&self.seen_by);
        for (position, item) in (0..).zip(sweep.items) {
            if sweep.distances.takes_part(sweep.rule, item) {
                self.skyline.cover(sweep.shadow(item), position, |covered| {
                    self.covered_by.get_mut(covered as usize).into_iter().for_each(|by| *by = position);
                    self.in_front.push(Pending::on_top(covered));
                });
                self.look_down(sweep, position, program);
            }
            self.sightings.close();
        }
        self.keep_below_ceiling(sweep, program);
    }

    /// Compares the item at `position` with what it lies on, and with all that this leaves in doubt.
    ///
    /// An item's list has all in its columns that is not sure to stay far enough below it. So behind one that is kept
    /// below, its list is all there is to see. Behind one that is free to rise, the search goes on as if it were not there.
    fn look_down(&mut self, sweep: &Sweep, position: u32, program: &mut Program) {
        let (item, mut grounded) = (&sweep.items[position as usize], false);
        let columns = Span { lo: item.rect.x.lo - sweep.rule.aside, hi: item.rect.x.hi + sweep.rule.aside };
        while let Some((next, is_in_front)) =
            self.in_front.pop().map(|next| (next, true)).or_else(|| Some((self.behind.pop()?, false)))
        {
            let Some(lower) = sweep.items.get(next.item as usize) else {
                grounded = true;
                continue;
            };
            if std::mem::replace(&mut self.seen_by[next.item as usize], position) == position {
                continue;
            }
            let hidden_by = if self.covered_by[next.item as usize] == position { 0 } else { next.hidden_by };
            let mut depth = self.compare(sweep, lower, item, program).max(next.assured);
            let slack = item.rect.y.lo - lower.rect.y.hi - sweep.rule.above;
            if depth < sweep.rule.above && hidden_by >= MOST_HIDDEN && slack >= 0 {
                self.keep_apart(program, lower.unknown, item.unknown, slack);
                depth = sweep.rule.above;
            }
            self.sightings.push(Sighting::new(next.item, depth, hidden_by, lower.rect.x));
            if is_in_front {
                let foot = depth.saturating_add(lower.rect.y.len());
                self.look_past(
                    Pending { item: next.item, assured: foot, hidden_by },
                    sweep.rule.above,
                    columns,
                );
            }
        }
        if grounded {
            self.keep_apart(program, FLOOR, item.unknown, item.rect.y.lo - sweep.extent.lo);
            self.sightings.push(Sighting::new(GROUND, BEDROCK, 0, EVERYWHERE));
        }
    }

    /// Adds the constraint between two items, if they need one. Returns how far below `upper` that keeps `lower`.
    fn compare(&mut self, sweep: &Sweep, lower: &Item, upper: &Item, program: &mut Program) -> Coord {
        self.comparisons += 1;
        let distance = upper.rect.y.lo - lower.rect.y.hi;
        let kept = if lower.unknown == upper.unknown {
            Some(distance)
        } else {
            sweep.distances.kept(sweep.rule, lower, upper)
        };
        let Some(kept) = kept else { return FREE };
        if sweep.distances.is_decided_by(sweep.rule, [lower, upper]) {
            self.keep_apart(program, lower.unknown, upper.unknown, distance - kept);
        }
        // What has intruded into a frame's padding does not keep others out of it.
        if sweep.distances.padding(lower, upper).is_some_and(|padding| distance < padding) {
            FREE
        } else {
            kept
        }
    }

    /// Queues what an item has seen in `columns`, and leaves less than `needed` below. Its foot is assured a depth.
    fn look_past(
        &mut self,
        Pending { item, assured: depth, hidden_by }: Pending,
        needed: Coord,
        columns: Span,
    ) {
        let is_free = depth < -BEDROCK;
        let doubtful = if is_free { Coord::MAX } else { needed - depth };
        self.sightings.shallower(item, doubtful, columns, &mut |sighting| {
            let assured = if is_free || sighting.depth == FREE { FREE } else { depth + sighting.depth };
            let hidden_by = hidden_by.saturating_add(sighting.hidden_by).saturating_add(1);
            let next = Pending { item: sighting.item, assured, hidden_by };
            if is_free {
                self.in_front.extend((sighting.hidden_by == 0).then_some(next))
            } else {
                self.behind.push(next)
            }
        });
    }

    fn keep_below_ceiling(&mut self, sweep: &Sweep, program: &mut Program) {
        self.behind.extend(self.skyline.tops().map(Pending::on_top));
        while let Some(Pending { item: other, .. }) = self.behind.pop() {
            if let Some(item) = sweep.items.get(other as usize)
                && std::mem::replace(&mut self.seen_by[other as usize], other) != other
            {
                self.keep_apart(program, item.unknown, CEILING, sweep.extent.hi - item.rect.y.hi);
                self.look_past(
                    Pending { item: other, assured: item.rect.y.len(), hidden_by: 0 },
                    0,
                    EVERYWHERE,
                );
            }
        }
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
