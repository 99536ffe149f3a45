//! A drawing and those of its siblings that have problems, with each marked and numbered, and their list below.

use super::layers;
use super::lettering::haloed;
use super::painter::Painter;
use super::sheet::{Element, NOTE, Sheet, circle, group, holding, path, saying, tag, text, translation};
use super::view::{MARGIN, View};
use crate::drawing::{Drawing, Point, Size};
use crate::validate::Problem;

const RULES: &str = "\
.problem path { fill: none; stroke: #d55e00; stroke-width: 7; stroke-opacity: 0.55; stroke-linecap: round }
.problem circle { fill: #d55e00; fill-opacity: 0.18; stroke: #d55e00; stroke-width: 2 }
.problem text { font-weight: 700; fill: #a34700 }
";
/// The others are marked too, and tell their text on hover.
const LISTED: usize = 40;
const ROW: f64 = 18.0;

pub(crate) fn problems(drawing: &Drawing, problems: &[Problem]) -> String {
    let (mut sheet, mut children, mut drawn) = (Sheet::default(), Vec::new(), Size::default());
    for (position, plane) in drawing.planes().enumerate() {
        let view = View::new(plane);
        let own = problems.iter().zip(1..).filter(|(problem, _)| problem.plane == position);
        let markers: Vec<Element> = own.map(|(problem, number)| marker(problem, number, view)).collect();
        if position > 0 && markers.is_empty() {
            continue;
        }
        let prefix = if position == 0 { String::new() } else { format!("p{position}-") };
        let mut elements = layers::plain(Painter { drawing: plane, view }, &prefix, &mut sheet);
        elements.push(group("problems", markers));
        if !drawing.siblings.is_empty() {
            children.push(text("title", Point::new(MARGIN, drawn.height + ROW), plane.title()));
            drawn.height += ROW;
        }
        children
            .push(holding(tag("g", [("transform", translation(Point::new(0.0, drawn.height)))]), elements));
        drawn = Size::new(drawn.width.max(view.size.width), drawn.height + view.size.height);
    }

    let mut rows: Vec<String> =
        problems.iter().zip(1..=LISTED).map(|(problem, number)| format!("{number}. {problem}")).collect();
    match problems.len() {
        0 => rows.push("No problems.".into()),
        count if count > LISTED => rows.push(format!("… and {} more.", count - LISTED)),
        _ => {}
    }
    let longest = rows.iter().map(|row| NOTE.width(row)).fold(0.0, f64::max);
    let size =
        Size::new(drawn.width.max(longest + 2.0 * MARGIN), drawn.height + ROW * (rows.len() + 1) as f64);
    let list = rows
        .iter()
        .zip(1..)
        .map(|(row, line)| text("note", Point::new(MARGIN, drawn.height + ROW * f64::from(line)), row));
    children.push(group("list", list));
    format!("{}\n", sheet.picture(size, RULES, children))
}

fn marker(problem: &Problem, number: usize, view: View) -> Element {
    let marker = group("problem", [saying(Element::new("title"), &problem.message)]);
    let places: Vec<Point> = problem.at.iter().map(|&point| view.point(point)).collect();
    let Some((&first, &last)) = places.first().zip(places.last()) else { return marker };
    let middle = first.toward(last, 0.5);
    let label = haloed("", &number.to_string(), middle.plus(Point::new(10.0, -13.0)), 12.0);
    holding(marker, [path("", &places), circle("", middle, 11.0)].into_iter().chain(label))
}
