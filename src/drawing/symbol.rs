//! The signs of process models, which are drawn on a node's outline.

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Symbol {
    /// A second line inside the outline: an intermediate event, or a transaction.
    pub double_rim: bool,
    /// In the middle of a circle or a diamond, and in the corner of a box.
    pub glyph: Option<Glyph>,
    /// Whether the glyph is filled: the event throws, and does not catch.
    pub filled: bool,
    /// A plus at its foot: it holds more than it shows.
    pub collapsed: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Glyph {
    Envelope,
    Clock,
    Flash,
    Triangle,
    Chevron,
    Rewind,
    Arrow,
    Lines,
    Disc,
    Ring,
    Pentagon,
    Cross,
    Plus,
    Star,
    Person,
    Gear,
}
