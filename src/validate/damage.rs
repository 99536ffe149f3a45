//! The last check of a result: does it still mean what the drawing meant? It knows no dialect and no layout.

use std::collections::BTreeSet;

use super::findings::describe;
use crate::drawing::{Bounds, ContainerId, Drawing, EdgeId, ElementId, NodeId, Point};
use crate::layout::{Rect, held_pairs};
use crate::tolerance::pixels::{LABEL_JUMP, ON_NODE};
use crate::tolerance::spelling::SAME_POINT;
use crate::trace::{Backdrop, Trace};

/// The first thing that held in the drawing of `trace` and does not in `after`, in words.
pub(crate) fn damage(trace: &Trace, after: &Drawing) -> Option<String> {
    let before = trace.drawing();
    let counts = |drawing: &Drawing| [drawing.nodes.len(), drawing.edges.len(), drawing.containers.len()];
    if counts(before) != counts(after) {
        return Some("it would have other elements".into());
    }
    let comparison = Comparison { trace, before, after };
    let (element, harm) = None
        .or_else(|| comparison.resized_node())
        .or_else(|| comparison.loosened_edge())
        .or_else(|| comparison.broken_membership())?;
    Some(format!("{} would {harm}", describe(before, element)))
}

struct Comparison<'a> {
    trace: &'a Trace<'a>,
    before: &'a Drawing,
    after: &'a Drawing,
}

type Finding = Option<(ElementId, String)>;

impl Comparison<'_> {
    /// How far a reader's rounding may move a thing.
    fn slack(&self) -> f64 {
        let precision = self.trace.precision;
        precision.scale.distance(precision.rounding() as f64).max(SAME_POINT)
    }

    fn resized_node(&self) -> Finding {
        let is_resized = |&id: &NodeId| {
            let [old, new] = [self.before, self.after].map(|drawing| drawing[id].size().half());
            let may_resize =
                self.before[id].inside.is_some() || self.trace.backdrops[id.index()] == Backdrop::Frame;
            !may_resize && old.distance(new) > self.slack()
        };
        self.before.node_ids().find(is_resized).map(|id| (id.into(), "change its size".into()))
    }

    fn loosened_edge(&self) -> Finding {
        let drawn = self.before.edge_ids().filter(|&id| self.before[id].has_route());
        drawn.flat_map(|id| [(id, 0), (id, 1)]).find_map(|(id, side)| {
            let end = self.before[id].ends[side];
            let node = [end, self.before.shown(end)].into_iter().find(|&node| {
                let [was, is] = [self.before, self.after].map(|drawing| miss(drawing, id, side, node));
                was <= ON_NODE && is > ON_NODE.max(self.before[node].size().port_slack()) + self.slack()
            })?;
            Some((id.into(), format!("no longer end on {}", describe(self.before, node.into()))))
        })
    }

    fn broken_membership(&self) -> Finding {
        let [was_in, is_in] = [self.before, self.after].map(|drawing| self.memberships(drawing));
        let name = |frame: ContainerId| describe(self.before, frame.into());
        let overlaps = |drawing: &Drawing, &(node, frame): &(NodeId, ContainerId)| {
            let (centre, frame) = (drawing[node].centre, drawing.container(frame).bounds);
            centre.zip(frame).is_some_and(|(centre, frame)| {
                gap(frame, centre) <= drawing[node].size().half().distance(Point::default())
            })
        };
        let left = was_in.difference(&is_in).find(|&&(node, frame)| {
            !self.after[node]
                .bounds()
                .is_some_and(|bounds| holds(self.after, frame, bounds, self.slack() + ON_NODE))
        });
        if let Some(&(node, frame)) = left {
            return Some((node.into(), format!("leave {}", name(frame))));
        }
        if let Some(&(node, frame)) = is_in.difference(&was_in).find(|pair| !overlaps(self.before, pair)) {
            return Some((node.into(), format!("enter {}", name(frame))));
        }
        let (owner, frame) =
            self.label_owners(&was_in).find(|&(owner, frame)| self.loses_label(owner, frame))?;
        Some((owner, format!("have its label outside {}", name(frame))))
    }

    /// Each shape with each frame that is drawn around it.
    fn memberships(&self, drawing: &Drawing) -> BTreeSet<(NodeId, ContainerId)> {
        let precision = self.trace.precision;
        let (frames, rects): (Vec<ContainerId>, Vec<Rect>) =
            drawing.framed().map(|(frame, bounds)| (frame.id, precision.scale.rect(bounds))).unzip();
        if frames.is_empty() {
            return BTreeSet::new();
        }
        let nodes: Vec<NodeId> = drawing.node_ids().filter(|&id| drawing.is_solid(&drawing[id])).collect();
        let held = held_pairs(&rects, nodes.iter().map(|&id| precision.node_rect(&drawing[id])));
        held.into_iter().map(|(frame, node)| (nodes[node], frames[frame])).collect()
    }

    /// Each frame with itself, with its members, and with the edges between those.
    fn label_owners(
        &self,
        members: &BTreeSet<(NodeId, ContainerId)>,
    ) -> impl Iterator<Item = (ElementId, ContainerId)> {
        let frames = self.before.framed().map(|(frame, _)| (frame.id.into(), frame.id));
        let edges = self.before.edge_ids().filter(|_| !members.is_empty()).flat_map(move |id| {
            let [source, target] = self.before[id].ends;
            let around =
                members.range((source, ContainerId::new(0))..).take_while(move |pair| pair.0 == source);
            around
                .filter(move |pair| members.contains(&(target, pair.1)))
                .map(move |pair| (id.into(), pair.1))
        });
        frames.chain(members.iter().map(|&(node, frame)| (node.into(), frame))).chain(edges)
    }

    fn loses_label(&self, owner: ElementId, frame: ContainerId) -> bool {
        self.before.label_boxes(owner).zip(self.after.label_boxes(owner)).any(|((_, was), (_, is))| {
            holds(self.before, frame, was, 0.0) && !holds(self.after, frame, is, self.slack() + LABEL_JUMP)
        })
    }
}

fn gap(bounds: Bounds, point: Point) -> f64 {
    bounds.nearest(point).beeline(point)
}

fn holds(drawing: &Drawing, frame: ContainerId, inner: Bounds, slack: f64) -> bool {
    let outer = drawing.container(frame).bounds;
    outer.is_some_and(|outer| inner.corners().into_iter().all(|corner| gap(outer, corner) <= slack))
}

/// How far one end of an edge is from the box of `node`.
fn miss(drawing: &Drawing, edge: EdgeId, side: usize, node: NodeId) -> f64 {
    let points = drawing[edge].path.points();
    let end = if side == 0 { points.first() } else { points.last() };
    drawing[node].bounds().zip(end).map_or(f64::INFINITY, |(bounds, &end)| gap(bounds, end))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::drawing::{Container, Edge, Face, Label, Node, Path, Size};
    use crate::trace::Precision;

    #[test]
    fn each_harm_is_named() {
        let mut drawing = Drawing::new();
        let caption = Label::placed("A", Bounds::new(0.0, 45.0, 40.0, 10.0));
        let [lane, a, b] = [
            Node::new("lane", Point::new(100.0, 100.0), Size::new(200.0, 200.0)),
            Node::new("a", Point::new(100.0, 100.0), Size::new(40.0, 40.0)).with_labels([caption]),
            Node::new("b", Point::new(300.0, 100.0), Size::new(40.0, 40.0)),
        ]
        .map(|node| drawing.add_node(node).unwrap());
        drawing.add_container(Container::new(Face::Node(lane)));
        let path = Path::along(vec![Point::new(120.0, 100.0), Point::new(280.0, 100.0)]);
        drawing.add_edge(Edge { path, ..Edge::new(a, b) }).unwrap();
        let trace = Trace::new(&drawing, Precision::of(&drawing));
        assert_eq!(damage(&trace, &drawing), None);
        for (node, [x, y, width, height], expected) in [
            (b, [280.0, 80.0, 20.0, 40.0], "node b would change its size"),
            (b, [320.0, 80.0, 40.0, 40.0], "edge a \"A\" → b would no longer end on node b"),
            (lane, [0.0, 0.0, 90.0, 200.0], "node a \"A\" would leave node lane"),
            (lane, [0.0, 0.0, 400.0, 200.0], "node b would enter node lane"),
            (lane, [0.0, 0.0, 200.0, 122.0], "node a \"A\" would have its label outside node lane"),
        ] {
            let mut harmed = drawing.clone();
            harmed.nodes[node.index()].place(Bounds::new(x, y, width, height));
            assert_eq!(damage(&trace, &harmed).as_deref(), Some(expected));
        }
    }
}
