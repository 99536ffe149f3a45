//! An edge label has its place twice: as x and y from the visible start of its edge, and in a model, which yEd
//! trusts more. Only the free and the smart model can express every place, so any other becomes the smart one
//! when its edge is redrawn.

use super::label;
use crate::drawing::{Bounds, Label, Point};
use crate::format::placement::PathPosition;
use crate::format::xml::{Element, Markup, double};
use crate::tolerance::spelling::EQUAL;
use crate::tolerance::spelling::LEAST_DIVISOR;

const NAME: &str = "EdgeLabel";
/// What the smart model leaves between a label and a node.
const NODE_DISTANCE: f64 = 5.0;

pub(super) fn read_all(realizer: &Element, path: impl Fn() -> Vec<Point>) -> Vec<Label> {
    let mut shown = realizer.elements().filter(|child| label::is_shown(child, NAME)).peekable();
    let path = shown.peek().map_or(Vec::new(), |_| path());
    let start = path.first().copied().unwrap_or_default();
    let each = shown.map(|element| {
        let mut label = label::read(element, |size| {
            let mut setting = PathPosition::midway(&path)?.setting(&path, size);
            setting.bounds = setting.bounds.moved(Point::default().minus(start));
            Some(setting)
        });
        label.setting.iter_mut().for_each(|setting| setting.bounds = setting.bounds.moved(start));
        label
    });
    each.collect()
}

pub(super) fn write_all(realizer: &mut Element, labels: &[Label], path: &[Point]) {
    let shown = realizer.elements_mut().filter(|child| label::is_shown(child, NAME));
    for (element, label) in shown.zip(labels) {
        let Some((bounds, &start)) = label.bounds().zip(path.first()) else { continue };
        label::write_place(element, bounds.moved(Point::default().minus(start)));
        if let Some(place) =
            PathPosition::of(bounds, path).filter(|_| element.get("modelName") != Some("free"))
        {
            write_model(element, bounds, place, path.len() - 1);
        }
    }
}

fn write_model(label: &mut Element, bounds: Bounds, place: PathPosition, segments: usize) {
    let is_smart = |element: &Element| element.is("SmartEdgeLabelModelParameter");
    if label.find(&is_smart).is_none() {
        make_smart(label);
    }
    let Some(parameter) = label.find_mut(&is_smart) else { return };
    let [along, across] = place.halves(bounds.size);
    let margin = |at_node: bool| if at_node { along + NODE_DISTANCE } else { 0.0 };
    let is_last = place.segment + 1 == segments;
    let (first, last) = (margin(place.segment == 0), place.length - margin(is_last));
    // Outside 0 to 1 the ratio is a distance.
    let ratio = match place.along {
        at if at < first - EQUAL => at - first,
        at if at > last + EQUAL => at - last + 1.0,
        at => ((at - first) / (last - first).max(LEAST_DIVISOR)).clamp(0.0, 1.0),
    };
    let (aside, overlaps) = (place.aside.abs(), place.aside.abs() < across);
    parameter.set_real("segment", if is_last && segments > 1 { -1.0 } else { place.segment as f64 });
    parameter.set_real("ratio", ratio);
    if aside < 0.01 {
        return parameter.set("position", "center");
    }
    let to_centre = overlaps || parameter.get("distanceToCenter") == Some("true");
    parameter.set("position", if place.aside > 0.0 { "right" } else { "left" });
    parameter.set("distanceToCenter", to_centre.to_string());
    parameter.set_real("distance", if to_centre { aside } else { aside - across });
}

fn make_smart(label: &mut Element) {
    let named = |local: &str| Element::new(&format!("{}{local}", label.prefix()));
    let angle = double(label.real("rotationAngle").unwrap_or(0.0).to_radians());
    let model = named("SmartEdgeLabelModel")
        .with("autoRotationEnabled", "false")
        .with("defaultAngle", "0.0")
        .with("defaultDistance", "10.0");
    let parameter = named("SmartEdgeLabelModelParameter")
        .with("angle", angle)
        .with("distance", "10.0")
        .with("distanceToCenter", "false");
    let parts = [named("LabelModel").holding(model), named("ModelParameter").holding(parameter)];
    label.children.retain(|child| {
        !child.as_element().is_some_and(|old| old.is("LabelModel") || old.is("ModelParameter"))
    });
    let after_text = label.children.iter().take_while(|child| child.as_element().is_none()).count();
    label.children.splice(after_text..after_text, parts.map(Markup::Element));
    label.set("modelName", "custom");
    label.take("modelPosition");
}
