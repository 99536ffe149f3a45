//! All that a drawing's file says of each element besides its labels and its geometry.

use super::original::Original;
use super::property::{Property, Stated, Unshown};
use super::record::{ClusterRecord, FileRecord, Record, user_data};
use super::table::Row;
use crate::drawing::{Drawing, ElementId};

#[derive(Debug)]
pub(crate) struct Account {
    /// The name of the format. Empty for a drawing that was built in code.
    format: &'static str,
    /// `None` for the formats whose elements carry their attributes along.
    stated: Option<Stated>,
    unshown: Vec<Unshown>,
}

impl Account {
    /// Of `drawing` and its siblings.
    pub fn of(drawing: &Drawing) -> Self {
        let original = Original::of(drawing);
        let mut stated = original
            .and_then(|original| Some(Row::named(original.format)?.states?(&original.saved.text(), drawing)));
        let file = FileRecord::of(drawing);
        let graph = || {
            let properties = user_data(&file.attributes, file);
            vec![Unshown { id: "graph".into(), label: "".into(), properties }]
        };
        let unshown = stated.as_mut().map_or_else(graph, |stated| std::mem::take(&mut stated.unshown));
        Self { format: original.map_or("", |original| original.format), stated, unshown }
    }

    /// Whether what one of the two files does not say could have been said in it.
    pub fn has_format_of(&self, other: &Self) -> bool {
        self.format == other.format
    }

    /// Whether the shapes, signs and markers of the drawing only follow from these properties.
    pub fn explains_looks(&self) -> bool {
        self.stated.as_ref().is_some_and(|stated| stated.explains_looks)
    }

    pub fn unshown(&self) -> &[Unshown] {
        &self.unshown
    }

    /// Of an element of `plane`, which is the drawing or one of its siblings.
    pub fn properties(&self, plane: &Drawing, element: ElementId) -> Vec<Property> {
        let (id, attributes) = match element {
            ElementId::Node(node) => {
                (Some(plane[node].id()), Some(&Record::of(&plane[node].baggage).attributes))
            }
            ElementId::Edge(edge) => (plane[edge].id(), Some(&Record::of(&plane[edge].baggage).attributes)),
            ElementId::Container(id) => {
                let record = plane.containers[id.index()].panel().and_then(|panel| panel.baggage.open());
                (None, record.map(|record: &ClusterRecord| &record.attributes))
            }
        };
        match &self.stated {
            Some(stated) => id.and_then(|id| stated.shown.get(id)).cloned().unwrap_or_default(),
            None => attributes.map_or(Vec::new(), |attributes| user_data(attributes, FileRecord::of(plane))),
        }
    }
}
