//! Writes new bounds and waypoints into the text that a drawing was read from.

use rustc_hash::FxHashMap;

use super::edges::ENVELOPE_TEXT;
use super::labels;
use super::plane::{Place, Source, drawings};
use crate::drawing::{Baggage, Bounds, Drawing, Edge, Label, Node, Point, rounded};
use crate::format::edits::Edits;
use crate::format::source::Quota;
use crate::format::xml::{self, Element, Markup};

/// A label without bounds gets some if it would be drawn farther than this from its place.
const JUMP: f64 = 2.0;

/// `None` unless the drawing has just the nodes and edges of such a text.
pub(crate) fn patch(drawing: &Drawing) -> Option<Edits> {
    let text = drawing.baggage.open::<Source>()?.saved.text();
    let original = xml::parse(&text, &mut Quota::default()).ok()?;
    let (before, mut copy) = (drawings(&original).ok()?, original.clone());
    let model = original.find(&|element| element.is("BPMNShape") && element.child("Bounds").is_some());
    let planes = copy.elements_mut().filter(|child| child.is("BPMNDiagram")).flat_map(Element::elements_mut);
    let mut elements: FxHashMap<u32, &mut Element> =
        planes.flat_map(Element::elements_mut).map(|one| (one.span[0], one)).collect();
    let mut take = |baggage: &Baggage| elements.remove(&baggage.open::<Place>()?.0);
    for (old, new) in [(&before, drawing)].into_iter().chain(before.siblings.iter().zip(&drawing.siblings)) {
        if (old.nodes.len(), old.edges.len()) != (new.nodes.len(), new.edges.len()) {
            return None;
        }
        for (was, now) in old.nodes.iter().zip(&new.nodes) {
            take(&was.baggage).into_iter().for_each(|element| shape(element, was, now));
        }
        for (was, now) in old.edges.iter().zip(&new.edges) {
            take(&was.baggage).into_iter().for_each(|element| edge(element, was, now, &new.path(now), model));
        }
    }
    Some(xml::patch(&text, &original, &copy))
}

/// A number that only rounding tells from the old one stays as it is spelled.
fn set(element: &mut Element, names: [&str; 2], to: Point) {
    for (name, value) in names.into_iter().zip([to.x, to.y]) {
        if (element.real(name).unwrap_or(0.0) - value).abs() > 2e-6 {
            element.set_real(name, rounded(value));
        }
    }
}

fn set_bounds(bounds: &mut Element, to: Bounds) {
    set(bounds, ["x", "y"], to.corner);
    set(bounds, ["width", "height"], Point::new(to.size.width, to.size.height));
}

fn is_whole(point: Point) -> bool {
    point.x.fract() == 0.0 && point.y.fract() == 0.0
}

fn round(point: Point) -> Point {
    Point::new(point.x.round(), point.y.round())
}

/// False if the label of `owner` has no bounds.
fn move_label(owner: &mut Element, by: Point) -> bool {
    let Some((old, label)) =
        owner.child_mut("BPMNLabel").and_then(|label| Some((labels::bounds(label)?, label)))
    else {
        return false;
    };
    let to = old.corner.plus(by);
    label
        .child_mut("Bounds")
        .into_iter()
        .for_each(|bounds| set(bounds, ["x", "y"], if is_whole(old.corner) { round(to) } else { to }));
    true
}

fn shape(element: &mut Element, was: &Node, now: &Node) {
    let Some((old, new)) = was.bounds().zip(now.bounds()).filter(|(old, new)| old != new) else { return };
    element.child_mut("Bounds").into_iter().for_each(|bounds| set_bounds(bounds, new));
    let label = |node: &Node, own: Bounds| {
        own.corner.plus(node.labels().first().and_then(Label::bounds).unwrap_or_default().corner)
    };
    move_label(element, label(now, new).minus(label(was, old)));
}

/// `model` is a shape whose bounds show how the file spells those.
fn edge(element: &mut Element, was: &Edge, now: &Edge, path: &[Point], model: Option<&Element>) {
    let stays_whole = was.points.iter().all(|&point| is_whole(point));
    let points: Vec<Point> =
        path.iter().map(|&point| if stays_whole { round(point) } else { point }).collect();
    set_waypoints(element, &points);
    let name = |edge: &Edge| edge.labels.first().filter(|label| label.text != ENVELOPE_TEXT)?.bounds();
    let Some((old, new)) = name(was).zip(name(now)) else {
        move_label(element, labels::usual_on_edge(&points).minus(labels::usual_on_edge(&was.points)));
        return;
    };
    let top = Point::new(new.centre().x, new.corner.y);
    if !move_label(element, new.corner.minus(old.corner))
        && top.distance(labels::usual_on_edge(&points)) > JUMP
    {
        model.into_iter().for_each(|model| state_label(element, labels::stated(new), model));
    }
}

/// A new waypoint is a clone of the last, so that it is spelled like it.
fn set_waypoints(edge: &mut Element, points: &[Point]) {
    let is_waypoint = |child: &Markup| child.as_element().is_some_and(|element| element.is("waypoint"));
    let (count, mut seen) = (edge.children.iter().filter(|child| is_waypoint(child)).count(), 0);
    if let Some(last) = edge.children.iter().rposition(is_waypoint) {
        let mut clone = edge.children[last].clone();
        clone.as_element_mut().into_iter().for_each(|element| drop(element.take("id")));
        edge.children.splice(last + 1..last + 1, vec![clone; points.len().saturating_sub(count)]);
    }
    edge.children.retain(|child| {
        seen += usize::from(is_waypoint(child));
        !is_waypoint(child) || seen <= points.len()
    });
    edge.elements_mut()
        .filter(|child| child.is("waypoint"))
        .zip(points)
        .for_each(|(element, &point)| set(element, ["x", "y"], point));
}

fn state_label(edge: &mut Element, at: Bounds, shape: &Element) {
    let Some(mut bounds) = shape.child("Bounds").cloned() else { return };
    bounds.take("id");
    set_bounds(&mut bounds, at);
    if edge.child("BPMNLabel").is_none() {
        edge.children.push(Markup::Element(Element::new(&format!("{}BPMNLabel", edge.prefix()))));
    }
    edge.child_mut("BPMNLabel")
        .into_iter()
        .for_each(|label| label.children.push(Markup::Element(bounds.clone())));
}
