//! Finds the element that says how a node or an edge is drawn, and reads what both kinds have.

use std::borrow::Cow;

use crate::drawing::{Colour, Insets, Pattern, Point, Stroke};
use crate::format::error::ReadError;
use crate::format::record::{Attributes, Value, number, pattern};
use crate::format::xml::{Element, Markup};

/// The way to a realizer: the position of its attribute, then positions among children.
type Trail = (usize, Vec<usize>);

/// Finds the element that has a `part`. Of a group's two, open and closed, the active one.
fn trail(attributes: &Attributes, part: &str) -> Option<Trail> {
    fn descend(children: &[Markup], active: usize, part: &str) -> Option<Vec<usize>> {
        let elements =
            children.iter().enumerate().filter_map(|(position, child)| Some((position, child.as_element()?)));
        elements.skip(active).find_map(|(position, element)| {
            let active = element.get("active").and_then(|active| active.parse().ok()).unwrap_or(0);
            let rest = if element.child(part).is_some() {
                Vec::new()
            } else {
                descend(&element.children, active, part)?
            };
            Some([vec![position], rest].concat())
        })
    }
    attributes.iter().enumerate().find_map(|(position, (_, value))| match value {
        Value::Markup(markup) => Some((position, descend(markup, 0, part)?)),
        _ => None,
    })
}

pub(super) fn find<'a>(attributes: &'a Attributes, part: &str) -> Option<&'a Element> {
    let (attribute, positions) = trail(attributes, part)?;
    let Value::Markup(markup) = &attributes.0[attribute].1 else { return None };
    let (first, rest) = positions.split_first()?;
    rest.iter()
        .try_fold(markup[*first].as_element()?, |element, &position| element.children[position].as_element())
}

/// The realizer, or the element that is `above` levels around it.
pub(super) fn find_mut<'a>(
    attributes: &'a mut Cow<Attributes>,
    part: &str,
    above: usize,
) -> Option<&'a mut Element> {
    let (attribute, positions) = trail(attributes, part)?;
    let Value::Markup(markup) = &mut attributes.to_mut().0[attribute].1 else { return None };
    let (first, rest) = positions[..positions.len().checked_sub(above)?].split_first()?;
    rest.iter().try_fold(markup[*first].as_element_mut()?, |element, &position| {
        element.children[position].as_element_mut()
    })
}

pub(super) fn pair(element: &Element, names: [&str; 2]) -> Result<Point, ReadError> {
    let [x, y] = names.map(|name| element.get(name).map_or(Ok(0.0), |text| number(name, &Value::text(text))));
    Ok(Point::new(x?, y?))
}

pub(super) fn set_pair(element: &mut Element, [x, y]: [&str; 2], point: Point) {
    element.set_real(x, point.x);
    element.set_real(y, point.y);
}

pub(super) fn colour(element: &Element, name: &str) -> Option<Colour> {
    Colour::new(element.get(name)?)
}

pub(super) fn stroke(style: Option<&Element>) -> Stroke {
    style.map_or(Stroke::default(), |style| Stroke {
        colour: colour(style, "color"),
        width: style.real("width"),
        pattern: if style.get("hasColor") == Some("false") {
            Pattern::Hidden
        } else {
            pattern(style.get("type").unwrap_or_default())
        },
    })
}

/// The `Insets` inside `parent`.
pub(super) fn insets(parent: &Element) -> Insets {
    let side = |insets: &Element, side: &str| insets.real(&format!("{side}F")).or_else(|| insets.real(side));
    Insets::new(
        Insets::SIDES
            .map(|name| parent.child("Insets").and_then(|insets| side(insets, name)).unwrap_or(0.0).max(0.0)),
    )
}
