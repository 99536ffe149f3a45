//! Nodes that other nodes lie on.

use super::precision::Precision;
use crate::drawing::Drawing;
use crate::layout::{Rect, each_near_pair};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Backdrop {
    #[default]
    No,
    /// It is of one piece with what lies on it, such as an icon.
    Rigid,
    /// It stands behind a part of the graph, and can shrink around that as a group does.
    Frame,
}

/// So many nodes on one are a diagram of their own, even without edges.
const CROWD: usize = 4;

/// For each node.
pub(crate) fn backdrops(drawing: &Drawing, precision: Precision) -> Vec<Backdrop> {
    let mut found = vec![Backdrop::No; drawing.nodes.len()];
    if precision.points {
        return found;
    }
    let mut linked = vec![false; drawing.nodes.len()];
    drawing.edges.iter().flat_map(|edge| edge.ends).for_each(|end| linked[drawing.shown(end).index()] = true);
    let shown = drawing
        .nodes
        .iter()
        .enumerate()
        .filter(|(_, node)| node.stand_in.is_none() && !node.ignored && node.centre.is_some());
    let (indices, rects): (Vec<usize>, Vec<Rect>) =
        shown.map(|(index, node)| (index, precision.node_rect(node))).unzip();
    let mut counts = vec![0; rects.len()];
    // The validator reports a drawing with too many pairs.
    let _ = each_near_pair(&rects, 0, |a, b| {
        for (outer, inner) in [(a, b), (b, a)] {
            let (node, held) = (&drawing.nodes[indices[outer]], &drawing.nodes[indices[inner]]);
            if drawing.is_solid(node) && precision.encloses(rects[outer], rects[inner]) {
                counts[outer] += 1;
                let is_graph = counts[outer] >= CROWD || linked[indices[inner]] || !drawing.is_solid(held);
                let can_shrink = node.look.shape.is_boxy()
                    && node.look.dividers.is_empty()
                    && node.inside.is_none()
                    && !node.is_rigid;
                // A point is the loose end of an edge, and nothing to shrink around.
                let kind = if is_graph && can_shrink && !rects[inner].is_point() {
                    Backdrop::Frame
                } else {
                    Backdrop::Rigid
                };
                found[indices[outer]] = kind.max(found[indices[outer]]);
            }
        }
    });
    found
}
