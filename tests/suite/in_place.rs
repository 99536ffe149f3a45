//! `compact --in-place` and `--check`, and `list`.

use crate::command::Desk;
use crate::common::fixture_text;

fn desk() -> Desk {
    let desk = Desk::new();
    desk.put("docs/order.graphml", &fixture_text("order.graphml"));
    desk.put("docs/deep/order.bpmn20.xml", &fixture_text("order.bpmn"));
    desk.put("docs/package.json", "{\"name\": \"no graph\"}");
    desk
}

#[test]
fn check_names_what_in_place_changes_and_then_passes() {
    let desk = desk();
    let check = desk.run("compact --check docs figure-4.gml");
    assert_eq!(
        (check.code, check.out.replace('\\', "/")),
        (1, "docs/deep/order.bpmn20.xml\ndocs/order.graphml\nfigure-4.gml\n".into())
    );
    assert_eq!(desk.read("docs/order.graphml"), fixture_text("order.graphml"));

    let run = desk.run("compact --in-place docs figure-4.gml --report report.json");
    assert_eq!((run.code, run.out.as_str(), run.err.as_str()), (0, "", "3 of 3 files changed\n"));
    assert_eq!(desk.json("report.json")[1]["changed"], true);
    let check = desk.run("compact --check docs figure-4.gml");
    assert_eq!((check.code, check.out.as_str()), (0, ""));
}

#[test]
fn a_file_that_needs_no_change_is_not_written() {
    let desk = desk();
    desk.run("compact --in-place docs");
    let file = std::fs::File::options().write(true).open(desk.path("docs/order.graphml")).unwrap();
    file.set_modified(std::time::UNIX_EPOCH).unwrap();
    assert_eq!(desk.run("compact --in-place docs").err, "0 of 2 files changed\n");
    assert_eq!(
        desk.path("docs/order.graphml").metadata().unwrap().modified().unwrap(),
        std::time::UNIX_EPOCH
    );
}

#[test]
fn a_bad_file_stays_whole_and_the_others_are_done() {
    let (desk, cut_off) = (desk(), &fixture_text("yed.graphml")[..700]);
    desk.put("docs/cut.graphml", cut_off);
    let (files, run) = (desk.files(), desk.run("compact --in-place docs problems.gml"));
    assert!(
        run.code == 2 && run.err.contains("cut.graphml:") && run.err.contains("problems.gml:"),
        "{}",
        run.err
    );
    assert_eq!(
        [desk.read("docs/cut.graphml"), desk.read("problems.gml")],
        [cut_off.into(), fixture_text("problems.gml")]
    );
    assert!(desk.read("docs/order.graphml") != fixture_text("order.graphml") && desk.files() == files);
}

#[test]
fn in_place_goes_with_no_other_output() {
    for line in [
        "compact --in-place",
        "compact --in-place -",
        "compact --in-place yed.graphml -o x.gml",
        "compact --check --in-place yed.graphml",
    ] {
        assert_eq!(desk().run(line).code, 2, "{line}");
    }
}

#[test]
fn a_listing_differs_only_in_what_moved() {
    let desk = desk();
    let file = |x: u16| {
        format!(
            "graph [ node [ id 2 label \"b\" graphics [ x {x} y 0 w 20 h 10 ] ] node [ id 1 graphics [ x 0 y 0 w 20 h 10 ] ] edge [ source 1 target 2 ] ]"
        )
    };
    let listing =
        "node 1: at (-10, -5), 20 × 10\nnode 2 \"b\": at (80, -5), 20 × 10\nedge 1 → 2: (10, 0) (80, 0)\n";
    assert_eq!(desk.pipe("list", &file(90)).out, listing);
    assert_eq!(desk.pipe("list", &file(70)).out, listing.replace("80", "60"));
}

#[test]
fn the_summary_says_what_was_inferred_and_when_nothing_changed() {
    let desk = desk();
    let first = desk.run("compact docs/order.graphml -o small.graphml --keep all").err;
    assert!(
        first.contains("inferred: kind diagram, separation 30") && first.contains("given: keep all"),
        "{first}"
    );
    assert!(
        desk.run("compact small.graphml")
            .err
            .contains("unchanged, since there is almost nothing to gain or tidy")
    );
}
