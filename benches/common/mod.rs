//! The time and the memory of a whole process. It needs GNU `time`.

use std::ffi::OsStr;
use std::process::Command;

/// A run that takes longer counts as failed.
const MOST_SECONDS: &str = "120";
const RUNS: usize = 3;

/// CPU seconds and MiB.
fn measure(line: &[&OsStr]) -> Option<(f64, f64)> {
    let output =
        Command::new("timeout").args([MOST_SECONDS, "time", "-f", "%U %S %M"]).args(line).output().ok()?;
    let messages = String::from_utf8(output.stderr).ok().filter(|_| output.status.success())?;
    let numbers: Vec<f64> =
        messages.lines().last()?.split_whitespace().filter_map(|word| word.parse().ok()).collect();
    let &[user, system, kibibytes] = numbers.as_slice() else { return None };
    Some((user + system, kibibytes / 1024.0))
}

/// The quickest of a few runs of a command line, as a cell of a table.
pub fn cell(line: &[&OsStr]) -> String {
    let quickest = (0..RUNS).map_while(|_| measure(line)).min_by(|a, b| a.0.total_cmp(&b.0));
    quickest
        .map_or(format!("{:>19}", "failed"), |(seconds, memory)| format!("{seconds:7.2} s {memory:5.0} MiB"))
}
