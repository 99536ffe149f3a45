//! GraphML as OGDF, yEd, NetworkX and igraph write it.

mod data_in;
mod data_out;
mod head;
mod live;
mod ogdf;
mod patch;
mod read;
mod vocabulary;
mod write;
mod yed;

pub(super) use patch::patch;
pub(super) use read::read;
pub(super) use write::write;
