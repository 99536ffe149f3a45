//! Exit codes, and the messages on standard error.

use std::fmt;

use orthopress::{CompactError, Options, Problem, ProblemKind, Rules};

use super::host::{Stream, host};
use super::input::Source;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Status {
    Done = 0,
    /// The drawing is not valid, or the drawings differ.
    No = 1,
    Trouble = 2,
}

impl Status {
    pub fn of(problems: &[Problem]) -> Self {
        match problems {
            [] => Self::Done,
            _ if problems.iter().any(|problem| problem.kind == ProblemKind::Limit) => Self::Trouble,
            _ => Self::No,
        }
    }

    pub fn of_error(error: &anyhow::Error) -> Self {
        error.downcast_ref::<Refusal>().map_or(Self::Trouble, |refusal| refusal.status)
    }
}

/// Writes a line to standard error. If that is closed, there is nobody left to tell.
pub fn tell(line: impl fmt::Display) {
    let _ = host().send(Stream::Error, harmless(&format!("{line}\n")).as_bytes());
}

/// `text` without the control characters by which an id or a file's name could steer the terminal.
pub fn harmless(text: &str) -> String {
    text.replace(|c: char| c.is_control() && c != '\n', "\u{fffd}")
}

pub fn complain(error: &anyhow::Error) -> Status {
    tell(format_args!("error: {error:#}"));
    Status::of_error(error)
}

/// Why a drawing that was read is not compacted, and what to do next.
#[derive(Debug, thiserror::Error)]
#[error("{text}")]
pub struct Refusal {
    status: Status,
    text: String,
}

/// More problems than this are left to `check`.
const SHOWN: usize = 5;

/// One line for each of the first problems.
pub fn listed(source: &Source, problems: &[Problem]) -> Vec<String> {
    let shown = problems.iter().take(SHOWN).map(|problem| source.locate(problem.line, problem));
    shown.chain((problems.len() > SHOWN).then(|| format!("… and {} more", problems.len() - SHOWN))).collect()
}

impl Refusal {
    pub fn new(source: &Source, error: &CompactError, options: &Options) -> Self {
        let grid = options.rules == Rules::Grid;
        let CompactError::Invalid(problems) = error else {
            let help = match error {
                CompactError::NeedsGrid => {
                    "\n  help: leave out `--method paper`; the default method handles boxes"
                }
                CompactError::TooManyGridPoints => {
                    "\n  help: leave out `--method paper`; the default method has no such limit"
                }
                _ => "",
            };
            return Self { status: Status::Trouble, text: format!("{source}: {error}{help}") };
        };
        const LAYOUTS: &str =
            "OGDF's PlanarizationLayout, yEd's Layout > Orthogonal, or ELK's layered with ORTHOGONAL edges";
        let is_verdict =
            |problem: &Problem| problem.kind == ProblemKind::NotOrthogonal && problem.elements.is_empty();
        let (shown, mut help) = match problems.as_slice() {
            [verdict, ..] if is_verdict(verdict) => {
                (&problems[..1], vec![format!("run an orthogonal layout first: {LAYOUTS}")])
            }
            all if all.iter().any(|problem| problem.kind == ProblemKind::NoCoordinates) => {
                (all, vec![format!("lay the graph out first, with {LAYOUTS}")])
            }
            all => {
                let grid = if grid { " --grid" } else { "" };
                (
                    all,
                    vec![format!(
                        "`orthopress check {}{grid} -o problems.svg` shows where",
                        source.argument()
                    )],
                )
            }
        };
        if !grid && problems.iter().all(|problem| problem.kind.is_flaw()) {
            help.push("`--tolerant` leaves these flaws as they are, and compacts the rest".into());
            help.push("`orthopress format` mends them".into());
        }
        let text =
            format!("{}\n  help: {}", listed(source, shown).join("\n       "), help.join("\n  help: "));
        Self { status: Status::of(problems), text }
    }
}
