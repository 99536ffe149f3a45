//! Writing whole files or none.
//!
//! Each output goes to a temporary file beside its place. Only when all are complete are they renamed, so a
//! failure, a full disk or Ctrl-C leaves what was there before.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use flate2::Compression;
use flate2::write::GzEncoder;
use tempfile::NamedTempFile;

use super::interrupt::unfinished;
use super::place::{Place, STDOUT};
use super::status::tell;

#[derive(Default)]
pub struct Outputs {
    files: Vec<(NamedTempFile, PathBuf)>,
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
        let existing = match fs::metadata(&place) {
            Ok(metadata) if metadata.is_dir() => return Err(io::ErrorKind::IsADirectory.into()),
            Err(error) if error.kind() != io::ErrorKind::NotFound => return Err(error),
            found => found.ok(),
        };
        let mut file = temporary_beside(&place)?;
        file.as_file_mut().write_all(&bytes)?;
        if let Some(metadata) = existing {
            warn_of_replacing(path, &metadata);
            keep_owner(file.as_file(), &metadata);
            file.as_file().set_permissions(metadata.permissions())?;
            file.as_file().sync_all()?;
        }
        self.files.push((file, place));
        Ok(())
    }

    pub fn commit(self) -> Result<()> {
        for (place, path, bytes) in self.streams {
            let name =
                if place == Place::Stdout { "standard output".into() } else { path.display().to_string() };
            stream(&place, &bytes).with_context(|| format!("cannot write {name}"))?;
        }
        let mut unfinished = unfinished();
        for (file, place) in self.files {
            unfinished.remove(file.path());
            file.persist(&place)
                .map_err(|failure| failure.error)
                .with_context(|| format!("cannot write {}", place.display()))?;
        }
        Ok(())
    }
}

/// Gives the file at `path` the bytes `new`, unless it no longer holds the bytes `old`.
pub fn replace(path: &Path, old: &[u8], new: Vec<u8>) -> Result<()> {
    let mut outputs = Outputs::default();
    outputs.add(path, new)?;
    let (name, now) = (path.display(), fs::read(path));
    ensure!(now.is_ok(), "{name}: it was deleted or moved meanwhile, so it is not written");
    ensure!(now.is_ok_and(|now| now == old), "{name}: it was saved again meanwhile, so it is left as it is");
    outputs.commit()
}

fn warn_of_replacing(path: &Path, old: &fs::Metadata) {
    let name = path.display();
    if old.permissions().readonly() {
        tell(format_args!("warning: {name}: it is read-only, and is replaced all the same"));
    }
    #[cfg(unix)]
    if std::os::unix::fs::MetadataExt::nlink(old) > 1 {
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
    fs::create_dir_all(folder).with_context(|| format!("cannot make {}", folder.display()))
}

pub fn is_gzip(path: &Path) -> bool {
    path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("gz"))
}

fn temporary_beside(place: &Path) -> io::Result<NamedTempFile> {
    let folder = place.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    let mut unfinished = unfinished();
    // Made by hand, so that it gets the permissions of any new file and its errors do not name it.
    let file =
        tempfile::Builder::new().prefix(".orthopress-").make_in(folder, |path| File::create_new(path))?;
    unfinished.insert(file.path().into());
    Ok(file)
}

/// As far as that is allowed: only root may give a file away, but anyone may choose among their own groups.
#[cfg(unix)]
fn keep_owner(file: &File, old: &fs::Metadata) {
    use std::os::unix::fs::{MetadataExt, fchown};
    let _ = fchown(file, Some(old.uid()), Some(old.gid())).or_else(|_| fchown(file, None, Some(old.gid())));
}

#[cfg(not(unix))]
fn keep_owner(_: &File, _: &fs::Metadata) {}

/// A reader that has seen enough and closed the pipe is no error.
fn stream(place: &Place, bytes: &[u8]) -> io::Result<()> {
    let mut sink: Box<dyn Write> = match place {
        Place::Stdout => Box::new(io::stdout().lock()),
        Place::Stderr => Box::new(io::stderr().lock()),
        Place::Stream(path) | Place::File(path) => Box::new(File::options().append(true).open(path)?),
    };
    match sink.write_all(bytes).and_then(|()| sink.flush()) {
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(()),
        result => result,
    }
}
