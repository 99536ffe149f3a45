//! Writes new bounds and waypoints into the text that a drawing was read from.

use super::labels::{self, USUAL};
use super::plane::Place;
use super::vendors;
use crate::drawing::{Baggage, Bounds, Drawing, EdgeId, Label, NodeId, Point};
use crate::format::edits::{Edits, new_pixels};
use crate::format::error::ReadError;
use crate::format::placement::carried;
use crate::format::xml::{self, Element, Emitter, Markup};
use crate::tolerance::pixels::LABEL_JUMP;

const WAYPOINT_NAMESPACE: &str = "http://www.omg.org/spec/DD/20100524/DI";

pub(crate) fn patch(text: &str, before: &Drawing, after: &Drawing) -> Result<Edits, ReadError> {
    let open = |baggage: &Baggage| baggage.open().map(|&Place(span)| xml::open(text, span)).transpose();
    let mut edits = Edits::default();
    for (before, after) in [(before, after)].into_iter().chain(before.siblings.iter().zip(&after.siblings)) {
        let shape = before.nodes.iter().find_map(|node| open(&node.baggage).transpose()).transpose()?;
        let patcher =
            Patcher { before, after, model_bounds: shape.as_ref().and_then(|shape| shape.child("Bounds")) };
        for id in before.node_ids().filter(|&id| !after[id].is_placed_like(&before[id])) {
            if let Some(element) = open(&before[id].baggage)? {
                xml::revise(text, &element, &mut edits, |element| patcher.shape(element, id));
            }
        }
        for id in before.edge_ids().filter(|&id| after[id].has_route()) {
            if before[id].baggage.open().is_some_and(|Place(span)| *span == [0; 2]) {
                patcher.add_edge(text, id, &mut edits)?;
            } else if let Some(element) = open(&before[id].baggage)? {
                xml::revise(text, &element, &mut edits, |element| patcher.edge(element, id));
            }
        }
    }
    Ok(edits)
}

/// For one plane.
struct Patcher<'a> {
    before: &'a Drawing,
    after: &'a Drawing,
    /// Shows how the file spells bounds.
    model_bounds: Option<&'a Element>,
}

impl Patcher<'_> {
    fn shape(&self, element: &mut Element, id: NodeId) {
        let Some((old, new)) = self.before[id].bounds().zip(self.after[id].bounds()) else { return };
        element.child_mut("Bounds").into_iter().for_each(|bounds| set_bounds(bounds, new));
        let caption = |drawing| movable(Drawing::label_boxes(drawing, id));
        if let Some((was, now)) = caption(self.before).zip(caption(self.after)) {
            let usual_top = if self.after[id].inside.is_some() { new.corner.y } else { new.corners()[1].y };
            self.place_label(element, was, now, Point::new(new.centre().x, usual_top));
        } else if let Some(stated) = labels::stated(element) {
            // bpmn-js ignores these bounds, but other tools draw by them.
            restate_label(element, carried(stated, old, new));
        }
    }

    /// Gives a flow its first `BPMNEdge`, after the last shape and spelled like that.
    fn add_edge(&self, text: &str, id: EdgeId, edits: &mut Edits) -> Result<(), ReadError> {
        let Some(&Place(span)) = self.before.nodes.last().and_then(|node| node.baggage.open()) else {
            return Ok(());
        };
        let (shape, name) = (xml::open(text, span)?, self.before[id].id().unwrap_or_default());
        let mut element = Element::new(&format!("{}BPMNEdge", shape.prefix()));
        element
            .attributes
            .extend(shape.attributes.iter().filter(|(key, _)| key.starts_with("xmlns")).cloned());
        element = element.with("id", format!("{name}_di")).with("bpmnElement", name);
        self.edge(&mut element, id);
        let line = text[..span[0] as usize].rsplit('\n').next().unwrap_or_default();
        let indent = &line[..line.len() - line.trim_start().len()];
        let mut emitter = Emitter::default();
        emitter.element(&element);
        edits.insert(
            span[1] as usize,
            &emitter.out.lines().flat_map(|line| ["\n", indent, line]).collect::<String>(),
        );
        Ok(())
    }

    fn edge(&self, element: &mut Element, id: EdgeId) {
        let old = self.before[id].points();
        let stays_whole = old.iter().all(|&point| is_whole(point));
        let path = self.after.between_ports(&self.after[id]).iter();
        let new: Vec<Point> = path.map(|&point| if stays_whole { round(point) } else { point }).collect();
        if element.child("waypoint").is_none() {
            element.children.insert(0, Markup::Element(Element::new("di:waypoint")));
            element.set("xmlns:di", WAYPOINT_NAMESPACE);
        }
        for (waypoint, &point) in element.resize_children("waypoint", "", new.len()).zip(&new) {
            set(waypoint, ["x", "y"], point);
        }
        for (side, end) in self.before[id].ends.into_iter().enumerate() {
            if let Some((old, new)) = self.before[end].bounds().zip(self.after[end].bounds()) {
                vendors::move_docker(element, side, old, new);
            }
        }
        let usual = labels::usual_on_edge(&new);
        let name = |drawing| movable(Drawing::label_boxes(drawing, id));
        if let Some((was, now)) = name(self.before).zip(name(self.after)) {
            self.place_label(element, was, now, usual);
        } else if let Some(stated) = labels::stated(element) {
            restate_label(element, stated.moved(usual.minus(labels::usual_on_edge(old))));
        }
    }

    /// Moves the label of `owner` from where its text `was` to where that is `now`. One without bounds gets some unless
    /// its top is still centred at the `usual` place.
    fn place_label(&self, owner: &mut Element, (_, was): Placed, (label, now): Placed, usual: Point) {
        let top = |text: Bounds| Point::new(text.centre().x, text.corner.y);
        let is_relocated = label.setting.as_ref().is_some_and(|setting| setting.is_relocated);
        let snug = labels::snug_width(label, now.size.width).filter(|_| is_relocated);
        let around = |width: f64| {
            let corner = round(top(now).minus(Point::new(width / 2.0, 0.0)));
            Bounds::new(corner.x, corner.y, width, now.size.height.ceil())
        };
        if let Some(stated) = labels::stated(owner) {
            let moved = stated.moved(top(now).minus(top(was)));
            let is_resized = now.size != was.size || now.size.height > 1.5 * labels::line_height(label);
            return restate_label(owner, snug.filter(|_| is_resized).map_or(moved, around));
        }
        let has_moved = top(now).distance(usual) > LABEL_JUMP || now.size != was.size;
        let Some(mut bounds) = self.model_bounds.cloned().filter(|_| has_moved) else { return };
        bounds.take("id");
        set_bounds(&mut bounds, around(snug.unwrap_or(USUAL.width)));
        if owner.child("BPMNLabel").is_none() {
            let name = format!("{}BPMNLabel", owner.prefix());
            owner.children.push(Markup::Element(Element::new(&name)));
        }
        if let Some(label) = owner.child_mut("BPMNLabel") {
            label.children.retain(|child| child.as_element().is_some_and(|child| !child.is("Bounds")));
            label.children.push(Markup::Element(bounds));
        }
    }
}

/// A label, and the box of its text.
type Placed<'a> = (&'a Label, Bounds);

/// The label whose place the file can state.
fn movable<'a>(mut labels: impl Iterator<Item = Placed<'a>>) -> Option<Placed<'a>> {
    let is_movable = |label: &Label| label.setting.as_ref().is_some_and(|setting| !setting.is_automatic);
    labels.find(|(label, _)| is_movable(label))
}

/// A corner that was whole stays whole.
fn restate_label(owner: &mut Element, to: Bounds) {
    let was_whole = labels::stated(owner).is_some_and(|old| is_whole(old.corner));
    if let Some(bounds) = owner.child_mut("BPMNLabel").and_then(|label| label.child_mut("Bounds")) {
        set_bounds(bounds, Bounds { corner: if was_whole { round(to.corner) } else { to.corner }, ..to });
    }
}

fn set(element: &mut Element, names: [&str; 2], to: Point) {
    for (name, value) in names.into_iter().zip([to.x, to.y]) {
        if let Some(value) = element.real(name).map_or(Some(value), |old| new_pixels(old, value)) {
            element.set_real(name, value);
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
