//! Tells what a file is that is no drawing, and what to do about it.

use super::error::{ReadError, excerpt};
use super::xml::Element;

/// Files that are no text, by their first bytes.
const SIGNATURES: [(&[u8], &str); 6] = [
    (b"\x89PNG", "a PNG image"),
    (b"\xff\xd8\xff", "a JPEG image"),
    (b"GIF8", "a GIF image"),
    (b"%PDF", "a PDF document"),
    (b"PK\x03\x04", "a zip archive"),
    (b"PK\x05\x06", "a zip archive"),
];

/// Notations whose files look much like BPMN's, by a part of their namespace.
const RELATIVES: [(&str, &str); 2] = [("/DMN", "a DMN decision model"), ("/CMMN", "a CMMN case model")];

const GRAPHVIZ: &str = "this is Graphviz's DOT, which has no geometry yet; \
                        `dot -y -Gsplines=ortho graph.dot | gv2gml` lays it out and gives GML";

/// Why `bytes` are no drawing, if it is clear that they are not meant as one. `text` is what they decode to, and
/// `formats` the titles of those that can be read.
pub(super) fn diagnose(bytes: &[u8], text: Option<&str>, formats: &str) -> Option<ReadError> {
    let signed = SIGNATURES.iter().find(|(start, _)| bytes.starts_with(start)).map(|&(_, what)| what);
    let what = match (signed, text) {
        (Some(what), _) => what,
        (None, Some(text)) if is_dot(text) => return Some(ReadError::no_graph(GRAPHVIZ)),
        (None, Some(text)) if text.trim_end_matches('\0').contains('\0') => "binary data",
        (None, Some(text)) if is_prose(text) => "a text",
        _ => return None,
    };
    Some(ReadError::no_graph(&format!("this is {what}, and no drawing; these can be read: {formats}")))
}

/// Whether the words before the first brace are the head of a graph.
fn is_dot(text: &str) -> bool {
    let Some((head, _)) = text.split_once('{') else { return false };
    let head = head.rsplit("*/").next().unwrap_or(head);
    let lines = head.lines().filter(|line| !line.trim_start().starts_with(['#', '/']));
    let mut words = lines.flat_map(str::split_whitespace).map(str::to_ascii_lowercase);
    let keyword = words.find(|word| word != "strict");
    !head.contains('[') && matches!(keyword.as_deref(), Some("graph" | "digraph"))
}

/// Whether it has no sign of XML, JSON or GML, not even of a damaged file.
fn is_prose(text: &str) -> bool {
    let text = text.trim_start().to_ascii_lowercase();
    let opens_list = |key: &str| text.split(key).skip(1).any(|rest| rest.trim_start().starts_with('['));
    let is_cut_off = text.is_empty() || text.starts_with("creator") || text.trim_end() == "graph";
    !(text.starts_with(['<', '{', '[', '/']) || is_cut_off || ["graph", "node"].into_iter().any(opens_list))
}

pub(super) fn unknown_xml(root: &Element) -> ReadError {
    let mut namespaces = root.attributes.iter().filter(|(name, _)| name.starts_with("xmlns"));
    let relative = namespaces.find_map(|(_, uri)| RELATIVES.iter().find(|(part, _)| uri.contains(part)));
    let cause = match relative {
        Some((_, notation)) if root.is("definitions") => {
            format!("this is {notation}, which cannot be read; BPMN can")
        }
        _ if root.is("definitions") => {
            "this is XML, but its root is in another namespace, not <graphml> or BPMN's".into()
        }
        _ => format!(
            "this is XML, but its root is <{}>, not <graphml> or BPMN's <definitions>",
            excerpt(&root.name)
        ),
    };
    ReadError::content(cause).on(root.line)
}
