//! OGDF's `rootcluster` tree, to and from the clusters of a drawing.

use super::error::ReadError;
use super::record::{
    Attributes, ClusterRecord, FileRecord, Value, cluster_look, take_point, take_size, twice,
};
use crate::drawing::{
    Baggage, Bounds, Container, ContainerId, Drawing, Face, NodeId, Panel, Text, check_box,
};

pub(super) const ROOT: &str = "rootcluster";

/// Moves the tree out of the file's header. A parent comes before its children.
pub(super) fn extract(drawing: &mut Drawing, file: &mut FileRecord) -> Result<(), ReadError> {
    let Some(root) = file.header.take_list(ROOT) else { return Ok(()) };
    if file.header.list(ROOT).is_some() {
        return Err(twice(ROOT));
    }
    let mut placed = vec![false; drawing.nodes.len()];
    let (record, children) = split(drawing, root, &mut placed).map_err(|error| error.within(ROOT))?;
    file.root_cluster = Some(record);
    children.into_iter().try_for_each(|child| add(drawing, child, None, &mut placed))
}

/// The cluster's own record, and its children.
fn split(
    drawing: &Drawing,
    list: Attributes,
    placed: &mut [bool],
) -> Result<(ClusterRecord, Vec<Attributes>), ReadError> {
    let (mut record, mut children) = (ClusterRecord::default(), Vec::new());
    for (key, value) in list.0 {
        match (key.as_str(), value) {
            ("cluster", Value::List(child)) => children.push(child),
            ("vertex", id) => record.members.push(member(drawing, &id, placed)?),
            (_, value) => record.attributes.0.push((key, value)),
        }
    }
    Ok((record, children))
}

fn add(
    drawing: &mut Drawing,
    list: Attributes,
    parent: Option<ContainerId>,
    placed: &mut [bool],
) -> Result<(), ReadError> {
    let id = ContainerId::new(drawing.containers.len());
    let name = list.get("id").and_then(Value::spelled).unwrap_or_else(|| (id.index() + 1).to_string().into());
    let within = |error: ReadError| error.within(format_args!("cluster {name}"));
    let (mut record, children) = split(drawing, list, placed).map_err(within)?;
    let bounds =
        record.attributes.lists_mut("graphics").next().map_or(Ok(None), take_bounds).map_err(within)?;
    record.members.iter().for_each(|member| drawing.nodes[member.index()].parent = Some(id));
    let look = cluster_look(&record.attributes);
    let panel = Panel { id: name, parent, bounds, look, baggage: Baggage::pack(record) };
    drawing.add_container(Container::new(Face::Panel(Box::new(panel))));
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
    let node = drawing.find_node(&id).or_else(old_style).ok_or_else(|| ReadError::no_node(&id))?;
    if std::mem::replace(&mut placed[node.index()], true) {
        return Err(ReadError::content(format_args!("node {id} is in two clusters")));
    }
    Ok(node)
}

/// The tree of a drawing that has clusters. `name` gives the id that a node has in the file.
pub(super) fn tree(drawing: &Drawing, name: impl Fn(NodeId) -> Text) -> Option<Value> {
    let list = |record: &ClusterRecord, bounds: Option<Bounds>, children: Vec<Value>| {
        let mut list = record.attributes.clone();
        if let Some(Bounds { corner, size }) = bounds {
            let geometry = [("x", corner.x), ("y", corner.y), ("width", size.width), ("height", size.height)];
            let geometry = geometry.map(|(key, number)| (key.into(), Value::Real(number)));
            list.inside(&["graphics"], |graphics| drop(graphics.0.splice(..0, geometry)));
        }
        list.0.extend(children.into_iter().rev().map(|child| ("cluster".into(), child)));
        list.0.extend(record.members.iter().map(|&node| ("vertex".into(), Value::Text(name(node)))));
        Value::List(list)
    };
    let root = FileRecord::of(drawing).root_cluster.as_ref()?;
    let (mut outermost, mut children) = (Vec::new(), vec![Vec::new(); drawing.containers.len()]);
    for (index, container) in drawing.containers.iter().enumerate().rev() {
        let Some((panel, record)) = container.panel().and_then(|panel| Some((panel, panel.baggage.open()?)))
        else {
            continue;
        };
        let cluster = list(record, panel.bounds, std::mem::take(&mut children[index]));
        panel.parent.map_or(&mut outermost, |parent| &mut children[parent.index()]).push(cluster);
    }
    Some(list(root, None, outermost))
}
