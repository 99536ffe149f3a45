//! What must hold for any bytes.

use orthopress::{Arrangement, Axes, CompactError, Drawing, Effort, Format, Method, Options, Ports, Rules};

/// Whatever is read can be written in every format, and read again as the same graph.
pub fn round_trip(bytes: &[u8]) {
    let Ok((drawing, _)) = orthopress::read(bytes) else { return };
    for format in [Format::Gml, Format::AsciiGml, Format::GraphMl] {
        let written = orthopress::write(&drawing, format);
        // An id that lost a character may have become another's.
        if written.warnings.iter().any(|warning| warning.contains("U+FFFD")) {
            continue;
        }
        let (back, _) = orthopress::read(written.text.as_bytes())
            .unwrap_or_else(|error| panic!("{error}\n{}", written.text));
        assert_eq!((back.nodes().len(), back.edges().len()), (drawing.nodes().len(), drawing.edges().len()));
    }
    orthopress::validate(&drawing, Rules::Grid).to_svg(&drawing);
}

/// A valid drawing compacts to a valid one that is no longer. The length of the file picks the options.
pub fn compact(bytes: &[u8]) {
    let Ok((drawing, _)) = orthopress::read(bytes) else { return };
    let pick = |digit: u32| bytes.len() / 3usize.pow(digit) % 3;
    let mut options = Options::default();
    options.method = [Method::Ff, Method::Ff, Method::Trad][pick(0)];
    options.ports = [Ports::Fixed, Ports::Slide, Ports::Fixed][pick(1)];
    options.separation = [None, Some(20.0), Some(0.3)][pick(2)];
    options.effort = [Effort::Fast, Effort::Normal, Effort::Fast][pick(3)];
    options.axes = [Axes::Both, Axes::Both, Axes::Vertical][pick(4)];
    match orthopress::compact(&drawing, &options) {
        Ok(result) => {
            assert!(result.report.after.length <= result.report.before.length, "{:?}", result.report);
            assert_valid_in_a_file(&result.drawing);
            let diff = orthopress::diff(&drawing, &result.drawing);
            drop((diff.to_html(), diff.to_svg(Arrangement::Overlay)));
        }
        Err(CompactError::Invalid(_)) => {}
        Err(error) => panic!("{error}"),
    }
}

fn assert_valid_in_a_file(drawing: &Drawing) {
    let text = orthopress::write(drawing, Format::Gml).text;
    let (back, _) = orthopress::read(text.as_bytes()).unwrap_or_else(|error| panic!("{error}\n{text}"));
    assert_eq!(orthopress::validate(&back, Rules::Orthogonal).problems, [], "{text}");
}
