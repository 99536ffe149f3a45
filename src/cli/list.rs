use std::path::PathBuf;

use anyhow::Result;
use clap::Args;
use orthopress::{Bounds, Drawing, Label, Point};

use super::input::Source;
use super::status::{Status, harmless};
use super::{formats, output};

const EXAMPLES: &str = "\
Examples:
  orthopress list drawing.graphml
  git config diff.orthopress.textconv 'orthopress list'";

/// Print where each node and edge is, one to a line and sorted, for `git diff` to compare
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct List {
    #[arg(value_name = "IN", help = formats::input_help(", or an SVG that orthopress wrote"))]
    input: Option<PathBuf>,
}

impl List {
    pub fn run(&self) -> Result<Status> {
        let (drawing, _) = Source::new(self.input.as_deref()).read_any()?;
        let each = [&drawing].into_iter().chain(drawing.siblings()).map(listing);
        output::print(harmless(&each.collect::<Vec<_>>().join("\n"))).map(|()| Status::Done)
    }
}

fn listing(drawing: &Drawing) -> String {
    let nodes = drawing
        .nodes()
        .iter()
        .map(|node| format!("node {}{}{}", node.id(), text(node.labels()), place(node.bounds())));
    let frames = drawing.containers().filter(|container| container.node.is_none()).map(|container| {
        let kind = if container.lane.is_some() { "lane" } else { "cluster" };
        format!("{kind} {}{}{}", container.name, text(container.labels()), place(container.bounds))
    });
    let edges = drawing.edges().iter().zip(drawing.edge_ids()).map(|(edge, id)| {
        let [source, target] = [edge.source(), edge.target()].map(|end| drawing.nodes()[end.index()].id());
        let route: String = drawing.route(id).into_iter().map(|point| format!(" {}", brief(point))).collect();
        format!("edge {source} → {target}{}:{route}", text(edge.labels()))
    });
    let sorted = |lines: Vec<String>| {
        let mut lines: Vec<_> = lines.into_iter().map(|line| line.replace('\n', " ") + "\n").collect();
        lines.sort_unstable();
        lines.concat()
    };
    sorted(frames.chain(nodes).collect()) + &sorted(edges.collect())
}

fn text(labels: &[Label]) -> String {
    labels
        .iter()
        .filter(|label| !label.text().is_empty())
        .map(|label| format!(" \"{}\"", label.text()))
        .collect()
}

fn place(bounds: Option<Bounds>) -> String {
    bounds.map_or(String::new(), |Bounds { corner, size, .. }| {
        let size = brief(Point::new(size.width, size.height));
        format!(": at {}, {} × {}", brief(corner), size.x, size.y)
    })
}

fn brief(point: Point) -> Point {
    Point::new((point.x * 100.0).round() / 100.0, (point.y * 100.0).round() / 100.0)
}
