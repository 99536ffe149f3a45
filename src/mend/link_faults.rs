//! Which edges are faulty. Only those get a new route.

use super::companions::belong_together;
use super::docking::is_loose;
use super::index::Index;
use super::scene::{End, Item, Link, LinkId, LinkState, Owner, Scene, ShapeId};
use crate::layout::{Coord, Heading, Rect};
use crate::partition::Partition;
use crate::policy::Slants;
use crate::validate::ProblemKind;

pub(super) struct LinkFault {
    pub link: LinkId,
    pub kind: ProblemKind,
    /// Its own segment, and what that runs through or along.
    pub contact: Option<[Item; 2]>,
    pub place: Rect,
}

pub(super) fn drop_faulty_routes(scene: &mut Scene) {
    for fault in link_faults(scene, &Index::new(scene)) {
        if scene[fault.link].state == LinkState::Kept {
            scene[fault.link].state = LinkState::Dropped;
        }
    }
    for id in scene.tag_ids() {
        scene[id].is_homeless |= matches!(scene[id].owner, Owner::Link(link) if !scene[link].is_drawn());
    }
}

/// For a link whose shape is about to move away. One that is slanted already may just as well follow.
pub(super) fn drop_square_route(scene: &mut Scene, id: LinkId) {
    if scene[id].state == LinkState::Kept && may_reroute(scene, id) && !is_slanted(scene, id) {
        scene[id].state = LinkState::Dropped;
    }
}

/// The first fault of each link that may get a new route.
pub(super) fn link_faults(scene: &Scene, index: &Index) -> Vec<LinkFault> {
    let mut nets = nets(scene, index);
    let each = scene.link_ids().filter(|&id| may_reroute(scene, id)).filter_map(|id| {
        own_fault(scene, id)
            .or_else(|| scene.segments_of(id).find_map(|segment| contact(scene, index, &mut nets, segment)))
    });
    each.collect()
}

fn is_slanted(scene: &Scene, id: LinkId) -> bool {
    scene.segments_of(id).any(|segment| scene.along(segment).is_none())
}

fn may_reroute(scene: &Scene, id: LinkId) -> bool {
    let style = scene[id].style;
    let is_kept_slant = scene.gauge.slants == Slants::Kept && is_slanted(scene, id);
    !style.is_frozen && !style.is_curved && !is_kept_slant
}

/// Whether a slant in this link is a fault, and not by design.
pub(super) fn must_be_square(scene: &Scene, id: LinkId) -> bool {
    let style = scene[id].style;
    let is_asked = match scene.gauge.slants {
        Slants::Faults => true,
        Slants::FaultsIfSolid => !style.is_dashed,
        Slants::Deliberate | Slants::Kept => false,
    };
    is_asked && !style.may_slant && !style.is_curved && !style.is_frozen
}

fn own_fault(scene: &Scene, id: LinkId) -> Option<LinkFault> {
    let link = &scene[id];
    let fault = |kind, place| LinkFault { link: id, kind, contact: None, place };
    if !link.is_drawn() {
        return Some(fault(ProblemKind::NoRoute, Rect::at(link.points[0])));
    }
    // A slanted loop is how most editors draw one.
    let is_square = must_be_square(scene, id) && (!link.is_loop() || scene.conventions.wants_right_angles);
    let slanted = scene.segments_of(id).find(|&segment| is_square && scene.along(segment).is_none());
    let loose =
        (0..2).find(|&side| is_loose(scene, id, side)).map(|side| link.points[link.terminal(side)[0]]);
    let reversal = link.segments().skip(1).find(|&position| {
        let [before, corner, after] =
            [position - 1, position, position + 1].map(|position| link.points[position]);
        let is_flat = before.in_line_with(corner) && corner.in_line_with(after) && before.in_line_with(after);
        is_flat
            && before.distance(corner) + corner.distance(after)
                > before.distance(after) + 2 * scene.gauge.margin
    });
    None.or(slanted.map(|segment| fault(ProblemKind::NotOrthogonal, scene.rect(segment))))
        .or(loose.map(|end| fault(ProblemKind::LooseEnd, Rect::at(end))))
        .or(reversal.map(|position| fault(ProblemKind::BadRoute, Rect::at(link.points[position]))))
}

fn contact(scene: &Scene, index: &Index, nets: &mut Partition, segment: Item) -> Option<LinkFault> {
    let Item::Segment(id, position) = segment else { return None };
    let rect = scene.rect(segment);
    index.within(rect.widened(scene.gauge.margin)).into_iter().find_map(|item| {
        let kind = match item {
            Item::Shape(shape) if runs_through(scene, id, position, shape) => ProblemKind::EdgeThroughNode,
            Item::Border(frame, _) if !scene[id].ends.contains(&End::Frame(frame)) => {
                (shared_length(scene, [segment, item]) > scene.gauge.berth)
                    .then_some(ProblemKind::ClusterBorder)?
            }
            Item::Segment(other, _)
                if other != id && shared_length(scene, [segment, item]) > 2 * scene.gauge.margin =>
            {
                let is_friend = may_share(scene, &scene[id], &scene[other])
                    || nets.root(id.index()) == nets.root(other.index());
                (!is_friend && gives_way(scene, id, other)).then_some(ProblemKind::EdgesOverlap)?
            }
            _ => return None,
        };
        Some(LinkFault {
            link: id,
            kind,
            contact: Some([segment, item]),
            place: rect.common(scene.rect(item)),
        })
    })
}

fn runs_through(scene: &Scene, id: LinkId, position: usize, shape: ShapeId) -> bool {
    let (link, own) = (&scene[id], &scene[shape]);
    let is_end = |side: usize| link.ends[side] == End::Shape(shape);
    let leaves_it = |side: usize| {
        is_end(side)
            && link.terminal(side).contains(&position)
            && link.terminal(side).contains(&(position + 1))
    };
    // An edge cannot help starting on what its own shape lies on.
    let carries_an_end = (0..2).any(|side| {
        let end = scene.rect_of(link.ends[side]);
        let is_companion = matches!(link.ends[side], End::Shape(other) if scene[other].host.is_none() && own.host.is_none() && belong_together(scene, [shape, other]));
        !is_end(side) && own.rect.gap(end) < 0 && (is_companion || !own.is_rigid)
    });
    if (0..2).any(|side| leaves_it(side) && link.hidden[side] > 0) || carries_an_end {
        return false;
    }
    let depth = if is_end(0) || is_end(1) { scene.gauge.margin } else { 0 };
    own.is_pierced(link.segment(position), depth + scene.gauge.precision.noise())
}

/// How far two straight things run on one line, outside the shapes that they end in.
pub(super) fn shared_length(scene: &Scene, pair: [Item; 2]) -> Coord {
    let Some(axis) = scene.along(pair[0]).filter(|&axis| scene.along(pair[1]) == Some(axis)) else {
        return 0;
    };
    let [one, other] = pair.map(|item| visible_part(scene, item));
    if one.on(axis.other()).gap(other.on(axis.other())) >= scene.gauge.margin {
        0
    } else {
        -one.on(axis).gap(other.on(axis))
    }
}

/// A straight segment without what is hidden at its ends.
pub(super) fn visible_part(scene: &Scene, item: Item) -> Rect {
    let Item::Segment(id, position) = item else { return scene.rect(item) };
    let link = &scene[id];
    let mut ends = link.segment(position);
    for side in (0..2).filter(|&side| link.hidden[side] > 0 && link.terminal(side)[0] == position + side) {
        if let Some(axis) = scene.along(item) {
            let outward = Heading::of(ends[side], ends[side].with(axis, ends[1 - side].on(axis)));
            ends[side] = ends[side].with(outward.axis(), scene.rect_of(link.ends[side]).side(outward));
        }
    }
    Rect::between(ends[0], ends[1])
}

/// Two links may run as one out of one source or into one target. Without arrowheads, any end will do.
pub(super) fn is_trunk(one: &Link, other: &Link) -> bool {
    let are_undirected = !one.style.has_arrow && !other.style.has_arrow;
    (0..2).any(|side| {
        one.ends[side] == other.ends[side] || are_undirected && one.ends[side] == other.ends[1 - side]
    })
}

/// Outside a notation that forbids it, people also draw one relation as two opposite edges on one route.
fn may_share(scene: &Scene, one: &Link, other: &Link) -> bool {
    is_trunk(one, other)
        || !scene.conventions.wants_right_angles && one.ends == [other.ends[1], other.ends[0]]
}

/// Of two links on one line, the one with more bends gets a new route, or else the longer.
fn gives_way(scene: &Scene, id: LinkId, other: LinkId) -> bool {
    let rank = |id: LinkId| (may_reroute(scene, id), scene[id].points.len(), scene[id].length(), id);
    rank(id) > rank(other)
}

/// The links that trunks join into a bus, where the notation allows one.
fn nets(scene: &Scene, index: &Index) -> Partition {
    let mut nets = Partition::new(scene.links.len());
    for id in scene.link_ids().filter(|_| !scene.conventions.wants_right_angles) {
        for segment in scene.segments_of(id) {
            for item in index.within(scene.rect(segment)) {
                if let Item::Segment(other, _) = item
                    && is_trunk(&scene[id], &scene[other])
                    && shared_length(scene, [segment, item]) > 0
                {
                    nets.join(id.index(), other.index());
                }
            }
        }
    }
    nets
}
