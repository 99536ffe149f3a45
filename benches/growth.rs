//! How time and memory grow with the size of a diagram, beside those of another build of the command.
//!
//! `cargo bench --bench growth [-- FLAGS OF compact]`. `PEER=path` names the other build, and `SIZES=300,3000` the sizes.
//! It needs GNU `time`.

#[path = "../tests/suite/common/charts.rs"]
#[expect(dead_code, reason = "the tests use more of it")]
mod charts;

mod common;

use std::ffi::OsStr;

use orthopress::Format;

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
                let start = [program, "compact", "--quiet"].map(OsStr::new);
                common::cell(
                    &start
                        .into_iter()
                        .chain([file.as_os_str()])
                        .chain(flags.iter().map(OsStr::new))
                        .collect::<Vec<_>>(),
                )
            });
            println!("{name:7}{size:>7} {}", cells.collect::<Vec<_>>().join(" | "));
        }
    }
    Ok(())
}
