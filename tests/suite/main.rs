//! All tests of the public API and the command, in one program so that they link once.

mod architecture;
#[cfg(feature = "cli")]
mod batch;
#[cfg(feature = "cli")]
mod command;
mod common;
mod compaction;
mod diagrams;
mod diffing;
mod elk;
mod fidelity;
mod flags;
mod pictures;
mod properties;
mod refusals;
mod reshaping;
mod round_trips;
mod spellings;
#[cfg(all(feature = "cli", unix))]
mod streams;
mod validation;
mod yed;
