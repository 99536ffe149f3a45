//! Where nearly all is closer than the separation, only empty strips can go. What lies between two moves as one.

use super::Pieces;
use crate::compact::clearance::Clearances;
use crate::layout::{Coord, Layout};

impl Pieces {
    /// The items must be sorted.
    pub(super) fn tie_bands(&mut self, layout: &Layout, clearances: &Clearances) {
        let paddings = layout.structure.paddings.iter().flatten().flatten().copied();
        let strip = paddings.fold(clearances.separation, Coord::max);
        let Some(mut highest) = self.items.first().copied() else { return };
        for position in 1..self.items.len() {
            let item = self.items[position];
            match item.rect.y.lo - highest.rect.y.hi - strip {
                ..0 => self.ties.tie(highest.unknown, item.unknown),
                slack => self.limit(highest.unknown, item.unknown, slack),
            }
            highest = std::cmp::max_by_key(highest, item, |item| item.rect.y.hi);
        }
    }
}
