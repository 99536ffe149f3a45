//! From GML's tree to a drawing.

use std::sync::Arc;

use super::parse::{Parser, unwrap};
use super::text::Spelling;
use super::vocabulary::{Context, ORIGINAL_ID};
use super::{route, yed};
use crate::drawing::{Baggage, BuildError, Drawing, Node, Path, Point, Text, Vocabulary};
use crate::format::assemble::Assembler;
use crate::format::clusters;
use crate::format::error::{ReadError, ReadErrorKind};
use crate::format::record::{
    Attributes, Editor, Origin, Record, bare_centre, take_only, take_point, take_size,
};
use crate::format::scan::Quota;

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
    let parser = Parser::new(text, spelling, &mut quota);
    let mut reader =
        Reader { parser, parts: Assembler::default(), original_ids: Vec::new(), anchored: false };
    reader.file().map_err(|error| error.on(reader.parser.line()))?;

    let (habits, anchored) = (reader.parser.habits, reader.anchored);
    let (file, wrapped) = (&mut reader.parts.file, habits.wraps_attributes);
    file.habits = Some(habits);
    file.notes = Baggage::pack(reader.parser.spelling);
    if anchored || file.made_by("yfiles") {
        file.editor = Editor::Yed;
    }
    reader.parts.drawing.vocabulary = Vocabulary::Basic;
    reader.parts.resolve()?;
    yed::read_groups(&mut reader.parts);
    let drawing = reader.parts.finish(|drawing, edge, record| {
        if anchored {
            yed::read_anchors(drawing, edge, &mut Arc::make_mut(record).attributes)?;
        }
        if wrapped {
            unwrap(Context::Edge, &mut Arc::make_mut(record).attributes);
        }
        Ok(())
    })?;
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
            let start = self.parser.offset() - key.len();
            self.parser.entry(Context::File, key, &mut header)?;
            if key.eq_ignore_ascii_case(clusters::ROOT) {
                self.parts.file.places.clusters = Some(self.span_from(start));
            }
            if header.0.len() <= 2 {
                self.parser.spelling = Spelling::of(&header).unwrap_or(self.parser.spelling);
            }
        }
        Context::File.sort(&mut header);
        unwrap(Context::File, &mut header);
        self.parts.file.header = header;
        if found {
            Ok(())
        } else {
            Err(ReadError::content("the file has no `graph [ … ]` and is no GraphML"))
        }
    }

    fn span_from(&self, start: usize) -> [u32; 2] {
        [start as u32, self.parser.offset() as u32]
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
            let start = self.parser.offset() - key.len();
            if !self.parser.open()? {
                return Err(ReadError::syntax(format_args!(
                    "expected `[` after `{key}`; is the file cut off?"
                )));
            }
            let added = if context == Context::Node {
                let list = self.parser.list(context)?;
                let span = self.span_from(start);
                self.parts.file.places.nodes.push(span);
                self.node(list, line)
            } else {
                let (list, points) = route::edge_list(&mut self.parser)?;
                let span = self.span_from(start);
                self.parts.file.places.edges.push(span);
                self.edge(list, points, line)
            };
            added.map_err(|error| error.on(line))?;
        }
        let directed = take_only(&mut attributes, "directed")?.and_then(|value| value.spelled());
        Context::Graph.sort(&mut attributes);
        unwrap(Context::Graph, &mut attributes);
        self.parser.habits.omits_direction = directed.is_none();
        self.parts.drawing.directed = directed.is_some_and(|word| word != "0" && word != "false");
        self.parts.file.attributes = attributes;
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
        let bare = node.centre.is_none().then(|| bare_centre(&list)).flatten();
        node.centre = node.centre.or(bare);
        if self.parser.habits.wraps_attributes {
            unwrap(Context::Node, &mut list);
        }
        let origin = if bare.is_some() { Origin::Bare } else { Origin::Graphics };
        self.parts.node(node, Record { origin, ..Record::new(list) }, group).map(drop)
    }

    fn edge(&mut self, mut list: Attributes, points: Vec<Point>, line: u32) -> Result<(), ReadError> {
        let ends = [required(&mut list, "source", "an edge")?, required(&mut list, "target", "an edge")?];
        let within = |error: ReadError| error.within(format_args!("edge {} → {}", ends[0], ends[1]));
        let mut edge = Assembler::unattached_edge(line);
        edge.id = name(&mut list, "id").map_err(within)?;
        edge.path = Path::between_centres(points);
        from_graphics(&mut list, |_| Ok(()))?;
        self.anchored |= list.list(yed::ANCHOR).is_some();
        self.parts.edge(edge, Record::new(list), ends)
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

    list.0.retain(|(key, value)| key != "graphics" || !value.as_list().is_some_and(Attributes::is_empty));
    Ok(geometry)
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

fn with_original_ids(mut drawing: Drawing, ids: Vec<(usize, Text)>) -> Result<Drawing, BuildError> {
    if ids.is_empty() {
        return Ok(drawing);
    }
    for (position, id) in ids {
        drawing.nodes[position].id = id;
    }
    drawing.index_ids().map(|()| drawing)
}
