use orthopress::{CompactError, Problem, ReadError};
use serde::Serialize;

/// Why a command gave no answer. A binding makes its language's error from the JSON of this.
#[derive(Debug, Serialize)]
pub struct Failure {
    /// `read`, `invalid`, `option` or `other`.
    kind: &'static str,
    message: String,
    line: Option<usize>,
    problems: Vec<Problem>,
}

impl Failure {
    fn new(kind: &'static str, message: impl ToString) -> Self {
        Self { kind, message: message.to_string(), line: None, problems: Vec::new() }
    }

    pub(crate) fn read(message: &str) -> Self {
        Self::new("read", message)
    }

    pub(crate) fn option(message: String) -> Self {
        Self::new("option", message)
    }

    pub fn to_json(&self) -> String {
        serde_json::json!(self).to_string()
    }
}

impl From<ReadError> for Failure {
    fn from(error: ReadError) -> Self {
        Self { line: error.line, ..Self::new("read", error) }
    }
}

impl From<CompactError> for Failure {
    fn from(error: CompactError) -> Self {
        let message = error.to_string();
        match error {
            CompactError::Invalid(problems) => {
                let line = problems.first().and_then(|problem| problem.line);
                let place = line.map_or(String::new(), |line| format!("line {line}: "));
                let more = if problems.len() > 1 {
                    format!(" (and {} more)", problems.len() - 1)
                } else {
                    String::new()
                };
                let are_flaws = problems.iter().all(|problem| problem.kind.is_flaw());
                let help = if are_flaws {
                    "; the option `tolerant` leaves such flaws as they are, and compacts the rest"
                } else {
                    ""
                };
                Self { line, problems, ..Self::new("invalid", format!("{place}{message}{more}{help}")) }
            }
            CompactError::Unsound(_) | CompactError::Stopped => Self::new("other", message),
            _ => Self::option(message),
        }
    }
}
