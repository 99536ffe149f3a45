//! One of the two drawings, with all that depends on its spelling taken out.

use rustc_hash::FxHashMap;

use super::change::ElementKind;
use crate::drawing::{Bounds, Drawing, Edge, ElementId, Look, Named, Node, Point, Shape, Text, printable};
use crate::layout::extra_bends;
use crate::tolerance::spelling::SHARED_OUT;
use crate::trace::{Metrics, Precision, Trace};

/// A node or a cluster.
#[derive(Clone, Debug)]
pub(crate) struct Body {
    pub kind: ElementKind,
    pub handle: ElementId,
    pub id: Text,
    pub bounds: Option<Bounds>,
    shape: Shape,
    pub label: String,
    /// Whether it has a label, and no other body has the same.
    pub has_unique_label: bool,
}

impl Body {
    /// As a person knows it.
    pub fn name(&self) -> String {
        name(&self.id, &self.label, self.has_unique_label)
    }

    /// As a person knows it who sees where it is.
    pub fn caption(&self) -> String {
        const LONGEST_ID: usize = 16;
        match (self.label.is_empty(), self.id.len() > LONGEST_ID) {
            (true, true) => format!("(unnamed {})", self.shape.name()),
            (true, false) => self.id.to_string(),
            (false, _) => self.label.clone(),
        }
    }
}

pub(super) fn name(id: &str, label: &str, is_unique: bool) -> String {
    const LONGEST: usize = 60;
    let start: String = label.chars().take(LONGEST).collect();
    match (label.is_empty() || label == id, start == label, is_unique) {
        (true, ..) => id.into(),
        (_, true, true) => format!("\"{label}\""),
        (_, true, false) => format!("\"{label}\" ({id})"),
        (_, false, _) => format!("\"{start}…\" ({id})"),
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Side<'a> {
    pub drawing: &'a Drawing,
    /// The nodes, then the clusters that have a rectangle.
    pub bodies: Vec<Body>,
    /// The corners of each edge, from port to port.
    pub routes: Vec<Vec<Point>>,
    pub metrics: Metrics,
}

impl<'a> Side<'a> {
    pub fn new(drawing: &'a Drawing, precision: Precision) -> Self {
        let trace = Trace::new(drawing, precision);
        let routes = drawing.edge_ids().zip(&drawing.edges).map(|(id, edge)| {
            let corners = trace.corners(id, &trace.layout);
            if corners.is_empty() {
                drawing.between_ports(edge).to_vec()
            } else {
                docked(drawing, edge, corners.iter().map(|&at| precision.scale.point(at)).collect())
            }
        });
        Self { drawing, bodies: bodies(drawing), routes: routes.collect(), metrics: trace.metrics() }
    }

    /// As a person knows an edge: by its label and its ends.
    pub fn edge_name(&self, edge: &Edge, of_end: fn(&Body) -> String) -> String {
        let [source, target] = edge.ends.map(|end| of_end(&self.bodies[end.index()]));
        format!("{} {source} → {target}", name("", &words(edge.label()), true)).trim_start().into()
    }
}

fn bodies(drawing: &Drawing) -> Vec<Body> {
    let body = |kind, handle, id: &str, bounds, look: &Look| Body {
        kind,
        handle,
        id: id.into(),
        bounds,
        shape: look.shape,
        label: words(look.text()),
        has_unique_label: false,
    };
    let nodes = drawing.node_ids().zip(&drawing.nodes);
    let nodes =
        nodes.map(|(id, node)| body(ElementKind::Node, id.into(), &node.id, node.bounds(), &node.look));
    let clusters =
        drawing.framed().filter(|(container, _)| container.node.is_none()).map(|(cluster, bounds)| {
            body(ElementKind::Cluster, cluster.id.into(), cluster.name, Some(bounds), cluster.look)
        });
    let mut bodies: Vec<Body> = nodes.chain(clusters).collect();
    let mut counts: FxHashMap<String, usize> = FxHashMap::default();
    bodies.iter().for_each(|body| *counts.entry(body.label.clone()).or_default() += 1);
    bodies
        .iter_mut()
        .for_each(|body| body.has_unique_label = !body.label.is_empty() && counts[&body.label] == 1);
    bodies
}

/// An edge that ends on a port that sticks out goes on to its node, as it does in the formats without ports.
fn docked(drawing: &Drawing, edge: &Edge, mut route: Vec<Point>) -> Vec<Point> {
    for node in drawing.shown_ends(edge) {
        if let Some(bounds) =
            node.bounds().filter(|_| edge.path.has_given_ends() && !bounds_hold(node, route[0]))
        {
            let (dock, is_flat) = (bounds.nearest(route[0]), |[a, b, c]: [Point; 3]| {
                a.beeline(b) + b.beeline(c) < a.beeline(c) + SHARED_OUT
            });
            let replaced = usize::from(is_flat([dock, route[0], route[1]]));
            route.splice(..replaced, [dock]);
        }
        route.reverse();
    }
    route
}

fn bounds_hold(node: &Node, point: Point) -> bool {
    node.bounds().is_some_and(|bounds| bounds.nearest(point).distance(point) < SHARED_OUT)
}

/// Formats treat the blanks in a label differently.
pub(super) fn words(label: Option<&str>) -> String {
    printable(label.unwrap_or_default()).split_whitespace().collect::<Vec<_>>().join(" ")
}

/// The positions in `route` of as many bends as it has more than `other`.
pub(crate) fn bends_beyond(route: &[Point], other: &[Point]) -> Vec<usize> {
    let turns = |route: &[Point]| -> Vec<i8> {
        let turn = |ahead: Point, next: Point| if ahead.x * next.y > ahead.y * next.x { 1 } else { -1 };
        route.windows(3).map(|corner| turn(corner[1].minus(corner[0]), corner[2].minus(corner[1]))).collect()
    };
    extra_bends(&turns(other), &turns(route)).into_iter().map(|bend| bend + 1).collect()
}
