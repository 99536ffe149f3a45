//! The copies of the geometry that some editors keep beside the diagram.

use std::collections::BTreeSet;

use crate::drawing::{Bounds, Point, rounded};
use crate::format::xml::Element;

/// What the name of an element or an attribute that holds geometry has in it, in lower case.
const WORDS: [&str; 7] = ["bounds", "waypoint", "bendpoint", "position", "docker", "coordinate", "geometry"];
/// Flowable and Activiti say where an edge aims, from the corner of the shape at each end.
const DOCKERS: [[&str; 2]; 2] = [["sourceDockerX", "sourceDockerY"], ["targetDockerX", "targetDockerY"]];

/// The names of the elements and attributes below `root` that state geometry which nothing here keeps up.
pub(super) fn foreign_geometry(root: &Element) -> BTreeSet<String> {
    let mut found = BTreeSet::new();
    search(root, false, &mut found);
    found
}

fn search(element: &Element, is_in_extension: bool, found: &mut BTreeSet<String>) {
    let is_telling = |name: &str| WORDS.iter().any(|word| name.to_ascii_lowercase().contains(word));
    let is_numeric =
        |value: &str| value.trim_start_matches(['-', ' ']).starts_with(|c: char| c.is_ascii_digit());
    let numbers =
        || element.attributes.iter().filter(|(_, value)| is_numeric(value)).map(|(name, _)| name.as_str());
    let has = |wanted: &str| numbers().any(|name| local(name).eq_ignore_ascii_case(wanted));
    if is_in_extension {
        let is_named_so = is_telling(&element.name)
            || element.attributes.iter().any(|(name, value)| name == "metaKey" && is_telling(value));
        if has("x") && has("y") || is_named_so || numbers().any(is_telling) {
            found.insert(format!("<{}>", element.name));
            return;
        }
    } else {
        let is_copy = |name: &&str| {
            let is_docker = DOCKERS.as_flattened().contains(&local(name));
            name.contains(':') && !is_docker && (is_telling(name) || local(name).eq_ignore_ascii_case("x"))
        };
        found.extend(numbers().filter(is_copy).map(|name| format!("the attribute `{name}`")));
    }
    for child in element.elements() {
        search(child, is_in_extension || element.local_name().starts_with("extension"), found);
    }
}

fn local(name: &str) -> &str {
    name.rsplit(':').next().unwrap_or(name)
}

/// Keeps the docker at one end of `edge` at its share of a shape that goes from `old` to `new`.
pub(super) fn move_docker(edge: &mut Element, side: usize, old: Bounds, new: Bounds) {
    let growth = Point::new(new.size.width / old.size.width, new.size.height / old.size.height);
    for (wanted, growth) in DOCKERS[side].into_iter().zip([growth.x, growth.y]) {
        let name = edge.attributes.iter().map(|(name, _)| name.clone()).find(|name| local(name) == wanted);
        if let Some((name, was)) = name.and_then(|name| edge.real(&name).map(|was| (name, was)))
            && growth.is_finite()
        {
            edge.set_real(&name, rounded(was * growth));
        }
    }
}
