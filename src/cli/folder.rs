//! The drawings that a folder stands for.

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use anyhow::{Result, ensure};
use walkdir::{DirEntry, WalkDir};

use super::formats::{self, Medium};
use super::input::Source;
use super::place::resolved;

/// How the names of editors' lock files and of macOS's side files start.
const SIDE_FILES: [&str; 4] = ["._", ".#", ".~lock.", "~$"];

#[derive(Default)]
pub struct Search {
    /// A resolved folder that is not entered.
    skipped: Option<PathBuf>,
    /// Whether a folder is a project, of which only its own visible files count.
    is_of_project: bool,
    /// Whether pictures that can be read count too.
    takes_pictures: bool,
    /// Whether a file had the name of a drawing, but other content.
    has_passed_over: bool,
}

impl Search {
    pub fn of_project() -> Self {
        Self { is_of_project: true, ..Self::default() }
    }

    pub fn with_pictures() -> Self {
        Self { takes_pictures: true, ..Self::default() }
    }

    pub fn without(folder: &Path) -> Self {
        Self { skipped: Some(resolved(folder)), ..Self::default() }
    }

    /// The files among `inputs`, and the drawings below the folders. Each comes once, by whichever name is first.
    pub fn files(mut self, inputs: &[PathBuf]) -> Result<Vec<PathBuf>> {
        let each = inputs
            .iter()
            .flat_map(|given| if given.is_dir() { self.drawings_below(given) } else { vec![given.clone()] });
        let mut seen = HashSet::new();
        let files: Vec<PathBuf> = each.filter(|path| seen.insert(resolved(path))).collect();
        self.ensure_any(files.len()).map(|()| files)
    }

    /// In a fixed order. A folder that cannot be listed is among them, so that it fails in its turn.
    pub fn drawings_below(&mut self, folder: &Path) -> Vec<PathBuf> {
        if self.is_of_project {
            return self.own_drawings_below(folder);
        }
        let top = resolved(folder);
        let mut visited: HashSet<PathBuf> = self.skipped.iter().chain([&top]).cloned().collect();
        let is_wanted = |entry: &DirEntry| {
            if entry.depth() == 0 || !entry.file_type().is_dir() {
                return true;
            }
            let place = resolved(entry.path());
            // A folder that the walk reaches anyway keeps its own name.
            let is_detour = entry.path_is_symlink() && place.starts_with(&top);
            entry.file_name() != ".git" && !is_detour && visited.insert(place)
        };
        let entries = WalkDir::new(folder).follow_links(true).sort_by_file_name().into_iter();
        let each = entries.filter_entry(is_wanted).filter_map(|entry| match entry {
            Ok(entry) => (entry.file_type().is_file() && self.takes(entry.path())).then(|| entry.into_path()),
            // A link back up leads to nothing new, and a broken one matters only if it was to be a drawing.
            Err(error) if error.loop_ancestor().is_some() => None,
            Err(error)
                if error.path().is_some_and(|path| !path.exists() && !self.is_named_as_drawing(path)) =>
            {
                None
            }
            Err(error) => Some(error.path().unwrap_or(folder).into()),
        });
        each.collect()
    }

    /// Without what is hidden, what Git ignores, other projects' packages, and links.
    fn own_drawings_below(&mut self, folder: &Path) -> Vec<PathBuf> {
        let mut walk = ignore::WalkBuilder::new(folder);
        walk.ignore(false)
            .require_git(false)
            .sort_by_file_name(Ord::cmp)
            .filter_entry(|entry| entry.file_name() != "node_modules");
        let each = walk.build().filter_map(|entry| match entry {
            Ok(entry) => {
                let is_file = entry.file_type().is_some_and(|kind| kind.is_file());
                let path = entry.path().strip_prefix(".").unwrap_or(entry.path());
                (is_file && self.takes(path)).then(|| path.to_owned())
            }
            Err(ignore::Error::WithPath { path, err }) if err.is_io() => Some(path),
            Err(_) => None,
        });
        each.collect()
    }

    fn takes(&mut self, path: &Path) -> bool {
        if !self.is_named_as_drawing(path) {
            return false;
        }
        let is_other = Source::new(Some(path)).is_no_drawing();
        self.has_passed_over |= is_other;
        !is_other
    }

    /// A search that met nothing of the right name was given the wrong folder.
    pub fn ensure_any(&self, found: usize) -> Result<()> {
        let names = formats::extensions(formats::editable().map(Medium::File));
        ensure!(found > 0 || self.has_passed_over, "there is no drawing named {names} in the given folders");
        Ok(())
    }

    fn is_named_as_drawing(&self, path: &Path) -> bool {
        let name = path.file_name().unwrap_or_default().to_string_lossy();
        !SIDE_FILES.iter().any(|start| name.starts_with(start))
            && matches!(Medium::of(path), Some(Medium::File(format)) if self.takes_pictures || !format.is_picture())
    }
}

/// Whether `inputs` may stand for more than one file.
pub fn are_several(inputs: &[PathBuf]) -> bool {
    inputs.len() > 1 || inputs.iter().any(|input| input.is_dir())
}
