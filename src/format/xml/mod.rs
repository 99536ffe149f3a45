//! XML's syntax, for GraphML and SVG.

mod emit;
mod parse;
mod tree;

pub(super) use emit::Emitter;
pub(super) use parse::{GRAPHML_NAMESPACE, parse};
pub(super) use tree::{Element, Markup, double};
