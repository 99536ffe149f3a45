//! Turns the changes that were made to a copy of a tree into edits of its text.
//!
//! An element of the copy is known by its span. A second one with that span, or one in another place, is a clone: it
//! is spelled as its original is. One without a span is new.

use std::ops::Range;

use quick_xml::Reader;
use quick_xml::events::Event;
use rustc_hash::FxHashMap;

use super::emit::Emitter;
use super::tree::{Element, Markup};
use crate::format::edits::{Edits, blanks_before, spelled_like};

/// Adds the edits that do to `text` what `change` does to a copy of its element `old`.
pub(crate) fn revise(text: &str, old: &Element, edits: &mut Edits, change: impl FnOnce(&mut Element)) {
    let mut new = old.clone();
    change(&mut new);
    Patcher { text, edits }.element(old, &new);
}

fn span(element: &Element) -> Range<usize> {
    element.span[0] as usize..element.span[1] as usize
}

/// A start tag as the text has it.
struct Tag<'a> {
    name: &'a str,
    /// The name and the value of each, as spans of the text.
    attributes: Vec<[Range<usize>; 2]>,
    /// Just past its `>`.
    end: usize,
    is_empty: bool,
}

impl<'a> Tag<'a> {
    fn of(text: &'a str, element: &Element) -> Option<Self> {
        let mut reader = Reader::from_str(text.get(span(element))?);
        let (Event::Start(tag) | Event::Empty(tag)) = reader.read_event().ok()? else { return None };
        let span_of = |part: &str| {
            let start = part.as_ptr().addr().checked_sub(text.as_ptr().addr())?;
            Some(start..start + part.len())
        };
        let mut attributes = tag.attributes();
        let each = attributes.with_checks(false).map(|attribute| {
            let attribute = attribute.ok()?;
            Some([span_of(attribute.key.0)?, span_of(&attribute.value)?])
        });
        let end = span(element).start + reader.buffer_position() as usize;
        let name = text.get(span_of(tag.name().0)?)?;
        Some(Self { name, attributes: each.collect::<Option<_>>()?, end, is_empty: end == span(element).end })
    }

    /// Just past its last attribute, or its name.
    fn last_word_end(&self, start: usize) -> usize {
        self.attributes.last().map_or(start + 1 + self.name.len(), |[_, value]| value.end + 1)
    }
}

struct Patcher<'a> {
    text: &'a str,
    edits: &'a mut Edits,
}

impl Patcher<'_> {
    fn element(&mut self, old: &Element, new: &Element) {
        let Some(tag) = Some(old).filter(|old| *old != new).and_then(|old| Tag::of(self.text, old)) else {
            return;
        };
        self.attributes(&tag, Some(old), new);
        let has_elements = |element: &Element| element.elements().next().is_some();
        if has_elements(old) {
            self.children(&tag, old, new);
        } else if old.children != new.children {
            self.content(&tag, old, new);
        }
    }

    /// Without `old`, each attribute is compared with its text.
    fn attributes(&mut self, tag: &Tag, old: Option<&Element>, new: &Element) {
        let text = self.text;
        for [name, value] in &tag.attributes {
            let (key, spelled) = (&text[name.clone()], &text[value.clone()]);
            let was = old.map_or(Some(spelled), |old| old.get(key));
            match new.get(key) {
                now if now == was => {}
                Some(now) => self.edits.replace(value.clone(), spelled_like(spelled, &escaped(now))),
                None => {
                    self.edits.replace(name.start - blanks_before(text, name.start).len()..value.end + 1, "")
                }
            }
        }
        let is_new = |key: &str| tag.attributes.iter().all(|[name, _]| text[name.clone()] != *key);
        for (key, value) in new.attributes.iter().filter(|(key, _)| is_new(key)) {
            self.edits.insert(tag.last_word_end(span(new).start), &format!(" {key}=\"{}\"", escaped(value)));
        }
    }

    /// Replaces all that is in an element that had no elements.
    fn content(&mut self, tag: &Tag, old: &Element, new: &Element) {
        let own = blanks_before(self.text, span(old).start);
        let own = own
            .rfind('\n')
            .map(|line| &own[line..])
            .filter(|_| new.text().is_empty() && !new.children.is_empty());
        let indent = own
            .map_or(String::new(), |own| format!("{own}{}", if own.ends_with('\t') { "\t" } else { "  " }));
        let each = new.children.iter().map(|child| match child {
            Markup::Text(text) => escaped(text),
            Markup::Element(child) => format!("{indent}{}", self.spelled(tag, old, child)),
        });
        let content = each.collect::<String>() + own.unwrap_or_default();
        if tag.is_empty {
            self.edits
                .replace(tag.last_word_end(span(old).start)..tag.end, format!(">{content}</{}>", tag.name));
        } else if let Some(end_tag) = self.text[..span(old).end].rfind('<') {
            self.edits.replace(tag.end..end_tag, content);
        }
    }

    fn children(&mut self, tag: &Tag, old: &Element, new: &Element) {
        let (text, is_running_text) = (self.text, !old.text().trim().is_empty());
        let indent =
            |child: &Element| if is_running_text { "" } else { blanks_before(text, span(child).start) };
        let mut unused: FxHashMap<u32, &Element> =
            old.elements().map(|child| (child.span[0], child)).collect();
        let Some(first) = old.elements().next() else { return };
        let (mut at, mut blanks) = (span(first).start - indent(first).len(), indent(first));
        for child in new.elements() {
            if let Some(original) = unused.remove(&child.span[0]) {
                self.element(original, child);
                (at, blanks) = (span(original).end, indent(original));
            } else {
                self.edits.insert(at, &format!("{blanks}{}", self.spelled(tag, old, child)));
            }
        }
        unused
            .into_values()
            .for_each(|gone| self.edits.replace(span(gone).start - indent(gone).len()..span(gone).end, ""));
    }

    /// A clone or a new element, for a place in `parent`, which has `tag`.
    fn spelled(&self, tag: &Tag, parent: &Element, element: &Element) -> String {
        if let Some(own) = Tag::of(self.text, element) {
            let mut edits = Edits::default();
            Patcher { text: self.text, edits: &mut edits }.attributes(&own, None, element);
            return edits.apply(self.text, span(element));
        }
        // The parser drops the prefix of the document's own namespace.
        let prefix = tag
            .name
            .strip_suffix(parent.name.as_str())
            .filter(|_| element.prefix().is_empty())
            .unwrap_or_default();
        let mut start = Emitter::default();
        start.start_tag(&Element {
            name: format!("{prefix}{}", element.name).into(),
            children: Vec::new(),
            ..element.clone()
        });
        let each = element.children.iter().map(|child| match child {
            Markup::Text(text) => escaped(text),
            Markup::Element(child) => self.spelled(tag, parent, child),
        });
        match each.collect::<String>() {
            content if content.is_empty() => start.out + "/>",
            content => format!("{}>{content}</{prefix}{}>", start.out, element.name),
        }
    }
}

fn escaped(text: &str) -> String {
    let mut emitter = Emitter::default();
    emitter.escape(text, true, "");
    emitter.out.replace('\'', "&apos;")
}
