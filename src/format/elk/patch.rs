//! Writes new geometry into the text that a drawing was read from.

use super::docking::docked;
use super::document::Document;
use super::graph::ROOT;
use super::json::{Json, Object};
use super::options;
use super::route::{Section, Wiring, sections};
use crate::drawing::{Bounds, Drawing, Edge, Label, Point, Size, rounded};
use crate::format::edits::{Edits, new_pixels};
use crate::format::error::ReadError;
use crate::format::xml::double;
use crate::tolerance::spelling::EQUAL;
use crate::tolerance::spelling::NUDGE;

pub(crate) fn patch(text: &str, before: &Drawing, after: &Drawing) -> Result<Edits, ReadError> {
    let edits = Document::of(before).and_then(|document| edits(text, document, before, after));
    edits.ok_or_else(|| ReadError::content("an edge has lost the points at which its sections meet"))
}

fn edits(text: &str, document: &Document, before: &Drawing, after: &Drawing) -> Option<Edits> {
    let mut patcher = Patcher::default();
    let written = patcher.shapes(text, document, after)?;
    let mut edges = after.edges.as_slice();
    for place in &document.edges {
        let own = edges.split_off(..place.routes.len())?;
        if own.iter().all(Edge::has_route) {
            let object = Json::at(text, place.span.clone()).object().ok()?;
            let wiring = Wiring {
                sections: sections(&object).ok()?,
                routes: place.routes.clone(),
                origin: place.origin,
            };
            let origin = place.origin.map_or(Point::default(), |shape| written[shape].corner);
            patcher.edge(after, &object, &wiring, own, origin, &written[document.first_node..])?;
        }
    }
    if let Some((old, new)) = before.extent().zip(after.extent()).filter(|_| document.first_node > ROOT) {
        let root = Json::at(text, document.shapes[ROOT].span.clone()).object().ok()?;
        patcher.grow_root(&root, new.corners()[1].minus(old.corners()[1]));
    }
    Some(patcher.0)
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
    /// The root keeps the margins that it had.
    fn grow_root(&mut self, root: &Object, growth: Point) {
        let Ok(Some(size)) = root.size() else { return };
        let least = options::least_size(root).unwrap_or_default();
        let width = (size.width + growth.x).max(least.width.min(size.width));
        let height = (size.height + growth.y).max(least.height.min(size.height));
        self.pair(root, ["width", "height"], Point::new(width, height));
    }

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

    /// A number that only rounding tells from the old one stays as it is spelled. Returns what the text then says.
    fn pair(&mut self, object: &Object, keys: [&str; 2], new: Point) -> Point {
        let old = object.pair(keys).ok().flatten().unwrap_or_default();
        let [x, y] = [(keys[0], old.x, new.x), (keys[1], old.y, new.y)].map(|(key, old, new)| {
            let Some(new) = new_pixels(old, new) else { return old };
            self.set(object, key, double(new).into());
            new
        });
        Point::new(x, y)
    }

    fn place(&mut self, object: &Object, at: Point) {
        self.pair(object, ["x", "y"], at);
    }

    /// Along its segment to `next` it gets the decimals that it takes to stay on a border; across, those of `next`.
    fn place_end(&mut self, object: &Object, at: Point, next: Point) {
        let old = object.point().ok().flatten().unwrap_or_default();
        let is_level = (next.x - at.x).abs() > (next.y - at.y).abs();
        let (key, was, now) = if is_level { ("x", old.x, at.x) } else { ("y", old.y, at.y) };
        self.place(object, if is_level { Point { x: was, ..at } } else { Point { y: was, ..at } });
        if (was - now).abs() > NUDGE / 2.0 {
            self.set(object, key, double((now * 1e9).round() / 1e9).into());
        }
    }

    /// `shift` leads from what the labels' bounds count from to what the text's numbers do.
    fn labels(&mut self, owner: &Object, labels: &[Label], shift: Point) -> Option<()> {
        for (object, label) in owner.objects("labels").ok()?.iter().zip(labels) {
            label.bounds().into_iter().for_each(|bounds| self.place(object, bounds.corner.plus(shift)));
        }
        Some(())
    }

    /// Returns the bounds of each shape, as the text then has them.
    fn shapes(&mut self, text: &str, document: &Document, drawing: &Drawing) -> Option<Vec<Bounds>> {
        let first = document.first_node;
        let mut written: Vec<Bounds> = document.shapes[..first]
            .iter()
            .map(|root| Bounds { corner: root.corner, size: Size::default() })
            .collect();
        for (shape, node) in document.shapes[first..].iter().zip(&drawing.nodes) {
            let object = Json::at(text, shape.span.clone()).object().ok()?;
            let Bounds { corner, size } =
                node.bounds().unwrap_or(Bounds { corner: shape.corner, size: node.size() });
            let around = shape
                .parent
                .map_or(Point::default(), |parent| document.shapes[parent].origin(written[parent].corner));
            let at = self.pair(&object, ["x", "y"], corner.minus(around)).plus(around);
            let sides = self.pair(&object, ["width", "height"], Point::new(size.width, size.height));
            self.labels(&object, &node.look.labels, corner.minus(shape.origin(corner)))?;
            for (object, port) in object.objects("ports").ok()?.iter().zip(&node.ports) {
                let own = corner.plus(port.bounds.corner);
                self.place(object, own.minus(shape.origin(corner)));
                self.labels(object, &port.labels, own.minus(shape.origin(own)))?;
            }
            written.push(Bounds { corner: at, size: Size::new(sides.x, sides.y) });
        }
        Some(written)
    }

    fn edge(
        &mut self,
        drawing: &Drawing,
        object: &Object,
        wiring: &Wiring,
        edges: &[Edge],
        origin: Point,
        nodes: &[Bounds],
    ) -> Option<()> {
        let local = |points: &[Point]| points.iter().map(|point| point.minus(origin)).collect::<Vec<_>>();
        let mut written = vec![false; wiring.sections.len()];
        let mut junctions: Vec<_> = Vec::new();
        for (route, edge) in wiring.routes.iter().zip(edges) {
            let (cuts, rest) = edge.joints.split_at_checked(route.sections.len().saturating_sub(1))?;
            let points = docked(edge.points(), edge.ends.map(|end| nodes[end.index()]));
            for (&section, points) in route.sections.iter().zip(cut(&points, cuts)) {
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
        // An edge that had no route has got one.
        if let ([edge], []) = (edges, wiring.sections.as_slice())
            && let [start, bends @ .., end] = local(drawing.between_ports(edge)).as_slice()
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
        self.place_end(&section.ends[0], *start, points[1]);
        self.place_end(&section.ends[1], *end, points[points.len() - 2]);
        let old = section.object.objects("bendPoints").ok()?;
        if old.len() == bends.len() {
            old.iter().zip(bends).for_each(|(object, &bend)| self.place(object, bend));
        } else {
            self.set(&section.object, "bendPoints", list(bends));
        }
        Some(())
    }
}

/// `points` in pieces that end at the `cuts`, which lie on them in order.
fn cut(points: &[Point], cuts: &[Point]) -> Vec<Vec<Point>> {
    let (mut pieces, mut rest) = (Vec::new(), points.to_vec());
    for &at in cuts {
        let misses = rest.windows(2).map(|ends| at.foot(ends[0], ends[1]).distance(at));
        let segment = misses.enumerate().min_by(|a, b| a.1.total_cmp(&b.1)).map_or(0, |(segment, _)| segment);
        let mut piece: Vec<Point> = rest.splice(..rest.len().min(segment + 1), [at]).collect();
        piece.push(at);
        if rest.len() > 2 && rest[1].distance(at) < EQUAL {
            rest.remove(1);
        }
        pieces.push(piece);
    }
    pieces.push(rest);
    pieces
}
