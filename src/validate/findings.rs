//! Collects problems and puts them into words.

use std::fmt;

use super::problem::{Problem, ProblemKind};
use crate::drawing::{ContainerId, Drawing, EdgeId, NodeId, Point};
use crate::limits::MAX_PROBLEMS;
use crate::sorting::sort_by_key;

/// An element that a problem names.
#[derive(Clone, Copy, Debug)]
pub(super) enum Subject {
    Node(NodeId),
    Edge(EdgeId),
    Container(ContainerId),
}

pub(super) struct Findings<'a> {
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
        subjects: &[Subject],
        predicate: impl fmt::Display,
        at: &[Point],
    ) {
        if self.is_full() {
            self.overflowed = true;
            return;
        }
        let (elements, lines): (Vec<_>, Vec<_>) =
            subjects.iter().map(|&subject| self.describe(subject)).unzip();
        let mut words = elements.clone();
        words.insert(words.len().min(1), predicate.to_string());
        let (place, at) = match *at {
            [from, to] if from != to => (format!(": {from} to {to}"), vec![from, to]),
            [point, ..] => (format!(" at {point}"), vec![point]),
            [] => (String::new(), Vec::new()),
        };
        let line = lines.into_iter().find(|&line| line > 0).map(|line| line as usize);
        self.problems.push(Problem { kind, message: words.join(" ") + &place, elements, line, at });
    }

    /// Gives a problem of the whole drawing the line where it first shows.
    pub fn place_last(&mut self, line: u32) {
        self.problems
            .last_mut()
            .into_iter()
            .for_each(|problem| problem.line = (line > 0).then_some(line as usize));
    }

    fn describe(&self, subject: Subject) -> (String, u32) {
        match subject {
            Subject::Node(id) => {
                let node = &self.drawing.nodes[id.index()];
                (format!("node {}", node.id), node.line)
            }
            Subject::Edge(id) => {
                let edge = &self.drawing.edges[id.index()];
                (format!("edge {}", self.drawing.edge_name(edge)), edge.line)
            }
            Subject::Container(id) => {
                let container = self.drawing.container(id);
                container.node.map_or((format!("cluster {}", container.name), 0), |node| {
                    self.describe(Subject::Node(node))
                })
            }
        }
    }

    /// In the order of the file.
    pub fn finish(mut self) -> Vec<Problem> {
        sort_by_key(&mut self.problems, |problem| problem.line.unwrap_or(usize::MAX));
        if self.overflowed {
            let message = format!("there are more than {MAX_PROBLEMS} problems; the rest are not listed");
            self.problems.push(Problem::of_drawing(ProblemKind::Limit, message));
        }
        self.problems
    }
}
