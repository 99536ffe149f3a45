//! OGDF's `rootcluster` tree, to and from the clusters of a drawing.

use super::ReadError;
use super::assemble::{find, take_point, take_size, twice};
use crate::drawing::{Attributes, Bounds, Cluster, ClusterId, Drawing, NodeId, Text, Value, check_box};

pub(super) const ROOT: &str = "rootcluster";

/// Moves the tree out of the drawing's header.
pub(super) fn extract(drawing: &mut Drawing) -> Result<(), ReadError> {
    let Some(root) = drawing.header.take_list(ROOT) else { return Ok(()) };
    if drawing.header.list(ROOT).is_some() {
        return Err(twice(ROOT));
    }
    let mut placed = vec![false; drawing.nodes.len()];
    add(drawing, root, None, &mut placed)
}

fn add(
    drawing: &mut Drawing,
    list: Attributes,
    parent: Option<ClusterId>,
    placed: &mut [bool],
) -> Result<(), ReadError> {
    let name = list.get("id").and_then(Value::spelled).map_or(ROOT.into(), |id| format!("cluster {id}"));
    let mut cluster = Cluster { parent, ..Cluster::default() };
    let mut children = Vec::new();
    for (key, value) in list.0 {
        match (key.as_str(), value) {
            ("cluster", Value::List(child)) => children.push(child),
            ("vertex", id) => cluster.nodes.push(member(drawing, &id, placed).map_err(|e| e.within(&name))?),
            (_, value) => cluster.attributes.0.push((key, value)),
        }
    }
    if let Some(graphics) = cluster.attributes.lists_mut("graphics").next() {
        cluster.bounds = take_bounds(graphics).map_err(|error| error.within(&name))?;
    }
    let id = ClusterId::new(drawing.clusters.len());
    drawing.clusters.push(cluster);
    children.into_iter().try_for_each(|child| add(drawing, child, Some(id), placed))
}

fn take_bounds(graphics: &mut Attributes) -> Result<Option<Bounds>, ReadError> {
    let mut rest = graphics.clone();
    let (Some(corner), Some(size)) = (take_point(&mut rest)?, take_size(&mut rest, ["width", "height"])?)
    else {
        return Ok(None);
    };
    check_box(corner, size)?;
    *graphics = rest;
    Ok(Some(Bounds { corner, size }))
}

fn member(drawing: &Drawing, id: &Value, placed: &mut [bool]) -> Result<NodeId, ReadError> {
    let id = id.spelled().unwrap_or_default();
    // Old releases of OGDF write `v12` for node 12.
    let old_style = || id.strip_prefix('v').and_then(|id| drawing.find_node(id));
    let node = find(drawing, &id).or_else(|error| old_style().ok_or(error))?;
    if std::mem::replace(&mut placed[node.index()], true) {
        return Err(ReadError::content(format_args!("node {id} is in two clusters")));
    }
    Ok(node)
}

/// The tree of a drawing that has clusters. `name` gives the id that a node has in the file.
pub(super) fn tree(drawing: &Drawing, name: impl Fn(NodeId) -> Text) -> Option<Value> {
    let mut children = vec![Vec::new(); drawing.clusters.len()];
    for (index, cluster) in drawing.clusters.iter().enumerate().rev() {
        let mut list = cluster.attributes.clone();
        if let Some(Bounds { corner, size }) = cluster.bounds {
            let geometry = [("x", corner.x), ("y", corner.y), ("width", size.width), ("height", size.height)];
            let geometry = geometry.map(|(key, number)| (key.into(), Value::Real(number)));
            list.inside(&["graphics"], |graphics| drop(graphics.0.splice(..0, geometry)));
        }
        list.0.extend(children[index].drain(..).rev().map(|child| ("cluster".into(), child)));
        list.0.extend(cluster.nodes.iter().map(|&node| ("vertex".into(), Value::Text(name(node)))));
        match cluster.parent {
            Some(parent) => children[parent.index()].push(Value::List(list)),
            None => return Some(Value::List(list)),
        }
    }
    None
}
