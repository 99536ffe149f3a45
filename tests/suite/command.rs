//! The command from end to end.

use std::fs;
use std::io::Write;
use std::path::PathBuf;
use std::process::{Command, Stdio};
#[cfg(unix)]
use std::time::Duration;

use serde_json::Value;

use crate::common::{fixture_path, fixture_text, generate, gml};

/// An empty folder but for the fixtures.
pub struct Desk(tempfile::TempDir);

pub struct Run {
    pub code: i32,
    pub out: String,
    pub err: String,
}

impl Desk {
    pub fn new() -> Self {
        let desk = Self(tempfile::tempdir().unwrap());
        for name in ["pipeline.gml", "problems.gml", "figure-4.gml", "yed.graphml"] {
            fs::copy(fixture_path(name), desk.path(name)).unwrap();
        }
        desk
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    pub fn put(&self, name: &str, text: &str) {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), text).unwrap();
    }

    pub fn json(&self, name: &str) -> Value {
        serde_json::from_str(&self.read(name)).unwrap()
    }

    pub fn command(&self, line: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_orthopress"));
        command
            .args(line.split_whitespace())
            .current_dir(&self.0)
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped());
        command
    }

    pub fn pipe(&self, line: &str, input: &str) -> Run {
        let mut child = self.command(line).spawn().unwrap();
        child.stdin.take().unwrap().write_all(input.as_bytes()).unwrap();
        let output = child.wait_with_output().unwrap();
        let [out, err] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
        Run { code: output.status.code().unwrap(), out, err }
    }

    pub fn run(&self, line: &str) -> Run {
        self.pipe(line, "")
    }

    pub fn files(&self) -> usize {
        fs::read_dir(&self.0).unwrap().count()
    }
}

#[test]
fn the_main_job() {
    let desk = Desk::new();
    let run = desk.run(
        "compact pipeline.gml -o small.gml -o small.graphml.gz -o small.svg -o small.html --report r.json",
    );
    assert_eq!((run.code, run.out.as_str()), (0, ""), "{}", run.err);
    assert!(run.err.contains("separation 20") && !run.err.contains('\r'));
    let report = desk.json("r.json");
    assert!(report["after"]["area"].as_f64() < report["before"]["area"].as_f64());
    assert!(
        ["seconds", "rounds", "separation", "added_bends", "removed_bends"]
            .iter()
            .all(|key| report[key].is_number())
    );
    let check: Value = serde_json::from_str(&desk.run("check small.gml --json").out).unwrap();
    assert_eq!((&check["valid"], &check["metrics"]), (&Value::Bool(true), &report["after"]));
    for other in ["small.graphml.gz", "small.svg"] {
        assert_eq!(desk.run(&format!("diff small.gml {other}")).code, 0);
    }
    assert!(desk.read("small.html").starts_with("<!DOCTYPE html>"));
}

#[test]
fn every_command_works_in_a_pipe() {
    let (desk, file) = (Desk::new(), fixture_text("pipeline.gml"));
    assert_eq!(desk.pipe("compact", &file).out, desk.run("compact pipeline.gml").out);
    let graphml = desk.pipe("convert - --to graphml", &file).out;
    assert!(desk.pipe("compact -q", &graphml).out.starts_with("<?xml"));
    assert!(desk.pipe("check", &graphml).out.starts_with("<stdin>: valid"));
    assert!(desk.pipe("check -o -", &graphml).out.starts_with("<svg"));
    assert_eq!(desk.pipe("diff pipeline.gml -", &graphml).code, 0);
    assert!(desk.pipe("diff - figure-4.gml --to html", &file).out.starts_with("<!DOCTYPE"));
    assert!(desk.pipe("tradeoff", &file).out.starts_with("max added bends"));
    let curve: Value = serde_json::from_str(&desk.pipe("tradeoff --json", &file).out).unwrap();
    assert_eq!(curve["points"][0]["max_added_bends"], 0);
}

#[test]
fn exit_codes_and_messages() {
    let desk = Desk::new();
    desk.put("bare.gml", "graph [ node [ id 1 ] node [ id 2 ] ]");
    desk.put("cut.gml", "graph [\nnode [");
    for (line, code, words) in [
        (
            "compact problems.gml",
            1,
            "problems.gml:12: edge 4 → 2 is not orthogonal: (0, 100) to (100, 0)\n  help: `orthopress check problems.gml -o problems.svg`",
        ),
        ("compact bare.gml", 1, "lay the graph out first"),
        ("compact pipeline.gml --grid", 1, "has degree 5"),
        ("check problems.gml", 1, ""),
        ("diff pipeline.gml figure-4.gml", 1, ""),
        ("convert bare.gml --to graphml", 0, ""),
        ("check cut.gml", 2, "error: cut.gml:2: expected a key or `]`, but the file ends"),
        ("diff missing.gml pipeline.gml", 2, "cannot read missing.gml"),
        ("compact pipeline.gml -o small.png", 2, "does not tell the format"),
        ("compact pipeline.gml --method paper", 2, "points on a grid"),
        ("compact pipeline.gml --separation -3", 2, "above 0"),
        ("compact pipeline.gml figure-4.gml", 2, "--out-dir"),
        ("compact pipeline.gml --report -", 2, "two outputs"),
        ("convert", 2, "empty"),
    ] {
        let run = desk.run(line);
        assert!(run.code == code && run.err.contains(words), "{line}: {} {}", run.code, run.err);
    }
}

#[test]
fn a_failure_leaves_every_output_as_it_was() {
    let desk = Desk::new();
    desk.put("old.gml", "precious");
    let files = desk.files();
    for line in [
        "compact problems.gml -o old.gml",
        "compact pipeline.gml -o old.gml -o pipeline.gml -o missing/small.svg",
    ] {
        assert_ne!(desk.run(line).code, 0);
        assert_eq!(
            (desk.read("old.gml"), desk.read("pipeline.gml"), desk.files()),
            ("precious".into(), fixture_text("pipeline.gml"), files)
        );
    }
}

#[test]
#[cfg(target_os = "linux")]
fn a_full_device_is_an_error_and_replaces_nothing() {
    let desk = Desk::new();
    let run = desk.run("compact pipeline.gml -o pipeline.gml -o /dev/full");
    assert!(run.code == 2 && run.err.contains("No space left"), "{}", run.err);
    assert_eq!(desk.read("pipeline.gml"), fixture_text("pipeline.gml"));
}

#[test]
#[cfg(unix)]
fn an_interrupt_leaves_no_trace() {
    let desk = Desk::new();
    desk.put("big.gml", &gml(&generate::grid(1, 3000)));
    let (before, files) = (desk.read("big.gml"), desk.files());
    // The file is staged, and then the command waits on a pipe that nobody empties.
    let mut child = desk.command("convert big.gml -o big.gml -o - --to graphml").spawn().unwrap();
    std::io::Read::read_exact(child.stdout.as_mut().unwrap(), &mut [0]).unwrap();
    assert_eq!(desk.files(), files + 1);
    Command::new("sh").args(["-c", &format!("kill -TERM {}", child.id())]).status().unwrap();
    // A command that goes on gets its pipe closed in the end, so that the test cannot hang.
    let polls = (0..1000)
        .map(|_| child.try_wait().unwrap())
        .inspect(|_| std::thread::sleep(Duration::from_millis(10)));
    let status = polls.flatten().next();
    drop(child.stdout.take());
    child.wait().unwrap();
    assert_eq!(desk.read("big.gml"), before, "{status:?}");
    assert_eq!((status.and_then(|status| status.code()), desk.files()), (Some(130), files));
}

#[test]
#[cfg(unix)]
fn replacing_a_file_keeps_its_link_and_its_permissions() {
    use std::os::unix::fs::PermissionsExt;
    let desk = Desk::new();
    fs::set_permissions(desk.path("pipeline.gml"), fs::Permissions::from_mode(0o640)).unwrap();
    std::os::unix::fs::symlink("pipeline.gml", desk.path("link.gml")).unwrap();
    let expected = desk.run("compact pipeline.gml").out;
    assert_eq!(desk.run("compact link.gml -o link.gml").code, 0);
    assert!(desk.path("link.gml").is_symlink() && desk.read("pipeline.gml") == expected);
    assert_eq!(desk.path("pipeline.gml").metadata().unwrap().permissions().mode() & 0o777, 0o640);
}

#[test]
fn a_closed_pipe_ends_quietly() {
    let desk = Desk::new();
    let mut child = desk.command("convert").spawn().unwrap();
    drop(child.stdout.take());
    child.stdin.take().unwrap().write_all(fixture_text("pipeline.gml").as_bytes()).unwrap();
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(0), Vec::new()));
}

#[test]
fn the_number_of_threads_does_not_change_the_bytes() {
    let desk = Desk::new();
    let [one, five] = [1, 5]
        .map(|threads| desk.run(&format!("compact pipeline.gml --effort best --threads {threads}")).out);
    assert!(one.contains("graph [") && one == five);
}

#[test]
fn highlight_colours_the_edges_with_added_bends() {
    let desk = Desk::new();
    let count =
        |flags: &str| desk.run(&format!("compact figure-4.gml {flags}")).out.matches("#D7191C").count();
    assert_eq!([count(""), count("--highlight"), count("--highlight --to graphml")], [0, 1, 1]);
}

#[test]
fn help_completions_and_manual_come_from_one_definition() {
    let desk = Desk::new();
    assert!(desk.run("compact --help").out.contains("Examples:"));
    assert!(desk.run("completions bash").out.contains("--max-added-bends"));
    assert_eq!(desk.run("man --out-dir man").code, 0);
    assert!(
        desk.read("man/orthopress-compact.1").contains("max\\-added\\-bends")
            && desk.run("man").out.contains(".TH orthopress")
    );
}
