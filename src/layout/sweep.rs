//! Finds the pairs of rectangles that are near each other, in O((n + pairs) log n).

use std::array::from_fn;
use std::ops::ControlFlow;

use super::{Coord, Rect};
use crate::limits::MAX_NEAR_PAIRS;
use crate::sorting::order_of_keys;

/// More than [`MAX_NEAR_PAIRS`] pairs are near each other.
#[derive(Clone, Copy, Debug)]
pub(crate) struct TooDense;

/// Whether at most `most` pairs of `rects` that `count` are less than `reach` apart. It takes no longer than to see
/// that many.
pub(super) fn has_few_pairs(
    rects: &[Rect],
    reach: Coord,
    mut most: usize,
    count: impl Fn(usize, usize) -> bool,
) -> bool {
    let swept = near_pairs(rects, reach, |a, b| match most.checked_sub(usize::from(count(a, b))) {
        Some(left) => {
            most = left;
            ControlFlow::Continue(())
        }
        None => ControlFlow::Break(()),
    });
    swept.is_continue()
}

/// As [`near_pairs`], up to the limit.
pub(crate) fn each_near_pair(
    rects: &[Rect],
    reach: Coord,
    mut visit: impl FnMut(usize, usize),
) -> Result<(), TooDense> {
    // Each segment touches its two neighbours and the few others at its ends.
    let mut allowance = MAX_NEAR_PAIRS + 4 * rects.len();
    let swept = near_pairs(rects, reach, |a, b| {
        visit(a, b);
        allowance -= 1;
        if allowance == 0 { ControlFlow::Break(TooDense) } else { ControlFlow::Continue(()) }
    });
    swept.break_value().map_or(Ok(()), Err)
}

/// The position of each of `outers` with that of each of `inners` that it holds. Past the limit, which the validator
/// reports, some are missing.
pub(crate) fn held_pairs(outers: &[Rect], inners: impl Iterator<Item = Rect>) -> Vec<(usize, usize)> {
    let mut found = Vec::new();
    if outers.is_empty() {
        return found;
    }
    let rects: Vec<Rect> = outers.iter().copied().chain(inners).collect();
    let _ = each_near_pair(&rects, 0, |outer, inner| {
        if outer < outers.len() && inner >= outers.len() && rects[outer].holds(rects[inner]) {
            found.push((outer, inner - outers.len()));
        }
    });
    found
}

/// Calls `visit` with the positions of each two `rects` that are less than `reach` apart, the lower first.
fn near_pairs<B>(
    rects: &[Rect],
    reach: Coord,
    mut visit: impl FnMut(usize, usize) -> ControlFlow<B>,
) -> ControlFlow<B> {
    let by_y = order_of_keys(rects.iter().map(|rect| rect.y.lo));
    let sorted: Vec<Rect> = by_y.iter().map(|&position| rects[position as usize]).collect();
    let mut active = Active::new(&sorted);
    let mut found = Vec::new();
    for rank in order_of_keys(sorted.iter().map(|rect| rect.x.lo)).into_iter().map(|rank| rank as usize) {
        let rect = sorted[rank];
        found.clear();
        active.collect(active.levels.len() - 1, 0, rect, reach, &mut found);
        for &other in &found {
            let [one, other] = [rank, other].map(|rank| by_y[rank] as usize);
            visit(one.min(other), one.max(other))?;
        }
        active.insert(rank);
    }
    ControlFlow::Continue(())
}

const FAN_BITS: usize = 3;
const FAN: usize = 1 << FAN_BITS;

/// The rectangles that the sweep has reached, as a tree over their order by lower y.
struct Active<'a> {
    rects: &'a [Rect],
    /// From the leaves up.
    levels: Vec<Vec<Branch>>,
}

/// For each child of a branch, the least lower y of all rectangles under it, and the greatest upper y of the active ones.
#[derive(Clone, Copy)]
struct Branch {
    lowest: [Coord; FAN],
    highest: [Coord; FAN],
}

impl<'a> Active<'a> {
    fn new(rects: &'a [Rect]) -> Self {
        let mut levels: Vec<Vec<Branch>> = Vec::new();
        while levels.last().is_none_or(|level| level.len() > 1) {
            let under_a_child = 1 << (FAN_BITS * levels.len());
            let branch = |under: &[Rect]| Branch {
                lowest: from_fn(|child| {
                    under.get(child * under_a_child).map_or(Coord::MAX, |rect| rect.y.lo)
                }),
                highest: [Coord::MIN; FAN],
            };
            levels.push(rects.chunks(FAN * under_a_child).map(branch).collect());
        }
        Self { rects, levels }
    }

    fn insert(&mut self, rank: usize) {
        for (height, level) in self.levels.iter_mut().enumerate() {
            let child = rank >> (FAN_BITS * height);
            let highest = &mut level[child / FAN].highest[child % FAN];
            *highest = self.rects[rank].y.hi.max(*highest);
        }
    }

    /// Searches the children of `branch`, drops what the sweep has left behind, and returns the branch's new top.
    fn collect(
        &mut self,
        height: usize,
        branch: usize,
        query: Rect,
        reach: Coord,
        found: &mut Vec<usize>,
    ) -> Coord {
        let Branch { lowest, highest } = &self.levels[height][branch];
        // Which children are near cannot be predicted, so all are tested at once, for a bit each.
        let is_near =
            |child: usize| (highest[child] > query.y.lo - reach) & (lowest[child] < query.y.hi + reach);
        let mut near = (0..FAN).fold(0, |bits, child| bits | u32::from(is_near(child)) << child);
        while near != 0 {
            let place = near.trailing_zeros() as usize % FAN;
            let child = branch * FAN + place;
            near &= near - 1;
            if height > 0 {
                self.levels[height][branch].highest[place] =
                    self.collect(height - 1, child, query, reach, found);
            } else if self.rects[child].x.hi + reach > query.x.lo {
                found.push(child);
            } else {
                self.levels[height][branch].highest[place] = Coord::MIN;
            }
        }
        self.levels[height][branch].highest.into_iter().fold(Coord::MIN, Coord::max)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::layout::IntPoint;

    #[test]
    fn finds_exactly_the_pairs_that_comparing_all_finds() {
        let mut random = fastrand::Rng::with_seed(1);
        for count in [0, 1, 8, 9, 65, 300] {
            let rects: Vec<_> = std::iter::repeat_with(|| {
                let corner = IntPoint { x: random.i64(-40..40), y: random.i64(-40..40) };
                Rect::between(
                    corner,
                    IntPoint { x: corner.x + random.i64(0..12), y: corner.y + random.i64(0..12) },
                )
            })
            .take(count)
            .collect();
            for reach in [1, 5] {
                let mut found = Vec::new();
                let _ = near_pairs::<()>(&rects, reach, |a, b| {
                    found.push((a, b));
                    ControlFlow::Continue(())
                });
                found.sort_unstable();
                let all = (0..count).flat_map(|a| (a + 1..count).map(move |b| (a, b)));
                assert_eq!(found, all.filter(|&(a, b)| rects[a].gap(rects[b]) < reach).collect::<Vec<_>>());
            }
        }
    }
}
