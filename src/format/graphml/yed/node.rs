//! A node's realizer.

use std::borrow::Cow;

use super::group::Groups;
use super::realizer::{self, colour, pair, set_pair, stroke};
use super::{label, symbol, table};
use crate::drawing::{Align, Bounds, Colour, Drawing, Font, Label, Look, Node, Point, Setting, Shape, Size};
use crate::format::error::ReadError;
use crate::format::html;
use crate::format::record::{Attributes, Value, palette_shape, shape};
use crate::format::xml::Element;
use crate::tolerance::spelling::EQUAL;

const END_EVENT_RIM: f64 = 3.0;

/// Whether the node has yEd's graphics.
pub(crate) fn read_node(node: &mut Node, data: &Attributes) -> Result<bool, ReadError> {
    let Some(realizer) = realizer::find(data, "Geometry") else { return Ok(false) };
    let Some(geometry) = realizer.child("Geometry") else { return Ok(false) };
    let extent = pair(geometry, ["width", "height"])?;
    let bounds = Bounds { corner: pair(geometry, ["x", "y"])?, size: Size::new(extent.x, extent.y) };
    // A centre that gives this corner is kept: the sum might round it.
    let [x, y] = ["x", "y"].map(|key| data.get(key).and_then(Value::as_number));
    let copy = x
        .zip(y)
        .map(|(x, y)| Point::new(x, y))
        .filter(|&centre| Bounds::around(centre, bounds.size) == bounds);
    (node.centre, node.size) = (copy.or(Some(bounds.centre())), Some(bounds.size));
    node.look = look(realizer, bounds.size);
    Ok(true)
}

fn is_own_label(element: &Element) -> bool {
    label::is_shown(element, "NodeLabel") && table::lane_of(element).is_none()
}

fn look(realizer: &Element, size: Size) -> Look {
    let is_type = |element: &Element| element.get("name") == Some("com.yworks.bpmn.type");
    let names = [
        realizer.find(&is_type).and_then(|property| property.get("value")),
        realizer.get("configuration"),
        Some(&realizer.name),
    ];
    let known = palette_shape(names.into_iter().flatten());
    let basic = || realizer.child("Shape").and_then(|shape| shape.get("type")).map_or(Shape::Rect, shape);
    let fill = realizer.child("Fill").and_then(|fill| {
        let is_hollow = fill.get("transparent") == Some("true") || fill.get("hasColor") == Some("false");
        if is_hollow { Some(Colour::NONE) } else { colour(fill, "color") }
    });
    let labels =
        realizer.elements().filter(|child| is_own_label(child)).map(|label| label::read_of_node(label, size));
    let mut look = Look {
        shape: known.unwrap_or_else(basic),
        fill,
        stroke: stroke(realizer.child("BorderStyle")),
        labels: labels.collect(),
        symbol: symbol::of(realizer),
        dividers: Vec::new(),
    };
    if symbol::is_end_event(realizer) {
        look.stroke.width = Some(END_EVENT_RIM);
    }
    // The colour of such a group is that of its title bar.
    if realizer.is("GenericGroupNode") {
        let (title, colour) =
            (look.labels.first_mut().and_then(|label| label.setting.as_deref_mut()), look.fill.take());
        title.into_iter().for_each(|title| title.background = title.background.take().or(colour.clone()));
    }
    let heading = look.settings().next().map_or(0.0, |name| name.bounds.corners()[1].y + 3.0);
    if let Some(class) = realizer.child("UML") {
        add_members(&mut look, class, heading, size);
    } else if realizer.get("configuration").is_some_and(|name| name.ends_with("big_entity")) {
        look.dividers.push(heading);
    }
    look
}

/// A class has its stereotype above its name, and below that one compartment for each kind of member.
fn add_members(look: &mut Look, class: &Element, heading: f64, size: Size) {
    let name = look.settings().next().cloned().unwrap_or_default();
    let mut add = |text: &str, top: f64, align: Align| {
        let font = Font { size: name.font.size, colour: name.font.colour.clone(), align, ..Font::default() };
        let height = font.measure(text).height;
        // What does not fit is cut off.
        let bounds = Bounds {
            corner: Point::new(0.0, top),
            size: Size::new(size.width, height.min(size.height - top)),
        };
        if !text.is_empty() && top >= 0.0 && bounds.size.height > 0.0 {
            look.labels.push(Label::set(
                text,
                Setting { bounds, font, plain: html::plain(text), ..Setting::default() },
            ));
        }
        height.max(12.0)
    };
    if let Some(stereotype) = class.get("stereotype").filter(|stereotype| !stereotype.is_empty()) {
        add(&format!("«{stereotype}»"), (name.bounds.corner.y - 20.0).max(0.0), Align::Centre);
    }
    let mut top = heading;
    for kind in
        ["AttributeLabel", "MethodLabel"].into_iter().filter(|_| class.get("omitDetails") != Some("true"))
    {
        look.dividers.extend((top < size.height).then_some(top));
        top += add(class.child(kind).map(Element::text).unwrap_or_default().trim(), top + 2.0, Align::Left)
            + 4.0;
    }
}

pub(crate) fn write_node(drawing: &Drawing, node: &Node, groups: &Groups, attributes: &mut Cow<Attributes>) {
    let Some(bounds) = node.bounds() else { return };
    let Some(realizer) = realizer::find_mut(attributes, "Geometry", 0) else { return };
    let Some(geometry) = realizer.child_mut("Geometry") else { return };
    let [was, extent] =
        [["x", "y"], ["width", "height"]].map(|names| pair(geometry, names).unwrap_or_default());
    set_pair(geometry, ["width", "height"], Point::new(bounds.size.width, bounds.size.height));
    set_pair(geometry, ["x", "y"], bounds.corner);
    if extent.distance(Point::new(bounds.size.width, bounds.size.height)) > EQUAL {
        for (element, setting) in
            realizer.elements_mut().filter(|child| is_own_label(child)).zip(node.look.settings())
        {
            label::write_place(element, setting.bounds);
            if setting.spans {
                element.set_real("width", bounds.size.width);
            }
        }
    }
    let labels = realizer.elements_mut().filter(|child| is_own_label(child)).zip(node.labels());
    for (element, setting) in labels.filter_map(|(element, label)| Some((element, label.setting.as_deref()?)))
    {
        if setting.is_relocated {
            label::set_free(element, setting.bounds);
        }
    }
    let Some(container) = node.inside else { return };
    groups.write(drawing, container, realizer);
    // A closed group opens where its contents are.
    if drawing.containers[container.index()].closed
        && let Some(both) =
            realizer::find_mut(attributes, "Geometry", 1).filter(|both| both.get("active") != Some("0"))
        && let Some(open) = both.elements_mut().next().and_then(|open| open.child_mut("Geometry"))
        && let Ok(corner) = pair(open, ["x", "y"])
    {
        set_pair(open, ["x", "y"], corner.plus(bounds.corner.minus(was)));
    }
}
