//! How wide a text is, and where it wraps. Nothing else measures text, and no installed font is asked.

mod advances;
mod run;
mod wrap;

use run::Run;
pub(crate) use wrap::Wrapping;

/// The size and the weight of a sans-serif font with Arial's metrics.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Typeface {
    pub size: f64,
    pub is_bold: bool,
}

/// A text in lines.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Block {
    pub lines: Vec<String>,
    /// The width of the widest line.
    pub width: f64,
    /// How far the blanks at which lines break reach beyond that, if the lines are centred.
    pub overhang: f64,
    pub height: f64,
}

impl Typeface {
    /// The distance from one line to the next, as a share of the size.
    const LEADING: f64 = 1.2;

    pub const fn regular(size: f64) -> Self {
        Self { size, is_bold: false }
    }

    pub fn line_height(self) -> f64 {
        Self::LEADING * self.size
    }

    /// The width of the widest line of `text`.
    pub fn width(self, text: &str) -> f64 {
        text.lines().map(|line| Run::new(line, self).whole_width()).fold(0.0, f64::max)
    }

    /// `text` in lines that are no wider than `room`, as far as `wrapping` can break it.
    pub fn wrap(self, text: &str, room: f64, wrapping: Wrapping) -> Block {
        let mut block = Block { lines: Vec::new(), width: 0.0, overhang: 0.0, height: 0.0 };
        let mut reach: f64 = 0.0;
        for paragraph in text.lines() {
            let run = Run::new(paragraph, self);
            for line in wrapping.lines(&run, room) {
                let width = run.width(line.clone());
                block.width = block.width.max(width);
                reach = reach.max(run.advance(line.clone()) - width / 2.0);
                block.lines.push(run.text(line).trim_end().into());
            }
        }
        block.overhang = reach - block.width / 2.0;
        block.height = self.line_height() * block.lines.len() as f64;
        block
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const FACE: Typeface = Typeface::regular(1000.0);

    #[test]
    fn letters_have_the_widths_of_helvetica() {
        assert_eq!(
            ["i", "m", "W", "é", "Ж"].map(|text| FACE.width(text).round()),
            [222., 833., 944., 556., 923.]
        );
        assert_eq!(Typeface { is_bold: true, ..FACE }.width("m").round(), 889.0);
        assert!(FACE.width("AV") < FACE.width("A") + FACE.width("V"));
    }

    #[test]
    fn wide_characters_are_square_and_marks_take_no_room() {
        assert_eq!(FACE.width("注文"), 2000.0);
        assert_eq!(FACE.width("e\u{301}"), FACE.width("e"));
        assert_eq!(FACE.width("👩\u{200d}🔧"), 1000.0);
    }

    #[test]
    fn lines_break_between_words_and_between_wide_characters() {
        let lines = |text, room| FACE.wrap(text, room, Wrapping::Greedy).lines;
        assert_eq!(lines("on and on\n\nunbroken", 3100.0), ["on and", "on", "", "unbroken"]);
        assert_eq!(lines("注文を確認", 2000.0), ["注文", "を確", "認"]);
    }

    #[test]
    fn wrapping_by_proportion_cuts_a_word_that_does_not_fit() {
        let wrapping = Wrapping::ByProportion { is_break: |character| character == ' ' };
        assert_eq!(FACE.wrap("no 00000000", 3000.0, wrapping).lines, ["no", "0000", "0000"]);
    }
}
