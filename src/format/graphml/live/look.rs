//! Styles and labels. A label has no coordinates here, only a model, so its place is computed and its size estimated.

use super::markup::{self, Property, Shared, point};
use crate::drawing::{
    Align, Bounds, Colour, Edge, Font, Label, Look, Marker, Pattern, Point, Routing, Setting, Shape, Size,
    Stroke,
};
use crate::format::html;
use crate::format::placement::{PathPosition, against, compass};
use crate::format::record::{Attributes, marker, shape};
use crate::format::xml::Element;

fn style<'a>(shared: &'a Shared, attributes: &'a Attributes) -> Option<&'a Element> {
    markup::data(attributes).find(|(key, _)| key.ends_with("Style")).map(|(_, style)| shared.resolve(style))
}

/// The opacity comes first here.
fn colour(shared: &Shared, owner: &Element, name: &str) -> Option<Colour> {
    let word = match shared.property(owner, name)? {
        Property::Word(word) => word,
        Property::Element(fill) => fill.get("color").or(fill.get("fill"))?,
    };
    match word.strip_prefix('#').and_then(|digits| digits.split_at_checked(2)) {
        Some((opacity, channels)) if channels.len() == 6 => Colour::new(&format!("#{channels}{opacity}")),
        _ if word.ends_with("Null") => Some(Colour::NONE),
        _ => Colour::new(&word.replace('_', "")),
    }
}

fn stroke(shared: &Shared, style: &Element) -> Stroke {
    let Some(pen) = shared.element(style, "stroke") else {
        return Stroke { colour: colour(shared, style, "stroke"), ..Stroke::default() };
    };
    let is_dashed = shared
        .property(pen, "dashStyle")
        .is_some_and(|dash| !matches!(dash, Property::Word(word) if word.to_lowercase().ends_with("solid")));
    Stroke {
        colour: colour(shared, pen, "fill"),
        width: pen.real("thickness"),
        pattern: if is_dashed { Pattern::Dash } else { Pattern::Solid },
    }
}

pub(super) fn text(label: &Element) -> Option<String> {
    let own = label.child("Label.Text").map(Element::text);
    Some(own.as_deref().or(label.get("Text"))?.trim().to_owned()).filter(|text| !text.is_empty())
}

pub(super) fn is_shown(label: &Element) -> bool {
    label.is("Label") && text(label).is_some()
}

/// `place` gives the setting of a label of a size, from its model.
fn labels(
    shared: &Shared,
    attributes: &Attributes,
    place: impl Fn(Option<Property>, Size) -> Option<Setting>,
) -> Vec<Label> {
    let each = markup::items(attributes, "Label").filter_map(|label| {
        let (text, style) = (text(label)?, shared.element(label, "Style"));
        let face = style.and_then(|style| shared.element(style, "font"));
        let size =
            style.and_then(|style| style.real("textSize")).or(face.and_then(|face| face.real("fontSize")));
        let font = Font {
            size: size.filter(|size| (1.0..1e4).contains(size)),
            colour: style.and_then(|style| colour(shared, style, "textFill")),
            bold: face.and_then(|face| face.get("fontWeight")) == Some("BOLD"),
            align: Align::named(
                style.and_then(|style| style.get("horizontalTextAlignment")).unwrap_or_default(),
            ),
            ..Font::default()
        };
        let (plain, background) =
            (html::plain_of_fragment(&text), style.and_then(|style| colour(shared, style, "backgroundFill")));
        let given =
            label.get("PreferredSize").and_then(point).map(|size| Size::new(size.x.abs(), size.y.abs()));
        let size = given.unwrap_or_else(|| font.measure(plain.as_deref().unwrap_or(&text)));
        let placed = place(shared.property(label, "LayoutParameter"), size);
        Some(placed.map_or(Label::new(&text), |setting| {
            Label::set(&text, Setting { font, plain, background, ..setting })
        }))
    });
    each.collect()
}

pub(super) fn of_node(shared: &Shared, attributes: &Attributes, owner: Size) -> Look {
    let labels = labels(shared, attributes, |model, size| {
        let (name, position) = match model {
            Some(Property::Word(word)) => (word, word.rsplit('.').next().unwrap_or_default()),
            Some(Property::Element(model)) if model.is("RatioAnchoredLabelModelParameter") => {
                return Some(by_ratios(model, size, owner));
            }
            Some(Property::Element(model)) => {
                (model.name.as_str(), model.get("Position").unwrap_or_default())
            }
            None => ("", ""),
        };
        let spans = name.contains("Stretch") && compass(position).x == 0.5;
        let size = if spans { Size { width: owner.width, ..size } } else { size };
        Some(Setting { spans, ..against(compass(position), name.contains("Exterior"), size, owner) })
    });
    let Some(style) = style(shared, attributes) else { return Look { labels, ..Look::default() } };
    let shape = match style.get("shape").or(style.get("type")).unwrap_or_default() {
        kind if kind.eq_ignore_ascii_case("decision") || style.is("GatewayNodeStyle") => Shape::Diamond,
        kind if kind.starts_with("start") || style.is("EventNodeStyle") => Shape::Ellipse,
        "terminator" => Shape::Stadium,
        kind => shape(kind),
    };
    Look {
        shape,
        fill: colour(shared, style, "fill"),
        stroke: stroke(shared, style),
        labels,
        ..Look::default()
    }
}

fn by_ratios(model: &Element, size: Size, owner: Size) -> Setting {
    let [anchor, own, offset, back] = ["LayoutRatio", "LabelRatio", "LayoutOffset", "LabelOffset"]
        .map(|name| model.get(name).and_then(point).unwrap_or_default());
    let [anchor, own] =
        [anchor, own].map(|ratio| Point::new(ratio.x.clamp(0.0, 1.0), ratio.y.clamp(0.0, 1.0)));
    let at = Point::new(
        anchor.x * owner.width - own.x * size.width,
        anchor.y * owner.height - own.y * size.height,
    );
    Setting { bounds: Bounds { corner: at.plus(offset).minus(back), size }, anchor, ..Setting::default() }
}

pub(super) fn of_edge(shared: &Shared, attributes: &Attributes, edge: &mut Edge, path: &[Point]) {
    edge.labels = labels(shared, attributes, |model, size| {
        let Some(Property::Element(model)) = model else {
            return Some(PathPosition::midway(path)?.setting(path, size));
        };
        let (segment, share) =
            (model.real("SegmentIndex").unwrap_or(0.0), model.real("SegmentRatio").unwrap_or(0.5));
        let mut place = if has_segment(model) {
            PathPosition::on(path, segment as i64, share.clamp(0.0, 1.0))
        } else {
            PathPosition::midway(path)
        }?;
        let (distance, side) =
            (model.real("Distance").unwrap_or(0.0), model.get("SideOfEdge").unwrap_or_default());
        let sign = f64::from(side.starts_with("Right") || distance > 0.0)
            - f64::from(side.starts_with("Left") || distance < 0.0);
        place.aside = distance + sign * place.halves(size)[1];
        Some(place.setting(path, size))
    });
    let Some(style) = style(shared, attributes) else { return };
    edge.stroke = stroke(shared, style);
    edge.routing = Routing::curved_if(style.is("BezierEdgeStyle") || style.is("ArcEdgeStyle"));
    edge.markers = Some(["sourceArrow", "targetArrow"].map(|end| match shared.property(style, end) {
        None => Marker::None,
        Some(Property::Word(word)) => marker(word.rsplit('.').next().unwrap_or_default()),
        Some(Property::Element(arrow)) => marker(arrow.get("type").unwrap_or_default()),
    }));
}

fn has_segment(model: &Element) -> bool {
    model.is("SmartEdgeLabelModelParameter") || model.is("EdgeSegmentLabelModelParameter")
}

/// Tells a model that names a segment where its label is now.
pub(super) fn write_label(element: &mut Element, label: &Label, path: &[Point]) {
    if let Some((model, place)) =
        element.find_mut(&has_segment).zip(label.bounds().and_then(|bounds| PathPosition::of(bounds, path)))
    {
        model.set_real("SegmentIndex", place.segment as f64);
        model.set_real("SegmentRatio", (place.along / place.length).clamp(0.0, 1.0));
    }
}
