//! What OGDF's keys mean can be told only from the whole file.

use std::sync::Arc;

use super::vocabulary::GEOMETRY;
use crate::drawing::{Bounds, Drawing, Node, NodeId, Size};
use crate::format::assemble::Assembler;
use crate::format::record::{Attributes, Origin, Value};
use crate::tolerance::relative::COPY;

pub(super) const NODE_ID: &str = "nodeid";

/// The values of [`GEOMETRY`] that OGDF's keys have for `node`.
pub(super) fn geometry(node: &Node, origin: Origin) -> [Option<f64>; 5] {
    let at = if origin == Origin::Corner { node.bounds().map(|bounds| bounds.corner) } else { node.centre };
    let (size, longer) = (node.size, |size: Size| size.width.max(size.height));
    [
        at.map(|at| at.x),
        at.map(|at| at.y),
        size.map(|size| size.width),
        size.map(|size| size.height),
        size.map(longer),
    ]
}

/// Beside an editor's geometry, OGDF's keys are a copy of it if they agree with it on every node. Then they go,
/// and are written anew. Otherwise they are the user's own data.
pub(super) fn sort_out_copies(parts: &mut Assembler) {
    let agrees = |node: &Node, attributes: &Attributes| {
        GEOMETRY.iter().zip(geometry(node, Origin::Foreign)).all(|(key, own)| {
            let near = |given: f64| own.is_some_and(|own| (own - given).abs() <= COPY * own.abs().max(1.0));
            attributes.get(key).is_none_or(|given| given.as_number().is_some_and(near))
        })
    };
    let mut drawn: Vec<_> = parts
        .drawing
        .nodes
        .iter()
        .zip(&mut parts.nodes)
        .filter(|(_, record)| record.origin == Origin::Foreign)
        .collect();
    parts.file.owns_geometry_keys = !drawn.iter().all(|(node, record)| agrees(node, &record.attributes));
    for (_, record) in drawn.iter_mut().filter(|_| !parts.file.owns_geometry_keys) {
        Arc::make_mut(record).attributes.0.retain(|(key, _)| !GEOMETRY.contains(&key.as_str()));
    }
}

/// The number that the writer gives OGDF for each node, which would else count them from 0.
pub(super) fn node_ids(drawing: &Drawing) -> Option<Vec<i64>> {
    let number = |node: &Node| {
        node.id.parse::<i32>().ok().filter(|number| number.to_string() == node.id).map(i64::from)
    };
    let numbers: Vec<i64> = drawing.nodes.iter().map(number).collect::<Option<_>>()?;
    (!numbers.iter().copied().eq(0..numbers.len() as i64)).then_some(numbers)
}

/// Drops the numbers if they are those of [`node_ids`].
pub(super) fn drop_node_ids(parts: &mut Assembler) {
    let given = parts.nodes.iter().map(|record| record.attributes.get(NODE_ID).cloned());
    if node_ids(&parts.drawing)
        .is_some_and(|numbers| given.eq(numbers.into_iter().map(|number| Some(Value::Int(number)))))
    {
        parts.nodes.iter_mut().for_each(|record| drop(Arc::make_mut(record).attributes.take(NODE_ID)));
    }
}

/// The x and y of a nested graph are its corner in OGDF, and its centre in other programs. The reading that holds
/// more of the members wins, and OGDF's if neither does.
pub(super) fn place_clusters(parts: &mut Assembler) {
    let drawing = &mut parts.drawing;
    let mut votes = 0;
    for (index, node) in drawing.nodes.iter().enumerate().filter(|(_, node)| node.inside.is_none()) {
        let group = drawing.group_of(NodeId::new(index));
        if let Some((own, around)) =
            node.bounds().zip(group.and_then(|group| drawing.nodes[group.index()].bounds()))
        {
            votes += i64::from(Bounds { corner: around.centre(), ..around }.holds(own))
                - i64::from(around.holds(own));
        }
    }
    for (node, record) in drawing.nodes.iter_mut().zip(&mut parts.nodes).filter(|_| votes >= 0) {
        let is_nested = record.markup.as_ref().is_some_and(|markup| markup.child("graph").is_some());
        if is_nested && node.inside.is_some() && record.origin == Origin::Graphics {
            node.centre = node.centre.map(|corner| corner.plus(node.size().half()));
            Arc::make_mut(record).origin = Origin::Corner;
        }
    }
}
