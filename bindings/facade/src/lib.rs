//! The commands as functions from bytes and JSON to text and JSON, so that a binding has only strings to pass.

mod failure;
mod request;

use std::ops::ControlFlow;

pub use failure::Failure;
use orthopress::{Arrangement, DiffOptions, Drawing, Format, Options, ReadError, Validation, Written};
use request::Request;
use serde_json::json;

/// What a command gives. Its pictures are drawn when they are asked for.
pub struct Answer {
    /// What the command writes to standard output.
    pub text: String,
    /// An object with the rest.
    pub json: String,
    /// The label of the encoding in which the command saves `text`.
    pub encoding: String,
    pub has_byte_order_mark: bool,
    subject: Subject,
}

enum Subject {
    Drawing(Drawing),
    Compaction([Drawing; 2]),
    Validation(Drawing, Validation),
    Diff([Drawing; 2], DiffOptions, Arrangement),
}

impl Answer {
    fn new(text: String, json: String, subject: Subject) -> Self {
        Self { text, json, encoding: "UTF-8".into(), has_byte_order_mark: false, subject }
    }

    fn of_file(written: Written, json: String, subject: Subject) -> Self {
        let (encoding, has_byte_order_mark) = written.encoding();
        Self { encoding: encoding.into(), has_byte_order_mark, text: written.text, json, subject }
    }
    pub fn svg(&self) -> String {
        match &self.subject {
            Subject::Drawing(drawing) | Subject::Compaction([_, drawing]) => {
                orthopress::write(drawing, Format::Svg).text
            }
            Subject::Validation(drawing, validation) => validation.to_svg(drawing),
            Subject::Diff([before, after], options, arrangement) => {
                orthopress::diff_with(before, after, *options).to_svg(*arrangement)
            }
        }
    }

    /// A page that morphs the first drawing into the second. One drawing alone is both.
    pub fn html(&self) -> String {
        match &self.subject {
            Subject::Drawing(drawing) | Subject::Validation(drawing, _) => {
                orthopress::diff(drawing, drawing).to_html()
            }
            Subject::Compaction([before, after]) => orthopress::diff(before, after).to_html(),
            Subject::Diff([before, after], options, _) => {
                orthopress::diff_with(before, after, *options).to_html()
            }
        }
    }
}

/// [`orthopress::read`], or one like it.
pub type Reader = fn(&[u8]) -> Result<(Drawing, Format), ReadError>;

/// A drawing with all its attributes.
fn read(reader: Reader, data: &[u8]) -> Result<(Drawing, Format), Failure> {
    match reader(data)? {
        (_, Format::Svg) => {
            Err(Failure::read("an SVG by orthopress lacks the drawing's attributes, so only `diff` reads it"))
        }
        whole => Ok(whole),
    }
}

/// `progress` is told what share of the length is left.
pub fn compact(
    reader: Reader,
    data: &[u8],
    options: &str,
    progress: impl Fn(f64) -> ControlFlow<()> + Sync,
) -> Result<Answer, Failure> {
    improve(Options::default(), reader, data, options, progress)
}

pub fn format(
    reader: Reader,
    data: &[u8],
    options: &str,
    progress: impl Fn(f64) -> ControlFlow<()> + Sync,
) -> Result<Answer, Failure> {
    improve(Options::formatting(), reader, data, options, progress)
}

fn improve(
    defaults: Options,
    reader: Reader,
    data: &[u8],
    options: &str,
    progress: impl Fn(f64) -> ControlFlow<()> + Sync,
) -> Result<Answer, Failure> {
    let request = Request::new(defaults, options, |_| true, &["to", "ascii", "highlight", "no-marks"])?;
    let (drawing, format) = read(reader, data)?;
    let format = request.format(format)?;
    let mut result = orthopress::compact_until(&drawing, &request.options, |now| progress(now.length))?;
    if request.highlight {
        result.drawing.highlight_added_bends();
    }
    if request.no_marks {
        result.drawing.unmark_added_bends();
    }
    let written = orthopress::write(&result.drawing, format);
    let warnings = [&result.report.warnings[..], &written.warnings].concat();
    let json = json!({ "format": format.name(), "report": result.report, "warnings": warnings }).to_string();
    Ok(Answer::of_file(written, json, Subject::Compaction([drawing, result.drawing])))
}

pub fn convert(reader: Reader, data: &[u8], options: &str) -> Result<Answer, Failure> {
    let request = Request::new(Options::default(), options, |_| false, &["to", "ascii"])?;
    let (drawing, format) = read(reader, data)?;
    let format = request.format(format)?;
    let written = orthopress::write(&drawing, format);
    let json = json!({ "format": format.name(), "warnings": written.warnings }).to_string();
    Ok(Answer::of_file(written, json, Subject::Drawing(drawing)))
}

pub fn check(reader: Reader, data: &[u8], options: &str) -> Result<Answer, Failure> {
    let request = Request::new(Options::default(), options, |flag| flag == "grid", &["require"])?;
    let (drawing, _) = read(reader, data)?;
    let validation = orthopress::validate_requiring(&drawing, request.options.rules, request.require);
    Ok(Answer::new(String::new(), json!(validation).to_string(), Subject::Validation(drawing, validation)))
}

pub fn diff(reader: Reader, before: &[u8], after: &[u8], options: &str) -> Result<Answer, Failure> {
    let request = Request::new(Options::default(), options, |_| false, &["overlay", "match", "all"])?;
    let drawings = [reader(before)?.0, reader(after)?.0];
    let diff = orthopress::diff_with(&drawings[0], &drawings[1], request.diff);
    let text = if request.diff.all { format!("{diff:#}") } else { diff.to_string() };
    let json = json!(diff).to_string();
    let arrangement = if request.overlay { Arrangement::Overlay } else { Arrangement::SideBySide };
    Ok(Answer::new(text, json, Subject::Diff(drawings, request.diff, arrangement)))
}

/// The extensions of each format, by its name, as JSON.
pub fn extensions() -> String {
    let each = Format::all().map(|format| (format.name().into(), json!(format.extensions())));
    serde_json::Value::Object(each.collect()).to_string()
}
