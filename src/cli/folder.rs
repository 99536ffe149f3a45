//! The drawings that a folder stands for.

use std::path::{Path, PathBuf};

use walkdir::{DirEntry, WalkDir};

use super::formats::{self, Medium};
use super::input::Source;
use super::place::resolved;

pub fn none_found() -> String {
    format!(
        "there is no drawing named {} in the given folders",
        formats::extensions(formats::editable().map(Medium::File))
    )
}

/// In a fixed order, but for those in `skipped`, which is resolved. A folder that cannot be listed is among them, so
/// that it fails in its turn.
pub fn drawings_below(folder: &Path, skipped: Option<&Path>) -> Vec<PathBuf> {
    let is_skipped = |entry: &DirEntry| {
        entry.depth() > 0 && entry.file_type().is_dir() && Some(&*resolved(entry.path())) == skipped
    };
    let entries = WalkDir::new(folder).follow_links(true).sort_by_file_name().into_iter();
    let each = entries.filter_entry(|entry| !is_skipped(entry)).filter_map(|entry| match entry {
        Ok(entry) => (!entry.path().is_dir() && is_drawing(entry.path())).then(|| entry.into_path()),
        // A link back up leads to nothing new, and a broken one matters only if it was to be a drawing.
        Err(error) if error.loop_ancestor().is_some() => None,
        Err(error) if error.path().is_some_and(|path| !path.exists() && !is_drawing(path)) => None,
        Err(error) => Some(error.path().unwrap_or(folder).into()),
    });
    each.collect()
}

/// By its name. A folder may well hold JSON of other kinds.
fn is_drawing(path: &Path) -> bool {
    match Medium::of(path) {
        Some(Medium::File(orthopress::Format::Elk)) => !Source::new(Some(path)).is_other_json(),
        medium => matches!(medium, Some(Medium::File(format)) if !format.is_picture()),
    }
}
