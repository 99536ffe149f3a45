//! A whole drawing, one group of elements for each layer.

use rustc_hash::FxHashMap;

use super::painter::{Painter, smoothed};
use super::preview;
use super::sheet::{Element, Sheet, circle, group, set, slug};
use crate::drawing::{Bounds, Drawing, Marker, Named, Node, Point, Routing, Shape, rounded};
use crate::format::bends;
use crate::sorting::{sort_by, sort_by_key};
use crate::trace::{Backdrop, Precision, backdrops};

/// Gives an element one more class, or hides it with `None`.
pub(super) type Mark<'a> = &'a dyn Fn(usize) -> Option<&'static str>;

pub(super) struct Layers<'a> {
    pub painter: Painter<'a>,
    /// Starts every id, where a picture holds several drawings.
    pub prefix: &'a str,
    /// By the position among the nodes and, after them, the clusters that have a rectangle.
    pub bodies: Mark<'a>,
    pub edges: Mark<'a>,
}

impl Layers<'_> {
    pub fn draw(&self, sheet: &mut Sheet) -> Vec<Element> {
        let mut labels = Vec::new();
        let containers = self.containers(sheet, &mut labels);
        let (behind, before) = stacking(self.painter.drawing);
        let behind = behind.map(|nodes| self.nodes(&nodes, sheet, &mut labels));
        let [outermost, inner] = behind;
        let (edges, arrows) = self.edges(sheet, &mut labels);
        let nodes = self.nodes(&before, sheet, &mut labels);
        let layers = [
            ("backdrops", outermost),
            ("clusters", containers),
            ("backdrops", inner),
            ("edges", edges),
            ("nodes", nodes),
            ("arrows", arrows),
            ("labels", labels),
        ];
        layers
            .into_iter()
            .filter(|(_, layer)| !layer.is_empty())
            .map(|(name, layer)| group(name, layer))
            .collect()
    }

    /// Outer ones first, so that they do not hide inner ones.
    fn containers(&self, sheet: &mut Sheet, labels: &mut Vec<Element>) -> Vec<Element> {
        let drawing = self.painter.drawing;
        let mut containers: Vec<_> = drawing.framed().enumerate().collect();
        sort_by_key(&mut containers, |&(_, (container, _))| drawing.outward(Some(container.id)).count());
        let each = containers.into_iter().filter_map(|(position, (container, bounds))| {
            let (look, group) = (container.look, container.node.map(|id| id.index()));
            let mark = (self.bodies)(group.unwrap_or(drawing.nodes.len() + position))?;
            let mut element = self.painter.container(sheet, look, bounds, mark);
            match group {
                Some(index) => {
                    self.describe_node(&mut element, &drawing.nodes[index]);
                    labels.extend(self.painter.ports(sheet, &drawing.nodes[index]));
                }
                None => self.describe(&mut element, "cluster", container.name, Some(bounds), look.text()),
            }
            let mut own = self.painter.container_labels(sheet, look, bounds);
            // Edges pass over a title that has its own place, and under one that we have placed.
            if look.settings().next().is_none() {
                labels.append(&mut own);
            }
            Some([element].into_iter().chain(own))
        });
        each.flatten().collect()
    }

    fn nodes(&self, positions: &[usize], sheet: &mut Sheet, labels: &mut Vec<Element>) -> Vec<Element> {
        let drawing = self.painter.drawing;
        let each = positions.iter().filter_map(|&index| {
            let (node, mark, mut own) = (&drawing.nodes[index], (self.bodies)(index)?, Vec::new());
            // A hidden node, or a group without a rectangle, has nothing to show but its id.
            let mut element = Element::new("g");
            if drawing.is_solid(node) || node.ignored {
                element = self.painter.node(sheet, node, mark);
                own = self.painter.node_labels(sheet, node);
                own.extend(preview::elements(self.painter, sheet, node).unwrap_or_default());
            }
            // A label that has its own place is covered by the nodes that cover its owner.
            if node.look.settings().next().is_none() {
                labels.append(&mut own);
            }
            self.describe_node(&mut element, node);
            Some([element].into_iter().chain(own))
        });
        each.flatten().collect()
    }

    fn edges(&self, sheet: &mut Sheet, labels: &mut Vec<Element>) -> (Vec<Element>, Vec<Element>) {
        let (painter, drawing) = (self.painter, self.painter.drawing);
        let (mut edges, mut arrows, mut repeats) = (Vec::new(), Vec::new(), FxHashMap::default());
        for (index, edge) in drawing.edges.iter().enumerate() {
            let repeat: &mut usize = repeats.entry(edge.ends).and_modify(|count| *count += 1).or_default();
            let Some(mark) = (self.edges)(index) else { continue };
            let route = if drawing.is_hidden(edge) { Vec::new() } else { painter.route(edge) };
            let line = if edge.routing == Routing::Curved { smoothed(&route) } else { route.clone() };
            let (mut element, [source, target]) =
                (painter.edge(sheet, edge, &line, mark), drawing.ends(edge));
            set(
                &mut element,
                "id",
                &format!("{}edge-{}-{}-{repeat}", self.prefix, slug(&source.id), slug(&target.id)),
            );
            set_id(&mut element, "data-source", &source.id);
            set_id(&mut element, "data-target", &target.id);
            set(&mut element, "data-edge", edge.id.as_deref().unwrap_or_default());
            set(&mut element, "data-points", &numbers(&bends(drawing, edge)));
            set(&mut element, "data-label", edge.label().unwrap_or_default());
            let markers = drawing.markers(edge);
            let is_usual =
                markers == [Marker::None, if drawing.directed { Marker::Pointer } else { Marker::None }];
            set(
                &mut element,
                "data-markers",
                &if is_usual { String::new() } else { markers.map(Named::name).join(" ") },
            );
            edges.push(element);
            arrows.extend(
                painter.arrows(edge, &route).iter().map(|arrow| painter.arrow(sheet, edge, arrow, mark)),
            );
            labels.extend(
                edge.labels
                    .iter()
                    .filter(|_| !route.is_empty())
                    .flat_map(|label| painter.edge_label(sheet, label, &route)),
            );
        }
        (edges, arrows)
    }

    fn describe_node(&self, element: &mut Element, node: &Node) {
        self.describe(element, "node", &node.id, node.bounds(), node.label());
        set(element, "data-shape", if node.look.shape == Shape::Rect { "" } else { node.look.shape.name() });
        set(element, "data-sign", &node.look.symbol.words());
        if node.inside.is_some_and(|id| self.painter.drawing.containers[id.index()].closed) {
            set(element, "data-closed", "1");
        }
        if let Some(group) = node.parent.and_then(|id| self.painter.drawing.container(id).node) {
            set_id(element, "data-group", &self.painter.drawing.nodes[group.index()].id);
        }
    }

    /// The `data-` attributes hold the file's own coordinates, from which `diff` reads the picture back.
    fn describe(
        &self,
        element: &mut Element,
        kind: &str,
        id: &str,
        bounds: Option<Bounds>,
        label: Option<&str>,
    ) {
        set(element, "id", &format!("{}{kind}-{}", self.prefix, slug(id)));
        set_id(element, &format!("data-{kind}"), id);
        let place = bounds
            .map(|bounds| numbers(&[bounds.centre(), Point::new(bounds.size.width, bounds.size.height)]));
        set(element, "data-box", &place.unwrap_or_default());
        set(element, "data-label", label.unwrap_or_default());
    }
}

/// The positions of the nodes that go behind the edges, larger ones first, and of those that go in front. Of the
/// former, those in no container go behind the containers too. A group with a rectangle is none of these.
pub(super) fn stacking(drawing: &Drawing) -> ([Vec<usize>; 2], Vec<usize>) {
    let kinds = backdrops(drawing, Precision::of(drawing));
    let is_framed = |node: &Node| {
        node.inside.is_some_and(|id| drawing.is_open(id) && drawing.container(id).bounds.is_some())
    };
    let own = (0..drawing.nodes.len()).filter(|&index| !is_framed(&drawing.nodes[index]));
    let (mut behind, before): (Vec<_>, _) = own.partition(|&index| kinds[index] != Backdrop::No);
    let area = |index: usize| drawing.nodes[index].size().width * drawing.nodes[index].size().height;
    sort_by(&mut behind, |&a, &b| area(b).total_cmp(&area(a)));
    (behind.into_iter().partition::<Vec<_>, _>(|&index| drawing.nodes[index].parent.is_none()).into(), before)
}

/// An id is written even if it is empty.
fn set_id(element: &mut Element, name: &str, id: &str) {
    svg::Node::assign(element, name, "");
    set(element, name, id);
}

fn numbers(points: &[Point]) -> String {
    let exact_enough = |value: f64| if value.abs() < 1.0 { value + 0.0 } else { rounded(value) };
    let each =
        points.iter().flat_map(|point| [point.x, point.y]).map(|value| exact_enough(value).to_string());
    each.collect::<Vec<_>>().join(" ")
}

/// A drawing in its own colours, but for red edges where bends were added, and a ring on each such bend.
pub(super) fn plain(painter: Painter, prefix: &str, sheet: &mut Sheet) -> Vec<Element> {
    let edges = &painter.drawing.edges;
    let bent = |index: usize| Some(if edges[index].added_bends.is_empty() { "" } else { "bent" });
    let mut layers = Layers { painter, prefix, bodies: &|_| Some(""), edges: &bent }.draw(sheet);
    let rings = edges
        .iter()
        .flat_map(|edge| edge.added_bends())
        .map(|bend| circle("added-bend", painter.view.point(bend), 2.6));
    layers.push(group("bends", rings));
    layers
}
