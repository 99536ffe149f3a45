//! `format` in a team's repository: its configuration, and what it tells CI.

use crate::command::Desk;
use crate::common::{fixture_text, parse};

const ROW: &str = "graph [ node [ id 1 label \"legend\" graphics [ x 0 y 0 w 40 h 40 ] ] node [ id 2 graphics [ x 500 y 0 w 40 h 40 ] ]
    edge [ source 1 target 2 ] ]";

fn xs(desk: &Desk, name: &str) -> Vec<f64> {
    parse(&desk.read(name)).nodes().iter().map(|node| node.centre().unwrap().x).collect()
}

fn gap(desk: &Desk, name: &str) -> f64 {
    xs(desk, name)[1] - xs(desk, name)[0] - 40.0
}

#[test]
fn the_nearest_configuration_counts_under_overrides_and_flags() {
    let desk = Desk::new();
    let names = [
        "a.gml",
        "docs/b.gml",
        "docs/pinned.gml",
        "team/c.gml",
        "vendor/d.gml",
        "ignored/e.gml",
        "node_modules/f.gml",
    ];
    let reset = || names.iter().for_each(|name| desk.put(&format!("repo/{name}"), ROW));
    let gaps = || names.map(|name| gap(&desk, &format!("repo/{name}")));
    reset();
    desk.put("repo/.gitignore", "ignored/\n");
    desk.put(
        "repo/orthopress.toml",
        "\u{feff}separation = 30\r\nexclude = [\"vendor/**\"]\r\npins = [\"nowhere\"]\r\n[[overrides]]\r\nfiles = [\"docs/*.gml\"]\r\nseparation = 50.0\r\n\
         [[overrides]]\r\nfiles = \"pinned.gml\"\r\npins = [\"legend\", 2]\r\n",
    );
    desk.put("repo/team/orthopress.toml", "separation = 70");
    desk.put("repo/vendor/orthopress.toml", "not even TOML");
    let run = desk.run("format repo");
    assert_eq!((run.code, gaps()), (0, [30.0, 50.0, 460.0, 70.0, 460.0, 460.0, 460.0]), "{}", run.err);

    reset();
    assert_eq!(desk.run("format repo --separation 25").code, 0);
    assert_eq!(gaps()[..4], [25.0, 25.0, 460.0, 25.0]);
    reset();
    assert_eq!(desk.run("format repo/a.gml --config repo/team/orthopress.toml").code, 0);
    assert_eq!(desk.run("compact --in-place repo/team/c.gml --separation 20").code, 0);
    assert_eq!((gaps()[0], gaps()[3]), (70.0, 20.0));
}

#[test]
fn a_hook_names_files_and_gets_what_a_folder_gets() {
    let desk = Desk::new();
    desk.put("orthopress.toml", "exclude = [\"vendor\"]\nseparation = 30");
    desk.put("vendor/a.gml", ROW);
    desk.put("b.gml", ROW);
    desk.put("package.json", "{ \"name\": \"app\" }");
    let run = desk.run("format --ignore-unknown vendor/a.gml b.gml package.json");
    assert_eq!((run.code, gap(&desk, "vendor/a.gml"), gap(&desk, "b.gml")), (0, 460.0, 30.0), "{}", run.err);
    assert_eq!(desk.pipe("format -", ROW).out, desk.read("b.gml"));
}

#[test]
fn a_bad_configuration_names_its_line_before_any_file_is_written() {
    let cases = [
        (
            "\nseperation = 3",
            "z/orthopress.toml:2: there is no key `seperation`\n  help: did you mean `separation`?",
        ),
        ("max_added_bends = 3", "did you mean `max-added-bends`?"),
        ("colour = 3", "the keys here are method, "),
        (
            "\n\ndiagonals = \"sqare\"",
            ":3: invalid value `sqare` for `diagonals`\n  help: did you mean `square`?",
        ),
        ("mend = [\"room\", \"lables\"]", "did you mean `labels`?"),
        ("separation = -1", "expected a number above 0"),
        ("separation = { a = 1 }", ":1: expected a string"),
        ("\nseparation = ", "z/orthopress.toml:2: "),
        ("[[overrides]]\nreshape = true", "an override needs `files`"),
        ("[overrides]\nfiles = []", "`[[overrides]]`"),
        ("[[overrides]]\nfile = []", ":2: there is no key `file`\n  help: did you mean `files`?"),
        ("exclude = [\"a/{b\"]", "as in .gitignore"),
    ];
    let desk = Desk::new();
    desk.put("a/first.gml", ROW);
    desk.put("z/last.gml", ROW);
    for (config, message) in cases {
        desk.put("z/orthopress.toml", config);
        let run = desk.run("format a z");
        assert!(
            run.code == 2 && run.err.contains(message) && desk.read("a/first.gml") == ROW,
            "{config}: {}",
            run.err
        );
    }
}

#[test]
fn a_check_says_why_to_people_to_github_and_to_programs() {
    let (desk, mess) = (Desk::new(), fixture_text("mess.bpmn"));
    desk.put("in/a,b.bpmn", &mess);
    desk.put("in/done.gml", &ROW.replace("500", "60"));
    let run = desk.run("format in --check");
    assert!(
        run.code == 1 && run.out.lines().count() == 1 && run.out.starts_with("in/a,b.bpmn: "),
        "{}",
        run.out
    );
    assert!(run.out.contains(": 6 slanted flows, 2 covered labels, 1 "), "{}", run.out);
    desk.put("wide.gml", ROW);
    assert_eq!(desk.run("format wide.gml --check --separation 20").out, "wide.gml: 81% smaller\n");
    let reasons = run.out.trim_end().split_once(": ").unwrap().1;
    let github = desk.run("format in --check --output-format github").out;
    assert_eq!(
        github,
        format!("::error file=in/a%2Cb.bpmn,line=1,title=Not formatted::{}\n", reasons.replace('%', "%25"))
    );
    let rows: serde_json::Value =
        serde_json::from_str(&desk.run("format in --check --output-format json").out).unwrap();
    assert!(rows[0]["reasons"] == reasons && rows[0]["changed"] == true && rows[1]["changed"] == false);

    let run = desk.run("format in --diff -o review.html");
    assert!(
        run.code == 1 && run.out.contains("is slanted") && run.out.contains("  moved node \""),
        "{}",
        run.out
    );
    assert!(
        run.out.contains("no change of meaning") && desk.read("review.html").contains("<title>in/a,b.bpmn")
    );
    assert_eq!(desk.read("in/a,b.bpmn"), mess);
    assert_eq!([desk.run("format in").code, desk.run("format in --diff").code], [0, 0]);
}

#[test]
fn a_check_lists_what_cannot_be_mended_and_passes() {
    let desk = Desk::new();
    desk.put("stuck.gml", &ROW.replace("500", "25"));
    let run = desk.run("format stuck.gml --check --pin 1 --pin 2");
    assert!(
        run.code == 0 && run.out.starts_with("stuck.gml:1: cannot be mended: node 1 \"legend\" overlaps"),
        "{}",
        run.out
    );
    let run = desk.run("format stuck.gml --check --pin 1 --pin 2 --output-format github");
    assert!(run.out.starts_with("::warning file=stuck.gml,line=1,"), "{}", run.out);
}
