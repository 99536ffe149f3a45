//! Strings. Programs disagree on how to spell a quote or an umlaut, so the file's `Creator` decides.

use std::borrow::Cow;
use std::fmt::Write;

use crate::format::record::{Attributes, made_by};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Spelling {
    /// OGDF's: `\"` and `\\`. An entity is just text.
    Backslashes,
    /// The GML report's, yEd's and igraph's: `&quot;` and `&#228;`. A backslash is just text.
    Entities,
    /// Reads both. Writes backslashes, and an entity only where the text itself looks like one.
    Either,
}

impl Spelling {
    pub fn of(header: &Attributes) -> Option<Self> {
        if made_by(header, "ogdf") {
            Some(Self::Backslashes)
        } else {
            (made_by(header, "yfiles") || made_by(header, "igraph")).then_some(Self::Entities)
        }
    }

    /// The text that `raw`, found between quotes, stands for.
    pub fn decode(self, raw: &str) -> Cow<'_, str> {
        let text = if raw.contains('\\') { Cow::Owned(self.unescape(raw)) } else { Cow::Borrowed(raw) };
        if self == Self::Backslashes || !text.contains('&') {
            return text;
        }
        // One at a time, so that a lone `&` does not hide the entity after it.
        let starts = text.match_indices('&').map(|(offset, _)| offset);
        let pieces = [0].into_iter().chain(starts.clone()).zip(starts.chain([text.len()]));
        Cow::Owned(pieces.map(|(start, end)| html_escape::decode_html_entities(&text[start..end])).collect())
    }

    fn unescape(self, raw: &str) -> String {
        let mut text = String::with_capacity(raw.len());
        let mut chars = raw.chars().peekable();
        while let Some(c) = chars.next() {
            match (c, chars.peek()) {
                ('\\', Some('\n')) => drop(chars.next()),
                ('\\', Some('\\' | '"')) if self != Self::Entities => text.extend(chars.next()),
                _ => text.push(c),
            }
        }
        text
    }

    /// Appends `text` in quotes, on lines that OGDF takes whole.
    pub fn encode(self, text: &str, out: &mut String) {
        // With the indent and the key, this stays under OGDF's 254 bytes.
        const WIDTH: usize = 120;
        out.push('"');
        if text.len() < WIDTH
            && text.bytes().all(|byte| matches!(byte, b' '..=b'~') && !b"\"&\\".contains(&byte))
        {
            out.push_str(text);
            return out.push('"');
        }
        let mut line_start = out.len();
        for (offset, c) in text.char_indices() {
            // OGDF drops blanks at the start of a line, and skips a line that starts with `#`.
            let may_start_line = !c.is_whitespace() && c != '#';
            if out.len() - line_start >= if may_start_line { WIDTH } else { WIDTH + 30 } {
                out.push_str("\\\n");
                line_start = out.len();
            }
            let rest = &text[offset + c.len_utf8()..];
            if self.needs_entity(c, rest) {
                let _ = match c {
                    '"' => out.write_str("&quot;"),
                    '&' => out.write_str("&amp;"),
                    _ => write!(out, "&#{};", u32::from(c)),
                };
                continue;
            }
            if self != Self::Entities && matches!(c, '"' | '\\') {
                out.push('\\');
            }
            out.push(c);
            if c == '\n' {
                line_start = out.len();
            }
        }
        if out[..line_start].ends_with('\n') && out[line_start..].trim_start().starts_with('#') {
            out.push_str("\\\n");
        }
        out.push('"');
    }

    fn needs_entity(self, c: char, rest: &str) -> bool {
        match self {
            Self::Backslashes => false,
            Self::Entities => {
                let swallows_next = c == '\\' && (rest.is_empty() || rest.starts_with('\\'));
                !c.is_ascii() || swallows_next || matches!(c, '"' | '&' | '\n' | '\r')
            }
            Self::Either => {
                let name_end = || rest.bytes().find(|byte| !byte.is_ascii_alphanumeric() && *byte != b'#');
                c == '\r' || (c == '&' && name_end() == Some(b';'))
            }
        }
    }
}
