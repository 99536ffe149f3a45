//! One drawing from its source to its targets.

use std::path::{Path, PathBuf};

use anyhow::Result;
use orthopress::Report;

use super::formats::Medium;
use super::host::Work;
use super::input::Source;
use super::output::Outputs;
use super::progress::Progress;
use super::project::Plan;
use super::report;
use super::status::{Refusal, Status, tell};
use super::summary::summary;
use super::target::{self, Target};

pub struct Single<'a> {
    pub plan: &'a Plan,
    pub highlight: bool,
    /// Whether pictures mark the added bends.
    pub marks: bool,
    pub ascii: bool,
    pub quiet: bool,
}

impl Single<'_> {
    /// The whole of a command that has one input.
    pub fn run(
        &self,
        source: &Source,
        outputs: &[PathBuf],
        to: Option<Medium>,
        report: Option<&Path>,
    ) -> Result<Status> {
        let targets = Target::all_or_stdout(outputs, to, &Medium::all())?;
        let report_path = report.map(Path::to_owned);
        target::check_distinct(targets.iter().map(|target| &target.path).chain(&report_path))?;
        let (figures, mut outputs) = self.prepare(source, &targets, true)?;
        if let Some(path) = report {
            report::add(&mut outputs, path, &figures)?;
        }
        outputs.commit()?;
        if !self.quiet {
            tell(summary(&figures, source, &self.plan.options));
        }
        Ok(Status::Done)
    }

    /// Compacts one file, and makes its outputs ready to commit.
    pub fn prepare(
        &self,
        source: &Source,
        targets: &[Target],
        is_only_file: bool,
    ) -> Result<(Report, Outputs)> {
        let (drawing, format) = source.read()?;
        let progress = Progress::new(Work::Steps("compacting"), is_only_file && !self.quiet);
        let options = self.plan.options_for(&drawing);
        let compaction = orthopress::compact_with_progress(&drawing, &options, |now| progress.step(now));
        drop(progress);
        let mut result = compaction.map_err(|error| Refusal::new(source, &error, &options))?;
        result.report.warnings.iter().for_each(|warning| tell(format_args!("warning: {source}: {warning}")));
        if self.highlight {
            result.drawing.highlight_added_bends();
        }
        if !self.marks {
            result.drawing.unmark_added_bends();
        }
        let mut outputs = Outputs::default();
        for target in targets {
            let text = match target.medium {
                Some(Medium::Page) => {
                    let name = source.to_string();
                    orthopress::diff(&drawing, &result.drawing).with_names(&name, &name).to_html().into()
                }
                _ => target.content(&result.drawing, format, self.ascii)?,
            };
            outputs.add(&target.path, text)?;
        }
        // The process ends next, and freeing a large drawing piece by piece would only delay that.
        if is_only_file {
            std::mem::forget((drawing, result.drawing));
        }
        Ok((result.report, outputs))
    }
}
