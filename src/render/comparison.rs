//! Two drawings in one picture. Blue and vermilion are from Okabe and Ito's palette for colour-blind readers,
//! and dashes and shapes repeat what the colours say.

use super::layers::Layers;
use super::painter::Painter;
use super::sheet::{Element, NOTE, Sheet, circle, group, path, path_data, set, tag, text, translation};
use super::view::{MARGIN, View};
use crate::diff::{Arrangement, Diff, Pair, Plane};
use crate::drawing::{Point, Size};

pub(super) const RULES: &str = include_str!("changes.css");
const HEADING: f64 = 48.0;
const LEGEND: Size = Size::new(700.0, 36.0);

/// The first plane, and below it each other that has changed.
pub(crate) fn comparison(diff: &Diff, arrangement: Arrangement) -> String {
    let overlay = arrangement == Arrangement::Overlay;
    let (mut sheet, mut children, mut size) = (Sheet::default(), Vec::new(), Size::new(LEGEND.width, 0.0));
    for position in
        (0..diff.planes.len()).filter(|&position| position == 0 || diff.planes[position].is_changed())
    {
        let (elements, corner) = row(diff, position, overlay, size.height, &mut sheet);
        children.extend(elements);
        size = Size::new(size.width.max(corner.x), corner.y);
    }
    children.push(legend(overlay, size.height + 12.0));
    format!("{}\n", sheet.picture(Size::new(size.width, size.height + LEGEND.height), RULES, children))
}

/// Both drawings of the plane at `position` with their headings, from `top` down; and their lower right corner.
fn row(diff: &Diff, position: usize, overlay: bool, top: f64, sheet: &mut Sheet) -> (Vec<Element>, Point) {
    let plane = &diff.planes[position];
    let drawings = plane.sides.each_ref().map(|side| side.drawing);
    let views = if overlay { View::overlaid(drawings, plane.translation) } else { View::shared(drawings) };
    let title = if diff.planes.len() > 1 { format!("{}: ", plane.title()) } else { String::new() };
    let notes = plane.sides.each_ref().map(|side| format!("{title}{}", side.metrics));
    let headings = notes.each_ref().map(|note| NOTE.width(note) + 2.0 * MARGIN);
    let second = views[0].size.width.max(headings[0]);
    let second = if overlay { [headings[0], 0.0] } else { [second, second] };

    let mut elements = Vec::new();
    for (side, [heading, left]) in [[0.0; 2], second].into_iter().enumerate() {
        elements.push(text("title", Point::new(heading + MARGIN, top + 24.0), ["Before", "After"][side]));
        elements.push(text("note", Point::new(heading + MARGIN, top + 42.0), &notes[side]));
        let painter = Painter { drawing: drawings[side], view: views[side] };
        let number = if position == 0 { String::new() } else { position.to_string() };
        let mut layers =
            layers(plane, side, painter, &format!("{}{number}-", ["a", "b"][side]), overlay, sheet);
        let own = diff.changes.iter().filter(|change| change.site.is_some_and(|site| site.plane == position));
        let bends = own.flat_map(|change| [&change.removed_bends, &change.added_bends][side]);
        layers.push(group("bends", bends.map(|&bend| bend_mark(side, painter.view.point(bend)))));
        let mut panel = group(if overlay { ["overlay first", "overlay"][side] } else { "panel" }, layers);
        set(&mut panel, "transform", &translation(Point::new(left, top + HEADING)));
        elements.push(panel);
    }
    let right = (second[1] + views[1].size.width).max(second[0] + headings[1]);
    (elements, Point::new(right, top + HEADING + views[0].size.height.max(views[1].size.height)))
}

/// The class of an element on one `side`.
pub(super) fn status(pair: Pair, side: usize, overlay: bool) -> &'static str {
    match pair.positions[1 - side] {
        Some(_) if !pair.changed => "same",
        Some(_) if !overlay => "changed",
        _ => ["removed", "added"][side],
    }
}

fn layers(
    plane: &Plane,
    side: usize,
    painter: Painter,
    prefix: &str,
    overlay: bool,
    sheet: &mut Sheet,
) -> Vec<Element> {
    let marks = |pairs: &[Pair]| {
        let mut marks = vec![None; pairs.len()];
        for &pair in pairs {
            // What is the same is drawn once.
            if let Some(position) = pair.positions[side].filter(|_| pair.changed || side == 1 || !overlay) {
                marks[position] = Some(status(pair, side, overlay));
            }
        }
        move |position: usize| marks[position]
    };
    Layers { painter, prefix, bodies: &marks(&plane.bodies), edges: &marks(&plane.edges) }.draw(sheet)
}

/// A cross on a bend that the first drawing loses, a ring on one that the second gains.
pub(super) fn bend_mark(side: usize, at: Point) -> Element {
    if side == 0 { cross("removed-bend", at) } else { circle("added-bend", at, 3.0) }
}

fn cross(class: &str, at: Point) -> Element {
    let [one, other] = [4.0, -4.0]
        .map(|slant| path_data(&[at.minus(Point::new(4.0, slant)), at.plus(Point::new(4.0, slant))]));
    tag("path", [("class", class.into()), ("d", format!("{one} {other}"))])
}

pub(super) fn legend(overlay: bool, y: f64) -> Element {
    let lines: &[_] = if overlay {
        &[("same", "same"), ("removed", "before"), ("added", "after")]
    } else {
        &[("same", "same"), ("changed", "changed"), ("removed", "removed"), ("added", "added")]
    };
    let mut entries = Vec::new();
    let mut x = MARGIN;
    let mut add = |sample: &dyn Fn(Point) -> Element, caption: &str| {
        entries
            .extend([sample(Point::new(x + 12.0, y)), text("note", Point::new(x + 30.0, y + 4.5), caption)]);
        x += 46.0 + NOTE.width(caption);
    };
    for (class, caption) in lines {
        add(&|at| path(class, &[-12.0, 12.0].map(|dx| at.plus(Point::new(dx, 0.0)))), caption);
    }
    add(&|at| cross("key-cross", at), "bend gone");
    add(&|at| circle("key-ring", at, 3.0), "new bend");
    group("legend", entries)
}
