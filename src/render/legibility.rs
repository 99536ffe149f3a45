//! How much room the labels need that have no place of their own.

use rstar::RTree;

use crate::drawing::{Drawing, Font, Label, Node, Point, Size};
use crate::text::{Typeface, Wrapping};

/// The smallest font that can be read.
const LEGIBLE: u8 = 7;
/// The shares of a node's width and height that a label may fill.
const FILLED: Size = Size::new(0.92, 0.8);
/// Between a node and the label below it, and between two such labels, in pixels.
const GAP: f64 = 3.0;
/// A picture is enlarged by no more than this for its labels.
const MOST_ENLARGED: f64 = 8.0;

/// The texts of the labels that the viewer places, as one.
pub(super) fn unplaced(labels: &[Label]) -> String {
    let texts = labels.iter().filter(|label| label.setting.is_none()).map(Label::text);
    texts.collect::<Vec<_>>().join("\n")
}

/// The lines and the largest font with which `text` fits a node of `size` pixels. `None` if it must stand below that.
pub(super) fn inside(text: &str, size: Size) -> Option<(String, f64)> {
    let room = Size::new(FILLED.width * size.width, FILLED.height * size.height);
    (LEGIBLE..=Font::USUAL_SIZE as u8).rev().map(f64::from).find_map(|font| {
        let block = Typeface::regular(font).wrap(text, room.width, Wrapping::Greedy);
        let fits = block.width <= room.width && font * block.lines.len() as f64 <= room.height;
        fits.then(|| (block.lines.join("\n"), font))
    })
}

/// Of a text in the small font, in pixels.
pub(super) fn small_size(text: &str) -> Size {
    Font { size: Some(Font::SMALL_SIZE), ..Font::default() }.measure(text)
}

/// From the centre of a node of `size` to that of the `text` below it, in pixels.
pub(super) fn drop_below(text: &str, size: Size) -> Point {
    Point::new(0.0, (size.height + small_size(text).height) / 2.0)
}

/// The factor by which a picture at `zoom` must grow, so that no label below a node reaches the next. `size` gives a node's.
pub(super) fn enlargement(drawing: &Drawing, zoom: f64, size: impl Fn(&Node) -> Size) -> f64 {
    let shown = || drawing.nodes.iter().filter(|node| drawing.is_solid(node));
    let texts = shown().filter_map(|node| Some((node, node.centre?, unplaced(node.labels()))));
    let mut outside = texts.filter(|(node, _, text)| inside(text, size(node)).is_none()).peekable();
    if outside.peek().is_none() {
        return 1.0;
    }
    let centres = RTree::bulk_load(shown().filter_map(Node::centre).map(|at| [at.x, at.y]).collect());
    let needs = outside.filter_map(|(_, centre, text)| {
        let &[x, y] = centres.nearest_neighbor_iter([centre.x, centre.y]).nth(1)?;
        Some((small_size(&text).width + GAP) / (zoom * centre.beeline(Point::new(x, y))))
    });
    needs.filter(|need| need.is_finite()).fold(1.0, f64::max).min(MOST_ENLARGED)
}
