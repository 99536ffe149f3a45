//! When edges may take other sides, one that crosses another for nothing goes around it.

use rustc_hash::FxHashSet;

use super::index::Index;
use super::scene::{Item, LinkId, Scene};
use super::wiring::{crossing_price, dock, find_within};
use crate::layout::{Coord, IntPoint, Rect, bends, length};
use crate::route::{Cost, Router};

/// In separations: how far around its ends a way is looked for.
const REACH: Coord = 3;
/// In bends: what the sides of its ports may cost.
const ODD_PORTS: Cost = 2;

/// A route that crosses fewer edges, bends no more than a U or the old one, and is at most twice as long.
pub(super) fn way_around(
    scene: &Scene,
    index: &Index,
    router: &mut Router,
    id: LinkId,
) -> Option<Vec<IntPoint>> {
    let old = &scene[id].points;
    let had = Some(crossings(scene, index, id, old)).filter(|&count| count > 0)?;
    let route = find_within(scene, index, router, id, [0, 1].map(|side| dock(scene, id, side)), REACH)?;
    let (has, bend) = (crossings(scene, index, id, &route.corners), scene.gauge.spacing().bend);
    let tolls = route.cost - length(&route.corners) - bend * bends(&route.corners) as Cost;
    let is_free = tolls <= (crossing_price(scene) * bend as f64) as Cost * has as Cost + ODD_PORTS * bend;
    let is_plain = bends(&route.corners) <= bends(old).max(2) && length(&route.corners) <= 2 * length(old);
    (has < had && is_free && is_plain).then_some(route.corners)
}

/// The places at which a link would cross others if it took `route`. A trunk is crossed once.
pub(super) fn crossings(scene: &Scene, index: &Index, id: LinkId, route: &[IntPoint]) -> usize {
    let each = route.windows(2).map(|ends| {
        let (own, across) =
            (Rect::between(ends[0], ends[1]), scene.gauge.axis_of(ends[0], ends[1]).map(|axis| axis.other()));
        let crosses = |&item: &Item| {
            matches!(item, Item::Segment(other, _) if other != id)
                && across.is_some()
                && scene.along(item) == across
                && scene.rect(item).gap(own) < 0
        };
        let places = index.within(own).into_iter().filter(crosses).map(|item| scene.rect(item).common(own));
        places.map(Rect::centre).collect::<FxHashSet<_>>().len()
    });
    each.sum()
}
