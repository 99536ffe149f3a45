//! An element's properties: those that its look shows, and those that only its file states.

use std::collections::BTreeMap;

use super::side::words;
use crate::drawing::{
    Colour, Drawing, ElementId, Font, Label, Look, Marker, Named, Shape, Stroke, Vocabulary,
};
use crate::format::{Account, Property, Weight};

/// Tells the properties of the elements of one plane.
#[derive(Clone, Copy)]
pub(super) struct Witness<'a> {
    pub plane: &'a Drawing,
    pub account: &'a Account,
    /// In which shapes and markers are told.
    pub vocabulary: Vocabulary,
}

impl Witness<'_> {
    pub fn properties(self, element: ElementId) -> Vec<Property> {
        let mut all = self.account.properties(self.plane, element);
        match element {
            ElementId::Node(node) => self.add_look(&mut all, &self.plane[node].look),
            ElementId::Container(container) => self.add_look(&mut all, self.plane.container(container).look),
            ElementId::Edge(edge) => {
                let edge = &self.plane[edge];
                for (name, marker) in MARKERS.into_iter().zip(self.plane.markers(edge)) {
                    all.extend(self.vocabulary.marker(marker).map(|marker| meaning(name, marker.name())));
                }
                self.add_labels(&mut all, &edge.labels);
                self.add_stroke(&mut all, &edge.stroke);
            }
        }
        all
    }

    fn add_look(self, all: &mut Vec<Property>, look: &Look) {
        all.extend(self.vocabulary.shape(look.shape).map(|shape| meaning("shape", shape.name())));
        let sign = look.symbol.words();
        all.extend((self.vocabulary == Vocabulary::Full && !sign.is_empty()).then(|| meaning("sign", &sign)));
        self.add_labels(all, &look.labels);
        all.extend(colour("fill", look.fill.as_ref()).filter(|_| !self.account.explains_looks()));
        self.add_stroke(all, &look.stroke);
    }

    /// The text of the first label is no property, since an element is known by it.
    fn add_labels(self, all: &mut Vec<Property>, labels: &[Label]) {
        for (label, number) in labels.iter().zip(1..) {
            let name = if number == 1 { "label".into() } else { format!("label {number}") };
            all.extend((number > 1).then(|| meaning(&name, &words(Some(label.text())))));
            let font =
                label.setting.as_ref().map(|setting| font(&setting.font)).filter(|font| !font.is_empty());
            all.extend(
                font.filter(|_| !self.account.explains_looks())
                    .map(|font| detail(&format!("font of {name}"), &font)),
            );
        }
    }

    fn add_stroke(self, all: &mut Vec<Property>, stroke: &Stroke) {
        if !self.account.explains_looks() {
            all.extend(colour("line colour", stroke.colour.as_ref()));
            all.extend(stroke.width.map(|width| detail("line width", &width.to_string())));
            all.extend((stroke.pattern != Default::default()).then(|| detail("line", stroke.pattern.name())));
        }
    }
}

/// At the source, and at the target.
pub(super) const MARKERS: [&str; 2] = ["source marker", "arrowhead"];

/// Whether it is what an element has if nobody chose otherwise.
pub(super) fn is_plain(property: &Property) -> bool {
    let plain = if property.name == "shape" { Shape::Rect.name() } else { Marker::None.name() };
    (property.name == "shape" || MARKERS.contains(&&*property.name)) && property.value == plain
}

fn meaning(name: &str, value: &str) -> Property {
    Property::new(name, value, Weight::Meaning)
}

fn detail(name: &str, value: &str) -> Property {
    Property::new(name, value, Weight::Detail)
}

fn colour(name: &str, colour: Option<&Colour>) -> Option<Property> {
    Some(detail(name, &colour?.as_str().to_ascii_lowercase()))
}

/// Such as `12 bold #ff0000`.
fn font(font: &Font) -> String {
    let styles = [("bold", font.bold), ("italic", font.italic), ("underlined", font.underlined)];
    let styles = styles.into_iter().filter(|&(_, is_on)| is_on).map(|(style, _)| style.to_owned());
    let colour = font.colour.as_ref().map(|colour| colour.as_str().to_ascii_lowercase());
    font.size
        .map(|size| size.to_string())
        .into_iter()
        .chain(styles)
        .chain(colour)
        .collect::<Vec<_>>()
        .join(" ")
}

/// A property whose value is another, or that only one side has.
pub(super) struct Difference {
    pub name: String,
    pub values: [Option<String>; 2],
    pub weight: Weight,
}

/// In the order of their names. Unless the two files `are_alike`, what one does not say it may be unable to.
pub(super) fn differences(sides: [Vec<Property>; 2], are_alike: bool) -> impl Iterator<Item = Difference> {
    let mut by_name: BTreeMap<String, ([Option<String>; 2], Weight)> = BTreeMap::new();
    for (side, properties) in sides.into_iter().enumerate() {
        for Property { name, value, weight } in properties {
            by_name.entry(name).or_insert((Default::default(), weight)).0[side] = Some(value);
        }
    }
    let all = by_name.into_iter().map(|(name, (values, weight))| Difference { name, values, weight });
    all.filter(move |Difference { values: [old, new], .. }| {
        old != new && (are_alike || old.is_some() == new.is_some())
    })
}
