//! Three of the paper's rules: whole coordinates, at most four edges at a node, and none at a group.

use super::findings::Findings;
use super::problem::ProblemKind;
use crate::drawing::{Drawing, ElementId, Node, NodeId};
use crate::trace::Precision;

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
