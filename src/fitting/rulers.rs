//! People draw a dividing line as an edge between two nodes that cannot be seen. It goes on spanning what it spanned.

use super::Fitting;
use crate::drawing::{Colour, Node, Pattern};
use crate::layout::{BoxId, Heading, Mark, Side};

/// Each takes bounds for all nodes. A drawing with more of them is not using them to divide.
const MOST_RULERS: usize = 32;

impl Fitting<'_> {
    /// Needs only the trace. Leaves the nodes that a ruler spans bound between its ends.
    pub(super) fn keep_rulers(&mut self) {
        let (trace, drawing) = (self.trace, self.trace.drawing());
        let mut degrees = vec![0; drawing.nodes.len()];
        drawing.edges.iter().flat_map(|edge| edge.ends).for_each(|end| degrees[end.index()] += 1);
        let is_peg = |body: &BoxId| {
            trace.node_of(*body).is_some_and(|id| {
                degrees[id.index()] == 1 && is_unseen(&drawing.nodes[id.index()], trace.precision.feature)
            })
        };
        let straight = trace.layout.routes.iter().filter(|(_, route)| route.len() == 2);
        let rulers = straight.map(|(wire, route)| (trace.layout.ends(wire), Heading::of(route[0], route[1])));
        let rulers: Vec<_> = rulers.filter(|(ends, _)| ends.iter().all(is_peg)).collect();
        for &([source, target], heading) in rulers.iter().filter(|_| rulers.len() <= MOST_RULERS) {
            let (axis, [first, last]) =
                (heading.axis(), if heading.sign() > 0 { [source, target] } else { [target, source] });
            self.layout.bond(axis.other(), [first, last].map(|peg| Mark::Box(peg, Side::Low)));
            for body in
                trace.layout.nodes().map(|(body, _)| body).filter(|body| ![first, last].contains(body))
            {
                let within = [Side::Low, Side::High].map(|side| Mark::Box(body, side));
                let margins =
                    [[Mark::Box(first, Side::Low), within[0]], [within[1], Mark::Box(last, Side::High)]];
                if margins.iter().all(|&margin| self.layout.distance(margin, axis) >= 0) {
                    margins.into_iter().for_each(|margin| self.layout.bound(axis, margin, 0));
                }
            }
        }
    }
}

fn is_unseen(node: &Node, feature: f64) -> bool {
    let is_blank = node.look.stroke.pattern == Pattern::Hidden && node.look.fill == Some(Colour::NONE);
    node.look.labels.is_empty() && (is_blank || 8.0 * node.size().width.max(node.size().height) <= feature)
}
