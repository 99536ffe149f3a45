//! What moves as one along an axis, and what pushes what.

use std::collections::BTreeMap;

use super::bonds::{Bond, Reason};
use super::companions::{belong_together, charts, tangled};
use super::scene::{End, Item, LinkId, Owner, Scene, ShapeId, TagId};
use crate::layout::{
    Axis, Coord, FrameId, FrameRole, Heading, Layout, Mark, Rect, Role, Side, each_near_pair, held_pairs,
};
use crate::partition::Partition;
use crate::sorting::sort_by_key;

/// A coordinate that can move. There is one for each shape, each side of a frame, each tag and each point of a link.
pub(super) type Unknown = usize;

/// The second moves at least as far as the first, less the slack.
pub(super) struct Follow {
    pub pair: [Unknown; 2],
    pub slack: Coord,
    /// How much more slack it can spare for a grid's sake.
    pub reserve: Coord,
}

/// Two unknowns that are neither joined nor loosened yet.
pub(super) type OpenBond = ([Unknown; 2], Bond);

pub(super) struct Ties {
    pub axis: Axis,
    first_side: Unknown,
    first_tag: Unknown,
    /// For each link, and after the last.
    first_points: Vec<Unknown>,
    pub groups: Partition,
    pub follows: Vec<Follow>,
    bonds: Vec<OpenBond>,
}

impl Ties {
    pub fn new(scene: &Scene, axis: Axis) -> Self {
        let (mut ties, bonds) = Self::with_open_bonds(scene, axis);
        bonds.iter().for_each(|&([one, other], _)| ties.join(one, other));
        ties
    }

    /// The caller is to join or loosen each pair.
    pub fn with_open_bonds(scene: &Scene, axis: Axis) -> (Self, Vec<OpenBond>) {
        let first_side = scene.shapes.len();
        let first_tag = first_side + 2 * scene.frames.len();
        let mut first_points = vec![first_tag + scene.tags.len()];
        scene
            .links
            .iter()
            .for_each(|link| first_points.push(first_points[first_points.len() - 1] + link.points.len()));
        let groups = Partition::new(first_points[scene.links.len()]);
        let mut ties = Self {
            axis,
            first_side,
            first_tag,
            first_points,
            groups,
            follows: Vec::new(),
            bonds: Vec::new(),
        };
        ties.tie_lines(scene);
        ties.tie_lanes(scene);
        ties.tie_companions(scene);
        ties.keep_members_inside(scene);
        scene
            .frame_ids()
            .for_each(|frame| ties.follow([Side::Low, Side::High].map(|side| ties.side(frame, side)), 0));
        scene.link_ids().for_each(|link| ties.tie_link(scene, link));
        scene.tag_ids().for_each(|tag| ties.tie_tag(scene, tag));
        // One that overlaps another may hide it from a third, so what must never meet is also swept alone.
        let kinds: [fn(&Item) -> bool; 3] = [
            |_| true,
            |item| matches!(item, Item::Shape(_) | Item::Border(..)),
            |item| matches!(item, Item::Tag(_) | Item::Border(..)),
        ];
        kinds.into_iter().for_each(|is_swept| ties.sweep(scene, is_swept));
        let bonds = std::mem::take(&mut ties.bonds);
        (ties, bonds)
    }

    pub fn loosen(&mut self, ([one, other], bond): OpenBond) {
        self.follow([one, other], bond.play[0]);
        self.follow([other, one], bond.play[1]);
    }

    /// The unknowns that may not move.
    pub fn pins(&self, scene: &Scene) -> Vec<Unknown> {
        let shapes = scene.shape_ids().filter(|&id| scene[id].is_pinned).map(|id| id.index());
        let frames = scene.frame_ids().filter(|&id| scene[id].is_pinned);
        let sides = frames.flat_map(|id| [Side::Low, Side::High].map(|side| self.side(id, side)));
        shapes.chain(sides).collect()
    }

    /// Whether a tag of `owner` at `rect` and `item` could move apart on this axis.
    pub fn can_part(&mut self, scene: &Scene, owner: Owner, rect: Rect, item: Item) -> bool {
        let carrier = match owner {
            Owner::Shape(id) => self.unknown(scene, Item::Shape(id)),
            Owner::Link(id) => self.unknown(scene, Item::Segment(id, scene.nearest_segment(id, rect))),
            Owner::Frame(_) => None,
        };
        self.unknown(scene, item)
            .is_some_and(|other| carrier.is_none_or(|own| self.groups.root(own) != self.groups.root(other)))
    }

    pub fn count(&self) -> usize {
        self.first_points[self.first_points.len() - 1]
    }

    pub fn side(&self, frame: FrameId, side: Side) -> Unknown {
        self.first_side + 2 * frame.index() + side as usize
    }

    pub fn point(&self, link: LinkId, position: usize) -> Unknown {
        self.first_points[link.index()] + position
    }

    pub fn tag(&self, tag: TagId) -> Unknown {
        self.first_tag + tag.index()
    }

    /// `None` for a line that does not lie across the axis.
    pub fn unknown(&self, scene: &Scene, item: Item) -> Option<Unknown> {
        let is_across = scene.along(item) == Some(self.axis.other());
        match item {
            Item::Shape(id) => Some(id.index()),
            Item::Tag(id) => Some(self.tag(id)),
            Item::Border(id, way) => {
                is_across.then(|| self.side(id, if way.sign() > 0 { Side::High } else { Side::Low }))
            }
            Item::Segment(id, position) => is_across.then(|| self.point(id, position)),
        }
    }

    pub fn join(&mut self, one: Unknown, other: Unknown) {
        self.groups.join(one, other);
    }

    /// Without a bond, the two move as one whatever a grid needs.
    fn tie(&mut self, pair: [Unknown; 2], bond: Option<Bond>) {
        match bond {
            Some(bond) => self.bonds.push((pair, bond)),
            None => self.join(pair[0], pair[1]),
        }
    }

    fn follow(&mut self, pair: [Unknown; 2], slack: Coord) {
        self.follows.push(Follow { pair, slack: slack.max(0), reserve: 0 });
    }

    /// For two that are `gap` apart, and keep `kept` of it. Rounding to a grid may take half of that, or each would push
    /// the next by a whole step.
    fn keep_apart(&mut self, pair: [Unknown; 2], gap: Coord, kept: Coord) {
        self.follows.push(Follow { pair, slack: (gap - kept).max(0), reserve: gap.min(kept).max(0) / 2 });
    }

    /// The neighbours that are in line. Charts that lie on each other only seem to be.
    fn tie_lines(&mut self, scene: &Scene) {
        let mut layout = Layout::default();
        scene.shapes.iter().for_each(|shape| _ = layout.add_box(shape.rect, Role::Node(shape.node)));
        scene.frames.iter().for_each(|frame| _ = layout.add_frame(frame.rect, FrameRole::Seen));
        let sight = scene.gauge.sight;
        let (mut charts, tangled) = (charts(scene), tangled(scene));
        for line in layout.lines(self.axis, sight).into_iter().filter(|line| line.offset.abs() <= sight.exact)
        {
            let [one, other] = line.marks.map(|mark| self.of_mark(mark));
            let is_tangled = |unknown: Unknown| tangled.get(unknown) == Some(&true);
            if !(is_tangled(one) || is_tangled(other)) || charts.root(one) == charts.root(other) {
                self.tie([one, other], Some(Bond::within_a_step(scene, Reason::Line)));
            }
        }
    }

    fn tie_lanes(&mut self, scene: &Scene) {
        let axis = self.axis;
        for &(_, [one, other]) in scene.lane_bonds.iter().filter(|(own, _)| *own == axis) {
            self.join(self.of_mark(one), self.of_mark(other));
        }
    }

    /// A box stands for the shape at its position.
    fn of_mark(&self, mark: Mark) -> Unknown {
        match mark {
            Mark::Box(id, _) => id.index(),
            Mark::Frame(id, side) => self.side(id, side),
        }
    }

    /// The shapes that touch by design, those on the border of a frame, and all in a rigid frame.
    fn tie_companions(&mut self, scene: &Scene) {
        let rects: Vec<Rect> = scene.shapes.iter().map(|shape| shape.rect).collect();
        let ids: Vec<_> = scene.shape_ids().collect();
        let mut nearest: Vec<(Coord, Unknown)> = (0..rects.len()).map(|own| (Coord::MAX, own)).collect();
        // In a heap with too many pairs, none belong together.
        let _ = each_near_pair(&rects, scene.gauge.berth, |one, other| {
            let (pair, gap) = ([ids[one], ids[other]], rects[one].gap(rects[other]));
            let has_ghost = pair.iter().any(|&id| scene[id].is_ghost) && gap <= scene.gauge.graze;
            if has_ghost {
                self.join(one, other);
            } else if gap < -scene.gauge.graze && belong_together(scene, pair) {
                self.tie_overlapping(scene, pair);
            } else if belong_together(scene, pair) {
                let sides = [(one, other), (other, one)]
                    .into_iter()
                    .filter(|&(note, _)| scene.shapes[note].ends.is_empty());
                sides.for_each(|(note, beside)| nearest[note] = nearest[note].min((gap, beside)));
            }
        });
        // A note goes with one thing only, or it would tie all its neighbours to each other.
        for (note, (gap, beside)) in nearest.into_iter().enumerate() {
            let is_apart = gap > scene.gauge.graze;
            self.tie([note, beside], is_apart.then(|| Bond::within_a_step(scene, Reason::Company)));
        }
        for (id, shape) in scene.shape_ids().zip(&scene.shapes) {
            match shape.host {
                Some(End::Shape(host)) => self.join(id.index(), host.index()),
                Some(End::Frame(frame)) => self.seat(scene, id.index(), shape.rect, frame),
                None => {}
            }
        }
        for frame in scene.frame_ids().filter(|&frame| scene[frame].is_rigid) {
            let corner = self.side(frame, Side::Low);
            self.join(corner, self.side(frame, Side::High));
            let inside = scene.shape_ids().filter(|&id| scene[frame].rect.holds(scene[id].rect));
            inside.for_each(|id| self.join(corner, id.index()));
        }
    }

    fn tie_overlapping(&mut self, scene: &Scene, mut pair: [ShapeId; 2]) {
        sort_by_key(&mut pair, |&id| scene[id].rect.on(self.axis).len());
        let [inner, ground] = pair;
        self.tie(
            [ground.index(), inner.index()],
            Bond::of_ground(scene, &scene[ground], &scene[inner], self.axis),
        );
    }

    fn keep_members_inside(&mut self, scene: &Scene) {
        let frames: Vec<Rect> = scene.frames.iter().map(|frame| frame.rect).collect();
        for (frame, shape) in held_pairs(&frames, scene.shapes.iter().map(|shape| shape.rect)) {
            let (outer, inner) = (frames[frame].on(self.axis), scene.shapes[shape].rect.on(self.axis));
            self.follow([self.side(FrameId::new(frame), Side::Low), shape], inner.lo - outer.lo);
            self.follow([shape, self.side(FrameId::new(frame), Side::High)], outer.hi - inner.hi);
        }
    }

    /// Keeps what is at `place` on the nearest side of a frame.
    fn seat(&mut self, scene: &Scene, own: Unknown, place: Rect, frame: FrameId) {
        let rect = scene[frame].rect;
        let distance = |way: &Heading| (place.centre().on(way.axis()) - rect.side(*way)).abs();
        let [low, high] = [Side::Low, Side::High].map(|side| self.side(frame, side));
        match Heading::ALL.into_iter().min_by_key(distance).filter(|way| way.axis() == self.axis) {
            Some(way) => self.join(own, if way.sign() > 0 { high } else { low }),
            // What is in the middle of a side takes the frame along.
            None if (place.centre().on(self.axis) - rect.centre().on(self.axis)).abs()
                <= scene.gauge.sight.near =>
            {
                self.join(own, low);
            }
            None => {
                self.follow([low, own], 0);
                self.follow([own, high], rect.on(self.axis).hi - place.on(self.axis).hi - scene.gauge.berth);
            }
        }
    }

    fn tie_link(&mut self, scene: &Scene, id: LinkId) {
        let link = &scene[id];
        for (side, end) in link.ends.into_iter().enumerate() {
            // A curve keeps the form of each half.
            let half = link.points.len() / 2;
            let halves = [0..half, half..link.points.len()];
            let is_stiff = link.style.is_curved || link.is_loop();
            for position in if is_stiff { halves[side].clone() } else { link.lead(side) } {
                match end {
                    End::Shape(shape) => {
                        let bond = Bond::of_port(scene, &scene[shape], link, side, self.axis);
                        self.tie([shape.index(), self.point(id, position)], bond.filter(|_| !is_stiff));
                    }
                    End::Frame(frame) => {
                        self.seat(scene, self.point(id, position), Rect::at(link.points[position]), frame)
                    }
                }
            }
        }
        self.keep_order_of_ends(scene, id);
        for position in link.segments().filter(|_| link.is_drawn() && !link.style.is_curved) {
            let [from, to] = link.segment(position);
            let mut pair = [self.point(id, position), self.point(id, position + 1)];
            let way = to.on(self.axis) - from.on(self.axis);
            if scene.gauge.axis_of(from, to) == Some(self.axis.other()) || from == to {
                self.join(pair[0], pair[1]);
            } else {
                pair.rotate_left(usize::from(way < 0));
                self.keep_apart(pair, way.abs(), scene.gauge.separation);
            }
        }
    }

    /// One end that lies past the other stays so. Two in line stay in line, even if their link is to get a new route.
    fn keep_order_of_ends(&mut self, scene: &Scene, id: LinkId) {
        let [End::Shape(source), End::Shape(target)] = scene[id].ends else { return };
        let mut pair = [source, target];
        sort_by_key(&mut pair, |&shape| scene[shape].rect.on(self.axis).middle());
        let [low, high] = pair.map(|shape| scene[shape].rect.on(self.axis));
        let is_apart =
            scene[source].rect.on(self.axis.other()).gap(scene[target].rect.on(self.axis.other())) > 0;
        if high.middle() - low.middle() <= scene.gauge.sight.exact && is_apart && scene[id].points.len() == 2
        {
            self.tie([source.index(), target.index()], Some(Bond::within_a_step(scene, Reason::Line)));
        } else if low.hi <= high.lo {
            self.follow(pair.map(|shape| shape.index()), high.lo - low.hi);
        }
    }

    fn tie_tag(&mut self, scene: &Scene, id: TagId) {
        let (tag, own) = (&scene[id], self.tag(id));
        let link = match tag.owner {
            Owner::Shape(shape) => return self.join(own, shape.index()),
            Owner::Frame(frame) => return self.join(own, self.side(frame, Side::Low)),
            Owner::Link(link) => link,
        };
        let position = scene.nearest_segment(link, tag.rect);
        let segment = Item::Segment(link, position);
        if scene.along(segment) != Some(self.axis) || tag.is_homeless {
            return self.join(own, self.point(link, position));
        }
        let [from, to] = scene[link].segment(position).map(|at| at.on(self.axis));
        let [low, high] = if from < to { [position, position + 1] } else { [position + 1, position] };
        self.follow([self.point(link, low), own], 0);
        self.follow(
            [own, self.point(link, high)],
            from.max(to) - tag.rect.on(self.axis).hi - scene.gauge.label_berth,
        );
    }

    /// Goes along the axis, and lets each item be pushed by those that it is the first to face.
    fn sweep(&mut self, scene: &Scene, is_swept: fn(&Item) -> bool) {
        let axis = self.axis;
        let mut items: Vec<_> = scene
            .items()
            .filter(is_swept)
            .filter_map(|item| Some((item, self.unknown(scene, item)?)))
            .collect();
        sort_by_key(&mut items, |&(item, _)| scene.rect(item).on(axis).middle());
        // From each key to the next, the last item that covered that stretch.
        let mut skyline: BTreeMap<Coord, Option<(Item, Unknown)>> = BTreeMap::new();
        for (item, own) in items {
            let across = scene.rect(item).widened(scene.gauge.margin).on(axis.other());
            let at = |key: Coord| skyline.range(..=key).next_back().and_then(|(_, &last)| last);
            let (first, after) = (at(across.lo), at(across.hi));
            let covered: Vec<_> =
                skyline.range(across.lo..across.hi).map(|(&key, &last)| (key, last)).collect();
            for behind in covered.iter().map(|&(_, last)| last).chain([first]).flatten() {
                self.face(scene, behind, (item, own));
            }
            covered.iter().for_each(|(key, _)| _ = skyline.remove(key));
            skyline.extend([(across.hi, after), (across.lo, Some((item, own)))]);
        }
    }

    fn face(&mut self, scene: &Scene, (behind, pusher): (Item, Unknown), (ahead, pushed): (Item, Unknown)) {
        let gauge = scene.gauge;
        let gap = scene.rect(ahead).on(self.axis).lo - scene.rect(behind).on(self.axis).hi;
        let kept = match (behind, ahead) {
            // Lanes side by side, and a trunk.
            (Item::Border(..), Item::Border(..)) if gap <= gauge.margin => return self.join(pusher, pushed),
            (Item::Segment(..), Item::Segment(..)) if gap <= gauge.graze => return self.join(pusher, pushed),
            _ if gap < -gauge.graze => return,
            // A frame takes along all that is in it.
            (Item::Border(_, side), _) if side.sign() < 0 => gap,
            (Item::Tag(_), _) | (_, Item::Tag(_)) => gauge.label_berth,
            _ => gauge.separation,
        };
        self.keep_apart([pusher, pushed], gap, kept);
    }
}
