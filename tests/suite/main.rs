//! All tests of the public API and the command, in one program so that they link once.

mod architecture;
#[cfg(feature = "cli")]
mod batch;
#[cfg(feature = "cli")]
mod command;
mod common;
mod compaction;
mod diffing;
mod pictures;
mod properties;
mod refusals;
mod round_trips;
mod spellings;
mod validation;
mod yed;
