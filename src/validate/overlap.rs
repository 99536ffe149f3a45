//! The rules for pairs: nothing lies on anything else, and under the paper's rules nothing crosses.

use rustc_hash::FxHashSet;

use super::findings::{Findings, Subject};
use super::problem::ProblemKind;
use crate::drawing::EdgeId;
use crate::layout::{Contact, Object, Part};
use crate::limits::MAX_NEAR_PAIRS;
use crate::trace::Trace;

/// Returns the number of crossings.
pub(super) fn check(trace: &Trace, planar: bool, findings: &mut Findings) -> usize {
    let (mut crossings, mut touching) = (0, FxHashSet::default());
    let swept = trace.layout.contacts(1, |a, b, contact| {
        crossings += usize::from(contact == Contact::Crossing);
        if let Some((kind, predicate, owners)) = fault(a, b, contact, planar) {
            let place = a.rect.common(b.rect);
            // Two corners that touch are two pairs of segments, but one problem.
            if place.is_point() && !findings.is_full() && !touching.insert((owners, place.x.lo, place.y.lo)) {
                return;
            }
            let at = [place.low(), place.high()].map(|at| trace.gauge.scale.point(at));
            findings.add(kind, &owners.map(|owner| subject(trace, owner)), predicate, &at);
        }
    });
    if swept.is_err() {
        let cause = format!("the drawing is past the limit of {MAX_NEAR_PAIRS} crossings and overlaps");
        findings.add(ProblemKind::Limit, &[], cause, &[]);
    }
    crossings
}

fn subject(trace: &Trace, object: Object) -> Subject {
    match object {
        Object::Box(id) => Subject::Node(trace.nodes[id.index()]),
        Object::Wire(id) => Subject::Edge(EdgeId::new(id.index())),
        Object::Frame(id) => Subject::Container(trace.containers[id.index()]),
    }
}

fn fault(
    a: &Part,
    b: &Part,
    contact: Contact,
    planar: bool,
) -> Option<(ProblemKind, &'static str, [Object; 2])> {
    let (forward, backward) = ([a.owner, b.owner], [b.owner, a.owner]);
    let Contact::Near(distance) = contact else {
        let edges = matches!(forward, [Object::Wire(_), Object::Wire(_)]);
        return (planar && edges).then_some((ProblemKind::Crossing, "crosses", forward));
    };
    // A box may touch a box or a border, since it still has a side of its own to be on.
    let solid = |part: &Part| part.rect.x.len() > 0 && part.rect.y.len() > 0;
    match forward {
        [Object::Box(_), Object::Box(_)] if distance == 0 && solid(a) && solid(b) => None,
        [Object::Box(_), Object::Frame(_)] if distance == 0 && solid(a) => None,
        [Object::Box(_), Object::Box(_)] => Some((ProblemKind::NodesOverlap, "overlaps", forward)),
        [Object::Box(_), Object::Wire(_)] => Some((ProblemKind::EdgeThroughNode, "runs through", backward)),
        [_, Object::Frame(_)] => Some((ProblemKind::ClusterBorder, "lies on the border of", forward)),
        _ => Some((ProblemKind::EdgesOverlap, "runs along", forward)),
    }
}
