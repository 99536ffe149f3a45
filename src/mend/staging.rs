//! From a trace to a scene.

use super::gauge::Gauge;
use super::scene::{End, Frame, Link, LinkId, LinkState, Owner, Scene, Shape, ShapeId, Style, Tag};
use crate::drawing::{
    Colour, Edge, EdgeId, ElementId, Host, Insets, Look, Marker, NodeId, Pattern, Point, Routing,
};
use crate::layout::{Axis, Coord, FrameId, Heading, IntPoint, Object, Rect, Span};
use crate::policy::Policy;
use crate::sorting::sort_by_key;
use crate::trace::{Holder, Trace};

struct Stage<'a> {
    trace: &'a Trace<'a>,
    scene: Scene,
    /// By the position of a node.
    ends: Vec<Option<End>>,
}

impl Scene {
    pub fn new(trace: &Trace, policy: &Policy) -> Self {
        let drawing = trace.drawing();
        let scene = Self {
            gauge: Gauge::new(trace, policy),
            conventions: drawing.conventions,
            shapes: Vec::new(),
            frames: Vec::new(),
            lane_bonds: trace.lane_bonds(),
            links: Vec::new(),
            tags: Vec::new(),
        };
        let mut stage = Stage { trace, scene, ends: vec![None; drawing.nodes.len()] };
        stage.add_frames();
        stage.add_shapes();
        stage.add_links();
        if policy.care.details {
            stage.add_tags();
        }
        for node in policy.options.pins.iter().filter_map(|id| drawing.find_node(id)) {
            match stage.end(node) {
                Some(End::Shape(id)) => stage.scene[id].is_pinned = true,
                Some(End::Frame(id)) => stage.scene[id].is_pinned = true,
                None => {}
            }
        }
        stage.scene
    }
}

impl Stage<'_> {
    fn end(&self, node: NodeId) -> Option<End> {
        self.ends[self.trace.drawing().shown(node).index()]
    }

    fn units(&self, distance: f64) -> Coord {
        self.trace.precision.scale.units(distance) as Coord
    }

    fn add_frames(&mut self) {
        let drawing = self.trace.drawing();
        let mut has_members = vec![false; drawing.containers.len()];
        drawing.nodes.iter().filter_map(|node| node.parent).for_each(|id| has_members[id.index()] = true);
        for (&holder, &rect) in self.trace.holders.iter().zip(&self.trace.layout.frames) {
            let (element, node, look, container) = match holder {
                Holder::Container(id) => {
                    (id.into(), drawing.container(id).node, drawing.container(id).look, Some(id))
                }
                Holder::Backdrop(id) => (id.into(), Some(id), &drawing[id].look, None),
            };
            let facts = container.map(|id| &drawing.containers[id.index()]);
            let end = End::Frame(FrameId::new(self.scene.frames.len()));
            node.into_iter().for_each(|node| self.ends[node.index()] = Some(end));
            self.scene.frames.push(Frame {
                element,
                rect,
                padding: self.padding(rect, look, facts.map_or(Insets::default(), |facts| facts.padding)),
                is_lane: facts.is_some_and(|facts| facts.lane.is_some()),
                has_members: container.is_some_and(|id| has_members[id.index()]),
                is_pinned: false,
                is_rigid: node.is_some_and(|node| drawing[node].is_rigid),
            });
        }
    }

    /// A title along the top or the left side adds its depth to the insets there.
    fn padding(&self, rect: Rect, look: &Look, insets: Insets) -> [Coord; 4] {
        let mut titles = Point::default();
        let scale = self.trace.precision.scale;
        for setting in look.settings().filter(|setting| !fills(scale.rect(setting.bounds), rect)) {
            let far = setting.bounds.corners()[1];
            match (setting.anchor.x, setting.anchor.y) {
                (_, 0.0) => titles.y = titles.y.max(far.y),
                (0.0, _) => titles.x = titles.x.max(far.x),
                _ => {}
            }
        }
        let sides =
            [(insets.high.x, 0.0), (insets.high.y, 0.0), (insets.low.x, titles.x), (insets.low.y, titles.y)];
        let longest = rect.x.len().max(rect.y.len());
        sides.map(|(inset, title)| {
            self.units(inset).max(self.scene.gauge.berth) + self.units(title).min(longest)
        })
    }

    fn add_shapes(&mut self) {
        let drawing = self.trace.drawing();
        let boxes = self.trace.homed_nodes().into_iter().filter(|(home, _)| matches!(home, Object::Box(_)));
        let has_words =
            drawing.nodes.iter().any(|node| node.label().is_some_and(|text| !text.trim().is_empty()));
        let is_unlined =
            |look: &Look| look.stroke.pattern == Pattern::Hidden || look.stroke.colour == Some(Colour::NONE);
        for (home, id) in boxes {
            let (node, rect) = (&drawing[id], self.trace.layout.rect(home));
            self.ends[id.index()] = Some(End::Shape(ShapeId::new(self.scene.shapes.len())));
            let group = drawing.group_of(id).and_then(|group| self.trace.home(group));
            self.scene.shapes.push(Shape {
                node: id,
                rect,
                outline: node.look.shape,
                fill: node.look.fill.clone(),
                ends: Vec::new(),
                tags: Vec::new(),
                host: None,
                parent: if let Some(Object::Frame(frame)) = group { Some(frame) } else { None },
                is_ghost: rect.is_point()
                    && (drawing.conventions.shows_whole_paths || !drawing.is_solid(node)),
                is_decor: is_unlined(&node.look)
                    || has_words && node.label().is_none_or(|text| text.trim().is_empty()),
                is_pinned: false,
                is_rigid: node.is_rigid,
            });
        }
        for id in self.scene.shape_ids() {
            if let Some(Host::Node(host)) = drawing[self.scene[id].node].host {
                self.scene[id].host = self.end(host);
            }
        }
    }

    fn add_links(&mut self) {
        let drawing = self.trace.drawing();
        let shown = drawing.edge_ids().filter(|&id| !drawing.is_hidden(&drawing[id]));
        let mut links: Vec<Link> = shown.filter_map(|id| self.link(id)).collect();
        sort_by_key(&mut links, |link| (link.ends, link.points.clone()));
        for (position, link) in links.iter().enumerate() {
            for (side, end) in link.ends.into_iter().enumerate() {
                if let End::Shape(shape) = end {
                    self.scene[shape].ends.push((LinkId::new(position), side));
                }
            }
        }
        self.scene.links = links;
    }

    fn link(&self, id: EdgeId) -> Option<Link> {
        let (drawing, scale) = (self.trace.drawing(), self.trace.precision.scale);
        let edge = &drawing[id];
        let ends = [self.end(edge.source())?, self.end(edge.target())?];
        let is_missing = matches!(edge.routing, Routing::Missing | Routing::Astray);
        let mut points: Vec<IntPoint> =
            drawing.between_ports(edge).iter().map(|&at| scale.int_point(at)).collect();
        if is_missing || points.len() < 2 {
            points = ends.map(|end| self.scene.rect_of(end).centre()).to_vec();
        }
        let tied = [0, 1].map(|side| self.tie(id, side, ends[side], &mut points));
        let is_unseen = |side| drawing.goes_on_unseen(edge, side);
        let has_ghost =
            ends.iter().any(|end| matches!(*end, End::Shape(shape) if self.scene[shape].is_ghost));
        Some(Link {
            edge: id,
            ends,
            hidden: self.hidden(edge, ends, &points),
            points,
            tied,
            tags: Vec::new(),
            is_labelled: edge.labels.iter().any(|label| !label.text.is_empty()),
            style: Style {
                has_arrow: drawing.markers(edge) != [Marker::None; 2],
                is_dashed: edge.is_dashed(),
                may_slant: edge.routing == Routing::Slanted,
                is_curved: edge.routing == Routing::Curved,
                is_frozen: edge.is_ignored
                    || !edge.joints.is_empty()
                    || has_ghost
                    || is_unseen(0)
                    || is_unseen(1),
            },
            state: if is_missing { LinkState::Missing } else { LinkState::Kept },
        })
    }

    /// The side of the port that an end is tied to, unless that is well inside its node. An edge without a route is led
    /// to its port.
    fn tie(&self, id: EdgeId, side: usize, end: End, points: &mut [IntPoint]) -> Option<Heading> {
        let (drawing, rect) = (self.trace.drawing(), self.scene.rect_of(end));
        let edge = &drawing[id];
        let at = &mut points[side * (points.len() - 1)];
        let corner = drawing[edge.ends[side]].bounds()?.corner;
        let port =
            drawing.ports(id)[side].map(|port| self.trace.precision.scale.rect(port.bounds.moved(corner)));
        let place = port.or(edge.tied_ends[side].then(|| Rect::at(*at)))?;
        let beyond = |way: Heading| way.sign() * (place.side(way) - rect.side(way));
        let way = Heading::ALL.into_iter().max_by_key(|&way| beyond(way))?;
        if beyond(way) < -self.scene.gauge.margin || rect.is_point() {
            return None;
        }
        if !edge.has_route() || place.gap(Rect::at(*at)) > self.scene.gauge.docked {
            *at = place.centre().with(way.axis(), place.side(way));
        }
        Some(way)
    }

    fn hidden(&self, edge: &Edge, ends: [End; 2], points: &[IntPoint]) -> [usize; 2] {
        let hides = |side: usize, at: &IntPoint| {
            let is_cut =
                !self.scene.conventions.shows_whole_paths || self.trace.drawing().goes_on_unseen(edge, side);
            is_cut && self.scene.rect_of(ends[side]).holds(Rect::at(*at))
        };
        let counts = [
            points.iter().take_while(|at| hides(0, at)).count(),
            points.iter().rev().take_while(|at| hides(1, at)).count(),
        ];
        // An edge that never leaves a frame is seen inside it.
        let [source, target] = counts.map(|count| if count == points.len() { 0 } else { count });
        if source + target > points.len() { [1, 1] } else { [source, target] }
    }

    fn add_tags(&mut self) {
        let shapes = self.scene.shape_ids().map(|id| (Owner::Shape(id), self.scene[id].node.into()));
        let frames = self.scene.frame_ids().map(|id| (Owner::Frame(id), self.scene[id].element));
        let links = self.scene.link_ids().map(|id| (Owner::Link(id), self.scene[id].edge.into()));
        let tags = shapes.chain(frames).chain(links).flat_map(|(owner, element)| self.tags(owner, element));
        self.scene.tags = tags.collect();
        for id in self.scene.tag_ids() {
            match self.scene[id].owner {
                Owner::Shape(owner) => self.scene[owner].tags.push(id),
                Owner::Link(owner) => self.scene[owner].tags.push(id),
                Owner::Frame(_) => {}
            }
        }
    }

    fn tags(&self, owner: Owner, element: ElementId) -> impl Iterator<Item = Tag> {
        let (scene, scale) = (&self.scene, self.trace.precision.scale);
        let labels = self.trace.drawing().label_boxes(element).enumerate();
        labels.filter_map(move |(position, (label, bounds))| {
            let (setting, rect) = (label.setting.as_deref()?, scale.rect(bounds));
            let (is_outside, is_inline) = match owner {
                Owner::Shape(id) if scene[id].rect.widened(scene.gauge.graze).holds(rect) => return None,
                Owner::Shape(id) => (!scene[id].rect.holds(Rect::at(rect.centre())), false),
                Owner::Frame(id) if fills(rect, scene[id].rect) => return None,
                Owner::Frame(_) => (false, false),
                Owner::Link(id) => (true, self.is_inline(id, rect)),
            };
            let is_movable = is_outside && !setting.is_automatic;
            let unbroken = setting.unbroken.filter(|_| is_movable);
            Some(Tag {
                owner,
                position,
                rect,
                is_movable,
                is_inline,
                unbroken: unbroken
                    .map(|size| IntPoint { x: self.units(size.width), y: self.units(size.height) }),
                is_homeless: matches!(owner, Owner::Link(id) if !scene[id].is_drawn()),
            })
        })
    }

    /// Whether an edge runs through its label by design: where labels may lie on edges, and well within this one.
    fn is_inline(&self, link: LinkId, label: Rect) -> bool {
        let inner = |span: Span| Span { lo: span.lo + span.len() / 8, hi: span.hi - span.len() / 8 };
        let core = Rect { x: inner(label.x), y: inner(label.y) };
        !self.scene.conventions.sets_labels_beside_edges
            && self.scene.segments_of(link).any(|segment| self.scene.hits(segment, core))
    }
}

/// Whether the box of a label is most of its frame, and so says nothing of where the text is.
fn fills(label: Rect, frame: Rect) -> bool {
    Axis::BOTH.into_iter().all(|axis| 2 * label.on(axis).len() > frame.on(axis).len())
}
