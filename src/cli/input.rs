//! Reading a file or standard input.

use std::fmt;
use std::fs::File;
use std::io::{self, IsTerminal, Read};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, anyhow, ensure};
use orthopress::limits::MAX_FILE_BYTES;
use orthopress::{Drawing, Format};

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

    /// Also of an empty file.
    pub fn bytes(&self) -> Result<Vec<u8>> {
        self.take_bytes().with_context(|| format!("cannot read {self}"))
    }

    /// One byte past the limit is enough for the refusal.
    fn take_bytes(&self) -> Result<Vec<u8>> {
        let most = MAX_FILE_BYTES as u64 + 1;
        let mut bytes = Vec::new();
        match &self.0 {
            Some(path) => {
                let file = File::open(path)?;
                bytes.reserve(file.metadata()?.len().min(most) as usize);
                file.take(most).read_to_end(&mut bytes)?
            }
            None => {
                ensure!(!io::stdin().is_terminal(), "it is a terminal; name a file, or pipe one in");
                io::stdin().take(most).read_to_end(&mut bytes)?
            }
        };
        Ok(bytes)
    }
}

impl fmt::Display for Source {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self.0.as_deref().unwrap_or(Path::new("<stdin>")).display().fmt(f)
    }
}
