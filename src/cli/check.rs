use std::path::PathBuf;

use anyhow::{Result, ensure};
use clap::Args;
use orthopress::{Drawing, ProblemKind, Require, Rules, Validation};
use rayon::prelude::*;
use serde::Serialize;

use super::findings::Findings;
use super::folder::{Search, are_several};
use super::formats::{self, Medium};
use super::input::Source;
use super::report;
use super::status::{Status, complain};

const EXAMPLES: &str = "\
Examples:
  orthopress check drawing.gml -o problems.svg
  orthopress check --require planar,degree drawings/ --report figures.csv
  orthopress check --grid --json < drawing.gml";

/// List every problem of a drawing, and measure it
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Check {
    #[arg(value_name = "IN", help = formats::input_help("; or many files and folders"))]
    inputs: Vec<PathBuf>,
    /// Also the paper's rules: points on the unit grid, planar, degree at most 4
    #[arg(long)]
    grid: bool,
    /// Also some of those rules alone, on boxes too: planar, degree or grid, with commas
    #[arg(long, value_name = "RULES")]
    require: Option<Require>,
    #[arg(long, value_name = "FILE", help = report::HELP)]
    report: Option<PathBuf>,
    /// Print JSON; for many files, a row for each
    #[arg(long)]
    json: bool,
    /// Write an .svg picture with each problem marked in its place
    #[arg(short, long = "output", value_name = "OUT")]
    outputs: Vec<PathBuf>,
}

#[derive(Serialize)]
struct Row<'a> {
    input: String,
    error: Option<String>,
    #[serde(flatten)]
    validation: Option<&'a Validation>,
}

impl Check {
    pub fn run(&self) -> Result<Status> {
        let findings = Findings::new(&self.outputs, None, &[Medium::PICTURE], self.json)?;
        report::check_apart(self.report.as_deref(), self.inputs.iter().chain(&self.outputs))?;
        if are_several(&self.inputs) {
            ensure!(self.outputs.is_empty(), "`-o` is for one file");
            return self.run_many(&findings);
        }
        let source = Source::new(self.inputs.first().map(PathBuf::as_path));
        let (drawing, validation) = self.validate(&source)?;
        report::write(self.report.as_deref(), &validation)?;
        findings.write(&validation, || text(&source, &validation), |_| validation.to_svg(&drawing))?;
        Ok(Status::of(&validation.problems))
    }

    fn validate(&self, source: &Source) -> Result<(Drawing, Validation)> {
        let (drawing, _) = source.read()?;
        let rules = if self.grid { Rules::Grid } else { Rules::Orthogonal };
        let validation = orthopress::validate_requiring(&drawing, rules, self.require.unwrap_or_default());
        Ok((drawing, validation))
    }

    /// Goes on past the files that cannot be read. The status is the worst of all.
    fn run_many(&self, findings: &Findings) -> Result<Status> {
        let files = Search::default().files(&self.inputs)?;
        report::check_apart(self.report.as_deref(), &files)?;
        let sources: Vec<Source> = files.iter().map(|path| Source::new(Some(path))).collect();
        let results: Vec<Result<Validation>> =
            sources.par_iter().map(|source| Ok(self.validate(source)?.1)).collect();
        let statuses = results
            .iter()
            .map(|result| result.as_ref().map_or_else(complain, |found| Status::of(&found.problems)));
        let status = statuses.max().unwrap_or(Status::Done);
        let rows = sources.iter().zip(&results).map(|(source, result)| Row {
            input: source.to_string(),
            error: result.as_ref().err().map(|error| format!("{error:#}")),
            validation: result.as_ref().ok(),
        });
        let rows: Vec<Row> = rows.collect();
        let lines = || {
            let each = sources
                .iter()
                .zip(&rows)
                .filter_map(|(source, row)| Some(verdict(source, row.validation?).join("\n") + "\n"));
            let valid =
                rows.iter().filter(|row| row.validation.is_some_and(|validation| validation.valid)).count();
            format!("{}{valid} of {} files valid\n", each.collect::<String>(), rows.len())
        };
        report::write(self.report.as_deref(), &rows)?;
        findings.write(&rows, lines, |_| String::new()).map(|()| status)
    }
}

/// The problems, their count, and the blemishes.
fn verdict(source: &Source, validation: &Validation) -> Vec<String> {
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
    lines
}

fn text(source: &Source, validation: &Validation) -> String {
    let mut lines = verdict(source, validation);
    lines.push(format!("{}, {} crossings", validation.metrics, validation.crossings));
    let is_off_grid = validation.problems.iter().any(|problem| problem.kind == ProblemKind::OffGrid);
    lines.extend(
        validation
            .grid
            .filter(|_| !is_off_grid)
            .map(|cell| format!("the nodes are points on a grid of {cell}")),
    );
    lines.extend((validation.snapped > 0).then(|| {
        format!("segments that nearly miss their axis, and count as straight: {}", validation.snapped)
    }));
    lines.join("\n") + "\n"
}
