//! A label that something covers goes to the nearest free place by its owner. Where there is none, room is made.

use super::gauge::ROUNDS;
use super::index::Index;
use super::link_faults::is_trunk;
use super::places::places;
use super::push::{self, Wish};
use super::scene::{End, Item, Owner, Scene, TagId};
use super::ties::Ties;
use crate::layout::{Axis, Coord, IntPoint, Rect};
use crate::options::Mend;
use crate::sorting::sort_by_key;

pub(super) fn free_all(scene: &mut Scene, wanted: Mend) {
    if wanted.labels {
        scene.tag_ids().for_each(|id| unbreak(scene, id));
    }
    if !(wanted.labels && wanted.room) {
        return free(scene, scene.tag_ids().collect(), wanted);
    }
    let mut modest = scene.clone();
    free(scene, scene.tag_ids().collect(), wanted);
    // A label that has moved for room which it did not get is better where its author put it.
    let stuck = covered(scene);
    let stays = |id: &TagId| stuck.binary_search(id).is_ok() && !modest[*id].is_homeless;
    if stuck.iter().any(stays) {
        let others = modest.tag_ids().filter(|id| !stays(id)).collect();
        free(&mut modest, others, wanted);
        if covered(&modest).len() <= stuck.len() {
            *scene = modest;
        }
    }
}

/// Finds places for those of the `pending` labels that need one, in rounds of placing and pushing.
fn free(scene: &mut Scene, mut pending: Vec<TagId>, wanted: Mend) {
    let mut may_push = wanted.room;
    for round in 0..ROUNDS {
        let mut index = Index::new(scene);
        let is_wanting =
            |&id: &TagId| scene[id].is_homeless || wanted.labels && cover(scene, &index, id).is_some();
        pending.retain(is_wanting);
        if pending.is_empty() {
            return;
        }
        let unsettled = scene.clone();
        // All are taken up before any is put down, so that none is in another's way for nothing.
        pending.iter().for_each(|&id| index.remove(scene, Item::Tag(id)));
        let mut ties =
            (may_push && round + 1 < ROUNDS).then(|| Axis::BOTH.map(|axis| Ties::new(scene, axis)));
        let wishes: Vec<Wish> =
            pending.iter().flat_map(|&id| settle(scene, &mut index, id, &mut ties)).collect();
        if wishes.is_empty() {
            return;
        }
        let mut roomy = scene.clone();
        push::grant(&mut roomy, wishes);
        // Without the room, those that counted on it must do with what there is.
        let still_covered = covered(&roomy).len();
        may_push = still_covered < covered(&unsettled).len() && still_covered <= covered(scene).len();
        *scene = if may_push { roomy } else { unsettled };
    }
}

fn covered(scene: &Scene) -> Vec<TagId> {
    let index = Index::new(scene);
    scene.tag_ids().filter(|&id| scene[id].is_homeless || cover(scene, &index, id).is_some()).collect()
}

/// The text keeps the middle of its top.
fn unbreak(scene: &mut Scene, id: TagId) {
    let tag = &mut scene[id];
    if let Some(size) = tag.unbroken.take() {
        let corner = IntPoint { x: tag.rect.x.middle() - size.x / 2, y: tag.rect.y.lo };
        tag.rect = Rect::between(corner, corner.plus(size));
    }
}

/// The first thing that covers a label which can move.
pub(super) fn cover(scene: &Scene, index: &Index, id: TagId) -> Option<Item> {
    let tag = &scene[id];
    // A shape has a line around it, and a text that touches a line is hard to read unless it has a ground of its own.
    let core = |item| match item {
        Item::Shape(_) => tag.rect.widened(scene.gauge.graze),
        Item::Segment(..) if scene.conventions.sets_labels_beside_edges => {
            tag.rect.widened(scene.gauge.graze)
        }
        _ => tag.rect.widened(-scene.gauge.graze),
    };
    let is_own = |item: &Item| matches!((tag.owner, *item), (Owner::Shape(owner), Item::Shape(shape)) if owner == shape);
    let near = index
        .within(tag.rect.widened(scene.gauge.graze))
        .into_iter()
        .filter(|_| tag.is_movable && !tag.is_homeless);
    near.filter(|item| !is_own(item))
        .find(|&item| is_in_the_way(scene, id, item) && scene.hits(item, core(item)))
}

/// Whether `item` is to keep clear of the label.
fn is_in_the_way(scene: &Scene, id: TagId, item: Item) -> bool {
    let tag = &scene[id];
    match (item, tag.owner) {
        (Item::Tag(other), _) => other != id,
        // What the owner itself lies on is the ground.
        (Item::Shape(shape), _) => !owner_rects(scene, tag.owner)
            .iter()
            .all(|&own| own != scene[shape].rect && scene[shape].rect.holds(own)),
        // An author may have put a label on a trunk, but in a new place it would not tell which edge it names.
        (Item::Segment(other, _), Owner::Link(own)) if tag.is_inline => {
            let runs_along = |segment: Item| {
                let shared = scene.rect(segment).common(scene.rect(item));
                scene.along(segment) == scene.along(item)
                    && scene.rect(segment).gap(scene.rect(item)) <= 0
                    && !shared.is_point()
            };
            let is_shared = || is_trunk(&scene[own], &scene[other]) && scene.segments_of(own).any(runs_along);
            other != own && (tag.is_homeless || !is_shared())
        }
        _ => true,
    }
}

/// The shape of a caption, or the two ends of an edge.
fn owner_rects(scene: &Scene, owner: Owner) -> [Rect; 2] {
    match owner {
        Owner::Shape(id) => [scene[id].rect; 2],
        Owner::Frame(id) => [scene[id].rect; 2],
        Owner::Link(id) => scene[id].ends.map(|end| scene.rect_of(end)),
    }
}

/// What a label keeps from `item` at the least. From what could be taken for its owner, that is more than from the owner.
fn least_gap(scene: &Scene, owner: Owner, item: Item) -> Coord {
    let gauge = scene.gauge;
    match (owner, item) {
        (Owner::Link(own), Item::Segment(other, _)) if own != other => 2 * gauge.label_gap,
        (Owner::Shape(own), Item::Shape(other))
            if own != other && scene[own].host != Some(End::Shape(other)) =>
        {
            2 * gauge.label_gap
        }
        // Two texts that stand close read as one.
        (_, Item::Tag(_)) => gauge.label_berth,
        _ => gauge.label_gap - gauge.graze,
    }
}

/// What is too near the label if that is at `rect`. `None` if the place is outside a frame that holds its owner.
fn conflicts(scene: &Scene, index: &Index, id: TagId, rect: Rect, can_grow: bool) -> Option<Vec<Item>> {
    let owner = scene[id].owner;
    let own = owner_rects(scene, owner);
    let reach = rect.widened(scene.gauge.label_berth.max(2 * scene.gauge.label_gap));
    let near = index.within(reach);
    let is_out = |frame: Rect| {
        let is_around = own.iter().all(|&own| own != frame && frame.holds(own));
        let holds_it = frame.holds(Rect::at(rect.centre()));
        is_around && !(holds_it && (can_grow || frame.holds(rect)))
            || !is_around && holds_it && matches!(owner, Owner::Shape(_))
    };
    let is_too_near = |&item: &Item| {
        is_in_the_way(scene, id, item) && scene.hits(item, rect.widened(least_gap(scene, owner, item)))
    };
    (!index.frames_at(reach.hull(Rect::at(own[0].centre()))).any(is_out))
        .then(|| near.into_iter().filter(is_too_near).collect())
}

/// Puts a label down. With the `ties` of both axes it may take a place that is not free, and returns the room that it
/// needs there.
fn settle(scene: &mut Scene, index: &mut Index, id: TagId, ties: &mut Option<[Ties; 2]>) -> Vec<Wish> {
    let mut all = places(scene, &scene[id]);
    sort_by_key(&mut all, |&(oddness, _)| oddness);
    // Room that has to be made weighs more than any way to a free place, short of one across the drawing.
    let surcharge = 6 * scene.gauge.separation;
    let mut best: Option<(Coord, Rect, Vec<Wish>)> = None;
    for &(oddness, rect) in &all {
        if best.as_ref().is_some_and(|(cost, ..)| *cost <= oddness) {
            break;
        }
        let Some(conflicts) = conflicts(scene, index, id, rect, true) else { continue };
        let wishes: Option<Vec<(Coord, Wish)>> =
            conflicts.into_iter().map(|item| way_out(scene, ties.as_mut()?, id, rect, item)).collect();
        let Some(wishes) = wishes else { continue };
        let cost = oddness
            + wishes.iter().map(|(depth, _)| 2 * depth).sum::<Coord>()
            + surcharge * Coord::from(!wishes.is_empty());
        if best.as_ref().is_none_or(|(least, ..)| cost < *least) {
            best = Some((cost, rect, wishes.into_iter().map(|(_, wish)| wish).collect()));
        }
    }
    let last_resort = || scene[id].is_homeless.then(|| least_covered(scene, index, id, &all)).flatten();
    let (_, rect, wishes) = best.unwrap_or_else(|| (0, last_resort().unwrap_or(scene[id].rect), Vec::new()));
    scene[id].rect = rect;
    scene[id].is_homeless = false;
    index.insert(scene, Item::Tag(id));
    wishes
}

/// Of the `places` inside the frames of the label's owner, the first where the fewest things lie on the label.
fn least_covered(scene: &Scene, index: &Index, id: TagId, places: &[(Coord, Rect)]) -> Option<Rect> {
    let counted = places.iter().filter_map(|&(_, rect)| {
        let near = conflicts(scene, index, id, rect, false)?;
        Some((near.into_iter().filter(|&item| scene.hits(item, rect)).count(), rect))
    });
    counted.min_by_key(|&(count, _)| count).map(|(_, rect)| rect)
}

/// How `item` could get clear of the label at `rect`, and how far it must go. `None` if the two move as one.
fn way_out(scene: &Scene, ties: &mut [Ties; 2], id: TagId, rect: Rect, item: Item) -> Option<(Coord, Wish)> {
    let (gap, other) = (scene.gauge.label_berth, scene.rect(item));
    let depth = |axis: Axis| gap - rect.on(axis).gap(other.on(axis));
    let axes = Axis::BOTH
        .into_iter()
        .filter(|&axis| ties[axis as usize].can_part(scene, scene[id].owner, rect, item));
    let axis = axes.min_by_key(|&axis| depth(axis))?;
    Some((depth(axis), Wish { pair: [Item::Tag(id), item], gap, axis }))
}
