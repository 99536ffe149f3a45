//! A guest that has come off the border of its host, as a boundary event does when its activity is resized, goes back
//! onto it.

use super::scene::{End, Scene, ShapeId};
use crate::layout::{Heading, IntPoint, Rect};

/// Each guest that does not reach the border of its host, with that host.
pub(super) fn strays(scene: &Scene) -> impl Iterator<Item = (ShapeId, End)> {
    let guests = scene.shape_ids().filter_map(|id| Some((id, scene[id].host?)));
    guests.filter(|&(id, host)| {
        let (own, ground) = (scene[id].rect, scene.rect_of(host));
        !scene[id].is_pinned
            && (own.gap(ground) > scene.gauge.graze || ground.widened(-scene.gauge.graze).holds(own))
    })
}

pub(super) fn seat_strays(scene: &mut Scene) {
    for (id, host) in strays(scene).collect::<Vec<_>>() {
        let ground = scene.rect_of(host);
        let mates =
            scene.shapes.iter().filter(|shape| shape.host == Some(host) && shape.rect.gap(ground) < 0);
        let taken: Vec<Rect> = mates.map(|shape| shape.rect).filter(|&rect| rect != scene[id].rect).collect();
        let way = seat(scene[id].rect, ground, &taken).minus(scene[id].rect.centre());
        scene.shift_shape(id, way);
    }
}

/// The place for the centre of `guest` on the border of `host` that is nearest, and not `taken` if that can be.
fn seat(guest: Rect, host: Rect, taken: &[Rect]) -> IntPoint {
    let centre = guest.centre();
    let seats = Heading::ALL.into_iter().flat_map(|side| {
        let along = side.axis().other();
        let (span, length) = (host.on(along), guest.on(along).len());
        let beside =
            taken.iter().flat_map(move |other| [-1, 1].map(|hand| other.on(along).middle() + hand * length));
        let corner = (length / 2).min(span.len() / 2);
        let places = [centre.on(along)].into_iter().chain(beside);
        places.map(move |place| {
            centre
                .with(side.axis(), host.side(side))
                .with(along, place.clamp(span.lo + corner, span.hi - corner))
        })
    });
    let is_taken = |seat: IntPoint| taken.iter().any(|other| other.gap(guest.moved(seat.minus(centre))) < 0);
    seats.min_by_key(|&seat| (is_taken(seat), seat.distance(centre))).unwrap_or(centre)
}
