//! XML's syntax, for GraphML, BPMN and SVG.

mod emit;
mod parse;
mod patch;
mod tree;

pub(super) use emit::Emitter;
pub(super) use parse::{GRAPHML_NAMESPACE, open, parse};
pub(super) use patch::revise;
pub(super) use tree::{Element, Markup, double};
