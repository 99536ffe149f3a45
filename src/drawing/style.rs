//! Colours, lines and end markers.

use super::text::Text;

/// A name, or `#` and 3, 4, 6 or 8 hexadecimal digits with the opacity last. Nothing else can be one, so a
/// colour is safe in a style sheet.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Colour(Text);

impl Colour {
    /// Of an edge that gained bends.
    pub const HIGHLIGHT: Self = Self(Text::const_new("#D7191C"));
    pub const NONE: Self = Self(Text::const_new("none"));

    pub fn new(text: &str) -> Option<Self> {
        let sound = match text.strip_prefix('#') {
            Some(digits) => {
                matches!(digits.len(), 3 | 4 | 6 | 8) && digits.bytes().all(|byte| byte.is_ascii_hexdigit())
            }
            None => (3..=20).contains(&text.len()) && text.bytes().all(|byte| byte.is_ascii_alphabetic()),
        };
        sound.then(|| Self(text.into()))
    }

    pub fn as_str(&self) -> &str {
        &self.0
    }

    /// Red, green, blue and opacity, unless this is a name.
    pub fn channels(&self) -> Option<[u8; 4]> {
        let digits = self.0.strip_prefix('#')?;
        let (width, factor) = if digits.len() < 6 { (1, 17) } else { (2, 1) };
        let channel = |index: usize| u8::from_str_radix(digits.get(index * width..)?.get(..width)?, 16).ok();
        Some([0, 1, 2, 3].map(|index| channel(index).map_or(u8::MAX, |level| level * factor)))
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Pattern {
    Hidden,
    #[default]
    Solid,
    Dash,
    Dot,
    DashDot,
    DashDotDot,
}

/// The line of an edge, or the border of a node.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Stroke {
    pub colour: Option<Colour>,
    pub width: Option<f64>,
    pub pattern: Pattern,
}

/// What an edge ends in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[allow(missing_docs, reason = "the plain markers are what their names say")]
pub enum Marker {
    None,
    /// The plain head of a file that only says which way an edge points.
    Pointer,
    Notched,
    Open,
    Triangle {
        hollow: bool,
    },
    Diamond {
        hollow: bool,
    },
    Circle {
        hollow: bool,
    },
    Bar,
    Cross,
    /// Crow's-foot notation: a foot or a bar at the node, and behind it the least number, if that is stated.
    Cardinality {
        many: bool,
        optional: Option<bool>,
    },
}

impl Marker {
    /// How much of its edge it covers, in pixels. A pointer has no size of its own.
    pub(crate) fn length(self) -> f64 {
        match self {
            Self::None | Self::Pointer => 0.0,
            Self::Cardinality { optional: Some(_), .. } => 20.0,
            Self::Notched | Self::Cardinality { optional: None, .. } => 12.0,
            _ => 15.0,
        }
    }
}
