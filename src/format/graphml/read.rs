//! From GraphML's tree to a drawing.

use super::data_in::Keys;
use super::vocabulary::GROUP;
use super::yed;
use crate::drawing::{Drawing, Node, Size, Text};
use crate::format::assemble::Assembler;
use crate::format::error::ReadError;
use crate::format::record::{Attributes, Record, Value, points, take_only, take_point, take_size};
use crate::format::source::Quota;
use crate::format::xml::{Element, Markup};

pub(crate) fn read(mut root: Element, quota: &mut Quota) -> Result<Drawing, ReadError> {
    let mut reader =
        Reader { keys: Keys::new(root.take_children("key"), quota)?, parts: Assembler::default() };
    let mut graph =
        only_graph(&mut root)?.ok_or_else(|| ReadError::content("the file has no <graph>").on(root.line))?;
    let directed = graph.take("edgedefault").is_some_and(|default| default == "directed");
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

    reader.parts.drawing.directed = directed;
    let file = &mut reader.parts.file;
    (file.attributes, file.header, file.markup) = (attributes?, header?, Some(Box::new(root)));
    file.yed |= file.made_by("yfiles");
    reader.parts.finish(yed::read_edge)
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
    fn members(&mut self, graph: &mut Element, group: Option<&Text>) -> Result<(), ReadError> {
        for child in std::mem::take(&mut graph.children) {
            let Markup::Element(element) = child else { continue };
            let line = element.line;
            match element.name.as_str() {
                "node" => self.node(element, group).map_err(|error| error.on(line))?,
                "edge" => self.edge(element).map_err(|error| error.on(line))?,
                _ => graph.children.push(Markup::Element(element)),
            }
        }
        Ok(())
    }

    fn node(&mut self, mut element: Element, group: Option<&Text>) -> Result<(), ReadError> {
        let id = required(&mut element, "id")?;
        let mut node = Node { id: id.clone(), line: element.line, ..Node::default() };
        let mut record = Record::default();
        let mut fill_in = || {
            let mut data = self.keys.take_data(&mut element)?;
            node.centre = take_point(&mut data)?;
            node.size = take_extent(&mut data)?;
            let flat_group = data.take(GROUP).and_then(|id| id.spelled());
            record.attributes =
                self.keys.attributes("node", data).map_err(|error| placed(error, node.line))?;
            self.parts.file.yed |= yed::read_node(&mut node, &mut record.attributes)?;
            Ok(flat_group)
        };
        let flat_group = fill_in().map_err(|error: ReadError| error.within(format_args!("node {id}")))?;

        let added = self.parts.node(node, record, group.cloned().or(flat_group))?;
        if let Some(mut graph) = only_graph(&mut element)? {
            self.members(&mut graph, Some(&id))?;
            element.children.push(Markup::Element(graph));
        }
        self.parts.nodes[added.index()].markup = self.leftovers(element)?;
        Ok(())
    }

    fn edge(&mut self, mut element: Element) -> Result<(), ReadError> {
        let ends = [required(&mut element, "source")?, required(&mut element, "target")?];
        let mut edge = Assembler::loose_edge(element.line);
        edge.id = element.take("id");
        let mut record = Record::default();
        let mut fill_in = || {
            let mut data = self.keys.take_data(&mut element)?;
            if let Some(bends) = take_only(&mut data, "bends")? {
                edge.points = points(&bends, self.keys.quota)?;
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

/// OGDF writes the longer side once more as `size`, and takes a `size` alone for a square.
fn take_extent(data: &mut Attributes) -> Result<Option<Size>, ReadError> {
    let side = data.get("size").and_then(Value::as_number);
    let square = side.filter(|side| side.is_finite() && *side >= 0.0).map(|side| Size::new(side, side));
    let size = take_size(data, ["width", "height"])?
        .or(square.filter(|_| data.get("width").or(data.get("height")).is_none()));
    if size.map(|size| size.width.max(size.height)) == side {
        data.take("size");
    }
    Ok(size)
}
