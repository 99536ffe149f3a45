use std::path::PathBuf;

use anyhow::{Result, ensure};
use clap::Args;
use orthopress::Options;

use super::folder::Search;
use super::formats::{self, Medium};
use super::in_place::InPlace;
use super::input::Source;
use super::report;
use super::single::Single;
use super::status::Status;
use super::tuning::Tuning;

const EXAMPLES: &str = "\
Examples:
  orthopress format
  orthopress format process.bpmn diagrams/
  orthopress format --check
  orthopress format spring.gml --diagonals square -o square.gml -o square.svg
  orthopress format - < generated.bpmn > finished.bpmn";

/// Mend diagrams and compact them, in place
///
/// Shapes that overlap move apart, faulty edges get new routes, and covered labels move. Only the geometry in each
/// file's text changes, and a second run changes nothing.
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Format {
    /// Files and folders, or - for standard input to standard output [default: the current folder]
    #[arg(value_name = "PATH")]
    paths: Vec<PathBuf>,
    #[arg(short, long = "output", value_name = "OUT", help = format!("Leave the input, and write a {} file; may repeat", formats::extensions(Medium::all())))]
    outputs: Vec<PathBuf>,
    /// Write nothing; name each file that would change, and exit with 1 if there is one
    #[arg(long, conflicts_with = "outputs")]
    check: bool,
    /// Do not mark added bends in the SVG, so that it is fit to publish
    #[arg(long)]
    no_marks: bool,
    #[arg(long, value_name = "FILE", help = report::HELP)]
    report: Option<PathBuf>,
    /// Show no summary and no progress
    #[arg(short, long)]
    quiet: bool,
    #[command(flatten)]
    tuning: Tuning,
}

impl Format {
    pub fn run(&self) -> Result<Status> {
        let options = self.tuning.over(Options::formatting());
        let paths = if self.paths.is_empty() { &[".".into()] } else { self.paths.as_slice() };
        let (source, report) = (Source::new(Some(&paths[0])), self.report.as_deref());
        if !self.check && (source.is_stdin() || !self.outputs.is_empty()) {
            ensure!(paths.len() == 1 && !paths[0].is_dir(), "`-` and `-o` are for one file");
            let single = Single {
                options: &options,
                highlight: false,
                marks: !self.no_marks,
                ascii: false,
                quiet: self.quiet,
            };
            return single.run(&source, &self.outputs, None, report);
        }
        let files = Search::of_project().files(paths)?.into_iter().map(|path| (path, options.clone()));
        InPlace { writes: !self.check, report, quiet: self.quiet }.run(&files.collect::<Vec<_>>())
    }
}
