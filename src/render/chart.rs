//! The curve of size against bends, with the drawing for each point below it.

use super::layers;
use super::painter::Painter;
use super::sheet::{Element, Sheet, circle, group, path, set, text, translation};
use super::view::View;
use crate::drawing::{Drawing, Point, Size};
use crate::trace::Metrics;

pub(crate) struct Curve<'a> {
    pub before: Metrics,
    pub points: Vec<Sample<'a>>,
}

/// What one budget of bends gave.
pub(crate) struct Sample<'a> {
    pub max_added_bends: usize,
    pub metrics: Metrics,
    pub drawing: &'a Drawing,
}

const RULES: &str = "\
.rule { stroke: #dddddd }
.tick { font-size: 12px; text-anchor: end; fill: #555555 }
.centred { text-anchor: middle }
.curve path { fill: none; stroke-width: 2 }
.length path, .length circle { stroke: #0072b2 }
.length text, .length circle { fill: #0072b2 }
.area path { stroke: #d55e00; stroke-dasharray: 6 3 }
.area text, .area circle { fill: #d55e00 }
.thumbnail .label { display: none }
";
/// The side of a thumbnail's cell.
const CELL: f64 = 220.0;
const LEFT: f64 = 60.0;
const TOP: f64 = 56.0;
const HEIGHT: f64 = 240.0;

pub(crate) fn chart(tradeoff: &Curve) -> String {
    let width = CELL * tradeoff.points.len().max(3) as f64;
    let mut sheet = Sheet::default();
    let mut children = vec![text(
        "title",
        Point::new(LEFT, 28.0),
        "Length and area as a share of the input, by --max-added-bends",
    )];
    let plot = Plot::new(tradeoff, width - 70.0);
    children.extend([
        plot.axes(),
        plot.curve("length", |metrics| metrics.length),
        plot.curve("area", |metrics| metrics.area),
    ]);

    let top = TOP + HEIGHT + 50.0;
    let views = views(&tradeoff.points);
    let shrink =
        views.iter().map(|view| (CELL - 10.0) / view.size.width.max(view.size.height)).fold(1.0, f64::min);
    for (index, (point, view)) in tradeoff.points.iter().zip(views).enumerate() {
        let left = LEFT + CELL * index as f64;
        let [length, area] =
            [point.metrics.length / tradeoff.before.length, point.metrics.area / tradeoff.before.area]
                .map(percent);
        children.push(text(
            "title",
            Point::new(left, top + 12.0),
            &format!("+{} bends", point.max_added_bends),
        ));
        children.push(text("note", Point::new(left, top + 30.0), &format!("length {length}, area {area}")));
        let mut thumbnail = group(
            "thumbnail",
            layers::plain(Painter { drawing: point.drawing, view }, &format!("t{index}-"), &mut sheet),
        );
        set(
            &mut thumbnail,
            "transform",
            &format!("{} scale({shrink:.6})", translation(Point::new(left, top + 38.0))),
        );
        children.push(thumbnail);
    }
    // Lines keep a visible width however far the thumbnails shrink.
    let rules = format!(
        "{RULES}.thumbnail .edge, .thumbnail .node {{ stroke-width: {:.2} }}\n",
        (0.7 / shrink).max(1.0)
    );
    format!("{}\n", sheet.picture(Size::new(LEFT + width, top + 38.0 + CELL), &rules, children))
}

/// All at one scale.
fn views(points: &[Sample]) -> Vec<View> {
    let first = points.first().map(|point| View::new(point.drawing));
    points.iter().filter_map(|point| Some(first?.onto(point.drawing))).collect()
}

/// Of nothing, all is left.
fn share(value: f64) -> f64 {
    if value.is_finite() { value } else { 1.0 }
}

fn percent(value: f64) -> String {
    format!("{:.0}%", 100.0 * share(value))
}

struct Plot<'a> {
    tradeoff: &'a Curve<'a>,
    width: f64,
    /// The share at the top, and the share between two rules.
    highest: f64,
    step: f64,
}

impl<'a> Plot<'a> {
    fn new(tradeoff: &'a Curve<'a>, width: f64) -> Self {
        let shares = tradeoff.points.iter().flat_map(|point| {
            [point.metrics.length / tradeoff.before.length, point.metrics.area / tradeoff.before.area]
                .map(share)
        });
        let most = shares.fold(0.01, f64::max);
        let step =
            [0.01, 0.02, 0.05, 0.1, 0.2].into_iter().find(|step| 5.0 * step >= most).unwrap_or(most / 5.0);
        Self { tradeoff, width, highest: 5.0 * step, step }
    }

    fn at(&self, bends: usize, share: f64) -> Point {
        let most = self.tradeoff.points.last().map_or(0, |point| point.max_added_bends).max(1);
        Point::new(
            LEFT + self.width * bends as f64 / most as f64,
            TOP + HEIGHT * (1.0 - share / self.highest),
        )
    }

    fn axes(&self) -> Element {
        let rules = (0..=5).map(|row| self.step * f64::from(row)).flat_map(|share| {
            let start = self.at(0, share);
            [
                path("rule", &[start, start.plus(Point::new(self.width, 0.0))]),
                text("tick", start.plus(Point::new(-10.0, 4.0)), &percent(share)),
            ]
        });
        let budgets = self.tradeoff.points.iter().map(|point| point.max_added_bends);
        let ticks = budgets.map(|bends| {
            text("note centred", self.at(bends, 0.0).plus(Point::new(0.0, 20.0)), &bends.to_string())
        });
        group("axes", rules.chain(ticks))
    }

    fn curve(&self, name: &str, metric: fn(&Metrics) -> f64) -> Element {
        let place = |point: &Sample| {
            self.at(point.max_added_bends, share(metric(&point.metrics) / metric(&self.tradeoff.before)))
        };
        let points: Vec<Point> = self.tradeoff.points.iter().map(place).collect();
        let beside = Point::new(10.0, if name == "length" { -2.0 } else { 11.0 });
        let caption = points.last().map(|end| text("note", end.plus(beside), name));
        group(
            &format!("curve {name}"),
            [path("", &points)]
                .into_iter()
                .chain(points.iter().map(|&at| circle("", at, 3.5)))
                .chain(caption),
        )
    }
}
