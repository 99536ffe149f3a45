//! What the labels of nodes and edges share.

use super::realizer::colour;
use crate::drawing::{Align, Bounds, Font, Label, Point, Setting, Size};
use crate::format::html;
use crate::format::placement::{against, compass};
use crate::format::xml::Element;

pub(super) fn is_shown(label: &Element, name: &str) -> bool {
    label.is(name) && label.get("visible") != Some("false") && !label.text().trim().is_empty()
}

/// What its model needs to know of it.
pub(super) fn parameter(label: &Element) -> Option<&Element> {
    label.child("ModelParameter")?.elements().next()
}

/// With its x and y as they are. If it has none, `place` gives the setting of a label of its size.
pub(super) fn read(label: &Element, place: impl FnOnce(Size) -> Option<Setting>) -> Label {
    let (text, word) = (label.text(), |name| label.get(name).unwrap_or_default());
    let (text, plain) = (text.trim(), html::plain(&text));
    let font = Font {
        size: label.real("fontSize").filter(|size| (1.0..1e4).contains(size)),
        colour: colour(label, "textColor"),
        bold: word("fontStyle").contains("bold"),
        italic: word("fontStyle").contains("italic"),
        underlined: word("underlinedText") == "true",
        align: Align::named(word("alignment")),
    };
    let given = label
        .real("width")
        .zip(label.real("height"))
        .map(|(width, height)| Size::new(width.abs(), height.abs()));
    let upright = given.unwrap_or_else(|| font.measure(plain.as_deref().unwrap_or(text)));
    let angle = label.real("rotationAngle").unwrap_or(0.0).rem_euclid(360.0);
    let size = upright.turned(angle);
    let corner = label.real("x").zip(label.real("y")).map(|(x, y)| Point::new(x, y));
    let placed = corner.map(|corner| Setting { bounds: Bounds { corner, size }, ..Setting::default() });
    let (background, border) = (colour(label, "backgroundColor"), colour(label, "lineColor"));
    match placed.or_else(|| place(size)) {
        Some(setting) => Label::set(text, Setting { plain, font, angle, background, border, ..setting }),
        None => Label::new(text),
    }
}

pub(super) fn read_of_node(label: &Element, owner: Size) -> Label {
    let (model, position) =
        (label.get("modelName").unwrap_or("internal"), label.get("modelPosition").unwrap_or("c"));
    let ratio = |name| parameter(label)?.real(name).map(|ratio| (ratio + 0.5).clamp(0.0, 1.0));
    let anchor = match ratio("nodeRatioX").zip(ratio("nodeRatioY")) {
        Some((x, y)) => Point::new(x, y),
        None if matches!(model, "free" | "custom") => Point::default(),
        None => compass(position),
    };
    let mut read = read(label, |size| {
        Some(against(
            if model == "custom" { compass("c") } else { anchor },
            !matches!(model, "internal" | "custom" | "free"),
            size,
            owner,
        ))
    });
    if let Some(setting) = read.setting.as_deref_mut() {
        (setting.anchor, setting.spans) =
            (anchor, label.get("autoSizePolicy") == Some("node_width") && setting.angle == 0.0);
        if setting.spans {
            (setting.bounds.corner.x, setting.bounds.size.width) = (0.0, owner.width);
        }
    }
    read
}

/// Gives a node's label the model in which it lies wherever its x and y say.
pub(super) fn set_free(label: &mut Element, bounds: Bounds) {
    label.set("modelName", "free");
    label.set("modelPosition", "anywhere");
    label.set_real("x", bounds.corner.x);
    label.set_real("y", bounds.corner.y);
    let is_model = |child: &Element| child.is("LabelModel") || child.is("ModelParameter");
    label.children.retain(|child| !child.as_element().is_some_and(is_model));
}

/// Puts the label at `bounds`, if the file had a place for it.
pub(super) fn write_place(label: &mut Element, bounds: Bounds) {
    if label.get("x").is_some() && label.get("y").is_some() {
        label.set_real("x", bounds.corner.x);
        label.set_real("y", bounds.corner.y);
    }
}
