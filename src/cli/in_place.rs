//! `compact --in-place` and `compact --check`: each file is its own output, and only if it changes.

use std::path::{Path, PathBuf};

use anyhow::{Result, bail, ensure};
use orthopress::{Options, Report, RewriteError};
use rayon::prelude::*;
use serde::Serialize;

use super::input::Source;
use super::place::Place;
use super::status::{Refusal, Status, complain, harmless, tell};
use super::summary;
use super::{output, progress, report};

pub struct InPlace<'a> {
    /// If not, the files that would change are only named.
    pub writes: bool,
    pub report: Option<&'a Path>,
    pub quiet: bool,
}

#[derive(Default)]
struct Outcome {
    /// `None` for a model without a diagram.
    report: Option<Report>,
    changes: bool,
}

#[derive(Serialize)]
struct Row<'a> {
    input: String,
    changed: bool,
    error: Option<String>,
    #[serde(flatten)]
    report: Option<&'a Report>,
}

impl InPlace<'_> {
    pub fn run(&self, files: &[(PathBuf, Options)]) -> Result<Status> {
        self.check_places(files)?;
        let bar = progress::files(files.len(), !self.quiet);
        let results: Vec<_> = files
            .par_iter()
            .with_max_len(1)
            .map(|(path, options)| self.one(path, options))
            .inspect(|_| bar.inc(1))
            .collect();
        drop(bar);

        let failure = results.iter().filter_map(|result| result.as_ref().err()).map(complain).max();
        for ((path, _), result) in files.iter().zip(&results).filter(|_| !self.quiet) {
            let report = result.as_ref().ok().and_then(|outcome| outcome.report.as_ref());
            let lines = report
                .into_iter()
                .flat_map(|report| summary::mending(report, &Source::new(Some(path)), self.writes));
            lines.for_each(tell);
        }
        let rows: Vec<Row> = files.iter().map(|(path, _)| path).zip(&results).map(row).collect();
        let changed: Vec<&Row> = rows.iter().filter(|row| row.changed).collect();
        report::write(self.report, &rows)?;
        let names: String = changed.iter().map(|row| harmless(&row.input) + "\n").collect();
        match self.report.map(Place::of) {
            _ if self.writes => {}
            Some(Place::Stdout) => tell(names.trim_end()),
            _ => output::print(names)?,
        }
        if !self.quiet {
            tell(format_args!(
                "{} of {} files {}",
                changed.len(),
                rows.len(),
                if self.writes { "changed" } else { "would change" }
            ));
        }
        Ok(failure.unwrap_or(if self.writes || changed.is_empty() { Status::Done } else { Status::No }))
    }

    fn check_places(&self, files: &[(PathBuf, Options)]) -> Result<()> {
        let paths = files.iter().map(|(path, _)| path);
        ensure!(
            !self.writes || !paths.clone().any(|path| Place::of(path).is_stream()),
            "only a file can be rewritten in place, not a stream"
        );
        report::check_apart(self.report, paths)
    }

    fn one(&self, path: &Path, options: &Options) -> Result<Outcome> {
        let source = Source::new(Some(path));
        let content = source.content()?;
        let rewritten = match orthopress::rewrite(&content, options) {
            Ok(rewritten) => rewritten,
            Err(RewriteError::Read(error)) if error.has_no_diagram() => return Ok(Outcome::default()),
            Err(RewriteError::Read(error)) => bail!(source.locate(error.line, &error.message)),
            Err(RewriteError::Compact(error)) => bail!(Refusal::new(&source, &error, options)),
            Err(other) => bail!(source.locate(None, other)),
        };
        for warning in &rewritten.report.warnings {
            tell(format_args!("warning: {source}: {warning}"));
        }
        let changes = rewritten.bytes.is_some();
        if let Some(bytes) = rewritten.bytes.filter(|_| self.writes) {
            output::replace(path, &content, bytes)?;
        }
        Ok(Outcome { report: Some(rewritten.report), changes })
    }
}

fn row<'a>((path, result): (&PathBuf, &'a Result<Outcome>)) -> Row<'a> {
    Row {
        input: path.display().to_string(),
        changed: result.as_ref().is_ok_and(|outcome| outcome.changes),
        error: result.as_ref().err().map(|error| format!("{error:#}")),
        report: result.as_ref().ok().and_then(|outcome| outcome.report.as_ref()),
    }
}
