//! Shell completions and manual pages, made from the command's own definition.

use std::path::PathBuf;

use anyhow::Result;
use clap::{Args, Command, CommandFactory};
use clap_complete::Shell;

use super::Cli;
use super::output::{self, Outputs};
use super::status::Status;

/// Print a script that completes commands and flags in a shell
#[derive(Args)]
#[command(after_help = "Example:\n  source <(orthopress completions bash)")]
pub struct Completions {
    /// The shell to write for
    shell: Shell,
}

impl Completions {
    pub fn run(&self) -> Result<Status> {
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut Cli::command(), "orthopress", &mut script);
        output::print(String::from_utf8(script)?).map(|()| Status::Done)
    }
}

/// Print the manual page, or write one for each command
#[derive(Args)]
#[command(after_help = "Example:\n  orthopress man --out-dir ~/.local/share/man/man1")]
pub struct Man {
    /// Write orthopress.1, orthopress-compact.1 and the others into this folder
    #[arg(long, value_name = "DIR")]
    out_dir: Option<PathBuf>,
}

impl Man {
    pub fn run(&self) -> Result<Status> {
        let mut root = Cli::command().disable_help_subcommand(true);
        root.build();
        let Some(folder) = &self.out_dir else { return output::print(page(&root)?.1).map(|()| Status::Done) };
        output::make_folder(folder)?;
        let mut outputs = Outputs::default();
        for command in root.get_subcommands().chain([&root]) {
            let (name, text) = page(command)?;
            outputs.add(&folder.join(name), text)?;
        }
        outputs.commit().map(|()| Status::Done)
    }
}

/// The file's name and its text.
fn page(command: &Command) -> Result<(String, String)> {
    let (page, mut text) = (clap_mangen::Man::new(command.clone()), Vec::new());
    page.render(&mut text)?;
    Ok((page.get_filename(), String::from_utf8(text)?))
}
