//! The same drawing gives the same bytes, however it was saved.

use std::io::Write;

use orthopress::Format;

use crate::common::{parse, text};

const GML: &str = r#"graph [
  directed 1
  node [ id 1 label "Größe & <Maß> €" graphics [ x 10.0 y -20.0 w 40.0 h 20.0 lineWidth 2.0 ] ]
  node [ id 2 label "two
lines" graphics [ x 100.0 y -20.0 w 40.0 h 20.0 ] ]
  edge [ source 1 target 2 graphics [ Line [ point [ x 30.0 y -15.0 ] point [ x 80.0 y -15.0 ] ] ] ]
]
"#;

const GRAPHML: &str = r#"<?xml version="1.0"?>
<graphml xmlns="http://graphml.graphdrawing.org/xmlns">
  <key id="kl" for="node" attr.name="label" attr.type="string"/>
  <key id="kc" for="node" attr.name="cost" attr.type="int"></key>
  <key id="kx" for="node" attr.name="x" attr.type="double"/>
  <key id="ky" for="node" attr.name="y" attr.type="double"/>
  <graph id="G" edgedefault="directed">
    <node id="a"><data key="kl">Größe &amp; &lt;Maß&gt; €</data><data key="kc">3</data><data key="kx">10</data><data key="ky">0</data></node>
    <node id="b"><data key="kc">5</data><data key="kx">100</data><data key="ky">0</data></node>
    <edge source="a" target="b"/>
  </graph>
</graphml>
"#;

fn assert_same(reference: &str, variants: impl IntoIterator<Item = Vec<u8>>) {
    for (index, variant) in variants.into_iter().enumerate() {
        assert_ne!(variant, reference.as_bytes(), "variant {index} changes nothing");
        let (drawing, _) =
            orthopress::read(&variant).unwrap_or_else(|error| panic!("variant {index}: {error}"));
        for format in [Format::Gml, Format::GraphMl, Format::Svg] {
            assert_eq!(text(&drawing, format), text(&parse(reference), format), "variant {index}");
        }
    }
}

#[test]
fn encodings_line_ends_and_gzip() {
    for file in [GML, GRAPHML] {
        let utf16 =
            |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect::<Vec<_>>();
        let marked = format!("\u{feff}{file}");
        let mut gzip = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
        gzip.write_all(file.as_bytes()).unwrap();
        assert_same(
            file,
            [
                marked.clone().into_bytes(),
                utf16(&marked, u16::to_le_bytes),
                utf16(&marked, u16::to_be_bytes),
                utf16(file, u16::to_le_bytes),
                encoding_rs::WINDOWS_1252.encode(file).0.into(),
                file.replace('\n', "\r\n").into(),
                file.replace('\n', "\r").into(),
                format!("{file}\u{1a}").into(),
                gzip.finish().unwrap(),
            ],
        );
    }
}

#[test]
fn gml_syntax() {
    let (nodes, edge) = (GML.find("  node").unwrap(), GML.find("  edge").unwrap());
    assert_same(
        GML,
        [
            GML.replace("\n ", "").into(),
            GML.replace(" [ ", "[").replace(" ]", "]").into(),
            format!("# a [ comment \"\n{}", GML.replace("directed 1", "directed 1 # ] another")).into(),
            GML.replace("ö", "&#246;")
                .replace("ß", "&szlig;")
                .replace("€", "&#x20AC;")
                .replace("& <", "&amp; &lt;")
                .into(),
            GML.replace("100.0", "1e2")
                .replace("10.0", "+10")
                .replace("40.0", ".4E+2")
                .replace("2.0 ]", "2 ]")
                .into(),
            GML.replace("graph", "Graph")
                .replace("node", "NODE")
                .replace("Line ", "line ")
                .replace("lineWidth", "linewidth")
                .replace(" x ", " X ")
                .into(),
            GML.replace("id 1", "id \"1\"").replace("target 2", "target \"2\"").into(),
            GML.replace("x 10.0 y -20.0", "y -20.0 x 10.0")
                .replace("source 1 target 2", "target 2 source 1")
                .into(),
            GML.replace("Größe", "Grö\\\nße").into(),
            format!(
                "{}{}{}]",
                &GML[..nodes],
                GML[edge..].trim_end().strip_suffix(']').unwrap(),
                &GML[nodes..edge]
            )
            .into(),
        ],
    );
}

#[test]
fn graphml_syntax() {
    let prefixed = GRAPHML
        .replace("</", "@@")
        .replace('<', "<g:")
        .replace("@@", "</g:")
        .replace("<g:?", "<?")
        .replace("xmlns=", "xmlns:g=");
    let latin = GRAPHML.replace("\"1.0\"", "\"1.0\" encoding=\"ISO-8859-15\"");
    assert_same(
        GRAPHML,
        [
            prefixed.into(),
            encoding_rs::ISO_8859_15.encode(&latin).0.into(),
            GRAPHML
                .replace("<graphml", "<!DOCTYPE graphml SYSTEM \"missing.dtd\"><!-- note --><graphml")
                .into(),
            GRAPHML.replace("&amp; &lt;Maß&gt;", "<![CDATA[& <Maß>]]>").into(),
            GRAPHML
                .replace("<data key=\"kc\">3</data>", "")
                .replace("\"int\">", "\"int\"><default>3</default>")
                .into(),
            GRAPHML
                .replace("<data key=\"ky\">0</data>", "")
                .replace("\"y\" attr.type=\"double\"/>", "\"y\"><default>0</default></key>")
                .into(),
            GRAPHML.replace("\"kx\"", "\"y\"").replace("\"kc\"", "\"d 0\"").into(),
            GRAPHML.replace("for=\"node\"", "for=\"all\"").into(),
            GRAPHML.replace('"', "'").replace(">100<", ">\n 1e2 <").into(),
            GRAPHML.replace(" xmlns=\"http://graphml.graphdrawing.org/xmlns\"", "").into(),
            GRAPHML
                .replace("<edge source=\"a\" target=\"b\"/>", "")
                .replace("<node id=\"a\">", "<edge target=\"b\" source=\"a\"/><node id=\"a\">")
                .into(),
        ],
    );
}

#[test]
fn the_creator_says_what_entities_and_backslashes_mean() {
    let label = |creator: &str, raw: &str| {
        parse(&format!("{creator} graph [ node [ id 1 label \"{raw}\" ] ]")).nodes()[0]
            .label()
            .unwrap()
            .to_owned()
    };
    assert_eq!(label("Creator \"ogdf::GraphIO::writeGML\"", r#"&amp; \"a\" \\"#), r#"&amp; "a" \"#);
    assert_eq!(label("Creator \"yFiles\"", r"&quot;a&quot; \\host\"), r#""a" \\host\"#);
    assert_eq!(label("", r#"&amp; \"a\" C:\plans"#), r#"& "a" C:\plans"#);
    assert_eq!(label("", r"C:\plans\"), r"C:\plans\");
}
