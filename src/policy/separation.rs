//! The separation: given, stated by the file, or inferred from the drawing.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use crate::layout::{Contact, Coord, Layout, Object, each_near_pair, nearest_multiple};
use crate::options::Kind;
use crate::tolerance::relative::PRODUCT;
use crate::trace::{Trace, median, typical_side};

use crate::tolerance::units::FINEST_SEPARATION as FINEST;
/// No layout is wider than this many units.
const WIDEST: f64 = 1e16;

/// The side that layout programs give a node without one, and the gap that they leave.
const CUSTOMARY: f64 = 20.0;
/// In a diagram no gap need be wider than this, however large the nodes.
const ROOMY: f64 = 30.0;
/// A diagram is snug if one node in so many is closer to another than its size suggests.
const SNUG_ONE_IN: usize = 3;

/// In units.
pub(super) fn resolve(trace: &Trace, kind: Kind, given: Option<f64>) -> Coord {
    let drawing = trace.drawing();
    let spacings = drawing.containers.iter().filter_map(|container| container.spacing).chain(drawing.spacing);
    let stated = spacings.map(|gaps| gaps.width.min(gaps.height)).reduce(f64::min);
    let side = typical_side(drawing).unwrap_or(trace.precision.feature);
    match (given.or(stated).or_else(|| room_for_unsized_nodes(trace)), kind) {
        (Some(given), Kind::Grid) => {
            (trace.precision.scale.units(given).min(WIDEST) - PRODUCT).ceil().max(1.0) as Coord
        }
        (None, Kind::Grid) => 1,
        // A reader would take a jog of less than half this for rounding, and a gap of a fifth for a contact.
        (Some(given), _) => units(trace, given).max(2 * trace.precision.rounding() + FINEST / 10),
        (None, Kind::Diagram) if 2.0 * side >= CUSTOMARY || drawing.is_in_pixels() => of_diagram(trace, side),
        (None, _) => of_graph(trace, side).max(FINEST),
    }
}

fn units(trace: &Trace, distance: f64) -> Coord {
    (trace.precision.scale.units(distance).min(WIDEST).round() as Coord).max(FINEST)
}

/// What the nodes' size suggests, or the customary gap if many stand closer than that. Compaction brings nodes no
/// closer than the separation, and parts none, so the result leads to the same choice.
fn of_diagram(trace: &Trace, side: f64) -> Coord {
    let suggested = units(trace, side.clamp(CUSTOMARY, ROOMY).round());
    let nodes: Vec<_> = trace.layout.node_rects().collect();
    let mut is_close = vec![false; nodes.len()];
    // The validator reports a drawing with too many pairs.
    let _ = each_near_pair(&nodes, suggested - suggested / 10, |a, b| {
        if nodes[a].gap(nodes[b]) > trace.precision.rounding() {
            (is_close[a], is_close[b]) = (true, true);
        }
    });
    let is_snug = SNUG_ONE_IN * is_close.iter().filter(|&&close| close).count() >= nodes.len();
    if is_snug { units(trace, CUSTOMARY) } else { suggested }
}

/// The gap that a layout program has kept, unless that is far more than the nodes' size suggests.
fn of_graph(trace: &Trace, side: f64) -> Coord {
    let segments = trace.layout.routes.iter().flat_map(|(_, route)| route.windows(2));
    let segment = median(&mut segments.map(|ends| ends[0].distance(ends[1]) as f64).collect());
    // Among tiny nodes it is the edges that show the scale.
    let feature = units(trace, trace.precision.feature);
    let by_edges = feature.max((segment.unwrap_or(0.0) as Coord).min(units(trace, CUSTOMARY)));
    let scale = if units(trace, 4.0 * side) < by_edges { by_edges } else { feature };
    let (shown, suggested) = (shown_gap(&trace.layout, scale), side.max(CUSTOMARY));
    if shown > units(trace, 2.0 * suggested) { units(trace, suggested) } else { shown }
}

/// Nodes without a size are drawn as squares. If the drawing has room for those, it keeps it.
fn room_for_unsized_nodes(trace: &Trace) -> Option<f64> {
    let scale = trace.precision.scale;
    let is_coarse = trace.precision.on_grid && scale.distance(1.0) > CUSTOMARY;
    if is_coarse || trace.precision.strict || trace.drawing().nodes.iter().any(|node| node.size.is_some()) {
        return None;
    }
    let ends = trace.layout.routes.iter().flat_map(|(_, route)| [&route[..2], &route[route.len() - 2..]]);
    let shortest = scale.distance(ends.map(|ends| ends[0].distance(ends[1])).min()? as f64);
    (shortest >= CUSTOMARY).then_some(2.0 * CUSTOMARY)
}

/// The least distance at which many boxes and frames have their nearest neighbour, or else `feature`, the size
/// of a box.
///
/// The least distance of all would not do: OGDF keeps 20 nearly everywhere, but puts a few boxes 18 apart.
fn shown_gap(layout: &Layout, feature: Coord) -> Coord {
    let mut nearest = Vec::new();
    for reach in [2, 8].map(|factor| factor * feature + feature / 10) {
        nearest = nearest_distances(layout, reach);
        if 2 * nearest.len() >= layout.nodes().count() {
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
        if [a.owner, b.owner].iter().any(|&owner| layout.structure.is_slight(owner)) {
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
