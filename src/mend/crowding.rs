//! Which shapes are too close by accident, and the room that they get.

use std::collections::BTreeMap;

use super::companions::{belong_together, charts, is_astride};
use super::gauge::ROUNDS;
use super::index::Index;
use super::link_faults::{drop_square_route, visible_part};
use super::push::{self, Wish};
use super::scene::{End, Item, Owner, Scene, ShapeId, TagId};
use crate::layout::{Axis, Coord, FrameId, Heading, IntPoint, Rect, Span};
use crate::sorting::sort_by_key;
use crate::validate::ProblemKind;

/// If one shape in so many is crowded, it is the scale of the whole that is wrong.
const CROWDED_ONE_IN: usize = 3;
/// A whole is spread to give this share of its crowded pairs their room, and by no more than this at once.
const SERVED: f64 = 0.8;
const WIDEST_SPREAD: f64 = 1e3;
/// Each shape answers for no more pairs than this, which bounds the work in a heap.
const MOST_PAIRS: usize = 8;

/// A pair that is too close.
pub(super) struct Crush {
    pub kind: ProblemKind,
    pub wish: Wish,
}

pub(super) fn make_room(scene: &mut Scene, may_reroute: bool) {
    let stuck = open_gaps(scene);
    if may_reroute && take_out_of_line(scene, &stuck) {
        open_gaps(scene);
    }
}

/// Two shapes that overlap cannot part while lines tie each to the other by way of third ones. An overlap is worse than
/// a broken line, so one of them steps out of its lines, and its edges give up their routes. Returns whether any did.
fn take_out_of_line(scene: &mut Scene, stuck: &[Crush]) -> bool {
    let steps = stuck.iter().filter_map(|&Crush { kind, wish }| {
        let [Item::Shape(one), Item::Shape(other)] = wish.pair else { return None };
        let mut pair = [one, other];
        sort_by_key(&mut pair, |&id| scene[id].rect.on(wish.axis).middle());
        let is_possible = scene[pair[1]].can_move_alone() && scene.gauge.axes.allow(wish.axis);
        (kind == ProblemKind::NodesOverlap && is_possible).then_some((pair[1], wish.axis))
    });
    let steps: BTreeMap<ShapeId, Axis> = steps.collect();
    for (&id, &axis) in &steps {
        let way = IntPoint::default().with(axis, scene.gauge.ceil(scene.gauge.berth));
        let guests = scene.shape_ids().filter(|&guest| scene[guest].host == Some(End::Shape(id)));
        for shape in guests.chain([id]).collect::<Vec<_>>() {
            for (link, _) in scene[shape].ends.clone() {
                drop_square_route(scene, link);
            }
            scene.shift_shape(shape, way);
        }
    }
    !steps.is_empty()
}

/// Returns the pairs that no push can part. None is known to be so while pushes still move something.
fn open_gaps(scene: &mut Scene) -> Vec<Crush> {
    for _ in 0..ROUNDS {
        let found = crushes(scene, &Index::new(scene));
        let spread = factor(scene, &found).map(|factor| {
            let mut wider = scene.clone();
            push::spread(&mut wider, factor);
            wider
        });
        // What moves as one cannot be spread apart.
        match spread.filter(|wider| 2 * crushes(wider, &Index::new(wider)).len() <= found.len()) {
            Some(wider) => *scene = wider,
            None if push::grant(scene, found.iter().map(|crush| crush.wish).collect()) => {}
            None => return found,
        }
    }
    Vec::new()
}

pub(super) fn crushes(scene: &Scene, index: &Index) -> Vec<Crush> {
    let reach = scene.gauge.berth.max(scene.gauge.shortest_arrow);
    let mut partition = charts(scene);
    let charts: Vec<usize> = scene.shape_ids().map(|id| partition.root(id.index())).collect();
    let each = scene.shape_ids().filter(|&id| !scene[id].is_ghost).flat_map(|id| {
        let near = index.within(scene[id].rect.widened(reach)).into_iter();
        let charts = &charts;
        let own = near.filter_map(move |item| match item {
            Item::Shape(other) if other > id => of_shapes(scene, [id, other], charts),
            Item::Border(frame, side) => at_border(scene, id, frame, side),
            Item::Tag(tag) => on_title(scene, id, tag),
            _ => None,
        });
        own.take(MOST_PAIRS)
    });
    each.chain(beside_borders(scene, index)).collect()
}

/// The segments that run so near to a border that the two look like one thick line.
fn beside_borders(scene: &Scene, index: &Index) -> impl Iterator<Item = Crush> {
    let gauge = scene.gauge;
    let nearest = gauge.sight.near.min(gauge.berth / 3);
    let borders = scene.frame_ids().flat_map(|frame| Heading::ALL.map(|side| (frame, side)));
    borders.flat_map(move |(frame, side)| {
        let (border, axis) = (Item::Border(frame, side), side.axis());
        let line = scene.rect(border);
        let is_beside = move |&item: &Item| {
            let Item::Segment(link, _) = item else { return false };
            let own = visible_part(scene, item);
            scene.along(item) == Some(axis.other())
                && !scene[link].style.is_curved
                && own.on(axis).gap(line.on(axis)) >= gauge.margin
                && own.on(axis.other()).gap(line.on(axis.other())) < -gauge.separation
        };
        index.within(line.widened(nearest)).into_iter().filter(is_beside).map(move |segment| Crush {
            kind: ProblemKind::CrampedEdge,
            wish: Wish { pair: [segment, border], gap: gauge.berth, axis },
        })
    })
}

/// `charts` has one number for all the shapes that links join.
fn of_shapes(scene: &Scene, mut pair: [ShapeId; 2], charts: &[usize]) -> Option<Crush> {
    let (gauge, [one, other]) = (scene.gauge, pair.map(|id| &scene[id]));
    let gaps = Axis::BOTH.map(|axis| one.rect.on(axis).gap(other.rect.on(axis)));
    let gap = gaps[0].max(gaps[1]);
    let is_joined = scene.links_between(pair).next().is_some();
    let kind = match gap {
        _ if belong_together(scene, pair) => return None,
        _ if gap < -gauge.graze || one.rect == other.rect => ProblemKind::NodesOverlap,
        _ if gap + gauge.graze < gauge.shortest_arrow
            && scene.links_between(pair).any(|link| link.style.has_arrow) =>
        {
            ProblemKind::CrampedEdge
        }
        _ if gap + gauge.precision.rounding() < gauge.berth && (is_joined || gaps[0].min(gaps[1]) <= 0) => {
            ProblemKind::CrampedNodes
        }
        _ => return None,
    };
    // Two that are joined and nearly level stay side by side.
    let offset = |axis: Axis| (one.rect.on(axis).middle() - other.rect.on(axis).middle()).abs();
    let are_of_two_charts =
        charts[pair[0].index()] != charts[pair[1].index()] && !one.ends.is_empty() && !other.ends.is_empty();
    // Where two are on one spot, all of one chart goes the same way.
    pair.sort_by_key(|shape| charts[shape.index()]);
    let axis = match gauge.flow {
        Some(flow) if are_of_two_charts && gap < 0 => flow.axis().other(),
        Some(flow) if is_joined && offset(flow.axis()) >= offset(flow.axis().other()) => flow.axis(),
        _ if gaps[0] >= gaps[1] => Axis::X,
        _ => Axis::Y,
    };
    Some(Crush { kind, wish: Wish { pair: pair.map(Item::Shape), gap: gauge.separation, axis } })
}

/// A shape that a border cuts goes to the side that its centre is on.
fn at_border(scene: &Scene, id: ShapeId, frame: FrameId, side: Heading) -> Option<Crush> {
    let (shape, own, border) = (&scene[id], &scene[frame], Item::Border(frame, side));
    let is_cut = scene.rect(border).gap(shape.rect) < -scene.gauge.graze;
    let is_port = !shape.is_rigid && !own.is_lane && is_astride(shape.rect, own.rect);
    let is_decor = shape.ends.is_empty() && !shape.is_rigid && shape.parent != Some(frame);
    if !is_cut || is_port || is_decor || shape.host == Some(End::Frame(frame)) {
        return None;
    }
    let is_inside = own.rect.holds(Rect::at(shape.rect.centre()));
    let is_beyond = side.sign() * (shape.rect.centre().on(side.axis()) - own.rect.side(side)) > 0;
    let gap = if is_inside { own.padding[side as usize] } else { scene.gauge.berth };
    let wish = Wish { pair: [Item::Shape(id), border], gap, axis: side.axis() };
    (is_inside || is_beyond).then_some(Crush { kind: ProblemKind::ClusterBorder, wish })
}

/// A frame's title cannot move, so a member that covers it must.
fn on_title(scene: &Scene, id: ShapeId, tag: TagId) -> Option<Crush> {
    let Owner::Frame(frame) = scene[tag].owner else { return None };
    let (title, own) = (scene[tag].rect, scene[id].rect);
    let depth = |axis: Axis| title.on(axis).hi - own.on(axis).lo;
    let axes = Axis::BOTH.into_iter().filter(|&axis| title.on(axis).middle() < own.on(axis).middle());
    let wish = Wish {
        pair: [Item::Tag(tag), Item::Shape(id)],
        gap: scene.gauge.label_berth,
        axis: axes.min_by_key(|&axis| depth(axis))?,
    };
    let is_covering =
        title.gap(own) < -scene.gauge.margin && scene[frame].rect.holds(own) && !scene[id].ends.is_empty();
    // A longer text is the ground that the members were put on.
    let is_title = title.x.len().min(title.y.len()) <= 2 * scene.gauge.separation;
    (is_covering && is_title).then_some(Crush { kind: ProblemKind::CoveredLabel, wish })
}

/// By what to spread the whole, if so much of it is crowded. That keeps all its symmetry, which pushing would not.
fn factor(scene: &Scene, crushes: &[Crush]) -> Option<f64> {
    let needs = crushes.iter().filter_map(|crush| {
        let [one, other] = crush.wish.pair.map(|item| scene.rect(item));
        let need = |axis: Axis| {
            let (one, other): (Span, Span) = (one.on(axis), other.on(axis));
            let wanted: Coord = (one.len() + other.len()) / 2 + crush.wish.gap;
            wanted as f64 / (one.middle() - other.middle()).abs() as f64
        };
        let is_of_shapes = matches!(crush.wish.pair, [Item::Shape(_), Item::Shape(_)]);
        Some(need(Axis::X).min(need(Axis::Y))).filter(|need| need.is_finite() && is_of_shapes)
    });
    let mut needs: Vec<f64> = needs.collect();
    if needs.len() <= 2 || CROWDED_ONE_IN * needs.len() < scene.shapes.len() || scene.has_pins() {
        return None;
    }
    needs.sort_unstable_by(f64::total_cmp);
    Some(needs[(SERVED * needs.len() as f64) as usize].min(WIDEST_SPREAD))
}
