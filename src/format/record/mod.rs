//! The baggage of GML and GraphML: all that a file says besides ids and geometry, as a tree in GML's vocabulary.
//!
//! A reader fills a [`Record`], and `interpret` gives the drawing its typed look from that. A writer takes the
//! record back, and `restate` overwrites it where the typed look has changed since.

mod attributes;
mod data;
mod interpret;
mod labels;
mod numbers;
mod restate;
mod words;

pub(super) use attributes::{Attributes, Value};
pub(super) use data::user_data;
pub(super) use interpret::{cluster_look, edge_look, is_table, node_look};
pub(super) use labels::LIST as LABEL_LIST;
pub(super) use numbers::{bare_centre, number, points, take_only, take_point, take_size, twice};
pub(super) use restate::{Audience, edge_attributes, node_attributes};
pub(super) use words::{marker, palette_shape, pattern, shape};

use super::xml::Element;
use crate::drawing::{Baggage, Drawing, NodeId};

/// Of a node, an edge or a cluster.
#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct Record {
    pub attributes: Attributes,
    /// GraphML's `desc`, `port` and the like.
    pub markup: Option<Box<Element>>,
    pub origin: Origin,
    /// Of an edge: the group in whose nested graph it stands.
    pub nest: Option<NodeId>,
}

/// Where a file has an element's place and look.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Origin {
    /// In another vocabulary, or nowhere.
    #[default]
    Foreign,
    /// In `graphics`, or in OGDF's keys for it.
    Graphics,
    /// The same, but x and y are the least corner, as for OGDF's clusters.
    Corner,
    /// In `x` and `y`, or in `pos`, directly in the node. They stay among the attributes.
    Bare,
}

/// Whose geometry a file has, beside or in place of OGDF's.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Editor {
    #[default]
    None,
    Yed,
    YedLive,
}

/// What a GML file did that its copy should do too.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Habits {
    pub omits_direction: bool,
    pub doubles_backslashes: bool,
    pub wraps_strings: bool,
    pub wraps_attributes: bool,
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
    pub editor: Editor,
    /// `None` unless it is GML.
    pub habits: Option<Habits>,
    /// Whether `x`, `width` and the like are the user's own data, and no geometry.
    pub owns_geometry_keys: bool,
    pub places: Places,
    /// What else its reader has noted for the patcher.
    pub notes: Baggage,
    /// OGDF's `rootcluster`, which is no container.
    pub root_cluster: Option<ClusterRecord>,
}

#[derive(Debug, Default)]
pub(super) struct ClusterRecord {
    pub attributes: Attributes,
    /// In the order of the file.
    pub members: Vec<NodeId>,
}

/// Where each node and each edge starts and ends in the text.
#[derive(Debug, Default)]
pub(super) struct Places {
    pub nodes: Vec<[u32; 2]>,
    pub edges: Vec<[u32; 2]>,
    /// Where GML has its `rootcluster`.
    pub clusters: Option<[u32; 2]>,
}

impl Record {
    pub fn new(attributes: Attributes) -> Self {
        Self { attributes, origin: Origin::Graphics, ..Self::default() }
    }

    pub fn of(baggage: &Baggage) -> &Self {
        static NONE: Record =
            Record { attributes: Attributes(Vec::new()), markup: None, origin: Origin::Foreign, nest: None };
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
