//! The rule for one edge: it runs along the axes, and never back over itself.

use super::findings::{Findings, Subject};
use super::problem::ProblemKind;
use crate::trace::{Fault, Trace};

pub(super) fn check(trace: &Trace, findings: &mut Findings) {
    for &(edge, fault) in &trace.faults {
        let (kind, predicate, at) = match fault {
            Fault::AtGroup(group) => {
                let (subjects, at) =
                    ([Subject::Edge(edge), Subject::Node(group)], trace.drawing.nodes[group.index()].centre);
                findings.add(ProblemKind::BadRoute, &subjects, "ends at a group:", at.as_slice());
                continue;
            }
            Fault::Diagonal(from, to) => (ProblemKind::NotOrthogonal, "is not orthogonal", [from, to]),
            Fault::Reverses(at) => (ProblemKind::BadRoute, "runs back over itself", [at; 2]),
            Fault::NoLength(at) => (ProblemKind::BadRoute, "has no length outside its nodes", [at; 2]),
        };
        findings.add(kind, &[Subject::Edge(edge)], predicate, &at.map(|at| trace.gauge.scale.point(at)));
    }
}
