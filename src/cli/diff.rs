use std::path::{Path, PathBuf};

use anyhow::{Result, ensure};
use clap::{Args, ValueEnum};
use orthopress::{Arrangement, DiffOptions, Drawing, Match};

use super::diff_folders;
use super::findings::{Findings, diff_text};
use super::formats::{self, Medium};
use super::host::is_folder;
use super::input::Source;
use super::status::Status;

const EXAMPLES: &str = "\
Examples:
  orthopress diff old.gml new.graphml
  orthopress diff old.svg new.svg -o changes.svg --overlay
  orthopress diff old-folder new-folder -o review.html";

/// Tell and show what changed between two drawings
///
/// Changes of meaning come first, and moves are summed up after them. The formats may differ. A translation of the whole
/// drawing is no difference. Exits with 0 if the drawings are the same, and with 1 if they differ.
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Diff {
    #[arg(value_name = "A", help = format!("{}, or an SVG that orthopress wrote; - is standard input; or a folder", formats::titles()))]
    before: PathBuf,
    /// The drawing or the folder to compare it with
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
    /// How to tell which node is which
    #[arg(long = "match", value_name = "BY", default_value = "auto")]
    matching: Matching,
    /// Count colours, fonts and your own data too, and list every move
    #[arg(long)]
    all: bool,
    /// Exit with 0 even if the drawings differ
    #[arg(long)]
    exit_zero: bool,
    /// Print JSON; for folders, a row for each file that differs
    #[arg(long)]
    json: bool,
}

#[derive(Clone, Copy, ValueEnum)]
enum Matching {
    /// By label where the ids are only positions and most labels are unique, else by id
    Auto,
    /// By id
    Id,
    /// By label, and the rest by their neighbours
    Label,
}

impl Diff {
    pub fn run(&self) -> Result<Status> {
        let mut options = DiffOptions::default();
        options.all = self.all;
        options.matching = match self.matching {
            Matching::Auto => None,
            Matching::Id => Some(Match::Id),
            Matching::Label => Some(Match::Label),
        };
        let status = if is_folder(&self.before) && is_folder(&self.after) {
            let findings = Findings::new(&self.outputs, self.to, &[Medium::Page], self.json)?;
            diff_folders::run([&self.before, &self.after], options, &findings)?
        } else {
            self.compare_files(options)?
        };
        Ok(if self.exit_zero && status == Status::No { Status::Done } else { status })
    }

    fn compare_files(&self, options: DiffOptions) -> Result<Status> {
        let findings = Findings::new(&self.outputs, self.to, &[Medium::PICTURE, Medium::Page], self.json)?;
        let sources = [&self.before, &self.after].map(|path| Source::new(Some(path)));
        ensure!(!sources.iter().all(Source::is_stdin), "only one of A and B can be standard input");
        ensure!(
            !is_folder(&self.before) && !is_folder(&self.after),
            "A and B must be two files, or two folders"
        );
        let (before, after) = (read(&self.before)?, read(&self.after)?);
        let [old_name, new_name] = sources.map(|source| source.to_string());
        let diff = orthopress::diff_with(&before, &after, options).with_names(&old_name, &new_name);
        let arrangement = if self.overlay { Arrangement::Overlay } else { Arrangement::SideBySide };
        findings.write(
            &diff,
            || diff_text(&diff, self.all),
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
