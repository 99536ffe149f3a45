//! Makes orthogonal diagrams smaller and tidier.
//!
//! The method is Fled-Five (Jünger, Mutzel and Spisla, *Orthogonal Compaction Using Additional Bends*,
//! arXiv 1706.06514): flow-based compaction that may give an edge a double bend where that shortens the drawing.
//!
//! ```
//! use orthopress::Options;
//!
//! let (drawing, format) = orthopress::read(&std::fs::read("fixtures/pipeline.gml")?)?;
//! let small = orthopress::compact(&drawing, &Options::default())?;
//! assert!(small.report.after.area < small.report.before.area);
//!
//! let text = orthopress::write(&small.drawing, format).text;
//! let page = orthopress::diff(&drawing, &small.drawing).to_html();
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! The crate can [`read`] and [`write()`] the files of OGDF, yEd, ELK and BPMN editors, or build a [`Drawing`] in code,
//! as `examples/diagram.rs` does; [`validate()`] it; [`compact()`] it, with its labels, groups and shared trunks;
//! [`rewrite`] a file with nothing changed but its geometry; show the [`tradeoff`] between bends and size; and
//! [`diff()`] two drawings. With [`Options::formatting`] it also mends overlaps, routes and labels. It does not lay graphs out.
//!
//! The default feature `cli` builds the command. Without it the library uses no files and no threads, and builds
//! for WebAssembly; the feature `parallel` brings the threads back.
#![warn(missing_docs)]

mod api;
mod compact;
mod diff;
mod drawing;
mod fitting;
mod flow;
mod format;
mod frontier;
mod id;
mod layout;
pub mod limits;
mod mend;
mod options;
mod parallel;
mod partition;
mod pipeline;
mod policy;
mod render;
mod route;
mod sorting;
mod text;
mod tolerance;
mod trace;
mod validate;

// The unit tests share the suite's generators, which know the crate by its name.
#[cfg(test)]
extern crate self as orthopress;
#[cfg(test)]
#[path = "../tests/suite/common/charts.rs"]
#[expect(dead_code, reason = "the suite uses more of it")]
mod charts;

#[cfg(feature = "bench")]
#[doc(hidden)]
pub use api::stages;
pub use api::{
    RewriteError, Rewritten, Tradeoff, TradeoffPoint, compact, compact_until, compact_with_progress, rewrite,
    tradeoff, validate, validate_requiring, write,
};
pub use compact::Tidied;
pub use diff::{
    Arrangement, Change, ChangeKind, Diff, DiffOptions, ElementKind, Match, diff, diff_with, listing,
};
pub use drawing::{
    Bounds, BuildError, ContainerId, ContainerView, Direction, Drawing, Edge, EdgeId, ElementId, Label, Lane,
    Marker, Node, NodeId, Point, Port, Shape, Size,
};
pub use format::{Format, ReadError, ReadErrorKind, Written, is_drawing, read, read_with};
pub use options::{
    Axes, Diagonals, Effort, Flag, Keep, Kind, Mend, Method, Options, Ports, Require, Rules, Snap, Takes,
};
pub use pipeline::{CompactError, Compaction, Progress, Report};
pub use policy::Settings;
pub use trace::Metrics;
pub use validate::{Problem, ProblemKind, Validation};
