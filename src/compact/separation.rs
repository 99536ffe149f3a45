//! Infers the separation that a layout of boxes was made with.

use std::collections::BTreeMap;

use crate::layout::{Contact, Coord, Layout, Object};

/// The distance at which many boxes have their nearest neighbour, or else `feature`, the size of a box.
///
/// The least distance would not do: OGDF keeps 20 nearly everywhere, but puts a few boxes 18 apart.
pub(super) fn infer(layout: &Layout, feature: Coord) -> Coord {
    let mut nearest = Vec::new();
    for reach in [2, 8].map(|factor| factor * feature) {
        nearest = nearest_distances(layout, reach);
        if 2 * nearest.len() >= layout.boxes.len() {
            break;
        }
    }
    let mut counts = BTreeMap::new();
    nearest.iter().for_each(|&distance| *counts.entry(three_digits(distance)).or_insert(0usize) += 1);
    let most = counts.values().copied().max().unwrap_or(0);
    // Two boxes share their distance, so only a third shows a habit.
    let habit =
        counts.into_iter().find(|&(_, count)| count >= 3 && 2 * count >= most && 10 * count >= nearest.len());
    habit.map_or(
        feature.min(nearest.into_iter().map(three_digits).max().unwrap_or(feature)),
        |(distance, _)| distance,
    )
}

/// For each box that has a neighbour within `reach` and touches none.
fn nearest_distances(layout: &Layout, reach: Coord) -> Vec<Coord> {
    let mut nearest = vec![reach; layout.boxes.len()];
    // If there are too many pairs to see all, those seen are sample enough.
    let _ = layout.contacts(reach, |a, b, contact| {
        for owner in [a.owner, b.owner] {
            if let (Object::Box(node), Contact::Near(distance)) = (owner, contact) {
                nearest[node.index()] = distance.min(nearest[node.index()]);
            }
        }
    });
    nearest.retain(|distance| (1..reach).contains(distance));
    nearest
}

fn three_digits(distance: Coord) -> Coord {
    let step = (10 as Coord).pow(distance.ilog10().saturating_sub(2));
    (distance + step / 2) / step * step
}
