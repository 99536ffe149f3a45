//! The elements that show one node, edge or container. Every picture and page is made of these.

use super::arrow::Arrow;
use super::lettering::{fitted, haloed, placed};
use super::shape::Outline;
use super::sheet::{Element, Sheet, path, rect};
use super::symbol;
use super::view::View;
use crate::drawing::{
    Bounds, Colour, Drawing, Edge, Font, Label, Look, Node, Pattern, Point, Shape, Stroke, middle,
};
use crate::format::bends;

/// The widest line by which a diff marks a change. A wider one says something, and so keeps its width there.
const MARKED_WIDTH: f64 = 2.2;

#[derive(Clone, Copy)]
pub(super) struct Painter<'a> {
    pub drawing: &'a Drawing,
    pub view: View,
}

/// The classes of a line or an outline, after `base`.
fn stroke(sheet: &mut Sheet, base: &str, stroke: &Stroke) -> String {
    let pattern = match stroke.pattern {
        Pattern::Solid => None,
        Pattern::Hidden => Some("unlined"),
        Pattern::Dash => Some("dashed"),
        Pattern::Dot => Some("dotted"),
        Pattern::DashDot => Some("dash-dot"),
        Pattern::DashDotDot => Some("dash-dot-dot"),
    };
    let colour = stroke.colour.as_ref().filter(|_| stroke.pattern != Pattern::Hidden);
    let classes = [
        Some(base.trim().into()),
        sheet.paint("stroke", colour),
        sheet.line_width(stroke.width),
        stroke.width.filter(|&width| width > MARKED_WIDTH).map(|_| "heavy-line".into()),
        pattern.map(String::from),
    ];
    classes.into_iter().flatten().collect::<Vec<String>>().join(" ")
}

fn filled(sheet: &mut Sheet, classes: String, colour: Option<&Colour>) -> String {
    sheet.paint("fill", colour).map_or(classes.clone(), |fill| format!("{classes} {fill}"))
}

/// The classes of a shape with this look, after `base`.
pub(super) fn classes(sheet: &mut Sheet, base: &str, look: &Look) -> String {
    // What a picture shows is not known, so it is a pale box.
    if look.shape == Shape::Image {
        return format!("{} image", base.trim());
    }
    let outline = stroke(sheet, base, &look.stroke);
    filled(sheet, outline, look.fill.as_ref())
}

impl Painter<'_> {
    fn is_dot(self, node: &Node) -> bool {
        (self.view.points || node.size() == Default::default()) && node.label().is_none_or(str::is_empty)
    }

    fn outline(self, node: &Node) -> Outline {
        let shape = if node.look.shape == Shape::Rect && self.is_dot(node) {
            Shape::Ellipse
        } else {
            node.look.shape
        };
        Outline { shape, bounds: self.view.node(node) }
    }

    pub fn node(self, sheet: &mut Sheet, node: &Node, mark: &str) -> Element {
        let (base, outline) =
            (format!("node{} {mark}", if self.is_dot(node) { " point" } else { "" }), self.outline(node));
        let dividers: Vec<f64> =
            node.look.dividers.iter().map(|depth| outline.bounds.corner.y + depth * self.view.zoom).collect();
        outline.element(&classes(sheet, &base, &node.look), &dividers)
    }

    /// A label that has a place, which counts from `origin`.
    fn placed(self, sheet: &mut Sheet, label: &Label, origin: Point) -> Option<Vec<Element>> {
        let setting = label.setting.as_deref().filter(|_| !self.view.points)?;
        Some(placed(sheet, label, setting, self.view.bounds(setting.bounds.moved(origin)), self.view.zoom))
    }

    /// Those without a place are set as one text by `otherwise`.
    fn labels(
        self,
        sheet: &mut Sheet,
        labels: &[Label],
        origin: Point,
        otherwise: impl FnOnce(&str) -> Vec<Element>,
    ) -> Vec<Element> {
        let (mut elements, mut unplaced) = (Vec::new(), Vec::new());
        for label in labels {
            self.placed(sheet, label, origin)
                .map_or_else(|| unplaced.push(label.text()), |set| elements.extend(set));
        }
        elements.extend(otherwise(&unplaced.join("\n")));
        elements
    }

    /// The node's ports that have a size, and their labels.
    pub fn ports(self, sheet: &mut Sheet, node: &Node) -> Vec<Element> {
        let (corner, mut elements) = (node.bounds().unwrap_or_default().corner, Vec::new());
        for port in &node.ports {
            let bounds = port.bounds.moved(corner);
            elements.extend((bounds.size.width > 0.0).then(|| rect("port", self.view.bounds(bounds))));
            elements.extend(self.labels(sheet, &port.labels, bounds.corner, |_| Vec::new()));
        }
        elements
    }

    /// With its signs and its ports.
    pub fn node_labels(self, sheet: &mut Sheet, node: &Node) -> Vec<Element> {
        let inside = |text: &str| fitted(text, self.view.node(node), node.look.fill.as_ref());
        let mut elements = symbol::elements(node.look.symbol, self.outline(node), self.view.zoom);
        elements.extend(self.ports(sheet, node));
        elements.extend(self.labels(
            sheet,
            &node.look.labels,
            node.bounds().unwrap_or_default().corner,
            inside,
        ));
        elements
    }

    pub fn container(self, sheet: &mut Sheet, look: &Look, bounds: Bounds, mark: &str) -> Element {
        Outline { shape: look.shape, bounds: self.view.bounds(bounds) }
            .element(&classes(sheet, &format!("cluster {mark}"), look), &[])
    }

    /// One without a place goes inside the upper left corner, in the clearance that the frame keeps.
    pub fn container_labels(self, sheet: &mut Sheet, look: &Look, bounds: Bounds) -> Vec<Element> {
        let corner = self.view.bounds(bounds).corner.plus(Point::new(4.0, 8.0));
        self.labels(sheet, &look.labels, bounds.corner, |text| haloed("", text, corner, Font::SMALL_SIZE))
    }

    /// `route` in pixels, from the shape of one node to that of the other.
    pub fn clip(self, nodes: [&Node; 2], route: &[Point]) -> Vec<Point> {
        let mut pixels: Vec<Point> = route.iter().map(|&point| self.view.point(point)).collect();
        if let Some(last) = pixels.len().checked_sub(1).filter(|&last| last > 0) {
            for (node, end, next) in [(nodes[0], 0, 1), (nodes[1], last, last - 1)] {
                // An edge that ends on a port that sticks out ends there.
                if node.ports.is_empty() || node.touches(route[end]) {
                    pixels[end] = self.outline(node).entry(pixels[next], pixels[end]);
                }
            }
        }
        pixels
    }

    /// In pixels. A self-loop without a route gets a small one at its node's corner.
    pub fn route(self, edge: &Edge) -> Vec<Point> {
        let (drawing, nodes) = (self.drawing, self.drawing.shown_ends(edge));
        if edge.source() == edge.target() && bends(drawing, edge).is_empty() {
            let bounds = self.view.node(nodes[0]);
            let (corner, inset) =
                (bounds.corner.plus(Point::new(bounds.size.width, 0.0)), bounds.size.half().y.min(5.0));
            let offsets = [[-inset, 0.0], [-inset, -7.0], [7.0, -7.0], [7.0, inset], [0.0, inset]];
            return offsets.map(|[x, y]| corner.plus(Point::new(x, y))).to_vec();
        }
        self.clip(
            nodes,
            &if self.view.points { drawing.between_ports(edge).to_vec() } else { drawing.route_of(edge) },
        )
    }

    pub fn edge(self, sheet: &mut Sheet, edge: &Edge, route: &[Point], mark: &str) -> Element {
        path(&stroke(sheet, &format!("edge {mark}"), &edge.stroke), route)
    }

    pub fn arrows(self, edge: &Edge, route: &[Point]) -> Vec<Arrow> {
        let ends = [
            route.first_chunk().map(|&[tip, from]| (from, tip)),
            route.last_chunk().map(|&[from, tip]| (from, tip)),
        ];
        let each = ends.into_iter().zip(self.drawing.markers(edge));
        each.filter_map(|(end, head)| end.and_then(|(from, tip)| Arrow::new(head, from, tip))).collect()
    }

    pub fn arrow(self, sheet: &mut Sheet, edge: &Edge, arrow: &Arrow, mark: &str) -> Element {
        let class = if arrow.hollow {
            stroke(sheet, &format!("head {mark}"), &Stroke { pattern: Pattern::Solid, ..edge.stroke.clone() })
        } else {
            filled(sheet, format!("arrow {mark}").trim().into(), edge.stroke.colour.as_ref())
        };
        path(&class, &arrow.corners)
    }

    /// A label without a place goes to the middle of `route`.
    pub fn edge_label(self, sheet: &mut Sheet, label: &Label, route: &[Point]) -> Vec<Element> {
        self.placed(sheet, label, Point::default())
            .unwrap_or_else(|| haloed("label", label.text(), middle(route), Font::SMALL_SIZE))
    }
}

/// The curve that `route` steers: its corners are cut off again and again.
pub(super) fn smoothed(route: &[Point]) -> Vec<Point> {
    (0..3).fold(route.to_vec(), |route, _| {
        let inner =
            route.windows(2).flat_map(|ends| [0.25, 0.75].map(|share| ends[0].toward(ends[1], share)));
        route.first().copied().into_iter().chain(inner).chain(route.last().copied()).collect()
    })
}
