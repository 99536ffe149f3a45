//! A text that is about to be read, parsed as far as it takes to tell its format.

use super::error::ReadError;
use super::scan::Quota;
use super::xml::{self, Element};

pub(super) struct Input<'a> {
    pub text: &'a str,
    pub syntax: Syntax,
    /// Blank unless the syntax is XML.
    pub root: Element,
    pub quota: Quota,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Syntax {
    Json,
    Xml,
    Other,
}

impl<'a> Input<'a> {
    pub fn new(text: &'a str) -> Result<Self, ReadError> {
        let syntax = match text.trim_start().chars().next() {
            // A slash starts a comment, which JSON must be told that it cannot have.
            Some('{' | '[' | '/') => Syntax::Json,
            Some('<') => Syntax::Xml,
            _ => Syntax::Other,
        };
        let mut quota = Quota::default();
        let root = if syntax == Syntax::Xml { xml::parse(text, &mut quota)? } else { Element::default() };
        Ok(Self { text, syntax, root, quota })
    }
}
