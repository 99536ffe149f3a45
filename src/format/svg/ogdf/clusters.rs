//! The tree of clusters, from how their rectangles lie in each other.

use super::places::Places;
use super::{outline, style};
use crate::drawing::Bounds;
use crate::format::error::ReadError;
use crate::format::record::{Attributes, Value};
use crate::format::xml::Element;

/// GML's `rootcluster` for the clusters that `groups` show, of which each comes after those around it.
pub(super) fn tree(groups: &[&Element], nodes: &[Bounds]) -> Result<Value, ReadError> {
    let (mut boxes, mut lists) = (Vec::new(), Vec::new());
    for (group, id) in groups.iter().zip(1..) {
        // A cluster that was never laid out has no coordinates.
        let Some(rect) = group.child("rect").filter(|rect| rect.get("x").is_some()) else { continue };
        let bounds = outline::rectangle(rect).map_err(|error| error.on(rect.line))?;
        let mut list = style::attributes(group, graphics(rect, bounds));
        list.0.insert(0, ("id".into(), Value::Int(id)));
        boxes.push(bounds);
        lists.push(list);
    }
    let (places, mut root) = (Places::new(&boxes), Attributes::default());
    for (&node, id) in nodes.iter().zip(0..) {
        let holder = places.last_around(node, boxes.len());
        holder.map_or(&mut root, |holder| &mut lists[holder]).push("vertex", Value::Int(id));
    }
    let parents: Vec<_> =
        boxes.iter().enumerate().map(|(own, &bounds)| places.last_around(bounds, own)).collect();
    check_depths(&parents)?;
    while let Some(list) = lists.pop() {
        let parent = parents[lists.len()].map_or(&mut root, |parent| &mut lists[parent]);
        parent.0.insert(0, ("cluster".into(), Value::List(list)));
    }
    Ok(Value::List(root))
}

fn check_depths(parents: &[Option<usize>]) -> Result<(), ReadError> {
    let mut depths = Vec::with_capacity(parents.len());
    for parent in parents {
        let depth = parent.map_or(1, |parent| depths[parent] + 1);
        crate::format::scan::check_depth(depth)?;
        depths.push(depth);
    }
    Ok(())
}

fn graphics(rect: &Element, Bounds { corner, size }: Bounds) -> Attributes {
    let mut graphics = style::graphics(rect, "color");
    match rect.get("fill") {
        Some("none") => graphics.push("pattern", Value::text("None")),
        fill => graphics.0.extend(fill.map(|fill| ("fill".into(), Value::text(fill)))),
    }
    for (key, number) in [("x", corner.x), ("y", corner.y), ("width", size.width), ("height", size.height)] {
        graphics.push(key, Value::Real(number));
    }
    graphics
}
