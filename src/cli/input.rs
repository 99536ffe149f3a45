//! Reading a file or standard input.

use std::fmt;

use std::path::{Path, PathBuf};

use anyhow::{Context, Result, anyhow, ensure};
use orthopress::limits::MAX_FILE_BYTES;
use orthopress::{Drawing, Format};

use super::host::host;

/// A path, or `None` for standard input.
pub struct Source(Option<PathBuf>);

impl Source {
    /// No path, or `-`, is standard input.
    pub fn new(path: Option<&Path>) -> Self {
        Self(path.filter(|path| *path != Path::new("-")).map(Path::to_owned))
    }

    pub fn is_stdin(&self) -> bool {
        self.0.is_none()
    }

    /// As it would stand on a command line.
    pub fn argument(&self) -> String {
        self.0.as_deref().unwrap_or(Path::new("-")).display().to_string()
    }

    /// `file:line: message`, as editors understand it.
    pub fn locate(&self, line: Option<usize>, message: impl fmt::Display) -> String {
        line.map_or_else(|| format!("{self}: {message}"), |line| format!("{self}:{line}: {message}"))
    }

    /// A drawing with all its attributes, and its format.
    pub fn read(&self) -> Result<(Drawing, Format)> {
        let (drawing, format) = self.read_any()?;
        ensure!(
            format != Format::Svg,
            "{self}: an SVG by orthopress lacks the drawing's attributes, so only `diff` reads it"
        );
        Ok((drawing, format))
    }

    /// Also one of our pictures.
    pub fn read_any(&self) -> Result<(Drawing, Format)> {
        orthopress::read(&self.content()?).map_err(|error| anyhow!(self.locate(error.line, &error.message)))
    }

    pub fn content(&self) -> Result<Vec<u8>> {
        let bytes = self.bytes()?;
        ensure!(!bytes.is_empty(), "{self}: the file is empty");
        Ok(bytes)
    }

    /// Whether it can be read, and is not meant as a drawing.
    pub fn is_no_drawing(&self) -> bool {
        self.bytes().is_ok_and(|bytes| !orthopress::is_drawing(&self.argument(), &bytes))
    }

    /// Also of an empty file. One byte past the limit is enough for the refusal.
    pub fn bytes(&self) -> Result<Vec<u8>> {
        host().read(self.0.as_deref(), MAX_FILE_BYTES + 1).with_context(|| format!("cannot read {self}"))
    }
}

impl fmt::Display for Source {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self.0.as_deref().unwrap_or(Path::new("<stdin>")).display().fmt(f)
    }
}
