/// How to compare two drawings. Start from the default and set what differs.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct DiffOptions {
    /// How to tell which node is which. `None` is by label where the ids are only positions and most labels are unique,
    /// and else by id.
    pub matching: Option<Match>,
    /// Whether colours, fonts and a user's own data count too.
    pub all: bool,
}

/// How to tell which node of one drawing is which of the other.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Match {
    /// By its id.
    Id,
    /// By its label. Where that is missing, repeated or new, by its neighbours and its place.
    Label,
}

/// How a picture shows two drawings.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Arrangement {
    /// Next to each other, at one scale.
    #[default]
    SideBySide,
    /// On top of each other.
    Overlay,
}
