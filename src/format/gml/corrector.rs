//! Changes single entries of a GML text, and spells new ones like their neighbours.

use super::emit::push_number;
use super::parse::Entry;
use crate::drawing::Point;
use crate::format::edits::{Edits, blanks_before, differs, spelled_like};

/// A new entry starts a line where the one that it would join gets longer than this. OGDF reads no more than 254.
const LONG_LINE: usize = 120;

pub(super) struct Corrector<'a> {
    pub text: &'a str,
    pub edits: Edits,
}

pub(super) fn spelled(number: f64) -> String {
    let mut digits = String::new();
    push_number(&mut digits, number);
    digits
}

fn spelled_point(point: Point) -> String {
    format!("point [ x {} y {} ]", spelled(point.x), spelled(point.y))
}

impl<'a> Corrector<'a> {
    /// The entries named `key` in all of `lists`.
    pub fn named<'e>(&self, lists: &[&'e Entry], key: &str) -> Vec<&'e Entry> {
        let all = lists.iter().flat_map(|list| list.entries.iter().flatten());
        all.filter(|entry| self.text[entry.key.clone()].eq_ignore_ascii_case(key)).collect()
    }

    /// As [`Self::named`], but only those that are lists themselves.
    pub fn lists<'e>(&self, lists: &[&'e Entry], key: &str) -> Vec<&'e Entry> {
        self.named(lists, key).into_iter().filter(|entry| entry.entries.is_some()).collect()
    }

    pub fn set(&mut self, entry: &Entry, number: f64) {
        let old = self.text[entry.value.clone()].trim_matches('"').trim();
        if entry.entries.is_none() && old.parse().is_ok_and(|old| differs(old, number)) {
            self.edits.replace(entry.value.clone(), spelled_like(old, &spelled(number)));
        }
    }

    /// Sets those of `keys` that `lists` have.
    pub fn set_all<const N: usize>(&mut self, lists: &[&Entry], keys: [&str; N], numbers: [f64; N]) {
        for (key, number) in keys.into_iter().zip(numbers) {
            self.named(lists, key).into_iter().take(1).for_each(|entry| self.set(entry, number));
        }
    }

    pub fn remove(&mut self, entry: &Entry) {
        let start = entry.key.start - blanks_before(self.text, entry.key.start).len();
        let is_tight = !self.text[entry.value.end..].starts_with(char::is_whitespace);
        // The line break that ends a comment must stay.
        let line = self.text[..start].rsplit('\n').next().unwrap_or_default();
        let start = if line.contains('#') { entry.key.start } else { start };
        self.edits.replace(start..entry.value.end, if is_tight { " " } else { "" });
    }

    /// Adds `lines` at the end of `list`: on lines of their own if its entries are, or if one line would get too long.
    pub fn append(&mut self, list: &Entry, lines: &[String]) {
        let last = list.entries.as_deref().and_then(<[Entry]>::last);
        let at = last.map_or(list.value.start + 1, |last| last.value.end);
        let blanks = last.map_or(" ", |last| blanks_before(self.text, last.key.start));
        let indent = blanks.rfind('\n').map(|line| &blanks[line..]);
        let is_long = self.line_length(at) + lines.iter().map(String::len).sum::<usize>() > LONG_LINE;
        let separator = indent.unwrap_or(if is_long || self.edits.has_insertion(at) { "\n" } else { " " });
        for line in lines {
            self.edits.insert(
                at,
                &format!("{separator}{}", if indent.is_some() { line } else { line.trim_start() }),
            );
        }
        if !self.text[at..].starts_with(char::is_whitespace) {
            self.edits.insert(at, " ");
        }
    }

    /// As far as it matters for [`LONG_LINE`].
    fn line_length(&self, at: usize) -> usize {
        let (before, after) = self.text.as_bytes().split_at(at);
        let is_in_line = |byte: &&u8| **byte != b'\n';
        let start = before.iter().rev().take(LONG_LINE).take_while(is_in_line).count();
        start + after.iter().take(LONG_LINE).take_while(is_in_line).count()
    }

    /// Makes `points` those of `line`.
    pub fn set_points(&mut self, line: &Entry, points: &[Point]) {
        let old = self.lists(&[line], "point");
        old.iter()
            .zip(points)
            .for_each(|(entry, point)| self.set_all(&[entry], ["x", "y"], [point.x, point.y]));
        old.iter().skip(points.len()).for_each(|entry| self.remove(entry));
        let like = |&point: &Point| old.last().map_or(spelled_point(point), |model| self.copy(model, point));
        let new: Vec<String> = points.iter().skip(old.len()).map(like).collect();
        if !new.is_empty() {
            self.append(line, &new);
        }
    }

    /// The text of the point `model`, moved to `point`.
    fn copy(&self, model: &Entry, point: Point) -> String {
        let mut copy = Self { text: self.text, edits: Edits::default() };
        copy.set_all(&[model], ["x", "y"], [point.x, point.y]);
        copy.edits.apply(self.text, model.key.start..model.value.end)
    }
}

/// The lines of a new list.
pub(super) fn new_list(key: &str, content: impl IntoIterator<Item = String>) -> Vec<String> {
    let inner = content.into_iter().map(|line| format!("\t{line}"));
    [format!("{key} [")].into_iter().chain(inner).chain(["]".into()]).collect()
}

pub(super) fn new_line(points: &[Point]) -> Vec<String> {
    new_list("Line", points.iter().map(|&point| spelled_point(point)))
}
