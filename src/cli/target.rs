//! Which format goes to which path.

use std::path::{Path, PathBuf};

use anyhow::{Result, bail, ensure};
use clap::ValueEnum;
use orthopress::{Drawing, Format};

use super::output;
use super::place::{Place, STDOUT};
use super::status::tell;

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Kind {
    Gml,
    Graphml,
    #[value(alias = "json")]
    Elk,
    Bpmn,
    Svg,
    Html,
}

impl Kind {
    /// By the extension, before any `.gz`.
    pub fn of(path: &Path) -> Option<Self> {
        if without_gzip(path).to_string_lossy().to_ascii_lowercase().ends_with(".bpmn20.xml") {
            return Some(Self::Bpmn);
        }
        Self::from_str(without_gzip(path).extension()?.to_str()?, true).ok()
    }

    pub fn extension(self) -> String {
        if self == Self::Elk { "json".into() } else { format!("{self:?}").to_lowercase() }
    }
}

pub fn without_gzip(path: &Path) -> PathBuf {
    if output::is_gzip(path) { path.with_extension("") } else { path.into() }
}

pub struct Target {
    pub path: PathBuf,
    /// `None` is the input's format.
    pub kind: Option<Kind>,
}

impl Target {
    /// The extension picks the format, else `to`. A stream may do without either; a file must be one of `allowed`.
    pub fn all(paths: &[PathBuf], to: Option<Kind>, allowed: &[Kind]) -> Result<Vec<Self>> {
        let names =
            allowed.iter().map(|kind| format!(".{}", kind.extension())).collect::<Vec<_>>().join(", ");
        let each = paths.iter().map(|path| {
            let is_stream = Place::of(path).is_stream();
            match Kind::of(path).or(to) {
                Some(kind) if !allowed.contains(&kind) => {
                    bail!("{}: this command writes only {names}", path.display())
                }
                None if !is_stream => {
                    bail!("{}: the name does not tell the format; end it in one of {names}", path.display())
                }
                kind => Ok(Self { path: path.clone(), kind }),
            }
        });
        each.collect()
    }

    /// As [`Self::all`], with standard output in place of no path at all.
    pub fn all_or_stdout(paths: &[PathBuf], to: Option<Kind>, allowed: &[Kind]) -> Result<Vec<Self>> {
        if paths.is_empty() {
            Self::all(&[STDOUT.into()], to, allowed)
        } else {
            Self::all(paths, to, allowed)
        }
    }

    /// The file of `drawing`, which was read as `input`, for this target. Tells what the format cannot carry.
    pub fn content(&self, drawing: &Drawing, input: Format, ascii: bool) -> Result<Vec<u8>> {
        let format = match (self.kind, input) {
            (Some(Kind::Gml), _) | (None, Format::Gml) if ascii => Format::AsciiGml,
            (Some(Kind::Gml), _) => Format::Gml,
            (Some(Kind::Graphml), _) => Format::GraphMl,
            (Some(Kind::Elk), _) => Format::Elk,
            (Some(Kind::Svg | Kind::Html), _) => Format::Svg,
            (Some(Kind::Bpmn), _) => Format::Bpmn,
            (None, _) => input,
        };
        ensure!(
            format != Format::Bpmn || input == Format::Bpmn,
            "{}: BPMN needs a process model, which only a BPMN file has",
            self.path.display()
        );
        let written = orthopress::write(drawing, format);
        written
            .warnings
            .iter()
            .for_each(|warning| tell(format_args!("warning: {}: {warning}", self.path.display())));
        Ok(written.into_bytes())
    }
}

/// Refuses two outputs in one place, where the second would replace the first or run into it.
pub fn check_distinct<'a>(paths: impl IntoIterator<Item = &'a PathBuf>) -> Result<()> {
    let mut seen = std::collections::BTreeSet::new();
    for path in paths.into_iter().filter(|path| !path.starts_with("/dev/null")) {
        ensure!(seen.insert(Place::of(path)), "two outputs would go to {}", path.display());
    }
    Ok(())
}
