//! SVG's syntax and the style sheet. Text from a file reaches a picture only through this module.

use std::collections::BTreeSet;
use std::fmt::Write;

use svg::Node as _;
use svg::node::Text;
pub(super) use svg::node::element::Element;

use crate::drawing::{Bounds, Colour, Point, Size, printable};
use crate::text::Typeface;

/// The font of the class `note`, and a point more for viewers that put a wider one in its place.
pub(super) const NOTE: Typeface = Typeface::regular(14.0);

/// Pictures that are larger are shown scaled down, with all their detail.
const LARGEST_SIDE: f64 = 2400.0;

/// An element with these attributes.
pub(super) fn tag<const N: usize>(name: &str, attributes: [(&str, String); N]) -> Element {
    let mut element = Element::new(name);
    attributes.into_iter().for_each(|(name, value)| set(&mut element, name, &value));
    element
}

/// Sets an attribute, unless the value is empty. The value stays on one line.
pub(super) fn set(element: &mut Element, name: &str, value: &str) {
    if !value.is_empty() {
        element.assign(name, printable(value).replace(['\n', '\r'], " "));
    }
}

pub(super) fn holding(mut parent: Element, children: impl IntoIterator<Item = Element>) -> Element {
    children.into_iter().for_each(|child| parent.append(child));
    parent
}

pub(super) fn group(class: &str, children: impl IntoIterator<Item = Element>) -> Element {
    holding(tag("g", [("class", class.into())]), children)
}

pub(super) fn saying(mut element: Element, text: &str) -> Element {
    element.append(Text::new(printable(text).replace(['\n', '\r'], " ")));
    element
}

pub(super) fn text(class: &str, at: Point, content: &str) -> Element {
    saying(tag("text", [("class", class.into()), ("x", number(at.x)), ("y", number(at.y))]), content)
}

pub(super) fn circle(class: &str, at: Point, radius: f64) -> Element {
    tag(
        "circle",
        [("class", class.into()), ("cx", number(at.x)), ("cy", number(at.y)), ("r", number(radius))],
    )
}

pub(super) fn rect(class: &str, Bounds { corner, size }: Bounds) -> Element {
    let [x, y, width, height] = [corner.x, corner.y, size.width, size.height].map(number);
    tag("rect", [("class", class.into()), ("x", x), ("y", y), ("width", width), ("height", height)])
}

pub(super) fn path(class: &str, points: &[Point]) -> Element {
    tag("path", [("class", class.into()), ("d", path_data(points))])
}

pub(super) fn path_data(points: &[Point]) -> String {
    let mut data = String::new();
    for point in points {
        let _ = write!(
            data,
            "{}{},{}",
            if data.is_empty() { "M" } else { " L" },
            number(point.x),
            number(point.y)
        );
    }
    data
}

pub(super) fn translation(by: Point) -> String {
    format!("translate({} {})", number(by.x), number(by.y))
}

/// Always two decimals, so that a line changes only when its element does.
pub(super) fn number(value: f64) -> String {
    format!("{:.2}", (value * 100.0).round() / 100.0 + 0.0)
}

/// `name` with all that may not stand in an id spelled in hexadecimal. Different names stay different.
pub(super) fn slug(name: &str) -> String {
    name.chars()
        .map(|c| if c.is_ascii_alphanumeric() { c.to_string() } else { format!("_{:x}_", u32::from(c)) })
        .collect()
}

/// The rules for the colours that one picture uses. A class is named after its value, so it is stable.
#[derive(Default)]
pub(super) struct Sheet(BTreeSet<String>);

impl Sheet {
    /// The class that gives `property` this colour.
    pub fn paint(&mut self, property: &str, colour: Option<&Colour>) -> Option<String> {
        let (name, channels) = (colour?.as_str().to_ascii_lowercase(), colour?.channels());
        // SVG 1.1 has no opacity in a colour.
        let value = channels.filter(|_| matches!(name.len(), 5 | 9)).map_or(
            name.clone(),
            |[red, green, blue, opacity]| {
                format!(
                    "#{red:02x}{green:02x}{blue:02x}; {property}-opacity: {}",
                    number(f64::from(opacity) / 255.0)
                )
            },
        );
        Some(self.rule(property, name.trim_start_matches('#'), &value))
    }

    /// The class for a line of this width, which is kept within what looks like a line.
    pub fn line_width(&mut self, width: Option<f64>) -> Option<String> {
        let tenths = (width?.clamp(0.5, 8.0) * 10.0).round();
        (tenths.is_finite() && tenths != 10.0)
            .then(|| self.rule("stroke-width", &tenths.to_string(), &(tenths / 10.0).to_string()))
    }

    fn rule(&mut self, property: &str, name: &str, value: &str) -> String {
        let class = format!("{property}-{name}");
        self.0.insert(format!(".{class} {{ {property}: {value} }}\n"));
        class
    }

    /// `rules` overrule the drawing's own colours.
    pub fn into_css(self, rules: &str) -> String {
        let colours: String = self.0.into_iter().collect();
        format!("\n{}{colours}{}{rules}", include_str!("base.css"), include_str!("marks.css"))
    }

    /// The root of a picture of `size`, with this sheet and `rules` in it.
    pub fn picture(self, size: Size, rules: &str, children: impl IntoIterator<Item = Element>) -> Element {
        let mut style = Element::new("style");
        style.append(Text::new(self.into_css(rules)));
        holding(root(size), [style, paper(size)].into_iter().chain(children))
    }
}

/// Of a picture of `size`.
pub(super) fn root(size: Size) -> Element {
    let shown = (LARGEST_SIDE / size.width.max(size.height)).min(1.0);
    tag(
        "svg",
        [
            ("xmlns", "http://www.w3.org/2000/svg".into()),
            ("viewBox", format!("0 0 {} {}", number(size.width), number(size.height))),
            ("width", number((size.width * shown).max(1.0))),
            ("height", number((size.height * shown).max(1.0))),
        ],
    )
}

fn paper(size: Size) -> Element {
    rect("paper", Bounds { corner: Point::default(), size })
}
