//! The host of the command in a process of its own: files, streams, signals, threads and a terminal.

mod interrupt;
mod meter;
mod temporary;

use std::fs::{self, File};
use std::io::{self, IsTerminal, Read, Write};
use std::path::{Path, PathBuf};

use crate::cli::host::{Entry, Host, Meter, Staged, Stream, Work, persist_all};

pub struct Native;

impl Host for Native {
    fn read(&self, path: Option<&Path>, most: usize) -> io::Result<Vec<u8>> {
        let mut bytes = Vec::new();
        match path {
            Some(path) => {
                let file = File::open(path)?;
                bytes.reserve(file.metadata()?.len().min(most as u64) as usize);
                file.take(most as u64).read_to_end(&mut bytes)?
            }
            None if io::stdin().is_terminal() => {
                return Err(io::Error::other("it is a terminal; name a file, or pipe one in"));
            }
            None => io::stdin().take(most as u64).read_to_end(&mut bytes)?,
        };
        Ok(bytes)
    }

    fn status(&self, path: &Path) -> io::Result<Entry> {
        let metadata = fs::metadata(path)?;
        #[cfg(unix)]
        let has_other_links = std::os::unix::fs::MetadataExt::nlink(&metadata) > 1;
        #[cfg(not(unix))]
        let has_other_links = false;
        Ok(match (metadata.is_file(), metadata.is_dir()) {
            (true, _) => Entry::File { is_read_only: metadata.permissions().readonly(), has_other_links },
            (_, true) => Entry::Folder,
            _ => Entry::Special,
        })
    }

    fn names_in(&self, folder: &Path) -> io::Result<Vec<PathBuf>> {
        fs::read_dir(folder)?.map(|entry| Ok(entry?.file_name().into())).collect()
    }

    fn link_target(&self, path: &Path) -> Option<PathBuf> {
        fs::read_link(path).ok()
    }

    fn absolute(&self, path: &Path) -> PathBuf {
        std::path::absolute(Path::new(".").join(path)).unwrap_or_else(|_| path.into())
    }

    fn canonical(&self, path: &Path) -> Option<PathBuf> {
        path.canonicalize().ok()
    }

    fn ignored_everywhere(&self) -> Option<PathBuf> {
        ignore::gitignore::gitconfig_excludes_path()
    }

    fn make_folder(&self, folder: &Path) -> io::Result<()> {
        fs::create_dir_all(folder)
    }

    fn stage(&self, place: &Path, bytes: &[u8]) -> io::Result<Box<dyn Staged>> {
        Ok(Box::new(temporary::Temporary::new(place, bytes)?))
    }

    fn commit(&self, files: Vec<Box<dyn Staged>>) -> Result<(), (usize, io::Error)> {
        let _held_off = interrupt::unfinished();
        persist_all(files)
    }

    fn send(&self, stream: Stream, bytes: &[u8]) -> io::Result<()> {
        let mut sink: Box<dyn Write> = match stream {
            Stream::Output => Box::new(io::stdout().lock()),
            Stream::Error => Box::new(io::stderr().lock()),
            Stream::Named(path) => Box::new(File::options().append(true).open(path)?),
        };
        sink.write_all(bytes).and_then(|()| sink.flush())
    }

    fn explain(&self, message: &clap::Error) -> io::Result<()> {
        message.print()
    }

    fn meter(&self, work: Work) -> Option<Box<dyn Meter>> {
        Some(Box::new(meter::Bar::new(work)))
    }

    fn use_threads(&self, count: usize) -> anyhow::Result<()> {
        Ok(rayon::ThreadPoolBuilder::new().num_threads(count).build_global()?)
    }
}
