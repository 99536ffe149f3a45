//! The small picture that a closed group may show of what it holds.

use super::painter::Painter;
use super::sheet::{Element, Sheet};
use crate::drawing::{Bounds, Insets, Node};

/// What the picture keeps from the border and the title, in pixels.
const INSET: f64 = 5.0;

pub(super) fn elements(painter: Painter, sheet: &mut Sheet, group: &Node) -> Option<Vec<Element>> {
    let drawing = painter.drawing;
    let inside = group.inside.filter(|id| drawing.containers[id.index()].has_preview)?;
    let members: Vec<&Node> = drawing.nodes.iter().filter(|node| node.parent == Some(inside)).collect();
    let edges =
        drawing.edges.iter().filter(|edge| drawing.ends(edge).iter().all(|end| end.parent == Some(inside)));
    let corners = members.iter().filter_map(|node| node.bounds()).flat_map(Bounds::corners);
    let content = Bounds::of(corners.chain(edges.clone().flat_map(|edge| edge.points().iter().copied())))?;

    let titles = group.look.settings().filter(|title| title.anchor.y == 0.0);
    let title = titles.map(|title| title.bounds.corners()[1].y).fold(0.0, f64::max);
    let window = painter.view.node(group).shrunk(Insets::new([INSET, INSET + title, INSET, INSET]));
    if window.size.width <= 0.0 || window.size.height <= 0.0 {
        return None;
    }
    let small = Painter { view: painter.view.fitting(content, window), ..painter };
    let mut elements: Vec<Element> =
        edges.map(|edge| small.edge(sheet, edge, &small.route(edge), "")).collect();
    for node in members {
        elements.push(small.node(sheet, node, ""));
        elements.extend(small.node_labels(sheet, node));
    }
    Some(elements)
}
