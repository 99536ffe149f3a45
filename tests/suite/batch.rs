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

#[test]
fn check_and_convert_take_folders_and_a_report_may_be_csv() {
    let desk = Desk::new();
    for name in ["pipeline.gml", "problems.gml"] {
        desk.put(&format!("in/a,b/{name}"), &desk.read(name));
    }
    let run = desk.run("check in --report figures.csv");
    assert!(
        run.code == 1 && run.out.contains("pipeline.gml: valid") && run.out.ends_with("1 of 2 files valid\n"),
        "{}",
        run.out
    );
    let table = desk.read("figures.csv");
    let rows: Vec<&str> = table.lines().collect();
    assert!(
        rows[0].starts_with("input,error,blemishes,crossings,grid,metrics_area,")
            && rows[0].ends_with(",problems,snapped,valid"),
        "{table}"
    );
    assert!(rows[2].starts_with("\"in/a,b/problems.gml\",,") && rows[2].ends_with(",3,0,false"), "{table}");

    assert_eq!(desk.run("convert in --out-dir out --to graphml").code, 0);
    assert_eq!(desk.run("diff in/a,b/problems.gml out/a,b/problems.graphml").code, 0);
    assert_eq!(desk.run("compact pipeline.gml -o small.gml --report one.csv").code, 0);
    assert!(
        desk.read("one.csv").starts_with("added_bends,after_area,")
            && desk.read("one.csv").lines().count() == 2
    );
}
