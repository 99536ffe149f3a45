use std::path::PathBuf;

use anyhow::Result;
use clap::Args;
use orthopress::{Rules, Validation};

use super::findings::Findings;
use super::formats::{self, Medium};
use super::input::Source;
use super::status::Status;

const EXAMPLES: &str = "\
Examples:
  orthopress check drawing.gml -o problems.svg
  orthopress check --grid --json < drawing.gml";

/// List every problem of a drawing, and measure it
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Check {
    #[arg(value_name = "IN", help = formats::input_help(""))]
    input: Option<PathBuf>,
    /// Also the paper's rules: points on the unit grid, planar, degree at most 4
    #[arg(long)]
    grid: bool,
    /// Print JSON
    #[arg(long)]
    json: bool,
    /// Write an .svg picture with each problem marked in its place
    #[arg(short, long = "output", value_name = "OUT")]
    outputs: Vec<PathBuf>,
}

impl Check {
    pub fn run(&self) -> Result<Status> {
        let findings = Findings::new(&self.outputs, None, &[Medium::PICTURE], self.json)?;
        let source = Source::new(self.input.as_deref());
        let (drawing, _) = source.read()?;
        let validation =
            orthopress::validate(&drawing, if self.grid { Rules::Grid } else { Rules::Orthogonal });
        findings.write(&validation, || text(&source, &validation), |_| validation.to_svg(&drawing))?;
        Ok(Status::of(&validation.problems))
    }
}

fn text(source: &Source, validation: &Validation) -> String {
    let mut lines: Vec<String> =
        validation.problems.iter().map(|problem| source.locate(problem.line, problem)).collect();
    lines.push(match lines.len() {
        0 => format!("{source}: valid"),
        1 => format!("{source}: 1 problem"),
        count => format!("{source}: {count} problems"),
    });
    lines.extend(
        validation
            .blemishes
            .iter()
            .map(|blemish| source.locate(blemish.line, format_args!("blemish: {blemish}"))),
    );
    lines.push(format!("{}, {} crossings", validation.metrics, validation.crossings));
    lines.extend(validation.grid.map(|cell| format!("the nodes are points on a grid of {cell}")));
    lines.extend((validation.snapped > 0).then(|| {
        format!("segments that nearly miss their axis, and count as straight: {}", validation.snapped)
    }));
    lines.join("\n") + "\n"
}
