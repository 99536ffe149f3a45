//! Files to drawings and back. `docs/formats.md` describes the dialects.

mod assemble;
mod bpmn;
mod clusters;
mod decode;
mod edits;
mod elk;
mod error;
mod gml;
mod graphml;
mod html;
mod insets;
mod placement;
mod record;
mod source;
mod svg;
mod xml;

use std::collections::BTreeSet;

pub use error::{ReadError, ReadErrorKind};

use crate::drawing::Drawing;

/// A file format.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// The Graph Modelling Language, with text spelled for the program that wrote the input, else for OGDF.
    Gml,
    /// GML with entities for quotes and for all that is not ASCII, which NetworkX needs and OGDF does not decode.
    AsciiGml,
    /// GraphML with OGDF's keys.
    GraphMl,
    /// A picture. Reading one that this crate wrote gives its ids and geometry, but no styles.
    Svg,
    /// The JSON of the Eclipse Layout Kernel and elkjs.
    Elk,
    /// BPMN 2.0 with its diagram interchange. Only a drawing that was read from it can be written as it; any other
    /// gives no text, and a warning.
    Bpmn,
}

/// A file's text, and what did not fit into it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Written {
    /// The whole file.
    pub text: String,
    /// One sentence for each kind of thing that the format cannot carry.
    pub warnings: Vec<String>,
    packing: decode::Packing,
}

impl Written {
    /// What to save. That is `text` in UTF-8, but for BPMN, which keeps the encoding that it came in.
    pub fn into_bytes(self) -> Vec<u8> {
        self.packing.encode(self.text)
    }
}

type Warnings = BTreeSet<String>;

/// Reads a drawing in any [`Format`], which is found from the content.
///
/// The bytes may be gzipped, and in UTF-8, UTF-16, Latin-1 or Windows-1252.
///
/// ```
/// let (drawing, format) = orthopress::read(b"graph [ node [ id 7 label \"seven\" ] ]")?;
/// assert_eq!(format, orthopress::Format::Gml);
/// assert_eq!(drawing.nodes()[0].label(), Some("seven"));
/// # Ok::<(), orthopress::ReadError>(())
/// ```
///
/// # Errors
/// If the bytes are no graph, or are past one of the [`limits`](crate::limits).
pub fn read(bytes: &[u8]) -> Result<(Drawing, Format), ReadError> {
    read_with(bytes, decode::built_in)
}

/// [`read`] for a host that has decoders of its own, whose tables are then not linked. No part of the API.
#[doc(hidden)]
pub fn read_with(bytes: &[u8], decoder: decode::Decoder) -> Result<(Drawing, Format), ReadError> {
    let saved = decode::decode(bytes, decoder)?;
    let text = saved.text();
    // A slash starts a comment, which JSON must be told that it cannot have.
    if text.trim_start().starts_with(['{', '[', '/']) {
        return Ok((elk::read(&text)?, Format::Elk));
    }
    if !text.trim_start().starts_with('<') {
        return Ok((gml::read(&text)?, Format::Gml));
    }
    let mut quota = source::Quota::default();
    let root = xml::parse(&text, &mut quota)?;
    match root.name.as_str() {
        "graphml" => Ok((graphml::read(root, &mut quota)?, Format::GraphMl)),
        "svg" => Ok((svg::read(&root)?, Format::Svg)),
        _ if bpmn::is_model(&root) => Ok((bpmn::read(&root, &saved)?, Format::Bpmn)),
        other => {
            let cause = format!(
                "this is XML, but its root is <{}>, not <graphml> or BPMN's <definitions>",
                error::excerpt(other)
            );
            Err(ReadError::content(cause).on(root.line))
        }
    }
}

/// The file of `bytes`, which is in `format` and holds the drawing `before`, with the geometry of `after`.
pub(crate) fn patch(
    bytes: &[u8],
    format: Format,
    before: &Drawing,
    after: &Drawing,
) -> Result<Vec<u8>, ReadError> {
    let saved = decode::decode(bytes, decode::built_in)?;
    let edits = match format {
        Format::Gml | Format::AsciiGml => Some(gml::patch(&saved.text(), before, &implied(before, after))?),
        Format::GraphMl => Some(graphml::patch(&saved.text(), before, &implied(before, after))?),
        Format::Elk => elk::patch(after),
        Format::Bpmn => bpmn::patch(after),
        Format::Svg => None,
    };
    let edits = edits.ok_or_else(|| {
        ReadError::content("this file cannot take new geometry; a picture lacks its drawing's attributes")
    })?;
    Ok(saved.packing.encode(edits.apply_to_saved(&saved)))
}

/// `after`, in which an edge that had no points has none again if they say no more than its nodes do.
fn implied(before: &Drawing, after: &Drawing) -> Drawing {
    let mut bare = after.clone();
    for (id, old) in
        before.edge_ids().zip(&before.edges).filter(|(_, old)| old.points.is_empty() && !old.ported)
    {
        let edge = &mut bare.edges[id.index()];
        let stated = (std::mem::take(&mut edge.points), std::mem::replace(&mut edge.ported, old.ported));
        let [implied, route] = [&bare, after].map(|drawing| drawing.route(id));
        if implied.len() != route.len() || implied.iter().zip(&route).any(|(a, b)| a.beeline(*b) > 1e-6) {
            let edge = &mut bare.edges[id.index()];
            (edge.points, edge.ported) = stated;
        }
    }
    bare
}

/// `picture` draws the SVG, which is the work of a later stop.
pub(crate) fn write(drawing: &Drawing, format: Format, picture: impl FnOnce() -> String) -> Written {
    let mut warnings = Warnings::new();
    let document = record::FileRecord::of(drawing)
        .document
        .as_ref()
        .filter(|_| !matches!(format, Format::Elk | Format::Svg | Format::Bpmn));
    for key in document.into_iter().flat_map(|document| &document.unplaced) {
        warnings.insert(format!("only ELK's JSON has a place for `{key}`"));
    }
    let mut packing = decode::Packing::default();
    if format != Format::Bpmn {
        bpmn::warn_of_losses(drawing, format, &mut warnings);
    }
    let text = match format {
        Format::Bpmn => bpmn::write(drawing, &mut packing, &mut warnings),
        Format::Gml => gml::write(drawing, false, &mut warnings),
        Format::AsciiGml => gml::write(drawing, true, &mut warnings),
        Format::GraphMl => graphml::write(drawing, &mut warnings),
        Format::Elk => elk::write(drawing, &mut warnings),
        Format::Svg => {
            if drawing.nodes.iter().any(|node| node.centre.is_none()) {
                warnings
                    .insert("nodes without coordinates are drawn at (0, 0); lay the graph out first".into());
            }
            picture()
        }
    };
    Written { text, warnings: warnings.into_iter().collect(), packing }
}
