//! From bytes to a drawing, and from a changed drawing to the one that its patched file holds.

use super::decode::{self, Decoder, Saved};
use super::error::{ReadError, ReadErrorKind};
use super::foreign::{diagnose, unknown_xml};
use super::input::Input;
use super::original::Original;
use super::table::{Format, Patcher, ROWS, Row, Writer};

use crate::drawing::{Baggage, Drawing, State};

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
pub fn read_with(bytes: &[u8], decoder: Decoder) -> Result<(Drawing, Format), ReadError> {
    decode::decode(bytes, decoder).and_then(read_saved).map_err(|error| {
        if error.kind == ReadErrorKind::Limit {
            return error;
        }
        let saved = decode::decode(bytes, decoder).ok();
        let titles: Vec<_> =
            ROWS.iter().filter(|row| row.format != Format::Svg).map(|row| row.format.title()).collect();
        diagnose(bytes, saved.as_ref().map(Saved::text).as_deref(), &titles.join(", ")).unwrap_or(error)
    })
}

/// Whether a file that a search of a folder has found is meant as a drawing, though it may be damaged. JSON of another
/// kind is not, nor is a model without a diagram.
///
/// ```
/// assert!(!orthopress::is_drawing("package.json", br#"{ "name": "app" }"#));
/// assert!(orthopress::is_drawing("cut-off.gml", b"graph ["));
/// ```
pub fn is_drawing(name: &str, bytes: &[u8]) -> bool {
    let name = name.to_ascii_lowercase();
    let name = name.trim_end_matches(".gz");
    let text = decode::decode(bytes, decode::built_in).map(|saved| saved.text().into_owned());
    Format::of_file(name).is_some_and(|format| (format.row().is_meant)(name, &text.unwrap_or_default()))
}

fn read_saved(saved: Saved) -> Result<(Drawing, Format), ReadError> {
    let text = saved.text();
    let input = Input::new(&text)?;
    let row = ROWS.iter().find(|row| (row.claims)(&input)).ok_or_else(|| unknown_xml(&input.root))?;
    let mut drawing = (row.read)(input)?;
    drawing.state = State::AsRead;
    let as_read = matches!(row.writer, Writer::PatchOr(_) | Writer::PatchOnly(_)).then(|| drawing.clone());
    drawing.source = Baggage::pack(Original { saved: saved.into_owned(), format: row.name, as_read });
    Ok((drawing, row.format))
}

fn patcher(drawing: &Drawing) -> Option<(&Original, Patcher)> {
    let original = Original::of(drawing).filter(|_| !drawing.is_changed())?;
    Some((original, Row::named(original.format)?.patch?))
}

/// Whether `drawing` is as it was read, from a file that can take new geometry.
pub(crate) fn can_patch(drawing: &Drawing) -> bool {
    patcher(drawing).is_some()
}

/// Whether the text that [`write`](super::write) gives `drawing` in its own format is a patched one.
pub(crate) fn is_written_by_patching(drawing: &Drawing) -> bool {
    Original::of(drawing).is_some_and(|original| original.as_read.is_some())
}

/// Patches the geometry of `after` into the file of `before`, and reads that. `None` if the text stays the same.
pub(crate) fn patched(before: &Drawing, after: &Drawing) -> Result<Option<Drawing>, ReadError> {
    let Some((Original { saved, .. }, patch)) = patcher(before) else { return Ok(None) };
    let raw = patch(&saved.text(), before, after)?.apply_to_saved(saved);
    if raw == saved.raw {
        return Ok(None);
    }
    read_saved(Saved { raw: raw.into(), packing: saved.packing.clone() }).map(|(drawing, _)| Some(drawing))
}

/// The whole file that `drawing` was read from, packed as it was.
pub(crate) fn file_bytes(drawing: &Drawing) -> Option<Vec<u8>> {
    Original::of(drawing).map(|Original { saved, .. }| saved.packing.encode(saved.raw.to_string()))
}
