//! Tells how the files of a run in place have fared: to a person, to a CI service, or to a program.

use std::fmt::Write;
use std::path::{Path, PathBuf};

use anyhow::Result;
use clap::ValueEnum;
use orthopress::{Diff, Report};
use serde::Serialize;

use super::in_place::Outcome;
use super::input::Source;
use super::place::Place;
use super::status::{Status, complain, harmless, tell};
use super::{output, reasons, report, summary};

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Style {
    /// A line for each file that changes, with the reasons
    Text,
    /// Annotations for GitHub Actions
    Github,
    /// A row for each file, with its figures
    Json,
    /// Just the name of each file that would change.
    #[value(skip)]
    Names,
}

pub struct Verdicts<'a> {
    pub outcomes: Vec<(PathBuf, Result<Outcome>)>,
    /// Whether the files that change have been written.
    pub is_written: bool,
    pub report: Option<&'a Path>,
    pub quiet: bool,
}

#[derive(Serialize)]
struct Row<'a> {
    input: String,
    changed: bool,
    /// Why it changes.
    reasons: Option<String>,
    error: Option<String>,
    #[serde(flatten)]
    report: Option<&'a Report>,
    #[serde(skip_serializing_if = "Option::is_none")]
    diff: Option<Diff<'a>>,
    #[serde(skip)]
    path: &'a Path,
}

impl Verdicts<'_> {
    /// Of the files whose versions were kept.
    pub fn diffs(&self) -> Vec<Diff<'_>> {
        self.outcomes.iter().filter_map(|(path, outcome)| diff(path, outcome.as_ref().ok()?)).collect()
    }

    pub fn tell(&self, style: Style) -> Result<Status> {
        let failure =
            self.outcomes.iter().filter_map(|(_, outcome)| outcome.as_ref().err()).map(complain).max();
        let rows: Vec<Row> = self.outcomes.iter().map(row).collect();
        rows.iter().for_each(|row| self.tell_aside(row, style));
        report::write(self.report, &rows)?;
        let text = match style {
            Style::Json => serde_json::to_string_pretty(&rows)? + "\n",
            Style::Github => rows.iter().map(|row| self.annotations(row)).collect(),
            Style::Text | Style::Names if self.is_written => String::new(),
            Style::Text => rows.iter().map(lines).collect(),
            Style::Names => {
                rows.iter().filter(|row| row.changed).map(|row| row.input.clone() + "\n").collect()
            }
        };
        match self.report.map(Place::of) {
            _ if text.is_empty() => {}
            Some(Place::Stdout) => tell(text.trim_end()),
            _ if style == Style::Json => output::print(text)?,
            _ => output::print(harmless(&text))?,
        }
        let changed = rows.iter().filter(|row| row.changed).count();
        if !self.quiet {
            tell(format_args!(
                "{changed} of {} files {}",
                rows.len(),
                if self.is_written { "changed" } else { "would change" }
            ));
        }
        Ok(failure.unwrap_or(if self.is_written || changed == 0 { Status::Done } else { Status::No }))
    }

    /// What goes to standard error.
    fn tell_aside(&self, row: &Row, style: Style) {
        let Some(report) = row.report.filter(|_| !self.quiet) else { return };
        let source = Source::new(Some(row.path));
        if let Some(reasons) = row.reasons.as_ref().filter(|_| style == Style::Text && self.is_written) {
            tell(source.locate(None, reasons));
        }
        if style == Style::Names || (style == Style::Text && self.is_written) {
            summary::mending(report, &source, self.is_written).into_iter().for_each(tell);
        }
    }

    fn annotations(&self, row: &Row) -> String {
        let (level, title) =
            if self.is_written { ("notice", "Formatted") } else { ("error", "Not formatted") };
        let of_file = [(level, title, &row.reasons), ("error", "Cannot be formatted", &row.error)];
        let of_file = of_file
            .into_iter()
            .filter_map(|(level, title, message)| Some((level, title, None, message.as_ref()?)));
        let faults = row.report.into_iter().flat_map(|report| &report.unmended);
        let all =
            of_file.chain(faults.map(|fault| ("warning", "Cannot be mended", fault.line, &fault.message)));
        let escaped = |text: &str| text.replace('%', "%25").replace('\r', "%0D").replace('\n', "%0A");
        let file = escaped(&row.input).replace(':', "%3A").replace(',', "%2C");
        all.fold(String::new(), |mut text, (level, title, line, message)| {
            let line = line.unwrap_or(1);
            let _ = writeln!(text, "::{level} file={file},line={line},title={title}::{}", escaped(message));
            text
        })
    }
}

fn diff<'a>(path: &Path, outcome: &'a Outcome) -> Option<Diff<'a>> {
    let ([before, after], name) = (outcome.versions.as_ref()?, path.display().to_string());
    Some(orthopress::diff(before, after).with_names(&name, &name))
}

fn row((path, outcome): &(PathBuf, Result<Outcome>)) -> Row<'_> {
    let (error, outcome) = (outcome.as_ref().err(), outcome.as_ref().ok());
    let (report, changed) =
        (outcome.and_then(|outcome| outcome.report.as_ref()), outcome.is_some_and(|outcome| outcome.changes));
    Row {
        input: path.display().to_string(),
        changed,
        reasons: report.filter(|_| changed).map(|report| reasons::of_change(path, report)),
        error: error.map(|error| format!("{error:#}")),
        report,
        diff: outcome.and_then(|outcome| diff(path, outcome)),
        path,
    }
}

/// Why a file would change and what cannot be mended; with a diff, all of that in full.
fn lines(row: &Row) -> String {
    let Some(report) = row.report else { return String::new() };
    let source = Source::new(Some(row.path));
    let mut lines: Vec<String> = row.reasons.iter().map(|reasons| source.locate(None, reasons)).collect();
    if let Some(diff) = &row.diff {
        lines.extend(report.mended.iter().map(|fault| format!("  {}", source.locate(fault.line, fault))));
        lines.extend(format!("{diff:#}").lines().map(|line| format!("  {line}").trim_end().to_owned()));
    }
    lines.extend(
        report
            .unmended
            .iter()
            .map(|fault| source.locate(fault.line, format_args!("cannot be mended: {fault}"))),
    );
    lines.iter().map(|line| format!("{line}\n")).collect()
}
