//! ELK's JSON.
//!
//! A file that was read keeps its text, and writing patches the geometry into that. So keys, their order, the
//! user's own data and even the blanks stay. Any other drawing is exported as new JSON.

mod docking;
mod export;
mod graph;
mod habits;
mod json;
mod options;
mod origins;
mod patch;
mod read;
mod route;

pub(super) use patch::patch;
pub(super) use read::read;

use super::Warnings;
use super::record::FileRecord;
use crate::drawing::Drawing;

pub(super) fn write(drawing: &Drawing, warnings: &mut Warnings) -> String {
    match FileRecord::of(drawing).document.as_ref().zip(patch(drawing)) {
        Some((document, edits)) => edits.apply(&document.text, 0..document.text.len()),
        None => export::export(drawing, warnings),
    }
}
