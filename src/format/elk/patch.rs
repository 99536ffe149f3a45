//! Writes new geometry into the text that a drawing was read from.

use super::graph::{Graph, ROOT};
use super::json::Object;
use super::options;
use super::origins::Reading;
use super::route::{Section, Wiring};
use crate::drawing::{Bounds, Drawing, Edge, Label, Point, Routing, rounded};
use crate::format::edits::Edits;
use crate::format::record::FileRecord;
use crate::format::xml::double;

/// `None` unless the drawing has just the nodes and edges of such a text.
pub(crate) fn patch(drawing: &Drawing) -> Option<Edits> {
    let document = FileRecord::of(drawing).document.as_ref()?;
    let reading = Reading::new(&document.text, document.origins).ok()?;
    let (first, Reading { graph, wirings, .. }) = (reading.first_node(), reading);
    let routes: usize = wirings.iter().map(|wiring| wiring.routes.len()).sum();
    if drawing.nodes.len() + first != graph.shapes.len() || drawing.edges.len() != routes {
        return None;
    }
    let mut edits = Patcher::default();
    if drawing.moved {
        let corners = edits.shapes(&graph, drawing, first)?;
        let mut edges = drawing.edges.as_slice();
        for ((object, _), wiring) in graph.edges.iter().zip(&wirings) {
            let own = edges.split_off(..wiring.routes.len())?;
            if own.iter().any(|edge| edge.routing == Routing::Missing) {
                continue;
            }
            edits.edge(
                drawing,
                object,
                wiring,
                own,
                wiring.origin.map_or(Point::default(), |shape| corners[shape]),
            )?;
        }
        // The root keeps the margins that it had.
        let root = &graph.shapes[ROOT].object;
        if let (Some(size), Some(old), Some(new), 1) =
            (root.size().ok()?, document.extent, drawing.extent(), first)
        {
            let least = options::least_size(root).unwrap_or_default();
            let growth = new.corners()[1].minus(old.corners()[1]);
            edits.pair(
                root,
                ["width", "height"],
                Point::new(
                    (size.width + growth.x).max(least.width.min(size.width)),
                    (size.height + growth.y).max(least.height.min(size.height)),
                ),
            );
        }
    }
    Some(edits.0)
}

#[derive(Default)]
struct Patcher(Edits);

fn spelled(point: Point) -> String {
    format!("{{\"x\":{},\"y\":{}}}", double(rounded(point.x)), double(rounded(point.y)))
}

fn list(points: &[Point]) -> String {
    format!("[{}]", points.iter().map(|&point| spelled(point)).collect::<Vec<_>>().join(","))
}

impl Patcher {
    /// A key that is missing comes last.
    fn set(&mut self, object: &Object, key: &str, value: String) {
        match object.entries.iter().find(|(name, _)| name == key) {
            Some((_, old)) => self.0.replace(old.span(), value),
            None => {
                let end =
                    object.entries.last().map_or(object.whole.span().start + 1, |(_, last)| last.span().end);
                let comma = if object.entries.is_empty() && !self.0.has_insertion(end) { "" } else { "," };
                self.0.insert(end, &format!("{comma}\"{key}\":{value}"));
            }
        }
    }

    /// A number that only rounding tells from the old one stays as it is spelled.
    fn pair(&mut self, object: &Object, keys: [&str; 2], new: Point) {
        let old = object.pair(keys).ok().flatten().unwrap_or_default();
        for (key, old, new) in [(keys[0], old.x, new.x), (keys[1], old.y, new.y)] {
            if (old - new).abs() > 2e-6 {
                self.set(object, key, double(rounded(new)).into());
            }
        }
    }

    fn place(&mut self, object: &Object, at: Point) {
        self.pair(object, ["x", "y"], at);
    }

    /// `shift` leads from what the labels' bounds count from to what the text's numbers do.
    fn labels(&mut self, owner: &Object, labels: &[Label], shift: Point) -> Option<()> {
        for (object, label) in owner.objects("labels").ok()?.iter().zip(labels) {
            label.bounds().into_iter().for_each(|bounds| self.place(object, bounds.corner.plus(shift)));
        }
        Some(())
    }

    /// Returns the new corner of each shape.
    fn shapes(&mut self, graph: &Graph, drawing: &Drawing, first: usize) -> Option<Vec<Point>> {
        let mut corners: Vec<Point> = graph.shapes[..first].iter().map(|root| root.corner).collect();
        for (shape, node) in graph.shapes[first..].iter().zip(&drawing.nodes) {
            let Bounds { corner, size } =
                node.bounds().unwrap_or(Bounds { corner: shape.corner, size: node.size() });
            let around =
                shape.parent.map_or(Point::default(), |parent| graph.shapes[parent].origin(corners[parent]));
            self.place(&shape.object, corner.minus(around));
            self.pair(&shape.object, ["width", "height"], Point::new(size.width, size.height));
            self.labels(&shape.object, &node.look.labels, corner.minus(shape.origin(corner)))?;
            for (object, port) in shape.ports.iter().zip(&node.ports) {
                let own = corner.plus(port.bounds.corner);
                self.place(object, own.minus(shape.origin(corner)));
                self.labels(object, &port.labels, own.minus(shape.origin(own)))?;
            }
            corners.push(corner);
        }
        Some(corners)
    }

    fn edge(
        &mut self,
        drawing: &Drawing,
        object: &Object,
        wiring: &Wiring,
        edges: &[Edge],
        origin: Point,
    ) -> Option<()> {
        let local = |points: &[Point]| points.iter().map(|point| point.minus(origin)).collect::<Vec<_>>();
        let mut written = vec![false; wiring.sections.len()];
        let mut junctions: Vec<_> = Vec::new();
        for (route, edge) in wiring.routes.iter().zip(edges) {
            let (cuts, rest) = edge.joints.split_at_checked(route.sections.len().saturating_sub(1))?;
            for (&section, points) in route.sections.iter().zip(cut(&clear_of_nodes(drawing, edge), cuts)) {
                if !std::mem::replace(&mut written[section], true) {
                    self.section(&wiring.sections[section], &local(&points))?;
                }
            }
            junctions.push(rest.iter());
        }
        for junction in object.objects("junctionPoints").ok()? {
            let route = wiring.route_through(junction.point().ok()?.unwrap_or_default());
            self.place(&junction, junctions[route].next()?.minus(origin));
        }
        // An edge that had no route needs one once it bends.
        if let ([edge], []) = (edges, wiring.sections.as_slice())
            && let [start, bends @ .., end] = local(&drawing.path(edge)).as_slice()
            && !bends.is_empty()
        {
            let id = serde_json::to_string(&format!("{}_s0", edge.id.as_deref().unwrap_or_default())).ok()?;
            let (start, end, bends) = (spelled(*start), spelled(*end), list(bends));
            self.set(
                object,
                "sections",
                format!(r#"[{{"id":{id},"startPoint":{start},"endPoint":{end},"bendPoints":{bends}}}]"#),
            );
        }
        self.labels(object, &edges.first()?.labels, Point::default().minus(origin))
    }

    fn section(&mut self, section: &Section, points: &[Point]) -> Option<()> {
        let [start, bends @ .., end] = points else { return None };
        self.place(&section.ends[0], *start);
        self.place(&section.ends[1], *end);
        let old = section.object.objects("bendPoints").ok()?;
        if old.len() == bends.len() {
            old.iter().zip(bends).for_each(|(object, &bend)| self.place(object, bend));
        } else {
            self.set(&section.object, "bendPoints", list(bends));
        }
        Some(())
    }
}

/// Clients drop an end that rounding has put inside its node, and draw the arrowhead askew. So one on a border that
/// floating point cannot hold exactly stands off it by a trace.
fn clear_of_nodes(drawing: &Drawing, edge: &Edge) -> Vec<Point> {
    const TRACE: f64 = 1e-5;
    let mut points = edge.points.clone();
    for node in drawing.ends(edge) {
        if let (Some(bounds), [end, next, ..]) = (node.bounds(), points.as_mut_slice())
            && bounds.nearest(*end).distance(*end) < TRACE / 3.0
        {
            let way_out = next.minus(bounds.nearest(*next));
            let off = |at: f64, next: f64, out: f64| {
                let leaves = (next - at).abs() > TRACE && out.abs() > TRACE;
                if leaves && (64.0 * rounded(at)).fract() != 0.0 { at + TRACE.copysign(out) } else { at }
            };
            *end = Point::new(off(end.x, next.x, way_out.x), off(end.y, next.y, way_out.y));
        }
        points.reverse();
    }
    points
}

/// `points` in pieces that end at the `cuts`, which lie on them in order.
fn cut(points: &[Point], cuts: &[Point]) -> Vec<Vec<Point>> {
    let (mut pieces, mut rest) = (Vec::new(), points.to_vec());
    for &at in cuts {
        let misses = rest.windows(2).map(|ends| at.foot(ends[0], ends[1]).distance(at));
        let segment = misses.enumerate().min_by(|a, b| a.1.total_cmp(&b.1)).map_or(0, |(segment, _)| segment);
        let mut piece: Vec<Point> = rest.splice(..rest.len().min(segment + 1), [at]).collect();
        piece.push(at);
        if rest.len() > 2 && rest[1].distance(at) < 1e-6 {
            rest.remove(1);
        }
        pieces.push(piece);
    }
    pieces.push(rest);
    pieces
}
