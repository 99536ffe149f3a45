//! The drawings that a folder stands for.

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use anyhow::{Result, ensure};

use super::formats::{self, Medium};
use super::host::is_folder;
use super::input::Source;
use super::place::resolved;
use super::walk::{Found, Reach, walk};

/// How the names of editors' lock files and of macOS's side files start.
const SIDE_FILES: [&str; 4] = ["._", ".#", ".~lock.", "~$"];

#[derive(Default)]
pub struct Search {
    /// A resolved folder that is not entered.
    skipped: Option<PathBuf>,
    reach: Reach,
    /// Whether pictures that can be read count too.
    takes_pictures: bool,
    /// Whether a file had the name of a drawing, but other content.
    has_passed_over: bool,
}

impl Search {
    pub fn of_project() -> Self {
        Self { reach: Reach::Project, ..Self::default() }
    }

    pub fn with_pictures() -> Self {
        Self { takes_pictures: true, ..Self::default() }
    }

    pub fn without(folder: &Path) -> Self {
        Self { skipped: Some(resolved(folder)), ..Self::default() }
    }

    /// The files among `inputs`, and the drawings below the folders. Each comes once, by whichever name is first.
    pub fn files(mut self, inputs: &[PathBuf]) -> Result<Vec<PathBuf>> {
        let each = inputs.iter().flat_map(|given| {
            if is_folder(given) { self.drawings_below(given) } else { vec![given.clone()] }
        });
        let mut seen = HashSet::new();
        let files: Vec<PathBuf> = each.filter(|path| seen.insert(resolved(path))).collect();
        self.ensure_any(files.len()).map(|()| files)
    }

    /// In a fixed order. A folder that cannot be listed is among them, so that it fails in its turn.
    pub fn drawings_below(&mut self, folder: &Path) -> Vec<PathBuf> {
        let each =
            walk(folder, self.reach, self.skipped.as_deref()).into_iter().filter_map(|found| match found {
                Found::File(path) => self.takes(&path).then_some(path),
                Found::Closed(path) => Some(path),
            });
        each.collect()
    }

    /// Whether a search would count the file at `path` as a drawing.
    pub fn takes(&mut self, path: &Path) -> bool {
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
    inputs.len() > 1 || inputs.iter().any(|input| is_folder(input))
}
