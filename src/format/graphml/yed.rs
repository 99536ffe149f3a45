//! yEd's graphics, which stay markup in the attributes: geometry is read from it and written back into it.
//!
//! ```text
//! <y:ShapeNode>    <y:Geometry x y width height/>                       x, y: the least corner
//! <y:PolyLineEdge> <y:Path sx sy tx ty> <y:Point x y/> … </y:Path>      ports: offsets from the centres
//! ```

use std::borrow::Cow;

use super::data_out::number as spelled;
use crate::drawing::{Bounds, Drawing, Edge, Node, Point, Size};
use crate::format::error::ReadError;
use crate::format::gml::Context;
use crate::format::record::{self, Attributes, Record, Value, number};
use crate::format::xml::{Element, Markup};

const OFFSETS: [[&str; 2]; 2] = [["sx", "sy"], ["tx", "ty"]];

/// The way to a realizer: the position of its attribute, then positions among children.
type Trail = (usize, Vec<usize>);

/// Finds the element that has a `part`. Of a group's two, open and closed, the active one.
fn trail(attributes: &Attributes, part: &str) -> Option<Trail> {
    fn descend(children: &[Markup], active: usize, part: &str) -> Option<Vec<usize>> {
        let elements =
            children.iter().enumerate().filter_map(|(position, child)| Some((position, child.as_element()?)));
        elements.skip(active).find_map(|(position, element)| {
            let active = element.get("active").and_then(|active| active.parse().ok()).unwrap_or(0);
            let rest = if element.child(part).is_some() {
                Vec::new()
            } else {
                descend(&element.children, active, part)?
            };
            Some([vec![position], rest].concat())
        })
    }
    attributes.iter().enumerate().find_map(|(position, (_, value))| match value {
        Value::Markup(markup) => Some((position, descend(markup, 0, part)?)),
        _ => None,
    })
}

fn realizer<'a>(attributes: &'a mut Attributes, (attribute, positions): &Trail) -> Option<&'a mut Element> {
    let Value::Markup(markup) = &mut attributes.0.get_mut(*attribute)?.1 else { return None };
    let (first, rest) = positions.split_first()?;
    let outermost = markup.get_mut(*first)?.as_element_mut()?;
    rest.iter().try_fold(outermost, |element, &position| element.children.get_mut(position)?.as_element_mut())
}

fn find<'a>(attributes: &'a mut Attributes, part: &str) -> Option<&'a mut Element> {
    let trail = trail(attributes, part)?;
    realizer(attributes, &trail)
}

fn pair(element: &Element, names: [&str; 2]) -> Result<Point, ReadError> {
    let [x, y] = names.map(|name| element.get(name).map_or(Ok(0.0), |text| number(name, &Value::text(text))));
    Ok(Point::new(x?, y?))
}

fn set_pair(element: &mut Element, [x, y]: [&str; 2], point: Point) {
    element.set(x, spelled(point.x));
    element.set(y, spelled(point.y));
}

/// The label and the styles of a realizer, as GML has them.
fn styles(
    realizer: &Element,
    label: &str,
    parts: &[(&str, &str, &'static str)],
) -> Vec<(Vec<&'static str>, Value)> {
    let mut labels = realizer.elements().filter(|child| child.is(label)).map(Element::text);
    let label =
        labels.find(|text| !text.trim().is_empty()).map(|text| (vec!["label"], Value::text(text.trim())));
    let styles = parts.iter().filter_map(|&(part, attribute, key)| {
        Some((vec!["graphics", key], Value::text(realizer.child(part)?.get(attribute)?)))
    });
    label.into_iter().chain(styles).collect()
}

fn adopt(attributes: &mut Attributes, context: Context, styles: Vec<(Vec<&str>, Value)>) {
    styles.into_iter().for_each(|(path, value)| attributes.set(&path, value));
    context.sort_all(attributes);
}

/// Whether the node has yEd's graphics. They overrule OGDF's keys, which yEd leaves stale.
pub(super) fn read_node(node: &mut Node, attributes: &mut Attributes) -> Result<bool, ReadError> {
    let Some(realizer) = find(attributes, "Geometry") else { return Ok(false) };
    let Some(geometry) = realizer.child("Geometry") else { return Ok(false) };
    let extent = pair(geometry, ["width", "height"])?;
    let bounds = Bounds { corner: pair(geometry, ["x", "y"])?, size: Size::new(extent.x, extent.y) };
    // A centre that gives this corner is kept: the sum might round it.
    node.centre =
        node.centre.filter(|&centre| Bounds::around(centre, bounds.size) == bounds).or(Some(bounds.centre()));
    node.size = Some(bounds.size);
    let parts = [("Fill", "color", "fill"), ("BorderStyle", "color", "outline"), ("Shape", "type", "type")];
    let styles = styles(realizer, "NodeLabel", &parts);
    adopt(attributes, Context::Node, styles);
    Ok(true)
}

pub(super) fn read_edge(drawing: &Drawing, edge: &mut Edge, record: &mut Record) -> Result<(), ReadError> {
    let [Some(source), Some(target)] = drawing.ends(edge).map(Node::centre) else { return Ok(()) };
    let Some(realizer) = find(&mut record.attributes, "Path") else { return Ok(()) };
    let Some(path) = realizer.child("Path") else { return Ok(()) };
    let bends = path.elements().filter(|child| child.is("Point")).map(|bend| pair(bend, ["x", "y"]));
    let [start, end] = [source.plus(pair(path, OFFSETS[0])?), target.plus(pair(path, OFFSETS[1])?)];
    edge.points = [Ok(start)].into_iter().chain(bends).chain([Ok(end)]).collect::<Result<_, _>>()?;
    let parts = [
        ("LineStyle", "color", "fill"),
        ("Arrows", "source", "sourceArrow"),
        ("Arrows", "target", "targetArrow"),
    ];
    let styles = styles(realizer, "EdgeLabel", &parts);
    adopt(&mut record.attributes, Context::Edge, styles);
    Ok(())
}

/// `attributes` after `change` has seen the realizer that has a `part`.
fn updated<'a>(
    mut attributes: Cow<'a, Attributes>,
    part: &str,
    change: impl FnOnce(&mut Element),
) -> Cow<'a, Attributes> {
    if let Some(realizer) = trail(&attributes, part).and_then(|trail| realizer(attributes.to_mut(), &trail)) {
        change(realizer);
    }
    attributes
}

pub(super) fn node_attributes(node: &Node) -> Cow<'_, Attributes> {
    updated(record::node_attributes(node), "Geometry", |realizer| {
        let geometry = realizer.elements_mut().find(|child| child.is("Geometry"));
        if let Some((geometry, Bounds { corner, size })) = geometry.zip(node.bounds()) {
            set_pair(geometry, ["width", "height"], Point::new(size.width, size.height));
            set_pair(geometry, ["x", "y"], corner);
        }
    })
}

pub(super) fn edge_attributes<'a>(drawing: &Drawing, edge: &'a Edge) -> Cow<'a, Attributes> {
    updated(record::edge_attributes(edge), "Path", |realizer| {
        for child in realizer.elements_mut() {
            if child.is("Path") {
                write_path(child, drawing, edge);
            } else if let Some(colour) = edge.stroke.colour.as_ref().filter(|_| child.is("LineStyle")) {
                child.set("color", colour.as_str());
            }
        }
    })
}

fn write_path(path: &mut Element, drawing: &Drawing, edge: &Edge) {
    let [Some(source), Some(target)] = drawing.ends(edge).map(Node::centre) else { return };
    let route = drawing.ported(edge, &edge.points);
    let [start, bends @ .., end] = route.as_slice() else { return };
    set_pair(path, OFFSETS[0], start.minus(source));
    set_pair(path, OFFSETS[1], end.minus(target));
    let name = format!("{}Point", path.name.trim_end_matches("Path"));
    let points = bends.iter().map(|&bend| {
        let mut point = Element::new(&name);
        set_pair(&mut point, ["x", "y"], bend);
        Markup::Element(point)
    });
    path.children = points.collect();
}
