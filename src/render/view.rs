//! The map from a file's coordinates to pixels, chosen so that a node has a readable size at any scale.

use super::legibility::{drop_below, enlargement, inside, small_size, unplaced};
use crate::drawing::{Bounds, Drawing, Node, Point, Size, middle};
use crate::trace::Precision;

pub(super) const MARGIN: f64 = 20.0;
/// Viewers compute in single precision, which blurs coordinates beyond this.
const WIDEST: f64 = 1e6;
const CELL: f64 = 30.0;
const DOT: f64 = 9.0;

#[derive(Clone, Copy)]
pub(super) struct View {
    pub zoom: f64,
    /// Whether the nodes are points on a grid, and the file's sizes mean nothing.
    pub points: bool,
    /// Whether the nodes are too far apart to draw to size.
    distant: bool,
    /// The point of the drawing that is at the corner inside the margin.
    origin: Point,
    /// Of the picture, with its margins.
    pub size: Size,
}

impl View {
    pub fn new(drawing: &Drawing) -> Self {
        let [view] = Self::shared([drawing]);
        view
    }

    /// One view for each drawing, all at the scale that suits the first one that has nodes.
    pub fn shared<const N: usize>(drawings: [&Drawing; N]) -> [Self; N] {
        let model = drawings.into_iter().find(|drawing| !drawing.nodes.is_empty());
        let (zoom, points) = model.map_or((1.0, false), natural_zoom);
        let natural = Self { zoom, points, distant: false, origin: Point::default(), size: Size::default() };
        let unscaled = drawings.into_iter().filter(|drawing| !drawing.is_in_pixels());
        let factors = unscaled.map(|drawing| enlargement(drawing, zoom, |node| natural.node(node).size));
        let zoom = zoom * factors.fold(1.0, f64::max);
        let sizes = drawings.map(|drawing| extent(drawing, points).size);
        let longest = sizes.iter().map(|size| size.width.max(size.height)).fold(0.0, f64::max);
        let distant = longest * zoom > WIDEST;
        let zoom = if distant { 1000.0 / longest } else { zoom };
        drawings.map(|drawing| Self { zoom, distant, ..natural }.onto(drawing))
    }

    /// The same scale on another part of the plane.
    pub fn showing(self, bounds: Bounds) -> Self {
        let [width, height] =
            [bounds.size.width, bounds.size.height].map(|side| side * self.zoom + 2.0 * MARGIN);
        Self { origin: bounds.corner, size: Size::new(width, height), ..self }
    }

    /// The same scale on `drawing`.
    pub fn onto(self, drawing: &Drawing) -> Self {
        self.showing(self.reach(drawing))
    }

    /// The part of the plane that holds `drawing`, and all of its text but for what the margin takes.
    fn reach(self, drawing: &Drawing) -> Bounds {
        let below_nodes = drawing.nodes.iter().filter(|node| drawing.is_solid(node)).filter_map(|node| {
            let (text, size) = (unplaced(node.labels()), self.node(node).size);
            inside(&text, size).is_none().then_some((
                node.centre?,
                drop_below(&text, size),
                small_size(&text),
            ))
        });
        let in_frames = drawing.framed().map(|(container, bounds)| {
            let size = small_size(&unplaced(container.labels()));
            (bounds.corner, size.half(), size)
        });
        let labelled =
            drawing.edges.iter().filter(|edge| !edge.labels.is_empty() && !drawing.is_hidden(edge));
        let on_edges = labelled.map(|edge| {
            (middle(&drawing.route_of(edge)), Point::default(), small_size(&unplaced(&edge.labels)))
        });
        let texts = below_nodes.chain(in_frames).chain(on_edges).flat_map(|(anchor, offset, size)| {
            let beyond = |pixels: f64| pixels.signum() * (pixels.abs() - MARGIN / 2.0).max(0.0) / self.zoom;
            Bounds::around(offset, size)
                .corners()
                .map(|corner| anchor.plus(Point::new(beyond(corner.x), beyond(corner.y))))
        });
        Bounds::of(texts.chain(extent(drawing, self.points).corners())).unwrap_or_default()
    }

    /// Two views of one size in which a point of the first drawing, moved by `translation`, meets the second's.
    pub fn overlaid(drawings: [&Drawing; 2], translation: Point) -> [Self; 2] {
        let [view, _] = Self::shared(drawings);
        let [first, second] = drawings.map(|drawing| view.reach(drawing).corners());
        let both = Bounds::of(second.map(|corner| corner.minus(translation)).into_iter().chain(first))
            .unwrap_or_default();
        [view.showing(both), view.showing(Bounds { corner: both.corner.plus(translation), ..both })]
    }

    /// A view that shows `content` in the middle of the picture's rectangle `window`, no larger than this one does.
    pub fn fitting(self, content: Bounds, window: Bounds) -> Self {
        let zoom = self
            .zoom
            .min(window.size.width / content.size.width)
            .min(window.size.height / content.size.height);
        let to_centre = window.centre().minus(Point::new(MARGIN, MARGIN));
        Self {
            zoom,
            origin: content.centre().minus(Point::new(to_centre.x / zoom, to_centre.y / zoom)),
            ..self
        }
    }

    pub fn point(self, point: Point) -> Point {
        let offset = point.minus(self.origin);
        Point::new(offset.x * self.zoom + MARGIN, offset.y * self.zoom + MARGIN)
    }

    pub fn bounds(self, bounds: Bounds) -> Bounds {
        Bounds {
            corner: self.point(bounds.corner),
            size: Size::new(bounds.size.width * self.zoom, bounds.size.height * self.zoom),
        }
    }

    /// A node is never too small to see, and on a grid never larger than its cell.
    pub fn node(self, node: &Node) -> Bounds {
        let least =
            if self.points && node.label().is_some_and(|label| !label.is_empty()) { 2.0 * DOT } else { DOT };
        let side = |side: f64| match side * self.zoom {
            side if self.points && side >= CELL => least.max(0.4 * CELL),
            side if self.points || self.distant || side == 0.0 => side.max(least),
            side => side,
        };
        let size = Size::new(side(node.size().width), side(node.size().height));
        Bounds::around(self.point(node.centre.unwrap_or_default()), size)
    }
}

/// The zoom, and whether nodes are points.
fn natural_zoom(drawing: &Drawing) -> (f64, bool) {
    if drawing.is_in_pixels() {
        return (1.0, false);
    }
    let precision = Precision::of(drawing);
    if !precision.on_grid {
        // What was drawn for a screen keeps its size.
        return (
            if precision.is_for_a_screen() {
                1.0
            } else {
                20.0 / precision.feature.max(f64::MIN_POSITIVE.sqrt())
            },
            false,
        );
    }
    let routes = drawing.edges.iter().map(|edge| drawing.between_ports(edge));
    let shortest =
        routes.flat_map(|route| route.windows(2).map(|ends| ends[0].distance(ends[1])).reduce(f64::min));
    let cell = precision.scale.distance(1.0);
    // On a unit grid with all edges long, the cell is too small to matter.
    let step = shortest.filter(|&length| length > 0.0).reduce(f64::min).filter(|&length| length > 8.0 * cell);
    (CELL / step.map_or(cell, |length| length / 3.0), true)
}

fn extent(drawing: &Drawing, points: bool) -> Bounds {
    let boxes = drawing.nodes.iter().filter(|node| node.stand_in.is_none()).map(|node| {
        Bounds::around(node.centre.unwrap_or_default(), if points { Size::default() } else { node.size() })
    });
    let frames = drawing.framed().map(|(_, bounds)| bounds).chain(drawing.extent().filter(|_| !points));
    let routes = drawing
        .edges
        .iter()
        .filter(|edge| !drawing.is_hidden(edge))
        .flat_map(|edge| edge.points().iter().copied());
    Bounds::of(boxes.chain(frames).flat_map(Bounds::corners).chain(routes)).unwrap_or_default()
}
