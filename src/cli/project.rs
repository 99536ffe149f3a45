//! Which files `format` takes, and with which options: the nearest configuration's, under those of the command line.

use std::collections::{HashMap, HashSet};
use std::path::{Path, PathBuf};
use std::rc::Rc;

use anyhow::Result;
use orthopress::{Drawing, Options};

use super::config::{self, Config};
use super::folder::Search;
use super::host::{host, is_folder};
use super::place::resolved;
use super::tuning::Tuning;

/// What to do with one file.
#[derive(Clone, Debug)]
pub struct Plan {
    pub options: Options,
    /// The pins of a configuration, which hold for many files and so only where their nodes exist.
    pub shared_pins: Vec<String>,
}

impl From<Options> for Plan {
    fn from(options: Options) -> Self {
        Self { options, shared_pins: Vec::new() }
    }
}

impl Plan {
    pub fn options_for(&self, drawing: &Drawing) -> Options {
        let mut options = self.options.clone();
        options.pins.extend(self.shared_pins.iter().filter(|pin| drawing.find_named(pin).is_some()).cloned());
        options
    }
}

pub struct Project<'a> {
    tuning: &'a Tuning,
    /// The one that holds for all files.
    given: Option<Rc<Config>>,
    /// By a resolved folder, the one in it or above it.
    nearest: HashMap<PathBuf, Option<Rc<Config>>>,
}

impl<'a> Project<'a> {
    pub fn new(tuning: &'a Tuning, config: Option<&Path>) -> Result<Self> {
        let given = config.map(|path| Config::read(path, &folder_of(path)).map(Rc::new)).transpose()?;
        Ok(Self { tuning, given, nearest: HashMap::new() })
    }

    /// The files among `paths` and the diagrams below the folders, but for those that are excluded. With
    /// `ignores_unknown`, a file that is named counts only if it is a diagram too.
    pub fn plans(&mut self, paths: &[PathBuf], ignores_unknown: bool) -> Result<Vec<(PathBuf, Plan)>> {
        let (mut search, mut seen, mut plans) = (Search::of_project(), HashSet::new(), Vec::new());
        for given in paths {
            // What the configuration of a folder excludes may have one of its own, which then does not count.
            let (outer, files) = match is_folder(given) {
                true => (self.config(&resolved(given))?, search.drawings_below(given)),
                false => (self.config(&resolved(Path::new(".")))?, vec![given.clone()]),
            };
            for file in files.into_iter().filter(|file| seen.insert(resolved(file))) {
                let excludes = |config: &Option<Rc<Config>>| {
                    config.as_ref().is_some_and(|config| config.excludes(&located(&file)))
                };
                let is_unknown = ignores_unknown && !search.takes(&file);
                if !is_unknown && !excludes(&outer) && !excludes(&self.config(&folder_of(&file))?) {
                    plans.push((file.clone(), self.plan(Some(&file))?));
                }
            }
        }
        search.ensure_any(seen.len()).map(|()| plans)
    }

    /// For a file, or for standard input.
    pub fn plan(&mut self, file: Option<&Path>) -> Result<Plan> {
        let mut options = Options::formatting();
        if let Some(config) = self.config(&file.map_or_else(|| resolved(Path::new(".")), folder_of))? {
            config.apply(file.map(located).as_deref(), &mut options);
        }
        let shared_pins = std::mem::take(&mut options.pins);
        let options = self.tuning.over(options);
        Ok(Plan { shared_pins: if options.pins.is_empty() { shared_pins } else { Vec::new() }, options })
    }

    fn config(&mut self, folder: &Path) -> Result<Option<Rc<Config>>> {
        if let Some(known) = self.given.clone().map(Some).or_else(|| self.nearest.get(folder).cloned()) {
            return Ok(known);
        }
        let path = folder.join(config::NAME);
        let found = match (host().status(&path), folder.parent()) {
            (Ok(_), _) => Some(Rc::new(Config::read(
                path.strip_prefix(resolved(Path::new("."))).unwrap_or(&path),
                folder,
            )?)),
            (Err(_), Some(parent)) => self.config(parent)?,
            (Err(_), None) => None,
        };
        self.nearest.insert(folder.into(), found.clone());
        Ok(found)
    }
}

/// Resolved.
fn folder_of(file: &Path) -> PathBuf {
    resolved(file.parent().unwrap_or(file))
}

/// With its folder resolved, and its own name even if it is a link.
fn located(file: &Path) -> PathBuf {
    folder_of(file).join(file.file_name().unwrap_or_default())
}
