//! Labels as elements: at the place that a file gives them, or at one that suits.

use super::sheet::{Element, Sheet, number, rect, set, text};
use crate::drawing::{Align, Bounds, Colour, Font, Point, Setting};

/// A label that has a place; `bounds` is that place in pixels, at a scale of `zoom`.
pub(super) fn placed(
    sheet: &mut Sheet,
    label: &str,
    setting: &Setting,
    bounds: Bounds,
    zoom: f64,
) -> Vec<Element> {
    let (font, centre) = (&setting.font, bounds.centre());
    let size = font.size.unwrap_or(Font::USUAL_SIZE) * zoom;
    let upright =
        if setting.angle % 90.0 == 0.0 { bounds.size.turned(setting.angle) } else { font.estimate(label) };
    let inset = upright.width / 2.0 - 2.0 * zoom;
    let (align, x) = match font.align {
        Align::Left => ("left", centre.x - inset),
        Align::Centre => ("", centre.x),
        Align::Right => ("right", centre.x + inset),
    };
    let styles =
        [(align, true), ("bold", font.bold), ("italic", font.italic), ("underlined", font.underlined)];
    let styles = styles.into_iter().filter(|&(name, on)| on && !name.is_empty()).map(|(name, _)| name.into());
    let class =
        ["label set".into()].into_iter().chain(styles).chain(sheet.paint("fill", font.colour.as_ref()));
    let room = (upright.height / (size * Font::LEADING) + 0.3) as usize;
    let rows = wrapped(label, upright.width / (size * NARROWEST_ADVANCE), room.max(1));
    let mut elements = lines(&class.collect::<Vec<String>>().join(" "), &rows, Point { x, ..centre }, size);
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

/// No line that is this narrow for each character, as a share of the font's size, is taken to overflow.
const NARROWEST_ADVANCE: f64 = 0.5;

/// The lines of `label`. Where there is `room` for more lines, those of more than `columns` are broken between words.
fn wrapped(label: &str, columns: f64, room: usize) -> String {
    let mut spare = room.saturating_sub(label.lines().count());
    let each = label.lines().take(room + 1).map(|line| {
        let (mut broken, mut used) = (String::new(), 0);
        for word in line.split_inclusive(' ') {
            if spare > 0 && used > 0 && (used + word.trim_end().chars().count()) as f64 > columns {
                broken.push('\n');
                (used, spare) = (0, spare - 1);
            }
            used += word.chars().count();
            broken.push_str(word);
        }
        broken
    });
    each.collect::<Vec<_>>().join("\n")
}

/// In the middle of a node. The font shrinks to fit, as far as it stays legible.
pub(super) fn fitted(label: &str, bounds: Bounds, fill: Option<&Colour>) -> Vec<Element> {
    let longest = label.lines().map(|line| line.chars().count()).max().unwrap_or(0) as f64;
    let fitting = (0.92 * bounds.size.width / (Font::ADVANCE * longest))
        .min(0.75 * bounds.size.height / label.lines().count() as f64);
    let (size, smallest) = (Font::USUAL_SIZE, Font::USUAL_SIZE / 2.0);
    if fitting < smallest {
        return haloed("label", label, bounds.centre(), smallest);
    }
    lines(if is_dark(fill) { "label on-dark" } else { "label" }, label, bounds.centre(), fitting.min(size))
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
    let first = at.y + size * (0.35 - Font::LEADING / 2.0 * (label.lines().count() as f64 - 1.0));
    let each = label.lines().zip(0..).map(|(line, row)| {
        let mut element = text(class, Point::new(at.x, first + Font::LEADING * size * f64::from(row)), line);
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
