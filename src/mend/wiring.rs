//! Gives a route to each link that lacks one, and widens the channels that were too narrow for it.

use super::index::Index;
use super::link_faults::{is_trunk, visible_part};
use super::push::{self, Wish};
use super::scene::{End, Item, LinkId, LinkState, Owner, Scene};
use crate::drawing::Shape;
use crate::layout::{Axis, Coord, FrameId, Heading, IntPoint, Rect};
use crate::route::{Cost, Dock, Hindrance, Ports, Route, Router};
use crate::sorting::sort_by_key;

/// In bends: what it costs to cross another edge, one of the same trunk, a border that is on the way, the border of a
/// frame that holds neither end, and that of a frame that holds both.
const CROSSING: f64 = 2.5;
const TRUNK_CROSSING: f64 = 0.5;
const BORDER_ON_THE_WAY: f64 = 0.2;
const TRESPASS: f64 = 3.0;
const ESCAPE: f64 = 12.0;
/// In bends: what it costs to leave or to arrive against the flow, and to meet a box from the side.
const AGAINST_THE_FLOW: f64 = 1.2;
const FROM_THE_SIDE: f64 = 0.3;
/// In bends: what a branch with a name pays for the tip of another, since each name needs a line of its own to stand by.
const TAKEN_TIP: f64 = 2.6;
/// What a unit of length pays more in a label that can move, in one that cannot, and on a fork's trunk.
const MOVABLE_TEXT: f64 = 0.7;
const FIXED_TEXT: f64 = 5.0;
const FORK: f64 = 0.1;

/// In separations: how far around its ends a route is looked for, at first and in need.
const REACHES: [Coord; 3] = [1, 5, 24];
/// A route that costs no more than its beeline and so many bends is not worth a wider look.
const PLAIN: Cost = 5;

/// Once the router has searched so many points it takes no wider look that it can do without, and lays no link twice.
/// That is enough for a few hundred edges, and keeps the time for more in proportion to their number.
const LEISURE: usize = 4_000_000;

pub(super) fn route_all(scene: &mut Scene, may_move: bool) {
    let may_spread = may_move && !scene.has_pins();
    let cramped = may_spread.then(|| scene.clone());
    let failures = Wiring::run(scene);
    if let Some(mut roomy) = cramped.filter(|_| failures > 0) {
        push::spread(&mut roomy, 2.0);
        if Wiring::run(&mut roomy) < failures {
            *scene = roomy;
        }
    }
    if may_move {
        let wishes = squeezes(scene);
        push::grant(scene, wishes);
    }
}

struct Wiring<'a> {
    scene: &'a mut Scene,
    index: Index,
    router: Router,
}

impl Wiring<'_> {
    /// Returns how many links have found no way.
    fn run(scene: &mut Scene) -> usize {
        let is_wanting = |&id: &LinkId| !scene[id].is_drawn() && !scene[id].style.is_frozen;
        let mut links: Vec<LinkId> = scene.link_ids().filter(is_wanting).collect();
        sort_by_key(&mut links, |&id| difficulty(scene, id));
        let mut wiring =
            Wiring { index: Index::new(scene), router: Router::new(scene.gauge.spacing()), scene };
        links.iter().for_each(|&id| _ = wiring.lay(id));
        // The first routes knew nothing of the later ones.
        for &id in &links {
            let rivals = if wiring.router.work < LEISURE { wiring.rivals(id) } else { Vec::new() };
            rivals.into_iter().for_each(|rival| wiring.lay_both_again([id, rival]));
        }
        links.iter().filter(|&&id| !wiring.scene[id].is_drawn()).count()
    }

    fn lay(&mut self, id: LinkId) -> Option<Cost> {
        let docks = [0, 1].map(|side| dock(self.scene, id, side));
        let Route { corners, cost } = find(self.scene, &self.index, &mut self.router, id, docks)?;
        self.put(id, corners);
        Some(cost)
    }

    fn put(&mut self, id: LinkId, corners: Vec<IntPoint>) {
        self.scene[id].take_route(corners);
        self.scene.segments_of(id).for_each(|segment| self.index.insert(self.scene, segment));
    }

    fn lift(&mut self, id: LinkId) {
        self.scene.segments_of(id).for_each(|segment| self.index.remove(self.scene, segment));
        self.scene[id].state = LinkState::Dropped;
    }

    /// A few of the new routes that cross this one, or that have forced it into a detour at one of its ends.
    fn rivals(&self, id: LinkId) -> Vec<LinkId> {
        const MOST: usize = 3;
        let scene = &*self.scene;
        let is_winding = scene[id].points.len() > 3;
        let mut rivals = Vec::new();
        for segment in scene.segments_of(id) {
            let reach = if is_winding { scene.gauge.separation } else { 0 };
            rivals.extend(self.index.within(scene.rect(segment).widened(reach)).into_iter().filter_map(
                |item| {
                    let Item::Segment(other, _) = item else { return None };
                    let is_neighbour = scene[other].ends.iter().any(|end| scene[id].ends.contains(end));
                    let crosses = scene.rect(item).gap(scene.rect(segment)) < 0;
                    (other != id
                        && scene[other].state == LinkState::Fresh
                        && (crosses || is_winding && is_neighbour))
                        .then_some(other)
                },
            ));
        }
        rivals.sort_unstable();
        rivals.dedup();
        rivals.truncate(MOST);
        rivals
    }

    /// Lays two links in both orders, and keeps the cheaper outcome.
    fn lay_both_again(&mut self, [one, other]: [LinkId; 2]) {
        let mut best = (Cost::MAX, [one, other].map(|id| self.scene[id].points.clone()));
        for order in [[other, one], [one, other]] {
            order.into_iter().for_each(|id| self.lift(id));
            let cost = order.into_iter().map(|id| self.lay(id)).sum::<Option<Cost>>();
            if let Some(cost) = cost.filter(|&cost| cost < best.0) {
                best = (cost, [one, other].map(|id| self.scene[id].points.clone()));
            }
        }
        for (id, corners) in [one, other].into_iter().zip(best.1) {
            self.lift(id);
            self.put(id, corners);
        }
    }
}

/// The cheapest route for a link, to which its own old one is no hindrance.
fn find(scene: &Scene, index: &Index, router: &mut Router, id: LinkId, docks: [Dock; 2]) -> Option<Route> {
    let beeline = Axis::BOTH.map(|axis| docks[0].rect.on(axis).gap(docks[1].rect.on(axis)).max(0));
    let plain = beeline[0] + beeline[1] + PLAIN * scene.gauge.spacing().bend;
    let mut best: Option<Route> = None;
    for (turn, reach) in REACHES.into_iter().enumerate() {
        let is_content = router.work >= LEISURE || turn + 1 == REACHES.len();
        if best.as_ref().is_some_and(|route| is_content || route.cost <= plain) {
            break;
        }
        best = find_within(scene, index, router, id, docks, reach)
            .into_iter()
            .chain(best)
            .min_by_key(|route| route.cost);
    }
    best
}

/// The same within `reach` separations of its ends.
pub(super) fn find_within(
    scene: &Scene,
    index: &Index,
    router: &mut Router,
    id: LinkId,
    docks: [Dock; 2],
    reach: Coord,
) -> Option<Route> {
    let around = docks.iter().filter(|dock| dock.is_around).map(|dock| dock.rect);
    let window = around.fold(core(scene, id, docks).widened(reach * scene.gauge.separation), Rect::common);
    let near = index.within(window.widened(scene.gauge.berth));
    let docks = [shunning_taken_tips(scene, id, docks[0], &near), docks[1]];
    let hindrances: Vec<Hindrance> = near.into_iter().filter_map(|item| hindrance(scene, id, item)).collect();
    let routes =
        choices(scene, id, docks).into_iter().filter_map(|docks| router.route(window, docks, &hindrances));
    routes.min_by_key(|route| route.cost)
}

/// `source`, with a price on each tip by which a named one among the `near` segments leaves it.
fn shunning_taken_tips(scene: &Scene, id: LinkId, mut source: Dock, near: &[Item]) -> Dock {
    let is_rival =
        |other: LinkId| other != id && scene[other].is_labelled && scene[other].ends[0] == scene[id].ends[0];
    if scene[id].is_labelled && source.ports == Ports::Tips {
        let starts = near.iter().filter_map(|item| match *item {
            Item::Segment(other, 0) if is_rival(other) => Some(scene[other].segment(0)),
            _ => None,
        });
        let taken: Vec<Heading> = starts.map(|[from, to]| Heading::of(from, to)).collect();
        for (way, bias) in Heading::ALL.into_iter().zip(&mut source.bias) {
            *bias = bias.map(|bends| if taken.contains(&way) { bends + TAKEN_TIP } else { bends });
        }
    }
    source
}

/// The main flow gets the first choice: solid before dashed, and what can be straight before the rest.
fn difficulty(scene: &Scene, id: LinkId) -> impl Ord + use<> {
    let link = &scene[id];
    let [source, target] = link.ends.map(|end| scene.rect_of(end).centre());
    let is_in_line =
        Axis::BOTH.iter().any(|&axis| (source.on(axis) - target.on(axis)).abs() <= scene.gauge.margin);
    let is_backward =
        scene.gauge.flow.is_some_and(|flow| flow.sign() * target.minus(source).on(flow.axis()) < 0);
    let is_near = source.distance(target) < 8 * scene.gauge.separation;
    (link.style.is_dashed, link.is_loop() || is_backward, !(is_in_line && is_near), source.distance(target))
}

pub(super) fn dock(scene: &Scene, id: LinkId, side: usize) -> Dock {
    let link = &scene[id];
    let (rect, other) = (scene.rect_of(link.ends[side]), scene.rect_of(link.ends[1 - side]));
    let has_tips = matches!(link.ends[side], End::Shape(shape) if !scene[shape].outline.is_boxy());
    // Branches leave a diamond and join it from the side, and so does the flow of a boundary event.
    let branches_sideways = matches!(link.ends[side], End::Shape(shape) if scene[shape].outline == Shape::Diamond || scene[shape].host.is_some());
    let ports = match link.tied[side] {
        Some(way) => Ports::Fixed(link.points[side * (link.points.len() - 1)], way),
        None if has_tips => Ports::Tips,
        None => Ports::Sides,
    };
    // An edge leaves ahead and arrives from behind. A dashed one is no part of the flow, and keeps out of its way.
    let bias = Heading::ALL.map(|way| {
        let flow = scene.gauge.flow.filter(|_| link.style.has_arrow && !rect.is_point());
        Some(match flow {
            None => 0.0,
            Some(flow) if link.style.is_dashed && way.axis() == flow.axis() => AGAINST_THE_FLOW / 2.0,
            Some(_) if link.style.is_dashed => 0.0,
            Some(flow) if way.axis() != flow.axis() && branches_sideways => FROM_THE_SIDE / 3.0,
            Some(flow) if way.axis() != flow.axis() => FROM_THE_SIDE,
            Some(flow) if (way == flow) == (side == 0) => 0.0,
            Some(_) => AGAINST_THE_FLOW,
        })
    });
    let is_around = matches!(link.ends[side], End::Frame(_)) && !link.is_loop() && rect.holds(other);
    Dock { rect, ports, is_around, bias }
}

/// A loop is tried round each corner of its shape.
fn choices(scene: &Scene, id: LinkId, docks: [Dock; 2]) -> Vec<[Dock; 2]> {
    if !scene[id].is_loop() || scene[id].tied != [None; 2] {
        return vec![docks];
    }
    let only = |dock: Dock, open: usize| Dock {
        bias: [0, 1, 2, 3].map(|way| dock.bias[way].filter(|_| way == open)),
        ..dock
    };
    let corners = (0..4).flat_map(|way| [[way, (way + 3) % 4], [way, (way + 1) % 4]]);
    corners.map(|[from, to]| [only(docks[0], from), only(docks[1], to)]).collect()
}

/// Around both ends. Of a long frame only the part counts that is nearest to the other end, or to the old route.
fn core(scene: &Scene, id: LinkId, docks: [Dock; 2]) -> Rect {
    let link = &scene[id];
    let parts = [0, 1].map(|side| {
        let (own, old) = (docks[side].rect, link.points[side * (link.points.len() - 1)]);
        match (link.ends[side], link.ends[1 - side], docks[side].ports) {
            (_, _, Ports::Fixed(port, _)) => own.hull(Rect::at(port)),
            (End::Frame(_), End::Shape(other), _) if !docks[side].is_around => {
                Rect::between(own.nearest(scene[other].rect.low()), own.nearest(scene[other].rect.high()))
            }
            (End::Frame(_), End::Frame(_), _) if !link.is_loop() && !docks[side].is_around => {
                Rect::at(own.nearest(old))
            }
            _ => own,
        }
    });
    parts[0].hull(parts[1])
}

fn hindrance(scene: &Scene, id: LinkId, item: Item) -> Option<Hindrance> {
    let (link, rect) = (&scene[id], visible_part(scene, item));
    let line =
        |crossing, sharing| Some(Hindrance::Line { rect, along: scene.along(item)?, crossing, sharing });
    match item {
        Item::Segment(own, _) if own == id => None,
        Item::Tag(tag) if scene[tag].owner == Owner::Link(id) => None,
        Item::Shape(_) => {
            let is_ground = link.ends.iter().any(|&end| rect.holds(scene.rect_of(end)));
            (!is_ground).then_some(Hindrance::Solid(rect))
        }
        Item::Tag(tag) => Some(Hindrance::Text {
            rect,
            weight: if scene[tag].is_movable { MOVABLE_TEXT } else { FIXED_TEXT },
        }),
        Item::Border(frame, _) if link.ends.contains(&End::Frame(frame)) => line(0.0, None),
        Item::Border(frame, _) => line(border_price(scene, id, frame), None),
        Item::Segment(other, _) => {
            let other = &scene[other];
            // Parallel edges on one line would look like one.
            let is_mate = is_trunk(link, other) && link.style == other.style && link.ends != other.ends;
            let sharing = if link.ends[1] == other.ends[1] { 0.0 } else { FORK };
            if is_mate { line(TRUNK_CROSSING, Some(sharing)) } else { line(crossing_price(scene), None) }
        }
    }
}

/// In bends. Where crossings are to go, one is worth a longer way.
pub(super) fn crossing_price(scene: &Scene) -> f64 {
    if scene.gauge.untangles { 2.0 * CROSSING } else { CROSSING }
}

fn border_price(scene: &Scene, id: LinkId, frame: FrameId) -> f64 {
    let own = &scene[frame];
    match scene[id].ends.iter().filter(|&&end| own.rect.holds(scene.rect_of(end))).count() {
        1 => BORDER_ON_THE_WAY,
        _ if own.is_lane => 2.0 * BORDER_ON_THE_WAY,
        2 if own.has_members => ESCAPE,
        _ if own.has_members => TRESPASS,
        _ => TRESPASS / 4.0,
    }
}

/// Where a new route runs within a berth of something.
fn squeezes(scene: &Scene) -> Vec<Wish> {
    let (index, gauge) = (Index::new(scene), scene.gauge);
    let fresh = scene.link_ids().filter(|&id| scene[id].state == LinkState::Fresh);
    let each = fresh.flat_map(|id| scene.segments_of(id)).flat_map(|segment| {
        let (rect, along) = (scene.rect(segment), scene.along(segment).unwrap_or_default());
        let is_beside = move |item: &Item| {
            let other = visible_part(scene, *item);
            let is_parallel = matches!(item, Item::Shape(_)) || scene.along(*item) == Some(along);
            let gap = other.on(along.other()).gap(rect.on(along.other()));
            is_parallel
                && other.on(along).gap(rect.on(along)) < 0
                && gap > gauge.graze.min(gauge.margin - 1)
                && gap + gauge.graze < gauge.berth
        };
        let near = index.within(rect.widened(gauge.berth)).into_iter().filter(is_beside);
        near.map(move |item| Wish { pair: [segment, item], gap: gauge.berth, axis: along.other() })
    });
    each.collect()
}
