//! The layout options that bear on geometry. `docs/formats.md` lists those that are not read.

use super::json::Object;
use crate::drawing::{Direction, Insets, Named, Shape, Size, Text};
use crate::limits::MAX_COORDINATE;

/// An option's full name after `org.eclipse.`. Any of its last words will do for it.
#[derive(Clone, Copy)]
pub(super) struct Key(&'static str);

pub(super) const SHAPE_COORDS: Key = Key("elk.json.shapeCoords");
pub(super) const EDGE_COORDS: Key = Key("elk.json.edgeCoords");
pub(super) const EDGE_ROUTING: Key = Key("elk.edgeRouting");
const NODE_NODE: Key = Key("elk.spacing.nodeNode");
const BETWEEN_LAYERS: Key = Key("elk.layered.spacing.nodeNodeBetweenLayers");
const BASE_VALUE: Key = Key("elk.layered.spacing.baseValue");
const INDIVIDUAL: Key = Key("elk.spacing.individual");
const MINIMUM: Key = Key("elk.nodeSize.minimum");
const FIXED_SIZE: Key = Key("elk.nodeSize.fixedGraphSize");
const NO_LAYOUT: Key = Key("elk.noLayout");
const PORT_CONSTRAINTS: Key = Key("elk.portConstraints");
const PARTITION: Key = Key("elk.partitioning.partition");
/// Our own, by which a client tells what it draws in a node's box.
const SHAPE: Key = Key("orthopress.shape");
// ELK finds these two last words ambiguous, and ignores them. Whoever writes one means the plain option.
const DIRECTION: Key = Key("elk.direction");
const PADDING: Key = Key("elk.padding");

impl Key {
    fn is(self, given: &str) -> bool {
        let (full, given) = (format!("org.eclipse.{}", self.0), given.trim());
        full.strip_suffix(given).is_some_and(|rest| rest.is_empty() || rest.ends_with('.'))
            && !given.is_empty()
    }
}

/// The last that names `key` counts, and one that cannot be read is absent, as in ELK.
pub(super) fn get(element: &Object, key: Key) -> Option<Text> {
    ["layoutOptions", "properties"].into_iter().find_map(|list| find(element, list, key))
}

fn find(element: &Object, list: &str, key: Key) -> Option<Text> {
    let (_, value) =
        element.get(list)?.object().ok()?.entries.into_iter().rfind(|(given, _)| key.is(given))?;
    value.word().ok().or_else(|| matches!(value.raw, "true" | "false").then(|| value.raw.into()))
}

/// In capitals, as ELK spells the values of an enumeration.
pub(super) fn word(element: &Object, key: Key) -> Option<Text> {
    get(element, key).map(|word| word.trim().to_ascii_uppercase().into())
}

/// `None` for a box.
pub(super) fn shape(node: &Object) -> Option<Shape> {
    Shape::named(&get(node, SHAPE)?).filter(|shape| matches!(shape, Shape::Diamond | Shape::Ellipse))
}

fn distance(text: &str) -> Option<f64> {
    text.trim().parse().ok().filter(|number| (0.0..=MAX_COORDINATE).contains(number))
}

/// Within a layer, and between layers. The base value stands for each that is not given.
pub(super) fn spacings(parent: &Object) -> [Option<f64>; 2] {
    let given = |key| distance(&get(parent, key)?).filter(|&spacing| spacing > 0.0);
    [NODE_NODE, BETWEEN_LAYERS].map(|key| given(key).or(given(BASE_VALUE)))
}

/// From `individualSpacings`, or from the option's `key: value ;,; key: value`.
pub(super) fn own_spacing(node: &Object) -> Option<f64> {
    let listed = || {
        let all = get(node, INDIVIDUAL)?;
        let entries = all.split(";,;").filter_map(|entry| entry.split_once(':'));
        entries.filter(|(key, _)| NODE_NODE.is(key)).find_map(|(_, value)| distance(value))
    };
    find(node, "individualSpacings", NODE_NODE).and_then(|given| distance(&given)).or_else(listed)
}

pub(super) fn direction(parent: &Object) -> Option<Direction> {
    let given = get(parent, DIRECTION)?;
    Direction::ALL.into_iter().find(|direction| given.trim().eq_ignore_ascii_case(&direction.to_string()))
}

/// From `[top=1,left=2,bottom=3,right=4]`.
pub(super) fn padding(parent: &Object) -> Option<Insets> {
    let given = get(parent, PADDING).filter(|given| given.contains('='))?;
    let entries = || given.split([',', ';', '[', ']', '(', ')']).filter_map(|entry| entry.split_once('='));
    Some(Insets::new(Insets::SIDES.map(|side| {
        entries().find(|(name, _)| name.trim() == side).and_then(|(_, value)| distance(value)).unwrap_or(0.0)
    })))
}

/// From `(width,height)`, or the size that the parent has if that is fixed.
pub(super) fn least_size(parent: &Object) -> Option<Size> {
    if is_on(parent, FIXED_SIZE) {
        return parent.size().ok()?;
    }
    let given = get(parent, MINIMUM)?;
    let (width, height) = given.trim_matches(['(', ')', '[', ']', '{', '}', ' ']).split_once([',', ';'])?;
    Some(Size::new(distance(width)?, distance(height)?))
}

fn is_on(element: &Object, key: Key) -> bool {
    word(element, key).is_some_and(|word| word == "TRUE")
}

pub(super) fn has_no_layout(element: &Object) -> bool {
    is_on(element, NO_LAYOUT)
}

pub(super) fn has_fixed_ports(node: &Object) -> bool {
    word(node, PORT_CONSTRAINTS).is_some_and(|word| word == "FIXED_POS")
}

pub(super) fn partition(node: &Object) -> Option<i32> {
    get(node, PARTITION)?.trim().parse().ok()
}
