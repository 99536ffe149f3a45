//! Each option by the name that users know it by. The command and the bindings are all built from this list.

use super::{Axes, Diagonals, Effort, Keep, Kind, Mend, Method, Options, Ports, Rules, Snap};
use crate::drawing::Direction;

/// One of the [`Options`], as text.
///
/// ```
/// use orthopress::{Flag, Options};
///
/// let mut options = Options::default();
/// let flag = Flag::ALL.iter().find(|flag| flag.name == "max-added-bends").unwrap();
/// flag.set(&mut options, "10")?;
/// assert_eq!(options.max_added_bends, Some(10));
/// # Ok::<(), &str>(())
/// ```
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Flag {
    /// As on the command line, without the dashes before it.
    pub name: &'static str,
    /// One sentence.
    pub help: &'static str,
    /// The kind of its value.
    pub takes: Takes,
    set: fn(&mut Options, &str) -> Option<()>,
    expected: &'static str,
}

/// The kind of a [`Flag`]'s value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Takes {
    /// `true` or `false`; on the command line, nothing.
    Switch,
    /// One value, which the help calls this.
    One(&'static str),
    /// The same, but the flag may repeat.
    Many(&'static str),
    /// One of these words, each with its help. The first is the default.
    Choice(&'static [(&'static str, &'static str)]),
}

/// A flag for one of the enums.
macro_rules! choice {
    ($name:literal, $field:ident, $help:literal, $($word:literal => $value:expr, $about:literal;)+) => {
        Flag {
            name: $name,
            help: $help,
            takes: Takes::Choice(&[$(($word, $about)),+]),
            set: |options, text| [$(($word, $value)),+].into_iter().find(|&(word, _)| word == text).map(|(_, value)| options.$field = value),
            expected: concat!("expected one of", $(" `", $word, "`"),+),
        }
    };
}

const WHOLE: &str = "expected a whole number, at least 0";
const TRUTH: &str = "expected true or false";

impl Flag {
    /// In the order of the command's help.
    pub const ALL: &[Self] = &[
        choice! { "method", method, "The algorithm",
            "ff" => Method::Ff, "Fled-Five, tuned for small drawings, few bends and speed";
            "paper" => Method::Paper, "Fled-Five as published: exact steps, free bends; grid drawings only";
            "trad" => Method::Trad, "The traditional flow method: no bend is added";
        },
        choice! { "axis", axes, "The coordinates that may change",
            "both" => Axes::Both, "x and y";
            "vertical" => Axes::Vertical, "Only y";
            "horizontal" => Axes::Horizontal, "Only x";
        },
        Self {
            name: "rounds",
            help: "At most N steps on each axis",
            takes: Takes::One("N"),
            set: |options, text| count(text).map(|most| options.rounds = Some(most)),
            expected: WHOLE,
        },
        choice! { "effort", effort, "How long to search, counted in work so that results repeat",
            "normal" => Effort::Normal, "About as long as OGDF compacts without new bends";
            "fast" => Effort::Fast, "A few steps";
            "best" => Effort::Best, "Many times longer, for a much smaller area";
        },
        Self {
            name: "bend-price",
            help: "A bend must save at least P separations of edge length [default: 0.6 on a grid, more among large nodes]",
            takes: Takes::One("P"),
            set: |options, text| at_least_zero(text).map(|price| options.bend_price = Some(price)),
            expected: "expected a number, at least 0",
        },
        Self {
            name: "max-added-bends",
            help: "End with at most N more bends than the input has",
            takes: Takes::One("N"),
            set: |options, text| count(text).map(|most| options.max_added_bends = Some(most)),
            expected: WHOLE,
        },
        Self {
            name: "aspect",
            help: "Steer the outline toward this shape, such as 16:9 or 210:297",
            takes: Takes::One("W:H"),
            set: |options, text| ratio(text).map(|aspect| options.aspect = Some(aspect)),
            expected: "expected two numbers above 0, such as 16:9",
        },
        Self {
            name: "grid",
            help: "Hold the input to the paper's rules: points on the unit grid, planar, degree at most 4",
            takes: Takes::Switch,
            set: |options, text| {
                text.parse().ok().map(|on| options.rules = if on { Rules::Grid } else { Rules::Orthogonal })
            },
            expected: TRUTH,
        },
        Self {
            name: "separation",
            help: "The clearance to keep between objects [default: the file's own, or inferred from the drawing]",
            takes: Takes::One("S"),
            set: |options, text| above_zero(text).map(|separation| options.separation = Some(separation)),
            expected: "expected a number above 0",
        },
        choice! { "ports", ports, "Whether ports may move",
            "fixed" => Ports::Fixed, "Keeps the nodes of an edge aligned";
            "slide" => Ports::Slide, "Moves ports along their sides, in order, for a smaller drawing";
        },
        Self {
            name: "tolerant",
            help: "Take a drawing with flaws, make none of them worse, and compact the rest",
            takes: Takes::Switch,
            set: |options, text| text.parse().ok().map(|on| options.tolerant = on),
            expected: TRUTH,
        },
        Self {
            name: "keep",
            help: "What to keep of the arrangement: all, none, or some of rows, direction, lines, straight and \
                   symmetry, with commas [default: all in a diagram, rows,direction in a graph, none on a grid; \
                   one step less with --ports slide or --reshape]",
            takes: Takes::One("WHAT"),
            set: |options, text| Keep::parse(text).map(|keep| options.keep = Some(keep)),
            expected: "expected `all`, `none`, or some of `rows,direction,lines,straight,symmetry`",
        },
        choice! { "kind", kind, "What to take the drawing for",
            "auto" => None, "What it looks like: points on a grid, a graph or a diagram";
            "graph" => Some(Kind::Graph), "Boxes and edges, to be made as small as double bends can make them";
            "diagram" => Some(Kind::Diagram), "A composition, to be kept and tidied";
        },
        choice! { "direction", direction, "The way that edges flow, for --keep direction",
            "auto" => None, "What the file says, or the way that most edges point";
            "right" => Some(Direction::Right), "From left to right";
            "down" => Some(Direction::Down), "From top to bottom";
            "left" => Some(Direction::Left), "From right to left";
            "up" => Some(Direction::Up), "From bottom to top";
        },
        Self {
            name: "pin",
            help: "The node with this id or unique label keeps its coordinates; may repeat",
            takes: Takes::Many("ID"),
            set: |options, id| {
                options.pins.push(id.into());
                Some(())
            },
            expected: "",
        },
        Self {
            name: "reshape",
            help: "Let edges take other sides and routes, and nodes and components other places, for a much smaller drawing",
            takes: Takes::Switch,
            set: |options, text| text.parse().ok().map(|on| options.reshape = on),
            expected: TRUTH,
        },
        Self {
            name: "mend",
            help: "What to mend first: all, none, or some of room, routes and labels, with commas \
                   [default: all for format, else none]",
            takes: Takes::One("WHAT"),
            set: |options, text| Mend::parse(text).map(|mend| options.mend = mend),
            expected: "expected `all`, `none`, or some of `room,routes,labels`",
        },
        choice! { "diagonals", diagonals, "Whether a diagonal edge is to be mended",
            "auto" => Diagonals::Auto, "Where the notation wants right angles, or four in five of the edges have them";
            "square" => Diagonals::Square, "Always";
            "keep" => Diagonals::Keep, "Never";
        },
        Self {
            name: "snap",
            help: "Put the centres of nodes on multiples of N; auto keeps a diagram on the grid that it is on, and off \
                   does not [default: auto]",
            takes: Takes::One("auto|N|off"),
            set: |options, text| snap(text).map(|snap| options.snap = snap),
            expected: "expected `auto`, `off`, or a number above 0",
        },
    ];

    /// Sets this option from `value`.
    ///
    /// # Errors
    /// With what was expected in its place.
    pub fn set(&self, options: &mut Options, value: &str) -> Result<(), &'static str> {
        (self.set)(options, value).ok_or(self.expected)
    }
}

/// Read in 64 bits, so that every platform takes the same numbers.
fn count(text: &str) -> Option<usize> {
    Some(usize::try_from(text.parse::<u64>().ok()?).unwrap_or(usize::MAX))
}

fn at_least_zero(text: &str) -> Option<f64> {
    text.parse().ok().filter(|number| (0.0..f64::INFINITY).contains(number))
}

fn above_zero(text: &str) -> Option<f64> {
    at_least_zero(text).filter(|&number| number > 0.0)
}

fn snap(text: &str) -> Option<Snap> {
    match text {
        "auto" => Some(Snap::Auto),
        "off" => Some(Snap::Off),
        _ => above_zero(text).map(Snap::To),
    }
}

fn ratio(text: &str) -> Option<f64> {
    let (width, height) = text.split_once(':').unwrap_or((text, "1"));
    Some(above_zero(width)? / above_zero(height)?)
}
