//! The bindings pass on whatever the library has. Only their types and the manual list the options by hand.

use orthopress::{Flag, Format};

use crate::common::fixture_text;

#[test]
fn the_types_of_the_bindings_and_the_manual_have_every_flag() {
    let [script, python, manual] =
        ["bindings/js/src/types.d.ts", "bindings/python/orthopress/types.py", "docs/manual.md"]
            .map(|path| fixture_text(&format!("../{path}")));
    for Flag { name, .. } in Flag::ALL {
        assert!(
            script.to_lowercase().contains(&format!("  {}?: ", name.replace('-', ""))),
            "{name} in TypeScript"
        );
        assert!(python.contains(&format!("    {}: ", name.replace('-', "_"))), "{name} in Python");
        assert!(manual.contains(&format!("| `--{name}")), "{name} in the manual");
    }
}

#[test]
fn the_types_of_the_bindings_have_every_format() {
    for path in ["../bindings/js/src/types.d.ts", "../bindings/python/orthopress/types.py"] {
        let types = fixture_text(path);
        Format::all().for_each(|format| assert!(types.contains(&format!("\"{}\"", format.name())), "{path}"));
    }
}
