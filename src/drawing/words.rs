//! The names by which messages, listings and pictures know shapes, markers and signs.

use super::shape::Shape;
use super::style::{Marker, Pattern};
use super::symbol::{Glyph, Symbol};

/// A type with few values, each of which has a name.
pub(crate) trait Named: Copy + PartialEq + 'static {
    const NAMES: &[(&str, Self)];

    fn name(self) -> &'static str {
        Self::NAMES.iter().find(|(_, value)| *value == self).map_or("", |(name, _)| name)
    }

    fn named(name: &str) -> Option<Self> {
        Self::NAMES.iter().find(|(known, _)| *known == name).map(|&(_, value)| value)
    }
}

impl Named for Shape {
    #[rustfmt::skip]
    const NAMES: &[(&str, Self)] = &[
        ("rectangle", Self::Rect), ("rounded", Self::Rounded), ("ellipse", Self::Ellipse), ("diamond", Self::Diamond),
        ("triangle", Self::Triangle { flipped: false }), ("flipped-triangle", Self::Triangle { flipped: true }),
        ("trapezoid", Self::Trapezoid { flipped: false }), ("flipped-trapezoid", Self::Trapezoid { flipped: true }),
        ("parallelogram", Self::Parallelogram { flipped: false }),
        ("flipped-parallelogram", Self::Parallelogram { flipped: true }),
        ("chamfered", Self::Chamfered { flipped: false }), ("flipped-chamfered", Self::Chamfered { flipped: true }),
        ("signpost", Self::Signpost { flipped: false }), ("flipped-signpost", Self::Signpost { flipped: true }),
        ("pentagon", Self::Pentagon), ("hexagon", Self::Hexagon), ("octagon", Self::Octagon), ("stadium", Self::Stadium),
        ("cylinder", Self::Cylinder), ("document", Self::Document), ("note", Self::Note), ("card", Self::Card),
        ("subroutine", Self::Subroutine), ("drum", Self::Drum), ("delay", Self::Delay), ("keyboard", Self::Keyboard),
        ("cloud", Self::Cloud), ("bracket", Self::Bracket), ("image", Self::Image),
    ];
}

impl Named for Marker {
    #[rustfmt::skip]
    const NAMES: &[(&str, Self)] = &[
        ("none", Self::None), ("arrow", Self::Pointer), ("notched", Self::Notched), ("open", Self::Open),
        ("triangle", Self::Triangle { hollow: false }), ("hollow-triangle", Self::Triangle { hollow: true }),
        ("diamond", Self::Diamond { hollow: false }), ("hollow-diamond", Self::Diamond { hollow: true }),
        ("circle", Self::Circle { hollow: false }), ("hollow-circle", Self::Circle { hollow: true }),
        ("bar", Self::Bar), ("cross", Self::Cross),
        ("one", Self::Cardinality { many: false, optional: None }),
        ("many", Self::Cardinality { many: true, optional: None }),
        ("exactly-one", Self::Cardinality { many: false, optional: Some(false) }),
        ("zero-or-one", Self::Cardinality { many: false, optional: Some(true) }),
        ("one-or-many", Self::Cardinality { many: true, optional: Some(false) }),
        ("zero-or-many", Self::Cardinality { many: true, optional: Some(true) }),
    ];
}

impl Named for Pattern {
    #[rustfmt::skip]
    const NAMES: &[(&str, Self)] = &[
        ("hidden", Self::Hidden), ("solid", Self::Solid), ("dashed", Self::Dash), ("dotted", Self::Dot),
        ("dash-dot", Self::DashDot), ("dash-dot-dot", Self::DashDotDot),
    ];
}

impl Named for Glyph {
    #[rustfmt::skip]
    const NAMES: &[(&str, Self)] = &[
        ("envelope", Self::Envelope), ("clock", Self::Clock), ("flash", Self::Flash), ("triangle", Self::Triangle),
        ("chevron", Self::Chevron), ("rewind", Self::Rewind), ("arrow", Self::Arrow), ("lines", Self::Lines),
        ("disc", Self::Disc), ("ring", Self::Ring), ("pentagon", Self::Pentagon), ("cross", Self::Cross),
        ("plus", Self::Plus), ("star", Self::Star), ("person", Self::Person), ("gear", Self::Gear),
    ];
}

const DOUBLE_RIM: &str = "double-rim";
const FILLED: &str = "filled";
const COLLAPSED: &str = "collapsed";

impl Symbol {
    /// One word for each thing that it shows, with blanks between them.
    pub fn words(self) -> String {
        let words = [
            self.double_rim.then_some(DOUBLE_RIM),
            self.filled.then_some(FILLED),
            self.glyph.map(Named::name),
            self.collapsed.then_some(COLLAPSED),
        ];
        words.into_iter().flatten().collect::<Vec<_>>().join(" ")
    }

    pub fn from_words(words: &str) -> Self {
        let has = |wanted| words.split(' ').any(|word| word == wanted);
        Self {
            double_rim: has(DOUBLE_RIM),
            glyph: words.split(' ').find_map(Glyph::named),
            filled: has(FILLED),
            collapsed: has(COLLAPSED),
        }
    }
}

/// Which shapes and markers a file can tell apart.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Vocabulary {
    #[default]
    None,
    /// The plain geometric shapes, and whether an edge ends in an arrow.
    Basic,
    Full,
}

impl Named for Vocabulary {
    const NAMES: &[(&str, Self)] = &[("", Self::None), ("basic", Self::Basic), ("full", Self::Full)];
}

impl Vocabulary {
    /// What a file with this vocabulary has in place of `shape`.
    pub fn shape(self, shape: Shape) -> Option<Shape> {
        use Shape::*;
        match (self, shape) {
            (Self::None, _) => None,
            (Self::Full, _)
            | (_, Rounded | Ellipse | Diamond | Pentagon | Hexagon | Octagon)
            | (_, Triangle { .. } | Trapezoid { .. } | Parallelogram { .. }) => Some(shape),
            (_, Stadium) => Some(Rounded),
            (_, Cloud) => Some(Ellipse),
            _ => Some(Rect),
        }
    }

    /// What a file with this vocabulary has in place of `marker`.
    pub fn marker(self, marker: Marker) -> Option<Marker> {
        match self {
            Self::None => None,
            Self::Basic if marker != Marker::None => Some(Marker::Pointer),
            _ => Some(marker),
        }
    }
}
