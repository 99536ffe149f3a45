//! How time and memory grow with the size of a diagram, beside those of another build of the command.
//!
//! `cargo bench --bench growth [-- FLAGS OF compact]`. `PEER=path` names the other build, and `SIZES=300,3000` the sizes.
//! It needs GNU `time`.

#[path = "../tests/suite/common/charts.rs"]
#[expect(dead_code, reason = "the tests use more of it")]
mod charts;

use std::path::Path;
use std::process::Command;

use orthopress::Format;

/// A run that takes longer counts as failed.
const MOST_SECONDS: &str = "120";
const RUNS: usize = 3;

/// CPU seconds and MiB of the whole process.
fn measure(program: &str, file: &Path, flags: &[String]) -> Option<(f64, f64)> {
    let mut command = Command::new("timeout");
    command
        .args([MOST_SECONDS, "time", "-f", "%U %S %M", program, "compact", "--quiet"])
        .arg(file)
        .args(flags);
    let output = command.output().ok().filter(|output| output.status.success())?;
    let numbers = String::from_utf8(output.stderr)
        .ok()?
        .split_whitespace()
        .map(str::parse)
        .collect::<Result<Vec<f64>, _>>()
        .ok()?;
    let &[user, system, kibibytes] = numbers.as_slice() else { return None };
    Some((user + system, kibibytes / 1024.0))
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let flags: Vec<String> = std::env::args().skip(1).filter(|flag| flag != "--bench").collect();
    let sizes = std::env::var("SIZES").unwrap_or("300,3000,30000".into());
    let programs = [Some(env!("CARGO_BIN_EXE_orthopress").to_owned()), std::env::var("PEER").ok()];
    let folder = tempfile::tempdir()?;
    for (name, make) in charts::SHAPES {
        for size in sizes.split(',') {
            let file = folder.path().join("diagram.gml");
            std::fs::write(&file, orthopress::write(&make(size.parse()?), Format::Gml).text)?;
            let cells = programs.iter().flatten().map(|program| {
                let quickest = (0..RUNS)
                    .map_while(|_| measure(program, &file, &flags))
                    .min_by(|a, b| a.0.total_cmp(&b.0));
                quickest.map_or(format!("{:>19}", "failed"), |(seconds, memory)| {
                    format!("{seconds:7.2} s {memory:5.0} MiB")
                })
            });
            println!("{name:7}{size:>7} {}", cells.collect::<Vec<_>>().join(" | "));
        }
    }
    Ok(())
}
