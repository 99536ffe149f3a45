//! From bytes, however they were saved, to UTF-8 with `\n` at the ends of lines.

use std::borrow::Cow;
use std::io::Read;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use flate2::bufread::GzDecoder;

use super::error::ReadError;
use crate::limits::MAX_FILE_BYTES;

pub(super) fn decode(bytes: &[u8]) -> Result<Cow<'_, str>, ReadError> {
    check_size(bytes)?;
    if !bytes.starts_with(&[0x1f, 0x8b]) {
        return text(bytes).map(with_line_feeds);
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
    Ok(Cow::Owned(with_line_feeds(text(&plain)?).into_owned()))
}

fn check_size(bytes: &[u8]) -> Result<(), ReadError> {
    if bytes.len() > MAX_FILE_BYTES {
        return Err(ReadError::limit(MAX_FILE_BYTES >> 20, "MiB, counted after decompression"));
    }
    Ok(())
}

fn text(bytes: &[u8]) -> Result<Cow<'_, str>, ReadError> {
    let (encoding, body) = match (Encoding::for_bom(bytes), bytes) {
        (_, [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..]) => {
            return Err(ReadError::encoding("the file is UTF-32; save it as UTF-8"));
        }
        (Some((encoding, length)), _) => (encoding, &bytes[length..]),
        (None, [1..=255, 0, ..]) => (UTF_16LE, bytes),
        (None, [0, 1..=255, ..]) => (UTF_16BE, bytes),
        (None, _) => (declared(bytes).unwrap_or(UTF_8), bytes),
    };
    match encoding.decode_without_bom_handling_and_without_replacement(body) {
        Some(text) => Ok(text),
        None if encoding == UTF_8 => legacy(body),
        None => {
            Err(ReadError::encoding(format_args!("the file is not valid {}, or is cut off", encoding.name())))
        }
    }
}

/// The encoding that an XML declaration names. One that can be read as ASCII is not UTF-16, whatever it says.
fn declared(bytes: &[u8]) -> Option<&'static Encoding> {
    let declaration = bytes.strip_prefix(b"<?xml")?.split(|&byte| byte == b'>').next()?;
    let rest = &declaration[memchr::memmem::find(declaration, b"encoding")?..];
    let label = rest.split(|byte| b"\"'".contains(byte)).nth(1)?;
    Encoding::for_label(label).filter(|encoding| encoding.is_ascii_compatible())
}

/// Text that is not UTF-8 is Windows-1252, which includes Latin-1, unless much of it is UTF-8 after all.
fn legacy(bytes: &[u8]) -> Result<Cow<'_, str>, ReadError> {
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
    Ok(WINDOWS_1252.decode_without_bom_handling(bytes).0)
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
