//! An edge with a needless double bend or detour takes the simpler route, where that is free.

use super::index::Index;
use super::link_faults::visible_part;
use super::scene::{End, Item, LinkId, LinkState, Owner, Scene};
use super::tangles::way_around;
use super::wiring::{dock, find_within};
use crate::layout::{Coord, Heading, IntPoint, bends, length};
use crate::route::{Dock, Ports, Router};
use crate::validate::ProblemKind;

/// The points that the router may search for shortcuts, each time that a drawing is looked at. It is enough for about two
/// hundred winding edges.
const MOST_WORK: usize = 300_000;

pub(super) fn take_shortcuts(scene: &mut Scene) {
    let (mut index, mut router) = (Index::new(scene), Router::new(scene.gauge.spacing()));
    let mut has_changed = vec![false; scene.links.len()];
    for id in scene.link_ids() {
        let Some((_, corners)) = better_route(scene, &index, &mut router, id) else { continue };
        scene.segments_of(id).for_each(|segment| index.remove(scene, segment));
        scene[id].take_route(corners);
        scene.segments_of(id).for_each(|segment| index.insert(scene, segment));
        has_changed[id.index()] = true;
    }
    for tag in &mut scene.tags {
        tag.is_homeless |= matches!(tag.owner, Owner::Link(link) if has_changed[link.index()]);
    }
}

/// The links that have a better route, each with what is wrong with its own.
pub(super) fn detours(scene: &Scene, index: &Index) -> Vec<(ProblemKind, LinkId)> {
    let mut router = Router::new(scene.gauge.spacing());
    scene.link_ids().filter_map(|id| Some((better_route(scene, index, &mut router, id)?.0, id))).collect()
}

fn better_route(
    scene: &Scene,
    index: &Index,
    router: &mut Router,
    id: LinkId,
) -> Option<(ProblemKind, Vec<IntPoint>)> {
    let link = &scene[id];
    let is_plain =
        link.state == LinkState::Kept && !link.style.is_frozen && !link.style.is_curved && !link.is_loop();
    if !is_plain || router.work > MOST_WORK {
        return None;
    }
    let simpler = scene.gauge.takes_shortcuts.then(|| shortcut(scene, index, router, id)).flatten();
    simpler.map(|route| (ProblemKind::Detour, route)).or_else(|| {
        let around =
            (scene.gauge.untangles && !link.style.may_slant).then(|| way_around(scene, index, router, id))?;
        Some((ProblemKind::Crossing, around?))
    })
}

/// A route with two bends fewer that is no longer, crosses nothing and squeezes past nothing.
fn shortcut(scene: &Scene, index: &Index, router: &mut Router, id: LinkId) -> Option<Vec<IntPoint>> {
    let mut axes = scene.segments_of(id).map(|segment| scene.along(segment)).collect::<Option<Vec<_>>>()?;
    axes.dedup();
    let old_bends = axes.len().checked_sub(1).filter(|&bends| bends >= 2)?;
    let docks = [held_dock(scene, id, 0)?, held_dock(scene, id, 1)?];
    let is_held = |dock: &Dock| matches!(dock.ports, Ports::Fixed(..));
    if old_bends == 2 && docks.iter().all(is_held) || is_on_a_trunk(scene, index, id) {
        return None;
    }
    let route = find_within(scene, index, router, id, docks, 1)?;
    let extent = |segment| visible_part(scene, segment).low().distance(visible_part(scene, segment).high());
    let length = length(&route.corners);
    // What is left of the cost is for its ports and its tolls.
    let bend = scene.gauge.spacing().bend;
    let is_free = route.cost - length - bend * bends(&route.corners) as Coord <= bend;
    let is_simpler =
        bends(&route.corners) + 2 <= old_bends && length <= scene.segments_of(id).map(extent).sum();
    (is_free && is_simpler).then_some(route.corners)
}

/// An end keeps its side. It keeps its place there too if that is the middle of a box, or on a shape that is no box.
fn held_dock(scene: &Scene, id: LinkId, side: usize) -> Option<Dock> {
    let (link, free) = (&scene[id], Some(dock(scene, id, side)).filter(|dock| !dock.is_around)?);
    let way = scene.leaving(id, side)?;
    let (axis, end) = (way.axis(), link.points[link.terminal(side)[0]]);
    let is_centred =
        (end.on(axis.other()) - free.rect.centre().on(axis.other())).abs() <= scene.gauge.sight.near;
    let ports = match free.ports {
        Ports::Sides if !is_centred || matches!(link.ends[side], End::Frame(_)) => Ports::Sides,
        Ports::Fixed(..) => free.ports,
        _ => Ports::Fixed(end.with(axis, free.rect.side(way)), way),
    };
    Some(Dock { ports, bias: Heading::ALL.map(|other| (other == way).then_some(0.0)), ..free })
}

fn is_on_a_trunk(scene: &Scene, index: &Index, id: LinkId) -> bool {
    scene.segments_of(id).any(|segment| {
        let is_shared = |item: Item| {
            matches!(item, Item::Segment(other, _) if other != id)
                && scene.along(item) == scene.along(segment)
        };
        index.within(visible_part(scene, segment)).into_iter().any(is_shared)
    })
}
