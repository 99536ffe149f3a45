//! Two drawings in one picture. Blue and vermilion are from Okabe and Ito's palette for colour-blind readers,
//! and dashes and shapes repeat what the colours say.

use super::layers::Layers;
use super::painter::Painter;
use super::sheet::{Element, NOTE, Sheet, circle, group, path, path_data, set, tag, text, translation};
use super::view::{MARGIN, View};
use crate::diff::{Arrangement, Diff, Pair};
use crate::drawing::{Point, Size};

pub(super) const RULES: &str = include_str!("changes.css");
const HEADING: f64 = 48.0;
const LEGEND: Size = Size::new(700.0, 36.0);

pub(crate) fn comparison(diff: &Diff, arrangement: Arrangement) -> String {
    let drawings = diff.sides.each_ref().map(|side| side.drawing);
    let overlay = arrangement == Arrangement::Overlay;
    let views = if overlay { View::overlaid(drawings, diff.translation) } else { View::shared(drawings) };
    let notes = diff.sides.each_ref().map(|side| side.metrics.to_string());
    let headings = notes.each_ref().map(|note| NOTE.width(note) + 2.0 * MARGIN);
    let second = views[0].size.width.max(headings[0]);
    let second = if overlay { [headings[0], 0.0] } else { [second, second] };

    let (mut sheet, mut children) = (Sheet::default(), Vec::new());
    for (side, [heading, left]) in [[0.0; 2], second].into_iter().enumerate() {
        children.push(text("title", Point::new(heading + MARGIN, 24.0), ["Before", "After"][side]));
        children.push(text("note", Point::new(heading + MARGIN, 42.0), &notes[side]));
        let mut panel =
            panel(diff, side, Painter { drawing: drawings[side], view: views[side] }, overlay, &mut sheet);
        set(&mut panel, "transform", &translation(Point::new(left, HEADING)));
        children.push(panel);
    }
    let bottom = HEADING + views[0].size.height.max(views[1].size.height);
    children.push(legend(overlay, bottom + 12.0));
    let width = (second[1] + views[1].size.width).max(second[0] + headings[1]).max(LEGEND.width);
    format!("{}\n", sheet.picture(Size::new(width, bottom + LEGEND.height), RULES, children))
}

/// The class of an element on one `side`.
pub(super) fn status(pair: Pair, side: usize, overlay: bool) -> &'static str {
    match pair.positions[1 - side] {
        Some(_) if !pair.changed => "same",
        Some(_) if !overlay => "changed",
        _ => ["removed", "added"][side],
    }
}

fn panel(diff: &Diff, side: usize, painter: Painter, overlay: bool, sheet: &mut Sheet) -> Element {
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
    let mut layers = Layers {
        painter,
        prefix: ["a-", "b-"][side],
        bodies: &marks(&diff.bodies),
        edges: &marks(&diff.edges),
    }
    .draw(sheet);
    let bends = diff.changes.iter().flat_map(|change| [&change.removed_bends, &change.added_bends][side]);
    layers.push(group("bends", bends.map(|&bend| bend_mark(side, painter.view.point(bend)))));
    group(if overlay { ["overlay first", "overlay"][side] } else { "panel" }, layers)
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
