//! The signs of yEd's BPMN palette.

use crate::drawing::{Glyph, Symbol};
use crate::format::xml::Element;

/// By a part of the type of an event, a gateway or a task. The first that fits counts.
#[rustfmt::skip]
const GLYPHS: &[(&str, Glyph)] = &[
    ("MESSAGE", Glyph::Envelope), ("SEND", Glyph::Envelope), ("RECEIVE", Glyph::Envelope), ("TIMER", Glyph::Clock),
    ("ERROR", Glyph::Flash), ("SIGNAL", Glyph::Triangle), ("ESCALATION", Glyph::Chevron), ("COMPENSATION", Glyph::Rewind),
    ("LINK", Glyph::Arrow), ("CONDITIONAL", Glyph::Lines), ("SCRIPT", Glyph::Lines), ("BUSINESS_RULE", Glyph::Lines),
    ("TERMINATE", Glyph::Disc), ("CANCEL", Glyph::Cross), ("EVENT_BASED", Glyph::Pentagon), ("PARALLEL", Glyph::Plus),
    ("MULTIPLE", Glyph::Pentagon), ("EXCLUSIVE", Glyph::Cross), ("INCLUSIVE", Glyph::Ring), ("COMPLEX", Glyph::Star),
    ("USER", Glyph::Person), ("MANUAL", Glyph::Person), ("SERVICE", Glyph::Gear),
];

fn property<'a>(realizer: &'a Element, name: &str) -> &'a str {
    let properties = realizer.child("StyleProperties").into_iter().flat_map(Element::elements);
    let mut named = properties
        .filter(|one| one.get("name").and_then(|own| own.strip_prefix("com.yworks.bpmn.")) == Some(name));
    named.find_map(|one| one.get("value")).unwrap_or_default()
}

pub(super) fn is_end_event(realizer: &Element) -> bool {
    property(realizer, "characteristic").ends_with("_END")
}

pub(super) fn of(realizer: &Element) -> Symbol {
    let [kind, task, role, activity] =
        ["type", "taskType", "characteristic", "activityType"].map(|name| property(realizer, name));
    Symbol {
        double_rim: role.contains("INTERMEDIATE") || activity.contains("TRANSACTION"),
        glyph: GLYPHS
            .iter()
            .find(|(part, _)| kind.contains(part) || task.contains(part))
            .map(|&(_, glyph)| glyph),
        filled: role.contains("THROWING") || is_end_event(realizer) || task.contains("SEND"),
        collapsed: activity.contains("SUB_PROCESS"),
    }
}
