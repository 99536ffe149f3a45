//! The file that a drawing was read from.

use super::decode::Saved;
use crate::drawing::Drawing;

#[derive(Debug)]
pub(super) struct Original {
    pub saved: Saved<'static>,
    /// The name of its format.
    pub format: &'static str,
    /// The drawing before any change, for the formats that are written only by patching.
    pub as_read: Option<Drawing>,
}

impl Original {
    pub fn of(drawing: &Drawing) -> Option<&Self> {
        drawing.source.open()
    }
}
