//! What the command can write, and the names of the formats for its help and its messages.

use std::path::{Path, PathBuf};

use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use orthopress::Format;

use super::output;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Medium {
    File(Format),
    /// A page that morphs one drawing into another.
    Page,
}

const PAGE: &str = "html";

impl Medium {
    pub const PICTURE: Self = Self::File(Format::Svg);

    /// All in which one drawing can be written.
    pub fn files() -> Vec<Self> {
        Format::all().map(Self::File).collect()
    }

    pub fn all() -> Vec<Self> {
        [Self::files(), vec![Self::Page]].concat()
    }

    /// By the extension, before any `.gz`.
    pub fn of(path: &Path) -> Option<Self> {
        let path = without_gzip(path);
        if path.extension()?.eq_ignore_ascii_case(PAGE) {
            return Some(Self::Page);
        }
        Format::of_file(&path.file_name()?.to_string_lossy()).map(Self::File)
    }

    fn name(self) -> &'static str {
        if let Self::File(format) = self { format.name() } else { PAGE }
    }

    pub fn extension(self) -> &'static str {
        if let Self::File(format) = self { format.extensions()[0] } else { PAGE }
    }

    /// For `--to`.
    pub fn parser() -> impl TypedValueParser<Value = Self> {
        let value = |medium: Self| PossibleValue::new(medium.name()).alias(medium.extension());
        PossibleValuesParser::new(Self::all().into_iter().map(value))
            .map(|word| Format::named(&word).map_or(Self::Page, Self::File))
    }
}

pub fn without_gzip(path: &Path) -> PathBuf {
    if output::is_gzip(path) { path.with_extension("") } else { path.into() }
}

/// The formats that hold a whole drawing.
pub fn editable() -> impl Iterator<Item = Format> {
    Format::all().filter(|format| !format.is_picture())
}

/// `a, b or c`.
fn alternatives(words: impl Iterator<Item = String>) -> String {
    match words.collect::<Vec<_>>().as_slice() {
        [others @ .., last] if !others.is_empty() => format!("{} or {last}", others.join(", ")),
        all => all.concat(),
    }
}

/// The titles of the formats that every command reads.
pub fn titles() -> String {
    alternatives(editable().chain([Format::OgdfSvg]).map(|format| format.title().into()))
}

pub fn extensions(media: impl IntoIterator<Item = Medium>) -> String {
    alternatives(media.into_iter().map(|medium| format!(".{}", medium.extension())))
}

/// The help for the one input of a command.
pub fn input_help(more: &str) -> String {
    format!("A file in {}{more} [default: standard input]", titles())
}

pub fn output_help(media: Vec<Medium>) -> String {
    format!("Write a {} file; may repeat [default: standard output]", extensions(media))
}
