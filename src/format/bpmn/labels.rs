//! Where bpmn-js draws a name. It wraps the text in the width of the label's bounds, and ignores their height.

use rustc_hash::FxHashMap;

use crate::drawing::{Align, Bounds, Font, Label, Point, Setting, Size};
use crate::format::xml::Element;
use crate::text::{Block, Typeface, Wrapping};

const WRAPPING: Wrapping =
    Wrapping::ByProportion { is_break: |c| c.is_whitespace() || matches!(c, '-' | '\u{ad}') };
/// The fonts of a label outside its owner, and of one inside.
const OUTSIDE: Typeface = Typeface::regular(11.0);
const INSIDE: Typeface = Typeface::regular(12.0);
/// The box of a label without bounds, and how far its centre stands off its edge.
pub(super) const USUAL: Size = Size::new(90.0, 20.0);
const OFF_EDGE: f64 = 15.0;
/// What a label inside its owner leaves free on each side.
const PADDING: f64 = 7.0;
/// What bounds get beyond the width of their text, since each browser measures it a little differently.
const SLACK: f64 = 4.0;
/// The strip that holds the name of a pool or a lane.
pub(super) const STRIP: f64 = 30.0;
/// The envelope of a message flow; the width in which its message's name wraps, and how far below the middle that starts.
const ENVELOPE: Size = Size::new(24.0, 18.0);
const MESSAGE_WIDTH: f64 = 100.0;
const MESSAGE_DROP: f64 = 17.0;

/// The fonts that labels name by `labelStyle`. bpmn-js ignores them, but other editors do not, so a larger one counts.
pub(super) struct Styles<'a>(FxHashMap<&'a str, Typeface>);

impl<'a> Styles<'a> {
    pub fn new(root: &'a Element) -> Self {
        let diagrams = root.elements().filter(|child| child.is("BPMNDiagram"));
        let each = diagrams.flat_map(Element::elements).filter_map(|style| {
            let font = style.child("Font")?;
            let size = font.real("size").filter(|size| (OUTSIDE.size..1e4).contains(size))?;
            Some((style.get("id")?, Typeface { size, is_bold: font.get("isBold") == Some("true") }))
        });
        Self(each.collect())
    }

    fn of(&self, owner: &Element) -> Typeface {
        let name = owner.child("BPMNLabel").and_then(|label| label.get("labelStyle")?.rsplit(':').next());
        name.and_then(|name| self.0.get(name)).copied().unwrap_or(OUTSIDE)
    }
}

/// The `Bounds` in `parent`.
pub(super) fn bounds(parent: &Element) -> Option<Bounds> {
    let own = parent.child("Bounds")?;
    let [x, y, width, height] = ["x", "y", "width", "height"].map(|name| own.real(name).unwrap_or(0.0));
    Some(Bounds::new(x, y, width.max(0.0), height.max(0.0)))
}

/// The bounds of the label of a shape or an edge. Bounds that are all 0 mean that it has no place.
pub(super) fn stated(owner: &Element) -> Option<Bounds> {
    owner.child("BPMNLabel").and_then(bounds).filter(|&bounds| bounds != Bounds::default())
}

fn label(text: &str, block: &Block, typeface: Typeface, setting: Setting) -> Label {
    let plain = Some(block.lines.join("\n").into()).filter(|plain| plain != text.trim());
    let font = Font { size: Some(typeface.size), bold: typeface.is_bold, ..setting.font };
    Label::set(text.trim(), Setting { plain, font, ..setting })
}

fn hanging(block: &Block, top: Point) -> Setting {
    let width = block.width + block.overhang;
    Setting { bounds: Bounds::new(top.x - width / 2.0, top.y, width, block.height), ..Setting::default() }
}

/// The label of the shape or edge `owner`, in the drawing's coordinates. Without bounds its top is centred at `usual`.
pub(super) fn outside(text: &str, owner: &Element, usual: Point, styles: &Styles) -> Label {
    let typeface = styles.of(owner);
    let stated = stated(owner);
    let top = stated.map_or(usual, |bounds| Point::new(bounds.centre().x, bounds.corner.y));
    // Without a width, the box is first fitted to the text, which then wraps in it again.
    let fitted = || typeface.wrap(text.trim_end(), USUAL.width, WRAPPING).width.ceil();
    let room =
        stated.map(|bounds| bounds.size.width).filter(|&width| width > 0.0).map_or_else(fitted, f64::round);
    let block = typeface.wrap(text.trim_end(), room, WRAPPING);
    let longest_word = longest_word(text, typeface);
    let unbroken = (longest_word > block.width + 1.0).then(|| {
        let wider = typeface.wrap(text.trim_end(), USUAL.width.max(longest_word + SLACK), WRAPPING);
        hanging(&wider, top).bounds.size
    });
    label(text, &block, typeface, Setting { unbroken, ..hanging(&block, top) })
}

/// The width of the widest part of `text` that should not break. A script without blanks may break anywhere.
fn longest_word(text: &str, typeface: Typeface) -> f64 {
    let words = text.split(|c: char| c.is_whitespace() || matches!(c, '-' | '\u{ad}' | '\u{2e80}'..));
    words.map(|word| typeface.width(word)).fold(0.0, f64::max)
}

pub(super) fn line_height(label: &Label) -> f64 {
    label.setting.as_ref().map_or(OUTSIDE, |setting| setting.font.typeface()).line_height()
}

/// The width of the narrowest bounds in which the text of `label` is no wider than `width`, has no more lines than its
/// box has room for, and breaks no word.
pub(super) fn snug_width(label: &Label, width: f64) -> Option<f64> {
    let setting = label.setting.as_deref()?;
    let typeface = setting.font.typeface();
    let longest_word = longest_word(&label.text, typeface);
    let fits = |&room: &f64| {
        let block = typeface.wrap(&label.text, room, WRAPPING);
        block.height <= setting.bounds.size.height + 1.0
            && (longest_word - 1.0..=width + 1.0).contains(&block.width)
    };
    (1..=12).map(|step| width.ceil() + SLACK * f64::from(step)).find(fits)
}

/// Where the top of an edge's label is centred if it has no bounds: by the segment before its middle waypoint.
pub(super) fn usual_on_edge(points: &[Point]) -> Point {
    let start = (points.len() / 2).saturating_sub(1);
    let Some(&[from, to]) = points.get(start..start + 2) else { return Point::default() };
    let aside = if from.x == to.x { Point::new(OFF_EDGE, 0.0) } else { Point::new(0.0, -OFF_EDGE) };
    from.toward(to, 0.5).plus(aside).minus(Point::new(0.0, USUAL.height / 2.0))
}

/// What is drawn at the `middle` of a message flow that names its message. The file has no bounds for either.
pub(super) fn of_message(name: &str, middle: Point) -> Vec<Label> {
    let envelope =
        Setting { bounds: Bounds::around(middle, ENVELOPE), is_automatic: true, ..Setting::default() };
    let block = INSIDE.wrap(name.trim_end(), MESSAGE_WIDTH, WRAPPING);
    let setting =
        Setting { is_automatic: true, ..hanging(&block, middle.plus(Point::new(0.0, MESSAGE_DROP))) };
    let name = (!name.trim().is_empty()).then(|| label(name, &block, INSIDE, setting));
    [Label::set("✉", envelope)].into_iter().chain(name).collect()
}

/// All over a shape of `size`, and beyond it above and below if the text overflows.
pub(super) fn inside(text: &str, size: Size) -> Label {
    let block = INSIDE.wrap(text.trim_end(), size.width - 2.0 * PADDING, WRAPPING);
    let bounds = Bounds::around(size.half(), Size::new(size.width, size.height.max(block.height)));
    label(text, &block, INSIDE, Setting { bounds, is_automatic: true, ..Setting::default() })
}

/// From the top left corner of an annotation of `size`, and on below it if the text overflows.
pub(super) fn annotation(text: &str, size: Size) -> Label {
    let block = INSIDE.wrap(text.trim_end(), size.width - 2.0 * PADDING, WRAPPING);
    let inset = PADDING - Font::INSET;
    let bounds = Bounds::new(inset, PADDING, (size.width - 2.0 * inset).max(0.0), block.height);
    let font = Font { align: Align::Left, ..Font::default() };
    label(text, &block, INSIDE, Setting { bounds, font, is_automatic: true, ..Setting::default() })
}

/// At the top of an open sub-process of `size`.
pub(super) fn heading(text: &str, size: Size) -> Label {
    let block = INSIDE.wrap(text.trim_end(), size.width - 2.0 * PADDING, WRAPPING);
    let width = (block.width + 2.0 * PADDING).min(size.width);
    let bounds = Bounds::new((size.width - width) / 2.0, PADDING, width, block.height);
    let anchor = Point::new(0.5, 0.0);
    label(text, &block, INSIDE, Setting { bounds, anchor, is_automatic: true, ..Setting::default() })
}

/// The name of a pool or a lane of `size`, which is turned if that is level. It is in a strip of this depth, or else
/// in the middle.
pub(super) fn title(text: &str, size: Size, is_level: bool, strip: Option<f64>) -> Label {
    let is_turned = is_level == strip.is_some();
    let room = if is_turned { size.height } else { size.width };
    let block = INSIDE.wrap(text.trim_end(), room, WRAPPING);
    let upright = Size::new((block.width + 2.0 * PADDING).min(room), strip.unwrap_or(block.height));
    let (centre, anchor) = match strip {
        None => (size.half(), Point::new(0.5, 0.5)),
        Some(depth) if is_turned => (Point::new(depth / 2.0, size.height / 2.0), Point::new(0.0, 0.5)),
        Some(depth) => (Point::new(size.width / 2.0, depth / 2.0), Point::new(0.5, 0.0)),
    };
    let angle = if is_turned { 270.0 } else { 0.0 };
    let bounds = Bounds::around(centre, upright.turned(angle));
    label(text, &block, INSIDE, Setting { bounds, anchor, angle, is_automatic: true, ..Setting::default() })
}
