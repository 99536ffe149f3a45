//! Three of the paper's rules: whole coordinates, at most four edges at a node, and none at a group.

use super::findings::{Findings, Subject};
use super::problem::ProblemKind;
use crate::drawing::{Drawing, EdgeId, NodeId};
use crate::trace::Precision;

pub(super) fn check_alignment(drawing: &Drawing, precision: Precision, findings: &mut Findings) {
    let centres = drawing.nodes.iter().enumerate();
    let centres = centres.filter_map(|(index, node)| Some((Subject::Node(NodeId::new(index)), node.centre?)));
    let bends = drawing.edges.iter().enumerate().flat_map(|(index, edge)| {
        drawing.bends(edge).iter().map(move |&bend| (Subject::Edge(EdgeId::new(index)), bend))
    });
    let corners = drawing.framed().flat_map(|(container, bounds)| {
        bounds.corners().map(|corner| (Subject::Container(container.id), corner))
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
                ([Subject::Edge(id), Subject::Node(group)], drawing.nodes[group.index()].centre);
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
            &[Subject::Node(NodeId::new(index))],
            predicate,
            drawing.nodes[index].centre.as_slice(),
        );
    }
}
