//! From a drawing to its layout in whole numbers, and back.

mod back;
mod gauge;
mod lattice;
mod metrics;
mod route;
mod scale;
mod separation;

pub(crate) use gauge::Gauge;
pub use metrics::Metrics;
pub(crate) use metrics::brief;
pub(crate) use route::Fault;
use route::Tracer;

use crate::drawing::{Bounds, ContainerId, Drawing, EdgeId, NodeId, Point};
use crate::layout::{BoxId, Layout};

/// A drawing's layout, and the way back from it. Each edge is the wire of the same index.
#[derive(Clone, Debug)]
pub(crate) struct Trace<'a> {
    pub drawing: &'a Drawing,
    pub gauge: Gauge,
    pub layout: Layout,
    /// The node of each box.
    pub nodes: Vec<NodeId>,
    /// The container of each frame.
    pub containers: Vec<ContainerId>,
    /// An edge with a fault has no route in the layout.
    pub faults: Vec<(EdgeId, Fault)>,
    pub metrics: Metrics,
    /// How many segments were straightened.
    pub snapped: usize,
}

impl<'a> Trace<'a> {
    pub fn new(drawing: &'a Drawing, gauge: Gauge) -> Self {
        let ids = (0..drawing.nodes.len()).map(NodeId::new);
        let nodes: Vec<_> = ids.filter(|id| drawing.nodes[id.index()].inside.is_none()).collect();
        let mut layout = Layout::default();
        layout.boxes = nodes.iter().map(|node| gauge.node_rect(&drawing.nodes[node.index()])).collect();
        let frames = drawing.framed().map(|(container, bounds)| (container.id, gauge.scale.rect(bounds)));
        let containers;
        (containers, layout.frames) = frames.filter(|(_, rect)| rect.x.len() > 0 && rect.y.len() > 0).unzip();
        let mut boxes = vec![None; drawing.nodes.len()];
        nodes.iter().enumerate().for_each(|(index, node)| boxes[node.index()] = Some(BoxId::new(index)));
        layout.ends = drawing
            .edges
            .iter()
            .map(|edge| edge.ends.map(|end| boxes[end.index()].unwrap_or(BoxId::new(0))))
            .collect();

        let mut tracer = Tracer::new(gauge);
        let (mut unrouted, mut faults) = (Vec::new(), Vec::new());
        for (index, edge) in drawing.edges.iter().enumerate() {
            let id = EdgeId::new(index);
            if let Some(&group) = edge.ends.iter().find(|end| boxes[end.index()].is_none()) {
                faults.push((id, Fault::AtGroup(group)));
            } else {
                tracer.trace(drawing, edge);
                faults.extend(tracer.faults.iter().map(|&fault| (id, fault)));
                if tracer.faults.is_empty() {
                    tracer.route.iter().for_each(|&at| layout.routes.extend(at));
                } else {
                    unrouted.push(drawing.ported(edge, drawing.bends(edge)));
                }
            }
            layout.routes.close();
        }
        let metrics = metrics_with(&layout, gauge, &unrouted);
        Self { drawing, gauge, layout, nodes, containers, faults, metrics, snapped: tracer.snapped }
    }
}

fn metrics_with(layout: &Layout, gauge: Gauge, unrouted: &[Vec<Point>]) -> Metrics {
    let (scale, rect) = (gauge.scale, layout.bounds());
    let corners = [rect.low(), rect.high()].map(|at| scale.point(at));
    let bounds = Bounds::of(unrouted.iter().flatten().copied().chain(corners)).unwrap_or_default();
    let mut metrics = Metrics::of(layout, scale);
    unrouted.iter().for_each(|route| metrics.include(route, bounds));
    metrics
}
