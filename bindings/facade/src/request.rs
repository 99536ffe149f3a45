//! Options from a JSON object. Its keys are the command's flags, in either language's spelling.

use orthopress::{DiffOptions, Flag, Format, Match, Options, Require, Takes};
use serde_json::{Map, Value};

use crate::Failure;

#[derive(Default)]
pub(crate) struct Request {
    pub options: Options,
    to: Option<Format>,
    ascii: bool,
    pub highlight: bool,
    pub overlay: bool,
    pub no_marks: bool,
    pub require: Require,
    pub diff: DiffOptions,
}

impl Request {
    /// Takes those of the library's flags that the command `has`, and the `extras`.
    pub fn new(
        defaults: Options,
        json: &str,
        has: fn(&str) -> bool,
        extras: &[&str],
    ) -> Result<Self, Failure> {
        let entries: Map<String, Value> = serde_json::from_str(json)
            .map_err(|_| Failure::option("the options must be an object".into()))?;
        let mut request = Self { options: defaults, ..Self::default() };
        for (key, value) in entries.iter().filter(|(_, value)| !value.is_null()) {
            let name = dashed(key);
            let set = match Flag::ALL.iter().find(|flag| flag.name == name && has(&name)) {
                Some(flag) => words(flag, value)
                    .iter()
                    .try_for_each(|word| flag.set(&mut request.options, word))
                    .map_err(String::from),
                None if extras.contains(&name.as_str()) => request.set_extra(&name, value),
                None => return Err(Failure::option(format!("there is no option `{key}`"))),
            };
            set.map_err(|expected| {
                Failure::option(format!("invalid value {value} for `{key}`: {expected}"))
            })?;
        }
        Ok(request)
    }

    fn set_extra(&mut self, name: &str, value: &Value) -> Result<(), String> {
        let switch = match name {
            "ascii" => &mut self.ascii,
            "highlight" => &mut self.highlight,
            "overlay" => &mut self.overlay,
            "no-marks" => &mut self.no_marks,
            "all" => &mut self.diff.all,
            "require" => {
                return listed(value)
                    .join(",")
                    .parse()
                    .map(|require| self.require = require)
                    .map_err(String::from);
            }
            "match" => {
                let choices = [("auto", None), ("id", Some(Match::Id)), ("label", Some(Match::Label))];
                let choice = choices.into_iter().find(|(word, _)| value == word);
                return choice
                    .map(|(_, by)| self.diff.matching = by)
                    .ok_or("expected one of `auto` `id` `label`".into());
            }
            _ => {
                self.to = value.as_str().and_then(Format::named);
                let names = Format::all().map(|format| format!(" `{}`", format.name()));
                return self
                    .to
                    .map(drop)
                    .ok_or_else(|| format!("expected one of{}", names.collect::<String>()));
            }
        };
        value.as_bool().map(|on| *switch = on).ok_or("expected true or false".into())
    }

    /// The format of the output.
    pub fn format(&self, input: Format) -> Result<Format, Failure> {
        let format = self.to.unwrap_or(if input.is_picture() { Format::Svg } else { input });
        if let Some(reason) = format.refusal(input) {
            return Err(Failure::option(reason.into()));
        }
        Ok(if self.ascii && format == Format::Gml { Format::AsciiGml } else { format })
    }
}

/// From `maxAddedBends` or `max_added_bends`.
fn dashed(key: &str) -> String {
    let each = key.chars().flat_map(|c| {
        [(c == '_' || c.is_ascii_uppercase()).then_some('-'), (c != '_').then(|| c.to_ascii_lowercase())]
    });
    each.flatten().collect()
}

/// As they would stand on the command line. A list repeats a flag that may repeat, and has commas for any other.
fn words(flag: &Flag, value: &Value) -> Vec<String> {
    match flag.takes {
        Takes::Many(_) if value.as_array().is_some_and(Vec::is_empty) => Vec::new(),
        Takes::Many(_) => listed(value),
        _ => vec![listed(value).join(",")],
    }
}

/// The words of a list or of one value. An empty list is `none`.
fn listed(value: &Value) -> Vec<String> {
    let word = |value: &Value| value.as_str().map_or_else(|| value.to_string(), String::from);
    match value.as_array() {
        Some(items) if items.is_empty() => vec!["none".into()],
        Some(items) => items.iter().map(word).collect(),
        None => vec![word(value)],
    }
}
