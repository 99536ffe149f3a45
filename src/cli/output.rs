//! Writing whole files or none.
//!
//! Each output goes to a temporary file beside its place. Only when all are complete are they renamed, so a
//! failure, a full disk or Ctrl-C leaves what was there before.

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use flate2::Compression;
use flate2::write::GzEncoder;

use super::host::{Entry, Staged, Stream, host};
use super::place::{Place, STDOUT};
use super::status::tell;

#[derive(Default)]
pub struct Outputs {
    files: Vec<(Box<dyn Staged>, PathBuf)>,
    /// Standard output, pipes and devices, which cannot be replaced but only written to.
    streams: Vec<(Place, PathBuf, Vec<u8>)>,
}

impl Outputs {
    /// A path that ends in `.gz` is compressed, unless `content` is already.
    pub fn add(&mut self, path: &Path, content: impl Into<Vec<u8>>) -> Result<()> {
        self.stage(path, content.into()).with_context(|| format!("cannot write {}", path.display()))
    }

    pub fn add_json(&mut self, path: &Path, value: &impl serde::Serialize) -> Result<()> {
        self.add(path, serde_json::to_string_pretty(value)? + "\n")
    }

    fn stage(&mut self, path: &Path, mut bytes: Vec<u8>) -> io::Result<()> {
        if is_gzip(path) && !bytes.starts_with(&[0x1f, 0x8b]) {
            let mut encoder = GzEncoder::new(Vec::new(), Compression::default());
            encoder.write_all(&bytes)?;
            bytes = encoder.finish()?;
        }
        let place = match Place::of(path) {
            Place::File(place) => place,
            stream => {
                self.streams.push((stream, path.into(), bytes));
                return Ok(());
            }
        };
        match host().status(&place) {
            Ok(Entry::Folder) => return Err(io::ErrorKind::IsADirectory.into()),
            Ok(old) => warn_of_replacing(path, old),
            Err(error) if error.kind() != io::ErrorKind::NotFound => return Err(error),
            Err(_) => {}
        }
        self.files.push((host().stage(&place, &bytes)?, place));
        Ok(())
    }

    pub fn commit(self) -> Result<()> {
        for (place, path, bytes) in self.streams {
            let name =
                if place == Place::Stdout { "standard output".into() } else { path.display().to_string() };
            stream(&place, &bytes).with_context(|| format!("cannot write {name}"))?;
        }
        let (files, places): (Vec<_>, Vec<PathBuf>) = self.files.into_iter().unzip();
        host().commit(files).or_else(|(position, error)| {
            Err(error).with_context(|| format!("cannot write {}", places[position].display()))
        })
    }
}

/// Gives the file at `path` the bytes `new`, unless it no longer holds the bytes `old`.
pub fn replace(path: &Path, old: &[u8], new: Vec<u8>) -> Result<()> {
    let mut outputs = Outputs::default();
    outputs.add(path, new)?;
    let (name, now) = (path.display(), host().read(Some(path), old.len() + 1));
    ensure!(now.is_ok(), "{name}: it was deleted or moved meanwhile, so it is not written");
    ensure!(now.is_ok_and(|now| now == old), "{name}: it was saved again meanwhile, so it is left as it is");
    outputs.commit()
}

fn warn_of_replacing(path: &Path, old: Entry) {
    let name = path.display();
    if let Entry::File { is_read_only: true, .. } = old {
        tell(format_args!("warning: {name}: it is read-only, and is replaced all the same"));
    }
    if let Entry::File { has_other_links: true, .. } = old {
        tell(format_args!("warning: {name}: it has other hard links, which keep the old content"));
    }
}

/// Writes `text` to standard output.
pub fn print(text: String) -> Result<()> {
    let mut outputs = Outputs::default();
    outputs.add(Path::new(STDOUT), text)?;
    outputs.commit()
}

pub fn make_folder(folder: &Path) -> Result<()> {
    host().make_folder(folder).with_context(|| format!("cannot make {}", folder.display()))
}

pub fn is_gzip(path: &Path) -> bool {
    path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("gz"))
}

/// A reader that has seen enough and closed the pipe is no error.
fn stream(place: &Place, bytes: &[u8]) -> io::Result<()> {
    let stream = match place {
        Place::Stdout => Stream::Output,
        Place::Stderr => Stream::Error,
        Place::Stream(path) | Place::File(path) => Stream::Named(path),
    };
    match host().send(stream, bytes) {
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(()),
        result => result,
    }
}
