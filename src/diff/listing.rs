//! A drawing as sorted lines, which a diff of texts can compare.

use super::properties::{Witness, is_plain};
use crate::drawing::{Bounds, Drawing, ElementId, Label, Vocabulary};
use crate::format::{Account, Property};
use crate::sorting::sort;

/// One line for each node and edge with its place, and one for each of its properties. They are sorted, so that the
/// order of the file does not matter.
///
/// ```
/// let (drawing, _) = orthopress::read(b"graph [ node [ id 1 graphics [ x 9 y 9 w 4 h 2 type \"oval\" ] ] ]")?;
/// assert_eq!(orthopress::listing(&drawing), "node 1: at (7, 8), 4 × 2\nnode 1: shape = ellipse\n");
/// # Ok::<(), orthopress::ReadError>(())
/// ```
pub fn listing(drawing: &Drawing) -> String {
    let account = Account::of(drawing);
    let vocabulary = if account.explains_looks() { Vocabulary::None } else { Vocabulary::Full };
    let planes = drawing.planes().map(|plane| of_plane(Witness { plane, account: &account, vocabulary }));
    let unshown = account.unshown().iter().map(|part| {
        let label = if part.label.is_empty() { String::new() } else { format!(" \"{}\"", part.label) };
        lines(&format!("model {}{label}", part.id), &part.properties)
    });
    planes.collect::<Vec<_>>().join("\n") + &sorted(unshown.collect())
}

fn of_plane(witness: Witness) -> String {
    let plane = witness.plane;
    let entry = |name: String, element: ElementId, place: String| {
        let labels = plane
            .label_boxes(element)
            .filter(|(label, _)| label.setting.as_ref().is_some_and(|setting| !setting.is_automatic));
        let labels: String = labels
            .map(|(_, bounds)| line(&format!("{name}: label at {}", bounds.centre().brief())))
            .collect();
        line(&format!("{name}{place}")) + &labels + &lines(&name, &witness.properties(element))
    };
    let nodes = plane.node_ids().zip(&plane.nodes).map(|(id, node)| {
        let name = format!("node {}{}", node.id, quoted(node.labels()));
        let group = node.parent.map(|group| line(&format!("{name}: in {}", plane.container(group).name)));
        entry(name, id.into(), place(node.bounds())) + &group.unwrap_or_default()
    });
    let frames = plane.containers().filter(|container| container.node.is_none()).map(|container| {
        let kind = if container.lane.is_some() { "lane" } else { "cluster" };
        entry(
            format!("{kind} {}{}", container.name, quoted(container.labels())),
            container.id.into(),
            place(container.bounds),
        )
    });
    let edges = plane.edge_ids().zip(&plane.edges).map(|(id, edge)| {
        let route: String = plane.route(id).into_iter().map(|point| format!(" {}", point.brief())).collect();
        entry(
            format!("edge {}{}", plane.edge_name(edge), quoted(edge.labels())),
            id.into(),
            format!(":{route}"),
        )
    });
    sorted(frames.chain(nodes).collect()) + &sorted(edges.collect())
}

fn line(text: &str) -> String {
    text.replace('\n', " ") + "\n"
}

fn lines(name: &str, properties: &[Property]) -> String {
    let told = properties.iter().filter(|property| !is_plain(property));
    sorted(told.map(|property| line(&format!("{name}: {} = {}", property.name, property.value))).collect())
}

fn sorted(mut entries: Vec<String>) -> String {
    sort(&mut entries);
    entries.concat()
}

fn quoted(labels: &[Label]) -> String {
    let texts = labels.iter().map(Label::text).filter(|text| !text.is_empty());
    texts.map(|text| format!(" \"{text}\"")).collect()
}

fn place(bounds: Option<Bounds>) -> String {
    bounds
        .map_or(String::new(), |Bounds { corner, size }| format!(": at {}, {}", corner.brief(), size.brief()))
}
