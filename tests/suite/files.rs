//! Other programs' files and doings around a run.

use std::fs::{self, Permissions};
use std::io::{BufRead, BufReader, Read};
use std::os::unix::fs::{PermissionsExt, symlink};
use std::process::{Command, Stdio};

use crate::command::Desk;
use crate::common::process::Process;
use crate::common::{fixture_text, generate, gml};

#[test]
fn a_file_that_changes_meanwhile_is_left() {
    // So many warnings fill the pipe, which holds the command between reading the file and replacing it.
    let copies: String = (0..3000).map(|index| format!("<v:copy{index} x='1' y='1'/>")).collect();
    let model = Process::pair("").with(&format!("<extensionElements>{copies}</extensionElements>")).text();
    for (saved, words) in [(Some("newer"), "saved again meanwhile"), (None, "deleted or moved meanwhile")] {
        let desk = Desk::new();
        desk.put("a.bpmn", &model);
        let mut child = desk.command("compact --in-place a.bpmn").spawn().unwrap();
        let (mut messages, mut told) = (BufReader::new(child.stderr.take().unwrap()), String::new());
        messages.read_line(&mut told).unwrap();
        saved.map_or_else(|| fs::remove_file(desk.path("a.bpmn")).unwrap(), |text| desk.put("a.bpmn", text));
        messages.read_to_string(&mut told).unwrap();
        assert!(child.wait().unwrap().code() == Some(2) && told.contains(words));
        assert_eq!(fs::read_to_string(desk.path("a.bpmn")).ok().as_deref(), saved);
    }
}

#[test]
fn replacing_a_read_only_or_linked_file_is_told() {
    let desk = Desk::new();
    fs::hard_link(desk.path("pipeline.gml"), desk.path("twin.gml")).unwrap();
    fs::set_permissions(desk.path("pipeline.gml"), Permissions::from_mode(0o444)).unwrap();
    let run = desk.run("compact --in-place pipeline.gml");
    assert!(
        run.code == 0 && run.err.contains("is read-only") && run.err.contains("other hard links"),
        "{}",
        run.err
    );
}

#[test]
fn a_walk_takes_each_diagram_once_and_nothing_else() {
    let desk = Desk::new();
    let drawing = fixture_text("pipeline.gml");
    for name in ["d/z/real.gml", "d/.git/old.gml", "d/._real.gml", "d/.#real.gml", "d/~$real.gml"] {
        desk.put(name, &drawing);
    }
    let screen = r#"{ "id": "s", "children": [{ "id": "a", "x": 0, "y": 0, "width": 9, "height": 9 }, { "id": "b", "x": 900, "y": 0, "width": 9, "height": 9 }] }"#;
    desk.put("d/screen.json", screen);
    desk.put("d/named.elk.json", screen);
    desk.put("d/bare.bpmn", &Process::default().with("<task id='a'/>").text());
    assert!(Command::new("mkfifo").arg(desk.path("d/pipe.gml")).status().unwrap().success());
    for folder in 0..20 {
        desk.put(&format!("d/{folder}/note.txt"), "");
        let others = (0..20).map(|other| other.to_string()).chain(["z".into()]);
        others.for_each(|other| {
            symlink(format!("../{other}"), desk.path(&format!("d/{folder}/to-{other}"))).unwrap()
        });
    }
    let run = desk.run("compact --check d");
    assert_eq!((run.code, run.out.as_str()), (1, "d/named.elk.json\nd/z/real.gml\n"), "{}", run.err);
    assert_eq!(desk.run("compact --check d/bare.bpmn").code, 0);
}

#[test]
fn under_nohup_a_hang_up_is_ignored_and_a_termination_leaves_no_trace() {
    let desk = Desk::new();
    desk.put("big.gml", &gml(&generate::grid(1, 3000)));
    let files = desk.files();
    for (signal, code) in [("HUP", 0), ("TERM", 130)] {
        let line = "trap '' HUP; exec \"$0\" convert big.gml -o big.gml -o - --to graphml";
        let mut shell = Command::new("sh");
        shell.args(["-c", line, env!("CARGO_BIN_EXE_orthopress")]).current_dir(desk.path(""));
        let mut child = shell.stdout(Stdio::piped()).spawn().unwrap();
        child.stdout.as_mut().unwrap().read_exact(&mut [0]).unwrap();
        Command::new("sh").args(["-c", &format!("kill -{signal} {}", child.id())]).status().unwrap();
        if code == 0 {
            child.stdout.take().unwrap().read_to_end(&mut Vec::new()).unwrap();
        }
        assert_eq!((child.wait().unwrap().code(), desk.files()), (Some(code), files));
    }
}

#[test]
fn a_heap_of_tasks_is_refused_with_its_limit() {
    let desk = Desk::new();
    desk.put(
        "heap.bpmn",
        &(0..500).fold(Process::default(), |all, index| all.task(&format!("t{index}"), 9, 9)).text(),
    );
    let run = desk.run("compact --tolerant heap.bpmn");
    assert!(
        run.code == 2 && run.err.lines().next().unwrap().contains("past the limit of 100000 problems"),
        "{}",
        run.err
    );
}

#[test]
fn format_leaves_alone_what_is_not_the_projects_own() {
    let desk = Desk::new();
    for name in ["d/own.bpmn", "d/.hidden/a.bpmn", "d/built/a.bpmn", "d/node_modules/a.bpmn"] {
        desk.put(name, &fixture_text("mess.bpmn"));
    }
    desk.put("d/.gitignore", "built/\n");
    let output = desk.command("format --check").current_dir(desk.path("d")).output().unwrap();
    let out = String::from_utf8(output.stdout).unwrap();
    assert!(
        output.status.code() == Some(1) && out.starts_with("own.bpmn: ") && out.lines().count() == 1,
        "{out}"
    );
}
