//! Labels as elements: at the place that a file gives them, or at one that suits.

use super::legibility;
use super::sheet::{Element, Sheet, number, rect, set, text};
use crate::drawing::{Align, Bounds, Colour, Font, Label, Point, Setting, Size};
use crate::text::{Typeface, Wrapping};

/// The share of a line that may hang out of its box.
const LINE_OVERHANG: f64 = 0.3;

/// From the middle of a line down to its baseline, as a share of the font's size.
const BASELINE: f64 = 0.35;

/// A label that has a place; `bounds` is that place in pixels, at a scale of `zoom`.
pub(super) fn placed(
    sheet: &mut Sheet,
    label: &Label,
    setting: &Setting,
    bounds: Bounds,
    zoom: f64,
) -> Vec<Element> {
    let (font, centre) = (&setting.font, bounds.centre());
    let typeface = Typeface { size: font.typeface().size * zoom, ..font.typeface() };
    let upright = if setting.angle % 90.0 == 0.0 {
        bounds.size.turned(setting.angle)
    } else {
        font.measure(label.text())
    };
    let inset = upright.width / 2.0 - Font::INSET * zoom;
    let (align, x) = match font.align {
        Align::Left => ("left", centre.x - inset),
        Align::Centre => ("", centre.x),
        Align::Right => ("right", centre.x + inset),
    };
    let styles =
        [(align, true), ("bold", font.bold), ("italic", font.italic), ("underlined", font.underlined)];
    let styles = styles.into_iter().filter(|&(name, on)| on && !name.is_empty()).map(|(name, _)| name.into());
    let class = ["label".into()].into_iter().chain(styles).chain(sheet.paint("fill", font.colour.as_ref()));
    let rows = match setting.unbroken {
        _ if !breaks_a_word(label) => wrapped(label.text(), typeface, upright),
        wider => {
            let room = wider.map_or(upright.width, |wider| wider.width * zoom + 1.0);
            typeface.wrap(&label.text, room, Wrapping::Greedy).lines.join("\n")
        }
    };
    let mut elements =
        lines(&class.collect::<Vec<String>>().join(" "), &rows, Point { x, ..centre }, typeface.size);
    if setting.angle != 0.0 {
        let turn = format!("rotate({} {} {})", number(setting.angle), number(centre.x), number(centre.y));
        elements.iter_mut().for_each(|element| set(element, "transform", &turn));
    }
    let paints =
        [sheet.paint("fill", setting.background.as_ref()), sheet.paint("stroke", setting.border.as_ref())];
    let paints: Vec<String> = paints.into_iter().flatten().collect();
    let plate = (!paints.is_empty()).then(|| rect(&format!("plate {}", paints.join(" ")), bounds));
    plate.into_iter().chain(elements).collect()
}

/// Whether its own viewer shows the same letters in more words.
fn breaks_a_word(label: &Label) -> bool {
    let [written, shown] = [&label.text, label.text()].map(str::split_whitespace);
    shown.clone().count() > written.clone().count()
        && shown.flat_map(str::chars).eq(written.flat_map(str::chars))
}

/// The lines of `label` in a box of `size`. They wrap only if the box has room for the lines that this makes, and
/// all but one of those that overflow it are cut off, as in an editor.
fn wrapped(label: &str, typeface: Typeface, size: Size) -> String {
    let room = ((size.height / typeface.line_height() + LINE_OVERHANG) as usize).max(1);
    let block = typeface.wrap(label, size.width, Wrapping::Greedy);
    let lines =
        if block.lines.len() <= room { block.lines } else { label.lines().map(String::from).collect() };
    lines[..lines.len().min(room + 1)].join("\n")
}

/// In the middle of a node, in the largest font that fits. Below the node if that could not be read.
pub(super) fn fitted(label: &str, bounds: Bounds, fill: Option<&Colour>) -> Vec<Element> {
    match legibility::inside(label, bounds.size) {
        Some((rows, size)) => {
            lines(if is_dark(fill) { "label on-dark" } else { "label" }, &rows, bounds.centre(), size)
        }
        None => haloed(
            "label",
            label,
            bounds.centre().plus(legibility::drop_below(label, bounds.size)),
            Font::SMALL_SIZE,
        ),
    }
}

/// Over a white outline of itself. That is an element of its own, since not every viewer knows `paint-order`.
pub(super) fn haloed(class: &str, label: &str, at: Point, size: f64) -> Vec<Element> {
    [format!("{class} halo").trim(), class]
        .into_iter()
        .flat_map(|class| lines(class, label, at, size))
        .collect()
}

/// One element for each line of `label`, together centred on the y of `at`.
fn lines(class: &str, label: &str, at: Point, size: f64) -> Vec<Element> {
    let line_height = Typeface::regular(size).line_height();
    let first = at.y + size * BASELINE - line_height / 2.0 * (label.lines().count() as f64 - 1.0);
    let each = label.lines().zip(0..).map(|(line, row)| {
        let mut element = text(class, Point::new(at.x, first + line_height * f64::from(row)), line);
        set(&mut element, "font-size", &number(size));
        element
    });
    each.collect()
}

fn is_dark(colour: Option<&Colour>) -> bool {
    colour.and_then(Colour::channels).is_some_and(|channels| {
        let [red, green, blue, _] = channels.map(u32::from);
        3 * red + 6 * green + blue < 1150
    })
}
