//! An edge that stops short of its shape, or runs on into it, is led to the outline on the line that it has.

use super::scene::{End, LinkId, Scene};
use crate::layout::{IntPoint, Rect};

/// Whether an end is off its shape, or plainly inside it where that shows. A small gap counts only if it can be
/// closed without a new route.
pub(super) fn is_loose(scene: &Scene, id: LinkId, side: usize) -> bool {
    let (link, gauge) = (&scene[id], scene.gauge);
    let end = link.points[side * (link.points.len() - 1)];
    let shows = scene.conventions.shows_whole_paths;
    match link.ends[side] {
        _ if link.tied[side].is_some() || link.hidden[side] > 0 => false,
        End::Shape(shape) => {
            let shape = &scene[shape];
            let is_deep =
                shape.rect.widened(-gauge.margin).gap(Rect::at(end)) < 0 && shape.hides(end, -gauge.margin);
            let falls_short = || !shape.hides(end, gauge.margin) && port(scene, id, side).is_some();
            !shape.hides(end, gauge.docked) || shows && (is_deep || falls_short())
        }
        End::Frame(frame) => {
            let gap = scene[frame].rect.gap(Rect::at(end));
            gap > gauge.docked || shows && gap < -gauge.docked
        }
    }
}

pub(super) fn dock_loose_ends(scene: &mut Scene) {
    for (id, side) in scene.link_ends() {
        let link = &scene[id];
        if link.is_drawn()
            && !link.style.is_curved
            && is_loose(scene, id, side)
            && let Some(port) = port(scene, id, side)
        {
            let [end, _] = link.terminal(side);
            scene[id].points[end] = port;
        }
    }
}

/// `None` unless the last segment leads toward the shape from outside it.
fn port(scene: &Scene, id: LinkId, side: usize) -> Option<IntPoint> {
    let link = &scene[id];
    let End::Shape(shape) = link.ends[side] else { return None };
    let (shape, [end, next]) = (&scene[shape], link.terminal(side).map(|position| link.points[position]));
    if scene.conventions.ends_at_tips && !shape.outline.is_boxy() {
        return None;
    }
    let centre = shape.rect.centre();
    let aim = match scene.gauge.axis_of(end, next) {
        Some(axis) => end.with(axis, centre.on(axis)),
        None => Some(centre).filter(|_| link.style.may_slant)?,
    };
    let is_ahead = aim.distance(end) < aim.distance(next);
    (is_ahead && shape.hides(aim, -scene.gauge.margin) && !shape.hides(next, 0))
        .then(|| shape.exit(aim, next))
}
