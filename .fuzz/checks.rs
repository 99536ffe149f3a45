//! What must hold for any bytes.

use orthopress::{Arrangement, Axes, CompactError, Diagonals, Drawing, Effort, Format, Method, Options, Ports, Rules};

/// Whatever is read can be written in every format, and read again as the same graph.
pub fn round_trip(bytes: &[u8]) {
    let Ok((drawing, own)) = orthopress::read(bytes) else { return };
    for format in [Format::Gml, Format::AsciiGml, Format::GraphMl, Format::Elk] {
        let written = orthopress::write(&drawing, format);
        // An id that lost a character may have become another's.
        if written.warnings.iter().any(|warning| warning.contains("U+FFFD")) {
            continue;
        }
        let (back, _) = orthopress::read(written.text.as_bytes())
            .unwrap_or_else(|error| panic!("{error}\n{}", written.text));
        assert_eq!(back.edges().len(), drawing.edges().len());
        // In JSON a cluster becomes a node.
        assert!(back.nodes().len() == drawing.nodes().len() || format == Format::Elk);
    }
    if own == Format::Bpmn {
        assert!(orthopress::read(&orthopress::write(&drawing, own).into_bytes()).is_ok());
    }
    orthopress::validate(&drawing, Rules::Grid).to_svg(&drawing);
}

/// A drawing compacts to one that is no longer, and a valid one to a valid one.
/// The length of the file picks the options.
pub fn compact(bytes: &[u8]) {
    let Ok((drawing, format)) = orthopress::read(bytes) else { return };
    let pick = |digit: u32| bytes.len() / 3usize.pow(digit) % 3;
    let mut options = Options::default();
    options.method = [Method::Ff, Method::Ff, Method::Trad][pick(0)];
    options.ports = [Ports::Fixed, Ports::Slide, Ports::Fixed][pick(1)];
    options.separation = [None, Some(20.0), Some(0.3)][pick(2)];
    options.effort = [Effort::Fast, Effort::Normal, Effort::Fast][pick(3)];
    options.axes = [Axes::Both, Axes::Both, Axes::Vertical][pick(4)];
    options.tolerant = pick(5) > 0;
    options.reshape = pick(6) == 0 && options.method == Method::Ff && options.axes == Axes::Both;
    match orthopress::compact(&drawing, &options) {
        Ok(result) => {
            let fell_back = result.report.warnings.iter().find(|warning| warning.contains("please report"));
            assert_eq!(fell_back, None);
            let (before, after) = (result.report.before.length, result.report.after.length);
            assert!(after <= before * (1.0 + 1e-6), "{:?}", result.report);
            let was_valid = orthopress::validate(&drawing, Rules::Orthogonal).valid;
            assert_whole_in_a_file(&result.drawing, format, was_valid);
            let diff = orthopress::diff(&drawing, &result.drawing);
            drop((diff.to_html(), diff.to_svg(Arrangement::Overlay)));
        }
        Err(CompactError::Invalid(problems)) => {
            assert!(!options.tolerant || problems.iter().any(|problem| !problem.kind.is_flaw()));
        }
        Err(error) => panic!("{error}"),
    }
}

/// Whatever is read is formatted without damage, to a file that a second run leaves alone.
pub fn format(bytes: &[u8]) {
    if !orthopress::read(bytes).is_ok_and(|(_, format)| !format.is_picture()) {
        return;
    }
    let mut options = Options::formatting();
    options.diagonals = [Diagonals::Auto, Diagonals::Square][bytes.len() % 2];
    let result = orthopress::rewrite(bytes, &options).unwrap_or_else(|error| panic!("{error}"));
    assert_eq!(result.report.warnings.iter().find(|warning| warning.contains("please report")), None);
    let may_go_on = result.report.warnings.iter().any(|warning| warning.contains("second run"));
    if let Some(formatted) = result.bytes.filter(|_| !may_go_on) {
        assert!(orthopress::rewrite(&formatted, &options).is_ok_and(|again| again.bytes.is_none()));
    }
}

fn assert_whole_in_a_file(drawing: &Drawing, format: Format, valid: bool) {
    let text = orthopress::write(drawing, format).text;
    let (back, _) = orthopress::read(text.as_bytes()).unwrap_or_else(|error| panic!("{error}\n{text}"));
    let problems = orthopress::validate(&back, Rules::Orthogonal).problems;
    assert!(!valid || problems.is_empty(), "{problems:?}\n{text}");
}
