//! Puts a new layout into a copy of the drawing that the old one came from.

use super::Trace;
use crate::drawing::{Bounds, Drawing, Edge, Point, Size};
use crate::layout::{Axis, Heading, IntPoint, Layout, Rect, extra_bends, turns};

impl Trace<'_> {
    pub fn back(&self, layout: &Layout) -> Drawing {
        apply(self.drawing, self, layout)
    }
}

fn apply(input: &Drawing, trace: &Trace, layout: &Layout) -> Drawing {
    let (old, scale) = (&trace.layout, trace.gauge.scale);
    let mut drawing = input.clone();
    for ((node, before), after) in trace.nodes.iter().zip(&old.boxes).zip(&layout.boxes) {
        let node = &mut drawing.nodes[node.index()];
        let (was, mut centre) = (node.centre.unwrap_or_default(), scale.point(after.centre()));
        // A coordinate that did not move keeps all its digits.
        if !trace.gauge.on_grid {
            centre = Point::new(
                if before.x == after.x { was.x } else { centre.x },
                if before.y == after.y { was.y } else { centre.y },
            );
        }
        node.centre = Some(centre);
    }
    for (&container, &frame) in trace.containers.iter().zip(&layout.frames) {
        drawing.place_container(container, bounds(trace, frame));
    }
    for (id, route) in layout.routes.iter() {
        let was = &input.edges[id.index()];
        let mut points: Vec<Point> = route.iter().map(|&at| scale.point(at)).collect();
        if route.is_empty() {
            let by = displacement(input, &drawing, was, 0);
            points = was.points.iter().map(|point| point.plus(by)).collect();
        } else if input.inner_ports {
            keep_port_depths(input, &drawing, was, route, &mut points);
        }
        let edge = &mut drawing.edges[id.index()];
        edge.points = points;
        edge.added_bends = added_bends(old.routes.get(id), route);
    }
    drawing
}

fn added_bends(before: &[IntPoint], after: &[IntPoint]) -> Vec<usize> {
    if after.len() <= before.len() {
        return Vec::new();
    }
    let [old, new] = [before, after].map(|route| turns(route).collect::<Vec<_>>());
    extra_bends(&old, &new).into_iter().map(|bend| bend + 1).collect()
}

fn bounds(trace: &Trace, frame: Rect) -> Bounds {
    let scale = trace.gauge.scale;
    let [width, height] = [frame.x, frame.y].map(|span| scale.distance(span.len() as f64));
    Bounds { corner: scale.point(frame.low()), size: Size::new(width, height) }
}

/// How far the node at one `end` of an edge has moved.
fn displacement(input: &Drawing, result: &Drawing, edge: &Edge, end: usize) -> Point {
    let [before, after] = [input, result].map(|drawing| drawing.ends(edge)[end].centre.unwrap_or_default());
    after.minus(before)
}

/// yEd has ports inside the node and cuts the edge at the node's shape, so a port on the box of an ellipse
/// would leave a gap.
fn keep_port_depths(
    input: &Drawing,
    result: &Drawing,
    edge: &Edge,
    route: &[IntPoint],
    points: &mut [Point],
) {
    let old = input.ported(edge, &edge.points);
    let last = route.len() - 1;
    for (end, old_port, position, next) in [(0, old.first(), 0, 1), (1, old.last(), last, last - 1)] {
        let Some(old_port) = old_port else { continue };
        let (moved, on_border) = (old_port.plus(displacement(input, result, edge, end)), points[position]);
        let port = match Heading::of(route[position], route[next]).axis() {
            Axis::X => Point::new(moved.x, on_border.y),
            Axis::Y => Point::new(on_border.x, moved.y),
        };
        let outward = points[next].distance(port) < points[next].distance(on_border);
        if !outward && result.ends(edge)[end].touches(port) {
            points[position] = port;
        }
    }
}
