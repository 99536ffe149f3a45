use std::path::PathBuf;

use anyhow::Result;
use clap::Args;

use super::input::Source;
use super::status::{Status, harmless};
use super::{formats, output};

const EXAMPLES: &str = "\
Examples:
  orthopress list drawing.graphml
  git config diff.orthopress.textconv 'orthopress list --or-text'";

/// Print each node and edge with its place and its properties, in sorted lines for `git diff` to compare
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct List {
    #[arg(value_name = "IN", help = formats::input_help(", or an SVG that orthopress wrote"))]
    input: Option<PathBuf>,
    /// Of a file that is no readable drawing, print the cause and the text, and exit with 0
    #[arg(long)]
    or_text: bool,
}

impl List {
    pub fn run(&self) -> Result<Status> {
        let source = Source::new(self.input.as_deref());
        let lines = if self.or_text {
            let bytes = source.bytes()?;
            // Git's name for the file is a temporary one, which would differ each time.
            let text = |error| {
                format!(
                    "cannot be read: {error}\n{}",
                    String::from_utf8_lossy(&bytes).replace('\r', "").replace('\t', " ")
                )
            };
            orthopress::read(&bytes).map_or_else(text, |(drawing, _)| orthopress::listing(&drawing))
        } else {
            orthopress::listing(&source.read_any()?.0)
        };
        output::print(harmless(&lines)).map(|()| Status::Done)
    }
}
