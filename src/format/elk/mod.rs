//! ELK's JSON.
//!
//! A file that was read keeps its text, and writing patches the geometry into that. So keys, their order, the
//! user's own data and even the blanks stay. Any other drawing is exported as new JSON.

mod docking;
mod document;
mod export;
mod graph;
mod habits;
mod json;
mod options;
mod origins;
mod patch;
mod read;
mod route;
mod stated;

pub(super) use document::warn_of_losses;
pub(super) use export::export;
pub(super) use patch::patch;
pub(super) use read::read;
pub(super) use stated::stated;

use super::ReadErrorKind;

/// Keys that other JSON with `children` is unlikely to have.
const MARKS: [&str; 7] = [
    "\"layoutOptions\"",
    "\"elk.",
    "\"org.eclipse.elk.",
    "\"$H\"",
    "\"startPoint\"",
    "\"sourcePoint\"",
    "\"sources\"",
];

pub(super) fn is_meant(name: &str, text: &str) -> bool {
    let is_graph = || !read(text).is_err_and(|error| error.kind == ReadErrorKind::NoGraph);
    name.ends_with(".elk.json") || MARKS.iter().any(|mark| text.contains(mark)) && is_graph()
}
