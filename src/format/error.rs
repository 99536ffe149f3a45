use std::fmt;

use crate::drawing::BuildError;

/// Why a file cannot be read.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub struct ReadError {
    /// The sort of fault.
    pub kind: ReadErrorKind,
    /// The line, counted from 1, where the fault has one.
    pub line: Option<usize>,
    /// The element and the cause, in words.
    pub message: String,
    has_no_diagram: bool,
}

/// The sort of a [`ReadError`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ReadErrorKind {
    /// The bytes are no text, or damaged gzip.
    Encoding,
    /// The text is not well-formed GML, XML or JSON.
    Syntax,
    /// The text is well-formed but is no graph: an id is missing or taken, say.
    Content,
    /// The file is past one of the [`limits`](crate::limits).
    Limit,
    /// The text is JSON, but does not try to be a graph.
    NoGraph,
}

impl ReadError {
    /// Whether the file is a sound model, in which nothing has been drawn.
    pub fn has_no_diagram(&self) -> bool {
        self.has_no_diagram
    }

    pub(crate) fn no_diagram(message: &str) -> Self {
        Self { has_no_diagram: true, ..Self::content(message) }
    }
    fn new(kind: ReadErrorKind, message: impl fmt::Display) -> Self {
        Self { kind, line: None, message: message.to_string(), has_no_diagram: false }
    }

    pub(crate) fn encoding(message: impl fmt::Display) -> Self {
        Self::new(ReadErrorKind::Encoding, message)
    }

    pub(crate) fn syntax(message: impl fmt::Display) -> Self {
        Self::new(ReadErrorKind::Syntax, message)
    }

    pub(crate) fn content(message: impl fmt::Display) -> Self {
        Self::new(ReadErrorKind::Content, message)
    }

    pub(crate) fn no_graph(message: &str) -> Self {
        Self::new(ReadErrorKind::NoGraph, message)
    }

    pub(crate) fn no_node(id: &str) -> Self {
        Self::content(format_args!("there is no node {id}"))
    }

    pub(crate) fn limit(most: usize, what: &str) -> Self {
        Self::new(ReadErrorKind::Limit, format_args!("the file is past the limit of {most} {what}"))
    }

    /// Places the error on `line`, unless it has a place already or the line is 0.
    pub(crate) fn on(mut self, line: u32) -> Self {
        self.line = self.line.or((line > 0).then_some(line as usize));
        self
    }

    /// Names the element that the error is in.
    pub(crate) fn within(mut self, element: impl fmt::Display) -> Self {
        self.message = format!("{element}: {}", self.message);
        self
    }
}

impl From<BuildError> for ReadError {
    fn from(error: BuildError) -> Self {
        match error {
            BuildError::OutOfRange(_) => Self::new(ReadErrorKind::Limit, error),
            _ => Self::content(error),
        }
    }
}

impl fmt::Display for ReadError {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self.line {
            Some(line) => write!(f, "line {line}: {}", self.message),
            None => f.write_str(&self.message),
        }
    }
}

/// The start of `text`, short and printable enough for a message.
pub(crate) fn excerpt(text: &str) -> String {
    text.chars().take(40).take_while(|&c| c != '\n').flat_map(char::escape_debug).collect()
}
