//! A whole new file beside the one that it is to replace.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use tempfile::NamedTempFile;

use super::interrupt::unfinished;
use crate::cli::host::Staged;

pub(super) struct Temporary {
    file: NamedTempFile,
    place: PathBuf,
}

impl Temporary {
    pub fn new(place: &Path, bytes: &[u8]) -> io::Result<Self> {
        let mut file = beside(place)?;
        file.as_file_mut().write_all(bytes)?;
        if let Ok(old) = fs::metadata(place) {
            keep_owner(file.as_file(), &old);
            file.as_file().set_permissions(old.permissions())?;
            file.as_file().sync_all()?;
        }
        Ok(Self { file, place: place.into() })
    }
}

impl Staged for Temporary {
    fn persist(self: Box<Self>) -> io::Result<()> {
        self.file.persist(&self.place).map(drop).map_err(|failure| failure.error)
    }
}

fn beside(place: &Path) -> io::Result<NamedTempFile> {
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
