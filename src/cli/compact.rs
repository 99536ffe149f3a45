use std::path::PathBuf;

use anyhow::{Result, ensure};
use clap::Args;
use orthopress::Report;

use super::input::Source;
use super::output::Outputs;
use super::status::{Refusal, Status, tell};
use super::summary::summary;
use super::target::{self, Kind, Target};
use super::tuning::Tuning;
use super::{batch, progress};

const EXAMPLES: &str = "\
Examples:
  orthopress compact drawing.gml -o small.gml -o small.svg
  orthopress compact drawing.gml --effort best --aspect 16:9 -o before-after.html
  orthopress compact drawing.gml --ports slide --max-added-bends 0 -o small.gml
  orthopress compact diagram.graphml --tolerant --pin n0 -o small.graphml
  orthopress compact layout.json --reshape -o small.json
  orthopress compact drawings/ --out-dir small/ --report report.json
  orthopress compact --to graphml < drawing.gml > small.graphml";

/// Make a drawing smaller
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Compact {
    /// GML, GraphML or ELK files, or with --out-dir also folders [default: standard input]
    #[arg(value_name = "IN")]
    inputs: Vec<PathBuf>,
    /// Write a .gml, .graphml, .json, .svg or .html file; may repeat [default: standard output]
    #[arg(short, long = "output", value_name = "OUT")]
    outputs: Vec<PathBuf>,
    /// Write each input's result into this folder, working in parallel
    #[arg(long, value_name = "DIR", conflicts_with = "outputs", requires = "inputs")]
    out_dir: Option<PathBuf>,
    /// The format for standard output and --out-dir [default: the input's]
    #[arg(long, value_name = "FORMAT", ignore_case = true)]
    to: Option<Kind>,
    /// Write the figures as JSON; with --out-dir, a row for each file
    #[arg(long, value_name = "FILE")]
    report: Option<PathBuf>,
    /// Colour the edges with added bends red in GML and GraphML too
    #[arg(long)]
    highlight: bool,
    /// Write GML with entities for quotes and for all that is not ASCII, as NetworkX needs
    #[arg(long)]
    ascii: bool,
    /// Show no summary and no progress
    #[arg(short, long)]
    quiet: bool,
    #[command(flatten)]
    tuning: Tuning,
}

impl Compact {
    pub fn run(&self) -> Result<Status> {
        if let Some(folder) = &self.out_dir {
            let work = |source: &Source, targets: &[Target]| self.one(source, targets, false);
            let (inputs, report) = (&self.inputs, self.report.as_deref());
            return batch::run(
                &batch::Batch { inputs, to: self.to, report, quiet: self.quiet, work: &work },
                folder,
            );
        }
        let several = self.inputs.len() > 1 || self.inputs.iter().any(|input| input.is_dir());
        ensure!(!several, "several files need a folder to go to\n  help: add `--out-dir DIR`");
        let source = Source::new(self.inputs.first().map(PathBuf::as_path));
        let targets = Target::all_or_stdout(
            &self.outputs,
            self.to,
            &[Kind::Gml, Kind::Graphml, Kind::Elk, Kind::Svg, Kind::Html],
        )?;
        target::check_distinct(targets.iter().map(|target| &target.path).chain(&self.report))?;

        let (report, mut outputs) = self.one(&source, &targets, !self.quiet)?;
        if let Some(path) = &self.report {
            outputs.add_json(path, &report)?;
        }
        outputs.commit()?;
        if !self.quiet {
            tell(summary(&report, &source, &self.tuning.options));
        }
        Ok(Status::Done)
    }

    /// Compacts one file, and makes its outputs ready to commit.
    fn one(&self, source: &Source, targets: &[Target], show_progress: bool) -> Result<(Report, Outputs)> {
        let (drawing, format) = source.read()?;
        let compaction =
            orthopress::compact_with_progress(&drawing, &self.tuning.options, progress::steps(show_progress));
        let mut result = compaction.map_err(|error| Refusal::new(source, &error, self.tuning.is_grid()))?;
        result.report.warnings.iter().for_each(|warning| tell(format_args!("warning: {source}: {warning}")));
        if self.highlight {
            result.drawing.highlight_added_bends();
        }
        let mut outputs = Outputs::default();
        for target in targets {
            let text = match target.kind {
                Some(Kind::Html) => orthopress::diff(&drawing, &result.drawing).to_html(),
                _ => target.text(&result.drawing, format, self.ascii),
            };
            outputs.add(&target.path, text)?;
        }
        Ok((result.report, outputs))
    }
}
