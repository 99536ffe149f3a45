//! Infers the separation that a layout of boxes was made with.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use super::Trace;
use super::gauge::{median, typical_side};
use crate::layout::{Contact, Coord, Layout, Object, nearest_multiple};

/// Among boxes no separation is finer than this many units, which keeps it well above the rounding.
const FINEST: Coord = 100;
/// No layout is wider than this many units.
const WIDEST: f64 = 1e16;

/// The side that OGDF gives a node without one, and the gap that it leaves.
const CUSTOMARY: f64 = 20.0;
/// On a screen no gap need be wider than this, however large the nodes.
const ROOMY: f64 = 30.0;

impl Trace<'_> {
    /// In units: the `given` separation, or else the one that the file asks for or the drawing suggests.
    pub fn separation(&self, given: Option<f64>) -> Coord {
        let units = |distance: f64| self.gauge.scale.units(distance).min(WIDEST);
        match (given.or(self.drawing.spacing).or_else(|| self.room_for_unsized_nodes()), self.gauge.on_grid) {
            (Some(given), true) => (units(given) - 1e-9).ceil().max(1.0) as Coord,
            (None, true) => 1,
            (Some(given), false) => (units(given).round() as Coord).max(FINEST),
            (None, false) => {
                self.infer(|distance| (units(distance).round() as Coord).max(FINEST)).max(FINEST)
            }
        }
    }

    /// What the nodes' size suggests, or less if the drawing shows less. The gaps alone would not do: people draw
    /// loosely.
    fn infer(&self, units: impl Fn(f64) -> Coord) -> Coord {
        let side = typical_side(self.drawing).unwrap_or(self.gauge.feature);
        let segments = self.layout.routes.iter().flat_map(|(_, route)| route.windows(2));
        let segment = median(&mut segments.map(|ends| ends[0].distance(ends[1]) as f64).collect());
        // Among tiny nodes it is the edges that show the scale.
        let scale = units(self.gauge.feature).max((segment.unwrap_or(0.0) as Coord).min(units(CUSTOMARY)));
        let scale = if units(4.0 * side) < scale { scale } else { units(self.gauge.feature) };
        let (shown, suggested) = (shown_gap(&self.layout, scale), side.max(CUSTOMARY));
        if self.drawing.on_screen {
            let suggested = units(suggested.min(ROOMY));
            shown.clamp(suggested * 2 / 3, suggested)
        } else if shown > units(2.0 * suggested) {
            units(suggested)
        } else {
            shown
        }
    }

    /// Nodes without a size are drawn as squares. If the drawing has room for those, it keeps it.
    fn room_for_unsized_nodes(&self) -> Option<f64> {
        let scale = self.gauge.scale;
        let is_coarse = self.gauge.on_grid && scale.distance(1.0) > CUSTOMARY;
        if is_coarse || self.gauge.strict || self.drawing.nodes.iter().any(|node| node.size.is_some()) {
            return None;
        }
        let ends = self.layout.routes.iter().flat_map(|(_, route)| [&route[..2], &route[route.len() - 2..]]);
        let shortest = scale.distance(ends.map(|ends| ends[0].distance(ends[1])).min()? as f64);
        (shortest >= CUSTOMARY).then_some(2.0 * CUSTOMARY)
    }

    /// How far outside any box a point may still be read as its port.
    pub fn port_slack(&self) -> Coord {
        let widest = self.drawing.nodes.iter().map(|node| node.size().port_slack()).fold(0.0, f64::max);
        if self.gauge.points { 0 } else { self.gauge.scale.units(widest) as Coord + 2 * FINEST }
    }
}

/// The least distance at which many boxes and frames have their nearest neighbour, or else `feature`, the size
/// of a box.
///
/// The least distance of all would not do: OGDF keeps 20 nearly everywhere, but puts a few boxes 18 apart.
fn shown_gap(layout: &Layout, feature: Coord) -> Coord {
    let mut nearest = Vec::new();
    for reach in [2, 8].map(|factor| factor * feature + feature / 10) {
        nearest = nearest_distances(layout, reach);
        if 2 * nearest.len() >= layout.structure.nodes {
            break;
        }
    }
    let mut counts = BTreeMap::new();
    nearest.iter().for_each(|&distance| *counts.entry(habitual(distance)).or_insert(0usize) += 1);
    let most = counts.values().copied().max().unwrap_or(0);
    // Two boxes share their distance, so only a third shows a habit.
    let habit =
        counts.iter().find(|&(_, &count)| count >= 3 && 2 * count >= most && 10 * count >= nearest.len());
    let Some((&rough, &count)) = habit else {
        return counts.into_keys().max().map_or(feature, |widest| widest.min(feature));
    };

    // A layout that keeps 24 exactly does not mean 25.
    let mut exact = BTreeMap::new();
    nearest
        .into_iter()
        .filter(|&distance| habitual(distance) == rough)
        .for_each(|distance| *exact.entry(digits(distance, 3)).or_insert(0) += 1);
    let agreed = exact
        .into_iter()
        .find(|&(distance, votes)| 4 * votes > 3 * count && distance == digits(distance, 2) && votes >= 8);
    agreed.map_or(rough, |(distance, _)| distance)
}

/// For each box and frame that has a neighbour within `reach` and touches none.
fn nearest_distances(layout: &Layout, reach: Coord) -> Vec<Coord> {
    let mut nearest = FxHashMap::default();
    // If there are too many pairs to see all, those seen are sample enough.
    let _ = layout.contacts(reach, |a, b, contact| {
        let Contact::Near(distance) = contact else { return };
        if [a.owner, b.owner]
            .iter()
            .any(|owner| matches!(owner, Object::Box(id) if id.index() >= layout.structure.nodes))
        {
            return;
        }
        for owner in [a.owner, b.owner].into_iter().filter(|owner| !matches!(owner, Object::Wire(_))) {
            nearest.entry(owner).and_modify(|least| *least = distance.min(*least)).or_insert(distance);
        }
    });
    nearest.into_values().filter(|&distance| distance > 0).collect()
}

/// The round number that `distance` is within 7% of, or else its first three digits.
fn habitual(distance: Coord) -> Coord {
    let step = 5 * (10 as Coord).pow(distance.ilog10().saturating_sub(1));
    let round = nearest_multiple(distance, step);
    if 14 * (round - distance).abs() <= distance { round } else { digits(distance, 3) }
}

fn digits(distance: Coord, count: u32) -> Coord {
    let step = (10 as Coord).pow(distance.ilog10().saturating_sub(count - 1));
    nearest_multiple(distance, step)
}
