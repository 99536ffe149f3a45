//! Wires that run so close together that they are hard to tell apart. They may go on doing so, but not much longer.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::layout::{Coord, Rect, WireId};

#[derive(Default)]
pub(crate) struct Bundles {
    /// How far each pair, lesser wire first, may run side by side in all.
    lengths: FxHashMap<[WireId; 2], Coord>,
    wires: FxHashSet<WireId>,
}

impl Bundles {
    pub fn add(&mut self, pair: [WireId; 2], length: Coord) {
        let all = self.lengths.entry(pair).or_default();
        *all = all.saturating_add(length);
        self.wires.extend(pair);
    }

    /// Allows each pair a little more than it has.
    pub fn spare(&mut self, separation: Coord) {
        self.lengths.values_mut().for_each(|length| {
            *length = length.saturating_add(*length / 8 + separation.min(*length + separation / 2))
        });
    }

    pub fn is_empty(&self) -> bool {
        self.wires.is_empty()
    }

    pub fn has(&self, wire: WireId) -> bool {
        self.wires.contains(&wire)
    }

    pub fn allowance(&self, pair: [WireId; 2]) -> Coord {
        self.lengths.get(&pair).copied().unwrap_or(0)
    }
}

/// How far two parallel segments run side by side.
pub(super) fn side_by_side(a: Rect, b: Rect) -> Coord {
    -a.x.gap(b.x).min(a.y.gap(b.y)).min(0)
}
