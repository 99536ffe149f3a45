//! Puts a scene into a copy of the drawing that it came from.

use super::scene::{End, Link, LinkState, Owner, Scene, Tag};
use crate::drawing::{
    Bounds, Drawing, EdgeId, ElementId, Host, Label, NodeId, Path, Point, Routing, Size, State,
};
use crate::layout::{Heading, IntPoint};
use crate::tolerance::spelling::SAME_POINT;
use crate::trace::{Holder, Trace};

impl Scene {
    pub fn back(&self, trace: &Trace) -> Drawing {
        let (input, scale) = (trace.drawing(), trace.precision.scale);
        let mut drawing = input.clone();
        drawing.state = State::Changed;
        for shape in &self.shapes {
            let was = trace.precision.node_rect(&input[shape.node]);
            drawing.nodes[shape.node.index()].shift(scale.offset(shape.rect.low().minus(was.low())));
        }
        for ((frame, &holder), &was) in self.frames.iter().zip(&trace.holders).zip(&trace.layout.frames) {
            match holder {
                _ if frame.rect == was => {}
                Holder::Container(id) => drawing.place_container(id, scale.bounds(frame.rect)),
                Holder::Backdrop(id) => drawing.nodes[id.index()].place(scale.bounds(frame.rect)),
            }
        }
        drawing.carry_unseen_nodes(input);
        for id in input.edge_ids().filter(|&id| input.is_hidden(&input[id])) {
            drawing.shift_edge(id, drawing.displacement(input, input[id].source()));
        }
        self.links.iter().for_each(|link| self.place_link(link, trace, &mut drawing));
        self.tags.iter().for_each(|tag| self.place_tag(tag, trace, &mut drawing));
        follow_host_edges(&mut drawing);
        drawing
    }

    fn place_link(&self, link: &Link, trace: &Trace, drawing: &mut Drawing) {
        let (input, scale, id) = (trace.drawing(), trace.precision.scale, link.edge);
        let was = &input[id];
        let old = input.between_ports(was);
        let points: Vec<Point> = match link.state {
            LinkState::Fresh => self.fresh_points(link).into_iter().map(|at| scale.point(at)).collect(),
            _ if !was.has_route() || old.len() != link.points.len() => return drawing.anchor_again(id),
            // A coordinate that did not move keeps all its digits.
            _ => old
                .iter()
                .zip(&link.points)
                .map(|(&was, now)| was.plus(scale.offset(now.minus(scale.int_point(was)))))
                .collect(),
        };
        let by = drawing.displacement(input, was.source());
        let is_shifted =
            points.len() == old.len() && points.iter().zip(old).all(|(now, was)| *now == was.plus(by));
        if is_shifted && link.state != LinkState::Fresh && by == drawing.displacement(input, was.target()) {
            return drawing.shift_edge(id, by);
        }
        self.carry_ports_of_frames(link, [old, &points], input, drawing);
        let edge = &mut drawing.edges[id.index()];
        edge.redrawn = true;
        edge.joints.iter_mut().for_each(|joint| *joint = carried(*joint, old, &points));
        if link.state == LinkState::Fresh && edge.routing != Routing::Slanted {
            edge.routing = Routing::Orthogonal;
        }
        let is_given = was.path.has_given_ends() || self.conventions.shows_whole_paths;
        let path = if is_given {
            Path::along(points)
        } else {
            Path::between_centres(without_centres(points, id, drawing))
        };
        drawing.set_path(id, path);
    }

    /// A route ends on the boxes of its shapes. Where a viewer cuts paths at outlines, it leads on into any shape that
    /// is no box; elsewhere it leads up to the outline.
    fn fresh_points(&self, link: &Link) -> Vec<IntPoint> {
        let mut points = link.points.clone();
        for side in (0..2).filter(|&side| link.tied[side].is_none()) {
            let End::Shape(id) = link.ends[side] else { continue };
            let ([end, next], shape) = (link.terminal(side).map(|position| link.points[position]), &self[id]);
            if !shape.outline.is_boxy() {
                let axis = Heading::of(end, next).axis();
                let inside = end.with(axis, shape.rect.on(axis).middle());
                let is_on_outline = shape.hides(end, self.gauge.sight.exact);
                points[link.terminal(side)[0]] = match self.conventions.shows_whole_paths {
                    true if is_on_outline => end,
                    true => shape.exit(inside, next),
                    false => inside,
                };
            }
        }
        points
    }

    /// A port of a frame goes with the end of the edge that is tied to it.
    fn carry_ports_of_frames(
        &self,
        link: &Link,
        paths: [&[Point]; 2],
        input: &Drawing,
        drawing: &mut Drawing,
    ) {
        let edge = &input[link.edge];
        for side in (0..2).filter(|&side| matches!(link.ends[side], End::Frame(_))) {
            let (node, Some(port)) = (edge.ends[side], edge.ports[side]) else { continue };
            let [Some(was), Some(now)] = paths.map(|path| if side == 0 { path.first() } else { path.last() })
            else {
                continue;
            };
            let [old_corner, corner] =
                [input, drawing].map(|drawing| drawing[node].bounds().unwrap_or_default().corner);
            let by = now.minus(corner).minus(was.minus(old_corner));
            drawing.nodes[node.index()].ports[port as usize].bounds =
                input[node].ports[port as usize].bounds.moved(by);
        }
    }

    fn place_tag(&self, tag: &Tag, trace: &Trace, drawing: &mut Drawing) {
        let scale = trace.precision.scale;
        let element: ElementId = match tag.owner {
            Owner::Shape(id) => self[id].node.into(),
            Owner::Link(id) => self[id].edge.into(),
            Owner::Frame(_) => return,
        };
        let Some((_, now)) = drawing.label_boxes(element).nth(tag.position) else { return };
        let (labels, is_redrawn): (&mut Vec<Label>, _) = match element {
            ElementId::Node(id) => (&mut drawing.nodes[id.index()].look.labels, None),
            ElementId::Edge(id) => {
                let edge = &mut drawing.edges[id.index()];
                (&mut edge.labels, Some(&mut edge.redrawn))
            }
            ElementId::Container(_) => return,
        };
        let Some(setting) =
            labels.iter_mut().filter_map(|label| label.setting.as_deref_mut()).nth(tag.position)
        else {
            return;
        };
        let way = tag.rect.low().minus(scale.rect(now).low());
        let size: Option<Size> = setting.unbroken.take_if(|_| tag.is_movable && tag.unbroken.is_none());
        if way.distance(IntPoint::default()) > trace.precision.noise() || size.is_some() {
            let corner = setting.bounds.corner.plus(scale.offset(way));
            setting.bounds = Bounds { corner, size: size.unwrap_or(setting.bounds.size) };
            setting.is_relocated = true;
            is_redrawn.into_iter().for_each(|is_redrawn| *is_redrawn = true);
        }
    }
}

/// `points` without an end that is the centre of its node.
fn without_centres(mut points: Vec<Point>, id: EdgeId, drawing: &Drawing) -> Vec<Point> {
    for node in drawing.shown_ends(&drawing[id]) {
        if points.first().zip(node.centre).is_some_and(|(&end, centre)| end.distance(centre) < SAME_POINT) {
            points.remove(0);
        }
        points.reverse();
    }
    points
}

/// The point of `path` that is nearest to `point`, and the position of its segment.
fn foot(point: Point, path: &[Point]) -> Option<(usize, Point)> {
    let feet = path.windows(2).map(|ends| point.foot(ends[0], ends[1])).enumerate();
    feet.min_by(|a, b| a.1.beeline(point).total_cmp(&b.1.beeline(point)))
}

/// Where a point of the path `old` is on `new`, which has as many points.
fn carried(point: Point, old: &[Point], new: &[Point]) -> Point {
    let Some((segment, _)) = foot(point, old).filter(|_| old.len() == new.len()) else { return point };
    let start = segment + usize::from(point.distance(old[segment + 1]) < SAME_POINT);
    point.plus(new[start].minus(old[start])).foot(new[segment], new[segment + 1])
}

/// A point at which one edge meets another goes back onto that, and takes the end of its own edge along.
fn follow_host_edges(drawing: &mut Drawing) {
    let way = |drawing: &Drawing, node: NodeId| {
        let (Some(Host::Edge(host)), Some(at)) = (drawing[node].host, drawing[node].centre) else {
            return None;
        };
        foot(at, &drawing.route(host)).filter(|_| drawing[host].redrawn).map(|(_, foot)| foot.minus(at))
    };
    for id in drawing.edge_ids() {
        for (side, node) in drawing[id].ends.into_iter().enumerate() {
            let Some(by) = way(drawing, node).filter(|_| drawing[id].path.has_given_ends()) else { continue };
            let mut points = drawing[id].points().to_vec();
            let end = side * (points.len() - 1);
            points[end] = points[end].plus(by);
            drawing.nodes[node.index()].shift(by);
            drawing.set_path(id, Path::along(points));
        }
    }
}
