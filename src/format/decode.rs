//! From bytes, however they were saved, to UTF-8 with `\n` at the ends of lines, and back.

use std::borrow::Cow;
use std::io::Read;
use std::ops::Range;

use encoding_rs::Encoding;
use flate2::Compression;
use flate2::bufread::{GzDecoder, GzEncoder};

use super::error::ReadError;
use crate::drawing::Text;
use crate::limits::MAX_FILE_BYTES;

const LEGACY: &str = "windows-1252";

/// Decodes bytes in the encoding that has this label in the WHATWG's standard. `None` if there is no such encoding,
/// or the bytes are not valid in it.
pub type Decoder = fn(&str, &[u8]) -> Option<String>;

pub(super) fn built_in(label: &str, bytes: &[u8]) -> Option<String> {
    Encoding::for_label(label.as_bytes())?
        .decode_without_bom_handling_and_without_replacement(bytes)
        .map(Cow::into_owned)
}

/// A file's text as it was saved, with its own line ends.
#[derive(Clone, Debug)]
pub(super) struct Saved<'a> {
    pub raw: Cow<'a, str>,
    pub packing: Packing,
}

/// How a text became bytes.
#[derive(Clone, Debug, Default)]
pub(super) struct Packing {
    gzip: bool,
    byte_order_mark: bool,
    /// `None` is UTF-8.
    encoding: Option<Text>,
}

impl Saved<'_> {
    /// The part of `raw` that a parser sees. DOS ends a file with Ctrl-Z, and joining files leaves a second byte-order mark.
    pub fn body(&self) -> Range<usize> {
        let rest = self.raw.trim_start_matches('\u{feff}');
        let start = self.raw.len() - rest.len();
        start..start + rest.trim_end_matches(['\u{1a}', '\0']).len()
    }

    /// The body, with `\n` at the ends of lines.
    pub fn text(&self) -> Cow<'_, str> {
        with_line_feeds(self.raw[self.body()].into())
    }

    pub fn into_owned(self) -> Saved<'static> {
        Saved { raw: self.raw.into_owned().into(), packing: self.packing }
    }
}

impl Packing {
    pub fn without_gzip(&self) -> Self {
        Self { gzip: false, ..self.clone() }
    }

    /// The label of the encoding, and whether there is a byte-order mark.
    pub fn encoding(&self) -> (&str, bool) {
        (self.encoding.as_deref().unwrap_or("UTF-8"), self.byte_order_mark)
    }
    /// The inverse of [`decode`].
    pub fn encode(&self, text: String) -> Vec<u8> {
        let text = if self.byte_order_mark { format!("\u{feff}{text}") } else { text };
        let bytes = match self.encoding.as_deref() {
            Some("UTF-16LE") => text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            Some("UTF-16BE") => text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
            label => match label.and_then(|label| Encoding::for_label(label.as_bytes())) {
                Some(encoding) => encoding.encode(&text).0.into_owned(),
                None => text.into_bytes(),
            },
        };
        if !self.gzip {
            return bytes;
        }
        let mut packed = Vec::new();
        // Reading from memory cannot fail.
        GzEncoder::new(bytes.as_slice(), Compression::default())
            .read_to_end(&mut packed)
            .map_or(bytes.clone(), |_| packed)
    }
}

pub(super) fn decode(bytes: &[u8], decoder: Decoder) -> Result<Saved<'_>, ReadError> {
    check_size(bytes)?;
    if !bytes.starts_with(&[0x1f, 0x8b]) {
        return text(bytes, decoder);
    }
    // One member after another. A tape or an archive may pad the last with zeros.
    let (mut plain, mut rest) = (Vec::new(), bytes);
    while rest.iter().any(|&byte| byte != 0) {
        GzDecoder::new(&mut rest)
            .take((MAX_FILE_BYTES + 1 - plain.len()) as u64)
            .read_to_end(&mut plain)
            .map_err(|error| {
                ReadError::encoding(format_args!("the gzip data is damaged or cut off: {error}"))
            })?;
        check_size(&plain)?;
    }
    let Saved { raw, packing } = text(&plain, decoder)?;
    Ok(Saved { raw: raw.into_owned().into(), packing: Packing { gzip: true, ..packing } })
}

fn check_size(bytes: &[u8]) -> Result<(), ReadError> {
    if bytes.len() > MAX_FILE_BYTES {
        return Err(ReadError::limit(MAX_FILE_BYTES >> 20, "MiB, counted after decompression"));
    }
    Ok(())
}

fn text(bytes: &[u8], decoder: Decoder) -> Result<Saved<'_>, ReadError> {
    let (label, body) = match bytes {
        [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..] => {
            return Err(ReadError::encoding("the file is UTF-32; save it as UTF-8"));
        }
        [0xef, 0xbb, 0xbf, body @ ..] => (None, body),
        [0xff, 0xfe, body @ ..] | body @ [1..=255, 0, ..] => (Some("UTF-16LE"), body),
        [0xfe, 0xff, body @ ..] | body @ [0, 1..=255, ..] => (Some("UTF-16BE"), body),
        _ => (declared(bytes, decoder), bytes),
    };
    let saved = |raw, label: Option<&str>| {
        let packing = Packing {
            gzip: false,
            byte_order_mark: body.len() < bytes.len(),
            encoding: label.map(Text::from),
        };
        Saved { raw, packing }
    };
    let Some(label) = label else {
        let plain = str::from_utf8(body).map(|text| saved(text.into(), None));
        return plain.or_else(|_| Ok(saved(legacy(body, decoder)?, Some(LEGACY))));
    };
    let invalid = || ReadError::encoding(format_args!("the file is not valid {label}, or is cut off"));
    decoder(label, body).map(|text| saved(text.into(), Some(label))).ok_or_else(invalid)
}

/// The encoding other than UTF-8 that an XML declaration names. One that can be read as ASCII is not UTF-16,
/// whatever it says.
fn declared(bytes: &[u8], decoder: Decoder) -> Option<&str> {
    let declaration = bytes.strip_prefix(b"<?xml")?.split(|&byte| byte == b'>').next()?;
    let rest = &declaration[memchr::memmem::find(declaration, b"encoding")?..];
    let label = str::from_utf8(rest.split(|byte| b"\"'".contains(byte)).nth(1)?).ok()?;
    let keeps = |sample: &str| decoder(label, sample.as_bytes()).is_some_and(|text| text == sample);
    (keeps("<?xml") && !keeps("é")).then_some(label)
}

/// Text that is not UTF-8 is Windows-1252, which includes Latin-1, unless much of it is UTF-8 after all.
fn legacy(bytes: &[u8], decoder: Decoder) -> Result<Cow<'_, str>, ReadError> {
    let (mut sound, mut broken) = (0, 0);
    for chunk in bytes.utf8_chunks() {
        sound += chunk.valid().chars().filter(|c| !c.is_ascii()).count();
        broken += chunk.invalid().len();
    }
    if sound >= broken {
        let before = bytes.utf8_chunks().next().map_or("", |chunk| chunk.valid());
        let line = before.matches('\n').count() as u32 + 1;
        let cause = "the encoding is ambiguous: this line is not UTF-8, but other text is; save the file in one encoding";
        return Err(ReadError::encoding(cause).on(line));
    }
    decoder(LEGACY, bytes).map(Cow::Owned).ok_or_else(|| ReadError::encoding("the file is not UTF-8"))
}

fn with_line_feeds(text: Cow<'_, str>) -> Cow<'_, str> {
    if memchr::memchr(b'\r', text.as_bytes()).is_none() {
        return text;
    }
    let mut after_return = false;
    let fed = text.chars().filter_map(|c| {
        let second_half = std::mem::replace(&mut after_return, c == '\r') && c == '\n';
        (!second_half).then_some(if c == '\r' { '\n' } else { c })
    });
    Cow::Owned(fed.collect())
}
