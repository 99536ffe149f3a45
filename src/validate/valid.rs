//! From a drawing to its layout.

use super::findings::{Findings, Subject};
use super::route::{Fault, Tracer};
use super::{Problem, ProblemKind, Reading};
use crate::drawing::{Bounds, Container, Drawing, EdgeId, NodeId, Point};
use crate::layout::{BoxId, Layout, Metrics, Object};

/// A drawing's layout, and the way back from it. It is valid if the validation beside it says so.
#[derive(Clone, Debug)]
pub(crate) struct Valid {
    pub layout: Layout,
    pub reading: Reading,
    /// The node of each box.
    pub nodes: Vec<NodeId>,
    /// The cluster or group of each frame.
    pub containers: Vec<Container>,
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
    pub(super) fn outline(drawing: &Drawing, reading: Reading) -> Self {
        let solid = drawing.group_flags().into_iter().enumerate().filter(|&(_, is_group)| !is_group);
        let nodes = solid.map(|(index, _)| NodeId::new(index)).collect();
        Self { layout: Layout::default(), reading, nodes, containers: Vec::new() }
    }

    /// Fills the layout, where an edge with a problem has no route. Returns the metrics and the snapped segments.
    pub(super) fn trace(&mut self, drawing: &Drawing, findings: &mut Findings) -> (Metrics, usize) {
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

    pub(super) fn subject(&self, object: Object) -> Subject {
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
