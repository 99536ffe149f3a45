//! JSON objects that know where in the text each of their values stands.

use std::fmt;
use std::ops::Range;

use serde::de::{Deserializer as _, MapAccess, Visitor};
use serde_json::value::RawValue;

use crate::drawing::{Point, Size, Text, check_box};
use crate::format::error::{ReadError, excerpt};
use crate::format::record::twice;
use crate::format::scan::{Quota, check_depth};
use crate::sorting::sort;

/// A value, as the part of the document that it is.
#[derive(Clone, Copy)]
pub(super) struct Json<'a> {
    document: &'a str,
    pub raw: &'a str,
}

#[derive(Clone)]
pub(super) struct Object<'a> {
    pub whole: Json<'a>,
    pub entries: Vec<(Text, Json<'a>)>,
}

struct Entries;

impl<'a> Visitor<'a> for Entries {
    type Value = Vec<(String, &'a RawValue)>;

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("an object")
    }

    fn visit_map<A: MapAccess<'a>>(self, mut map: A) -> Result<Self::Value, A::Error> {
        std::iter::from_fn(|| map.next_entry().transpose()).collect()
    }
}

impl<'a> Json<'a> {
    /// Checks the syntax and the limits of a whole text.
    pub fn parse(document: &'a str) -> Result<Self, ReadError> {
        check_limits(document)?;
        let raw = serde_json::from_str::<&RawValue>(document).map_err(|error| {
            let (all, column) = (error.to_string(), error.column());
            let cause = if error.is_eof() {
                "the JSON ends early; is it cut off?"
            } else if document.lines().nth(error.line().saturating_sub(1)).is_some_and(|line| is_comment(line, column)) {
                "JSON cannot have a comment"
            } else if all.starts_with("trailing comma") || all.starts_with("key must be a string") || all.starts_with("expected value") {
                "this is not JSON: a key or a value must follow, with no comma before a closing bracket, and strings in double quotes"
            } else {
                all.split(" at line").next().unwrap_or(&all)
            };
            ReadError::syntax(format_args!("column {column}: {cause}")).on(error.line() as u32)
        })?;
        Ok(Self { document, raw: raw.get() })
    }

    /// The value that has this span in a document that has been parsed before.
    pub fn at(document: &'a str, span: Range<usize>) -> Self {
        Self { document, raw: &document[span] }
    }

    pub fn span(self) -> Range<usize> {
        let start = self.raw.as_ptr().addr() - self.document.as_ptr().addr();
        start..start + self.raw.len()
    }

    /// Places `error` here. Programs write JSON on one line, so the column matters.
    pub fn blame(self, error: ReadError) -> ReadError {
        if error.line.is_some() {
            return error;
        }
        let before = &self.document[..self.span().start];
        let column = before.rsplit('\n').next().unwrap_or_default().chars().count() + 1;
        error.within(format_args!("column {column}")).on(before.matches('\n').count() as u32 + 1)
    }

    fn expected(self, what: &str) -> ReadError {
        self.blame(ReadError::content(format_args!("expected {what}, found `{}`", excerpt(self.raw))))
    }

    fn inner(self, raw: &'a RawValue) -> Self {
        Self { raw: raw.get(), ..self }
    }

    pub fn object(self) -> Result<Object<'a>, ReadError> {
        let entries = serde_json::Deserializer::from_str(self.raw)
            .deserialize_map(Entries)
            .map_err(|_| self.expected("an object"))?;
        let entries: Vec<(Text, Self)> =
            entries.into_iter().map(|(key, raw)| (key.into(), self.inner(raw))).collect();
        let mut keys: Vec<&Text> = entries.iter().map(|(key, _)| key).collect();
        sort(&mut keys);
        match keys.windows(2).find(|pair| pair[0] == pair[1]) {
            Some(pair) => Err(self.blame(twice(pair[0]))),
            None => Ok(Object { whole: self, entries }),
        }
    }

    pub fn items(self) -> Result<Vec<Self>, ReadError> {
        let items: Vec<&RawValue> = serde_json::from_str(self.raw).map_err(|_| self.expected("an array"))?;
        Ok(items.into_iter().map(|raw| self.inner(raw)).collect())
    }

    /// A string, or the digits of a number.
    pub fn word(self) -> Result<Text, ReadError> {
        if self.raw.parse::<f64>().is_ok() {
            return Ok(self.raw.into());
        }
        serde_json::from_str::<String>(self.raw)
            .map(Text::from)
            .map_err(|_| self.expected("a string or a number"))
    }

    pub fn number(self) -> Result<f64, ReadError> {
        let number =
            self.word().ok().and_then(|word| word.parse::<f64>().ok()).filter(|number| !number.is_nan());
        let number = number.ok_or_else(|| self.expected("a number"))?;
        check_box(Point::new(number, 0.0), Size::default()).map_err(|error| self.blame(error.into()))?;
        Ok(number + 0.0)
    }
}

impl<'a> Object<'a> {
    /// `null` is as good as nothing.
    pub fn get(&self, key: &str) -> Option<Json<'a>> {
        self.entries.iter().find(|(name, value)| name == key && value.raw != "null").map(|&(_, value)| value)
    }

    pub fn word(&self, key: &str) -> Result<Option<Text>, ReadError> {
        self.get(key).map(Json::word).transpose()
    }

    pub fn items(&self, key: &str) -> Result<Vec<Json<'a>>, ReadError> {
        self.get(key).map_or(Ok(Vec::new()), Json::items)
    }

    pub fn objects(&self, key: &str) -> Result<Vec<Self>, ReadError> {
        self.items(key)?.into_iter().map(Json::object).collect()
    }

    /// `None` if both are missing; one that is missing alone is 0.
    pub fn pair(&self, keys: [&str; 2]) -> Result<Option<Point>, ReadError> {
        let [x, y] = keys.map(|key| self.get(key).map(Json::number).transpose());
        let (x, y) = (x?, y?);
        Ok(x.or(y).map(|_| Point::new(x.unwrap_or(0.0), y.unwrap_or(0.0))))
    }

    pub fn point(&self) -> Result<Option<Point>, ReadError> {
        self.pair(["x", "y"])
    }

    pub fn size(&self) -> Result<Option<Size>, ReadError> {
        let size = self.pair(["width", "height"])?.map(|extent| Size::new(extent.x, extent.y));
        check_box(Point::default(), size.unwrap_or_default())
            .map_err(|error| self.whole.blame(error.into()))?;
        Ok(size)
    }
}

fn is_comment(line: &str, column: usize) -> bool {
    line.get(column.saturating_sub(1)..).is_some_and(|rest| rest.starts_with("//") || rest.starts_with("/*"))
}

fn check_limits(document: &str) -> Result<(), ReadError> {
    let (mut quota, mut depth, mut quoted) = (Quota::default(), 0usize, false);
    let mut bytes = document.bytes();
    while let Some(byte) = bytes.next() {
        match (byte, quoted) {
            (b'"', _) => quoted = !quoted,
            (b'\\', true) => drop(bytes.next()),
            (b'{' | b'[', false) => {
                depth += 1;
                check_depth(depth).and_then(|()| quota.spend(1))?;
            }
            (b'}' | b']', false) => depth = depth.saturating_sub(1),
            (b',', false) => quota.spend(1)?,
            _ => {}
        }
    }
    Ok(())
}
