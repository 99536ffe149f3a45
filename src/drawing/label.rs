//! Text on or beside an element.

use super::geometry::{Bounds, Point, Size};
use super::style::Colour;
use super::text::Text;
use crate::text::Typeface;

/// A text, and the box that it takes up.
///
/// The box of an edge's label is in the drawing's coordinates. Any other counts from the top left corner of its owner.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Label {
    /// As the file has it.
    pub(crate) text: Text,
    /// `None` where the file leaves the place to the viewer.
    pub(crate) setting: Option<Box<Setting>>,
}

/// Where and how a label is set.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Setting {
    /// Around the text as it is turned. It counts from the least corner of a node, a port or a container.
    /// That of an edge's label is in the drawing's coordinates.
    pub bounds: Bounds,
    /// The point of its owner that the label stays with when that changes size, in shares of the size.
    pub anchor: Point,
    /// Whether it is always as wide as its owner.
    pub spans: bool,
    /// Whether the viewer puts it here by a rule of its own, so that no file can say otherwise.
    pub is_automatic: bool,
    /// Its size in a box that is wide enough for each word, while it is in one that breaks a word.
    pub unbroken: Option<Size>,
    /// Whether it has been given another place by its owner since it was read.
    pub is_relocated: bool,
    /// What is shown, where the text is markup or wraps.
    pub plain: Option<Text>,
    pub font: Font,
    /// Clockwise, in degrees.
    pub angle: f64,
    pub background: Option<Colour>,
    pub border: Option<Colour>,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Font {
    pub size: Option<f64>,
    pub colour: Option<Colour>,
    pub bold: bool,
    pub italic: bool,
    pub underlined: bool,
    pub align: Align,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Align {
    Left,
    #[default]
    Centre,
    Right,
}

impl Align {
    /// From `left`, `right` or anything else, in any letter case.
    pub fn named(name: &str) -> Self {
        let known = [("left", Self::Left), ("right", Self::Right)];
        known
            .into_iter()
            .find(|(word, _)| word.eq_ignore_ascii_case(name))
            .map_or(Self::Centre, |(_, align)| align)
    }
}

impl Label {
    /// A label that the viewer places. On an edge, room is kept for it in the middle of the longest segment.
    pub fn new(text: &str) -> Self {
        Self { text: text.into(), setting: None }
    }

    /// A label in `bounds`, which a compaction keeps clear.
    pub fn placed(text: &str, bounds: Bounds) -> Self {
        Self::set(text, Setting { bounds, ..Setting::default() })
    }

    pub(crate) fn set(text: &str, setting: Setting) -> Self {
        Self { text: text.into(), setting: Some(Box::new(setting)) }
    }

    /// The text without any markup.
    pub fn text(&self) -> &str {
        self.setting.as_ref().and_then(|setting| setting.plain.as_ref()).unwrap_or(&self.text)
    }

    /// `None` where the viewer places it.
    pub fn bounds(&self) -> Option<Bounds> {
        self.setting.as_ref().map(|setting| setting.bounds)
    }
}

impl Label {
    /// Where an edge's label is shown if it has no place: its centre, in the middle of the longest segment, and its size.
    pub(crate) fn usual_place(&self, route: &[Point]) -> (Point, Size) {
        let font = Font { size: Some(Font::SMALL_SIZE), ..Font::default() };
        (middle(route), font.measure(self.text()))
    }
}

/// The middle of the longest segment.
pub(crate) fn middle(route: &[Point]) -> Point {
    let longest = route.windows(2).max_by(|a, b| a[0].distance(a[1]).total_cmp(&b[0].distance(b[1])));
    longest.map_or(Point::default(), |ends| ends[0].toward(ends[1], 0.5))
}

impl Font {
    pub const USUAL_SIZE: f64 = 12.0;
    /// Of a label that has no place, on an edge or a frame.
    pub const SMALL_SIZE: f64 = 10.0;
    /// What editors leave free on each side of a text in its box.
    pub const INSET: f64 = 2.0;

    pub fn typeface(&self) -> Typeface {
        Typeface { size: self.size.unwrap_or(Self::USUAL_SIZE), is_bold: self.bold }
    }

    /// The box that `text` takes without wrapping.
    pub fn measure(&self, text: &str) -> Size {
        let typeface = self.typeface();
        let height = typeface.line_height() * text.lines().count() as f64;
        Size::new(typeface.width(text) + 2.0 * Self::INSET, height + 2.0 * Self::INSET)
    }
}

/// The text by which the public API and `diff` know an element.
pub(super) fn main_text(labels: &[Label]) -> Option<&str> {
    labels.first().map(|label| label.text.as_str())
}

pub(super) fn set_main_text(labels: &mut Vec<Label>, text: &str) {
    let Some(label) = labels.first_mut() else { return labels.push(Label::new(text)) };
    label.text = text.into();
    if let Some(setting) = &mut label.setting {
        setting.plain = None;
    }
}
