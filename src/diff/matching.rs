//! Which element of one drawing is which of the other.

use std::collections::VecDeque;
use std::hash::Hash;

use rustc_hash::FxHashMap;

use super::side::Side;
use crate::drawing::{Edge, Point};

/// The positions of one element in the two drawings.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Pair {
    pub positions: [Option<usize>; 2],
    pub changed: bool,
}

/// Partners that are found in passes, each with a key that is less exact than the last.
struct Matching {
    partners: [Vec<Option<usize>>; 2],
}

impl Matching {
    fn new(counts: [usize; 2]) -> Self {
        Self { partners: counts.map(|count| vec![None; count]) }
    }

    /// Pairs the remaining elements that have equal keys, in their order. `key` takes a side and a position.
    fn pass<K: Hash + Eq>(&mut self, key: impl Fn(usize, usize) -> Option<K>) {
        let [first, second] = &mut self.partners;
        let mut waiting: FxHashMap<K, VecDeque<usize>> = FxHashMap::default();
        for position in (0..second.len()).filter(|&position| second[position].is_none()) {
            if let Some(key) = key(1, position) {
                waiting.entry(key).or_default().push_back(position);
            }
        }
        for (position, partner) in first.iter_mut().enumerate().filter(|(_, partner)| partner.is_none()) {
            *partner = key(0, position).and_then(|key| waiting.get_mut(&key)?.pop_front());
            if let Some(partner) = *partner {
                second[partner] = Some(position);
            }
        }
    }

    /// In the order of the first drawing, then what only the second has.
    fn pairs(self) -> Vec<Pair> {
        let [first, second] = self.partners;
        let old = first.into_iter().enumerate().map(|(position, partner)| [Some(position), partner]);
        let new = (0..second.len())
            .filter(|&position| second[position].is_none())
            .map(|position| [None, Some(position)]);
        old.chain(new).map(|positions| Pair { positions, changed: false }).collect()
    }
}

pub(super) fn bodies(sides: &[Side; 2]) -> Vec<Pair> {
    let mut matching = Matching::new(sides.each_ref().map(|side| side.bodies.len()));
    matching.pass(|side, position| sides[side].bodies.get(position).map(|body| (body.kind, &body.id)));
    matching.pairs()
}

/// GML's edges seldom have ids, so an edge is known by its ends, and one of several by its id, route or order.
/// `grain` is the distance below which routes count as equal.
pub(super) fn edges(sides: &[Side; 2], grain: f64) -> Vec<Pair> {
    let directed = sides.iter().any(|side| side.drawing.directed);
    let edge = |side: usize, position: usize| -> &Edge { &sides[side].drawing.edges[position] };
    let ends = |side: usize, position| {
        let [source, target] = sides[side].drawing.ends(edge(side, position)).map(|node| &node.id);
        if directed || source <= target { [source, target] } else { [target, source] }
    };
    let shape = |side: usize, position: usize| {
        let origin = sides[side].drawing.ends(edge(side, position))[0].centre.unwrap_or_default();
        let cell = |point: &Point| {
            [point.x - origin.x, point.y - origin.y].map(|offset| (offset / grain).round() as i64)
        };
        sides[side].routes[position].iter().map(cell).collect::<Vec<_>>()
    };
    let mut matching = Matching::new(sides.each_ref().map(|side| side.routes.len()));
    matching.pass(|side, position| Some((ends(side, position), edge(side, position).id.as_ref()?)));
    matching.pass(|side, position| Some((ends(side, position), shape(side, position))));
    matching.pass(|side, position| Some(ends(side, position)));
    matching.pairs()
}
