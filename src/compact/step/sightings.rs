//! For each item of a sweep, the items below it that it was compared with.

use crate::layout::{Coord, Span};

/// A list that is longer than this is searched as a tree.
const SHORT: usize = 8;
/// The length of most lists.
const USUAL: usize = 2;

#[derive(Clone, Copy)]
pub(super) struct Sighting {
    /// The position of the lower item.
    pub item: u32,
    /// How far below the upper one it is sure to stay. [`Coord::MIN`] if it may rise past.
    pub depth: Coord,
    /// How many items it was seen through. 0 if nothing was between the two in some column.
    pub hidden_by: u8,
    pub columns: Span,
    /// In a long list, the greatest x under this branch of the tree.
    rightmost: Coord,
}

impl Sighting {
    pub fn new(item: u32, depth: Coord, hidden_by: u8, columns: Span) -> Self {
        Self { item, depth, hidden_by, columns, rightmost: columns.hi }
    }
}

/// The lists of all items, one after another.
#[derive(Default)]
pub(super) struct Sightings {
    all: Vec<Sighting>,
    /// For each list, where it ends and the least depth in it.
    lists: Vec<(u32, Coord)>,
}

impl Sightings {
    pub fn reset(&mut self, items: usize) {
        self.all.clear();
        self.all.reserve(USUAL * items);
        self.lists.clear();
        self.lists.reserve(items);
    }

    pub fn push(&mut self, sighting: Sighting) {
        self.all.push(sighting);
    }

    fn start(&self, list: usize) -> usize {
        list.checked_sub(1).map_or(0, |before| self.lists[before].0 as usize)
    }

    /// Ends the list of the next item.
    pub fn close(&mut self) {
        let start = self.start(self.lists.len());
        let list = &mut self.all[start..];
        if list.len() > SHORT {
            list.sort_unstable_by_key(|sighting| (sighting.columns.lo, sighting.item));
            plant(list);
        }
        let least = list.iter().map(|sighting| sighting.depth).min().unwrap_or(Coord::MAX);
        self.lists.push((self.all.len() as u32, least));
    }

    /// Visits those of `item` that reach into `columns`, and are less than `depth` below it.
    pub fn shallower(&self, item: u32, depth: Coord, columns: Span, visit: &mut impl FnMut(&Sighting)) {
        let (end, least) = self.lists[item as usize];
        if least >= depth {
            return;
        }
        let list = &self.all[self.start(item as usize)..end as usize];
        let mut visit = |sighting: &Sighting| {
            if sighting.depth < depth && sighting.columns.gap(columns) < 0 {
                visit(sighting);
            }
        };
        if list.len() > SHORT { search(list, columns, &mut visit) } else { list.iter().for_each(visit) }
    }
}

/// The middle of a sorted list is its root, and the two halves are its branches.
fn plant(list: &mut [Sighting]) -> Coord {
    let (left, rest) = list.split_at_mut(list.len() / 2);
    let Some((root, right)) = rest.split_first_mut() else { return Coord::MIN };
    root.rightmost = root.columns.hi.max(plant(left)).max(plant(right));
    root.rightmost
}

fn search(list: &[Sighting], columns: Span, visit: &mut impl FnMut(&Sighting)) {
    let (left, rest) = list.split_at(list.len() / 2);
    let Some((root, right)) = rest.split_first().filter(|(root, _)| root.rightmost >= columns.lo) else {
        return;
    };
    search(left, columns, visit);
    if root.columns.lo <= columns.hi {
        visit(root);
        search(right, columns, visit);
    }
}
