//! ELK's JSON.
//!
//! A file that was read keeps its text, and writing patches the geometry into that. So keys, their order, the
//! user's own data and even the blanks stay. Any other drawing is exported as new JSON.

mod export;
mod graph;
mod json;
mod options;
mod patch;
mod read;
mod route;

pub(super) use read::read;

use super::Warnings;
use crate::drawing::Drawing;

pub(super) fn write(drawing: &Drawing, warnings: &mut Warnings) -> String {
    patch::patch(drawing).unwrap_or_else(|| export::export(drawing, warnings))
}
