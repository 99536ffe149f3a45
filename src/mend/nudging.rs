//! A segment that lies on another line, or misses the tip of its shape, steps aside. The rest of its route stays as the
//! author drew it.

use super::index::Index;
use super::link_faults::{is_trunk, link_faults, shared_length};
use super::scene::{End, Item, LinkId, Owner, Scene, ShapeId};
use super::tangles::crossings;
use crate::layout::{Axis, Coord, Heading, IntPoint, Rect, Span};

/// No more segments than this step aside as one.
const WIDEST_TRUNK: usize = 32;

/// The position of a segment in a link.
type Segment = (LinkId, usize);

/// The segments of one trunk, and the line that they go to.
struct Nudge {
    segments: Vec<Segment>,
    /// The axis that they move on.
    axis: Axis,
    line: Coord,
}

pub(super) fn nudge_all(scene: &mut Scene) {
    let mut index = Index::new(scene);
    for (id, side) in scene.link_ends() {
        if let Some(nudge) = onto_tip(scene, &index, id, side) {
            nudge.apply(scene, &mut index);
        }
    }
    for pair in link_faults(scene, &index).into_iter().filter_map(|fault| fault.contact) {
        if let Some(nudge) = apart(scene, &index, pair) {
            nudge.apply(scene, &mut index);
        }
    }
}

/// The links that miss a tip which they could have, each with the shape.
pub(super) fn missed_tips(scene: &Scene, index: &Index) -> Vec<(LinkId, End)> {
    let missed = scene.link_ends().filter(|&(id, side)| onto_tip(scene, index, id, side).is_some());
    missed.map(|(id, side)| (id, scene[id].ends[side])).collect()
}

/// Two ends that share a side have left its tip for each other's sake.
fn onto_tip(scene: &Scene, index: &Index, id: LinkId, side: usize) -> Option<Nudge> {
    let link = &scene[id];
    let End::Shape(shape) = link.ends[side] else { return None };
    if !scene.conventions.wants_right_angles || scene[shape].outline.is_boxy() {
        return None;
    }
    let way = scene.leaving(id, side)?;
    let (axis, [end, next]) = (way.axis().other(), link.terminal(side));
    let line = scene[shape].rect.centre().on(axis);
    if (link.points[end].on(axis) - line).abs() <= 2 * scene.gauge.margin {
        return None;
    }
    let nudge = Nudge { segments: trunk(scene, index, (id, end.min(next)))?, axis, line };
    let is_rival = |&(other, side): &(LinkId, usize)| {
        scene.leaving(other, side) == Some(way) && nudge.segments.iter().all(|&(own, _)| own != other)
    };
    (!scene[shape].ends.iter().any(is_rival) && nudge.added_crossings(scene, index)? == 0).then_some(nudge)
}

/// Parts two lines that lie on each other. They may have to cross once, since that they did not was only hidden.
fn apart(scene: &Scene, index: &Index, pair: [Item; 2]) -> Option<Nudge> {
    let gauge = scene.gauge;
    let axis = scene.along(pair[0]).filter(|_| shared_length(scene, pair) > 0)?.other();
    let offsets = [gauge.berth, gauge.berth / 2].map(|offset| gauge.ceil(offset));
    let movers = pair.into_iter().filter_map(|item| match item {
        Item::Segment(id, position) => Some((trunk(scene, index, (id, position))?, scene.rect(item))),
        _ => None,
    });
    let nudges = movers.flat_map(|(segments, rect)| {
        let lines = offsets.into_iter().flat_map(|offset| [offset, -offset]);
        lines.map(move |offset| Nudge { segments: segments.clone(), axis, line: rect.on(axis).lo + offset })
    });
    let possible = nudges.filter_map(|nudge| Some((nudge.added_crossings(scene, index)?, nudge)));
    possible.filter(|&(added, _)| added <= 1).min_by_key(|&(added, _)| added).map(|(_, nudge)| nudge)
}

/// `start`, and all that run as one with it. `None` if they are too many.
fn trunk(scene: &Scene, index: &Index, start: Segment) -> Option<Vec<Segment>> {
    let mut segments = vec![start];
    for next in 0..=WIDEST_TRUNK {
        let Some(&(id, position)) = segments.get(next) else { return Some(segments) };
        let own = Item::Segment(id, position);
        for item in index.within(scene.rect(own).widened(scene.gauge.graze)) {
            if let Item::Segment(other, position) = item
                && segments.iter().all(|&(known, _)| known != other)
                && is_trunk(&scene[id], &scene[other])
                && shared_length(scene, [own, item]) > 0
            {
                segments.push((other, position));
            }
        }
    }
    None
}

impl Nudge {
    /// The most that one of its links would cross more than it does. `None` if the step cannot be made.
    fn added_crossings(&self, scene: &Scene, index: &Index) -> Option<usize> {
        self.segments.iter().try_fold(0, |most, &(id, position)| {
            let route =
                self.route(scene, (id, position)).filter(|_| self.is_clear(scene, index, (id, position)))?;
            let [had, has] = [&scene[id].points, &route].map(|route| crossings(scene, index, id, route));
            Some(has.saturating_sub(had).max(most))
        })
    }

    /// The points of a link after the step. `None` if it would lose a bend, or an end would lose its place.
    fn route(&self, scene: &Scene, (id, position): Segment) -> Option<Vec<IntPoint>> {
        let link = &scene[id];
        if link.style.is_frozen || link.style.is_curved {
            return None;
        }
        let mut points = link.points.clone();
        let beyond = [position.checked_sub(1), Some(position + 2).filter(|&next| next < points.len())];
        for side in 0..2 {
            let (was, far) = (link.points[position + side], link.points[position + 1 - side]);
            let now = was.with(self.axis, self.line);
            points[position + side] = match (beyond[side].map(|next| link.points[next]), link.ends[side]) {
                (Some(corner), _) => Some(now).filter(|_| keeps_its_way(scene, corner, [was, now]))?,
                _ if link.tied[side].is_some() => return None,
                (None, End::Frame(frame)) => {
                    Some(now).filter(|_| self.is_within(scene, scene[frame].rect))?
                }
                (None, End::Shape(shape)) => self.port(scene, shape, was, far)?,
            };
        }
        Some(points)
    }

    fn is_within(&self, scene: &Scene, rect: Rect) -> bool {
        rect.on(self.axis).gap(Span::at(self.line)) <= -2 * scene.gauge.margin
    }

    /// Where the end at `was` of a segment from `far` goes. On a shape with tips it gets no farther from one.
    fn port(&self, scene: &Scene, id: ShapeId, was: IntPoint, far: IntPoint) -> Option<IntPoint> {
        let (shape, on_line) = (&scene[id], |at: IntPoint| at.with(self.axis, self.line));
        if shape.outline.is_boxy() {
            return self.is_within(scene, shape.rect).then(|| on_line(was));
        }
        let centre = shape.rect.centre();
        let [old_miss, miss] = [was.on(self.axis), self.line].map(|line| (line - centre.on(self.axis)).abs());
        let end = match scene.conventions.shows_whole_paths {
            true => shape.exit(on_line(centre), on_line(far)),
            false => on_line(was),
        };
        (miss <= old_miss.max(scene.gauge.margin)).then_some(end)
    }

    /// Whether a segment passes no shape on its way, and comes to lie on no line and in no label.
    fn is_clear(&self, scene: &Scene, index: &Index, (id, position): Segment) -> bool {
        let (link, along) = (&scene[id], self.axis.other());
        let was = scene.rect(Item::Segment(id, position));
        let clearance = 2 * scene.gauge.margin;
        let now = was.with(self.axis, Span::between(self.line - clearance, self.line + clearance));
        let ends_here = [position == 0, position + 2 == link.points.len()];
        index.within(was.hull(now)).into_iter().all(|item| match item {
            Item::Shape(shape)
                if (0..2).any(|side| ends_here[side] && link.ends[side] == End::Shape(shape)) =>
            {
                true
            }
            Item::Shape(shape) => scene[shape].rect.holds(was) || !scene.hits(item, was.hull(now)),
            Item::Tag(tag) => {
                scene[tag].owner == Owner::Link(id) || !scene.hits(item, now) || scene.hits(item, was)
            }
            Item::Segment(other, position) if self.segments.contains(&(other, position)) => true,
            Item::Segment(..) | Item::Border(..) => {
                scene.along(item) != Some(along) || !scene.hits(item, now)
            }
        })
    }

    /// A label goes along if it stands by a segment that moves.
    fn apply(&self, scene: &mut Scene, index: &mut Index) {
        for &(id, position) in &self.segments {
            let Some(route) = self.route(scene, (id, position)) else { continue };
            let way =
                IntPoint::default().with(self.axis, self.line - scene[id].points[position].on(self.axis));
            for tag in scene[id].tags.clone() {
                if scene.nearest_segment(id, scene[tag].rect) == position {
                    index.remove(scene, Item::Tag(tag));
                    scene[tag].rect = scene[tag].rect.moved(way);
                    index.insert(scene, Item::Tag(tag));
                }
            }
            scene.segments_of(id).for_each(|segment| index.remove(scene, segment));
            scene[id].points = route;
            scene.segments_of(id).for_each(|segment| index.insert(scene, segment));
        }
    }
}

/// Whether the segment from `corner` still runs the same way when its other end moves, and can still be seen.
fn keeps_its_way(scene: &Scene, corner: IntPoint, [was, now]: [IntPoint; 2]) -> bool {
    let axis = Heading::of(was, now).axis();
    let [old, new] = [was, now].map(|end| end.on(axis) - corner.on(axis));
    scene.gauge.axis_of(corner, was) == Some(axis)
        && old.signum() == new.signum()
        && new.abs() >= old.abs().min(scene.gauge.berth)
}
