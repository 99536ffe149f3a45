//! GML's syntax: keys, numbers, strings and lists.

use std::ops::Range;

use nom::branch::alt;
use nom::bytes::complete::{take, take_till, take_till1, take_while, take_while1};
use nom::character::complete::char;
use nom::combinator::{recognize, verify};
use nom::multi::many0_count;
use nom::sequence::{delimited, preceded};
use nom::{IResult, Parser as _};

use super::text::{Spelling, is_verbatim};
use super::vocabulary::{Context, ValueType, WRAPPER};
use crate::drawing::Text;
use crate::format::error::{ReadError, excerpt};
use crate::format::record::{Attributes, Habits, Value};
use crate::format::scan::{Lines, Quota, check_depth};

type Parsed<'a> = IResult<&'a [u8], &'a [u8], ()>;

fn spaces(input: &[u8]) -> Parsed<'_> {
    take_while(|byte: u8| byte.is_ascii_whitespace())(input)
}

fn comment(input: &[u8]) -> Parsed<'_> {
    preceded(char('#'), take_till(|byte| byte == b'\n')).parse(input)
}

/// A key, or a value without quotes.
fn word(input: &[u8]) -> Parsed<'_> {
    take_while1(|byte: u8| byte > b' ' && !matches!(byte, b'[' | b']' | b'"' | b'#'))(input)
}

fn key(input: &[u8]) -> Parsed<'_> {
    verify(word, |word: &[u8]| word[0].is_ascii_alphabetic() || word[0] == b'_').parse(input)
}

fn string(input: &[u8], spelling: Spelling) -> Parsed<'_> {
    if !spelling.has_escapes() {
        return delimited(char('"'), take_till(|byte| byte == b'"'), char('"')).parse(input);
    }
    let plain = take_till1(|byte| byte == b'"' || byte == b'\\');
    let escape = preceded(char('\\'), take(1usize));
    delimited(char('"'), recognize(many0_count(alt((plain, escape)))), char('"')).parse(input)
}

fn bare_value(word: &str) -> Option<Value> {
    if word.strip_prefix(['-', '+']).unwrap_or(word).bytes().all(|byte| byte.is_ascii_digit()) {
        // A whole number that is too long for a machine word keeps its digits.
        return word.parse().ok().map(Value::Int).or_else(|| (word.len() > 1).then(|| Value::text(word)));
    }
    let truth = || word.to_ascii_lowercase().parse().ok().map(Value::Bool);
    word.parse().ok().map(Value::Real).or_else(truth)
}

/// A key and its value, as spans of the text.
pub(super) struct Entry {
    pub key: Range<usize>,
    pub value: Range<usize>,
    /// `None` unless the value is a list.
    pub entries: Option<Vec<Entry>>,
}

/// Reads a text one key and one value at a time, so that a caller need not hold the whole tree.
pub(super) struct Parser<'a> {
    text: &'a str,
    rest: &'a [u8],
    lines: Lines<'a>,
    quota: &'a mut Quota,
    depth: usize,
    pub spelling: Spelling,
    /// Of the text so far. Wrapped attributes need [`unwrap`].
    pub habits: Habits,
}

impl<'a> Parser<'a> {
    pub fn new(text: &'a str, spelling: Spelling, quota: &'a mut Quota) -> Self {
        Self {
            text,
            rest: text.as_bytes(),
            lines: Lines::new(text),
            quota,
            depth: 0,
            spelling,
            habits: Habits::default(),
        }
    }

    pub fn offset(&self) -> usize {
        self.text.len() - self.rest.len()
    }

    pub fn line(&mut self) -> u32 {
        self.lines.at(self.offset())
    }

    /// Runs a token's parser; the token starts `skip` bytes from here.
    fn token(&mut self, skip: usize, parser: impl FnOnce(&'a [u8]) -> Parsed<'a>) -> Option<&'a str> {
        let start = self.offset() + skip;
        let (rest, found) = parser(self.rest).ok()?;
        self.rest = rest;
        self.text.get(start..start + found.len())
    }

    /// The next byte that is no blank and no comment.
    fn peek(&mut self) -> Option<u8> {
        loop {
            self.rest = spaces(self.rest).map_or(self.rest, |(rest, _)| rest);
            match comment(self.rest) {
                Ok((rest, _)) => self.rest = rest,
                Err(_) => return self.rest.first().copied(),
            }
        }
    }

    fn expected(&self, what: &str) -> ReadError {
        match self.text.get(self.offset()..).unwrap_or_default() {
            "" => ReadError::syntax(format_args!("expected {what}, but the file ends; is it cut off?")),
            rest => ReadError::syntax(format_args!("expected {what}, found `{}`", excerpt(rest))),
        }
    }

    /// The next key of the current list, or `None` at its end.
    pub fn key(&mut self) -> Result<Option<&'a str>, ReadError> {
        match (self.peek(), self.depth) {
            (None, 0) => Ok(None),
            (Some(b']'), 1..) => {
                self.rest = &self.rest[1..];
                self.depth -= 1;
                Ok(None)
            }
            (_, depth) => {
                self.quota.spend(1)?;
                let what = if depth == 0 { "a GML key such as `graph`" } else { "a key or `]`" };
                self.token(0, key).map(Some).ok_or_else(|| self.expected(what))
            }
        }
    }

    /// Enters the list that comes next, if one does.
    pub fn open(&mut self) -> Result<bool, ReadError> {
        if self.peek() != Some(b'[') {
            return Ok(false);
        }
        self.rest = &self.rest[1..];
        self.depth += 1;
        check_depth(self.depth).map(|()| true)
    }

    pub fn value(&mut self, key: &str, kind: ValueType) -> Result<Value, ReadError> {
        if self.open()? {
            self.habits.wraps_attributes |= key == WRAPPER;
            return self.list(kind.context()).map(Value::List);
        }
        if self.rest.first() == Some(&b'"') {
            let spelling = self.spelling;
            let raw = self.token(1, |input| string(input, spelling));
            let raw = raw.ok_or_else(|| ReadError::syntax("this string never ends; is the file cut off?"))?;
            if raw.contains('\\') {
                self.habits.wraps_strings |= raw.contains("\\\n");
                self.habits.doubles_backslashes |= raw.contains("\\\\") && !is_verbatim(raw);
            }
            return Ok(Value::Text(spelling.decode(raw).into()));
        }
        let before = self.rest;
        // Gephi has written its name without quotes.
        let name = |word| key.eq_ignore_ascii_case("Creator").then(|| Value::text(word));
        let value = self.token(0, word).and_then(|word| bare_value(word).or_else(|| name(word))).ok_or_else(
            || {
                self.rest = before;
                self.expected(&format!("a number, a string or a list after `{}`", excerpt(key)))
            },
        )?;
        Ok(kind.coerce(value))
    }

    /// Reads the value of `key` into `list`.
    pub fn entry(&mut self, context: Context, key: &str, list: &mut Attributes) -> Result<(), ReadError> {
        let (_, key, kind) = context.look_up(key);
        let value = self.value(key, kind)?;
        list.0.push((key.into(), value));
        Ok(())
    }

    /// Where the entry that has this span stands in the text, with all that is in it.
    pub fn open_entry(text: &str, [start, end]: [u32; 2], spelling: Spelling) -> Result<Entry, ReadError> {
        let mut quota = Quota::default();
        let mut parser = Parser::new(text.get(..end as usize).unwrap_or_default(), spelling, &mut quota);
        parser.rest = parser.rest.get(start as usize..).unwrap_or_default();
        parser.spans()?.pop().ok_or_else(|| parser.expected("a key"))
    }

    /// Where the rest of the current list stands in the text.
    fn spans(&mut self) -> Result<Vec<Entry>, ReadError> {
        let mut all = Vec::new();
        while let Some(name) = self.key()? {
            let key = self.offset() - name.len()..self.offset();
            self.peek();
            let start = self.offset();
            let entries = if self.open()? {
                Some(self.spans()?)
            } else {
                self.value(name, ValueType::Any).map(|_| None)?
            };
            all.push(Entry { key, value: start..self.offset(), entries });
        }
        Ok(all)
    }

    /// The rest of the current list, with its known keys in order.
    pub fn list(&mut self, context: Context) -> Result<Attributes, ReadError> {
        self.list_but(context, |_, _, _| Ok(false))
    }

    /// As [`Self::list`], but `divert` sees each key first, and returns true if it has read the value itself.
    pub fn list_but(
        &mut self,
        context: Context,
        mut divert: impl FnMut(&mut Self, &str, &mut Attributes) -> Result<bool, ReadError>,
    ) -> Result<Attributes, ReadError> {
        let mut list = Attributes::default();
        let (mut last, mut sorted) = (0, true);
        while let Some(key) = self.key()? {
            let (rank, key, kind) = context.look_up(key);
            if !divert(self, key, &mut list)? {
                let value = self.value(key, kind)?;
                list.0.reserve(if list.is_empty() { context.usual_length() } else { 1 });
                list.push(key, value);
            }
            sorted &= std::mem::replace(&mut last, rank) <= rank;
        }
        if !sorted {
            context.sort(&mut list);
        }
        // An element's lists are shrunk once their geometry is out.
        if context.usual_length() == 0 {
            list.0.shrink_to_fit();
        }
        Ok(list)
    }
}

/// Reads what [`fragment`](super::fragment) wrote.
pub(crate) fn parse_fragment(
    text: &str,
    context: Context,
    quota: &mut Quota,
) -> Result<Attributes, ReadError> {
    let mut list = Parser::new(text, Spelling::Either, quota).list(context)?;
    unwrap(context, &mut list);
    Ok(list)
}

/// Gives wrapped attributes their own names and types back, at every level.
pub(super) fn unwrap(context: Context, list: &mut Attributes) {
    let mut renamed = false;
    for entry in &mut list.0 {
        if let (key, Value::List(inner)) = entry {
            unwrap(context.inside(key), inner);
            if key == WRAPPER
                && let Some(original) = unwrapped(inner)
            {
                *entry = original;
                renamed = true;
            }
        }
    }
    if renamed {
        context.sort(list);
    }
}

fn unwrapped(wrapper: &Attributes) -> Option<(Text, Value)> {
    let [(name_key, Value::Text(name)), (value_key, value)] = wrapper.0.as_slice() else { return None };
    let value = match (name_key.as_str(), value_key.as_str()) {
        ("name", "value") => value.clone(),
        ("name", "boolean") => Value::Bool(*value != Value::Int(0)),
        ("name", "real") => Value::Real(value.as_number()?),
        _ => return None,
    };
    Some((name.clone(), value))
}
