//! A port is an element of its node, at a share of the node's size and an offset from there.

use rustc_hash::FxHashMap;

use super::markup::{Shared, point, prefix, spelled};
use crate::drawing::{Bounds, Drawing, Edge, EdgeId, Node, NodeId, Point, Text};
use crate::format::placement::compass;
use crate::format::record::{Editor, FileRecord, Record};
use crate::format::xml::{Element, Markup};
use crate::tolerance::spelling::SHARED_OUT;

pub(crate) const KEY: &str = "PortLocationParameter";
const ENDS: [&str; 2] = ["sourceport", "targetport"];

/// The name of the port at one end of the edge that has this markup.
pub(super) fn name_at(edge: Option<&Element>, side: usize) -> Option<&str> {
    edge?.get(ENDS[side])
}

pub(super) fn all(node: &Node) -> impl Iterator<Item = &Element> {
    Record::of(&node.baggage)
        .markup
        .iter()
        .flat_map(|markup| markup.elements())
        .filter(|child| child.name == "port")
}

/// Where `port` is on `owner`. Without a word of that it is the centre.
pub(super) fn location(shared: &Shared, port: Option<&Element>, owner: Bounds) -> Point {
    let data = port.and_then(|port| port.elements().find(|data| data.get("key") == Some(KEY)));
    let Some(parameter) =
        data.and_then(|data| data.elements().next()).map(|parameter| shared.resolve(parameter))
    else {
        return owner.centre();
    };
    let named = parameter.get("Member").and_then(|member| member.rsplit('.').next());
    let ratio = parameter.get("Ratio").and_then(point).unwrap_or_else(|| compass(named.unwrap_or_default()));
    let offset = parameter.get("Offset").and_then(point).unwrap_or_default();
    owner.corner.plus(Point::new(ratio.x * owner.size.width, ratio.y * owner.size.height)).plus(offset)
}

/// The ports as they are to be written. Where an edge no longer ends at its port, the port follows it; if other
/// edges use that too, the edge gets a new one.
#[derive(Default)]
pub(crate) struct Ports {
    /// The name and the new parameter of each port that has moved or is new.
    nodes: FxHashMap<NodeId, Vec<(Text, Element)>>,
    names: FxHashMap<(EdgeId, usize), Text>,
}

impl Ports {
    pub fn new(drawing: &Drawing) -> Self {
        let (file, mut ports) = (FileRecord::of(drawing), Self::default());
        if file.editor != Editor::YedLive || !drawing.is_changed() {
            return ports;
        }
        let ends =
            || drawing.edge_ids().zip(&drawing.edges).flat_map(|(id, edge)| [(id, edge, 0), (id, edge, 1)]);
        let (shared, mut users) = (Shared::new(&file.header), FxHashMap::default());
        ends().for_each(|(_, edge, side)| {
            *users.entry((edge.ends[side], name_of(edge, side))).or_insert(0) += 1
        });
        for (id, edge, side) in ends().filter(|(_, edge, _)| edge.path.has_given_ends()) {
            let (node, name) = (drawing.ends(edge)[side], name_of(edge, side));
            let end = if side == 0 { edge.points().first() } else { edge.points().last() };
            let Some((bounds, &end)) = node.bounds().zip(end) else { continue };
            let port = all(node).find(|port| port.get("name") == name);
            if location(&shared, port, bounds).distance(end) > SHARED_OUT {
                let own = name.filter(|_| port.is_some() && users[&(edge.ends[side], name)] == 1);
                let name = own.map_or_else(|| fresh_name(node, id, side), Text::from);
                let parameter = parameter(prefix(&Record::of(&node.baggage).attributes), bounds, end);
                ports.nodes.entry(edge.ends[side]).or_default().push((name.clone(), parameter));
                ports.names.insert((id, side), name);
            }
        }
        ports
    }

    pub fn have_moved(&self, id: NodeId) -> bool {
        self.nodes.contains_key(&id)
    }

    /// Moves and adds the ports in the element of a node, in which data names its key as `key`.
    pub fn place(&self, id: NodeId, node: &mut Element, key: &str) {
        for (name, parameter) in self.nodes.get(&id).into_iter().flatten() {
            let is_it = |child: &Element| child.is("port") && child.get("name") == Some(name);
            if !node.elements().any(is_it) {
                let is_graph = |child: &Markup| child.as_element().is_some_and(|child| child.is("graph"));
                let position = node.children.iter().position(is_graph).unwrap_or(node.children.len());
                node.children
                    .insert(position, Markup::Element(Element::new("port").with("name", name.clone())));
            }
            if let Some(port) = node.elements_mut().find(|child| is_it(child)) {
                port.children
                    .retain(|data| data.as_element().is_some_and(|data| data.get("key") != Some(key)));
                let data = Element::new("data").with("key", key).holding(parameter.clone());
                port.children.insert(0, Markup::Element(data));
            }
        }
    }

    pub fn name(&self, id: EdgeId, edge: &mut Element) {
        for (side, end) in ENDS.into_iter().enumerate() {
            self.names.get(&(id, side)).into_iter().for_each(|name| edge.set(end, name.clone()));
        }
    }
}

fn name_of(edge: &Edge, side: usize) -> Option<&str> {
    name_at(Record::of(&edge.baggage).markup.as_deref(), side)
}

fn fresh_name(node: &Node, edge: EdgeId, side: usize) -> Text {
    let mut name = Text::from(format!("e{}{}", edge.index(), ["s", "t"][side]));
    while all(node).any(|port| port.get("name") == Some(&name)) {
        name.push('_');
    }
    name
}

fn parameter(prefix: &str, owner: Bounds, at: Point) -> Element {
    let (offset, share) =
        (at.minus(owner.corner), |part: f64, whole: f64| if whole > 0.0 { part / whole } else { 0.5 });
    let ratio = Point::new(share(offset.x, owner.size.width), share(offset.y, owner.size.height));
    Element::new(&format!("{prefix}FreeNodePortLocationModelParameter")).with("Ratio", spelled(ratio))
}
