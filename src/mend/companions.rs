//! Which shapes belong together.

use super::scene::{End, Scene, Shape, ShapeId};
use crate::drawing;
use crate::layout::{Axis, Rect, each_near_pair};
use crate::partition::Partition;

/// A shape with no more than this share of another's area may be a badge on it.
const BADGE: f64 = 0.25;
/// Whatever has no more than this share of the area that it lies wholly in was put there.
const GROUND: f64 = 0.1;
/// The share for a badge that has no edges, unless its colour tells it from the shape that it lies on.
const STICKER: f64 = 0.6;

/// Whether two shapes that are close were meant to be: a boundary event, a badge, a stack of cards, a note, a picture
/// that is made of shapes, or cells side by side.
pub(super) fn belong_together(scene: &Scene, pair: [ShapeId; 2]) -> bool {
    let [one, other] = pair.map(|id| &scene[id]);
    let sits_on = |guest: ShapeId, host: ShapeId| {
        let (own, ground) = (&scene[guest], &scene[host]);
        let is_round_and_on_border = own.outline == drawing::Shape::Ellipse
            && ground.outline.is_boxy()
            && is_astride(own.rect, ground.rect)
            && area(own.rect) <= BADGE * area(ground.rect);
        own.host == Some(End::Shape(host)) || !own.is_rigid && is_round_and_on_border
    };
    let is_seated = sits_on(pair[0], pair[1])
        || sits_on(pair[1], pair[0])
        || one.host.is_some() && one.host == other.host;
    let is_joined = scene.links_between(pair).next().is_some();
    let is_ground =
        |outer: Rect, inner: Rect| !is_joined && outer.holds(inner) && area(inner) <= GROUND * area(outer);
    if is_seated || one.is_rigid && other.is_rigid {
        return is_seated || is_ground(one.rect, other.rect) || is_ground(other.rect, one.rect);
    }
    let gap = one.rect.gap(other.rect);
    let lies_on = |outer, inner| scene.gauge.precision.encloses(outer, inner);
    let (small, large) = (area(one.rect).min(area(other.rect)), area(one.rect).max(area(other.rect)));
    match [one, other].iter().filter(|shape| !shape.ends.is_empty()).count() {
        _ if lies_on(one.rect, other.rect) || lies_on(other.rect, one.rect) => true,
        _ if gap.abs() <= scene.gauge.graze && !is_joined && small > 0.0 => true,
        2 => small <= BADGE * BADGE * large && gap < 0,
        _ => {
            gap > 0
                || small <= STICKER * large
                || is_sticker(one, other)
                || is_sticker(other, one)
                || is_stack(one.rect, other.rect)
                || one.is_decor
                || other.is_decor
        }
    }
}

/// A node that was dropped by accident is like its neighbours, and a sticker is not.
fn is_sticker(own: &Shape, ground: &Shape) -> bool {
    own.ends.is_empty() && own.fill != ground.fill && area(own.rect) < area(ground.rect)
}

/// Cards of one size, each a little aside on both axes.
fn is_stack(one: Rect, other: Rect) -> bool {
    Axis::BOTH.into_iter().all(|axis| {
        let (one, other) = (one.on(axis), other.on(axis));
        one.len() == other.len() && (1..=one.len() / 3).contains(&(one.lo - other.lo).abs())
    })
}

fn area(rect: Rect) -> f64 {
    rect.x.len() as f64 * rect.y.len() as f64
}

/// Whether the centre of `shape` is about on the border of `ground`.
pub(super) fn is_astride(shape: Rect, ground: Rect) -> bool {
    ground.gap(Rect::at(shape.centre())).abs() <= shape.x.len().min(shape.y.len()) / 4
}

/// The shapes that links and hosts join.
pub(super) fn charts(scene: &Scene) -> Partition {
    let mut charts = Partition::new(scene.shapes.len());
    let guests = scene.shape_ids().filter_map(|id| Some([End::Shape(id), scene[id].host?]));
    for ends in scene.links.iter().map(|link| link.ends).chain(guests) {
        if let [End::Shape(one), End::Shape(other)] = ends {
            charts.join(one.index(), other.index());
        }
    }
    charts
}

/// For each shape, whether its chart lies on another by accident.
pub(super) fn tangled(scene: &Scene) -> Vec<bool> {
    let (mut charts, ids): (_, Vec<_>) = (charts(scene), scene.shape_ids().collect());
    let rects: Vec<Rect> = scene.shapes.iter().map(|shape| shape.rect).collect();
    let mut is_tangled = vec![false; rects.len()];
    // In a heap with too many pairs, those seen are enough.
    let _ = each_near_pair(&rects, 0, |one, other| {
        let roots = [one, other].map(|shape| charts.root(shape));
        if roots[0] != roots[1] && !belong_together(scene, [ids[one], ids[other]]) {
            roots.into_iter().for_each(|root| is_tangled[root] = true);
        }
    });
    (0..rects.len()).map(|shape| is_tangled[charts.root(shape)]).collect()
}
