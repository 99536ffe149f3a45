//! Changes to spans of a text that leave all else as it was.

use std::collections::BTreeMap;
use std::ops::Range;

use super::decode::Saved;
use crate::drawing::rounded;
use crate::tolerance::relative::SUM;
use crate::tolerance::spelling::WRITTEN;

/// New text by the start and the end of what it replaces, in a text with `\n` at the ends of its lines.
#[derive(Default)]
pub(super) struct Edits(BTreeMap<(usize, usize), String>);

impl Edits {
    pub fn replace(&mut self, span: Range<usize>, text: impl Into<String>) {
        self.0.insert((span.start, span.end), text.into());
    }

    /// After what has been inserted there already.
    pub fn insert(&mut self, at: usize, text: &str) {
        self.0.entry((at, at)).or_default().push_str(text);
    }

    pub fn has_insertion(&self, at: usize) -> bool {
        self.0.contains_key(&(at, at))
    }

    /// The part `span` of `text`, which all edits are in.
    pub fn apply(self, text: &str, span: Range<usize>) -> String {
        let (mut out, mut done) = (String::with_capacity(span.len()), span.start);
        for ((start, end), new) in self.0 {
            out.extend([&text[done.min(start)..start], &new]);
            done = done.max(end);
        }
        out + &text[done..span.end]
    }

    pub fn apply_to_whole(self, text: &str) -> String {
        self.apply(text, 0..text.len())
    }

    /// The saved text with the edits that were made for [`Saved::text`]. New lines end as the first one does.
    pub fn apply_to_saved(self, saved: &Saved) -> String {
        let (raw, start) = (saved.raw.as_ref(), saved.body().start);
        let line_end = match raw.find(['\r', '\n']).map(|at| &raw[at..]) {
            Some(rest) if rest.starts_with("\r\n") => "\r\n",
            Some(rest) => &rest[..1],
            None => "\n",
        };
        // Where each pair of line-end characters stands as one.
        let pairs = raw[start..].match_indices("\r\n").enumerate();
        let pairs: Vec<usize> = pairs.map(|(earlier, (at, _))| at - earlier).collect();
        let placed = |at: usize| start + at + pairs.partition_point(|&pair| pair < at);
        let each = self
            .0
            .into_iter()
            .map(|((from, to), new)| ((placed(from), placed(to)), new.replace('\n', line_end)));
        Self(each.collect()).apply_to_whole(raw)
    }
}

/// The blanks in `text` that come just before `at`.
pub(super) fn blanks_before(text: &str, at: usize) -> &str {
    &text[text[..at].trim_ascii_end().len()..at]
}

/// `new` with the `.0` that `old` has, if both are whole numbers.
pub(super) fn spelled_like(old: &str, new: &str) -> String {
    let has_point = old.parse::<f64>().is_ok() && old.contains('.');
    match new.strip_suffix(".0").unwrap_or(new) {
        whole if whole.parse::<i64>().is_ok() && old.parse::<f64>().is_ok() => {
            format!("{whole}{}", if has_point { ".0" } else { "" })
        }
        _ => new.into(),
    }
}

/// Whether a text that says `old` must be changed to say `new`. A number that only arithmetic tells from the old one
/// keeps its spelling.
pub(super) fn differs(old: f64, new: f64) -> bool {
    (old - new).abs() > SUM * new.abs().max(1.0)
}

/// The same for a format in pixels, which gets six decimals: what to write in place of `old`, if anything.
pub(super) fn new_pixels(old: f64, new: f64) -> Option<f64> {
    ((old - new).abs() > WRITTEN).then(|| rounded(new))
}
