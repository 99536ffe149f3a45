//! The `orthopress` command.

mod cli;
mod native;

fn main() -> std::process::ExitCode {
    cli::run(&native::Native, std::env::args_os()).into()
}
