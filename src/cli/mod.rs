//! One file for each command. Files, streams and progress live only here.

mod batch;
mod check;
mod compact;
mod convert;
mod diff;
mod diff_folders;
mod findings;
mod folder;
mod format;
mod formats;
mod in_place;
mod input;
mod interrupt;
mod list;
mod manual;
mod output;
mod place;
mod progress;
mod report;
mod single;
mod status;
mod summary;
mod target;
mod tradeoff;
mod tuning;

use std::ffi::OsString;

use anyhow::Result;
use clap::{Parser, Subcommand};
use status::{Status, complain};

const EXAMPLES: &str = "\
Examples:
  orthopress format diagrams/
  orthopress compact drawing.gml -o small.gml -o small.svg
  orthopress check drawing.graphml -o problems.svg
  orthopress convert drawing.gml -o drawing.graphml
  orthopress diff drawing.gml small.gml -o changes.html

Exit codes:
  0  done, valid, or no difference
  1  the drawing is not valid, the drawings differ, or --check found a file to change
  2  usage, input or output, syntax, or a limit";

/// Mends orthogonal diagrams, and makes them smaller
///
/// Reads the files of OGDF, yEd, ELK and BPMN editors, compacts the drawing with the Fled-Five method, which adds a
/// double bend where that shortens it, and writes the same formats, SVG or HTML.
#[derive(Parser)]
#[command(name = "orthopress", version, after_help = EXAMPLES, max_term_width = 100)]
struct Cli {
    #[command(subcommand)]
    command: Command,
    /// The number of threads, which never changes a result [default: one for each core]
    #[arg(long, global = true, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024), display_order = 100)]
    threads: Option<u16>,
}

#[derive(Subcommand)]
enum Command {
    Format(format::Format),
    Compact(compact::Compact),
    Convert(convert::Convert),
    Check(check::Check),
    Diff(diff::Diff),
    List(list::List),
    Tradeoff(tradeoff::Tradeoff),
    Completions(manual::Completions),
    Man(manual::Man),
}

/// Runs the command with `arguments`, of which the first is its name, and returns its exit code.
pub fn run(arguments: impl IntoIterator<Item = OsString>) -> u8 {
    Cli::parse_from(arguments).run().unwrap_or_else(|error| complain(&error)) as u8
}

impl Cli {
    fn run(self) -> Result<Status> {
        if let Some(threads) = self.threads {
            rayon::ThreadPoolBuilder::new().num_threads(threads.into()).build_global()?;
        }
        match self.command {
            Command::Format(command) => command.run(),
            Command::Compact(command) => command.run(),
            Command::Convert(command) => command.run(),
            Command::Check(command) => command.run(),
            Command::Diff(command) => command.run(),
            Command::List(command) => command.run(),
            Command::Tradeoff(command) => command.run(),
            Command::Completions(command) => command.run(),
            Command::Man(command) => command.run(),
        }
    }
}
