//! The rows and columns of a table, as lanes.
//!
//! ```text
//! <y:Table Insets="l,t,r,b"> <y:Table.Rows> <y:Row Size MinimumSize Insets> <y:Row/> … </y:Row> </y:Table.Rows>
//! ```
//!
//! A row's left inset is its header, and a column's top one is. A stripe is as large as those in it together.

use compact_str::format_compact;

use super::markup::{self, Shared};
use crate::drawing::{
    Baggage, Bounds, Colour, Container, ContainerId, Drawing, Face, Font, Insets, Label, Lane, Look, Panel,
    Point, Setting, Size,
};
use crate::format::record::Attributes;
use crate::format::xml::Element;
use crate::tolerance::pixels::ON_NODE;

const LANES: [Lane; 2] = [Lane::Column, Lane::Row];
/// Of a stripe for which the file names none.
const USUAL_SIZE: f64 = 100.0;

fn name(lane: Lane) -> &'static str {
    if lane == Lane::Row { "Row" } else { "Column" }
}

/// A row or a column. Its `insets` are left, top, right and bottom for a column, and transposed for a row.
struct Stripe {
    size: f64,
    least: f64,
    insets: [f64; 4],
    title: Option<String>,
    inner: Vec<Stripe>,
}

fn insets(text: Option<&str>) -> [f64; 4] {
    let numbers = text.unwrap_or_default().split(',').filter_map(|number| number.trim().parse().ok());
    match numbers.filter(|number| (0.0..1e6).contains(number)).collect::<Vec<f64>>()[..] {
        [all] => [all; 4],
        [left, top, right, bottom] => [left, top, right, bottom],
        _ => [0.0; 4],
    }
}

/// Between the sides of a row and those that it would have as a column.
fn as_column(lane: Lane, sides: [f64; 4]) -> [f64; 4] {
    let [left, top, right, bottom] = sides;
    if lane == Lane::Row { [top, left, bottom, right] } else { sides }
}

fn stripes(parent: &Element, lane: Lane, defaults: Option<&Element>) -> Vec<Stripe> {
    let each = parent.elements().filter(|child| child.is(name(lane))).map(|element| {
        let real = |key| element.real(key).or(defaults.and_then(|defaults| defaults.real(key)));
        let inner = stripes(element, lane, defaults);
        let own = real("Size").unwrap_or(USUAL_SIZE);
        let labels = element.child(&format!("{}.Labels", name(lane)));
        Stripe {
            size: if inner.is_empty() { own } else { inner.iter().map(|stripe| stripe.size).sum() },
            least: real("MinimumSize").unwrap_or(0.0),
            insets: as_column(
                lane,
                insets(element.get("Insets").or(defaults.and_then(|all| all.get("Insets")))),
            ),
            title: labels.and_then(|labels| labels.find(&super::look::is_shown)).and_then(super::look::text),
            inner,
        }
    });
    each.collect()
}

/// How deep the headers (`side` 1) or the footers (3) of `stripes` are.
fn depth(stripes: &[Stripe], side: usize) -> f64 {
    stripes.iter().map(|stripe| stripe.insets[side] + depth(&stripe.inner, side)).fold(0.0, f64::max)
}

fn is_table(element: &Element) -> bool {
    element.is("Table")
}

/// Adds the lanes of the table that the container `id` is drawn as, if it is one. One that is shared, or whose stripes
/// do not fill it, is rigid.
pub(super) fn read(drawing: &mut Drawing, id: ContainerId, shared: &Shared, attributes: &Attributes) {
    let container = drawing.container(id);
    let Some((node, bounds)) = container.node.zip(container.bounds) else { return };
    let own = markup::data(attributes).find_map(|(_, style)| style.find(&is_table));
    if own.and_then(|table| add_lanes(drawing, id, bounds, shared, table)).is_none() {
        let is_tabular =
            |element: &Element| element.local_name().starts_with("Table") || element.is("PoolNodeStyle");
        drawing.nodes[node.index()].is_rigid =
            markup::data(attributes).any(|(_, style)| shared.resolve(style).find(&is_tabular).is_some());
    }
}

fn add_lanes(
    drawing: &mut Drawing,
    id: ContainerId,
    bounds: Bounds,
    shared: &Shared,
    table: &Element,
) -> Option<()> {
    let [columns, rows] = LANES.map(|lane| {
        let defaults = shared.element(table, &format!("{}Defaults", name(lane)));
        table
            .child(&format!("Table.{}s", name(lane)))
            .map_or(Vec::new(), |list| stripes(list, lane, defaults))
    });
    let room = bounds.shrunk(Insets::new(insets(table.get("Insets"))));
    let sets = [(Lane::Column, &columns, &rows), (Lane::Row, &rows, &columns)].map(|(lane, own, other)| {
        (lane, own, room.shrunk(Insets::new(as_column(lane, [depth(other, 1), 0.0, depth(other, 3), 0.0]))))
    });
    let fills = |&(lane, stripes, room): &(Lane, &Vec<Stripe>, Bounds)| {
        let sum: f64 = stripes.iter().map(|stripe| stripe.size).sum();
        stripes.is_empty() || (sum - across(lane, room.size)).abs() <= ON_NODE
    };
    sets.iter()
        .all(fills)
        .then(|| sets.into_iter().for_each(|(lane, stripes, room)| add(drawing, id, lane, stripes, room)))
}

fn across(lane: Lane, size: Size) -> f64 {
    if lane == Lane::Row { size.height } else { size.width }
}

/// Adds `stripes` side by side from the corner of `room`, each before those in it.
fn add(drawing: &mut Drawing, parent: ContainerId, lane: Lane, stripes: &[Stripe], mut room: Bounds) {
    let lying = |across: f64, along: f64| {
        if lane == Lane::Row { Size::new(along, across) } else { Size::new(across, along) }
    };
    let length = if lane == Lane::Row { room.size.width } else { room.size.height };
    for (position, stripe) in stripes.iter().enumerate() {
        let bounds = Bounds { size: lying(stripe.size, length), ..room };
        let step = lying(stripe.size, 0.0);
        room = room.moved(Point::new(step.width, step.height));
        let header = lying(stripe.size, stripe.insets[1]);
        let outer = drawing.container(parent);
        let panel = Panel {
            id: format_compact!("{}/{} {position}", outer.name, name(lane)),
            parent: Some(parent),
            bounds: Some(bounds),
            look: Look {
                fill: Some(Colour::NONE),
                stroke: outer.look.stroke.clone(),
                labels: stripe.title.iter().map(|text| title(text, lane, header)).collect(),
                ..Look::default()
            },
            baggage: Baggage::default(),
        };
        let id = drawing.add_container(Container {
            padding: Insets::new(as_column(lane, stripe.insets)),
            least: lying(stripe.least, 0.0),
            lane: Some(lane),
            ..Container::new(Face::Panel(Box::new(panel)))
        });
        let headers = Insets::new(as_column(lane, [0.0, stripe.insets[1], 0.0, stripe.insets[3]]));
        add(drawing, id, lane, &stripe.inner, bounds.shrunk(headers));
    }
}

/// In the middle of a header of this size.
fn title(text: &str, lane: Lane, header: Size) -> Label {
    let (angle, anchor) =
        if lane == Lane::Row { (-90.0, Point::new(0.0, 0.5)) } else { (0.0, Point::new(0.5, 0.0)) };
    let bounds = Bounds::around(header.half(), Font::default().measure(text).turned(angle));
    Label::set(text, Setting { bounds, anchor, angle, is_automatic: true, ..Setting::default() })
}

/// Gives the stripes of the table in `attributes` the sizes of the lanes of the container `id`.
pub(super) fn write(drawing: &Drawing, id: ContainerId, attributes: &mut Attributes) {
    let Some(table) = markup::data_mut(attributes).find_map(|style| style.find_mut(&is_table)) else {
        return;
    };
    for lane in LANES {
        if let Some(list) = table.child_mut(&format!("Table.{}s", name(lane))) {
            write_sizes(drawing, id, lane, list);
        }
    }
}

fn write_sizes(drawing: &Drawing, parent: ContainerId, lane: Lane, list: &mut Element) {
    let lanes = drawing.containers().filter(|view| view.parent == Some(parent) && view.lane == Some(lane));
    for (element, view) in list.elements_mut().filter(|child| child.is(name(lane))).zip(lanes) {
        view.bounds.into_iter().for_each(|bounds| element.set_real("Size", across(lane, bounds.size)));
        write_sizes(drawing, view.id, lane, element);
    }
}
