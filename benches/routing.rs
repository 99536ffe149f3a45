//! All of `format` on nodes whose edges have no routes, beside another router.
//!
//! `cargo bench --bench routing`. `SIZES=1000,10000` gives the sizes. `PEER="node router.mjs"` names a command that takes a
//! JSON file with `nodes` (`id`, `x`, `y`, `width`, `height`) and `edges` (`id`, `source`, `target`).

mod common;

use std::ffi::OsStr;

use serde_json::{Value, json};

/// Nodes a little off the cells of a square, and three edges for each two that reach up to two cells away.
fn scatter(count: usize) -> [Vec<Value>; 2] {
    let (mut random, side) = (fastrand::Rng::with_seed(1), count.isqrt().max(2));
    let node = |id: usize| {
        let (x, y) = (220 * (id % side) + 10 * random.usize(..5), 160 * (id / side) + 10 * random.usize(..5));
        json!({ "id": format!("n{id}"), "x": x, "y": y, "width": 120, "height": 60 })
    };
    let nodes = (0..count).map(node).collect();
    let pair = || {
        let source = random.usize(..count);
        let column = (source % side + random.usize(..5)).checked_sub(2).filter(|&column| column < side)?;
        let target = (source / side + random.usize(..5)).checked_sub(2)? * side + column;
        (target < count && target != source).then_some((source, target))
    };
    let pairs = std::iter::repeat_with(pair).flatten().take(count * 3 / 2).enumerate();
    let edge = |(id, (source, target))| json!({ "id": format!("e{id}"), "source": format!("n{source}"), "target": format!("n{target}") });
    [nodes, pairs.map(edge).collect()]
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let folder = tempfile::tempdir()?;
    let [own, plain, result] =
        ["graph.elk.json", "plain.json", "result.json"].map(|name| folder.path().join(name));
    for size in std::env::var("SIZES").unwrap_or("100,1000,10000".into()).split(',') {
        let [nodes, edges] = scatter(size.parse()?);
        std::fs::write(&own, json!({ "id": "root", "children": nodes, "edges": edges }).to_string())?;
        std::fs::write(&plain, json!({ "nodes": nodes, "edges": edges }).to_string())?;
        let program = OsStr::new(env!("CARGO_BIN_EXE_orthopress"));
        let ours = common::cell(&[
            program,
            "format".as_ref(),
            "-q".as_ref(),
            own.as_ref(),
            "-o".as_ref(),
            result.as_ref(),
        ]);
        let peer = std::env::var("PEER").map(|peer| {
            common::cell(
                &peer.split_whitespace().map(OsStr::new).chain([plain.as_os_str()]).collect::<Vec<_>>(),
            )
        });
        println!("{size:>7} {ours} | {}", peer.unwrap_or_default());
    }
    Ok(())
}
