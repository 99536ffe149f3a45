//! The spacings and paddings of a graph: what it states, and else what its drawing shows.
//!
//! ELK packs as tightly as its options let it, and those of the layout call are not in the file. So the least gap that
//! a drawing has is the option. Compaction keeps that gap, so its result shows the same one.

use rustc_hash::FxHashSet;

use super::json::Object;
use super::options;
use crate::drawing::{Bounds, ContainerId, Direction, Drawing, Insets, NodeId, Size};
use crate::layout::{Coord, IntPoint, Rect, each_near_pair};
use crate::tolerance::spelling::EQUAL;

/// ELK's own defaults.
const SPACING: f64 = 20.0;
const PADDING: f64 = 12.0;
/// A gap that is wider than this is room to spare, and no option.
const WIDEST: f64 = 100.0;
/// Gaps are measured in so many parts of a pixel.
const PARTS: f64 = 100.0;

/// `parents` are the objects of the drawing's containers.
pub(super) fn resolve(drawing: &mut Drawing, root: &Object, parents: &[&Object]) {
    let (gaps, margins) = (least_gaps(drawing), least_margins(drawing, parents));
    // An option of the layout call holds for every parent that has none of its own. The last list is the root's.
    let is_unstated = |list: usize| !is_stated(parents.get(list).copied().unwrap_or(root));
    let of_call =
        (0..gaps.len()).filter(|&list| is_unstated(list)).filter_map(|list| gaps[list]).reduce(f64::min);
    let shown = |list: usize| if is_unstated(list) { of_call } else { gaps[list] };
    drawing.direction = options::direction(root);
    drawing.spacing =
        spacing(root, drawing.direction, shown(parents.len())).or(Some(Size::new(SPACING, SPACING)));
    drawing.spaces_details = !is_stated(root) && shown(parents.len()).is_some_and(|gap| gap > SPACING);
    // A parent comes before its children.
    let mut directions = Vec::with_capacity(parents.len());
    for (index, parent) in parents.iter().enumerate() {
        let around = drawing.container(ContainerId::new(index)).parent.map(ContainerId::index);
        let inherited = around.map_or(drawing.direction, |around| directions.get(around).copied().flatten());
        directions.push(options::direction(parent).or(inherited));
        let inherited = around.map_or(drawing.spacing, |around| drawing.containers[around].spacing);
        let container = &mut drawing.containers[index];
        // ELK hands no spacing down. A drawing that shows none of its own has no use for less than the one around it.
        let at_most = |gap: f64| {
            inherited.filter(|_| is_stated(root)).map_or(gap, |gaps| gap.min(gaps.width.max(gaps.height)))
        };
        container.spacing = spacing(parent, directions[index], shown(index).map(at_most)).or(inherited);
        container.padding = options::padding(parent).unwrap_or(margins);
        container.least = options::least_size(parent).unwrap_or_default();
    }
}

fn is_stated(parent: &Object) -> bool {
    options::spacings(parent).iter().any(Option::is_some)
}

/// Layers follow each other along the direction, which is to the right unless it is stated.
fn spacing(parent: &Object, direction: Option<Direction>, shown: Option<f64>) -> Option<Size> {
    let [within, between] = options::spacings(parent);
    // What is not stated is no wider than what is, and than what the drawing shows.
    let unstated = within.or(between).into_iter().chain(shown).reduce(f64::min)?;
    let [within, between] = [within, between].map(|stated| stated.unwrap_or(unstated));
    Some(match direction {
        Some(Direction::Down | Direction::Up) => Size::new(within, between),
        _ => Size::new(between, within),
    })
}

/// For each container and then the root, the spacing that its children show.
///
/// ELK keeps it between their ports and labels too. Compaction does so only where it is more than the default, so a
/// narrower gap between those tells nothing.
fn least_gaps(drawing: &Drawing) -> Vec<Option<f64>> {
    let rect = |bounds: Bounds| {
        let [low, high] =
            bounds.corners().map(|at| IntPoint { x: (at.x * PARTS) as Coord, y: (at.y * PARTS) as Coord });
        Rect::between(low, high)
    };
    let placed =
        drawing.node_ids().zip(&drawing.nodes).filter(|(_, node)| !node.ignored && node.spacing == 0.0);
    let parts =
        placed.filter_map(|(id, node)| Some((id, node, node.bounds()?))).flat_map(|(id, node, bounds)| {
            let details = node.details().map(move |own| ((id, true), rect(own.moved(bounds.corner))));
            details.chain([((id, false), rect(bounds))])
        });
    let (owners, rects): (Vec<(NodeId, bool)>, Vec<Rect>) = parts.unzip();
    let labelled =
        drawing.edges.iter().filter(|edge| edge.labels.iter().any(|label| label.setting.is_some()));
    let held: FxHashSet<_> = labelled.flat_map(|edge| [edge.ends, [edge.target(), edge.source()]]).collect();
    let mut gaps = vec![None; drawing.containers.len() + 1];
    // If there are too many pairs to see all, those seen are sample enough.
    let _ = each_near_pair(&rects, (WIDEST * PARTS) as Coord + 1, |a, b| {
        let ([(one, is_detail), (other, is_other_detail)], gap) =
            ([owners[a], owners[b]], rects[a].gap(rects[b]));
        let gap =
            ((gap + 2) as f64 / PARTS).floor().max(if is_detail || is_other_detail { SPACING } else { 0.0 });
        let parent = drawing.nodes[one.index()].parent;
        if one != other
            && parent == drawing.nodes[other.index()].parent
            && gap >= 1.0
            && !held.contains(&[one, other])
        {
            let least: &mut Option<f64> =
                &mut gaps[parent.map_or(drawing.containers.len(), ContainerId::index)];
            *least = Some(least.map_or(gap, |least| least.min(gap)));
        }
    });
    gaps
}

/// On each side, the least that any parent without a padding of its own leaves between its title and its contents.
fn least_margins(drawing: &Drawing, parents: &[&Object]) -> Insets {
    let mut least = [f64::INFINITY; 4];
    let is_unstated: Vec<bool> = parents.iter().map(|parent| options::padding(parent).is_none()).collect();
    let mut hold = |parent: Option<ContainerId>, inner: Bounds| {
        let Some(view) = parent.filter(|id| is_unstated[id.index()]).map(|id| drawing.container(id)) else {
            return;
        };
        let Some(([low, high], [from, to])) = view.bounds.map(|bounds| (bounds.corners(), inner.corners()))
        else {
            return;
        };
        let titles = view
            .look
            .settings()
            .filter(|title| title.anchor.y == 0.0)
            .map(|title| title.bounds.corners()[1].y);
        let margins =
            [from.x - low.x, from.y - low.y - titles.fold(0.0, f64::max), high.x - to.x, high.y - to.y];
        least = [0, 1, 2, 3].map(|side| least[side].min(margins[side]));
    };
    for node in drawing.nodes.iter().filter(|node| !node.ignored) {
        let Some(bounds) = node.bounds() else { continue };
        node.details()
            .map(|own| own.moved(bounds.corner))
            .chain([bounds])
            .for_each(|inner| hold(node.parent, inner));
    }
    for edge in
        drawing.edges.iter().filter(|edge| drawing.ends(edge)[0].parent == drawing.ends(edge)[1].parent)
    {
        let labels = edge.labels.iter().filter_map(|label| label.bounds());
        labels
            .chain(Bounds::of(edge.points().iter().copied()))
            .for_each(|inner| hold(drawing.ends(edge)[0].parent, inner));
    }
    Insets::new(
        least.map(|margin| if (1.0..=WIDEST).contains(&margin) { (margin + EQUAL).floor() } else { PADDING }),
    )
}
