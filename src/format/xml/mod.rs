//! XML's syntax, for GraphML and SVG.

mod emit;
mod parse;

pub(super) use emit::Emitter;
pub(crate) use emit::printable;
pub(super) use parse::{GRAPHML_NAMESPACE, parse};
