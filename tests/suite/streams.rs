//! Streams, links and folders, as a shell hands them over.

use std::fs::File;
use std::os::unix::fs::symlink;

use crate::command::Desk;
use crate::common::fixture_text;

#[test]
fn a_stream_that_is_a_file_is_appended_to() {
    let desk = Desk::new();
    symlink("/dev/stderr", desk.path("link")).unwrap();
    for stream in ["/dev/stderr", "/dev/fd/2", "/dev/fd/1", "link"] {
        desk.put("log", "old\n");
        let log = || File::options().append(true).open(desk.path("log")).unwrap();
        let mut command = desk.command(&format!("compact pipeline.gml -o out.gml --report {stream}"));
        assert!(command.stdout(log()).stderr(log()).status().unwrap().success());
        let log = desk.read("log");
        assert!(log.starts_with("old\n{") && log.contains("before: "), "{stream}: {log}");
    }
}

#[test]
fn a_link_to_nothing_is_followed() {
    let desk = Desk::new();
    symlink("new.gml", desk.path("link.gml")).unwrap();
    assert_eq!(desk.run("convert pipeline.gml -o link.gml").code, 0);
    assert!(desk.path("link.gml").is_symlink() && desk.read("new.gml").contains("graph"));
}

#[test]
fn a_batch_follows_links_and_skips_other_json() {
    let desk = Desk::new();
    desk.put("far/elk.json", &fixture_text("elk.json"));
    desk.put("in/package.json", r#"{ "name": "other" }"#);
    symlink("../far", desk.path("in/more")).unwrap();
    symlink(".", desk.path("in/again")).unwrap();
    let run = desk.run("compact in --out-dir out");
    assert!(run.code == 0 && run.err.contains("1 of 1 files"), "{}", run.err);
    assert_eq!(desk.json("out/more/elk.json")["id"], "root");
}

#[test]
fn a_refusal_offers_tolerant_and_a_summary_says_what_was_left() {
    let desk = Desk::new();
    let (refused, taken) = (desk.run("compact problems.gml"), desk.run("compact problems.gml --tolerant"));
    assert!(refused.code == 1 && refused.err.contains("`--tolerant`"));
    assert!(taken.code == 0 && taken.err.contains("left as found: 3 flaws"), "{}", taken.err);
    assert!(desk.pipe("compact", &desk.run("compact yed.graphml").out).err.contains("`--reshape`"));
}
