//! Collects problems and puts them into words.

use std::fmt;

use super::problem::{Problem, ProblemKind};
use crate::drawing::{Drawing, ElementId, Label, Node, Point};
use crate::limits::MAX_PROBLEMS;
use crate::sorting::sort_by_key;

pub(crate) struct Findings<'a> {
    drawing: &'a Drawing,
    problems: Vec<Problem>,
    overflowed: bool,
}

impl<'a> Findings<'a> {
    pub fn new(drawing: &'a Drawing) -> Self {
        Self { drawing, problems: Vec::new(), overflowed: false }
    }

    pub fn is_empty(&self) -> bool {
        self.problems.is_empty()
    }

    pub fn is_full(&self) -> bool {
        self.problems.len() >= MAX_PROBLEMS
    }

    /// The sentence is the first subject, the `predicate`, the second subject if any, and the place.
    pub fn add(
        &mut self,
        kind: ProblemKind,
        subjects: &[ElementId],
        predicate: impl fmt::Display,
        at: &[Point],
    ) {
        if self.is_full() {
            self.overflowed = true;
            return;
        }
        let (elements, lines): (Vec<_>, Vec<_>) =
            subjects.iter().map(|&subject| identify(self.drawing, subject)).unzip();
        let mut words: Vec<String> =
            subjects.iter().map(|&subject| describe(self.drawing, subject)).collect();
        words.insert(words.len().min(1), predicate.to_string());
        let (place, at) = match *at {
            [from, to] if from != to => (format!(": {} to {}", from.brief(), to.brief()), vec![from, to]),
            [point, ..] => (format!(" at {}", point.brief()), vec![point]),
            [] => (String::new(), Vec::new()),
        };
        let line = lines.into_iter().find(|&line| line > 0).map(|line| line as usize);
        self.problems.push(Problem {
            kind,
            message: words.join(" ") + &place,
            elements,
            handles: subjects.to_vec(),
            line,
            at,
            plane: 0,
        });
    }

    /// Gives a problem of the whole drawing the line where it first shows.
    pub fn place_last(&mut self, line: u32) {
        self.problems
            .last_mut()
            .into_iter()
            .for_each(|problem| problem.line = (line > 0).then_some(line as usize));
    }

    /// In the order of the file, but a limit that was passed comes first.
    pub fn finish(mut self) -> Vec<Problem> {
        sort_by_key(&mut self.problems, |problem| {
            (problem.kind != ProblemKind::Limit, problem.line.unwrap_or(usize::MAX))
        });
        if self.overflowed {
            let message =
                format!("the drawing is past the limit of {MAX_PROBLEMS} problems; the rest are not listed");
            self.problems.insert(0, Problem::of_drawing(ProblemKind::Limit, message));
        }
        self.problems
    }
}

/// For people: with its label beside its id.
pub(crate) fn describe(drawing: &Drawing, subject: ElementId) -> String {
    let node = |node: &Node| labelled(&node.id, &node.id, node.labels());
    match subject {
        ElementId::Node(id) => format!("node {}", node(&drawing[id])),
        ElementId::Edge(id) => {
            let [source, target] = drawing.ends(&drawing[id]).map(node);
            format!("{} {source} → {target}", labelled("edge", "", drawing[id].labels()))
        }
        ElementId::Container(id) => {
            let container = drawing.container(id);
            labelled(&identify(drawing, subject).0, container.name, container.labels())
        }
    }
}

/// For programs, and its line.
fn identify(drawing: &Drawing, subject: ElementId) -> (String, u32) {
    match subject {
        ElementId::Node(id) => (format!("node {}", drawing[id].id), drawing[id].line),
        ElementId::Edge(id) => (format!("edge {}", drawing.edge_name(&drawing[id])), drawing[id].line),
        ElementId::Container(id) => {
            let container = drawing.container(id);
            container
                .node
                .map_or((format!("cluster {}", container.name), 0), |node| identify(drawing, node.into()))
        }
    }
}

/// `name` and the start of the first label, unless that only repeats the `id`.
fn labelled(name: &str, id: &str, labels: &[Label]) -> String {
    const LONGEST: usize = 32;
    let text = labels.first().map_or("", Label::text).split_whitespace().collect::<Vec<_>>().join(" ");
    let more = if text.chars().count() > LONGEST { "…" } else { "" };
    let start: String = text.chars().take(LONGEST).collect();
    if text.is_empty() || text == id { name.into() } else { format!("{name} \"{start}{more}\"") }
}
