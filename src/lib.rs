//! Makes orthogonal graph drawings smaller.
//!
//! The method is Fled-Five (Jünger, Mutzel and Spisla, *Orthogonal Compaction Using Additional Bends*,
//! arXiv 1706.06514): flow-based compaction that may give an edge a double bend where that shortens the drawing.
//!
//! ```
//! use orthopress::{Format, Options};
//!
//! let (drawing, _) = orthopress::read(&std::fs::read("fixtures/pipeline.gml")?)?;
//! let small = orthopress::compact(&drawing, &Options::default())?;
//! assert!(small.report.after.area < small.report.before.area);
//!
//! let graphml = orthopress::write(&small.drawing, Format::GraphMl).text;
//! let page = orthopress::diff(&drawing, &small.drawing).to_html();
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! The crate can [`read`] and [`write()`] the GML and GraphML of OGDF and yEd, or build a [`Drawing`] in code;
//! [`validate()`] it; [`compact()`] it; show the [`tradeoff`] between bends and size; and [`diff()`] two drawings.
//! It does not lay graphs out, remove crossings, or leave room for labels outside nodes.
//!
//! The default feature `cli` builds the command. Without it the library uses no files and no threads, and builds
//! for WebAssembly; the feature `parallel` brings the threads back.
#![warn(missing_docs)]

mod compact;
mod diff;
mod drawing;
mod flow;
mod format;
mod id;
mod layout;
pub mod limits;
mod parallel;
mod render;
mod validate;

#[cfg(feature = "bench")]
#[doc(hidden)]
pub use compact::stages;
pub use compact::{
    Axes, CompactError, Compaction, Effort, Method, Options, Ports, Progress, Report, Tradeoff,
    TradeoffPoint, compact, compact_with_progress, tradeoff,
};
pub use diff::{Arrangement, Change, ChangeKind, Diff, ElementKind, diff};
pub use drawing::{BuildError, Drawing, Edge, EdgeId, Node, NodeId, Point, Size};
pub use format::{Format, ReadError, ReadErrorKind, Written, read, write};
pub use layout::Metrics;
pub use validate::{Problem, ProblemKind, Rules, Validation, validate};
