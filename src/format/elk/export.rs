//! Writes any drawing as new JSON: nested nodes, and all edges at the root.

use std::collections::BTreeMap;

use rustc_hash::FxHashSet;
use serde::Serialize;

use crate::drawing::{Bounds, ContainerId, Drawing, Edge, Label, Look, Point, Size, Stroke, Text};
use crate::format::Warnings;
use crate::format::record::{Attributes, FileRecord, Record, Value};

/// What the root and a container without a size leave around their contents.
const PADDING: f64 = 12.0;

type Data = BTreeMap<String, serde_json::Value>;

#[derive(Serialize)]
struct Shape {
    id: String,
    #[serde(flatten)]
    corner: Option<Point>,
    #[serde(flatten)]
    size: Size,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    labels: Vec<Caption>,
    #[serde(flatten)]
    data: Data,
    #[serde(skip_serializing_if = "Option::is_none")]
    children: Option<Vec<Shape>>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    edges: Vec<Link>,
}

#[derive(Serialize)]
struct Caption {
    text: String,
    #[serde(flatten)]
    corner: Option<Point>,
    #[serde(flatten)]
    size: Option<Size>,
}

#[derive(Serialize)]
struct Link {
    id: String,
    sources: [String; 1],
    targets: [String; 1],
    container: String,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    labels: Vec<Caption>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    sections: Vec<Section>,
    #[serde(flatten)]
    data: Data,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Section {
    id: String,
    start_point: Point,
    end_point: Point,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    bend_points: Vec<Point>,
}

/// A node or a container that is no node, by its position.
#[derive(Clone, Copy)]
enum Member {
    Node(usize),
    Panel(ContainerId),
}

pub(crate) fn export(drawing: &Drawing, warnings: &mut Warnings) -> String {
    // The last list is the root's.
    let mut members = vec![Vec::new(); drawing.containers.len() + 1];
    let mut add = |parent: Option<ContainerId>, member| {
        members[parent.map_or(drawing.containers.len(), ContainerId::index)].push(member)
    };
    drawing.nodes.iter().enumerate().for_each(|(index, node)| add(node.parent, Member::Node(index)));
    for container in drawing.containers().filter(|container| container.node.is_none()) {
        if drawing.containers[container.id.index()].lane.is_none() {
            add(container.parent, Member::Panel(container.id));
        } else {
            warnings.insert("ELK's JSON has no place for lanes".into());
        }
    }
    let ids = drawing.nodes.iter().map(|node| node.id.clone()).collect();
    let mut exporter = Exporter { drawing, members, ids, warnings };
    let (id, children) = (exporter.fresh("root"), exporter.children(drawing.containers.len()));
    let edges =
        drawing.edges.iter().enumerate().map(|(index, edge)| exporter.link(index, edge, &id)).collect();
    let mut data = exporter.data(&FileRecord::of(drawing).attributes);
    if !drawing.containers.is_empty() {
        data.insert(
            "layoutOptions".into(),
            serde_json::json!({ "elk.hierarchyHandling": "INCLUDE_CHILDREN" }),
        );
    }
    let far = drawing.extent().unwrap_or_default().corners()[1];
    let size = Size::new((far.x + PADDING).max(0.0), (far.y + PADDING).max(0.0));
    let root = Shape {
        id,
        corner: Some(Point::default()),
        size,
        labels: Vec::new(),
        data,
        children: Some(children),
        edges,
    };
    serde_json::to_string_pretty(&root).unwrap_or_default() + "\n"
}

struct Exporter<'a> {
    drawing: &'a Drawing,
    members: Vec<Vec<Member>>,
    ids: FxHashSet<Text>,
    warnings: &'a mut Warnings,
}

impl Exporter<'_> {
    fn fresh(&mut self, wanted: &str) -> String {
        let mut id = Text::from(wanted);
        if self.ids.contains(&id) {
            id = format!("{wanted}_{}", self.ids.len()).into();
        }
        while !self.ids.insert(id.clone()) {
            id.push('_');
        }
        id.into()
    }

    fn lose(&mut self, what: &str) {
        self.warnings.insert(format!("ELK's JSON has no place for {what}"));
    }

    fn data(&mut self, attributes: &Attributes) -> Data {
        const TAKEN: [&str; 15] = [
            "id",
            "x",
            "y",
            "width",
            "height",
            "children",
            "edges",
            "labels",
            "ports",
            "sources",
            "targets",
            "sections",
            "container",
            "layoutOptions",
            "properties",
        ];
        let mut data = Data::new();
        for (key, value) in
            attributes.iter().filter(|(key, _)| !matches!(*key, "label" | "isGroup" | "LabelGraphics"))
        {
            let json = match value {
                Value::Int(whole) => Some((*whole).into()),
                Value::Real(real) => serde_json::Number::from_f64(*real).map(Into::into),
                Value::Bool(truth) => Some((*truth).into()),
                Value::Text(text) => Some(text.as_str().into()),
                Value::List(_) | Value::Markup(_) => None,
            };
            match json.filter(|_| !TAKEN.contains(&key) && !data.contains_key(key)) {
                Some(json) => drop(data.insert(key.into(), json)),
                None => self.lose(&format!("`{key}`")),
            }
        }
        data
    }

    fn record(&mut self, record: &Record) -> Data {
        for child in
            record.markup.iter().flat_map(|markup| markup.elements()).filter(|child| child.name != "graph")
        {
            self.lose(&format!("<{}>", child.name));
        }
        self.data(&record.attributes)
    }

    /// With their corners in the coordinates of the drawing.
    fn children(&mut self, list: usize) -> Vec<Shape> {
        std::mem::take(&mut self.members[list]).into_iter().map(|member| self.shape(member)).collect()
    }

    fn shape(&mut self, member: Member) -> Shape {
        let drawing = self.drawing;
        let (id, bounds, look, inside, data): (_, _, &Look, _, _) = match member {
            Member::Node(index) => {
                let node = &drawing.nodes[index];
                let bounds = node.inside.map_or(node.bounds(), |id| drawing.container(id).bounds);
                (node.id.to_string(), bounds, &node.look, node.inside, self.record(Record::of(&node.baggage)))
            }
            Member::Panel(id) => {
                let panel = drawing.container(id);
                (
                    self.fresh(&format!("cluster{}", panel.name)),
                    panel.bounds,
                    panel.look,
                    Some(id),
                    Data::new(),
                )
            }
        };
        if look.fill.is_some() || look.stroke != Stroke::default() {
            self.lose("shapes, colours and line styles");
        }
        if inside.is_some_and(|id| drawing.containers[id.index()].closed) {
            self.lose("closed groups; what they hide is in plain view");
        }
        let mut children = inside.map(|id| self.children(id.index()));
        let placed = children
            .iter()
            .flatten()
            .filter_map(|child| Some(Bounds { corner: child.corner?, size: child.size }));
        let margin = Point::new(PADDING, PADDING);
        let bounds = bounds.or_else(|| {
            Bounds::of(
                placed.map(Bounds::corners).flat_map(|[low, high]| [low.minus(margin), high.plus(margin)]),
            )
        });
        for child in children.iter_mut().flatten() {
            child.corner = child.corner.map(|corner| corner.minus(bounds.unwrap_or_default().corner));
        }
        let size = bounds.map_or_else(
            || if let Member::Node(index) = member { drawing.nodes[index].size() } else { Size::default() },
            |bounds| bounds.size,
        );
        Shape {
            id,
            corner: bounds.map(|bounds| bounds.corner),
            size,
            labels: captions(&look.labels),
            data,
            children,
            edges: Vec::new(),
        }
    }

    fn link(&mut self, index: usize, edge: &Edge, root: &str) -> Link {
        let id = self.fresh(&edge.id.as_ref().map_or(format!("e{index}"), Text::to_string));
        let [sources, targets] = self.drawing.ends(edge).map(|node| [node.id.to_string()]);
        let mut sections = Vec::new();
        if let [start_point, ref bends @ .., end_point] = self.drawing.route_of(edge)[..] {
            sections.push(Section {
                id: self.fresh(&format!("{id}_s0")),
                start_point,
                end_point,
                bend_points: bends.to_vec(),
            });
        }
        if !self.drawing.directed {
            self.lose("edges without a direction");
        }
        let data = self.record(Record::of(&edge.baggage));
        Link { id, sources, targets, container: root.into(), labels: captions(&edge.labels), sections, data }
    }
}

fn captions(labels: &[Label]) -> Vec<Caption> {
    let each = labels.iter().filter(|label| !label.text.is_empty()).map(|label| Caption {
        text: label.text().into(),
        corner: label.bounds().map(|bounds| bounds.corner),
        size: label.bounds().map(|bounds| bounds.size),
    });
    each.collect()
}
