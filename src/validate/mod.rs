//! Checks a drawing, and turns it into a layout that the compactor can trust.

mod findings;
mod grid;
mod overlap;
mod placement;
mod problem;
mod reading;
mod route;

use findings::{Findings, Subject};
pub use problem::{Problem, ProblemKind};
pub(crate) use reading::Reading;
use route::{Fault, Tracer};
use serde::Serialize;

use crate::drawing::{Bounds, Container, Drawing, EdgeId, NodeId, Point};
use crate::layout::{BoxId, Layout, Metrics, Object};
use crate::render;

/// What a drawing is held to.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Rules {
    /// Routes are orthogonal, nodes do not overlap, and no edge runs through a node or along another edge.
    #[default]
    Orthogonal,
    /// Also the paper's: nodes are points with whole coordinates and at most four edges, and no edges cross.
    Grid,
}

/// What [`validate`] found.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Validation {
    /// Whether `problems` is empty.
    pub valid: bool,
    /// In the order of the file.
    pub problems: Vec<Problem>,
    /// All zero for a graph without coordinates.
    pub metrics: Metrics,
    /// The cell of the grid that the drawing is on, if its nodes count as points.
    pub grid: Option<f64>,
    /// Of edges with each other and with the borders of clusters.
    pub crossings: usize,
    /// The segments that are off their axis by rounding only, and count as straight.
    pub snapped: usize,
}

impl Validation {
    /// A picture of `drawing`, which this must be the validation of, with each problem marked in its place.
    pub fn to_svg(&self, drawing: &Drawing) -> String {
        render::problems(drawing, &self.problems)
    }
}

/// Finds every problem of a drawing, and measures it.
///
/// ```
/// use orthopress::{ProblemKind, Rules};
///
/// let (drawing, _) = orthopress::read(b"graph [
///     node [ id 1 graphics [ x 0 y 0 w 20 h 20 ] ]
///     node [ id 2 graphics [ x 90 y 50 w 20 h 20 ] ]
///     edge [ source 1 target 2 ] ]")?;
/// let problems = orthopress::validate(&drawing, Rules::Orthogonal).problems;
/// assert_eq!(problems[0].kind, ProblemKind::NotOrthogonal);
/// assert_eq!(problems[0].message, "edge 1 → 2 is not orthogonal: (0, 0) to (90, 50)");
/// # Ok::<(), orthopress::ReadError>(())
/// ```
pub fn validate(drawing: &Drawing, rules: Rules) -> Validation {
    inspect(drawing, rules, None).1
}

/// A drawing's layout, and the way back from it. It is valid if the [`Validation`] beside it says so.
#[derive(Clone, Debug)]
pub(crate) struct Valid {
    pub layout: Layout,
    pub reading: Reading,
    /// The node of each box.
    pub nodes: Vec<NodeId>,
    /// The cluster or group of each frame.
    pub containers: Vec<Container>,
}

/// [`validate`] for the compactor. A `separation` may turn a coarse grid into boxes.
pub(crate) fn inspect(drawing: &Drawing, rules: Rules, separation: Option<f64>) -> (Valid, Validation) {
    let mut findings = Findings::new(drawing);
    let boxes = Reading::boxes(drawing);
    let mut valid = Valid::outline(drawing, boxes);
    let mut validation = Validation {
        valid: false,
        problems: Vec::new(),
        metrics: Metrics::default(),
        grid: None,
        crossings: 0,
        snapped: 0,
    };
    if placement::check(drawing, &valid.nodes, &mut findings) {
        valid.reading = if rules == Rules::Grid {
            grid::check_degrees(drawing, &mut findings);
            boxes.unit_grid(grid::check_alignment(drawing, boxes.unit_grid(false), &mut findings))
        } else {
            boxes.recognise(drawing, separation).unwrap_or(boxes)
        };
        (validation.metrics, validation.snapped) = valid.trace(drawing, &mut findings);
        validation.crossings = overlap::check(&valid, rules == Rules::Grid, &mut findings);
        validation.grid = valid.reading.on_grid.then(|| valid.reading.scale.distance(1.0));
    }
    validation.problems = findings.finish();
    validation.valid = validation.problems.is_empty();
    (valid, validation)
}

/// A drawing taken as `reading` says, with the problems of its routes. Overlaps are not sought.
pub(crate) fn retrace(drawing: &Drawing, reading: Reading) -> (Layout, Metrics, Vec<Problem>) {
    let mut findings = Findings::new(drawing);
    let mut valid = Valid::outline(drawing, reading);
    let (metrics, _) = valid.trace(drawing, &mut findings);
    (valid.layout, metrics, findings.finish())
}

impl Valid {
    /// With the elements named, but no geometry yet.
    fn outline(drawing: &Drawing, reading: Reading) -> Self {
        let solid = drawing.group_flags().into_iter().enumerate().filter(|&(_, is_group)| !is_group);
        let nodes = solid.map(|(index, _)| NodeId::new(index)).collect();
        Self { layout: Layout::default(), reading, nodes, containers: Vec::new() }
    }

    /// Fills the layout, where an edge with a problem has no route. Returns the metrics and the snapped segments.
    fn trace(&mut self, drawing: &Drawing, findings: &mut Findings) -> (Metrics, usize) {
        let (reading, layout) = (self.reading, &mut self.layout);
        layout.boxes =
            self.nodes.iter().map(|node| reading.node_rect(&drawing.nodes[node.index()])).collect();
        let frames = drawing
            .containers()
            .into_iter()
            .map(|(container, bounds)| (container, reading.scale.rect(bounds)));
        (self.containers, layout.frames) =
            frames.filter(|(_, rect)| rect.x.len() > 0 && rect.y.len() > 0).unzip();
        let mut boxes = vec![None; drawing.nodes.len()];
        self.nodes.iter().enumerate().for_each(|(index, node)| boxes[node.index()] = Some(BoxId::new(index)));
        layout.ends = drawing
            .edges
            .iter()
            .map(|edge| edge.ends.map(|end| boxes[end.index()].unwrap_or(BoxId::new(0))))
            .collect();

        let mut tracer = Tracer::new(reading);
        let mut unrouted = Vec::new();
        for (index, edge) in drawing.edges.iter().enumerate() {
            let subject = Subject::Edge(EdgeId::new(index));
            if let Some(&group) = edge.ends.iter().find(|end| boxes[end.index()].is_none()) {
                let at = drawing.nodes[group.index()].centre;
                findings.add(
                    ProblemKind::BadRoute,
                    &[subject, Subject::Node(group)],
                    "ends at a group:",
                    at.as_slice(),
                );
            } else {
                tracer.trace(drawing, edge);
                tracer.faults.iter().for_each(|&fault| report(fault, subject, reading, findings));
                if tracer.faults.is_empty() {
                    tracer.route.iter().for_each(|&spot| layout.routes.extend(spot));
                } else {
                    unrouted.push(drawing.ported(edge, drawing.bends(edge)));
                }
            }
            layout.routes.close();
        }
        (self.metrics_with(&unrouted), tracer.snapped)
    }

    fn metrics_with(&self, unrouted: &[Vec<Point>]) -> Metrics {
        let (scale, rect) = (self.reading.scale, self.layout.bounds());
        let corners = [rect.low(), rect.high()].map(|spot| scale.point(spot));
        let bounds = Bounds::of(unrouted.iter().flatten().copied().chain(corners)).unwrap_or_default();
        let mut metrics = Metrics::of(&self.layout, scale);
        unrouted.iter().for_each(|route| metrics.include(route, bounds));
        metrics
    }

    fn subject(&self, object: Object) -> Subject {
        match object {
            Object::Box(id) => Subject::Node(self.nodes[id.index()]),
            Object::Edge(id) => Subject::Edge(id),
            Object::Frame(id) => Subject::Container(self.containers[id.index()]),
        }
    }
}

fn report(fault: Fault, edge: Subject, reading: Reading, findings: &mut Findings) {
    let (kind, predicate, at) = match fault {
        Fault::Diagonal(from, to) => (ProblemKind::NotOrthogonal, "is not orthogonal", [from, to]),
        Fault::Reverses(spot) => (ProblemKind::BadRoute, "runs back over itself", [spot; 2]),
        Fault::NoLength(spot) => (ProblemKind::BadRoute, "has no length outside its nodes", [spot; 2]),
    };
    findings.add(kind, &[edge], predicate, &at.map(|spot| reading.scale.point(spot)));
}
