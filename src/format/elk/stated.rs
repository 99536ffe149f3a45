//! The options and the user's data in ELK's JSON.

use serde_json::Value;

use crate::drawing::{Drawing, Text};
use crate::format::property::{Property, Stated, Unshown, Weight, below};

/// The keys of ids, geometry, labels and wiring, which the drawing holds, and elkjs's own counter.
#[rustfmt::skip]
const INTERPRETED: [&str; 20] = [
    "id", "x", "y", "width", "height", "children", "edges", "text", "sources", "targets", "sections", "container", "source",
    "target", "sourcePoint", "targetPoint", "bendPoints", "junctionPoints", "points", "$H",
];
/// Where an edge names the ports that it ends at.
const ENDS: [&str; 4] = ["sources", "targets", "sourcePort", "targetPort"];

pub(crate) fn stated(text: &str, drawing: &Drawing) -> Stated {
    let mut stated = Stated::default();
    let root: Value = serde_json::from_str(text).unwrap_or_default();
    stated.unshown.push(Unshown {
        id: "graph".into(),
        label: "".into(),
        properties: properties(&root, drawing),
    });
    let mut pending = vec![&root];
    while let Some(parent) = pending.pop() {
        for element in ["children", "edges"].into_iter().filter_map(|key| parent[key].as_array()).flatten() {
            stated.shown.insert(word(&element["id"]), properties(element, drawing));
            pending.push(element);
        }
    }
    stated
}

fn word(scalar: &Value) -> Text {
    scalar.as_str().map_or_else(|| scalar.to_string().into(), Text::from)
}

/// The port that an edge ends at is a part of its meaning, as in a circuit.
fn properties(element: &Value, drawing: &Drawing) -> Vec<Property> {
    let mut all = Vec::new();
    add(&mut all, "", element);
    all.retain(|property| !ENDS.contains(&property.name.as_str()));
    for (key, end) in ENDS.into_iter().filter_map(|key| Some((key, element.get(key)?))) {
        let ids = end.as_array().map_or(std::slice::from_ref(end), Vec::as_slice).iter().map(word);
        let ports: Vec<Text> = ids.filter(|id| drawing.find_node(id).is_none()).collect();
        let name = if key.starts_with("source") { "source port" } else { "target port" };
        all.extend((!ports.is_empty()).then(|| Property::new(name, &ports.join(" "), Weight::Meaning)));
    }
    all
}

fn add(all: &mut Vec<Property>, path: &str, value: &Value) {
    let is_part = path.is_empty() || ["labels[", "ports["].iter().any(|list| path.contains(list));
    match value {
        Value::Object(entries) => {
            let own = entries.iter().filter(|(key, _)| !(is_part && INTERPRETED.contains(&key.as_str())));
            own.for_each(|(key, value)| add(all, &below(path, key), value));
        }
        Value::Array(items) => {
            items.iter().zip(1..).for_each(|(item, number)| add(all, &format!("{path}[{number}]"), item))
        }
        scalar => all.push(Property::new(path, &word(scalar), Weight::Detail)),
    }
}
