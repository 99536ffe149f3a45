//! The layout options that tell what the user wants kept.

use super::json::Object;
use crate::drawing::{Direction, Insets, Size, Text};
use crate::limits::MAX_COORDINATE;

/// ELK's own defaults.
const SPACING: f64 = 20.0;
const PADDING: f64 = 12.0;

/// By its name after `org.eclipse.elk.` or `elk.`. One that cannot be read counts as absent, as in ELK.
pub(super) fn get(element: &Object, name: &str) -> Option<Text> {
    let lists = ["layoutOptions", "properties"].into_iter().filter_map(|key| element.get(key)?.object().ok());
    let mut entries = lists.flat_map(|list| list.entries);
    entries
        .find(|(key, _)| key.trim_start_matches("org.eclipse.").trim_start_matches("elk.") == name)?
        .1
        .word()
        .ok()
}

fn distance(text: &str) -> Option<f64> {
    text.trim().parse().ok().filter(|number| (0.0..=MAX_COORDINATE).contains(number))
}

pub(super) fn spacing(root: &Object) -> f64 {
    let names = ["spacing.nodeNode", "layered.spacing.nodeNodeBetweenLayers", "layered.spacing.baseValue"];
    names
        .into_iter()
        .find_map(|name| distance(&get(root, name)?).filter(|&spacing| spacing > 0.0))
        .unwrap_or(SPACING)
}

pub(super) fn direction(root: &Object) -> Option<Direction> {
    let known = [
        ("RIGHT", Direction::Right),
        ("DOWN", Direction::Down),
        ("LEFT", Direction::Left),
        ("UP", Direction::Up),
    ];
    let given = get(root, "direction")?;
    known.into_iter().find(|(name, _)| given.eq_ignore_ascii_case(name)).map(|(_, direction)| direction)
}

/// From `[top=1,left=2,bottom=3,right=4]`.
pub(super) fn padding(parent: &Object) -> Insets {
    let Some(given) = get(parent, "padding") else { return Insets::new([PADDING; 4]) };
    let entries = || given.split([',', ';', '[', ']', '(', ')']).filter_map(|entry| entry.split_once('='));
    Insets::new(Insets::SIDES.map(|side| {
        entries().find(|(name, _)| name.trim() == side).and_then(|(_, value)| distance(value)).unwrap_or(0.0)
    }))
}

/// From `(width,height)`.
pub(super) fn least_size(parent: &Object) -> Option<Size> {
    let given = get(parent, "nodeSize.minimum")?;
    let (width, height) = given.trim_matches(['(', ')', '[', ']', ' ']).split_once(',')?;
    Some(Size::new(distance(width)?, distance(height)?))
}
