//! One file for each command. Only here are there files and streams, and only through a [`Host`].

mod batch;
mod check;
mod compact;
mod config;
mod convert;
mod diff;
mod diff_folders;
mod findings;
mod folder;
mod format;
mod formats;
pub mod host;
mod ignoring;
mod in_place;
mod input;

mod list;
mod manual;
mod output;
mod place;
mod progress;
mod project;
mod reasons;
mod report;
mod single;
mod status;
mod summary;
mod target;
mod tradeoff;
mod tuning;
mod verdicts;
mod walk;

use std::ffi::OsString;

use anyhow::Result;
use clap::{Parser, Subcommand};
use host::Host;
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
pub fn run(host: &'static dyn Host, arguments: impl IntoIterator<Item = OsString>) -> u8 {
    host::install(host);
    let status = match Cli::try_parse_from(arguments) {
        Ok(cli) => cli.run().unwrap_or_else(|error| complain(&error)),
        Err(message) => {
            // If that fails, there is nobody left to tell.
            let _ = host.explain(&message);
            if message.use_stderr() { Status::Trouble } else { Status::Done }
        }
    };
    status as u8
}

impl Cli {
    fn run(self) -> Result<Status> {
        if let Some(threads) = self.threads {
            host::host().use_threads(threads.into())?;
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
