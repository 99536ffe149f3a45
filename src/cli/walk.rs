//! The files below a folder, in a fixed order.

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use super::host::{Entry, host};
use super::ignoring::Ignoring;
use super::place::resolved;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Reach {
    /// Everything but `.git`, through links too.
    #[default]
    All,
    /// A project's own files: none that are hidden or that Git ignores, no other project's packages, and no links.
    Project,
}

pub enum Found {
    /// Also a link that leads nowhere.
    File(PathBuf),
    /// A folder that cannot be listed.
    Closed(PathBuf),
}

/// `skipped` is a resolved folder that is not entered.
pub fn walk(top: &Path, reach: Reach, skipped: Option<&Path>) -> Vec<Found> {
    let place = resolved(top);
    let ignoring = if reach == Reach::Project { Ignoring::above(&place) } else { Ignoring::default() };
    let visited = skipped.into_iter().chain([&*place]).map(Path::to_owned).collect();
    let mut walker = Walker { reach, top: place.clone(), visited, found: Vec::new() };
    walker.enter(top, &place, &ignoring);
    walker.found
}

struct Walker {
    reach: Reach,
    /// Resolved, as are the folders that it has visited.
    top: PathBuf,
    visited: HashSet<PathBuf>,
    found: Vec<Found>,
}

impl Walker {
    /// `place` is `folder`, resolved.
    fn enter(&mut self, folder: &Path, place: &Path, around: &Ignoring) {
        let Ok(mut names) = host().names_in(folder) else {
            return self.found.push(Found::Closed(folder.into()));
        };
        names.sort();
        let is_project = self.reach == Reach::Project;
        let ignoring = if is_project { around.entering(place) } else { Ignoring::default() };
        for name in names.iter().filter(|name| *name != Path::new(".git")) {
            let path = if is_project && folder == Path::new(".") { name.clone() } else { folder.join(name) };
            let (entry, is_link) = (host().status(&path).ok(), host().link_target(&path).is_some());
            let is_foreign = || {
                let is_hidden = name.as_os_str().as_encoded_bytes().starts_with(b".");
                is_link
                    || is_hidden
                    || name == Path::new("node_modules")
                    || ignoring.ignores(&place.join(name), entry == Some(Entry::Folder))
            };
            match entry {
                _ if is_project && is_foreign() => {}
                Some(Entry::Special) => {}
                Some(Entry::File { .. }) | None => self.found.push(Found::File(path)),
                Some(Entry::Folder) => {
                    let inner = resolved(&path);
                    // A folder that the walk reaches anyway keeps its own name, and a link back up leads to nothing new.
                    let is_detour = is_link && (inner.starts_with(&self.top) || place.starts_with(&inner));
                    if !is_detour && self.visited.insert(inner.clone()) {
                        self.enter(&path, &inner, &ignoring);
                    }
                }
            }
        }
    }
}
