use std::path::PathBuf;

use anyhow::{Result, ensure};
use clap::Args;

use super::batch::{self, Batch};
use super::folder::are_several;
use super::formats::{self, Medium};
use super::input::Source;
use super::output::Outputs;
use super::status::Status;
use super::target::{self, Target};

const EXAMPLES: &str = "\
Examples:
  orthopress convert drawing.gml -o drawing.graphml -o drawing.svg
  orthopress convert diagrams/ --out-dir pictures/ --to svg
  orthopress convert --to gml < drawing.graphml.gz";

/// Write a graph in another format, with its geometry and attributes unchanged
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Convert {
    #[arg(value_name = "IN", help = formats::input_help(", which need not be orthogonal or have coordinates; with --out-dir, many files and folders"))]
    inputs: Vec<PathBuf>,
    #[arg(short, long = "output", value_name = "OUT", help = formats::output_help(Medium::files()))]
    outputs: Vec<PathBuf>,
    /// Write each input's copy into this folder, working in parallel
    #[arg(long, value_name = "DIR", conflicts_with = "outputs", requires = "inputs")]
    out_dir: Option<PathBuf>,
    /// The format for standard output and --out-dir [default: the input's]
    #[arg(long, value_name = "FORMAT", ignore_case = true, value_parser = Medium::parser())]
    to: Option<Medium>,
    /// Write GML with entities for quotes and for all that is not ASCII, as NetworkX needs
    #[arg(long)]
    ascii: bool,
}

impl Convert {
    pub fn run(&self) -> Result<Status> {
        if let Some(folder) = &self.out_dir {
            ensure!(
                self.to != Some(Medium::Page),
                "this command writes only {}",
                formats::extensions(Medium::files())
            );
            let work = |source: &Source, targets: &[Target]| Ok(((), self.prepare(source, targets)?));
            let batch = Batch {
                inputs: &self.inputs,
                to: self.to,
                report: None,
                quiet: false,
                deed: "converted",
                work: &work,
            };
            return batch::run(&batch, folder);
        }
        ensure!(
            !are_several(&self.inputs),
            "several files need a folder to go to\n  help: add `--out-dir DIR`"
        );
        let targets = Target::all_or_stdout(&self.outputs, self.to, &Medium::files())?;
        target::check_distinct(&self.outputs)?;
        let source = Source::new(self.inputs.first().map(PathBuf::as_path));
        self.prepare(&source, &targets)?.commit().map(|()| Status::Done)
    }

    fn prepare(&self, source: &Source, targets: &[Target]) -> Result<Outputs> {
        let (drawing, format) = source.read()?;
        let mut outputs = Outputs::default();
        for target in targets {
            outputs.add(&target.path, target.content(&drawing, format, self.ascii)?)?;
        }
        Ok(outputs)
    }
}
