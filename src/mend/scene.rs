//! A drawing in whole numbers, with whatever faults it has. All is numbered by where it was, and not by the file.

use std::ops::Range;

use super::gauge::Gauge;
use crate::drawing::{self, Bounds, Colour, Conventions, EdgeId, ElementId, NodeId, Point, Size};
use crate::id::id;
use crate::layout::{Axis, Coord, FrameId, Heading, IntPoint, Mark, Rect, Span, length};

id! { pub(super) struct ShapeId }
id! { pub(super) struct LinkId }
id! { pub(super) struct TagId }

#[derive(Clone)]
pub(super) struct Scene {
    pub gauge: Gauge,
    pub conventions: Conventions,
    pub shapes: Vec<Shape>,
    /// By the position of a frame of the trace.
    pub frames: Vec<Frame>,
    /// The sides of frames that move as one.
    pub lane_bonds: Vec<(Axis, [Mark; 2])>,
    pub links: Vec<Link>,
    pub tags: Vec<Tag>,
}

/// A node that is no frame.
#[derive(Clone)]
pub(super) struct Shape {
    pub node: NodeId,
    pub rect: Rect,
    pub outline: drawing::Shape,
    pub fill: Option<Colour>,
    /// Each link that ends here, and with which of its ends.
    pub ends: Vec<(LinkId, usize)>,
    pub tags: Vec<TagId>,
    /// What it sits on.
    pub host: Option<End>,
    /// The frame that its file puts it in.
    pub parent: Option<FrameId>,
    /// Whether it only marks the place at which an edge ends, and shows nothing.
    pub is_ghost: bool,
    /// Whether it is a bare text, or a form without words among others that have some.
    pub is_decor: bool,
    pub is_pinned: bool,
    /// Whether it can be no ground for others to lie on.
    pub is_rigid: bool,
}

#[derive(Clone)]
pub(super) struct Frame {
    pub element: ElementId,
    pub rect: Rect,
    /// By [`Heading`]: what its contents keep from each side, titles included.
    pub padding: [Coord; 4],
    pub is_lane: bool,
    /// Whether the file puts nodes into it. If not, it is only drawn around some.
    pub has_members: bool,
    pub is_pinned: bool,
    /// Whether it moves as one with all that is in it.
    pub is_rigid: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum End {
    Shape(ShapeId),
    Frame(FrameId),
}

/// An edge.
#[derive(Clone)]
pub(super) struct Link {
    pub edge: EdgeId,
    pub ends: [End; 2],
    /// Its path. It has two points or more.
    pub points: Vec<IntPoint>,
    /// How many of those at each end are hidden in the shape there.
    pub hidden: [usize; 2],
    /// For each end that is tied to a port, the side that this is on.
    pub tied: [Option<Heading>; 2],
    pub tags: Vec<TagId>,
    pub is_labelled: bool,
    pub style: Style,
    pub state: LinkState,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Style {
    pub has_arrow: bool,
    pub is_dashed: bool,
    /// Whether its notation lets it take any direction.
    pub may_slant: bool,
    pub is_curved: bool,
    /// Whether it has parts that a new route could not carry, such as junctions.
    pub is_frozen: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum LinkState {
    /// It has the route that it came with.
    Kept,
    /// Its file gives it none.
    Missing,
    /// Its route is faulty, and in nobody's way until it has a new one.
    Dropped,
    Fresh,
}

/// A label that lies outside its owner.
#[derive(Clone)]
pub(super) struct Tag {
    pub owner: Owner,
    /// Among the labels of its owner.
    pub position: usize,
    pub rect: Rect,
    pub is_movable: bool,
    /// Whether it lies on its own edge by design.
    pub is_inline: bool,
    /// Its width and height in a box that breaks no word, while it is in one that does.
    pub unbroken: Option<IntPoint>,
    /// Whether its edge has another route than the one that it stood by.
    pub is_homeless: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Owner {
    Shape(ShapeId),
    Frame(FrameId),
    Link(LinkId),
}

/// Something that takes up room.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Item {
    Shape(ShapeId),
    /// The side of a frame that faces this way.
    Border(FrameId, Heading),
    /// From the point at this position to the next.
    Segment(LinkId, usize),
    Tag(TagId),
}

macro_rules! indexed_by {
    ($($id:ty => $field:ident: $output:ty),+) => {$(
        impl std::ops::Index<$id> for Scene {
            type Output = $output;

            fn index(&self, id: $id) -> &$output {
                &self.$field[id.index()]
            }
        }

        impl std::ops::IndexMut<$id> for Scene {
            fn index_mut(&mut self, id: $id) -> &mut $output {
                &mut self.$field[id.index()]
            }
        }
    )+};
}

indexed_by!(ShapeId => shapes: Shape, FrameId => frames: Frame, LinkId => links: Link, TagId => tags: Tag);

impl Link {
    pub fn is_drawn(&self) -> bool {
        matches!(self.state, LinkState::Kept | LinkState::Fresh)
    }

    pub fn take_route(&mut self, corners: Vec<IntPoint>) {
        self.points = corners;
        self.hidden = [0; 2];
        self.state = LinkState::Fresh;
    }

    pub fn is_loop(&self) -> bool {
        self.ends[0] == self.ends[1]
    }

    /// The positions of the segments that can be seen, at least in part.
    pub fn segments(&self) -> Range<usize> {
        self.hidden[0].saturating_sub(1)..self.points.len() - self.hidden[1].max(1)
    }

    pub fn segment(&self, position: usize) -> [IntPoint; 2] {
        [self.points[position], self.points[position + 1]]
    }

    /// The positions of the point at which it leaves one end, and of the next.
    pub fn terminal(&self, side: usize) -> [usize; 2] {
        let Range { start, end } = self.segments();
        if side == 0 { [start, (start + 1).min(self.points.len() - 1)] } else { [end, end.saturating_sub(1)] }
    }

    /// The positions of the points that go with the shape at one end.
    pub fn lead(&self, side: usize) -> Range<usize> {
        let count = self.hidden[side].max(1);
        if side == 0 { 0..count } else { self.points.len() - count..self.points.len() }
    }

    pub fn length(&self) -> Coord {
        length(&self.points)
    }
}

impl Scene {
    /// Whether anything keeps its coordinates, so that the whole cannot be spread.
    pub fn has_pins(&self) -> bool {
        self.shapes.iter().any(|shape| shape.is_pinned) || self.frames.iter().any(|frame| frame.is_pinned)
    }

    pub fn shape_ids(&self) -> impl Iterator<Item = ShapeId> + use<> {
        (0..self.shapes.len()).map(ShapeId::new)
    }

    pub fn frame_ids(&self) -> impl Iterator<Item = FrameId> + use<> {
        (0..self.frames.len()).map(FrameId::new)
    }

    pub fn link_ids(&self) -> impl Iterator<Item = LinkId> + use<> {
        (0..self.links.len()).map(LinkId::new)
    }

    pub fn tag_ids(&self) -> impl Iterator<Item = TagId> + use<> {
        (0..self.tags.len()).map(TagId::new)
    }

    /// All that can be seen.
    pub fn items(&self) -> impl Iterator<Item = Item> {
        let shapes = self.shape_ids().filter(|&id| !self[id].is_ghost).map(Item::Shape);
        let borders = self.frame_ids().flat_map(|id| Heading::ALL.map(|side| Item::Border(id, side)));
        let tags = self.tag_ids().filter(|&id| !self[id].is_homeless).map(Item::Tag);
        shapes.chain(borders).chain(self.link_ids().flat_map(|id| self.segments_of(id))).chain(tags)
    }

    pub fn segments_of(&self, id: LinkId) -> impl Iterator<Item = Item> + use<> {
        let positions = if self[id].is_drawn() { self[id].segments() } else { 0..0 };
        positions.map(move |position| Item::Segment(id, position))
    }

    pub fn rect(&self, item: Item) -> Rect {
        match item {
            Item::Shape(id) => self[id].rect,
            Item::Border(id, side) => self[id].rect.with(side.axis(), Span::at(self[id].rect.side(side))),
            Item::Segment(id, position) => {
                Rect::between(self[id].points[position], self[id].points[position + 1])
            }
            Item::Tag(id) => self[id].rect,
        }
    }

    /// The links that join two shapes, in either direction.
    pub fn links_between(&self, [one, other]: [ShapeId; 2]) -> impl Iterator<Item = &Link> {
        let ends = self[one].ends.iter().map(|&(link, side)| (&self[link], side));
        ends.filter(move |(link, side)| link.ends[1 - side] == End::Shape(other)).map(|(link, _)| link)
    }

    /// Each link with each of its two ends.
    pub fn link_ends(&self) -> impl Iterator<Item = (LinkId, usize)> + use<> {
        self.link_ids().flat_map(|id| [(id, 0), (id, 1)])
    }

    /// The way in which a link leaves one of its ends, unless that is slanted.
    pub fn leaving(&self, id: LinkId, side: usize) -> Option<Heading> {
        let [end, next] = self[id].terminal(side).map(|position| self[id].points[position]);
        let along = self.gauge.axis_of(end, next).filter(|_| self[id].is_drawn() && end != next)?;
        Some(Heading::of(end, end.with(along, next.on(along))))
    }

    /// The position of the segment that a label at `rect` stands by.
    pub fn nearest_segment(&self, link: LinkId, rect: Rect) -> usize {
        let distance = |&position: &usize| self.rect(Item::Segment(link, position)).remoteness(rect);
        self[link].segments().min_by_key(distance).unwrap_or(0)
    }

    /// Moves a shape with its labels and with the ends of its links.
    pub fn shift_shape(&mut self, id: ShapeId, way: IntPoint) {
        self[id].rect = self[id].rect.moved(way);
        for (link, side) in self[id].ends.clone() {
            let link = &mut self[link];
            let positions = if link.is_loop() { 0..side * link.points.len() } else { link.lead(side) };
            link.points[positions].iter_mut().for_each(|at| *at = at.plus(way));
        }
        for tag in self[id].tags.clone() {
            self[tag].rect = self[tag].rect.moved(way);
        }
    }

    pub fn rect_of(&self, end: End) -> Rect {
        match end {
            End::Shape(id) => self[id].rect,
            End::Frame(id) => self[id].rect,
        }
    }

    /// The axis that a border or a straight segment runs along.
    pub fn along(&self, item: Item) -> Option<Axis> {
        match item {
            Item::Border(_, side) => Some(side.axis().other()),
            Item::Segment(id, position) => {
                let [from, to] = self[id].segment(position);
                self.gauge.axis_of(from, to)
            }
            Item::Shape(_) | Item::Tag(_) => None,
        }
    }

    pub fn element(&self, item: Item) -> ElementId {
        let owner = match item {
            Item::Shape(id) => Owner::Shape(id),
            Item::Border(id, _) => Owner::Frame(id),
            Item::Segment(id, _) => Owner::Link(id),
            Item::Tag(id) => self[id].owner,
        };
        match owner {
            Owner::Shape(id) => self[id].node.into(),
            Owner::Frame(id) => self[id].element,
            Owner::Link(id) => self[id].edge.into(),
        }
    }

    pub fn element_of(&self, end: End) -> ElementId {
        match end {
            End::Shape(id) => self[id].node.into(),
            End::Frame(id) => self[id].element,
        }
    }

    /// Whether `item` reaches into `rect`, by its true form.
    pub fn hits(&self, item: Item, rect: Rect) -> bool {
        match item {
            _ if self.rect(item).gap(rect) >= 0 => false,
            Item::Segment(id, position) => clip(self[id].segment(position), rect).is_some(),
            Item::Shape(id) => self[id].hides(rect.nearest(self[id].rect.centre()), 0),
            Item::Border(..) | Item::Tag(_) => true,
        }
    }
}

impl Shape {
    /// A guest goes with its host, and a ghost with its edge.
    pub fn belongs_on_grid(&self) -> bool {
        self.host.is_none() && !self.is_ghost
    }

    pub fn can_move_alone(&self) -> bool {
        !self.is_pinned && self.host.is_none()
    }

    /// Whether `point` is within its outline, widened by `slack`.
    pub fn hides(&self, point: IntPoint, slack: Coord) -> bool {
        self.outline.hides(real_bounds(self.rect), real(point), slack as f64)
    }

    /// Whether a segment passes through it, deeper than `depth`.
    pub fn is_pierced(&self, segment: [IntPoint; 2], depth: Coord) -> bool {
        let Some([from, to]) = clip(segment, self.rect.widened(-depth)) else { return false };
        self.hides(whole(real(self.rect.centre()).foot(from, to)), -depth)
    }

    /// Where the way from `inside` to `outside` leaves its outline.
    pub fn exit(&self, inside: IntPoint, outside: IntPoint) -> IntPoint {
        let mut path = vec![real(inside), real(outside)];
        self.outline.cut_start(real_bounds(self.rect), &mut path);
        whole(path[0])
    }
}

/// In units, for the geometry that the drawing's types have.
pub(super) fn real(at: IntPoint) -> Point {
    Point::new(at.x as f64, at.y as f64)
}

pub(super) fn whole(at: Point) -> IntPoint {
    IntPoint { x: at.x.round() as Coord, y: at.y.round() as Coord }
}

fn real_bounds(rect: Rect) -> Bounds {
    Bounds { corner: real(rect.low()), size: Size::new(rect.x.len() as f64, rect.y.len() as f64) }
}

/// The part of a segment that is in `rect`.
fn clip([from, to]: [IntPoint; 2], rect: Rect) -> Option<[Point; 2]> {
    let (mut enters, mut leaves) = (0.0_f64, 1.0_f64);
    for axis in Axis::BOTH {
        let (start, way, span) = (from.on(axis), to.on(axis) - from.on(axis), rect.on(axis));
        if span.lo > span.hi || way == 0 && span.gap(Span::at(start)) >= 0 {
            return None;
        }
        if way != 0 {
            let [low, high] = [span.lo, span.hi].map(|side| (side - start) as f64 / way as f64);
            enters = enters.max(low.min(high));
            leaves = leaves.min(low.max(high));
        }
    }
    (enters < leaves).then(|| [enters, leaves].map(|share| real(from).toward(real(to), share)))
}
