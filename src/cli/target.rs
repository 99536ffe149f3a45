//! Which format goes to which path.

use std::path::PathBuf;

use anyhow::{Result, bail, ensure};

use orthopress::{Drawing, Format};

use super::formats::Medium;
use super::place::{Place, STDOUT};
use super::status::tell;

pub struct Target {
    pub path: PathBuf,
    /// `None` is the input's format.
    pub medium: Option<Medium>,
}

impl Target {
    /// The extension picks the format, else `to`. A stream may do without either; a file must be one of `allowed`.
    pub fn all(paths: &[PathBuf], to: Option<Medium>, allowed: &[Medium]) -> Result<Vec<Self>> {
        let names =
            allowed.iter().map(|medium| format!(".{}", medium.extension())).collect::<Vec<_>>().join(", ");
        let each = paths.iter().map(|path| {
            let is_stream = Place::of(path).is_stream();
            match Medium::of(path).or(to) {
                Some(medium) if !allowed.contains(&medium) => {
                    bail!("{}: this command writes only {names}", path.display())
                }
                None if !is_stream => {
                    bail!("{}: the name does not tell the format; end it in one of {names}", path.display())
                }
                medium => Ok(Self { path: path.clone(), medium }),
            }
        });
        each.collect()
    }

    /// As [`Self::all`], with standard output in place of no path at all.
    pub fn all_or_stdout(paths: &[PathBuf], to: Option<Medium>, allowed: &[Medium]) -> Result<Vec<Self>> {
        if paths.is_empty() {
            Self::all(&[STDOUT.into()], to, allowed)
        } else {
            Self::all(paths, to, allowed)
        }
    }

    /// The file of `drawing`, which was read as `input`, for this target. Tells what the format cannot carry.
    pub fn content(&self, drawing: &Drawing, input: Format, ascii: bool) -> Result<Vec<u8>> {
        let format = match self.medium {
            Some(Medium::File(format)) => format,
            Some(Medium::Page) => Format::Svg,
            None => input,
        };
        let format = if ascii && format == Format::Gml { Format::AsciiGml } else { format };
        if let Some(reason) = format.refusal(input) {
            bail!("{}: {reason}", self.path.display());
        }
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
