//! Strings. Programs disagree on how to spell a quote or an umlaut, so the file's `Creator` decides.

use std::borrow::Cow;
use std::fmt::Write;

use crate::format::record::{Attributes, made_by};

/// No line of a string that was wrapped for OGDF is shorter than this.
const SHORTEST_WRAPPED: usize = 120;
/// OGDF's reader takes no longer line.
const LONGEST_LINE: usize = 254;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Spelling {
    /// OGDF's: `\"` and `\\`. An entity is just text.
    Backslashes,
    /// The GML report's, yEd's and NetworkX's: `&quot;` and `&#228;`. A backslash is just text.
    Entities,
    /// igraph's: the same, but only `&quot;` and `&amp;` are decoded there, so all else is UTF-8.
    FewEntities,
    /// Reads both. Writes what all of them read alike, and OGDF's where there is no such thing.
    Either,
}

impl Spelling {
    pub fn of(header: &Attributes) -> Option<Self> {
        let known = [("ogdf", Self::Backslashes), ("yfiles", Self::Entities), ("igraph", Self::FewEntities)];
        known.into_iter().find(|(program, _)| made_by(header, program)).map(|(_, spelling)| spelling)
    }

    pub fn has_escapes(self) -> bool {
        matches!(self, Self::Backslashes | Self::Either)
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
        let escapes = self == Self::Backslashes || (self == Self::Either && !is_verbatim(raw));
        let (mut text, mut line_start) = (String::with_capacity(raw.len()), 0);
        let mut chars = raw.char_indices().peekable();
        while let Some((offset, c)) = chars.next() {
            match (c, chars.peek().map(|&(_, next)| next)) {
                ('\\', Some('\n')) if self.has_escapes() || offset - line_start >= SHORTEST_WRAPPED => {
                    chars.next();
                    line_start = offset + 2;
                }
                ('\\', Some('\\' | '"')) if escapes => text.extend(chars.next().map(|(_, escaped)| escaped)),
                _ => text.push(c),
            }
        }
        text
    }
}

/// Whether `raw` has a backslash that escapes nothing, and no quote. Then no writer of escapes has made it, and all
/// its backslashes are text, as in `\\server\share`.
pub(super) fn is_verbatim(raw: &str) -> bool {
    let mut chars = raw.chars();
    let mut escaped = std::iter::from_fn(|| chars.find(|&c| c == '\\').and_then(|_| chars.next()));
    !raw.contains('"') && escaped.any(|c| c != '\\' && c != '\n')
}

/// How strings are written.
#[derive(Clone, Copy, Debug)]
pub(super) struct Pen {
    pub spelling: Spelling,
    /// Whether each `&` and each backslash is escaped in the spelling's way, also where no reader would stumble.
    pub thorough: bool,
    /// Whether a line that is too long for OGDF is wrapped, which no other reader undoes.
    pub wraps: bool,
}

impl Pen {
    /// Appends `text` in quotes. False if that took an escape or a wrap.
    pub fn write(self, text: &str, out: &mut String) -> bool {
        out.push('"');
        let start = out.len();
        if text.len() < SHORTEST_WRAPPED
            && text.bytes().all(|byte| matches!(byte, b' '..=b'~') && !b"\"&\\".contains(&byte))
        {
            out.push_str(text);
        } else {
            self.spell(text, out);
        }
        let is_plain = out[start..] == *text;
        out.push('"');
        is_plain
    }

    fn spell(self, text: &str, out: &mut String) {
        let doubles = match self.spelling {
            Spelling::Either => {
                self.thorough || !is_verbatim(text) || text.ends_with('\\') || text.contains("\\\n")
            }
            spelling => spelling.has_escapes(),
        };
        let mut line_start = out.rfind('\n').map_or(0, |end| end + 1);
        let mut spelled = String::new();
        for (offset, c) in text.char_indices() {
            let rest = &text[offset + c.len_utf8()..];
            spelled.clear();
            let _ = match c {
                '"' if self.spelling.has_escapes() => spelled.write_str("\\\""),
                '"' => spelled.write_str("&quot;"),
                '\\' if doubles => spelled.write_str("\\\\"),
                '&' if self.escapes_ampersand(rest) => spelled.write_str("&amp;"),
                _ if self.needs_number(c, rest) => write!(spelled, "&#{};", u32::from(c)),
                _ => spelled.write_char(c),
            };
            // OGDF drops blanks at the start of a line, and skips a line that starts with `#`.
            let may_start_line = !c.is_whitespace() && c != '#' && !text[..offset].ends_with('\\');
            let (used, left) = (
                out.len() - line_start,
                rest.bytes().take(LONGEST_LINE).take_while(|&byte| byte != b'\n').count(),
            );
            let overflows = used + spelled.len() + left + 1 > LONGEST_LINE;
            if self.wraps && overflows && used >= LONGEST_LINE - if may_start_line { 40 } else { 10 } {
                out.push_str("\\\n");
                line_start = out.len();
            }
            out.push_str(&spelled);
            if spelled == "\n" {
                line_start = out.len();
            }
        }
        if self.wraps && out[..line_start].ends_with('\n') && out[line_start..].trim_start().starts_with('#')
        {
            out.push_str("\\\n");
        }
    }

    fn escapes_ampersand(self, rest: &str) -> bool {
        let starts_entity = || {
            let name =
                rest.find(|c: char| !c.is_ascii_alphanumeric() && c != '#').map_or("", |end| &rest[..end]);
            let candidate = format!("&{name};");
            rest[name.len()..].starts_with(';') && html_escape::decode_html_entities(&candidate) != candidate
        };
        self.spelling != Spelling::Backslashes
            && ((self.thorough && !self.spelling.has_escapes()) || starts_entity())
    }

    fn needs_number(self, c: char, rest: &str) -> bool {
        match self.spelling {
            Spelling::Backslashes => false,
            // Without a `Creator` that says so, a reader would take this backslash for an escape.
            Spelling::Entities if c == '\\' => rest.is_empty() || rest.starts_with(['\\', '\n']),
            Spelling::Entities => !c.is_ascii() || c == '\n' || c == '\r',
            Spelling::FewEntities | Spelling::Either => c == '\r',
        }
    }
}
