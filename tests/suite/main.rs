//! All tests of the public API and the command, in one program so that they link once.

mod architecture;
#[cfg(feature = "cli")]
mod batch;
mod bpmn;
#[cfg(feature = "cli")]
mod command;
mod common;
mod compaction;
mod composition;
mod damage;
mod diagrams;
mod diffing;
mod elk;
mod elk_options;
mod fidelity;
#[cfg(all(feature = "cli", unix))]
mod files;
mod finish;
mod flags;
mod formatter;
#[cfg(feature = "cli")]
mod in_place;
mod mending;
mod model;
mod noise;
mod ogdf_svg;
mod patching;
mod pictures;
mod project;
mod properties;
mod refusals;
mod reshaping;
mod review;
mod round_trips;
mod spellings;
mod spoiling;
#[cfg(all(feature = "cli", unix))]
mod streams;
mod texts;
mod touching_up;
mod validation;
mod yed;
