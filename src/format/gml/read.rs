//! From GML's tree to a drawing.

use super::parse::{Parser, unwrap};
use super::text::{Spelling, made_by};
use super::vocabulary::{Context, ORIGINAL_ID};
use super::yed;
use crate::drawing::{Attributes, Drawing, Node, Point, Text, Value};
use crate::format::assemble::{Assembler, take_only, take_point, take_size, twice};
use crate::format::source::Quota;
use crate::format::{ReadError, ReadErrorKind};

pub(crate) fn read(text: &str) -> Result<Drawing, ReadError> {
    read_as(text, Spelling::Either).or_else(|error| {
        // In `"C:\plans\"` the last backslash was meant as text.
        if error.kind == ReadErrorKind::Syntax && text.contains("\\\"") {
            read_as(text, Spelling::Entities).map_err(|_| error)
        } else {
            Err(error)
        }
    })
}

fn read_as(text: &str, spelling: Spelling) -> Result<Drawing, ReadError> {
    let mut quota = Quota::default();
    let mut parser = Parser::new(text, spelling, &mut quota);
    parser.route = Some(Vec::new());
    let mut reader =
        Reader { parser, parts: Assembler::default(), original_ids: Vec::new(), anchored: false };
    reader.file().map_err(|error| error.on(reader.parser.line()))?;

    let (wrapped, anchored) = (reader.parser.met_wrapper, reader.anchored);
    let mut drawing = reader.parts.finish(|drawing, edge| {
        if anchored {
            yed::read_anchors(drawing, edge)?;
        }
        if wrapped {
            unwrap(Context::Edge, &mut edge.attributes);
        }
        Ok(())
    })?;
    drawing.yed = anchored || made_by(&drawing.header, "yfiles");
    Ok(with_original_ids(drawing, reader.original_ids)?)
}

struct Reader<'a> {
    parser: Parser<'a>,
    parts: Assembler,
    /// By the position of the node.
    original_ids: Vec<(usize, Text)>,
    anchored: bool,
}

impl Reader<'_> {
    fn file(&mut self) -> Result<(), ReadError> {
        let (mut header, mut found) = (Attributes::default(), false);
        while let Some(key) = self.parser.key()? {
            if key.eq_ignore_ascii_case("graph") && self.parser.open()? {
                if std::mem::replace(&mut found, true) {
                    return Err(ReadError::content(
                        "a second graph makes the file ambiguous; keep one to a file",
                    ));
                }
                self.graph()?;
                continue;
            }
            self.parser.entry(Context::File, key, &mut header)?;
            if header.0.len() <= 2 {
                self.parser.spelling = Spelling::of(&header).unwrap_or(self.parser.spelling);
            }
        }
        Context::File.sort(&mut header);
        unwrap(Context::File, &mut header);
        self.parts.drawing.header = header;
        if found {
            Ok(())
        } else {
            Err(ReadError::content("the file has no `graph [ … ]` and is no GraphML"))
        }
    }

    fn graph(&mut self) -> Result<(), ReadError> {
        let mut attributes = Attributes::default();
        while let Some(key) = self.parser.key()? {
            let context = Context::Graph.inside(key);
            if context == Context::Unknown {
                self.parser.entry(Context::Graph, key, &mut attributes)?;
                continue;
            }
            let line = self.parser.line();
            if !self.parser.open()? {
                return Err(ReadError::syntax(format_args!(
                    "expected `[` after `{key}`; is the file cut off?"
                )));
            }
            let list = self.parser.list(context)?;
            let added = if context == Context::Node { self.node(list, line) } else { self.edge(list, line) };
            added.map_err(|error| error.on(line))?;
        }
        let directed = take_only(&mut attributes, "directed")?.and_then(|value| value.spelled());
        Context::Graph.sort(&mut attributes);
        unwrap(Context::Graph, &mut attributes);
        self.parts.drawing.directed = directed.is_some_and(|word| word != "0" && word != "false");
        self.parts.drawing.attributes = attributes;
        Ok(())
    }

    fn node(&mut self, mut list: Attributes, line: u32) -> Result<(), ReadError> {
        let mut node = Node { id: required(&mut list, "id", "a node")?, line, ..Node::default() };
        let mut fill_in = || {
            (node.centre, node.size) = from_graphics(&mut list, |graphics| {
                Ok((take_point(graphics)?, take_size(graphics, ["w", "h"])?))
            })?;
            let position = self.parts.drawing.nodes.len();
            self.original_ids.extend(name(&mut list, ORIGINAL_ID)?.map(|id| (position, id)));
            name(&mut list, "gid")
        };
        let group = fill_in().map_err(|error: ReadError| error.within(format_args!("node {}", node.id)))?;
        if self.parser.met_wrapper {
            unwrap(Context::Node, &mut list);
        }
        list.0.shrink_to_fit();
        node.attributes = list;
        self.parts.node(node, group)
    }

    fn edge(&mut self, mut list: Attributes, line: u32) -> Result<(), ReadError> {
        let ends = [required(&mut list, "source", "an edge")?, required(&mut list, "target", "an edge")?];
        let within = |error: ReadError| error.within(format_args!("edge {} → {}", ends[0], ends[1]));
        let mut edge = Assembler::loose_edge(line);
        edge.id = name(&mut list, "id").map_err(within)?;
        edge.points = from_graphics(&mut list, take_line).map_err(within)?;
        if let Some(route) = &mut self.parser.route {
            edge.points.append(route);
        }
        self.anchored |= list.list(yed::ANCHOR).is_some();
        list.0.shrink_to_fit();
        edge.attributes = list;
        self.parts.edge(edge, ends)
    }
}

/// Takes geometry out of an element's `graphics`, and drops that list if nothing else is in it.
fn from_graphics<T: Default>(
    list: &mut Attributes,
    take: impl FnOnce(&mut Attributes) -> Result<T, ReadError>,
) -> Result<T, ReadError> {
    let mut all = list.lists_mut("graphics");
    let Some(graphics) = all.next() else { return Ok(T::default()) };
    for more in all {
        graphics.0.append(&mut more.0);
    }
    let geometry = take(graphics)?;
    graphics.0.shrink_to_fit();
    list.0.retain(|(key, value)| key != "graphics" || !value.as_list().is_some_and(Attributes::is_empty));
    Ok(geometry)
}

/// The points of `Line`. Whatever else that list holds, such as a z, stays in `graphics` as `lineExtras`.
fn take_line(graphics: &mut Attributes) -> Result<Vec<Point>, ReadError> {
    let Some(mut line) = graphics.take_list("Line") else { return Ok(Vec::new()) };
    if graphics.list("Line").is_some() {
        return Err(twice("Line"));
    }
    let points = line
        .lists_mut("point")
        .map(|point| take_point(point)?.ok_or_else(|| ReadError::content("a point lacks its x or its y")))
        .collect::<Result<_, _>>()?;
    line.0.retain(|(_, value)| !value.as_list().is_some_and(Attributes::is_empty));
    if !line.is_empty() {
        graphics.push("lineExtras", Value::List(line));
    }
    Ok(points)
}

/// Removes an id, which may be a number or a string.
fn name(list: &mut Attributes, key: &str) -> Result<Option<Text>, ReadError> {
    let not_a_name = || ReadError::content(format_args!("`{key}` must be a number or a string"));
    take_only(list, key)?.map(|value| value.spelled().ok_or_else(not_a_name)).transpose()
}

fn required(list: &mut Attributes, key: &str, owner: &str) -> Result<Text, ReadError> {
    name(list, key)
        .map_err(|error| error.within(owner))?
        .ok_or_else(|| ReadError::content(format_args!("{owner} has no `{key}`")))
}

fn with_original_ids(mut drawing: Drawing, ids: Vec<(usize, Text)>) -> Result<Drawing, crate::BuildError> {
    if ids.is_empty() {
        return Ok(drawing);
    }
    for (position, id) in ids {
        drawing.nodes[position].id = id;
    }
    drawing.index_ids().map(|()| drawing)
}
