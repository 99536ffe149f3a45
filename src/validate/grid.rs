//! The paper's rules for nodes: they are points with whole coordinates, at most four edges at a node, and none at a group.

use super::findings::Findings;
use super::problem::ProblemKind;
use crate::drawing::{Bounds, Drawing, Edge, ElementId, Insets, Node, NodeId, Point, Size};
use crate::trace::{Fault, Precision, Trace};

/// Returns whether the nodes can be taken for points. They cannot if an edge would then slant from a centre to its port.
pub(super) fn check_points(trace: &Trace, findings: &mut Findings) -> bool {
    let drawing = trace.drawing();
    let is_port = |node: &Node, point: Point| {
        let is_deep = |bounds: Bounds| {
            bounds
                .shrunk(Insets::new([node.size().port_slack(); 4]))
                .holds(Bounds::around(point, Size::default()))
        };
        node.touches(point) && !node.bounds().is_some_and(is_deep)
    };
    let has_ports = |edge: &Edge| {
        let ([source, target], path) = (drawing.shown_ends(edge), drawing.between_ports(edge));
        matches!(path, [first, .., last] if is_port(source, *first) && is_port(target, *last))
    };
    let mut slanted = trace.faults.iter().filter(|(_, fault)| matches!(fault, Fault::Diagonal(..)));
    let Some(&(edge, _)) = slanted.find(|(edge, _)| has_ports(&drawing[*edge])) else { return true };
    let cause = "the nodes are boxes with ports, and not points on a grid; \
                 `check --require planar,degree` holds boxes to the paper's other rules";
    findings.add(ProblemKind::OffGrid, &[], cause, &[]);
    findings.place_last(drawing[edge].line);
    false
}

pub(super) fn check_alignment(drawing: &Drawing, precision: Precision, findings: &mut Findings) {
    let centres = drawing.node_ids().filter_map(|id| Some((ElementId::Node(id), drawing[id].centre?)));
    let bends = drawing.edge_ids().flat_map(|id| {
        let centres = drawing.shown_ends(&drawing[id]).map(Node::centre);
        let bends = drawing[id].points().iter().filter(move |&&point| !centres.contains(&Some(point)));
        bends.map(move |&bend| (ElementId::Edge(id), bend))
    });
    let corners = drawing.framed().flat_map(|(container, bounds)| {
        bounds.corners().map(|corner| (ElementId::Container(container.id), corner))
    });
    for (subject, point) in
        centres.chain(bends).chain(corners).filter(|&(_, point)| !precision.is_whole(point))
    {
        findings.add(ProblemKind::OffGrid, &[subject], "is off the grid", &[point]);
    }
}

pub(super) fn check_ends(drawing: &Drawing, findings: &mut Findings) {
    for (id, edge) in drawing.edge_ids().zip(&drawing.edges) {
        if let Some(&group) = edge.ends.iter().find(|end| drawing.nodes[end.index()].inside.is_some()) {
            let (subjects, at) =
                ([ElementId::Edge(id), ElementId::Node(group)], drawing.nodes[group.index()].centre);
            findings.add(ProblemKind::BadRoute, &subjects, "ends at a group:", at.as_slice());
        }
    }
}

pub(super) fn check_degrees(drawing: &Drawing, findings: &mut Findings) {
    let mut degrees = vec![0usize; drawing.nodes.len()];
    drawing.edges.iter().flat_map(|edge| edge.ends).for_each(|end| degrees[end.index()] += 1);
    for (index, degree) in degrees.into_iter().enumerate().filter(|&(_, degree)| degree > 4) {
        let predicate = format_args!("has degree {degree}, more than 4,");
        findings.add(
            ProblemKind::Degree,
            &[ElementId::Node(NodeId::new(index))],
            predicate,
            drawing.nodes[index].centre.as_slice(),
        );
    }
}
