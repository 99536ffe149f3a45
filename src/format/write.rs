//! From a drawing to the text of a file.

use super::Warnings;
use super::decode::Packing;
use super::edits::Edits;
use super::original::Original;
use super::table::{Format, Row, Writer};
use crate::drawing::{Drawing, State};

/// A file's text, and what did not fit into it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Written {
    /// The whole file.
    pub text: String,
    /// One sentence for each kind of thing that the format cannot carry.
    pub warnings: Vec<String>,
    packing: Packing,
}

impl Written {
    /// What to save. That is `text` in UTF-8, but for BPMN and for a file in which a compaction found nothing to
    /// change. Those keep the encoding that they came in.
    pub fn into_bytes(self) -> Vec<u8> {
        self.packing.encode(self.text)
    }

    /// The name of the encoding of [`Self::into_bytes`], and whether they start with a byte-order mark. For a host that
    /// has encoders of its own; no part of the API.
    #[doc(hidden)]
    pub fn encoding(&self) -> (&str, bool) {
        self.packing.encoding()
    }
}

/// `picture` draws the SVG, which is the work of a later stop.
pub(crate) fn write(drawing: &Drawing, format: Format, picture: impl FnOnce() -> String) -> Written {
    let row = format.row();
    let original = Original::of(drawing);
    let from = original.and_then(|original| Some(Row::named(original.format)?.format));
    let own = original.filter(|_| from == Some(format));
    let mut warnings = Warnings::new();
    if from != Some(format) {
        warn_of_losses(drawing, from, format, &mut warnings);
    }
    let mut packing = Packing::default();
    let mut in_own_bytes = |original: &Original, edits: Edits| {
        packing = original.saved.packing.without_gzip();
        edits.apply_to_saved(&original.saved)
    };
    let text = match (row.writer, own) {
        (Writer::Picture, _) => picture(),
        (_, Some(original)) if drawing.state == State::Confirmed => in_own_bytes(original, Edits::default()),
        (Writer::Anew(write), _) => write(drawing, &mut warnings),
        (Writer::PatchOr(write), _) => match own.and_then(|original| edits(original, row, drawing)) {
            Some((original, edits)) => edits.apply_to_whole(&original.saved.text()),
            None => write(drawing, &mut warnings),
        },
        (Writer::PatchOnly(reason), _) => match own.and_then(|original| edits(original, row, drawing)) {
            Some((original, edits)) => in_own_bytes(original, edits),
            None => {
                warnings =
                    [format!("{reason}; only the nodes and edges that were read from it can be written")]
                        .into();
                String::new()
            }
        },
    };
    Written { text, warnings: warnings.into_iter().collect(), packing }
}

/// `None` unless the drawing still has just the nodes and edges of its text.
fn edits<'a>(original: &'a Original, row: &Row, drawing: &Drawing) -> Option<(&'a Original, Edits)> {
    let counts = |drawing: &Drawing| (drawing.nodes.len(), drawing.edges.len());
    let as_read = original.as_read.as_ref().filter(|as_read| counts(as_read) == counts(drawing))?;
    if !drawing.is_changed() {
        return Some((original, Edits::default()));
    }
    Some((original, row.patch?(&original.saved.text(), as_read, drawing).ok()?))
}

fn warn_of_losses(drawing: &Drawing, from: Option<Format>, to: Format, warnings: &mut Warnings) {
    if !drawing.siblings.is_empty() {
        warnings.insert(format!(
            "only the largest of the file's {} diagrams is written",
            drawing.siblings.len() + 1
        ));
    }
    if !to.is_picture() {
        from.into_iter().for_each(|from| (from.row().warn_of_losses)(drawing, warnings));
    } else if drawing.nodes.iter().any(|node| node.centre.is_none()) {
        warnings.insert("nodes without coordinates are drawn at (0, 0); lay the graph out first".into());
    }
}
