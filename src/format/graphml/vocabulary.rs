//! OGDF's GraphML keys, and the GML attribute that each stands for.

use crate::drawing::{Colour, Shape};
use crate::format::gml::Context;
use crate::format::record::{Value, shape};

/// Starts the name of a key whose values are GML text: the way for lists and repeats through GraphML.
const FRAGMENT: &str = "gml.";
/// The same for what stands inside `graphics`.
const GRAPHICS_FRAGMENT: &str = "gml-graphics.";
/// OGDF's keys for a node's box.
pub(super) const GEOMETRY: [&str; 5] = ["x", "y", "width", "height", "size"];
/// The id of a node's group, where the file does not nest graphs.
pub(super) const GROUP: &str = "gml.gid";
pub(super) const BENDS: &str = "bends";
pub(super) const CHANNELS: [&str; 3] = ["r", "g", "b"];
pub(super) const SUBGRAPHS: &str = "subgraphs";

/// The GML context of the data in an element named `domain`.
pub(super) fn context(domain: &str) -> Context {
    match domain {
        "graphml" => Context::File,
        "graph" => Context::Graph,
        "node" => Context::Node,
        "edge" => Context::Edge,
        _ => Context::Unknown,
    }
}

/// Whether OGDF or this crate gives the name a meaning, so that another attribute cannot have it.
pub(super) fn is_reserved(domain: &str, name: &str) -> bool {
    let special = match domain {
        "node" => GEOMETRY.contains(&name) || CHANNELS.contains(&name),
        "edge" => matches!(name, "bends" | SUBGRAPHS),
        _ => false,
    };
    special || fragment_lists(name).is_some() || Alias::named(domain, name).is_some()
}

/// The name of the key for `key` inside `lists`. It is an NMTOKEN, as the schema asks. The reader takes only the
/// lists from it, and the key from the text.
pub(super) fn fragment_name(lists: &[&str], key: &str) -> String {
    let hint =
        key.replace(|c: char| !c.is_alphanumeric() && c != '-', "_") + if key == "gid" { "_" } else { "" };
    match lists {
        [] => format!("{FRAGMENT}{hint}"),
        [_, inner @ ..] => format!("{GRAPHICS_FRAGMENT}{}", [inner, &[&hint]].concat().join(".")),
    }
}

/// The lists that the GML text in a key of this name stands in. Version 1 has `gml.graphics/depth`.
pub(super) fn fragment_lists(name: &str) -> Option<Vec<&str>> {
    let mut path: Vec<&str> = match name.strip_prefix(GRAPHICS_FRAGMENT) {
        Some(rest) => ["graphics"].into_iter().chain(rest.splitn(2, '.')).collect(),
        None => name.strip_prefix(FRAGMENT)?.splitn(3, '/').collect(),
    };
    path.pop();
    Some(path)
}

/// How a value is spelled on either side.
#[derive(Clone, Copy)]
enum Codec {
    Text,
    Real,
    Int,
    /// GML's `InvTriangle` is GraphML's `inv-triangle`.
    Shape,
    /// GML has the word, GraphML its position.
    Numbered(&'static [&'static str]),
    /// GML has the position, GraphML the word.
    Worded(&'static [&'static str]),
}

#[rustfmt::skip]
const SHAPES: [(&str, &str); 14] = [
    ("Rect", "rect"), ("RoundedRect", "rounded-rect"), ("Ellipse", "ellipse"), ("Triangle", "triangle"),
    ("Pentagon", "pentagon"), ("Hexagon", "hexagon"), ("Octagon", "octagon"), ("Rhomb", "rhomb"),
    ("Trapeze", "trapeze"), ("Parallelogram", "parallelogram"), ("InvTriangle", "inv-triangle"),
    ("InvTrapeze", "inv-trapeze"), ("InvParallelogram", "inv-parallelogram"), ("Image", "image"),
];
const STROKES: &[&str] = &["None", "Solid", "Dash", "Dot", "Dashdot", "Dashdotdot"];
#[rustfmt::skip]
const PATTERNS: &[&str] = &[
    "None", "Solid", "Dense1", "Dense2", "Dense3", "Dense4", "Dense5", "Dense6", "Dense7", "Horizontal",
    "Vertical", "Cross", "BackwardDiagonal", "ForwardDiagonal", "DiagonalCross",
];
#[rustfmt::skip]
const NODE_TYPES: &[&str] = &[
    "vertex", "dummy", "generalization-merger", "generalization-expander", "high-degree-expander",
    "low-degree-expander", "association-class",
];
const EDGE_TYPES: &[&str] = &["association", "generalization", "dependency"];

/// A GraphML key whose GML attribute has another name.
pub(super) struct Alias {
    domain: &'static str,
    pub name: &'static str,
    pub path: &'static [&'static str],
    codec: Codec,
}

const fn alias(
    domain: &'static str,
    name: &'static str,
    path: &'static [&'static str],
    codec: Codec,
) -> Alias {
    Alias { domain, name, path, codec }
}

const ALIASES: &[Alias] = &[
    alias("node", "nodeweight", &["weight"], Codec::Int),
    alias("node", "nodetype", &["type"], Codec::Numbered(NODE_TYPES)),
    alias("node", "z", &["graphics", "z"], Codec::Real),
    alias("node", "labelx", &["graphics", "label", "x"], Codec::Real),
    alias("node", "labely", &["graphics", "label", "y"], Codec::Real),
    alias("node", "labelz", &["graphics", "label", "z"], Codec::Real),
    alias("node", "nodefillbg", &["graphics", "fillbg"], Codec::Text),
    alias("node", "nodestroke", &["graphics", "outline"], Codec::Text),
    alias("node", "nodefill", &["graphics", "pattern"], Codec::Numbered(PATTERNS)),
    alias("node", "nodestroketype", &["graphics", "stipple"], Codec::Numbered(STROKES)),
    alias("node", "nodestrokewidth", &["graphics", "lineWidth"], Codec::Real),
    alias("node", "shape", &["graphics", "type"], Codec::Shape),
    alias("edge", "edgelabel", &["label"], Codec::Text),
    alias("edge", "edgetype", &["generalization"], Codec::Worded(EDGE_TYPES)),
    alias("edge", "arrow", &["graphics", "arrow"], Codec::Text),
    alias("edge", "edgestroke", &["graphics", "fill"], Codec::Text),
    alias("edge", "edgestroketype", &["graphics", "stipple"], Codec::Numbered(STROKES)),
    alias("edge", "edgestrokewidth", &["graphics", "lineWidth"], Codec::Real),
];

impl Alias {
    pub fn named(domain: &str, name: &str) -> Option<&'static Self> {
        ALIASES.iter().find(|alias| alias.domain == domain && alias.name == name)
    }

    pub fn at(domain: &str, path: &[&str]) -> Option<&'static Self> {
        ALIASES.iter().find(|alias| alias.domain == domain && alias.path == path)
    }

    /// Whether any alias lies inside the list at `path`.
    pub fn any_inside(domain: &str, path: &[&str]) -> bool {
        ALIASES.iter().any(|alias| {
            alias.domain == domain && alias.path.len() > path.len() && alias.path.starts_with(path)
        })
    }

    pub fn to_gml(&self, value: &Value) -> Option<Value> {
        match self.codec {
            Codec::Shape => {
                let word = value.as_text()?;
                Some(Value::text(SHAPES.iter().find(|shape| shape.1 == word).map_or(word, |shape| shape.0)))
            }
            Codec::Numbered(words) => word(words, value),
            Codec::Worded(words) => position(words, value),
            Codec::Text | Codec::Real | Codec::Int => self.plain(value),
        }
    }

    /// May lose something, such as letter case: the caller checks by [`Self::to_gml`].
    pub fn to_graphml(&self, value: &Value) -> Option<Value> {
        match self.codec {
            Codec::Shape => {
                let word = value.as_text()?;
                let like =
                    SHAPES.iter().find(|known| shape(known.0) == shape(word) && shape(word) != Shape::Rect);
                Some(Value::text(
                    SHAPES.iter().find(|known| known.0 == word).or(like).map_or(word, |known| known.1),
                ))
            }
            Codec::Numbered(words) => position(words, value),
            Codec::Worded(words) => word(words, value),
            Codec::Text | Codec::Real | Codec::Int => self.plain(value),
        }
    }

    fn plain(&self, value: &Value) -> Option<Value> {
        match (self.codec, value) {
            (Codec::Real, _) => value.as_number().map(Value::Real),
            (Codec::Text, Value::Text(_)) | (Codec::Int, Value::Int(_)) => Some(value.clone()),
            _ => None,
        }
    }
}

fn word(words: &[&str], position: &Value) -> Option<Value> {
    words.get(position.spelled()?.parse::<usize>().ok()?).map(|word| Value::text(word))
}

fn position(words: &[&str], word: &Value) -> Option<Value> {
    let word = word.as_text()?;
    words
        .iter()
        .position(|known| known.replace('-', "").eq_ignore_ascii_case(&word.replace('-', "")))
        .map(|position| Value::Int(position as i64))
}

pub(super) fn channels(colour: &Value) -> Option<[u8; 3]> {
    let [red, green, blue, _] = Colour::new(colour.as_text()?)?.channels()?;
    Some([red, green, blue])
}

pub(super) fn colour([red, green, blue]: [u8; 3]) -> Value {
    Value::text(&format!("#{red:02X}{green:02X}{blue:02X}"))
}
