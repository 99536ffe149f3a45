//! The output of the commands that tell something: text or JSON on standard output, and pictures in files.

use std::path::{Path, PathBuf};

use anyhow::Result;
use serde::Serialize;

use super::formats::Medium;
use super::output::Outputs;
use super::place::{Place, STDOUT};
use super::status::harmless;
use super::target::{self, Target};

pub struct Findings {
    pictures: Vec<Target>,
    json: bool,
}

impl Findings {
    /// A picture on standard output takes the place of the text, but cannot share it with JSON.
    pub fn new(paths: &[PathBuf], to: Option<Medium>, allowed: &[Medium], json: bool) -> Result<Self> {
        let pictures = if to.is_some() {
            Target::all_or_stdout(paths, to, allowed)?
        } else {
            Target::all(paths, to, allowed)?
        };
        let stdout = json.then(|| PathBuf::from(STDOUT));
        target::check_distinct(pictures.iter().map(|picture| &picture.path).chain(&stdout))?;
        Ok(Self { pictures, json })
    }

    pub fn write(
        &self,
        value: &impl Serialize,
        text: impl FnOnce() -> String,
        picture: impl Fn(Medium) -> String,
    ) -> Result<()> {
        let mut outputs = Outputs::default();
        for target in &self.pictures {
            outputs.add(&target.path, picture(target.medium.unwrap_or(Medium::PICTURE)))?;
        }
        if self.json {
            outputs.add_json(Path::new(STDOUT), value)?;
        } else if !self.pictures.iter().any(|target| Place::of(&target.path) == Place::Stdout) {
            outputs.add(Path::new(STDOUT), harmless(&text()))?;
        }
        outputs.commit()
    }
}

/// `in_full` lists every move.
pub fn diff_text(diff: &orthopress::Diff, in_full: bool) -> String {
    if in_full { format!("{diff:#}") } else { diff.to_string() }
}
