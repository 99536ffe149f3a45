//! One `orthopress.toml`: flags for `format`, what it leaves out, and other flags for some files.

use std::ops::Range;
use std::path::Path;

use anyhow::{Error, Result, anyhow};
use orthopress::{Flag, Options, Takes};
use toml::Spanned;
use toml::de::{DeTable, DeValue};

use super::ignoring::Patterns;
use super::input::Source;

pub const NAME: &str = "orthopress.toml";

/// A word that is less like a known one than this is not taken for a slip.
const LEAST_LIKENESS: f64 = 0.6;

#[derive(Debug)]
pub struct Config {
    settings: Settings,
    exclude: Patterns,
    overrides: Vec<(Patterns, Settings)>,
}

/// Flags with their values, each of which has been checked.
type Settings = Vec<(&'static Flag, String)>;

impl Config {
    /// Its patterns count from the resolved `folder`.
    pub fn read(path: &Path, folder: &Path) -> Result<Self> {
        let source = Source::new(Some(path));
        let text = decoded(&source.bytes()?);
        let reader = Reader { source: &source, text: &text, folder };
        let table = DeTable::parse(&text)
            .map_err(|error| reader.error(error.span().unwrap_or(0..0), error.message()))?;
        let table = table.get_ref();
        let overrides = table.get("overrides").map_or(Ok(Vec::new()), |list| reader.overrides(list))?;
        let settings = reader.settings(table, &["exclude", "overrides"])?;
        Ok(Self { settings, exclude: reader.patterns(table.get("exclude"))?, overrides })
    }

    /// `file` is resolved.
    pub fn excludes(&self, file: &Path) -> bool {
        self.exclude.cover(file)
    }

    /// Sets what holds for the resolved `file`, or for standard input. A later override counts more.
    pub fn apply(&self, file: Option<&Path>, options: &mut Options) {
        let overrides = self.overrides.iter().filter(|(files, _)| file.is_some_and(|file| files.cover(file)));
        for (flag, value) in self.settings.iter().chain(overrides.flat_map(|(_, settings)| settings)) {
            _ = flag.set(options, value);
        }
    }
}

/// TOML is UTF-8, but some shells and editors save it otherwise.
fn decoded(bytes: &[u8]) -> String {
    let wide = |body: &[u8], unit: fn([u8; 2]) -> u16| {
        String::from_utf16_lossy(
            &body.chunks_exact(2).map(|pair| unit([pair[0], pair[1]])).collect::<Vec<_>>(),
        )
    };
    match bytes {
        [0xff, 0xfe, body @ ..] => wide(body, u16::from_le_bytes),
        [0xfe, 0xff, body @ ..] => wide(body, u16::from_be_bytes),
        [0xef, 0xbb, 0xbf, body @ ..] | body => {
            str::from_utf8(body).map_or_else(|_| body.iter().copied().map(char::from).collect(), String::from)
        }
    }
}

struct Reader<'a> {
    source: &'a Source,
    text: &'a str,
    folder: &'a Path,
}

impl Reader<'_> {
    fn error(&self, span: Range<usize>, message: impl std::fmt::Display) -> Error {
        let line = self.text.bytes().take(span.start).filter(|&byte| byte == b'\n').count() + 1;
        anyhow!(self.source.locate(Some(line), message))
    }

    /// All of `table` but the keys that are `apart`.
    fn settings(&self, table: &DeTable, apart: &[&'static str]) -> Result<Settings> {
        let mut settings = Settings::new();
        for (key, value) in table.iter().filter(|(key, _)| !apart.contains(&&**key.get_ref())) {
            let name = if key.get_ref() == "pins" { "pin" } else { key.get_ref() };
            let Some(flag) = Flag::ALL.iter().find(|flag| flag.name == name) else {
                let known: Vec<&str> = Flag::ALL
                    .iter()
                    .map(|flag| flag.name)
                    .chain(["pins"])
                    .chain(apart.iter().copied())
                    .collect();
                let help = suggestion(name, &known)
                    .unwrap_or_else(|| format!("the keys here are {}", known.join(", ")));
                return Err(self.error(key.span(), format_args!("there is no key `{name}`\n  help: {help}")));
            };
            let words = self.words(value)?;
            let values = match flag.takes {
                Takes::Many(_) => words,
                _ if words.is_empty() => vec!["none".into()],
                _ => vec![words.join(",")],
            };
            for word in values {
                flag.set(&mut Options::default(), &word)
                    .map_err(|expected| self.bad_value(flag, &word, expected, value.span()))?;
                settings.push((flag, word));
            }
        }
        Ok(settings)
    }

    fn bad_value(&self, flag: &Flag, word: &str, expected: &str, span: Range<usize>) -> Error {
        let known: Vec<&str> =
            expected.split('`').skip(1).step_by(2).flat_map(|words| words.split(',')).collect();
        let mut slips = word.split(',').filter(|part| !known.contains(part));
        let help = slips
            .find_map(|slip| suggestion(slip, &known))
            .map_or(expected.into(), |meant| format!("{meant} {expected}"));
        self.error(span, format_args!("invalid value `{word}` for `{}`\n  help: {help}", flag.name))
    }

    /// Of one value or a list, as they would stand on a command line.
    fn words(&self, value: &Spanned<DeValue>) -> Result<Vec<String>> {
        let word = |value: &Spanned<DeValue>| match value.get_ref() {
            DeValue::String(text) => Ok(text.to_string()),
            DeValue::Integer(number) => Ok(number.to_string()),
            DeValue::Float(number) => Ok(number.to_string()),
            DeValue::Boolean(truth) => Ok(truth.to_string()),
            _ => {
                Err(self.error(value.span(), "expected a string, a number, true or false, or a list of them"))
            }
        };
        value
            .get_ref()
            .as_array()
            .map_or_else(|| Ok(vec![word(value)?]), |items| items.iter().map(word).collect())
    }

    fn patterns(&self, value: Option<&Spanned<DeValue>>) -> Result<Patterns> {
        let lines = value.map_or(Ok(Vec::new()), |value| self.words(value))?;
        let anchored = lines
            .iter()
            .map(|line| line.strip_prefix('.').filter(|rest| rest.starts_with('/')).unwrap_or(line));
        Patterns::new(self.folder, anchored).map_err(|error| {
            self.error(
                value.map_or(0..0, Spanned::span),
                format_args!("{error}\n  help: write patterns as in .gitignore"),
            )
        })
    }

    fn overrides(&self, list: &Spanned<DeValue>) -> Result<Vec<(Patterns, Settings)>> {
        let no_list = |span| {
            self.error(span, "`overrides` must be a list of tables\n  help: start each with `[[overrides]]`")
        };
        let each = list.get_ref().as_array().ok_or_else(|| no_list(list.span()))?.iter().map(|item| {
            let table = item.get_ref().as_table().ok_or_else(|| no_list(item.span()))?;
            let settings = self.settings(table, &["files"])?;
            let no_files = || {
                self.error(
                    item.span(),
                    "an override needs `files`\n  help: add `files = [\"docs/*.graphml\"]`",
                )
            };
            Ok((self.patterns(Some(table.get("files").ok_or_else(no_files)?))?, settings))
        });
        each.collect()
    }
}

fn suggestion(word: &str, known: &[&str]) -> Option<String> {
    let likeness = |other: &str| strsim::normalized_damerau_levenshtein(&word.to_lowercase(), other);
    let likest = known.iter().max_by(|a, b| likeness(a).total_cmp(&likeness(b)))?;
    (likeness(likest) >= LEAST_LIKENESS).then(|| format!("did you mean `{likest}`?"))
}
