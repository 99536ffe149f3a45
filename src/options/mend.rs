/// What to mend before compacting.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Mend {
    /// Shapes that overlap by accident, or are cramped, move apart.
    pub room: bool,
    /// A faulty edge gets a new route.
    pub routes: bool,
    /// A covered label moves to a free place.
    pub labels: bool,
}

impl Mend {
    /// Nothing.
    pub const NONE: Self = Self { room: false, routes: false, labels: false };
    /// Everything.
    pub const ALL: Self = Self { room: true, routes: true, labels: true };

    pub(super) fn parse(text: &str) -> Option<Self> {
        text.split(',').filter(|_| text != "none").try_fold(Self::NONE, |mend, word| match word.trim() {
            "all" => Some(Self::ALL),
            "room" => Some(Self { room: true, ..mend }),
            "routes" => Some(Self { routes: true, ..mend }),
            "labels" => Some(Self { labels: true, ..mend }),
            _ => None,
        })
    }
}

/// Whether a diagonal edge counts as faulty.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Diagonals {
    /// Where the notation wants right angles, or four in five of the edges have them.
    #[default]
    Auto,
    /// Always, unless the notation lets that sort of edge slant.
    Square,
    /// Never.
    Keep,
}
