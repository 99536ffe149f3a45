//! Bad input gets its line and its cause.

use std::io::Write;

use orthopress::ReadErrorKind::{Content, Encoding, Limit, Syntax};
use orthopress::limits::{MAX_DEPTH, MAX_FILE_BYTES};
use orthopress::{ReadErrorKind, read};

use crate::common::fixture_text;

#[track_caller]
fn assert_refused(input: impl AsRef<[u8]>, kind: ReadErrorKind, line: Option<usize>, words: &str) {
    let error = read(input.as_ref()).unwrap_err();
    assert_eq!((error.kind, error.line), (kind, line), "{error}");
    assert!(error.message.contains(words), "{error}");
}

fn node_at(x: &str) -> String {
    format!("graph [\nnode [ id 7 graphics [ x {x} y 0 ] ] ]")
}

#[test]
fn bad_gml() {
    assert_refused("graph [\n node [ id 1 ]\n node [ id 1 ] ]", Content, Some(3), "two nodes have the id 1");
    assert_refused(
        "graph [ node [ id 1 ]\n edge [ source 1 target 9 ] ]",
        Content,
        Some(2),
        "edge 1 → 9: there is no node 9",
    );
    assert_refused("graph [\n node [ label \"a\" ] ]", Content, Some(2), "has no `id`");
    assert_refused(
        "graph [ node [ id 1 ] edge [ source 1 source 1 target 1 ] ]",
        Content,
        Some(1),
        "ambiguous",
    );
    assert_refused("graph [ ]\ngraph [ ]", Content, Some(2), "second graph");
    assert_refused("graph [ node [ id 1 gid 2 ] node [ id 2 gid 1 ] ]", Limit, Some(1), "circle");
    assert_refused(
        "graph [ node [ id 1 ] ] rootcluster [ cluster [ id 4 vertex \"2\" ] ]",
        Content,
        None,
        "cluster 4: there is no node 2",
    );
    assert_refused("graph [ ] rootcluster [ ] rootcluster [ ]", Content, None, "ambiguous");

    assert_refused(node_at("1,5"), Syntax, Some(2), "after `x`, found `1,5");
}

#[test]
fn a_file_that_is_no_drawing_is_told_so() {
    use orthopress::ReadErrorKind::NoGraph;
    assert_refused("/* a */ strict digraph G {\n a -> b [color=red] }", NoGraph, None, "Graphviz");
    assert_refused("graph { a -- b }", NoGraph, None, "| gv2gml`");
    assert_refused(
        "Dear reader,\nthis graph is [not] here.",
        NoGraph,
        None,
        "a text, and no drawing; these can be read: GML, ",
    );
    assert_refused(b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR\xff", NoGraph, None, "a PNG image");
    assert_refused(b"PK\x03\x04\x14\0\0\0\x08\0", NoGraph, None, "a zip archive");
    assert_refused(b"\x7fELF\x02\x01\x01\0\0\0\x03", NoGraph, None, "binary data");
    let foreign = r#"<svg baseProfile="full"><defs/><circle r="3"/></svg>"#;
    assert_refused(foreign, Content, Some(1), "nor one by OGDF's drawSVG");
}

#[test]
fn numbers_that_are_no_coordinates() {
    for word in ["NaN", "inf", "-Infinity", "1e999", "\"abc\""] {
        assert_refused(node_at(word), Content, Some(2), "node 7: x must be a finite number");
    }
    assert_refused(node_at("1e13"), Limit, Some(2), "the limit is ±1e12");
    assert_refused("graph [ node [ id 1 graphics [ w -1 h 1 ] ] ]", Content, Some(1), "negative");
}

#[test]
fn bad_graphml() {
    let file = |body: &str| {
        format!(
            "<graphml><key id=\"b\" attr.name=\"bends\"/><graph><node id=\"a\"/>\n{body}</graph></graphml>"
        )
    };
    assert_refused(file("<node id=\"a\"/>"), Content, Some(2), "two nodes have the id a");
    assert_refused(file("<edge source=\"a\" target=\"z\"/>"), Content, Some(2), "there is no node z");
    assert_refused(
        file("<edge source=\"a\" target=\"a\"><data key=\"b\">1 2 3</data></edge>"),
        Content,
        Some(2),
        "has no y",
    );
    assert_refused(file("<node id=\"b\"></edge>"), Syntax, Some(2), "edge");
    assert_refused("<html/>", Content, Some(1), "not <graphml>");
    assert_refused("<svg/>", Content, Some(1), "not one drawing that orthopress wrote");
}

#[test]
fn entities_are_never_expanded() {
    for declaration in ["<!ENTITY b \"aaaa\"><!ENTITY e \"&b;&b;&b;\">", "<!ENTITY e SYSTEM \"Cargo.toml\">"]
    {
        for node in ["<node id=\"&e;\"/>", "<node id=\"a\"><desc>&e;</desc></node>"] {
            let file = format!("<!DOCTYPE graphml [{declaration}]><graphml><graph>{node}</graph></graphml>");
            assert_refused(file, Syntax, Some(1), "never expanded");
        }
    }
}

#[test]
fn no_cut_off_file_is_taken_for_whole() {
    for name in ["figure-4.gml", "yed.graphml"] {
        let file = fixture_text(name);
        for length in 0..file.trim_end().len() {
            assert!(read(&file.as_bytes()[..length]).is_err(), "{name} cut to {length}");
        }
    }
}

#[test]
fn a_mix_of_encodings_is_ambiguous() {
    assert_refused(
        ["graph [ label \"ä\"\ncomment \"".as_bytes(), b"\xe4\" ]"].concat(),
        Encoding,
        Some(2),
        "ambiguous",
    );
}

#[test]
fn limits() {
    assert_refused("graph [ ".to_owned() + &"a [ ".repeat(MAX_DEPTH), Limit, Some(1), "nesting");
    assert_refused("<graphml>".to_owned() + &"<a>".repeat(MAX_DEPTH), Limit, Some(1), "nesting");

    let mut member = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    member.write_all(&vec![b' '; MAX_FILE_BYTES / 64]).unwrap();
    let member = member.finish().unwrap();
    assert_refused(member.repeat(65), Limit, None, "after decompression");
    assert_refused(&member[..100], Encoding, None, "cut off");

    // A small file whose default would be copied to every node.
    let nodes: String = (0..1000).map(|id| format!("<node id=\"{id}\"/>")).collect();
    let key = format!("<key id=\"k\" for=\"node\"><default>{}</default></key>", "a".repeat(1 << 20));
    assert_refused(format!("<graphml>{key}<graph>{nodes}</graph></graphml>"), Limit, Some(1), "values");
}
