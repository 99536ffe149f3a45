//! GML as OGDF, yEd, NetworkX and igraph write it.

mod corrector;
mod emit;
mod parse;
mod patch;

mod read;
mod route;
mod text;
mod vocabulary;
mod write;
mod yed;

pub(super) use emit::fragment;
pub(super) use parse::parse_fragment;
pub(super) use patch::patch;
pub(super) use read::read;
pub(super) use vocabulary::Context;
pub(super) use write::write;
