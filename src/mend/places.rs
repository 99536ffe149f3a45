//! The few good places of a label, each with what speaks against it, as a distance.

use super::link_faults::visible_part;
use super::scene::{End, Item, LinkId, Owner, Scene, ShapeId, Tag, real, whole};
use crate::drawing::Point;
use crate::layout::{Axis, Coord, Heading, IntPoint, Rect, Span};

/// Along one segment no more places than this are tried, beside its middle and the nearest.
const MOST_STEPS: Coord = 24;

pub(super) fn places(scene: &Scene, tag: &Tag) -> Vec<(Coord, Rect)> {
    match tag.owner {
        Owner::Shape(shape) => around_shape(scene, shape, tag),
        Owner::Link(link) => {
            scene.segments_of(link).flat_map(|segment| along_segment(scene, link, segment, tag)).collect()
        }
        Owner::Frame(_) => Vec::new(),
    }
}

fn centred(rect: Rect, centre: IntPoint) -> Rect {
    rect.moved(centre.minus(rect.centre()))
}

/// At each side: in its middle, or else to either side of an edge that leaves there.
fn around_shape(scene: &Scene, id: ShapeId, tag: &Tag) -> Vec<(Coord, Rect)> {
    let (own, gauge) = (scene[id].rect, scene.gauge);
    let each = Heading::ALL.into_iter().flat_map(|side| {
        let (axis, across) = (side.axis(), side.axis().other());
        let out = own.side(side) + side.sign() * (gauge.label_gap + tag.rect.on(axis).len() / 2);
        [0, -1, 1].map(|hand| {
            let aside = hand * (gauge.label_gap + gauge.margin + tag.rect.on(across).len() / 2);
            let rect =
                centred(tag.rect, own.centre().with(axis, out).with(across, own.centre().on(across) + aside));
            let oddness = hand.abs() * 2 * gauge.separation + Coord::from(axis == Axis::X) * gauge.separation;
            (oddness + rect.centre().distance(tag.rect.centre()) / 4, rect)
        })
    });
    each.collect()
}

/// On both sides of a segment, or on it.
fn along_segment(scene: &Scene, link: LinkId, segment: Item, tag: &Tag) -> Vec<(Coord, Rect)> {
    let Item::Segment(_, position) = segment else { return Vec::new() };
    let (gauge, seen) = (scene.gauge, visible_part(scene, segment));
    let [from, to] = scene[link].segment(position).map(|end| real(seen.nearest(end)));
    let length = from.beeline(to);
    if length < gauge.margin as f64 {
        return Vec::new();
    }
    let unit = Point::new((to.x - from.x) / length, (to.y - from.y) / length);
    // Above a level segment, and to the right of an upright one.
    let normal = if unit.x - unit.y > 0.0 && unit.x.abs() >= unit.y.abs() || unit.y > unit.x.abs() {
        Point::new(unit.y, -unit.x)
    } else {
        Point::new(-unit.y, unit.x)
    };
    let half =
        |way: Point| (way.x.abs() * tag.rect.x.len() as f64 + way.y.abs() * tag.rect.y.len() as f64) / 2.0;
    let end_room = (half(unit) + gauge.label_berth as f64).min(length / 2.0);
    let steps = ((length / gauge.label_berth.max(1) as f64) as Coord).clamp(1, MOST_STEPS);
    let stations = (0..=steps).map(|step| end_room + (length - 2.0 * end_room) * step as f64 / steps as f64);
    let nearest = from.beeline(real(tag.rect.centre()).foot(from, to));
    let wanted = wanted_centre(scene, link, tag);
    let sides: &[f64] = if tag.is_inline { &[0.0, 1.0, -1.0] } else { &[1.0, -1.0] };
    let each = stations.chain([length / 2.0, nearest]).flat_map(|station| {
        sides.iter().zip(0..).map(move |(side, rank)| {
            let (foot, aside) =
                (from.toward(to, station / length), side * (half(normal) + gauge.label_gap as f64));
            let centre = whole(foot.plus(Point::new(normal.x * aside, normal.y * aside)));
            let distance = if tag.is_homeless { whole(foot) } else { centre }.distance(wanted);
            let oddness = if tag.is_homeless || tag.is_inline { rank * gauge.berth } else { 0 };
            (distance + oddness, centred(tag.rect, centre))
        })
    });
    each.collect()
}

/// Where the label is, unless its edge has a new route. Then a branch is named where it leaves its fork, and any other
/// edge in the middle of its longest segment.
fn wanted_centre(scene: &Scene, id: LinkId, tag: &Tag) -> IntPoint {
    let link = &scene[id];
    let is_branch = matches!(link.ends[0], End::Shape(shape) if !scene[shape].outline.is_boxy());
    let extent = |rect: &Rect| Span::len(rect.x) + rect.y.len();
    let longest = scene.segments_of(id).map(|segment| scene.rect(segment)).max_by_key(extent);
    match longest {
        Some(longest) if tag.is_homeless => {
            if is_branch {
                link.points[0]
            } else {
                longest.centre()
            }
        }
        _ => tag.rect.centre(),
    }
}
