//! `diff` of two folders: each drawing beside the one of the same name.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use anyhow::Result;
use orthopress::{Diff, DiffOptions, Drawing};
use rayon::prelude::*;
use serde::Serialize;

use super::findings::{Findings, diff_text};
use super::folder::Search;
use super::input::Source;
use super::status::{Status, complain};

#[derive(Serialize)]
struct Row<'a> {
    file: &'a str,
    #[serde(flatten)]
    diff: &'a Diff<'a>,
}

/// A file that cannot be read is told of and left out, and makes the status [`Status::Trouble`].
pub fn run(folders: [&Path; 2], options: DiffOptions, findings: &Findings) -> Result<Status> {
    let results: Vec<_> =
        files(folders).into_par_iter().filter_map(|(name, paths)| read(name, paths).transpose()).collect();
    let trouble = results.iter().filter_map(|result| result.as_ref().err()).map(complain).max();
    let compared = results.par_iter().flatten().map(|(name, [before, after])| {
        let names = folders
            .map(|folder| Path::new(folder.file_name().unwrap_or_default()).join(name).display().to_string());
        (name.as_str(), orthopress::diff_with(before, after, options).with_names(&names[0], &names[1]))
    });
    let (names, diffs): (Vec<&str>, Vec<Diff>) = compared.filter(|(_, diff)| !diff.same).unzip();
    let rows: Vec<Row> = names.iter().zip(&diffs).map(|(file, diff)| Row { file, diff }).collect();
    let text = || {
        rows.iter()
            .map(|row| format!("{}\n{}", row.file, diff_text(row.diff, options.all)))
            .collect::<Vec<_>>()
            .join("\n")
    };
    findings.write(&rows, text, |_| Diff::all_to_html(&diffs))?;
    Ok(trouble.unwrap_or(if diffs.is_empty() { Status::Done } else { Status::No }))
}

/// By their names below the folders, the paths on each side.
fn files(folders: [&Path; 2]) -> BTreeMap<PathBuf, [Option<PathBuf>; 2]> {
    let mut files: BTreeMap<PathBuf, [Option<PathBuf>; 2]> = BTreeMap::new();
    for (side, folder) in folders.into_iter().enumerate() {
        for path in Search::with_pictures().drawings_below(folder) {
            let name = path.strip_prefix(folder).unwrap_or(&path).to_owned();
            files.entry(name).or_default()[side] = Some(path);
        }
    }
    files
}

/// `None` if the two files have the same bytes. One that is missing is an empty drawing.
fn read(name: PathBuf, paths: [Option<PathBuf>; 2]) -> Result<Option<(String, [Drawing; 2])>> {
    let sources = paths.map(|path| path.map(|path| Source::new(Some(&path))));
    if let [Some(before), Some(after)] = &sources
        && before.bytes()? == after.bytes()?
    {
        return Ok(None);
    }
    let [before, after] = sources.map(|source| {
        source.map_or(Ok(Drawing::new()), |source| source.read_any().map(|(drawing, _)| drawing))
    });
    Ok(Some((name.display().to_string(), [before?, after?])))
}
