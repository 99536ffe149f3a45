//! Imports go one way. `CONTRIBUTING.md` has the picture.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

/// Each may import only from those before it.
const ORDER: [&str; 27] = [
    "limits",
    "id",
    "parallel",
    "frontier",
    "partition",
    "sorting",
    "tolerance",
    "text",
    "drawing",
    "layout",
    "options",
    "flow",
    "route",
    "format",
    "trace",
    "validate",
    "policy",
    "mend",
    "fitting",
    "compact",
    "pipeline",
    "diff",
    "render",
    "api",
    "cli",
    "native",
    "main",
];

type Module = Vec<String>;

/// The code of each module, without comments and tests.
fn modules() -> BTreeMap<Module, String> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    let (mut pending, mut found): (Vec<PathBuf>, _) = (vec![root.clone()], BTreeMap::new());
    while let Some(path) = pending.pop() {
        if path.is_dir() {
            pending.extend(path.read_dir().unwrap().map(|entry| entry.unwrap().path()));
        } else if path.extension().is_some_and(|extension| extension == "rs") && !path.ends_with("lib.rs") {
            let text = std::fs::read_to_string(&path).unwrap();
            let lines = text.split("#[cfg(test)]\nmod tests {").next().unwrap().lines();
            let code =
                lines.filter(|line| !line.trim_start().starts_with("//")).collect::<Vec<_>>().join("\n");
            let name = path.strip_prefix(&root).unwrap().with_extension("");
            let parts = name.iter().map(|part| part.to_string_lossy().into_owned());
            found.insert(parts.filter(|part| part != "mod").collect(), code);
        }
    }
    found
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| !c.is_alphanumeric() && c != '_').filter(|word| !word.is_empty())
}

/// Every path in `module` that starts with `crate` or `super`, from the root.
fn paths(module: &Module, code: &str) -> Vec<Module> {
    let starts = code.match_indices("crate::").chain(code.match_indices("super::"));
    let each = starts.flat_map(|(offset, start)| {
        let rest = &code[offset + start.len()..];
        let plain = rest.find(|c: char| !c.is_alphanumeric() && !"_:".contains(c)).unwrap_or(rest.len());
        let base = if start == "super::" { &module[..module.len() - 1] } else { &[] };
        let stem: Module = base.iter().cloned().chain(words(&rest[..plain]).map(String::from)).collect();
        match rest[plain..].strip_prefix('{').and_then(|list| list.split_once('}')) {
            Some((list, _)) => words(list).map(|name| [stem.clone(), vec![name.into()]].concat()).collect(),
            None => vec![stem],
        }
    });
    each.collect()
}

/// The module that defines what `path` names, seen through re-exports.
fn home(modules: &BTreeMap<Module, String>, path: &[String]) -> Module {
    let depth = (0..=path.len()).rev().find(|&depth| modules.contains_key(&path[..depth])).unwrap_or(0);
    let (module, item) = (&path[..depth], path.get(depth));
    let through = modules.get(module).zip(item).and_then(|(code, item)| {
        let mut exports = code.split(';').filter_map(|statement| Some(statement.split_once("use ")?.1));
        let child = words(exports.find(|export| words(export).skip(1).any(|word| word == item))?).next()?;
        Some([module, &[child.into(), item.clone()]].concat())
            .filter(|inner| modules.contains_key(&inner[..=depth]))
    });
    through.map_or(module.to_vec(), |inner| home(modules, &inner))
}

#[test]
fn a_folder_imports_only_from_those_before_it() {
    let rank = |name: &str| ORDER.iter().position(|known| *known == name);
    for (module, code) in &modules() {
        for path in paths(module, code) {
            let goes_back = rank(&path[0]).is_some_and(|imported| Some(imported) <= rank(&module[0]));
            assert!(goes_back, "{module:?} imports {path:?}");
        }
    }
}

/// A module and its own children aside.
#[test]
fn no_file_or_folder_is_in_a_circle() {
    let modules = modules();
    let mut imports = BTreeSet::new();
    for (module, code) in &modules {
        for other in paths(module, code).iter().map(|path| home(&modules, path)) {
            if let Some(fork) = module.iter().zip(&other).position(|(a, b)| a != b) {
                imports.insert((module[..=fork].to_vec(), other[..=fork].to_vec()));
            }
        }
    }
    assert!(imports.len() > 100, "the imports were not found");
    // What imports nothing that is left is in no circle.
    loop {
        let importers: BTreeSet<Module> = imports.iter().map(|(importer, _)| importer.clone()).collect();
        let before = imports.len();
        imports.retain(|(_, imported)| importers.contains(imported));
        if imports.len() == before {
            break;
        }
    }
    assert_eq!(imports, BTreeSet::new());
}

#[test]
fn only_format_and_cli_name_a_dialect() {
    for (module, code) in modules().iter().filter(|(module, _)| !["format", "cli"].contains(&&*module[0])) {
        let names_one = |word: &&str| {
            let parts: Vec<_> = word.split('_').map(str::to_lowercase).collect();
            word.contains("Yed")
                || parts.iter().any(|part| part == "yed" || part == "elk" || part.contains("graphml"))
        };
        assert_eq!(words(code).find(names_one), None, "in {module:?}");
    }
}
