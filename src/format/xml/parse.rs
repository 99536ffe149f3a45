//! From text to a tree. A DOCTYPE is skipped, so no entity is ever expanded and no other file opened.

use quick_xml::events::{BytesRef, BytesStart, Event};
use quick_xml::{Reader, XmlVersion};
use rustc_hash::FxHashSet;

use super::tree::{Element, Markup};
use crate::drawing::Text;
use crate::format::error::{ReadError, excerpt};
use crate::format::scan::{Lines, Quota, check_depth};

pub(crate) const GRAPHML_NAMESPACE: &str = "http://graphml.graphdrawing.org/xmlns";

/// The root element. Names lose a prefix that stands for GraphML or for the root's namespace.
pub(crate) fn parse(text: &str, quota: &mut Quota) -> Result<Element, ReadError> {
    parse_from(text, 0, quota)
}

/// The element that has this span in `text`.
pub(crate) fn open(text: &str, [start, end]: [u32; 2]) -> Result<Element, ReadError> {
    parse_from(text.get(start as usize..end as usize).unwrap_or_default(), start, &mut Quota::default())
}

/// `text` is the part of a document that starts at `offset`.
fn parse_from(text: &str, offset: u32, quota: &mut Quota) -> Result<Element, ReadError> {
    let mut reader = Reader::from_str(text);
    let mut lines = Lines::new(text);
    let mut tree =
        Tree { open: Vec::new(), root: None, text: String::new(), own_prefixes: Default::default(), quota };
    loop {
        let start = reader.buffer_position() as u32;
        let line = lines.at(start as usize);
        let event = reader.read_event().map_err(|error| ReadError::syntax(error).on(line))?;
        if event == Event::Eof {
            return tree.finish().map_err(|error| error.on(line));
        }
        tree.add(event, line, [offset + start, offset + reader.buffer_position() as u32])
            .map_err(|error| error.on(line))?;
    }
}

struct Tree<'a> {
    open: Vec<Element>,
    root: Option<Element>,
    /// Since the last tag.
    text: String,
    own_prefixes: FxHashSet<Text>,
    quota: &'a mut Quota,
}

impl Tree<'_> {
    fn add(&mut self, event: Event, line: u32, span: [u32; 2]) -> Result<(), ReadError> {
        match event {
            Event::Start(tag) => self.start(&tag, line, span)?,
            Event::Empty(tag) => self.start(&tag, line, span).and_then(|()| self.end(span[1]))?,
            Event::End(_) => self.end(span[1])?,
            Event::Text(text) => self.text.push_str(&text),
            Event::CData(text) => self.text.push_str(&text),
            Event::GeneralRef(entity) => {
                self.quota.spend(1).and_then(|()| resolve(&entity, &mut self.text))?
            }
            _ => self.quota.spend(1)?,
        }
        Ok(())
    }

    fn start(&mut self, tag: &BytesStart, line: u32, span: [u32; 2]) -> Result<(), ReadError> {
        if self.root.is_some() {
            return Err(ReadError::syntax("a second document starts here; keep one to a file"));
        }
        self.flush_text(true)?;
        check_depth(self.open.len() + 1)?;
        self.quota.spend(1)?;
        let name = tag.name().0;
        let (prefix, local) = name.split_once(':').unwrap_or(("", name));
        if self.open.is_empty() {
            self.own_prefixes.insert(prefix.into());
        }
        let attributes = self.attributes(tag)?;
        let name = if self.own_prefixes.contains(prefix) { local } else { name };
        self.open.push(Element { name: checked_name(name)?, attributes, children: Vec::new(), line, span });
        Ok(())
    }

    fn attributes(&mut self, tag: &BytesStart) -> Result<Vec<(Text, Text)>, ReadError> {
        let mut attributes: Vec<(Text, Text)> = Vec::new();
        // Repeats are found below, where the message can name them.
        for attribute in tag.attributes().with_checks(false) {
            self.quota.spend(1)?;
            let attribute = attribute.map_err(ReadError::syntax)?;
            let value = attribute.normalized_value(XmlVersion::Implicit1_0).map_err(|error| {
                ReadError::syntax(format_args!("{error}; entities from a DOCTYPE are never expanded"))
            })?;
            match attribute.key.0.strip_prefix("xmlns") {
                Some(prefix) if value.starts_with(GRAPHML_NAMESPACE) => {
                    self.own_prefixes.insert(prefix.trim_start_matches(':').into());
                }
                _ => attributes.push((checked_name(attribute.key.0)?, value.into())),
            }
        }
        // Their order means nothing, so it must not show in the output.
        attributes.sort_unstable();
        if let Some(pair) = attributes.windows(2).find(|pair| pair[0].0 == pair[1].0) {
            return Err(ReadError::syntax(format_args!(
                "`{}` is given twice, so it is ambiguous",
                pair[0].0
            )));
        }
        attributes.shrink_to_fit();
        Ok(attributes)
    }

    fn end(&mut self, at: u32) -> Result<(), ReadError> {
        self.flush_text(self.open.last().is_some_and(|element| !element.children.is_empty()))?;
        let mut element = self.open.pop().ok_or_else(|| ReadError::syntax("this tag closes nothing"))?;
        element.children.shrink_to_fit();
        element.span[1] = at;
        match self.open.last_mut() {
            Some(parent) => parent.children.push(Markup::Element(element)),
            None => self.root = Some(element),
        }
        Ok(())
    }

    /// Blanks beside a child element are indentation, unless they stand in running text.
    fn flush_text(&mut self, beside_child: bool) -> Result<(), ReadError> {
        if let Some(parent) = self.open.last_mut() {
            let running = matches!(parent.children.first(), Some(Markup::Text(_)));
            let indentation = beside_child && !running && self.text.trim_ascii().is_empty();
            if !self.text.is_empty() && !indentation {
                self.quota.spend(1)?;
                parent.children.push(Markup::Text(self.text.as_str().into()));
            }
        }
        self.text.clear();
        Ok(())
    }

    fn finish(self) -> Result<Element, ReadError> {
        self.root.ok_or_else(|| match self.open.last() {
            Some(element) => {
                ReadError::syntax(format_args!("the file ends inside <{}>; is it cut off?", element.name))
            }
            None => ReadError::syntax("the file has no XML element"),
        })
    }
}

fn resolve(entity: &BytesRef, text: &mut String) -> Result<(), ReadError> {
    let name: &str = entity;
    match entity.resolve_char_ref().map_err(ReadError::syntax)? {
        Some(character) => text.push(character),
        None => text.push_str(quick_xml::escape::resolve_predefined_entity(name).ok_or_else(|| {
            let name = excerpt(name);
            ReadError::syntax(format_args!(
                "`&{name};` is not one of XML's own entities, and others are never expanded"
            ))
        })?),
    }
    Ok(())
}

/// Names are written again as they are, so they must be names.
fn checked_name(name: &str) -> Result<Text, ReadError> {
    let starts_well = name.starts_with(|c: char| c.is_alphabetic() || c == '_');
    if starts_well && name.chars().all(|c| c.is_alphanumeric() || matches!(c, '_' | '-' | '.' | ':')) {
        return Ok(name.into());
    }
    Err(ReadError::syntax(format_args!("`{}` is no XML name", excerpt(name))))
}
