//! An edge's realizer.

use std::borrow::Cow;

use super::edge_label;
use super::realizer::{self, pair, set_pair, stroke};
use crate::drawing::{Colour, Drawing, Edge, Marker, Node, Path, Routing};
use crate::format::bends;
use crate::format::error::ReadError;
use crate::format::record::{Attributes, Origin, Record, marker};
use crate::format::xml::{Element, Markup};

const OFFSETS: [[&str; 2]; 2] = [["sx", "sy"], ["tx", "ty"]];
const CURVES: [&str; 4] = ["QuadCurveEdge", "SplineEdge", "BezierEdge", "ArcEdge"];

/// Programs that write for yEd often leave the path out.
fn part(attributes: &Attributes) -> Option<&'static str> {
    ["Path", "Arrows", "LineStyle", "EdgeLabel"]
        .into_iter()
        .find(|part| realizer::find(attributes, part).is_some())
}

pub(crate) fn has_path(attributes: &Attributes) -> bool {
    realizer::find(attributes, "Path").is_some()
}

pub(crate) fn read_edge(drawing: &Drawing, edge: &mut Edge, record: &mut Record) -> Result<(), ReadError> {
    let Some(realizer) = part(&record.attributes).and_then(|part| realizer::find(&record.attributes, part))
    else {
        return Ok(());
    };
    if let ([Some(source), Some(target)], Some(path)) =
        (drawing.shown_ends(edge).map(Node::centre), realizer.child("Path"))
    {
        let bends = path.elements().filter(|child| child.is("Point")).map(|bend| pair(bend, ["x", "y"]));
        let [start, end] = [source.plus(pair(path, OFFSETS[0])?), target.plus(pair(path, OFFSETS[1])?)];
        edge.path =
            Path::along([Ok(start)].into_iter().chain(bends).chain([Ok(end)]).collect::<Result<_, _>>()?);
    }
    edge.routing = Routing::curved_if(CURVES.iter().any(|curve| realizer.is(curve)));
    edge.stroke = stroke(realizer.child("LineStyle"));
    let head = |end| realizer.child("Arrows").and_then(|arrows| arrows.get(end)).map_or(Marker::None, marker);
    edge.markers = Some(["source", "target"].map(head));
    edge.labels = edge_label::read_all(realizer, || drawing.route_of(edge));
    record.origin = Origin::Foreign;
    Ok(())
}

pub(crate) fn write_edge(drawing: &Drawing, edge: &Edge, attributes: &mut Cow<Attributes>) {
    let Some(realizer) = part(attributes).and_then(|part| realizer::find_mut(attributes, part, 0)) else {
        return;
    };
    if realizer.child("Path").is_none() && !bends(drawing, edge).is_empty() {
        realizer.children.insert(0, Markup::Element(Element::new(&format!("{}Path", realizer.prefix()))));
    }
    realizer.child_mut("Path").into_iter().for_each(|path| write_path(path, drawing, edge));
    if let Some(style) =
        realizer.child_mut("LineStyle").filter(|_| edge.stroke.colour == Some(Colour::HIGHLIGHT))
    {
        style.set("color", Colour::HIGHLIGHT.as_str());
    }
    if edge.redrawn {
        edge_label::write_all(realizer, &edge.labels, &drawing.route_of(edge));
    }
}

fn write_path(path: &mut Element, drawing: &Drawing, edge: &Edge) {
    let [Some(source), Some(target)] = drawing.shown_ends(edge).map(Node::centre) else { return };
    let [start, bends @ .., end] = drawing.between_ports(edge) else { return };
    set_pair(path, OFFSETS[0], start.minus(source));
    set_pair(path, OFFSETS[1], end.minus(target));
    let prefix = path.prefix().to_owned();
    for (point, &bend) in path.resize_children("Point", &prefix, bends.len()).zip(bends) {
        set_pair(point, ["x", "y"], bend);
    }
}
