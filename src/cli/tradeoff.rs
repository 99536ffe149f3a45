use std::path::PathBuf;

use anyhow::Result;
use clap::Args;
use orthopress::Metrics;

use super::findings::Findings;
use super::formats::{self, Medium};
use super::host::Work;
use super::input::Source;
use super::progress::Progress;
use super::status::{Refusal, Status};
use super::tuning::Tuning;

const EXAMPLES: &str = "\
Examples:
  orthopress tradeoff drawing.gml -o curve.svg
  orthopress tradeoff drawing.gml --ports slide --json";

/// Show what each budget of added bends buys
///
/// Each row is what `compact --max-added-bends N` gives with the same other flags.
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Tradeoff {
    #[arg(value_name = "IN", help = formats::input_help(""))]
    input: Option<PathBuf>,
    /// Write an .svg chart with a thumbnail for each budget
    #[arg(short, long = "output", value_name = "OUT")]
    outputs: Vec<PathBuf>,
    /// Print JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    tuning: Tuning,
}

impl Tradeoff {
    pub fn run(&self) -> Result<Status> {
        let findings = Findings::new(&self.outputs, None, &[Medium::PICTURE], self.json)?;
        let source = Source::new(self.input.as_deref());
        let (drawing, _) = source.read()?;
        let spinner = Progress::new(Work::Opaque("trying budgets"), true);
        let curve = orthopress::tradeoff(&drawing, &self.tuning.options);
        drop(spinner);
        let curve = curve.map_err(|error| Refusal::new(&source, &error, &self.tuning.options))?;
        findings.write(&curve, || table(&curve), |_| curve.to_svg())?;
        Ok(Status::Done)
    }
}

fn table(curve: &orthopress::Tradeoff) -> String {
    let cell = |value: f64, whole: f64| {
        format!(
            "{:>12} {:>4.0}%",
            (value * 100.0).round() / 100.0,
            if whole > 0.0 { 100.0 * value / whole } else { 100.0 }
        )
    };
    let row = |budget: &str, Metrics { length, area, bends, .. }: Metrics| {
        format!(
            "{budget:>15} {bends:>7} {} {}\n",
            cell(length, curve.before.length),
            cell(area, curve.before.area)
        )
    };
    let heading = format!("max added bends {:>7} {:>12} {:>18}\n", "bends", "length", "area");
    let rows = curve.points.iter().map(|point| row(&point.max_added_bends.to_string(), point.metrics));
    [heading, row("input", curve.before)].into_iter().chain(rows).collect()
}
