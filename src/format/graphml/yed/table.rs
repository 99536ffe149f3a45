//! The rows and columns of a `TableNode`, as lanes.
//!
//! ```text
//!   ┌──────────────────┐   The table's own insets hold its title.
//!   ├──┬───────┬───────┤   A column's top inset is its header, and a row's left one is.
//!   ├──┼───────┼───────┤   A row starts below the headers of the columns, and takes in its own.
//!   └──┴───────┴───────┘
//! ```

use compact_str::format_compact;
use rustc_hash::FxHashMap;

use super::{label, realizer};
use crate::drawing::{
    Baggage, Bounds, Colour, Container, ContainerId, Drawing, Face, Insets, Lane, Look, Panel, Point, Size,
    Text, check_box,
};
use crate::format::xml::Element;

/// Rows or columns: the name of their list, of one of them, of its size and of its least size.
struct Stripes {
    lane: Lane,
    names: [&'static str; 4],
}

const STRIPES: [Stripes; 2] = [
    Stripes { lane: Lane::Column, names: ["Columns", "Column", "width", "minimumWidth"] },
    Stripes { lane: Lane::Row, names: ["Rows", "Row", "height", "minimumHeight"] },
];

/// The id that a lane has in its table.
#[derive(Debug)]
struct LaneId(Text);

/// The id of the lane that a label of the table names.
pub(super) fn lane_of(label: &Element) -> Option<&str> {
    label::parameter(label)
        .filter(|at| at.is("RowNodeLabelModelParameter") || at.is("ColumnNodeLabelModelParameter"))?
        .get("id")
}

/// How deep the headers of the lanes in `parent` are, on each side.
fn headers(parent: Option<&Element>, stripes: &Stripes) -> Insets {
    let lanes = parent.into_iter().flat_map(Element::elements).filter(|child| child.is(stripes.names[1]));
    let deepest = lanes.fold([0.0; 4], |deepest: [f64; 4], lane| {
        let (own, inner) = (realizer::insets(lane).sides(), headers(Some(lane), stripes).sides());
        [0, 1, 2, 3].map(|side| deepest[side].max(own[side] + inner[side]))
    });
    Insets::new(
        [0, 1, 2, 3]
            .map(|side| if (side % 2 == 0) == (stripes.lane == Lane::Row) { deepest[side] } else { 0.0 }),
    )
}

pub(super) fn read(drawing: &mut Drawing, id: ContainerId, realizer: &Element) {
    let Some((table, bounds)) = realizer.child("Table").zip(drawing.container(id).bounds) else { return };
    let mut labels: FxHashMap<&str, Vec<&Element>> = FxHashMap::default();
    for label in realizer.elements().filter(|child| label::is_shown(child, "NodeLabel")) {
        lane_of(label).into_iter().for_each(|lane| labels.entry(lane).or_default().push(label));
    }
    let mut reader = Reader { drawing, table: id, corner: bounds.corner, labels };
    for (stripes, other) in STRIPES.iter().zip(STRIPES.iter().rev()) {
        let room = bounds.shrunk(realizer::insets(table)).shrunk(headers(table.child(other.names[0]), other));
        table.child(stripes.names[0]).into_iter().for_each(|list| reader.lanes(list, stripes, id, room));
    }
}

struct Reader<'a> {
    drawing: &'a mut Drawing,
    table: ContainerId,
    corner: Point,
    labels: FxHashMap<&'a str, Vec<&'a Element>>,
}

impl Reader<'_> {
    /// Adds the lanes in `list`, one after another from the corner of `room`.
    fn lanes(&mut self, list: &Element, stripes: &Stripes, parent: ContainerId, mut room: Bounds) {
        let is_row = stripes.lane == Lane::Row;
        let sized = |across: f64, size: Size| {
            if is_row { Size { height: across, ..size } } else { Size { width: across, ..size } }
        };
        for lane in list.elements().filter(|child| child.is(stripes.names[1])) {
            let [across, least] = [2, 3].map(|name| lane.real(stripes.names[name]).unwrap_or(0.0));
            let (bounds, padding) =
                (Bounds { size: sized(across, room.size), ..room }, realizer::insets(lane));
            if check_box(bounds.corner, bounds.size).is_err() {
                return;
            }
            room = room.moved(if is_row { Point::new(0.0, across) } else { Point::new(across, 0.0) });
            let name = lane.get("id").unwrap_or_default();
            let table = self.drawing.container(self.table);
            let mut look =
                Look { fill: Some(Colour::NONE), stroke: table.look.stroke.clone(), ..Look::default() };
            for element in self.labels.remove(name).unwrap_or_default() {
                let mut label = label::read(element, |_| None);
                if let Some(setting) = label.setting.as_deref_mut() {
                    setting.bounds = setting.bounds.moved(self.corner.minus(bounds.corner));
                    setting.anchor = if is_row { Point::new(0.0, 0.5) } else { Point::new(0.5, 0.0) };
                }
                look.labels.push(label);
            }
            let (id, baggage) =
                (format_compact!("{}/{name}", table.name), Baggage::pack(LaneId(name.into())));
            let face = Face::Panel(Box::new(Panel {
                id,
                parent: Some(parent),
                bounds: Some(bounds),
                look,
                baggage,
            }));
            let least = sized(least, Size::default());
            let id = self.drawing.add_container(Container {
                padding,
                least,
                lane: Some(stripes.lane),
                ..Container::new(face)
            });
            self.lanes(lane, stripes, id, bounds.shrunk(padding));
        }
    }
}

/// Gives the lanes their sizes and their labels their places. Returns what the table takes up inside each side,
/// beyond its title.
pub(super) fn write(
    drawing: &Drawing,
    id: ContainerId,
    lanes: &[ContainerId],
    realizer: &mut Element,
) -> Insets {
    let own = drawing.container(id);
    let panels = lanes.iter().filter_map(|lane| drawing.containers[lane.index()].panel());
    for (panel, bounds, LaneId(name)) in
        panels.filter_map(|panel| Some((panel, panel.bounds?, panel.baggage.open()?)))
    {
        let is_lane = |element: &Element| {
            STRIPES.iter().any(|stripes| element.is(stripes.names[1])) && element.get("id") == Some(name)
        };
        if let Some(lane) = realizer.find_mut(&is_lane) {
            let (key, size) =
                if lane.is("Row") { ("height", bounds.size.height) } else { ("width", bounds.size.width) };
            lane.set_real(key, size);
        }
        let elements = realizer
            .elements_mut()
            .filter(|child| label::is_shown(child, "NodeLabel") && lane_of(child) == Some(name));
        for (element, place) in
            elements.zip(&panel.look.labels).filter_map(|(element, label)| Some((element, label.bounds()?)))
        {
            label::write_place(
                element,
                place.moved(bounds.corner.minus(own.bounds.unwrap_or_default().corner)),
            );
        }
    }
    let Some(table) = realizer.child("Table") else { return Insets::default() };
    let [columns, rows] =
        STRIPES.each_ref().map(|stripes| headers(table.child(stripes.names[0]), stripes).sides());
    let mut taken = Insets::new(
        [0, 1, 2, 3].map(|side| realizer::insets(table).sides()[side] + columns[side] + rows[side]),
    );
    taken.low.y -= own
        .look
        .settings()
        .next()
        .filter(|title| title.anchor.y == 0.0)
        .map_or(0.0, |title| title.bounds.size.height);
    taken
}
