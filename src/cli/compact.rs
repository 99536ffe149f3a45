use std::path::PathBuf;

use anyhow::{Result, ensure};
use clap::Args;

use super::folder::{Search, are_several};
use super::formats::{self, Medium};
use super::in_place::InPlace;
use super::input::Source;
use super::project::Plan;
use super::single::Single;
use super::status::Status;
use super::target::Target;
use super::tuning::Tuning;
use super::verdicts::{Style, Verdicts};
use super::{batch, report};

const EXAMPLES: &str = "\
Examples:
  orthopress compact drawing.gml -o small.gml -o small.svg
  orthopress compact drawing.gml --effort best --aspect 16:9 -o before-after.html
  orthopress compact drawing.gml --ports slide --max-added-bends 0 -o small.gml
  orthopress compact diagram.graphml --tolerant --pin n0 -o small.graphml
  orthopress compact layout.json --reshape -o small.json
  orthopress compact --in-place process.bpmn diagrams/
  orthopress compact --check diagrams/
  orthopress compact drawings/ --out-dir small/ --report report.json
  orthopress compact --to graphml < drawing.gml > small.graphml";

/// The arguments that say where else a result goes, and how.
const ELSEWHERE: [&str; 5] = ["outputs", "out_dir", "to", "highlight", "ascii"];

/// Make a drawing smaller and tidier
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Compact {
    #[arg(value_name = "IN", help = formats::input_help("; with --out-dir, --in-place or --check, many files and folders"))]
    inputs: Vec<PathBuf>,
    #[arg(short, long = "output", value_name = "OUT", help = formats::output_help(Medium::all()))]
    outputs: Vec<PathBuf>,
    /// Write each input's result into this folder, working in parallel
    #[arg(long, value_name = "DIR", conflicts_with = "outputs", requires = "inputs")]
    out_dir: Option<PathBuf>,
    /// Rewrite each input, changing only the geometry in its text, so that --check then passes
    #[arg(long, requires = "inputs", conflicts_with_all = ELSEWHERE)]
    in_place: bool,
    /// Write nothing; name each input that --in-place would change, and exit with 1 if there is one
    #[arg(long, conflicts_with = "in_place", conflicts_with_all = ELSEWHERE)]
    check: bool,
    /// The format for standard output and --out-dir [default: the input's]
    #[arg(long, value_name = "FORMAT", ignore_case = true, value_parser = Medium::parser())]
    to: Option<Medium>,
    #[arg(long, value_name = "FILE", help = report::HELP)]
    report: Option<PathBuf>,
    /// Colour the edges with added bends red in GML and GraphML too
    #[arg(long)]
    highlight: bool,
    /// Do not mark added bends in the SVG, so that it is fit to publish
    #[arg(long)]
    no_marks: bool,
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
        let (plan, report) = (&Plan::from(self.tuning.options.clone()), self.report.as_deref());
        let single = Single {
            plan,
            highlight: self.highlight,
            marks: !self.no_marks,
            ascii: self.ascii,
            quiet: self.quiet,
        };
        if self.in_place || self.check {
            let inputs = if self.inputs.is_empty() { &["-".into()] } else { self.inputs.as_slice() };
            let files = Search::default().files(inputs)?.into_iter().map(|path| (path, plan.clone()));
            let in_place = InPlace { writes: self.in_place, keeps_versions: false, quiet: self.quiet };
            let outcomes = in_place.run(files.collect(), report)?;
            return Verdicts { outcomes, is_written: self.in_place, report, quiet: self.quiet }
                .tell(Style::Names);
        }
        if let Some(folder) = &self.out_dir {
            let work = |source: &Source, targets: &[Target]| single.prepare(source, targets, false);
            let inputs = &self.inputs;
            return batch::run(
                &batch::Batch {
                    inputs,
                    to: self.to,
                    report,
                    quiet: self.quiet,
                    deed: "compacted",
                    work: &work,
                },
                folder,
            );
        }

        ensure!(
            !are_several(&self.inputs),
            "several files need a folder to go to\n  help: add `--out-dir DIR`, or `--in-place`"
        );
        let source = Source::new(self.inputs.first().map(PathBuf::as_path));
        single.run(&source, &self.outputs, self.to, report)
    }
}
