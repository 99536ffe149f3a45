//! `--out-dir`: many files in parallel, going on past the bad ones.

use std::collections::HashMap;
use std::path::{Path, PathBuf};

use anyhow::{Result, bail, ensure};

use rayon::prelude::*;
use serde::Serialize;

use super::folder::Search;
use super::formats::{Medium, without_gzip};
use super::host::{self, is_folder};
use super::input::Source;
use super::output::{self, Outputs};
use super::place::resolved;
use super::progress::Progress;
use super::report;
use super::status::{Status, complain, tell};
use super::target::Target;

/// Many files, and what to do with each.
pub struct Batch<'a, Figures> {
    pub inputs: &'a [PathBuf],
    pub to: Option<Medium>,
    pub report: Option<&'a Path>,
    pub quiet: bool,
    /// What is done to a file, as in `3 files compacted`.
    pub deed: &'a str,
    pub work: Work<'a, Figures>,
}

/// Works on one file, and makes its outputs ready to commit.
type Work<'a, Figures> = &'a (dyn Fn(&Source, &[Target]) -> Result<(Figures, Outputs)> + Sync);

struct Task {
    input: PathBuf,
    output: PathBuf,
}

#[derive(Serialize)]
struct Row<Figures> {
    input: String,
    output: Option<String>,
    error: Option<String>,
    #[serde(flatten)]
    figures: Option<Figures>,
}

pub fn run<Figures: Send + Serialize>(batch: &Batch<Figures>, folder: &Path) -> Result<Status> {
    let tasks = tasks(batch, folder)?;

    let rivals = Rivals::new(&tasks, batch.report);
    output::make_folder(folder)?;

    let bar = Progress::new(host::Work::Files(tasks.len()), !batch.quiet);
    let work = |task: &Task| rivals.check(task).and_then(|()| perform(batch, task));
    let results: Vec<Result<Figures>> =
        tasks.par_iter().with_max_len(1).map(work).inspect(|_| bar.advance()).collect();
    drop(bar);

    let failures: Vec<Status> =
        results.iter().filter_map(|result| result.as_ref().err()).map(complain).collect();
    report::write(batch.report, &tasks.iter().zip(results).map(row).collect::<Vec<_>>())?;
    if !batch.quiet {
        tell(format_args!(
            "{} of {} files {} into {}",
            tasks.len() - failures.len(),
            tasks.len(),
            batch.deed,
            folder.display()
        ));
    }
    Ok(failures.into_iter().max().unwrap_or(Status::Done))
}

/// In a fixed order. A folder's files keep their paths below it.
fn tasks<Figures>(batch: &Batch<Figures>, folder: &Path) -> Result<Vec<Task>> {
    let mut tasks = Vec::new();
    let mut search = Search::without(folder);
    for given in batch.inputs {
        ensure!(
            !Source::new(Some(given)).is_stdin(),
            "standard input has no name to give a file in --out-dir"
        );
        let mut add = |input: &Path, name: &Path| {
            let name =
                batch.to.map_or(name.into(), |medium| without_gzip(name).with_extension(medium.extension()));
            tasks.push(Task { input: input.into(), output: folder.join(name) });
        };
        if !is_folder(given) {
            add(given, given.file_name().map_or(given, Path::new));
            continue;
        }
        search
            .drawings_below(given)
            .iter()
            .for_each(|path| add(path, path.strip_prefix(given).unwrap_or(path)));
    }
    let mut seen = std::collections::HashSet::new();
    tasks.retain(|task| seen.insert((resolved(&task.input), task.output.clone())));
    search.ensure_any(tasks.len())?;
    Ok(tasks)
}

/// For each place, the files that read or write it.
struct Rivals<'a>(HashMap<PathBuf, Vec<&'a Path>>);

impl<'a> Rivals<'a> {
    fn new(tasks: &'a [Task], report: Option<&'a Path>) -> Self {
        let mut claims: HashMap<_, Vec<_>> = HashMap::new();
        let places = tasks.iter().flat_map(|task| {
            [&task.input, &task.output].map(|place| (place.as_path(), task.input.as_path()))
        });
        places
            .chain(report.map(|path| (path, path)))
            .for_each(|(place, owner)| claims.entry(resolved(place)).or_default().push(owner));
        Self(claims)
    }

    fn check(&self, task: &Task) -> Result<()> {
        let mut owners = self.0.get(&resolved(&task.output)).into_iter().flatten();
        if let Some(rival) = owners.find(|owner| **owner != task.input) {
            let [input, output, rival] = [&task.input, &task.output, *rival].map(Path::display);
            bail!(
                "{input}: its result would be {output}, which {rival} needs too\n  help: rename one, or take them separately"
            );
        }
        Ok(())
    }
}

fn perform<Figures>(batch: &Batch<Figures>, task: &Task) -> Result<Figures> {
    if let Some(folder) = task.output.parent() {
        output::make_folder(folder)?;
    }
    let target = Target { path: task.output.clone(), medium: batch.to };
    let (figures, outputs) = (batch.work)(&Source::new(Some(&task.input)), &[target])?;
    outputs.commit().map(|()| figures)
}

fn row<Figures>((task, result): (&Task, Result<Figures>)) -> Row<Figures> {
    Row {
        input: task.input.display().to_string(),
        output: result.is_ok().then(|| task.output.display().to_string()),
        error: result.as_ref().err().map(|error| format!("{error:#}")),
        figures: result.ok(),
    }
}
