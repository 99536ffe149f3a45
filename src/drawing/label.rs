//! Text on or beside an element.

use super::geometry::{Bounds, Point};
use super::style::Colour;
use super::text::Text;

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Label {
    /// As the file has it.
    pub text: Text,
    /// `None` where the file leaves the place to the viewer.
    pub setting: Option<Box<Setting>>,
}

/// Where and how a label is set.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Setting {
    /// From the least corner of a node or a container. That of an edge's label is in the drawing's coordinates.
    pub bounds: Bounds,
    /// The point of its owner that the label stays with when that changes size, in shares of the size.
    pub anchor: Point,
    /// Whether it is always as wide as its owner.
    pub spans: bool,
    /// What is shown, where the text is markup.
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

impl Label {
    pub fn new(text: &str) -> Self {
        Self { text: text.into(), setting: None }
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
