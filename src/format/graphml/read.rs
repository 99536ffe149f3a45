//! From GraphML's tree to a drawing.

use std::sync::Arc;

use super::data_in::Keys;
use super::head::Head;
use super::vocabulary::GROUP;
use super::{live, ogdf, yed};
use crate::drawing::{Baggage, Drawing, Marker, Node, NodeId, Path, Size, Text, Vocabulary};
use crate::format::assemble::Assembler;
use crate::format::error::ReadError;
use crate::format::record::{
    Attributes, Editor, Origin, Record, Value, points, take_only, take_point, take_size,
};
use crate::format::scan::Quota;
use crate::format::xml::{Element, Markup};

pub(crate) fn read(mut root: Element, quota: &mut Quota) -> Result<Drawing, ReadError> {
    let head = Head::of(&root);
    let mut reader =
        Reader { keys: Keys::new(root.take_children("key"), quota)?, parts: Assembler::default() };
    let mut graph =
        only_graph(&mut root)?.ok_or_else(|| ReadError::content("the file has no <graph>").on(root.line))?;
    reader.parts.drawing.directed = graph.take("edgedefault").is_some_and(|default| default == "directed");
    reader.members(&mut graph, None)?;
    let [attributes, header] = [&mut graph, &mut root].map(|element| {
        let data = reader.keys.take_data(element)?;
        reader.keys.attributes(&element.name, data).map_err(|error| placed(error, element.line))
    });

    root.attributes.retain(|(name, _)| name != "xmlns:xsi" && !name.ends_with(":schemaLocation"));
    root.children.retain(|child| child.as_element().is_some());
    root.children.push(Markup::Element(graph));
    reader.keys.rename_within(&mut root)?;
    root.children.extend(reader.keys.into_declarations().map(Markup::Element));

    let mut parts = reader.parts;
    parts.file.attributes = attributes?;
    parts.file.header = header?;
    parts.file.markup = Some(Box::new(root));
    parts.file.notes = Baggage::pack(head);
    if parts.file.editor == Editor::None && parts.file.made_by("yfiles") {
        parts.file.editor = Editor::Yed;
    }
    parts.drawing.vocabulary = Vocabulary::Basic;
    parts.resolve()?;
    ogdf::sort_out_copies(&mut parts);
    ogdf::drop_node_ids(&mut parts);
    ogdf::place_clusters(&mut parts);
    if parts.file.editor == Editor::YedLive {
        return live::finish(parts);
    }
    yed::read_groups(&mut parts);
    parts.finish(|drawing, edge, record| yed::read_edge(drawing, edge, Arc::make_mut(record)))
}

/// An error inside GML text has a line of that text, which is none of the file's.
fn placed(mut error: ReadError, line: u32) -> ReadError {
    error.line = None;
    error.on(line)
}

fn only_graph(parent: &mut Element) -> Result<Option<Element>, ReadError> {
    let mut graphs = parent.take_children("graph").into_iter();
    match (graphs.next(), graphs.next()) {
        (_, Some(second)) => {
            Err(ReadError::content("a second <graph> makes the file ambiguous; keep one to a file")
                .on(second.line))
        }
        (first, None) => Ok(first),
    }
}

struct Reader<'a> {
    keys: Keys<'a>,
    parts: Assembler,
}

impl Reader<'_> {
    /// Takes the nodes and edges out of `graph`.
    fn members(&mut self, graph: &mut Element, group: Option<NodeId>) -> Result<(), ReadError> {
        let directed =
            graph.get("edgedefault").map_or(self.parts.drawing.directed, |default| default == "directed");
        for child in std::mem::take(&mut graph.children) {
            let Markup::Element(element) = child else { continue };
            let line = element.line;
            match element.name.as_str() {
                "node" => self.node(element, group).map_err(|error| error.on(line))?,
                "edge" => self.edge(element, group, directed).map_err(|error| error.on(line))?,
                _ => graph.children.push(Markup::Element(element)),
            }
        }
        Ok(())
    }

    fn node(&mut self, mut element: Element, group: Option<NodeId>) -> Result<(), ReadError> {
        let id = required(&mut element, "id")?;
        self.parts.file.places.nodes.push(element.span);
        let mut node = Node { id: id.clone(), line: element.line, ..Node::default() };
        let mut record = Record::default();
        let mut fill_in = || {
            let mut data = self.keys.take_data(&mut element)?;
            if yed::read_node(&mut node, &data)? {
                self.parts.file.editor = Editor::Yed;
            } else if live::read_node(&mut node, &data)? {
                self.parts.file.editor = Editor::YedLive;
            } else {
                (node.centre, node.size) = (take_point(&mut data)?, take_extent(&mut data)?);
                record.origin = Origin::Graphics;
            }
            let flat_group = data.take(GROUP).and_then(|id| id.spelled());
            record.attributes =
                self.keys.attributes("node", data).map_err(|error| placed(error, node.line))?;
            Ok(flat_group)
        };
        let flat_group = fill_in().map_err(|error: ReadError| error.within(format_args!("node {id}")))?;

        let group = group.map(|group| self.parts.drawing.nodes[group.index()].id.clone());
        let added = self.parts.node(node, record, group.or(flat_group))?;
        if let Some(mut graph) = only_graph(&mut element)? {
            self.members(&mut graph, Some(added))?;
            element.children.push(Markup::Element(graph));
        }
        if let Some(markup) = self.leftovers(element)? {
            Arc::make_mut(&mut self.parts.nodes[added.index()]).markup = Some(markup);
        }
        Ok(())
    }

    /// `directed` is the default of the graph that it stands in, which is the one of `nest`.
    fn edge(&mut self, mut element: Element, nest: Option<NodeId>, directed: bool) -> Result<(), ReadError> {
        let ends = [required(&mut element, "source")?, required(&mut element, "target")?];
        let mut edge = Assembler::unattached_edge(element.line);
        edge.id = element.take("id");
        edge.tied_ends = ["sourceport", "targetport"].map(|end| element.get(end).is_some());
        self.parts.file.places.edges.push(element.span);
        let directed = element.get("directed").map_or(directed, |own| own == "true" || own == "1");
        if directed != self.parts.drawing.directed {
            edge.markers = Some([Marker::None, if directed { Marker::Pointer } else { Marker::None }]);
        }
        let mut record = Record { nest, ..Record::new(Attributes::default()) };
        let mut fill_in = || {
            let mut data = self.keys.take_data(&mut element)?;
            // Beside an editor's path, anything but a row of numbers is the user's own.
            let is_own = yed::has_path(&data)
                && data.get("bends").is_some_and(|bends| {
                    !bends.as_text().is_some_and(|text| text.contains(' '))
                        || points(bends, self.keys.quota).is_err()
                });
            if !is_own && let Some(bends) = take_only(&mut data, "bends")? {
                edge.path = Path::between_centres(points(&bends, self.keys.quota)?);
            }
            record.attributes =
                self.keys.attributes("edge", data).map_err(|error| placed(error, edge.line))?;
            Ok(())
        };
        fill_in().map_err(|error: ReadError| error.within(format_args!("edge {} → {}", ends[0], ends[1])))?;
        record.markup = self.leftovers(element)?;
        self.parts.edge(edge, record, ends)
    }

    fn leftovers(&mut self, mut element: Element) -> Result<Option<Box<Element>>, ReadError> {
        element.children.retain(|child| child.as_element().is_some());
        self.keys.rename_within(&mut element)?;
        Ok((!element.is_blank()).then(|| Box::new(element)))
    }
}

fn required(element: &mut Element, name: &str) -> Result<Text, ReadError> {
    element
        .take(name)
        .ok_or_else(|| ReadError::content(format_args!("this <{}> has no `{name}`", element.name)))
}

/// OGDF writes the longer side once more as `size`, and that stands in for a side that is not given.
fn take_extent(data: &mut Attributes) -> Result<Option<Size>, ReadError> {
    let side = data.get("size").and_then(Value::as_number);
    let is_length = |length: &f64| length.is_finite() && *length >= 0.0;
    let size = take_size(data, ["width", "height"])?.or_else(|| {
        let side = side.filter(is_length)?;
        let [width, height] = ["width", "height"].map(|key| {
            let Some(given) = data.get(key).and_then(Value::as_number).filter(is_length) else { return side };
            data.take(key);
            given
        });
        Some(Size::new(width, height))
    });
    if size.map(|size| size.width.max(size.height)) == side {
        data.take("size");
    }
    Ok(size)
}
