//! Puts a new layout into a copy of the drawing that the old one came from.

use crate::drawing::{Attributes, Bounds, Container, Drawing, Edge, Point, Size, Value};
use crate::layout::{Axis, Heading, Layout, Rect, Spot, extra_bends, turns};
use crate::validate::Valid;

pub(super) fn apply(input: &Drawing, valid: &Valid, layout: &Layout) -> Drawing {
    let (old, scale) = (&valid.layout, valid.reading.scale);
    let mut drawing = input.clone();
    for ((node, before), after) in valid.nodes.iter().zip(&old.boxes).zip(&layout.boxes) {
        let node = &mut drawing.nodes[node.index()];
        let (was, mut centre) = (node.centre.unwrap_or_default(), scale.point(after.centre()));
        // A coordinate that did not move keeps all its digits.
        if !valid.reading.on_grid {
            centre = Point::new(
                if before.x == after.x { was.x } else { centre.x },
                if before.y == after.y { was.y } else { centre.y },
            );
        }
        node.centre = Some(centre);
        move_labels(&mut node.attributes, centre.minus(was));
    }
    for (&container, &frame) in valid.containers.iter().zip(&layout.frames) {
        place(&mut drawing, container, bounds(valid, frame));
    }
    for (id, route) in layout.routes.iter() {
        let was = &input.edges[id.index()];
        let mut points: Vec<Point> = route.iter().map(|&spot| scale.point(spot)).collect();
        if route.is_empty() {
            let by = displacement(input, &drawing, was, 0);
            points = was.points.iter().map(|point| point.plus(by)).collect();
        } else if input.yed {
            keep_port_depths(input, &drawing, was, route, &mut points);
        }
        let by = displacement(input, &drawing, was, 0).toward(displacement(input, &drawing, was, 1), 0.5);
        let edge = &mut drawing.edges[id.index()];
        edge.points = points;
        edge.added_bends = added_bends(old.routes.get(id), route);
        move_labels(&mut edge.attributes, by);
    }
    drawing
}

fn added_bends(before: &[Spot], after: &[Spot]) -> Vec<usize> {
    if after.len() <= before.len() {
        return Vec::new();
    }
    let [old, new] = [before, after].map(|route| turns(route).collect::<Vec<_>>());
    extra_bends(&old, &new).into_iter().map(|bend| bend + 1).collect()
}

fn bounds(valid: &Valid, frame: Rect) -> Bounds {
    let scale = valid.reading.scale;
    let [width, height] = [frame.x, frame.y].map(|span| scale.distance(span.len() as f64));
    Bounds { corner: scale.point(frame.low()), size: Size::new(width, height) }
}

fn place(drawing: &mut Drawing, container: Container, bounds: Bounds) {
    match container {
        Container::Cluster(id) => drawing.clusters[id.index()].bounds = Some(bounds),
        Container::Group(id) => {
            let group = &mut drawing.nodes[id.index()];
            (group.centre, group.size) = (Some(bounds.centre()), Some(bounds.size));
        }
    }
}

/// How far the node at one `end` of an edge has moved.
fn displacement(input: &Drawing, result: &Drawing, edge: &Edge, end: usize) -> Point {
    let [before, after] = [input, result].map(|drawing| drawing.ends(edge)[end].centre.unwrap_or_default());
    after.minus(before)
}

/// yEd has ports inside the node and cuts the edge at the node's shape, so a port on the box of an ellipse
/// would leave a gap.
fn keep_port_depths(input: &Drawing, result: &Drawing, edge: &Edge, route: &[Spot], points: &mut [Point]) {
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

/// In yEd's GML a label that was placed by hand has coordinates of its own.
fn move_labels(attributes: &mut Attributes, by: Point) {
    for (key, value) in attributes.lists_mut("LabelGraphics").flat_map(|label| &mut label.0) {
        match (key.as_str(), value.as_number()) {
            ("x", Some(x)) => *value = Value::Real(x + by.x),
            ("y", Some(y)) => *value = Value::Real(y + by.y),
            _ => {}
        }
    }
}
