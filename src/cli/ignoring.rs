//! What Git ignores, by the files of patterns around and in a folder.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use ignore::Match;
use ignore::gitignore::{Gitignore, GitignoreBuilder};
use orthopress::limits::MAX_FILE_BYTES;

use super::host::host;

/// Patterns as Git spells them, which count from a folder.
#[derive(Debug)]
pub struct Patterns {
    /// Resolved.
    folder: PathBuf,
    matcher: Gitignore,
}

impl Patterns {
    pub fn new<'a>(folder: &Path, lines: impl IntoIterator<Item = &'a str>) -> Result<Self, ignore::Error> {
        let mut builder = GitignoreBuilder::new(".");
        for line in lines {
            builder.add_line(None, line)?;
        }
        Ok(Self { folder: folder.into(), matcher: builder.build()? })
    }

    /// `None` if there is no such file. Like Git, it passes over a line that is no pattern.
    fn read(folder: &Path, file: &Path) -> Option<Self> {
        let bytes = host().read(Some(file), MAX_FILE_BYTES).ok()?;
        let text = String::from_utf8_lossy(&bytes);
        let is_pattern = |line: &&str| GitignoreBuilder::new(".").add_line(None, line).is_ok();
        Self::new(folder, text.trim_start_matches('\u{feff}').lines().filter(is_pattern)).ok()
    }

    /// Whether they name the file at the resolved `path`, or a folder that it is in.
    pub fn cover(&self, path: &Path) -> bool {
        path.strip_prefix(&self.folder)
            .is_ok_and(|path| self.matcher.matched_path_or_any_parents(path, false).is_ignore())
    }
}

/// The patterns that hold in one folder, the weakest first.
#[derive(Clone, Debug, Default)]
pub struct Ignoring(Vec<Arc<Patterns>>);

impl Ignoring {
    /// What holds in the resolved `folder` before its own files are read.
    pub fn above(folder: &Path) -> Self {
        let folders: Vec<&Path> = folder.ancestors().skip(1).collect();
        folders.into_iter().rev().fold(Self::default(), |outer, folder| outer.entering(folder))
    }

    /// What holds in the resolved `folder`, if this holds around it. A repository starts afresh.
    pub fn entering(&self, folder: &Path) -> Self {
        let is_repository = host().status(&folder.join(".git")).is_ok();
        let of_repository =
            [host().ignored_everywhere().filter(|_| is_repository), Some(folder.join(".git/info/exclude"))];
        let files = of_repository.into_iter().flatten().chain([folder.join(".gitignore")]);
        let own = files.filter_map(|file| Patterns::read(folder, &file)).map(Arc::new);
        Self(self.0.iter().filter(|_| !is_repository).cloned().chain(own).collect())
    }

    pub fn ignores(&self, path: &Path, is_folder: bool) -> bool {
        let verdict = |patterns: &Arc<Patterns>| match patterns
            .matcher
            .matched(path.strip_prefix(&patterns.folder).ok()?, is_folder)
        {
            Match::None => None,
            found => Some(found.is_ignore()),
        };
        self.0.iter().rev().find_map(verdict).unwrap_or(false)
    }
}
