//! From a `BPMNEdge` and its model element to an edge.

use super::labels::{self, Styles};
use super::model::{Item, Model};
use crate::drawing::{Edge, Marker, Pattern, Point, Routing, halfway};
use crate::format::xml::Element;

pub(super) fn waypoints(edge: &Element) -> Vec<Point> {
    let each = edge.elements().filter(|child| child.is("waypoint"));
    each.map(|point| Point::new(point.real("x").unwrap_or(0.0), point.real("y").unwrap_or(0.0))).collect()
}

/// For the source and the target, the ids that it may be drawn from. A data association is a child of its activity.
pub(super) fn ends<'a>(model: &Model<'a>, item: Item<'a>) -> [[Option<&'a str>; 2]; 2] {
    let activity = item.parent.filter(|_| item.kind().starts_with("data"));
    ["sourceRef", "targetRef"].map(|name| [model.reference(item, name), activity])
}

/// Fills in all but the ends and the points, which `edge` has.
pub(super) fn describe(
    edge: &mut Edge,
    element: &Element,
    model: &Model,
    styles: &Styles,
    item: Option<Item>,
) {
    let kind = item.map_or("", Item::kind);
    let (arrow, open) = (Marker::Triangle { hollow: false }, Marker::Open);
    let direction = item.and_then(|item| item.element.get("associationDirection")).unwrap_or_default();
    let (markers, pattern) = match kind {
        "sequenceFlow" => {
            ([item.map_or(Marker::None, |item| start_of_flow(model, item)), arrow], Pattern::Solid)
        }
        "messageFlow" => {
            ([Marker::Circle { hollow: true }, Marker::Triangle { hollow: true }], Pattern::Dash)
        }
        _ if direction == "Both" => ([open, open], Pattern::Dot),
        _ if direction == "One" || kind.starts_with("data") => ([Marker::None, open], Pattern::Dot),
        _ => ([Marker::None; 2], Pattern::Dot),
    };
    edge.markers = Some(markers);
    edge.stroke.pattern = pattern;
    if !kind.ends_with("Flow") {
        edge.routing = Routing::Slanted;
    }
    let points = edge.path.points();
    let name = item.and_then(|item| item.element.get("name")).filter(|name| !name.trim().is_empty());
    edge.labels
        .extend(name.map(|name| labels::outside(name, element, labels::usual_on_edge(points), styles)));
    if let Some(flow) = item.filter(|item| item.element.get("messageRef").is_some()) {
        let message = model.reference(flow, "messageRef").and_then(|id| model.item(id));
        let name = message.and_then(|message| message.element.get("name")).unwrap_or_default();
        edge.labels.extend(labels::of_message(name, halfway(points)));
    }
}

/// A default flow has a slash, and a conditional one that leaves an activity a diamond.
fn start_of_flow(model: &Model, flow: Item) -> Marker {
    let Some(source) = model.reference(flow, "sourceRef").and_then(|id| model.item(id)) else {
        return Marker::None;
    };
    if source.element.get("default").is_some_and(|default| flow.element.get("id") == Some(default)) {
        Marker::Bar
    } else if flow.element.child("conditionExpression").is_some() && !source.kind().ends_with("Gateway") {
        Marker::Diamond { hollow: true }
    } else {
        Marker::None
    }
}
