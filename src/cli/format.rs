use std::path::PathBuf;

use anyhow::{Result, ensure};
use clap::Args;
use orthopress::Diff;

use super::folder::are_several;
use super::formats::{self, Medium};
use super::in_place::InPlace;
use super::input::Source;
use super::output::Outputs;
use super::project::Project;
use super::report;
use super::single::Single;
use super::status::Status;
use super::target::Target;
use super::tuning::Tuning;
use super::verdicts::{Style, Verdicts};

const EXAMPLES: &str = "\
Examples:
  orthopress format
  orthopress format process.bpmn diagrams/
  orthopress format --check --output-format github
  orthopress format --diff -o review.html
  orthopress format spring.gml --diagonals square -o square.gml -o square.svg
  orthopress format - < generated.bpmn > finished.bpmn";

/// Mend diagrams and compact them, in place
///
/// Shapes that overlap move apart, faulty edges get new routes, and covered labels move. Only the geometry in each
/// file's text changes, and a second run changes nothing. The nearest orthopress.toml above a file may set any of the
/// flags below, and leave files out.
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Format {
    /// Files and folders, or - for standard input to standard output [default: the current folder]
    #[arg(value_name = "PATH")]
    paths: Vec<PathBuf>,
    #[arg(short, long = "output", value_name = "OUT", help = format!("Leave the input, and write a {} file; may repeat. With --diff, an .html page of the changes", formats::extensions(Medium::all())))]
    outputs: Vec<PathBuf>,
    /// Write nothing; say why each file would change, and exit with 1 if there is one
    #[arg(long, conflicts_with = "outputs")]
    check: bool,
    /// As --check, and tell each change in full
    #[arg(long)]
    diff: bool,
    /// How to tell of the files
    #[arg(long, value_name = "FORMAT", default_value = "text")]
    output_format: Style,
    /// Take this configuration for all files, in place of the nearest orthopress.toml
    #[arg(long, value_name = "FILE")]
    config: Option<PathBuf>,
    /// Pass over the named files that are no diagrams, as in a folder
    #[arg(long)]
    ignore_unknown: bool,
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
        let mut project = Project::new(&self.tuning, self.config.as_deref())?;
        let paths = if self.paths.is_empty() { &[".".into()] } else { self.paths.as_slice() };
        let (source, report) = (Source::new(Some(&paths[0])), self.report.as_deref());
        let writes = !self.check && !self.diff;
        if writes && (source.is_stdin() || !self.outputs.is_empty()) {
            ensure!(!are_several(paths), "`-` and `-o` are for one file");
            ensure!(
                self.output_format == Style::Text,
                "`--output-format` is not for `-` and `-o`\n  help: use `--report`"
            );
            let plan = project.plan((!source.is_stdin()).then_some(&*paths[0]))?;
            let single = Single {
                plan: &plan,
                highlight: false,
                marks: !self.no_marks,
                ascii: false,
                quiet: self.quiet,
            };
            return single.run(&source, &self.outputs, None, report);
        }
        let pages = Target::all(&self.outputs, None, &[Medium::Page])?;
        let in_place = InPlace { writes, keeps_versions: self.diff, quiet: self.quiet };
        let outcomes = in_place.run(project.plans(paths, self.ignore_unknown)?, report)?;
        let verdicts = Verdicts { outcomes, is_written: writes, report, quiet: self.quiet };
        let mut outputs = Outputs::default();
        pages.iter().try_for_each(|page| outputs.add(&page.path, Diff::all_to_html(&verdicts.diffs())))?;
        outputs.commit()?;
        verdicts.tell(self.output_format)
    }
}
