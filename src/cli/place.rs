//! What a path stands for: a file that can be replaced, or a stream that can only be written to.

use std::path::{Path, PathBuf};

use super::host::{Entry, host};

/// The path that means standard output.
pub const STDOUT: &str = "-";
/// As many links as Linux follows.
const MOST_LINKS: usize = 40;

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Place {
    Stdout,
    Stderr,
    /// A pipe, a device, or a file that the shell has opened.
    Stream(PathBuf),
    /// With every link followed, whether or not a file is there yet.
    File(PathBuf),
}

impl Place {
    pub fn of(path: &Path) -> Self {
        if path == Path::new(STDOUT) {
            return Self::Stdout;
        }
        let mut path = path.to_owned();
        // One link at a time: the last link of an open stream leads to a file that is not ours to replace.
        for _ in 0..MOST_LINKS {
            let Some((folder, name)) = path.parent().map(resolved).zip(path.file_name()) else { break };
            let is_descriptor =
                folder == Path::new("/dev/fd") || (folder.starts_with("/proc") && folder.ends_with("fd"));
            match (is_descriptor, folder == Path::new("/dev"), name.to_str()) {
                (true, _, Some("1")) | (_, true, Some("stdout")) => return Self::Stdout,
                (true, _, Some("2")) | (_, true, Some("stderr")) => return Self::Stderr,
                (true, ..) => return Self::Stream(path),
                _ => {}
            }
            let Some(target) = host().link_target(&path) else { break };
            path = folder.join(target);
        }
        let is_special = host().status(&path).is_ok_and(|entry| entry == Entry::Special);
        if is_special { Self::Stream(path) } else { Self::File(resolved(&path)) }
    }

    pub fn is_stream(&self) -> bool {
        !matches!(self, Self::File(_))
    }
}

/// One spelling for each place, whether or not a file is there yet.
pub fn resolved(path: &Path) -> PathBuf {
    let path = host().absolute(path);
    let known =
        path.ancestors().find_map(|part| Some(host().canonical(part)?.join(path.strip_prefix(part).ok()?)));
    // Joining an empty rest has left a slash at the end.
    known.map_or(path.clone(), |known| known.components().collect())
}
