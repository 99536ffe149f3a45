//! Writes new geometry into the text that a drawing was read from.
//!
//! The drawing is written as it was and as it is. What differs between those two is then carried over to the text, where
//! keys have another order and spelling.

use rustc_hash::FxHashMap;

use super::parse::{Entry, Parser};
use super::text::Spelling;
use super::write::write;
use crate::drawing::Drawing;
use crate::format::edits::{Edits, blanks_before, spelled_like};
use crate::format::error::ReadError;
use crate::format::record::FileRecord;
use crate::format::source::Quota;

/// A new entry starts a line where the one that it would join is longer than this. OGDF reads no more than 254.
const LONG_LINE: usize = 120;

/// `before` is the drawing of `text`.
pub(crate) fn patch(text: &str, before: &Drawing, after: &Drawing) -> Result<Edits, ReadError> {
    let [old, new] = [before, after].map(|drawing| write(drawing, false, &mut Default::default()));
    let spelling = Spelling::of(&FileRecord::of(before).header).unwrap_or(Spelling::Either);
    let spans = |text: &str| {
        let parse = |spelling| Parser::new(text, spelling, &mut Quota::default()).spans();
        parse(spelling).or_else(|_| parse(Spelling::Entities))
    };
    let lists = [spans(text)?, spans(&old)?, spans(&new)?];
    let rerouted = before.edges.iter().zip(&after.edges).map(|(was, now)| was.points != now.points).collect();
    let mut merger = Merger { rerouted, edits: Edits::default() };
    let [own, old, new] = [(text, 0), (&old, 1), (&new, 2)].map(|(text, tree)| List {
        text,
        entries: &lists[tree],
        end: text.len(),
    });
    merger.list(own, old, new, Within::File);
    Ok(merger.edits)
}

#[derive(Clone, Copy)]
struct List<'a> {
    text: &'a str,
    entries: &'a [Entry],
    /// Where its closing bracket stands.
    end: usize,
}

/// A key in lower case, and how many like it come before.
type Identity = (String, usize);

impl<'a> List<'a> {
    fn identified(self) -> Vec<(Identity, &'a Entry)> {
        let mut counts: FxHashMap<String, usize> = FxHashMap::default();
        let each = self.entries.iter().map(|entry| {
            let key = self.text[entry.key.clone()].to_ascii_lowercase();
            let count = counts.entry(key.clone()).or_default();
            *count += 1;
            ((key, *count - 1), entry)
        });
        each.collect()
    }

    fn value(self, entry: &Entry) -> &'a str {
        &self.text[entry.value.clone()]
    }

    /// Empty if `entry` is none, or no list.
    fn inside(self, entry: Option<&'a Entry>) -> Self {
        let entries = entry.and_then(|entry| entry.entries.as_deref()).unwrap_or_default();
        Self { entries, end: entry.map_or(0, |entry| entry.value.end - 1), ..self }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Within {
    File,
    Graph,
    /// The writer drops and adds points at the ends of a `Line`, so that of such an edge is compared with the text.
    ReroutedEdge,
    Other,
}

struct Merger {
    /// By the position of an edge.
    rerouted: Vec<bool>,
    edits: Edits,
}

impl Merger {
    fn list(&mut self, own: List, old: List, new: List, within: Within) {
        let [in_text, mut in_old] = [own, old].map(|list| FxHashMap::from_iter(list.identified()));
        let mut line = in_text.get(&("line".into(), 0)).copied().filter(|_| within == Within::ReroutedEdge);
        let mut last = None;
        for (identity, now) in new.identified() {
            let (was, stands) = (in_old.remove(&identity), in_text.get(&identity).copied());
            let inner = match (within, identity.0.as_str()) {
                (Within::File, "graph") => Within::Graph,
                (Within::Graph, "edge") if self.rerouted.get(identity.1) == Some(&true) => {
                    Within::ReroutedEdge
                }
                (Within::ReroutedEdge, "graphics") => Within::ReroutedEdge,
                _ => Within::Other,
            };
            let is_same = was.is_some_and(|was| old.value(was) == new.value(now));
            match stands {
                Some(_) if identity.0 == "line" && line.is_some() => {
                    let stated = own.inside(line.take());
                    self.list(stated, stated, new.inside(Some(now)), Within::Other);
                }
                Some(_) if is_same && inner == Within::Other => {}
                Some(_) if now.entries.is_some() => {
                    self.list(own.inside(stands), old.inside(was), new.inside(Some(now)), inner)
                }
                Some(entry) => self.number(own, entry, new.value(now)),
                None if is_same => {}
                None => self.insert(own, last, new, now),
            }
            last = stands.or(last);
        }
        // The writer leaves out a `graphics` that held nothing but a `Line`.
        let graphics = in_text.get(&("graphics".into(), 0)).filter(|_| within == Within::ReroutedEdge);
        if let Some(&entry) =
            graphics.filter(|_| new.identified().iter().all(|((key, _), _)| key != "graphics"))
        {
            in_old.remove(&("graphics".into(), 0));
            self.list(own.inside(Some(entry)), old.inside(None), new.inside(None), within);
        }
        // Where the text is compared with itself, all but points is the user's own.
        let is_ours = |(key, _): &&Identity| !std::ptr::eq(own.entries, old.entries) || key == "point";
        for gone in in_old.keys().filter(is_ours).filter_map(|gone| in_text.get(gone).copied()).chain(line) {
            self.edits.replace(
                gone.key.start - blanks_before(own.text, gone.key.start).len()..gone.value.end,
                " ".repeat(usize::from(is_tight(own, gone))),
            );
        }
    }

    fn number(&mut self, own: List, entry: &Entry, value: &str) {
        let stated = own.value(entry);
        if stated.parse::<f64>().ok().is_none_or(|number| value.parse() != Ok(number)) {
            self.edits.replace(entry.value.clone(), spelled_like(stated, value));
        }
    }

    /// After `last`, and spelled like it if it has the same key.
    fn insert(&mut self, own: List, last: Option<&Entry>, new: List, entry: &Entry) {
        let (text, neighbour) = (own.text, last.or(own.entries.first()));
        let key = &new.text[entry.key.clone()];
        let spelled = match last
            .filter(|last| text[last.key.clone()].eq_ignore_ascii_case(key) && last.entries.is_some())
        {
            Some(model) => {
                let mut copy = Self { rerouted: Vec::new(), edits: Edits::default() };
                copy.list(own.inside(last), own.inside(last), new.inside(Some(entry)), Within::Other);
                copy.edits.apply(text, model.key.start..model.value.end)
            }
            None => new.text[entry.key.start..entry.value.end].to_owned(),
        };
        let at =
            last.map_or_else(|| neighbour.map_or(own.end, |first| first.key.start), |last| last.value.end);
        let at = at - if last.is_some() { 0 } else { blanks_before(text, at).len() };
        let blanks = neighbour.map_or(" ", |entry| blanks_before(text, entry.key.start));
        let line = text[..at].rfind('\n').map_or(0, |end| end + 1)
            ..text[at..].find('\n').map_or(text.len(), |end| at + end);
        let laid_out = match blanks.rfind('\n') {
            _ if last.is_some_and(|last| text[last.key.clone()].eq_ignore_ascii_case(key))
                && blanks.contains('\n') =>
            {
                format!("{blanks}{spelled}")
            }
            Some(start) => {
                let written = blanks_before(new.text, entry.key.start);
                format!("{}{}", &blanks[start..], spelled.replace(written, &blanks[start..]))
            }
            None if line.len() + spelled.len() > LONG_LINE || self.edits.has_insertion(at) => {
                format!("\n{spelled}")
            }
            None => format!(" {}", spelled.split_whitespace().collect::<Vec<_>>().join(" ")),
        };
        self.edits.insert(at, &laid_out);
        if !text[at..].starts_with(char::is_whitespace) {
            self.edits.insert(at, " ");
        }
    }
}

/// Whether something follows `entry` with no blank between.
fn is_tight(list: List, entry: &Entry) -> bool {
    !list.text[entry.value.end..].starts_with(char::is_whitespace)
}
