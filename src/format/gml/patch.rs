//! Writes new geometry into the text that a drawing was read from.

use super::corrector::{Corrector, new_line, new_list, spelled};
use super::parse::{Entry, Parser};
use super::text::Spelling;
use super::{route, yed};
use crate::drawing::{Bounds, Drawing, EdgeId, Node};
use crate::format::bends::needs_points;
use crate::format::edits::Edits;
use crate::format::error::ReadError;
use crate::format::insets::spare_room;
use crate::format::record::{
    Attributes, Audience, Editor, FileRecord, LABEL_LIST, Origin, Record, edge_attributes, node_attributes,
};

pub(crate) fn patch(text: &str, before: &Drawing, after: &Drawing) -> Result<Edits, ReadError> {
    let file = FileRecord::of(before);
    let spelling = file.notes.open().copied().unwrap_or(Spelling::Either);
    let open = |span| Parser::open_entry(text, span, spelling);
    let mut corrector = Corrector { text, edits: Edits::default() };
    let spare = spare_room(after);
    for (id, &span) in after.node_ids().zip(&file.places.nodes) {
        let node = &after[id];
        if node.is_placed_like(&before[id]) && node.inside.is_none() {
            continue;
        }
        let entry = open(span)?;
        place_node(&mut corrector, &entry, node);
        if let Some(insets) = node.inside.and_then(|id| spare[id.index()]) {
            corrector.set_all(&corrector.lists(&[&entry], "graphics"), yed::BORDER_INSETS, insets.sides());
        }
    }
    for (id, &span) in after.edge_ids().zip(&file.places.edges) {
        if after[id].is_placed_like(&before[id]) {
            continue;
        }
        let entry = open(span)?;
        place_labels(&mut corrector, &entry, &edge_attributes(&after[id], Audience::Both));
        if needs_points(&before[id], after, id) {
            place_route(&mut corrector, &entry, after, id);
        }
    }
    if let Some(span) = file.places.clusters {
        let mut bounds = after.containers.iter().filter_map(|container| Some(container.panel()?.bounds));
        place_clusters(&mut corrector, &open(span)?, &mut bounds);
    }
    Ok(corrector.edits)
}

fn place_node(corrector: &mut Corrector, entry: &Entry, node: &Node) {
    let graphics = corrector.lists(&[entry], "graphics");
    match node.centre {
        Some(centre) if Record::of(&node.baggage).origin == Origin::Bare => {
            let [xs, ys] = ["x", "y"].map(|key| corrector.named(&[entry], key));
            let pair = xs.first().zip(ys.first()).map(|(&x, &y)| vec![x, y]);
            let pair = pair.unwrap_or_else(|| corrector.named(&[entry], "pos"));
            pair.into_iter()
                .zip([centre.x, centre.y])
                .for_each(|(entry, number)| corrector.set(entry, number));
        }
        Some(centre) => corrector.set_all(&graphics, ["x", "y"], [centre.x, centre.y]),
        None => {}
    }
    if let Some(size) = node.size {
        corrector.set_all(&graphics, ["w", "h"], [size.width, size.height]);
    }
    place_labels(corrector, entry, &node_attributes(node, Audience::Both));
}

/// Gives each label the coordinates that it has among the `restated` attributes.
fn place_labels(corrector: &mut Corrector, owner: &Entry, restated: &Attributes) {
    let labels = restated.iter().filter_map(|(key, value)| value.as_list().filter(|_| key == LABEL_LIST));
    for (entry, label) in corrector.lists(&[owner], LABEL_LIST).into_iter().zip(labels) {
        if let [Some(x), Some(y)] = ["x", "y"].map(|key| label.get(key)?.as_number()) {
            corrector.set_all(&[entry], ["x", "y"], [x, y]);
        }
    }
}

fn place_route(corrector: &mut Corrector, entry: &Entry, drawing: &Drawing, id: EdgeId) {
    let points = route::line(drawing, &drawing[id]);
    let graphics = corrector.lists(&[entry], "graphics");
    match (corrector.lists(&graphics, "Line").first(), graphics.first()) {
        (Some(line), _) if points.is_empty() => corrector.remove(line),
        (Some(line), _) => corrector.set_points(line, &points),
        (None, _) if points.is_empty() => {}
        (None, Some(graphics)) => corrector.append(graphics, &new_line(&points)),
        (None, None) => corrector.append(entry, &new_list("graphics", new_line(&points))),
    }
    if FileRecord::of(drawing).editor != Editor::None {
        place_anchors(corrector, entry, &yed::anchors(drawing, &drawing[id], &points).unwrap_or_default());
    }
}

/// A share that is not among the `anchors` is 0.
fn place_anchors(corrector: &mut Corrector, edge: &Entry, anchors: &Attributes) {
    let list = corrector.lists(&[edge], yed::ANCHOR);
    let mut lacking = Vec::new();
    for &key in yed::KEYS.as_flattened() {
        let share = anchors.get(key).and_then(|share| share.as_number());
        match corrector.named(&list, key).first() {
            Some(entry) => corrector.set(entry, share.unwrap_or(0.0)),
            None => lacking.extend(share.map(|share| format!("{key} {}", spelled(share)))),
        }
    }
    match list.first() {
        _ if lacking.is_empty() => {}
        Some(list) => corrector.append(list, &lacking),
        None => corrector.append(edge, &new_list(yed::ANCHOR, lacking)),
    }
}

/// `all` gives the rectangle of each cluster, a parent's before its children's.
fn place_clusters(corrector: &mut Corrector, parent: &Entry, all: &mut impl Iterator<Item = Option<Bounds>>) {
    for cluster in corrector.lists(&[parent], "cluster") {
        if let Some(Bounds { corner, size }) = all.next().flatten() {
            let numbers = [corner.x, corner.y, size.width, size.height];
            corrector.set_all(
                &corrector.lists(&[cluster], "graphics"),
                ["x", "y", "width", "height"],
                numbers,
            );
        }
        place_clusters(corrector, cluster, all);
    }
}
