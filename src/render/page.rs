//! A page for the review of diffs: a list of their changes, and a stage for each plane.

use std::fmt::Write;

use html_escape::encode_text;

use super::comparison::{RULES, legend};
use super::sheet::{Sheet, set};
use super::stage::{key, stage};
use crate::diff::{Change, Diff, ElementKind, Plane, metric_rows};
use crate::drawing::printable;

/// More changes of one file than this are only counted, to keep the page quick.
const LISTED: usize = 500;

/// The parts of the page that grow with each diff.
#[derive(Default)]
struct Page {
    sheet: Sheet,
    /// How many planes it has so far.
    views: usize,
    choices: String,
    stages: String,
    tables: String,
    lists: String,
}

pub(crate) fn page(diffs: &[Diff]) -> String {
    let mut page = Page::default();
    diffs.iter().for_each(|diff| page.add(diff));
    let title = match diffs {
        [] => "No file has changed".into(),
        [diff] => heading(diff),
        _ => format!("{} changed files", diffs.len()),
    };
    format!(
        include_str!("page.html"),
        title = text(&title),
        style = page.sheet.into_css(RULES) + include_str!("page.css"),
        chooses = if page.views > 1 { "" } else { " hidden" },
        choices = page.choices,
        stages = page.stages,
        tables = page.tables,
        lists = page.lists,
        legend = legend(false, 14.0),
        script = include_str!("page.js"),
    )
}

fn text(plain: &str) -> String {
    encode_text(&printable(plain)).into_owned()
}

fn heading(diff: &Diff) -> String {
    match &diff.names {
        None => "Before and after".into(),
        Some([before, after]) if before == after => after.clone(),
        Some([before, after]) => format!("{before} → {after}"),
    }
}

impl Page {
    fn add(&mut self, diff: &Diff) {
        let first_view = self.views;
        for plane in &diff.planes {
            let file = diff.names.as_ref().map(|[_, after]| after.as_str());
            let name: Vec<&str> =
                file.into_iter().chain((diff.planes.len() > 1).then(|| plane.title())).collect();
            self.add_view(plane, &name.join(": "));
        }
        let changes = diff.by_importance();
        let items: String = changes.iter().take(LISTED).map(|change| item(change, first_view)).collect();
        let rest =
            changes.len().checked_sub(LISTED + 1).map(|more| format!("<li>… and {} more</li>\n", more + 1));
        let summary = if diff.same { "no difference".into() } else { diff.summary() };
        let _ = writeln!(
            self.lists,
            "<h2><button data-view=\"{first_view}\">{}</button></h2>\n<p>{summary}</p>\n<ul>\n{items}{}</ul>",
            text(&heading(diff)),
            rest.unwrap_or_default(),
        );
    }

    fn add_view(&mut self, plane: &Plane, name: &str) {
        let mut picture = stage(plane, &mut self.sheet);
        set(&mut picture, "class", "stage");
        set(&mut picture, "id", if self.views == 0 { "stage" } else { "" });
        let _ = writeln!(self.stages, "{picture}");
        let state = if plane.is_changed() { "" } else { " (the same)" };
        let _ = writeln!(self.choices, "<option>{}{state}</option>", text(name));
        let rows: String = metric_rows(&plane.sides)
            .map(|[name, cells @ ..]| {
                format!("<tr><th>{name}</th><td>{}</td></tr>\n", cells.join("</td><td>"))
            })
            .collect();
        let _ = writeln!(
            self.tables,
            "<tbody>\n<tr><td></td><th>before</th><th>after</th><td></td></tr>\n{rows}</tbody>"
        );
        self.views += 1;
    }
}

fn item(change: &Change, first_view: usize) -> String {
    let (line, class) =
        (text(&format!("{change:#}")), if change.is_of_geometry() { "geometry" } else { "meaning" });
    let content = change.site.map_or(line.clone(), |site| {
        let key = key(change.element == ElementKind::Edge, site.pair);
        format!("<button data-view=\"{}\" data-key=\"{key}\">{line}</button>", first_view + site.plane)
    });
    format!("<li class=\"{class}\">{content}</li>\n")
}
