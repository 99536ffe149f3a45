//! Every format as one row. The command, the packages and the page take their names and extensions from here.

use super::edits::Edits;
use super::error::ReadError;
use super::input::{Input, Syntax};
use super::property::Stated;
use super::{Warnings, bpmn, elk, gml, graphml, svg};
use crate::drawing::Drawing;

/// A file format.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// The Graph Modelling Language, with text spelled for the program that wrote the input, else for OGDF.
    Gml,
    /// GML with entities for quotes and for all that is not ASCII, which NetworkX needs and OGDF does not decode.
    AsciiGml,
    /// GraphML with OGDF's keys.
    GraphMl,
    /// A picture. Reading one that this crate wrote gives its ids, geometry, shapes and markers, but no styles.
    Svg,
    /// The JSON of the Eclipse Layout Kernel and elkjs.
    Elk,
    /// BPMN 2.0 with its diagram interchange. Only a drawing that was read from it can be written as it; any other
    /// gives no text, and a warning.
    Bpmn,
    /// A picture by OGDF's `drawSVG`, which holds a whole drawing but for its ids. It is written as [`Self::Svg`].
    OgdfSvg,
}

pub(super) struct Row {
    pub format: Format,
    pub name: &'static str,
    title: &'static str,
    /// The usual one first.
    extensions: &'static [&'static str],
    /// Whether a file with one of the extensions is meant as a drawing, by its name and its text.
    pub is_meant: fn(&str, &str) -> bool,
    pub claims: fn(&Input) -> bool,
    pub read: fn(Input) -> Result<Drawing, ReadError>,
    pub writer: Writer,
    pub patch: Option<Patcher>,
    /// Adds a warning for each thing that a drawing from this format loses in any other but a picture.
    pub warn_of_losses: fn(&Drawing, &mut Warnings),
    /// What a text says of its elements beyond the drawing, if the drawing does not carry that along.
    pub states: Option<fn(&str, &Drawing) -> Stated>,
}

/// The edits that give a text, which holds the first drawing, the geometry of the second. Both have the same elements.
pub(super) type Patcher = fn(&str, &Drawing, &Drawing) -> Result<Edits, ReadError>;

#[derive(Clone, Copy)]
pub(super) enum Writer {
    /// The text is made anew.
    Anew(fn(&Drawing, &mut Warnings) -> String),
    /// A drawing from this format is patched into its text, and any other is made anew.
    PatchOr(fn(&Drawing, &mut Warnings) -> String),
    /// A drawing from this format is patched into its bytes. Any other is refused, for this reason.
    PatchOnly(&'static str),
    /// A later stop draws it.
    Picture,
}

const GML: Row = Row {
    format: Format::Gml,
    name: "gml",
    title: "GML",
    extensions: &["gml"],
    is_meant: |_, _| true,
    claims: |input| input.syntax == Syntax::Other,
    read: |input| gml::read(input.text),
    writer: Writer::Anew(|drawing, warnings| gml::write(drawing, false, warnings)),
    patch: Some(gml::patch),
    states: None,
    warn_of_losses: |_, _| {},
};

const ASCII_GML: Row = Row {
    format: Format::AsciiGml,
    writer: Writer::Anew(|drawing, warnings| gml::write(drawing, true, warnings)),
    ..GML
};

const SVG: Row = Row {
    format: Format::Svg,
    name: "svg",
    title: "SVG",
    extensions: &["svg"],
    is_meant: |_, text| {
        text.contains("data-orthopress=") || Input::new(text).is_ok_and(|input| svg::ogdf::claims(&input))
    },
    claims: |input| input.root.name == "svg",
    read: |input| svg::own::read(&input.root),
    writer: Writer::Picture,
    patch: None,
    states: None,
    warn_of_losses: |_, _| {},
};

pub(super) const ROWS: &[Row] = &[
    GML,
    Row {
        format: Format::GraphMl,
        name: "graphml",
        title: "GraphML",
        extensions: &["graphml"],
        is_meant: |_, _| true,
        claims: |input| input.root.name == "graphml",
        read: |mut input| graphml::read(input.root, &mut input.quota),
        writer: Writer::Anew(graphml::write),
        patch: Some(graphml::patch),
        states: None,
        warn_of_losses: |_, _| {},
    },
    Row {
        format: Format::Elk,
        name: "elk",
        title: "ELK's JSON",
        extensions: &["json"],
        is_meant: elk::is_meant,
        claims: |input| input.syntax == Syntax::Json,
        read: |input| elk::read(input.text),
        writer: Writer::PatchOr(elk::export),
        patch: Some(elk::patch),
        states: Some(elk::stated),
        warn_of_losses: elk::warn_of_losses,
    },
    Row {
        format: Format::Bpmn,
        name: "bpmn",
        title: "BPMN",
        extensions: &["bpmn", "bpmn20.xml"],
        is_meant: |_, text| bpmn::is_meant(text),
        claims: |input| bpmn::is_model(&input.root),
        read: |input| bpmn::read(&input.root),
        writer: Writer::PatchOnly("BPMN needs a process model, which only a BPMN file has"),
        patch: Some(bpmn::patch),
        states: Some(bpmn::stated),
        warn_of_losses: bpmn::warn_of_losses,
    },
    Row {
        format: Format::OgdfSvg,
        name: "ogdf-svg",
        title: "OGDF's SVG",
        claims: svg::ogdf::claims,
        read: svg::ogdf::read,
        ..SVG
    },
    SVG,
];

impl Row {
    pub fn named(name: &str) -> Option<&'static Self> {
        ROWS.iter().find(|row| row.name == name)
    }
}

impl Format {
    /// Every format but [`Self::AsciiGml`] and [`Self::OgdfSvg`], which are spellings of others.
    pub fn all() -> impl Iterator<Item = Self> + Clone {
        ROWS.iter().map(|row| row.format).filter(|&format| format != Self::OgdfSvg)
    }

    /// The format that has this name or extension, in any letter case.
    pub fn named(word: &str) -> Option<Self> {
        let is_it = |known: &&str| known.eq_ignore_ascii_case(word);
        Self::all().find(|format| is_it(&format.name()) || format.extensions().iter().any(is_it))
    }

    /// The format that the extension of a file's name stands for.
    pub fn of_file(name: &str) -> Option<Self> {
        name.match_indices('.').find_map(|(dot, _)| {
            let is_it = |extension: &&str| extension.eq_ignore_ascii_case(&name[dot + 1..]);
            Self::all().find(|format| format.extensions().iter().any(is_it))
        })
    }

    /// As `--to` spells it.
    pub fn name(self) -> &'static str {
        self.row().name
    }

    /// As a sentence spells it.
    pub fn title(self) -> &'static str {
        self.row().title
    }

    /// Without their dot. The first is the usual one.
    pub fn extensions(self) -> &'static [&'static str] {
        self.row().extensions
    }

    /// Whether its files only show a drawing, and so cannot take new geometry.
    pub fn is_picture(self) -> bool {
        matches!(self.row().writer, Writer::Picture)
    }

    /// Why a drawing that was read as `input` cannot be written in this format. `None` if it can.
    pub fn refusal(self, input: Self) -> Option<&'static str> {
        if let Writer::PatchOnly(reason) = self.row().writer {
            (self != input).then_some(reason)
        } else {
            None
        }
    }

    pub(super) fn row(self) -> &'static Row {
        ROWS.iter().find(|row| row.format == self).unwrap_or(&ASCII_GML)
    }
}
