//! Files that are each their own output, and only if they change.

use std::path::{Path, PathBuf};

use anyhow::{Result, bail, ensure};
use orthopress::{Drawing, Options, Report, RewriteError, Rules};
use rayon::prelude::*;

use super::host::Work;
use super::input::Source;
use super::place::Place;
use super::progress::Progress;
use super::project::Plan;
use super::status::{Refusal, tell};
use super::{output, report};

pub struct InPlace {
    /// If not, it is only found out which files would change.
    pub writes: bool,
    /// Whether the drawings of a file that changes are kept, to be compared.
    pub keeps_versions: bool,
    pub quiet: bool,
}

#[derive(Default)]
pub struct Outcome {
    /// `None` for a model without a diagram.
    pub report: Option<Report>,
    pub changes: bool,
    /// Before and after.
    pub versions: Option<[Drawing; 2]>,
}

impl InPlace {
    /// Goes on past the files that fail. `report` is where the figures will go.
    pub fn run(
        &self,
        files: Vec<(PathBuf, Plan)>,
        report: Option<&Path>,
    ) -> Result<Vec<(PathBuf, Result<Outcome>)>> {
        let paths = files.iter().map(|(path, _)| path);
        ensure!(
            !self.writes || !paths.clone().any(|path| Place::of(path).is_stream()),
            "only a file can be rewritten in place, not a stream"
        );
        report::check_apart(report, paths)?;
        let progress = Progress::new(Work::Files(files.len()), !self.quiet);
        let each = files.into_par_iter().with_max_len(1).map(|(path, plan)| {
            let outcome = self.one(&path, &plan);
            progress.advance();
            (path, outcome)
        });
        Ok(each.collect())
    }

    fn one(&self, path: &Path, plan: &Plan) -> Result<Outcome> {
        let source = Source::new(Some(path));
        let content = source.content()?;
        let options = options(plan, &content);
        let rewritten = match orthopress::rewrite(&content, &options) {
            Ok(rewritten) => rewritten,
            Err(RewriteError::Read(error)) if error.has_no_diagram() => return Ok(Outcome::default()),
            Err(RewriteError::Read(error)) => bail!(source.locate(error.line, &error.message)),
            Err(RewriteError::Compact(error)) => bail!(Refusal::new(&source, &error, &options)),
            Err(other) => bail!(source.locate(None, other)),
        };
        rewritten
            .report
            .warnings
            .iter()
            .for_each(|warning| tell(format_args!("warning: {source}: {warning}")));
        let (mut report, mut versions, changes) = (rewritten.report, None, rewritten.bytes.is_some());
        match rewritten.bytes {
            Some(bytes) if self.writes => output::replace(path, &content, bytes)?,
            Some(bytes) if self.keeps_versions || !report.unmended.is_empty() => {
                let before = orthopress::read(&content)?.0;
                take_lines_from(&before, &mut report);
                versions = self
                    .keeps_versions
                    .then(|| orthopress::read(&bytes))
                    .transpose()?
                    .map(|(after, _)| [before, after]);
            }
            _ => {}
        }
        Ok(Outcome { report: Some(report), changes, versions })
    }
}

/// A file that cannot be read fails later, with its cause.
fn options(plan: &Plan, content: &[u8]) -> Options {
    let drawing = (!plan.shared_pins.is_empty()).then(|| orthopress::read(content).ok()).flatten();
    drawing.map_or_else(|| plan.options.clone(), |(drawing, _)| plan.options_for(&drawing))
}

/// What is not mended has its line in the new text, which is of no use while the file has the old one.
fn take_lines_from(before: &Drawing, report: &mut Report) {
    let found = orthopress::validate(before, Rules::Orthogonal);
    for fault in &mut report.unmended {
        let mut old = found.problems.iter().chain(&found.blemishes);
        fault.line = old.find(|old| old.elements.first() == fault.elements.first()).and_then(|old| old.line);
    }
}
