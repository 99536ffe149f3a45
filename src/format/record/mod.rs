//! The baggage of GML and GraphML: all that a file says besides ids and geometry, as a tree in GML's vocabulary.
//!
//! A reader fills a [`Record`], and `interpret` gives the drawing its typed look from that. A writer takes the
//! record back, and `restate` overwrites it where the typed look has changed since.

mod attributes;
mod interpret;
mod numbers;
mod restate;

pub(super) use attributes::{Attributes, Value};
pub(super) use interpret::{cluster_look, edge_look, node_look};
pub(super) use numbers::{number, points, take_only, take_point, take_size, twice};
pub(super) use restate::{edge_attributes, node_attributes};

use super::xml::Element;
use crate::drawing::{Baggage, Drawing, NodeId};

/// Of a node, an edge or a cluster.
#[derive(Debug, Default, PartialEq)]
pub(super) struct Record {
    pub attributes: Attributes,
    /// GraphML's `desc`, `port` and the like.
    pub markup: Option<Box<Element>>,
}

/// Of a whole file.
#[derive(Debug, Default)]
pub(super) struct FileRecord {
    /// Of the graph.
    pub attributes: Attributes,
    /// Of the file, such as `Creator`.
    pub header: Attributes,
    /// What is left of a GraphML file's root: namespaces, keys, and the graph's `desc` and the like.
    pub markup: Option<Box<Element>>,
    /// Whether geometry is written the way yEd wants it.
    pub yed: bool,
    /// OGDF's `rootcluster`, which is no container.
    pub root_cluster: Option<ClusterRecord>,
}

#[derive(Debug, Default)]
pub(super) struct ClusterRecord {
    pub attributes: Attributes,
    /// In the order of the file.
    pub members: Vec<NodeId>,
}

impl Record {
    pub fn of(baggage: &Baggage) -> &Self {
        static NONE: Record = Record { attributes: Attributes(Vec::new()), markup: None };
        baggage.open().unwrap_or(&NONE)
    }
}

impl FileRecord {
    pub fn of(drawing: &Drawing) -> &Self {
        static NONE: std::sync::LazyLock<FileRecord> = std::sync::LazyLock::new(FileRecord::default);
        drawing.baggage.open().unwrap_or(&NONE)
    }

    /// Whether the `Creator` names `program`, which is given in lower case.
    pub fn made_by(&self, program: &str) -> bool {
        made_by(&self.header, program)
    }
}

pub(super) fn made_by(header: &Attributes, program: &str) -> bool {
    header.text_at(&["Creator"]).is_some_and(|creator| creator.to_ascii_lowercase().contains(program))
}
