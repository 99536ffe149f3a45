//! The queue of a search for shortest paths.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// Positions with their distances: the nearest first, and of those the lowest. An entry is one number, since a heap
/// compares pairs with a jump that cannot be predicted.
#[derive(Default)]
pub(crate) struct Frontier(BinaryHeap<Reverse<i128>>);

impl Frontier {
    pub fn clear(&mut self) {
        self.0.clear();
    }

    pub fn push(&mut self, distance: i64, position: u32) {
        self.0.push(entry((distance, position)));
    }

    pub fn pop(&mut self) -> Option<(i64, u32)> {
        self.0.pop().map(|Reverse(entry)| ((entry >> i64::BITS) as i64, entry as u32))
    }
}

impl Extend<(i64, u32)> for Frontier {
    fn extend<I: IntoIterator<Item = (i64, u32)>>(&mut self, entries: I) {
        self.0.extend(entries.into_iter().map(entry));
    }
}

fn entry((distance, position): (i64, u32)) -> Reverse<i128> {
    Reverse(i128::from(distance) << i64::BITS | i128::from(position))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn gives_the_nearest_first_and_of_those_the_lowest() {
        let sorted = [(i64::MIN, 7), (-1, u32::MAX), (0, 0), (0, 1), (i64::MAX, u32::MAX)];
        let mut frontier = Frontier::default();
        frontier.extend(sorted.into_iter().rev());
        assert_eq!(std::iter::from_fn(|| frontier.pop()).collect::<Vec<_>>(), sorted);
    }
}
