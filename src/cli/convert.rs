use std::path::PathBuf;

use anyhow::Result;
use clap::Args;

use super::formats::{self, Medium};
use super::input::Source;
use super::output::Outputs;
use super::status::Status;
use super::target::{self, Target};

const EXAMPLES: &str = "\
Examples:
  orthopress convert drawing.gml -o drawing.graphml -o drawing.svg
  orthopress convert --to gml < drawing.graphml.gz";

/// Write a graph in another format, with its geometry and attributes unchanged
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Convert {
    #[arg(value_name = "IN", help = formats::input_help(", which need not be orthogonal or have coordinates"))]
    input: Option<PathBuf>,
    #[arg(short, long = "output", value_name = "OUT", help = formats::output_help(Medium::files()))]
    outputs: Vec<PathBuf>,
    /// The format for standard output [default: the input's]
    #[arg(long, value_name = "FORMAT", ignore_case = true, value_parser = Medium::parser())]
    to: Option<Medium>,
    /// Write GML with entities for quotes and for all that is not ASCII, as NetworkX needs
    #[arg(long)]
    ascii: bool,
}

impl Convert {
    pub fn run(&self) -> Result<Status> {
        let targets = Target::all_or_stdout(&self.outputs, self.to, &Medium::files())?;
        target::check_distinct(&self.outputs)?;
        let (drawing, format) = Source::new(self.input.as_deref()).read()?;
        let mut outputs = Outputs::default();
        for target in targets {
            outputs.add(&target.path, target.content(&drawing, format, self.ascii)?)?;
        }
        outputs.commit().map(|()| Status::Done)
    }
}
