//! GML's syntax, written so that OGDF's strict reader takes it.

use super::text::{Pen, Spelling};
use super::vocabulary::{Context, WRAPPER};
use crate::drawing::Point;
use crate::format::Warnings;
use crate::format::record::{Attributes, Value};

/// Indents and keys are capped so that no line can pass OGDF's 254 bytes.
const DEEPEST_INDENT: usize = 16;
const LONGEST_KEY: usize = 64;

pub(super) struct Emitter<'a> {
    pub out: String,
    pub warnings: &'a mut Warnings,
    pen: Pen,
    /// Whether the input was GML too, so that its readers are used to how it is spelled.
    pub familiar: bool,
    /// Whether infinities are written as NetworkX and igraph do, although OGDF refuses that.
    pub bare_infinities: bool,
    depth: usize,
}

impl<'a> Emitter<'a> {
    pub fn new(pen: Pen, warnings: &'a mut Warnings) -> Self {
        Self { out: String::new(), warnings, pen, familiar: true, bare_infinities: false, depth: 0 }
    }

    fn indent(&mut self) {
        (0..self.depth.min(DEEPEST_INDENT)).for_each(|_| self.out.push('\t'));
    }

    fn key(&mut self, key: &str) {
        self.indent();
        self.out.push_str(key);
        self.out.push(' ');
    }

    pub fn list(&mut self, key: &str, body: impl FnOnce(&mut Self)) {
        self.key(key);
        self.out.push_str("[\n");
        self.depth += 1;
        body(self);
        self.depth -= 1;
        self.indent();
        self.out.push_str("]\n");
    }

    pub fn int(&mut self, key: &str, whole: i64) {
        self.key(key);
        self.out.push_str(itoa::Buffer::new().format(whole));
        self.out.push('\n');
    }

    pub fn real(&mut self, key: &str, real: f64) {
        self.key(key);
        self.number(real);
        self.out.push('\n');
    }

    pub fn text(&mut self, key: &str, text: &str) {
        self.key(key);
        if !self.pen.write(text, &mut self.out) && !self.familiar {
            self.warnings.insert(format!(
                "a text in `{key}` needs an escape or a second line, which GML's readers undo in different ways"
            ));
        }
        self.out.push('\n');
    }

    pub fn point(&mut self, point: Point) {
        self.key("point [ x");
        self.number(point.x);
        self.out.push_str(" y ");
        self.number(point.y);
        self.out.push_str(" ]\n");
    }

    fn number(&mut self, real: f64) {
        push_number(&mut self.out, real);
    }

    pub fn all(&mut self, context: Context, list: &Attributes) {
        list.iter().for_each(|(key, value)| self.entry(context, key, value));
    }

    /// Any attribute, wrapped if GML lacks its name or its type.
    pub fn entry(&mut self, context: Context, key: &str, value: &Value) {
        let wrapped = |emitter: &mut Self, inner_key: &str, value: &Value| {
            emitter.warnings.insert(format!(
                "GML has no such name or type as `{key}`; other programs will see it inside `{WRAPPER}`"
            ));
            emitter.list(WRAPPER, |emitter| {
                emitter.text("name", key);
                emitter.entry(Context::Unknown, inner_key, value);
            });
        };
        match value {
            Value::Markup(_) => drop(self.warnings.insert(format!("GML cannot carry the XML in `{key}`"))),
            Value::Bool(truth) => wrapped(self, "boolean", &Value::Int(i64::from(*truth))),
            Value::Real(real) if !real.is_finite() && self.bare_infinities && is_key(key) => {
                self.key(key);
                self.out.push_str(if real.is_nan() {
                    "NAN\n"
                } else if *real > 0.0 {
                    "+INF\n"
                } else {
                    "-INF\n"
                });
            }
            Value::Real(real) if !real.is_finite() => wrapped(self, "real", &Value::text(&real.to_string())),
            _ if !is_key(key) || context.is_taken(key, value) => wrapped(self, "value", value),
            Value::Int(whole) => self.int(key, *whole),
            Value::Real(real) => self.real(key, *real),
            Value::Text(text) => self.text(key, text),
            Value::List(list) => self.list(key, |emitter| emitter.all(context.inside(key), list)),
        }
    }
}

/// The shortest digits that read back exactly, always with a point: OGDF refuses `1e21`.
pub(super) fn push_number(out: &mut String, real: f64) {
    // Most coordinates are whole, and whole numbers are much faster to print.
    if real.abs() < 1e15 && real as i64 as f64 == real {
        return out.extend([itoa::Buffer::new().format(real as i64), ".0"]);
    }
    let mut buffer = ryu::Buffer::new();
    let digits = buffer.format(real);
    match digits.split_once('e').filter(|(mantissa, _)| !mantissa.contains('.')) {
        Some((mantissa, exponent)) => out.extend([mantissa, ".0e", exponent]),
        None => out.push_str(digits),
    }
}

fn is_key(key: &str) -> bool {
    key.len() <= LONGEST_KEY
        && key.starts_with(|c: char| c.is_ascii_alphabetic())
        && key.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_')
}

/// Some attributes as GML text, for a format that has no lists.
pub(crate) fn fragment<'a>(
    context: Context,
    key: &str,
    values: impl IntoIterator<Item = &'a Value>,
    warnings: &mut Warnings,
) -> String {
    let mut own = Warnings::new();
    let mut emitter =
        Emitter::new(Pen { spelling: Spelling::Either, thorough: true, wraps: false }, &mut own);
    values.into_iter().for_each(|value| emitter.entry(context, key, value));
    let mut text = emitter.out;
    text.pop();
    // That a name is wrapped is of no interest inside a text that only this crate reads.
    warnings.extend(own.into_iter().filter(|warning| !warning.contains(WRAPPER)));
    text
}
