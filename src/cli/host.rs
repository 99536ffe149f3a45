//! What the command needs of the system that it runs on. The native program and the one under Node.js differ only in this.

use std::io;
use std::path::{Path, PathBuf};
use std::sync::OnceLock;

static HOST: OnceLock<&'static dyn Host> = OnceLock::new();

pub trait Host: Sync {
    /// At most the first `most` bytes of a file, or without a path of standard input.
    fn read(&self, path: Option<&Path>, most: usize) -> io::Result<Vec<u8>>;
    /// Of what `path` leads to.
    fn status(&self, path: &Path) -> io::Result<Entry>;
    /// The names in a folder, in any order.
    fn names_in(&self, folder: &Path) -> io::Result<Vec<PathBuf>>;
    /// `None` unless `path` is a symbolic link.
    fn link_target(&self, path: &Path) -> Option<PathBuf>;
    /// From the root, whether or not anything is there.
    fn absolute(&self, path: &Path) -> PathBuf;
    /// From the root and without links. `None` if nothing is there.
    fn canonical(&self, path: &Path) -> Option<PathBuf>;
    /// The file of patterns that Git ignores in all of the user's repositories.
    fn ignored_everywhere(&self) -> Option<PathBuf>;

    /// Also those above it.
    fn make_folder(&self, folder: &Path) -> io::Result<()>;
    /// Writes `bytes` to a temporary file beside `place`, with the owner and the mode of any file that is there.
    fn stage(&self, place: &Path, bytes: &[u8]) -> io::Result<Box<dyn Staged>>;
    /// Moves each file to its place, and holds an interrupt off meanwhile. Fails with the position of one that it cannot.
    fn commit(&self, files: Vec<Box<dyn Staged>>) -> Result<(), (usize, io::Error)> {
        persist_all(files)
    }
    fn send(&self, stream: Stream, bytes: &[u8]) -> io::Result<()>;
    /// Prints help, or an error of usage.
    fn explain(&self, message: &clap::Error) -> io::Result<()> {
        let stream = if message.use_stderr() { Stream::Error } else { Stream::Output };
        self.send(stream, message.to_string().as_bytes())
    }

    /// Shows how far `work` is until the meter is dropped, where that can be shown.
    fn meter(&self, _work: Work) -> Option<Box<dyn Meter>> {
        None
    }
    fn use_threads(&self, _count: usize) -> anyhow::Result<()> {
        Ok(())
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Entry {
    File {
        is_read_only: bool,
        has_other_links: bool,
    },
    Folder,
    /// A pipe or a device.
    Special,
}

#[derive(Clone, Copy, Debug)]
pub enum Stream<'a> {
    Output,
    Error,
    Named(&'a Path),
}

/// A temporary file, which is removed if it is dropped.
pub trait Staged: Send {
    fn persist(self: Box<Self>) -> io::Result<()>;
}

pub fn persist_all(files: Vec<Box<dyn Staged>>) -> Result<(), (usize, io::Error)> {
    files
        .into_iter()
        .enumerate()
        .try_for_each(|(position, file)| file.persist().map_err(|error| (position, error)))
}

#[derive(Clone, Copy, Debug)]
pub enum Work {
    /// So many files, each of which advances the meter.
    Files(usize),
    /// One activity, whose steps advance the meter with a word on how it stands.
    Steps(&'static str),
    /// One that tells nothing until it is done.
    Opaque(&'static str),
}

pub trait Meter: Sync {
    fn advance(&self, remark: &str);
}

/// The first call counts.
pub(super) fn install(host: &'static dyn Host) {
    HOST.get_or_init(|| host);
}

pub(super) fn host() -> &'static dyn Host {
    *HOST.wait()
}

pub(super) fn is_folder(path: &Path) -> bool {
    host().status(path).is_ok_and(|entry| entry == Entry::Folder)
}
