use std::fmt;

use serde::{Serialize, Serializer};

/// What to keep of a drawing's arrangement. It displays and serializes as the flag spells it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Keep {
    /// Neighbours of one node that stand in a row or a column on one side of it stay in it.
    pub rows: bool,
    /// Where most edges point one way, each of those still does.
    pub direction: bool,
    /// Neighbours that are in line stay so, and so do the sides of groups. Those that nearly are come into line.
    pub lines: bool,
    /// A straight edge stays straight, and no edge turns back.
    pub straight: bool,
    /// Parents stay centred, even spacing stays even, and ports stay in the middle of their sides.
    pub symmetry: bool,
}

type Field = fn(&mut Keep) -> &mut bool;

const WORDS: [(&str, Field); 5] = [
    ("rows", |keep| &mut keep.rows),
    ("direction", |keep| &mut keep.direction),
    ("lines", |keep| &mut keep.lines),
    ("straight", |keep| &mut keep.straight),
    ("symmetry", |keep| &mut keep.symmetry),
];

impl Keep {
    /// Nothing.
    pub const NONE: Self =
        Self { rows: false, direction: false, lines: false, straight: false, symmetry: false };
    /// Everything.
    pub const ALL: Self = Self { rows: true, direction: true, lines: true, straight: true, symmetry: true };
    pub(crate) const ROWS_AND_DIRECTION: Self = Self { rows: true, direction: true, ..Self::NONE };

    pub(super) fn parse(text: &str) -> Option<Self> {
        text.split(',').filter(|_| text != "none").try_fold(Self::NONE, |mut keep, word| {
            if word.trim() == "all" {
                return Some(Self::ALL);
            }
            *WORDS.iter().find(|(known, _)| *known == word.trim())?.1(&mut keep) = true;
            Some(keep)
        })
    }
}

impl fmt::Display for Keep {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match *self {
            Self::NONE => f.write_str("none"),
            Self::ALL => f.write_str("all"),
            mut keep => {
                let kept = WORDS.iter().filter(|(_, field)| *field(&mut keep));
                f.write_str(&kept.map(|&(word, _)| word).collect::<Vec<_>>().join(","))
            }
        }
    }
}

impl Serialize for Keep {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}
