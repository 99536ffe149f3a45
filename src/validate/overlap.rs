//! The rules for pairs: nothing lies partly on anything else, and under the paper's rules nothing crosses.

use rustc_hash::FxHashSet;

use super::findings::Findings;
use super::problem::ProblemKind;
use crate::drawing::{ElementId, Host, NodeId};
use crate::layout::{Contact, Object, Part, Rect, WireId};
use crate::limits::MAX_NEAR_PAIRS;
use crate::partition::Partition;
use crate::trace::{Backdrop, Holder, Trace};

/// What the sweep met.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct ContactCounts {
    pub crossings: usize,
    /// Whether anything touches, rightly or not.
    pub touches: bool,
}

/// A kind of problem, its predicate, and its subjects.
type Verdict = (ProblemKind, &'static str, [Object; 2]);

/// `is_planar` tells whether a crossing is a problem.
pub(super) fn check(trace: &Trace, is_planar: bool, findings: &mut Findings) -> ContactCounts {
    let (mut counts, mut touching) = (ContactCounts::default(), FxHashSet::default());
    let mut trunks = Partition::new(trace.edges.len());
    let sweep = |visit: &mut dyn FnMut(&Part, &Part, Contact)| trace.layout.contacts(1, visit);
    // Edges that meet on their way to a node form one net, within which any may run along any other.
    let swept = sweep(&mut |a, b, contact| match (contact, a.owner, b.owner) {
        (Contact::Crossing, ..) => counts.crossings += 1,
        (_, one, other) => {
            counts.touches = true;
            if let (Object::Wire(one), Object::Wire(other)) = (one, other)
                && share_a_node(trace, [one, other])
            {
                trunks.join(one.index(), other.index());
            }
        }
    });
    if swept.is_err() {
        let cause = format!("the drawing is past the limit of {MAX_NEAR_PAIRS} crossings and overlaps");
        findings.add(ProblemKind::Limit, &[], cause, &[]);
    } else if counts.touches || (is_planar && counts.crossings > 0) {
        let _ = sweep(&mut |a, b, contact| {
            let Some((kind, predicate, owners)) = judge(trace, [a, b], contact, is_planar, &mut trunks)
            else {
                return;
            };
            let [Some(first), Some(second)] = owners.map(|owner| subject(trace, owner)) else { return };
            if is_hosted(trace, [first, second])
                || is_hosted(trace, [second, first])
                || share_a_host(trace, [first, second])
            {
                return;
            }
            // Of two of a kind, the one that the file has first is named first.
            let is_pair =
                matches!(kind, ProblemKind::NodesOverlap | ProblemKind::EdgesOverlap | ProblemKind::Crossing);
            let [first, second] =
                if is_pair { [first.min(second), first.max(second)] } else { [first, second] };
            let place = a.rect.common(b.rect);
            // Two corners that touch are two pairs of segments, but one problem.
            if !place.is_point() || findings.is_full() || touching.insert((owners, place.low())) {
                let at = [place.low(), place.high()].map(|at| trace.precision.scale.point(at));
                findings.add(kind, &[first, second], predicate, &at);
            }
        });
    }
    counts
}

/// Whether the first sits on the second, or is an edge from a node that does.
fn is_hosted(trace: &Trace, [guest, host]: [ElementId; 2]) -> bool {
    let drawing = trace.drawing();
    let host = match host {
        ElementId::Node(node) => Some(Host::Node(node)),
        ElementId::Edge(edge) => Some(Host::Edge(edge)),
        ElementId::Container(id) => drawing.container(id).node.map(Host::Node),
    };
    let sits = |node: NodeId| host.is_some() && drawing.nodes[node.index()].host == host;
    match guest {
        ElementId::Node(node) => sits(node),
        ElementId::Edge(edge) => drawing.edges[edge.index()].ends.into_iter().any(sits),
        ElementId::Container(_) => false,
    }
}

/// Nodes on the border of one host stand as close as its side makes them.
fn share_a_host(trace: &Trace, pair: [ElementId; 2]) -> bool {
    let [ElementId::Node(one), ElementId::Node(other)] = pair else { return false };
    let [one, other] = [one, other].map(|node| trace.drawing()[node].host);
    one.is_some() && one == other
}

fn share_a_node(trace: &Trace, wires: [WireId; 2]) -> bool {
    let [one, other] = wires.map(|wire| {
        trace.drawing().edges[trace.edges[wire.index()].index()].ends.map(|end| trace.drawing().shown(end))
    });
    one.iter().any(|end| other.contains(end))
}

/// Those of one net may. So may a self-loop with itself, as OGDF's do where they leave their node.
fn may_merge(trace: &Trace, [one, other]: [WireId; 2], trunks: &mut Partition) -> bool {
    let edge = &trace.drawing().edges[trace.edges[one.index()].index()];
    if one == other {
        edge.source() == edge.target()
    } else {
        trunks.root(one.index()) == trunks.root(other.index())
    }
}

/// `None` for a slight box, which stands for a flaw that is reported by itself.
fn subject(trace: &Trace, object: Object) -> Option<ElementId> {
    Some(match object {
        Object::Box(id) => ElementId::Node(trace.node_of(id)?),
        Object::Wire(id) => ElementId::Edge(trace.edges[id.index()]),
        Object::Frame(id) => match trace.holders[id.index()] {
            Holder::Container(id) => ElementId::Container(id),
            Holder::Backdrop(id) => ElementId::Node(id),
        },
    })
}

fn judge(
    trace: &Trace,
    [a, b]: [&Part; 2],
    contact: Contact,
    is_planar: bool,
    trunks: &mut Partition,
) -> Option<Verdict> {
    let (forward, backward, strict) = ([a.owner, b.owner], [b.owner, a.owner], trace.precision.strict);
    let Contact::Near(distance) = contact else {
        let edges = matches!(forward, [Object::Wire(_), Object::Wire(_)]);
        return (is_planar && edges).then_some((ProblemKind::Crossing, "crosses", forward));
    };
    // A box may touch a box or a border, since it still has a side of its own to be on.
    let abuts = |part: &Part| {
        distance >= -trace.precision.rounding() && part.rect.x.len() > 0 && part.rect.y.len() > 0
    };
    let nested = trace.precision.encloses(a.rect, b.rect) || trace.precision.encloses(b.rect, a.rect);
    match forward {
        [Object::Box(_), Object::Box(_)] if (abuts(a) && abuts(b)) || (nested && distance < 0) => None,
        [Object::Box(_), Object::Box(_)] => Some((ProblemKind::NodesOverlap, "overlaps", forward)),
        [Object::Box(_), Object::Wire(_)] => {
            hides(trace, a, b.rect).then_some((ProblemKind::EdgeThroughNode, "runs through", backward))
        }
        [Object::Box(_), Object::Frame(_)] if abuts(a) => None,
        [Object::Frame(_), Object::Frame(_)] if !strict => None,
        [_, Object::Frame(_)] => Some((ProblemKind::ClusterBorder, "lies on the border of", forward)),
        [Object::Wire(one), Object::Wire(other)] if !strict && may_merge(trace, [one, other], trunks) => None,
        _ => Some((ProblemKind::EdgesOverlap, "runs along", forward)),
    }
}

/// Whether a node's shape is in the way of a segment that touches its box.
fn hides(trace: &Trace, body: &Part, segment: Rect) -> bool {
    let Object::Box(id) = body.owner else { return false };
    let Some(node) = trace.node_of(id).filter(|node| trace.backdrops[node.index()] == Backdrop::No) else {
        return false;
    };
    let (scale, shape) = (trace.precision.scale, trace.drawing().nodes[node.index()].look.shape);
    let nearest = scale.point(segment.nearest(body.rect.centre()));
    shape.hides(scale.bounds(body.rect), nearest, scale.distance(trace.precision.noise() as f64 + 0.5))
}
