use std::path::{Path, PathBuf};

use anyhow::{Result, ensure};
use clap::Args;
use orthopress::{Arrangement, Drawing};

use super::findings::Findings;
use super::formats::{self, Medium};
use super::input::Source;
use super::status::Status;

const EXAMPLES: &str = "\
Examples:
  orthopress diff old.gml new.graphml
  orthopress diff old.svg new.svg -o changes.svg --overlay
  git difftool -y -x 'orthopress diff -o changes.html' -- drawing.gml";

/// Tell and show what changed between two drawings
///
/// Nodes are matched by id and edges by their ends, across formats. A translation of the whole drawing is no
/// difference. Exits with 0 if the drawings are the same, and with 1 if they differ.
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Diff {
    #[arg(value_name = "A", help = format!("{}, or an SVG that orthopress wrote; - is standard input", formats::titles()))]
    before: PathBuf,
    /// The drawing to compare it with
    #[arg(value_name = "B")]
    after: PathBuf,
    /// Write an .svg picture, or an .html page that morphs A into B; may repeat
    #[arg(short, long = "output", value_name = "OUT")]
    outputs: Vec<PathBuf>,
    /// Print the picture (svg) or the page (html) in place of the text
    #[arg(long, value_name = "FORMAT", ignore_case = true, value_parser = Medium::parser(), hide_possible_values = true)]
    to: Option<Medium>,
    /// In the picture, lay the drawings on top of each other and not side by side
    #[arg(long)]
    overlay: bool,
    /// Print JSON
    #[arg(long)]
    json: bool,
}

impl Diff {
    pub fn run(&self) -> Result<Status> {
        let findings = Findings::new(&self.outputs, self.to, &[Medium::PICTURE, Medium::Page], self.json)?;
        ensure!(
            ![&self.before, &self.after].iter().all(|path| Source::new(Some(path)).is_stdin()),
            "only one of A and B can be standard input"
        );
        let (before, after) = (read(&self.before)?, read(&self.after)?);
        let diff = orthopress::diff(&before, &after);
        let arrangement = if self.overlay { Arrangement::Overlay } else { Arrangement::SideBySide };
        findings.write(
            &diff,
            || diff.to_string(),
            |medium| if medium == Medium::Page { diff.to_html() } else { diff.to_svg(arrangement) },
        )?;
        Ok(if diff.same { Status::Done } else { Status::No })
    }
}

/// Git names `/dev/null` for a file that was added or deleted.
fn read(path: &Path) -> Result<Drawing> {
    if path == Path::new("/dev/null") {
        Ok(Drawing::new())
    } else {
        Ok(Source::new(Some(path)).read_any()?.0)
    }
}
