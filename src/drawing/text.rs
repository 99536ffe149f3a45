//! The text of ids and labels.

use std::borrow::Cow;

use compact_str::CompactString;

/// A string that needs no allocation when it is short, as nearly all ids, keys and values are.
pub(crate) type Text = CompactString;

fn is_unprintable(c: char) -> bool {
    matches!(c, '\0'..='\x08' | '\x0b' | '\x0c' | '\x0e'..='\x1f' | '\u{fffe}' | '\u{ffff}')
}

/// `text` with U+FFFD in place of each character that no document can show or spell.
pub(crate) fn printable(text: &str) -> Cow<'_, str> {
    if text.contains(is_unprintable) { text.replace(is_unprintable, "\u{fffd}").into() } else { text.into() }
}
