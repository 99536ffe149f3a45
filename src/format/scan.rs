//! The bookkeeping that both parsers need: line numbers, and the count of values.

use super::error::ReadError;
use crate::limits::{MAX_DEPTH, MAX_VALUES};

/// Turns growing offsets into line numbers, reading each byte once.
pub(super) struct Lines<'a> {
    text: &'a [u8],
    offset: usize,
    line: u32,
}

impl<'a> Lines<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { text: text.as_bytes(), offset: 0, line: 1 }
    }

    pub fn at(&mut self, offset: usize) -> u32 {
        if let Some(passed) = self.text.get(self.offset..offset) {
            self.line += memchr::memchr_iter(b'\n', passed).count() as u32;
            self.offset = offset;
        }
        self.line
    }
}

/// Counts the values of one file against [`MAX_VALUES`].
#[derive(Default)]
pub(super) struct Quota(usize);

impl Quota {
    pub fn spend(&mut self, values: usize) -> Result<(), ReadError> {
        self.0 += values;
        if self.0 > MAX_VALUES { Err(ReadError::limit(MAX_VALUES, "values")) } else { Ok(()) }
    }
}

pub(super) fn check_depth(depth: usize) -> Result<(), ReadError> {
    if depth > MAX_DEPTH { Err(ReadError::limit(MAX_DEPTH, "levels of nesting")) } else { Ok(()) }
}
