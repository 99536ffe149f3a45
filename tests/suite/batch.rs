//! `compact --out-dir`.

use crate::command::Desk;

#[test]
fn goes_on_past_a_bad_file_and_reports_each() {
    let desk = Desk::new();
    desk.put("deep/er/plan.gml", &desk.read("pipeline.gml"));
    desk.put("notes.txt", "not a drawing");
    for _ in 0..2 {
        let run = desk.run("compact . --out-dir out --report report.json");
        assert!(
            run.code == 1 && run.err.contains("problems.gml:7") && run.err.contains("4 of 5 files"),
            "{}",
            run.err
        );
    }
    assert_eq!(desk.read("out/deep/er/plan.gml"), desk.run("compact pipeline.gml").out);
    assert!(desk.read("out/yed.graphml").starts_with("<?xml") && !desk.path("out/problems.gml").exists());
    let report = desk.json("report.json");
    let failed: Vec<_> = report
        .as_array()
        .unwrap()
        .iter()
        .map(|row| (row["error"].is_string(), row["after"].is_null()))
        .collect();
    assert_eq!(failed, [false, false, false, true, false].map(|failed| (failed, failed)));
}

#[test]
fn two_inputs_never_share_an_output() {
    let desk = Desk::new();
    desk.put("other/pipeline.gml", &desk.read("figure-4.gml"));
    let run = desk.run("compact pipeline.gml other/pipeline.gml figure-4.gml --out-dir out --to svg");
    assert!(run.code == 2 && run.err.contains("out/pipeline.svg"), "{}", run.err);
    assert!(desk.path("out/figure-4.svg").exists() && !desk.path("out/pipeline.svg").exists());
}

#[test]
fn no_result_replaces_another_input() {
    let desk = Desk::new();
    desk.put("yed.gml", &desk.read("figure-4.gml"));
    let before = desk.read("yed.graphml");
    assert_eq!(desk.run("compact yed.gml yed.graphml --out-dir . --to graphml").code, 2);
    assert_eq!(desk.read("yed.graphml"), before);
}
