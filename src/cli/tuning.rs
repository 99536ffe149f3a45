//! The flags that become [`Options`].

use clap::Args;
use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use orthopress::{Axes, Effort, Keep, Method, Options, Ports, Rules};

#[derive(Args)]
#[command(next_help_heading = "Compaction")]
pub struct Tuning {
    /// The algorithm
    #[arg(long, default_value = "ff", value_parser = choice(&[
        ("ff", Method::Ff, "Fled-Five, tuned for small drawings, few bends and speed"),
        ("paper", Method::Paper, "Fled-Five as published: exact steps, free bends; grid drawings only"),
        ("trad", Method::Trad, "The traditional flow method: no bend is added"),
    ]))]
    method: Method,
    /// The coordinates that may change
    #[arg(long, default_value = "both", value_parser = choice(&[
        ("both", Axes::Both, "x and y"),
        ("vertical", Axes::Vertical, "Only y"),
        ("horizontal", Axes::Horizontal, "Only x"),
    ]))]
    axis: Axes,
    /// At most N steps on each axis
    #[arg(long, value_name = "N")]
    rounds: Option<usize>,
    /// How long to search, counted in work so that results repeat
    #[arg(long, default_value = "normal", value_parser = choice(&[
        ("fast", Effort::Fast, "A few steps"),
        ("normal", Effort::Normal, "About as long as OGDF compacts without new bends"),
        ("best", Effort::Best, "Many times longer, for a much smaller area"),
    ]))]
    effort: Effort,
    /// A bend must save at least P separations of edge length [default: 0.6 on a grid, more among boxes]
    #[arg(long, value_name = "P", value_parser = at_least_zero, allow_negative_numbers = true)]
    bend_price: Option<f64>,
    /// End with at most N more bends than the input has
    #[arg(long, value_name = "N")]
    max_added_bends: Option<usize>,
    /// Steer the outline toward this shape, such as 16:9 or 210:297
    #[arg(long, value_name = "W:H", value_parser = ratio)]
    aspect: Option<f64>,
    /// Hold the input to the paper's rules: points on the unit grid, planar, degree at most 4
    #[arg(long)]
    pub grid: bool,
    /// The clearance to keep between objects [default: inferred from the drawing]
    #[arg(long, value_name = "S", value_parser = above_zero, allow_negative_numbers = true)]
    separation: Option<f64>,
    /// Whether ports may move
    #[arg(long, default_value = "fixed", value_parser = choice(&[
        ("fixed", Ports::Fixed, "Keeps rows of nodes aligned"),
        ("slide", Ports::Slide, "Moves ports along their sides, in order, for a smaller drawing"),
    ]))]
    ports: Ports,
    /// Take a drawing with flaws, make none of them worse, and compact the rest
    #[arg(long)]
    tolerant: bool,
    /// What to keep of the arrangement: rows, direction, both with a comma, or none [default: both, but none on a
    /// grid, with --ports slide or with --reshape]
    #[arg(long, value_name = "WHAT")]
    keep: Option<Keep>,
    /// This node keeps its coordinates; may repeat
    #[arg(long = "pin", value_name = "ID", allow_hyphen_values = true)]
    pins: Vec<String>,
    /// Let edges take other sides and routes, and nodes and components other places, for a much smaller drawing
    #[arg(long)]
    reshape: bool,
}

impl Tuning {
    pub fn options(&self) -> Options {
        let mut options = Options::default();
        options.method = self.method;
        options.axes = self.axis;
        options.rounds = self.rounds;
        options.effort = self.effort;
        options.bend_price = self.bend_price;
        options.max_added_bends = self.max_added_bends;
        options.aspect = self.aspect;
        options.rules = rules(self.grid);
        options.separation = self.separation;
        options.ports = self.ports;
        options.tolerant = self.tolerant;
        options.keep = self.keep;
        options.pins.clone_from(&self.pins);
        options.reshape = self.reshape;
        options
    }
}

pub fn rules(grid: bool) -> Rules {
    if grid { Rules::Grid } else { Rules::Orthogonal }
}

/// A parser for one of the library's enums, from each value's name and help.
fn choice<T: Copy + Default + Send + Sync>(
    values: &'static [(&str, T, &str)],
) -> impl TypedValueParser<Value = T> {
    let names =
        PossibleValuesParser::new(values.iter().map(|&(name, _, help)| PossibleValue::new(name).help(help)));
    names.map(|given| {
        values.iter().find(|(name, ..)| *name == given).map_or(T::default(), |&(_, value, _)| value)
    })
}

fn at_least_zero(text: &str) -> Result<f64, &'static str> {
    text.parse()
        .ok()
        .filter(|number| (0.0..f64::INFINITY).contains(number))
        .ok_or("expected a number, at least 0")
}

fn above_zero(text: &str) -> Result<f64, &'static str> {
    at_least_zero(text).ok().filter(|&number| number > 0.0).ok_or("expected a number above 0")
}

fn ratio(text: &str) -> Result<f64, &'static str> {
    let (width, height) = text.split_once(':').unwrap_or((text, "1"));
    let sides = above_zero(width).and_then(|width| Ok(width / above_zero(height)?));
    sides.map_err(|_| "expected two numbers above 0, such as 16:9")
}
