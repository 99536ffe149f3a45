//! The elements that show one node, edge or cluster. Every picture and page is made of these.

use super::shape::Shape;
use super::sheet::{Element, Sheet, number, path, rect, set, text};
use super::view::View;
use crate::drawing::{Arrowhead, Bounds, Colour, Drawing, Edge, Look, Node, Pattern, Point, Stroke};

const FONT: f64 = 12.0;
/// Of an average character, as a share of the font's size.
const ADVANCE: f64 = 0.6;

#[derive(Clone, Copy)]
pub(super) struct Painter<'a> {
    pub drawing: &'a Drawing,
    pub view: View,
}

/// The classes of a line or an outline, after `base`.
fn stroke(sheet: &mut Sheet, base: &str, stroke: &Stroke) -> String {
    let dash = match stroke.pattern {
        Pattern::Hidden | Pattern::Solid => None,
        Pattern::Dot => Some("dotted"),
        _ => Some("dashed"),
    };
    let classes = [
        Some(base.trim().into()),
        sheet.paint("stroke", stroke.colour.as_ref()),
        sheet.line_width(stroke.width),
        dash.map(String::from),
    ];
    classes.into_iter().flatten().collect::<Vec<String>>().join(" ")
}

fn filled(sheet: &mut Sheet, classes: String, colour: Option<&Colour>) -> String {
    sheet.paint("fill", colour).map_or(classes.clone(), |fill| format!("{classes} {fill}"))
}

impl Painter<'_> {
    fn is_dot(self, node: &Node) -> bool {
        (self.view.points || node.size() == Default::default()) && node.label().is_none_or(str::is_empty)
    }

    fn shape(self, node: &Node) -> Shape {
        match Shape::of(node.look.shape) {
            Shape::Rect if self.is_dot(node) => Shape::Ellipse,
            shape => shape,
        }
    }

    pub fn node(self, sheet: &mut Sheet, node: &Node, mark: &str) -> Element {
        let base = format!("node{} {mark}", if self.is_dot(node) { " point" } else { "" });
        let classes = stroke(sheet, &base, &node.look.stroke);
        self.shape(node).element(&filled(sheet, classes, node.look.fill.as_ref()), self.view.node(node))
    }

    /// The font shrinks to fit the node, as far as it stays legible.
    pub fn node_label(self, node: &Node) -> Vec<Element> {
        let (bounds, label) = (self.view.node(node), node.label().unwrap_or_default());
        let longest = label.lines().map(|line| line.chars().count()).max().unwrap_or(0) as f64;
        let fitting = (0.92 * bounds.size.width / (ADVANCE * longest))
            .min(0.75 * bounds.size.height / label.lines().count() as f64);
        let inside = if is_dark(node.look.fill.as_ref()) { "label on-dark" } else { "label" };
        let class = if fitting < FONT / 2.0 { "label halo" } else { inside };
        lines(class, label, bounds.centre(), fitting.clamp(FONT / 2.0, FONT))
    }

    pub fn container(self, sheet: &mut Sheet, look: &Look, bounds: Bounds, mark: &str) -> Element {
        let classes = stroke(sheet, &format!("cluster {mark}"), &look.stroke);
        rect(&filled(sheet, classes, look.fill.as_ref()), self.view.bounds(bounds))
    }

    /// Inside the upper left corner, in the clearance that the frame keeps.
    pub fn container_label(self, look: &Look, bounds: Bounds) -> Vec<Element> {
        lines(
            "halo",
            look.text().unwrap_or_default(),
            self.view.bounds(bounds).corner.plus(Point::new(4.0, 8.0)),
            10.0,
        )
    }

    /// `route` in pixels, from the shape of one node to that of the other.
    pub fn clip(self, nodes: [&Node; 2], route: &[Point]) -> Vec<Point> {
        let mut pixels: Vec<Point> = route.iter().map(|&point| self.view.point(point)).collect();
        if let Some(last) = pixels.len().checked_sub(1).filter(|&last| last > 0) {
            for (node, end, next) in [(nodes[0], 0, 1), (nodes[1], last, last - 1)] {
                pixels[end] = self.shape(node).entry(self.view.node(node), pixels[next], pixels[end]);
            }
        }
        pixels
    }

    /// In pixels. A self-loop without a route gets a small one at its node's corner.
    pub fn route(self, edge: &Edge) -> Vec<Point> {
        let (nodes, bends) = (self.drawing.ends(edge), self.drawing.bends(edge));
        if edge.source() == edge.target() && bends.is_empty() {
            let bounds = self.view.node(nodes[0]);
            let (corner, inset) =
                (bounds.corner.plus(Point::new(bounds.size.width, 0.0)), bounds.size.half().y.min(5.0));
            let offsets = [[-inset, 0.0], [-inset, -7.0], [7.0, -7.0], [7.0, inset], [0.0, inset]];
            return offsets.map(|[x, y]| corner.plus(Point::new(x, y))).to_vec();
        }
        self.clip(nodes, &self.drawing.ported(edge, bends))
    }

    pub fn edge(self, sheet: &mut Sheet, edge: &Edge, route: &[Point], mark: &str) -> Element {
        path(&stroke(sheet, &format!("edge {mark}"), &edge.stroke), route)
    }

    /// The corners of each arrowhead.
    pub fn arrowheads(self, edge: &Edge, route: &[Point]) -> Vec<[Point; 3]> {
        let wanted = self.drawing.heads(edge).map(|head| head != Arrowhead::None);
        let ends = [
            route.first_chunk().map(|&[tip, from]| (from, tip)),
            route.last_chunk().map(|&[from, tip]| (from, tip)),
        ];
        ends.into_iter()
            .zip(wanted)
            .filter_map(|(end, wanted)| end.filter(|_| wanted))
            .map(|(from, tip)| arrowhead(from, tip))
            .collect()
    }

    pub fn arrow(self, sheet: &mut Sheet, edge: &Edge, corners: &[Point], mark: &str) -> Element {
        path(&filled(sheet, format!("arrow {mark}").trim().into(), edge.stroke.colour.as_ref()), corners)
    }

    pub fn edge_label(self, edge: &Edge, route: &[Point]) -> Vec<Element> {
        lines("label halo", edge.label().unwrap_or_default(), middle(route), 10.0)
    }
}

/// The middle of the longest segment.
pub(super) fn middle(route: &[Point]) -> Point {
    let longest = route.windows(2).max_by(|a, b| a[0].distance(a[1]).total_cmp(&b[0].distance(b[1])));
    longest.map_or(Point::default(), |ends| ends[0].toward(ends[1], 0.5))
}

fn arrowhead(from: Point, tip: Point) -> [Point; 3] {
    let length = (tip.x - from.x).hypot(tip.y - from.y).max(1e-9);
    let base = tip.toward(from, (7.0 / length).min(0.8));
    let across = Point::new((base.y - tip.y) * 0.4, (tip.x - base.x) * 0.4);
    [tip, base.plus(across), base.minus(across)]
}

/// One element for each line of `label`, together centred on the y of `at`.
fn lines(class: &str, label: &str, at: Point, size: f64) -> Vec<Element> {
    let first = at.y + size * (0.35 - 0.6 * (label.lines().count() as f64 - 1.0));
    let each = label.lines().zip(0..).map(|(line, row)| {
        let mut element = text(class, Point::new(at.x, first + 1.2 * size * f64::from(row)), line);
        set(&mut element, "font-size", &number(size));
        element
    });
    each.collect()
}

fn is_dark(colour: Option<&Colour>) -> bool {
    colour.and_then(Colour::channels).is_some_and(|channels| {
        let [red, green, blue, _] = channels.map(u32::from);
        3 * red + 6 * green + blue < 1150
    })
}
