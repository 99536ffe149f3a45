//! From a tree to indented text.

use std::borrow::Cow;

use super::tree::{Element, Markup};
use crate::drawing::printable;

#[derive(Default)]
pub(crate) struct Emitter {
    pub out: String,
    pub depth: usize,
    /// The names of the keys and XML attributes whose text lost a character.
    pub spoiled: Vec<String>,
}

impl Emitter {
    /// Starts an element whose remaining children the caller writes before [`Self::close`].
    pub fn open(&mut self, element: &Element) {
        self.indent();
        self.start_tag(element);
        self.out.push_str(">\n");
        self.depth += 1;
        element.elements().for_each(|child| self.element(child));
    }

    pub fn close(&mut self, name: &str) {
        self.depth -= 1;
        self.indent();
        self.out.extend(["</", name, ">\n"]);
    }

    pub fn element(&mut self, element: &Element) {
        if !element.children.is_empty() && element.children.iter().all(|child| child.as_element().is_some()) {
            self.open(element);
            return self.close(&element.name);
        }
        self.indent();
        self.inline(element);
        self.out.push('\n');
    }

    /// Adds no blanks, which would become part of the text.
    fn inline(&mut self, element: &Element) {
        self.start_tag(element);
        if element.children.is_empty() {
            return self.out.push_str("/>");
        }
        self.out.push('>');
        for child in &element.children {
            match child {
                Markup::Text(text) => self.escape(text, false, element.get("key").unwrap_or(&element.name)),
                Markup::Element(child) => self.inline(child),
            }
        }
        self.out.extend(["</", &element.name, ">"]);
    }

    fn indent(&mut self) {
        self.out.extend(std::iter::repeat_n("  ", self.depth));
    }

    pub(super) fn start_tag(&mut self, element: &Element) {
        self.out.extend(["<", &element.name]);
        for (name, value) in &element.attributes {
            self.out.extend([" ", name, "=\""]);
            self.escape(value, true, name);
            self.out.push('"');
        }
    }

    /// Also spells out the blanks that a parser would normalise, which quick-xml's `escape` leaves.
    pub(super) fn escape(&mut self, text: &str, in_attribute: bool, owner: &str) {
        let clean = printable(text);
        if matches!(clean, Cow::Owned(_)) {
            self.spoiled.push(owner.into());
        }
        for c in clean.chars() {
            match c {
                '&' => self.out.push_str("&amp;"),
                '<' => self.out.push_str("&lt;"),
                '>' => self.out.push_str("&gt;"),
                '\r' => self.out.push_str("&#13;"),
                '"' if in_attribute => self.out.push_str("&quot;"),
                '\n' if in_attribute => self.out.push_str("&#10;"),
                '\t' if in_attribute => self.out.push_str("&#9;"),
                _ => self.out.push(c),
            }
        }
    }
}
