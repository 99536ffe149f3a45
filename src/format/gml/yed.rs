//! yEd's ports and groups. `edgeAnchor` gives each port as a share of the way from its node's centre to the border.

use crate::drawing::{Drawing, Edge, Insets, Path, Point};
use crate::format::assemble::Assembler;
use crate::format::bends::with_ends;
use crate::format::error::ReadError;
use crate::format::record::{Attributes, Value, number};
use crate::tolerance::relative::PRODUCT;

pub(super) const ANCHOR: &str = "edgeAnchor";
pub(super) const KEYS: [[&str; 2]; 2] = [["xSource", "ySource"], ["xTarget", "yTarget"]];

pub(super) const BORDER_INSETS: [&str; 4] =
    ["leftBorderInset", "topBorderInset", "rightBorderInset", "bottomBorderInset"];
/// What yEd keeps clear in a group, which GML does not state.
const PADDING: f64 = 15.0;

pub(super) fn read_groups(parts: &mut Assembler) {
    for container in &mut parts.drawing.containers {
        let Some(graphics) =
            container.node().and_then(|node| parts.nodes[node.index()].attributes.list("graphics"))
        else {
            continue;
        };
        container.closed = graphics.get("closed") == Some(&Value::Int(1));
        if graphics.get(BORDER_INSETS[0]).is_some() {
            container.padding = Insets::new([PADDING; 4]);
        }
    }
}

pub(super) fn restate_insets(attributes: &mut Attributes, spare: Insets) {
    for (key, room) in BORDER_INSETS.into_iter().zip(spare.sides()) {
        if attributes.at(&["graphics", key]).is_some() {
            attributes.set(&["graphics", key], Value::Real(room));
        }
    }
}

/// Moves the anchors of `edge` into its points, in place of the ends of its `Line`.
pub(super) fn read_anchors(
    drawing: &Drawing,
    edge: &mut Edge,
    attributes: &mut Attributes,
) -> Result<(), ReadError> {
    let [source, target] = drawing.shown_ends(edge);
    let (Some(from), Some(to)) = (source.centre, target.centre) else { return Ok(()) };
    let Some(anchor) = attributes.take_list(ANCHOR) else { return Ok(()) };
    let mut points = with_ends(drawing, edge, edge.points());
    let last = points.len() - 1;
    for (node, centre, keys, position) in [(source, from, KEYS[0], 0), (target, to, KEYS[1], last)] {
        let [x, y] = keys.map(|key| anchor.get(key).map_or(Ok(0.0), |value| number(key, value)));
        let half = node.size().half();
        let port = centre.plus(Point::new(x? * half.x, y? * half.y));
        // Where the `Line` gives the port too, it has it without the rounding of a product.
        if points[position].distance(port) > (half.x + half.y) * PRODUCT {
            points[position] = port;
        }
    }
    edge.path = Path::along(points);
    Ok(())
}

/// The anchors for a route from port to port, unless both ports are centres.
pub(super) fn anchors(drawing: &Drawing, edge: &Edge, route: &[Point]) -> Option<Attributes> {
    let mut anchor = Attributes::default();
    for ((node, port), keys) in
        drawing.shown_ends(edge).into_iter().zip([route.first()?, route.last()?]).zip(KEYS)
    {
        let (offset, half) = (port.minus(node.centre?), node.size().half());
        for (key, share) in keys.into_iter().zip([offset.x / half.x, offset.y / half.y]) {
            if share.is_normal() {
                anchor.push(key, Value::Real(share));
            }
        }
    }
    (!anchor.is_empty()).then_some(anchor)
}
