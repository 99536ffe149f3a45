//! `rewrite`: new geometry in the text that was read, and nothing else.

use std::io::Read;

use orthopress::{Diagonals, Format, Keep, Kind, Method, Options, Rules, diff, rewrite, validate};

use crate::common::charts::flowchart;
use crate::common::editor::{diagram, edge, mess, plain};
use crate::common::generate::{boxes, grid};
use crate::common::{fixture_text, options, parse, seeds, text};

const FILES: [&str; 8] = [
    "pipeline.gml",
    "clusters.gml",
    "yed.gml",
    "order.graphml",
    "yed.graphml",
    "live.graphml",
    "elk.json",
    "order.bpmn",
];

fn rewritten(bytes: &[u8], options: &Options) -> Vec<u8> {
    rewrite(bytes, options).unwrap().bytes.unwrap_or(bytes.to_vec())
}

fn tolerant() -> Options {
    options(|options| options.tolerant = true)
}

/// All but its numbers.
fn skeleton(text: &str) -> String {
    text.replace(|c: char| c.is_ascii_digit() || ".-".contains(c), "")
}

#[test]
fn only_numbers_change_where_no_bend_does() {
    let options = options(|options| (options.tolerant, options.method) = (true, Method::Trad));
    for name in ["clusters.gml", "elk.json", "order.bpmn"] {
        // The label of this flow has no bounds, and would get some to stay in its lane.
        let before = fixture_text(name).replace(r#" name="yes""#, "");
        let after = String::from_utf8(rewritten(before.as_bytes(), &options)).unwrap();
        assert_ne!(before, after, "{name}");
        assert_eq!(skeleton(&before), skeleton(&after), "{name}");
    }
}

#[test]
fn the_text_holds_what_the_writer_would_write() {
    let generated = seeds().take(24).map(|seed| match seed % 4 {
        0 => text(&flowchart(seed), Format::Gml),
        1 => text(&mess(seed), Format::GraphMl),
        2 => text(&flowchart(seed), Format::GraphMl),
        _ => text(&boxes(seed, 12), Format::Gml),
    });
    for (index, before) in FILES.map(fixture_text).into_iter().chain(generated).enumerate() {
        let options = options(|options| {
            (options.tolerant, options.kind, options.reshape) = (true, Some(Kind::Diagram), index % 3 == 2);
            options.keep = (index % 2 == 1).then_some(Keep::NONE);
        });
        let after = String::from_utf8(rewritten(before.as_bytes(), &options)).unwrap();
        let expected = orthopress::compact(&parse(&before), &options).unwrap().drawing;
        assert_eq!(diff(&parse(&after), &expected).changes, [], "file {index}");
    }
}

#[test]
fn edges_that_are_spelled_alike_each_get_their_own_route() {
    let places = [("a", 0.0, 100.0), ("b", 200.0, 100.0), ("c", 400.0, 200.0), ("d", 600.0, 300.0)];
    let nodes = places.map(|(id, x, y)| plain(id, x, y)).concat();
    let edges = [("a", "b"), ("b", "c"), ("c", "d")].map(|(source, target)| edge(source, target, &[], ""));
    let before = text(&diagram(&(nodes + &edges.concat())), Format::GraphMl);
    let mut options = Options::formatting();
    options.diagonals = Diagonals::Square;
    let after = parse(&String::from_utf8(rewritten(before.as_bytes(), &options)).unwrap());
    assert_eq!(validate(&after, Rules::Orthogonal).problems, []);
}

#[test]
fn a_rewritten_file_of_any_kind_needs_no_change() {
    let graphs = seeds()
        .take(12)
        .map(|seed| text(&if seed % 2 == 0 { grid(seed, 60) } else { boxes(seed, 20) }, Format::Gml));
    for (index, before) in FILES.map(fixture_text).into_iter().chain(graphs).enumerate() {
        let after = rewritten(before.as_bytes(), &tolerant());
        assert_eq!(rewrite(&after, &tolerant()).unwrap().bytes, None, "file {index}");
    }
}

#[test]
fn comments_keys_and_quotes_stay() {
    let file = |x: &str, bend: &str| {
        format!(
            "<g:graphml xmlns:g='http://graphml.graphdrawing.org/xmlns'><!-- mine -->
  <g:key id='k9' for='node' attr.name='y'/><g:key id='k1' for='node' attr.name='x'/><g:key id='k' for='node' attr.name='size'>
    <g:default>40</g:default></g:key><g:key id='b' for='edge' attr.name='bends'/>
  <g:graph><g:node   id='a'><g:data key='k9'>0</g:data><g:data key='k1'>0.50</g:data></g:node>
    <g:node id='b'><!-- far --><g:data key='k1'>{x}</g:data><g:data key='k9'>0</g:data></g:node>
    <g:edge target='b' source='a'><g:data key='b'>20.5 0 {bend} 0</g:data></g:edge></g:graph></g:graphml>"
        )
    };
    let after =
        rewritten(file("300.7", "280.7").as_bytes(), &options(|options| options.separation = Some(20.0)));
    assert_eq!(String::from_utf8(after).unwrap(), file("60.5", "40.5"));
}

#[test]
fn the_encoding_and_the_line_ends_stay() {
    type Pack = fn(&str) -> Vec<u8>;
    let packings: [Pack; 4] = [
        |text| text.replace('\n', "\r\n").into_bytes(),
        |text| format!("\u{feff}{text}").into_bytes(),
        |text| {
            format!("\u{feff}{text}")
                .replace('\n', "\r\n")
                .encode_utf16()
                .flat_map(u16::to_le_bytes)
                .collect()
        },
        |text| text.replace("UTF-8", "ISO-8859-1").chars().map(|c| u8::try_from(c).unwrap_or(b'?')).collect(),
    ];
    let options = options(|options| (options.tolerant, options.keep) = (true, Some(Keep::NONE)));
    for name in ["pipeline.gml", "order.graphml", "order.bpmn"] {
        let before = fixture_text(name).replace("Order", "Ördér");
        let after = String::from_utf8(rewritten(before.as_bytes(), &options)).unwrap();
        for (index, pack) in packings.iter().enumerate() {
            assert!(
                rewritten(&pack(&before), &options) == pack(&after) && before != after,
                "{name}, packing {index}"
            );
        }
    }
}

#[test]
fn a_packed_file_stays_packed() {
    let (plain, mut packed, mut unpacked) = (fixture_text("order.graphml"), Vec::new(), Vec::new());
    flate2::read::GzEncoder::new(plain.as_bytes(), flate2::Compression::fast())
        .read_to_end(&mut packed)
        .unwrap();
    flate2::read::GzDecoder::new(&rewritten(&packed, &tolerant())[..]).read_to_end(&mut unpacked).unwrap();
    assert!(unpacked == rewritten(plain.as_bytes(), &tolerant()) && unpacked != plain.as_bytes());
}
