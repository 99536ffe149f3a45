//! One paragraph, measured once, so that any part of it has its width at hand.

use std::ops::Range;

use unicode_segmentation::UnicodeSegmentation;
use unicode_width::UnicodeWidthStr;

use super::Typeface;
use super::advances::{UNITS_AN_EM, USUAL, advance, kerning};

/// Positions count graphemes: a letter with its marks is one.
pub(super) struct Run<'a> {
    text: &'a str,
    /// One for each grapheme, and one for the end.
    starts: Vec<Start>,
}

#[derive(Clone, Copy)]
struct Start {
    offset: usize,
    /// Where the grapheme before ends, and where this one begins. Kerning makes the two differ.
    after_last: f64,
    pen: f64,
}

impl<'a> Run<'a> {
    pub fn new(text: &'a str, face: Typeface) -> Self {
        let unit = face.size / UNITS_AN_EM;
        let mut starts = Vec::with_capacity(text.len() + 1);
        let mut after_last = 0.0;
        let mut last = '\n';
        for (offset, grapheme) in text.grapheme_indices(true) {
            let base = grapheme.chars().next().unwrap_or_default();
            let pen = after_last - unit * f64::from(kerning(last, base));
            starts.push(Start { offset, after_last, pen });
            after_last = pen + unit * units(grapheme, base, face.is_bold);
            last = base;
        }
        starts.push(Start { offset: text.len(), after_last, pen: after_last });
        Self { text, starts }
    }

    pub fn len(&self) -> usize {
        self.starts.len() - 1
    }

    pub fn text(&self, part: Range<usize>) -> &'a str {
        &self.text[self.starts[part.start].offset..self.starts[part.end].offset]
    }

    /// The first character of the grapheme at `position`.
    pub fn base(&self, position: usize) -> char {
        self.text(position..position + 1).chars().next().unwrap_or_default()
    }

    /// The position of the grapheme that starts at the byte `offset`, or of the next one.
    pub fn position(&self, offset: usize) -> usize {
        self.starts.partition_point(|start| start.offset < offset)
    }

    /// Blanks at the end of `part` take no room.
    pub fn width(&self, part: Range<usize>) -> f64 {
        let last = part.clone().rfind(|&position| !self.base(position).is_whitespace());
        last.map_or(0.0, |last| self.starts[last + 1].after_last - self.starts[part.start].pen)
    }

    /// The width of `part` with the blanks at its end.
    pub fn advance(&self, part: Range<usize>) -> f64 {
        self.starts[part.end].after_last - self.starts[part.start].pen
    }

    pub fn whole_width(&self) -> f64 {
        self.width(0..self.len())
    }
}

fn units(grapheme: &str, base: char, is_bold: bool) -> f64 {
    let base = if base == '\t' { ' ' } else { base };
    match grapheme.width() {
        0 => 0.0,
        1 => f64::from(advance(base, is_bold).unwrap_or(USUAL)),
        _ => UNITS_AN_EM,
    }
}
