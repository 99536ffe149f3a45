//! Pairs the elements of two lists in passes, each with a key that is less exact than the last.

use std::collections::VecDeque;
use std::hash::Hash;

use rustc_hash::FxHashMap;

/// The positions of one element in the two drawings.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Pair {
    pub positions: [Option<usize>; 2],
    pub changed: bool,
}

#[derive(Clone, Debug)]
pub(crate) struct Matching {
    /// For each side and position, the position on the other side.
    partners: [Vec<Option<usize>>; 2],
}

impl Matching {
    pub fn new(counts: [usize; 2]) -> Self {
        Self { partners: counts.map(|count| vec![None; count]) }
    }

    /// The position in the second drawing of an element that both have.
    pub fn identity(&self, side: usize, position: usize) -> Option<usize> {
        self.partners[side][position].map(|partner| if side == 0 { partner } else { position })
    }

    /// The positions of the elements that both drawings have.
    pub fn matched(&self) -> impl Iterator<Item = [usize; 2]> {
        self.partners[0].iter().enumerate().filter_map(|(position, partner)| Some([position, (*partner)?]))
    }

    /// Pairs the remaining elements that have equal keys, in their order. `key` takes a side and a position.
    pub fn in_order<K: Hash + Eq>(&mut self, key: impl Fn(usize, usize) -> Option<K>) {
        let mut waiting = self.remaining(1, |position| key(1, position));
        for position in 0..self.partners[0].len() {
            if self.partners[0][position].is_none()
                && let Some(partner) = key(0, position).and_then(|key| waiting.get_mut(&key)?.pop_front())
            {
                self.join(position, partner);
            }
        }
    }

    /// Pairs the remaining elements whose key no other has. `key` also sees the pairs so far. Tells whether there were any.
    pub fn uniquely<K: Hash + Eq>(&mut self, key: impl Fn(&Self, usize, usize) -> Option<K>) -> bool {
        let [first, second] = [0, 1].map(|side| self.remaining(side, |position| key(self, side, position)));
        let only = |positions: &VecDeque<usize>| positions.front().copied().filter(|_| positions.len() == 1);
        let found = first.iter().filter_map(|(key, positions)| only(positions).zip(only(second.get(key)?)));
        found.map(|(position, partner)| self.join(position, partner)).count() > 0
    }

    fn remaining<K: Hash + Eq>(
        &self,
        side: usize,
        key: impl Fn(usize) -> Option<K>,
    ) -> FxHashMap<K, VecDeque<usize>> {
        let mut by_key: FxHashMap<K, VecDeque<usize>> = FxHashMap::default();
        for (position, _) in self.partners[side].iter().enumerate().filter(|(_, partner)| partner.is_none()) {
            key(position).into_iter().for_each(|key| by_key.entry(key).or_default().push_back(position));
        }
        by_key
    }

    fn join(&mut self, first: usize, second: usize) {
        (self.partners[0][first], self.partners[1][second]) = (Some(second), Some(first));
    }

    /// In the order of the first drawing, then what only the second has.
    pub fn pairs(&self) -> Vec<Pair> {
        let [first, second] = &self.partners;
        let old = first.iter().enumerate().map(|(position, &partner)| [Some(position), partner]);
        let new = (0..second.len())
            .filter(|&position| second[position].is_none())
            .map(|position| [None, Some(position)]);
        old.chain(new).map(|positions| Pair { positions, changed: false }).collect()
    }
}
