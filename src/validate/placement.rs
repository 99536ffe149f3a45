//! The rule that comes before all others: the graph has been laid out.

use super::findings::Findings;
use super::problem::ProblemKind;
use crate::drawing::{Drawing, ElementId, NodeId, Point, Routing};

/// Returns whether every node has a place that shows as a shape, or that an edge ends at.
pub(super) fn check(drawing: &Drawing, findings: &mut Findings) -> bool {
    let ids = (0..drawing.nodes.len()).map(NodeId::new);
    let mut needed: Vec<bool> = drawing.nodes.iter().map(|node| drawing.is_solid(node)).collect();
    drawing
        .edges
        .iter()
        .filter(|edge| edge.routing != Routing::Missing)
        .flat_map(|edge| edge.ends)
        .for_each(|end| needed[drawing.shown(end).index()] = true);
    let solid: Vec<_> = ids.filter(|id| needed[id.index()]).collect();
    let centre = |node: &NodeId| drawing.nodes[node.index()].centre;
    // OGDF writes zeros for a graph that no layout has seen.
    let zeros = solid.len() > 1 && solid.iter().all(|node| centre(node) == Some(Point::default()));
    if zeros || (!solid.is_empty() && solid.iter().all(|node| centre(node).is_none())) {
        let cause = if zeros {
            "the graph has no coordinates: every node is at (0, 0)"
        } else {
            "the graph has no coordinates"
        };
        findings.add(ProblemKind::NoCoordinates, &[], cause, &[]);
        findings.place_last(drawing.nodes[solid[0].index()].line);
    } else {
        for &node in solid.iter().filter(|node| centre(node).is_none()) {
            findings.add(ProblemKind::NoCoordinates, &[ElementId::Node(node)], "has no coordinates", &[]);
        }
    }
    findings.is_empty()
}
