//! The rule for one edge: it joins its nodes, runs along the axes, and never back over itself.

use super::findings::Findings;
use super::problem::{Problem, ProblemKind};
use crate::drawing::{ElementId, Routing};
use crate::trace::{Fault, Trace};

pub(super) fn check(trace: &Trace, findings: &mut Findings) {
    for (id, edge) in trace
        .drawing()
        .edge_ids()
        .zip(&trace.drawing().edges)
        .filter(|(_, edge)| edge.routing == Routing::Astray)
    {
        let ends: Vec<_> = edge.points().first().into_iter().chain(edge.points().last()).copied().collect();
        let predicate = "does not end on its nodes, whatever its coordinates count from";
        findings.add(ProblemKind::Astray, &[ElementId::Edge(id)], predicate, &ends);
    }
    for &(edge, fault) in &trace.faults {
        let (kind, predicate, at) = match fault {
            Fault::Diagonal(from, to) => (ProblemKind::NotOrthogonal, "is not orthogonal", [from, to]),
            Fault::Curve(from, to) => (ProblemKind::NotOrthogonal, "is a curve", [from, to]),
            Fault::Reverses(at) => (ProblemKind::BadRoute, "runs back over itself", [at; 2]),
        };
        findings.add(
            kind,
            &[ElementId::Edge(edge)],
            predicate,
            &at.map(|at| trace.precision.scale.point(at)),
        );
    }
}

/// One sentence for a drawing in which most edges are diagonal, so that no list of them would help.
pub(crate) fn verdict(trace: &Trace) -> Option<Problem> {
    let mut slanted: Vec<_> = trace
        .faults
        .iter()
        .filter(|(_, fault)| !matches!(fault, Fault::Reverses(_)))
        .map(|&(edge, _)| edge)
        .collect();
    slanted.dedup();
    let (count, all) = (slanted.len(), trace.drawing().edges.len());
    let message = format!("the drawing is not orthogonal: {count} of its {all} edges are diagonal or curved");
    (count > 2 && 2 * count > all).then(|| Problem::of_drawing(ProblemKind::NotOrthogonal, message))
}
