//! `--report`: figures as JSON, or as CSV if the file is named so.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use anyhow::{Result, ensure};
use serde::Serialize;
use serde_json::Value;

use super::formats::without_gzip;
use super::output::Outputs;
use super::place::{STDOUT, resolved};

pub const HELP: &str = "Write the figures as JSON, or as CSV to a .csv file; for many files, a row for each";

/// The columns that come before all others, which are in the order of their names.
const FIRST_COLUMNS: [&str; 3] = ["input", "output", "error"];

/// `figures` are one object, or a list of them.
pub fn add(outputs: &mut Outputs, path: &Path, figures: &impl Serialize) -> Result<()> {
    if without_gzip(path).extension().is_some_and(|extension| extension.eq_ignore_ascii_case("csv")) {
        outputs.add(path, csv(&serde_json::to_value(figures)?)?)
    } else {
        outputs.add_json(path, figures)
    }
}

/// Refuses a report that would replace one of `files`.
pub fn check_apart<'a>(path: Option<&Path>, files: impl IntoIterator<Item = &'a PathBuf>) -> Result<()> {
    let is_apart = |report: PathBuf| files.into_iter().all(|file| resolved(file) != report);
    ensure!(
        path.filter(|path| *path != Path::new(STDOUT)).map(resolved).is_none_or(is_apart),
        "the report would replace one of the inputs"
    );
    Ok(())
}

/// Does nothing without a `path`.
pub fn write(path: Option<&Path>, figures: &impl Serialize) -> Result<()> {
    let mut outputs = Outputs::default();
    path.into_iter().try_for_each(|path| add(&mut outputs, path, figures))?;
    outputs.commit()
}

fn csv(figures: &Value) -> Result<Vec<u8>> {
    let objects = figures.as_array().map_or(std::slice::from_ref(figures), Vec::as_slice);
    let rows: Vec<BTreeMap<String, String>> =
        objects.iter().map(|object| cells("", object).into_iter().collect()).collect();
    let mut columns: Vec<&String> = rows.iter().flat_map(BTreeMap::keys).collect();
    columns.sort_by_key(|&name| {
        (FIRST_COLUMNS.iter().position(|first| first == name).unwrap_or(usize::MAX), name)
    });
    columns.dedup();
    let mut writer = csv::Writer::from_writer(Vec::new());
    if !rows.is_empty() {
        writer.write_record(&columns)?;
    }
    for row in &rows {
        writer.write_record(columns.iter().map(|&column| row.get(column).map_or("", String::as_str)))?;
    }
    Ok(writer.into_inner()?)
}

/// `before.area` is the column `before_area`. A list is told by its length.
fn cells(name: &str, value: &Value) -> Vec<(String, String)> {
    let cell = match value {
        Value::Object(fields) => {
            let column = |key| if name.is_empty() { String::from(key) } else { format!("{name}_{key}") };
            return fields.iter().flat_map(|(key, field)| cells(&column(key), field)).collect();
        }
        Value::Array(items) => items.len().to_string(),
        // A spreadsheet would take such a text for a formula.
        Value::String(text) if text.starts_with(['=', '+', '-', '@']) && text.len() > 1 => format!("'{text}"),
        Value::String(text) => text.clone(),
        Value::Null => String::new(),
        other => other.to_string(),
    };
    vec![(name.into(), cell)]
}
