//! Labels in GML: the plain `label`, OGDF's offset for it, and yEd's `LabelGraphics`.
//!
//! Few files give a size. One is estimated only for a label that has a place.

use super::attributes::{Attributes, Value};
use crate::drawing::{Align, Bounds, Colour, Font, Label, Point, Setting, Size, check_box};
use crate::format::html;
use crate::format::placement::{PathPosition, against, compass};
use crate::tolerance::spelling::EQUAL;

pub(crate) const LIST: &str = "LabelGraphics";

pub(super) fn main_text(attributes: &Attributes) -> Option<&str> {
    lists(attributes).next().map(|(_, text)| text).or_else(|| attributes.text_at(&["label"]))
}

/// The lists that show a text.
fn lists(attributes: &Attributes) -> impl Iterator<Item = (&Attributes, &str)> {
    let all = attributes.iter().filter(|&(key, _)| key == LIST).filter_map(|(_, value)| value.as_list());
    all.filter_map(|list| Some((list, shown_text(list)?)))
}

fn shown_text(list: &Attributes) -> Option<&str> {
    list.text_at(&["text"])
        .filter(|text| !text.trim().is_empty() && list.get("visible") != Some(&Value::Int(0)))
}

fn pair(list: &Attributes, keys: [&str; 2]) -> Option<Point> {
    let [x, y] = keys.map(|key| list.get(key)?.as_number());
    Some(Point::new(x?, y?)).filter(|&point| check_box(point, Size::default()).is_ok())
}

/// `place` gives the setting of a label of a size, if it has a place.
fn styled(list: &Attributes, text: &str, place: impl FnOnce(Size) -> Option<Setting>) -> Label {
    let (word, plain) = (|key| list.text_at(&[key]).unwrap_or_default(), html::plain(text));
    let font = Font {
        size: list.get("fontSize").and_then(Value::as_number).filter(|size| (1.0..1e4).contains(size)),
        colour: Colour::new(word("color")),
        bold: word("fontStyle").contains("bold"),
        italic: word("fontStyle").contains("italic"),
        underlined: list.get("underlineText") == Some(&Value::Int(1)),
        align: Align::named(word("alignment")),
    };
    let given = pair(list, ["w", "h"]).or_else(|| pair(list, ["contentWidth", "contentHeight"]));
    let size = given.map_or_else(
        || font.measure(plain.as_deref().unwrap_or(text)),
        |size| Size::new(size.x.abs(), size.y.abs()),
    );
    let (background, border) = (Colour::new(word("fill")), Colour::new(word("outline")));
    place(size).map_or(Label::new(text), |setting| {
        Label::set(text, Setting { plain, font, background, border, ..setting })
    })
}

fn centred(centre: Point, size: Size) -> Setting {
    Setting { bounds: Bounds::around(centre, size), ..Setting::default() }
}

/// `owner` is the box of the node.
pub(super) fn of_node(attributes: &Attributes, owner: Option<Bounds>) -> Vec<Label> {
    let each = lists(attributes).map(|(list, text)| {
        styled(list, text, |size| {
            let (owner, position) = (owner?, list.text_at(&["anchor"]).unwrap_or("c"));
            if let Some(centre) = pair(list, ["x", "y"]) {
                return Some(centred(centre.minus(owner.corner), size));
            }
            let spans = list.text_at(&["autoSizePolicy"]) == Some("node_width");
            let size = if spans { Size { width: owner.size.width, ..size } } else { size };
            Some(Setting {
                spans,
                ..against(compass(position), position.contains(['n', 'e', 's', 'w']), size, owner.size)
            })
        })
    });
    or_plain(each.collect(), attributes, |text| {
        let offset = pair(attributes.list("graphics")?.list("label")?, ["x", "y"])
            .filter(|&at| at != Point::default())?;
        let setting = centred(owner?.size.half().plus(offset), Font::default().measure(text));
        Some(Setting { anchor: Point::new(0.5, 0.5), ..setting }).filter(|_| !text.is_empty())
    })
}

pub(super) fn of_edge(attributes: &Attributes, path: impl Fn() -> Vec<Point>) -> Vec<Label> {
    let each = lists(attributes).map(|(list, text)| {
        styled(list, text, |size| {
            if let Some(centre) = pair(list, ["x", "y"]) {
                return Some(centred(centre, size));
            }
            let (path, position) = (path(), list.text_at(&["position"]).unwrap_or_default());
            let mut place = match position {
                "shead" | "stail" | "scentr" => PathPosition::on(&path, 0, 0.25),
                "thead" | "ttail" | "tcentr" => PathPosition::on(&path, -1, 0.75),
                _ => PathPosition::midway(&path),
            }?;
            // The head is above or to the left, whichever way the edge runs.
            let side = f64::from(position.ends_with("tail")) - f64::from(position.ends_with("head"));
            place.aside = side * (place.unit.x - place.unit.y).signum() * (place.halves(size)[1] + 2.0);
            Some(place.setting(&path, size))
        })
    });
    or_plain(each.collect(), attributes, |_| None)
}

fn or_plain(
    labels: Vec<Label>,
    attributes: &Attributes,
    place: impl FnOnce(&str) -> Option<Setting>,
) -> Vec<Label> {
    match attributes.text_at(&["label"]) {
        Some(text) if labels.is_empty() => {
            vec![place(text).map_or(Label::new(text), |setting| Label::set(text, setting))]
        }
        _ => labels,
    }
}

pub(super) fn have_coordinates(attributes: &Attributes) -> bool {
    lists(attributes).any(|(list, _)| pair(list, ["x", "y"]).is_some())
}

/// Updates the coordinates of the lists that have some, or whose labels need some. `origin` is what the labels' bounds count from.
pub(super) fn restate(attributes: &mut Attributes, labels: &[Label], origin: Point) {
    for (list, label) in attributes.lists_mut(LIST).filter(|list| shown_text(list).is_some()).zip(labels) {
        let Some(setting) = label.setting.as_deref() else { continue };
        let centre = setting.bounds.moved(origin).centre();
        if setting.is_relocated {
            list.set(&["model"], Value::text("free"));
            list.0.retain(|(key, _)| !["anchor", "position"].contains(&key.as_str()));
        }
        if pair(list, ["x", "y"]).map_or(setting.is_relocated, |was| centre.distance(was) > EQUAL) {
            list.set(&["x"], Value::Real(centre.x));
            list.set(&["y"], Value::Real(centre.y));
        }
    }
}

/// Adds a list for each label that has a place.
pub(super) fn state(attributes: &mut Attributes, labels: &[Label], origin: Point) {
    for (label, setting) in labels.iter().filter_map(|label| Some((label, label.setting.as_deref()?))) {
        let (mut list, centre, size) =
            (Attributes::default(), setting.bounds.moved(origin).centre(), setting.bounds.size);
        list.push("text", Value::Text(label.text.clone()));
        list.0.extend(setting.font.size.map(|size| ("fontSize".into(), Value::Int(size.round() as i64))));
        list.push("model", Value::text("free"));
        for (key, number) in [("x", centre.x), ("y", centre.y), ("w", size.width), ("h", size.height)] {
            list.push(key, Value::Real(number));
        }
        attributes.push(LIST, Value::List(list));
    }
}
