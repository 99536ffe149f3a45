//! Where an editor draws a name. It wraps the text in the width of the label's bounds, and ignores their height.

use crate::drawing::{Bounds, Font, Label, Point, Setting, Size};
use crate::format::xml::Element;

/// Of a label outside its owner: the size of its font, the width of a character, and the height of a line.
const FONT: f64 = 11.0;
const ADVANCE: f64 = 5.8;
const LINE: f64 = 13.2;
/// What a label without bounds wraps in, and how far it stands off its edge.
const WIDTH: f64 = 90.0;
const OFF_EDGE: f64 = 15.0;
const HALF_HEIGHT: f64 = 10.0;
/// Of a label inside its owner.
const INNER_MARGIN: f64 = 5.0;
/// The strip that holds the name of a pool or a lane.
pub(super) const STRIP: f64 = 30.0;

/// The `Bounds` in `parent`.
pub(super) fn bounds(parent: &Element) -> Option<Bounds> {
    let own = parent.child("Bounds")?;
    let [x, y, width, height] = ["x", "y", "width", "height"].map(|name| own.real(name).unwrap_or(0.0));
    Some(Bounds::new(x, y, width.max(0.0), height.max(0.0)))
}

/// The lines of `text`, broken between words where that is enough.
fn wrapped(text: &str, width: f64, advance: f64) -> Vec<String> {
    let (columns, mut lines) = (((width / advance) as usize).max(1), Vec::new());
    for paragraph in text.lines() {
        let mut line: Vec<char> = Vec::new();
        for word in paragraph.split_whitespace() {
            if !line.is_empty() && line.len() + 1 + word.chars().count() > columns {
                lines.push(line.drain(..).collect());
            }
            line.extend((!line.is_empty()).then_some(' ').into_iter().chain(word.chars()));
            let whole = (line.len() - 1) / columns * columns;
            lines.extend(line.drain(..whole).as_slice().chunks(columns).map(String::from_iter));
        }
        lines.push(line.into_iter().collect());
    }
    lines
}

fn set(text: &str, lines: &[String], bounds: Bounds, size: f64) -> Setting {
    let plain = Some(lines.join("\n").into()).filter(|plain| plain != text);
    Setting { bounds, plain, font: Font { size: Some(size), ..Font::default() }, ..Setting::default() }
}

/// The label of the shape or edge `owner`, in the drawing's coordinates. Without bounds its top is centred at `usual`.
pub(super) fn outside(text: &str, owner: &Element, usual: Point) -> Label {
    let stated = owner.child("BPMNLabel").and_then(bounds);
    let top = stated.map_or(usual, |bounds| Point::new(bounds.centre().x, bounds.corner.y));
    let room = stated.map(|bounds| bounds.size.width).filter(|&width| width > 0.0).unwrap_or(WIDTH);
    // An editor has sized its bounds for the text, so that fits more closely than any estimate.
    let lines = wrapped(text, room, if stated.is_some() { 0.9 * ADVANCE } else { ADVANCE });
    let longest = text.lines().map(|line| line.chars().count()).max().unwrap_or(0);
    let width = room.min(ADVANCE * longest as f64);
    Label::set(
        text,
        set(text, &lines, Bounds::new(top.x - width / 2.0, top.y, width, LINE * lines.len() as f64), FONT),
    )
}

/// Where the top of an edge's label is centred if it has no bounds.
pub(super) fn usual_on_edge(points: &[Point]) -> Point {
    let Some(last) = points.len().checked_sub(1) else { return Point::default() };
    let (from, to) = (points[last / 2], points[(last / 2 + 1).min(last)]);
    let is_upright = (to.x - from.x).abs() < (to.y - from.y).abs();
    let aside = if is_upright { Point::new(OFF_EDGE, 0.0) } else { Point::new(0.0, -OFF_EDGE) };
    from.toward(to, 0.5).plus(aside).minus(Point::new(0.0, HALF_HEIGHT))
}

/// The bounds that put a label where [`outside`] has put it without any.
pub(super) fn stated(label: Bounds) -> Bounds {
    Bounds::new(
        (label.centre().x - WIDTH / 2.0).round(),
        label.corner.y.round(),
        WIDTH,
        label.size.height.round(),
    )
}

/// All over a shape of `size`.
pub(super) fn inside(text: &str, size: Size) -> Label {
    let lines = wrapped(text, size.width - 2.0 * INNER_MARGIN, Font::USUAL_SIZE / FONT * ADVANCE);
    Label::set(text, set(text, &lines, Bounds { corner: Point::default(), size }, Font::USUAL_SIZE))
}

/// At the top of a frame of `size`, or turned at its left. Two lines fit into the strip.
pub(super) fn title(text: &str, size: Size, is_turned: bool, strip: f64) -> Label {
    let (room, advance) =
        (if is_turned { size.height } else { size.width }, Font::USUAL_SIZE / FONT * ADVANCE);
    let lines = wrapped(text, room - 2.0 * INNER_MARGIN, advance);
    let longest = lines.iter().map(|line| line.chars().count()).max().unwrap_or(0);
    let length = (advance * longest as f64 + 2.0 * INNER_MARGIN).min(room);
    let start = (room - length) / 2.0;
    let (bounds, anchor, angle) = match is_turned {
        true => (Bounds::new(0.0, start, strip, length), Point::new(0.0, 0.5), 270.0),
        false => (Bounds::new(start, 0.0, length, strip), Point::new(0.5, 0.0), 0.0),
    };
    Label::set(text, Setting { anchor, angle, ..set(text, &lines, bounds, Font::USUAL_SIZE) })
}
