//! From an edge with its sections to routes, each from one source to one target. A hyperedge has several.

use super::graph::{EdgeOrigin, End, Graph};
use super::json::{Json, Object};
use crate::drawing::Point;
use crate::format::error::ReadError;
use crate::tolerance::spelling::EQUAL;

/// Finding the routes takes time in the square of this.
const MOST_SECTIONS: usize = 500;

pub(super) struct Section<'a> {
    /// The edge itself, in the older form.
    pub object: Object<'a>,
    pub ends: [Object<'a>; 2],
    /// As the text has them.
    pub points: Vec<Point>,
}

#[derive(Clone, Debug)]
pub(super) struct Route {
    pub ends: [End; 2],
    /// Positions among the sections.
    pub sections: Vec<usize>,
}

pub(super) struct Wiring<'a> {
    pub sections: Vec<Section<'a>>,
    /// At least one.
    pub routes: Vec<Route>,
    /// The shape from whose corner the points count; `None` is the drawing's origin.
    pub origin: Option<usize>,
}

impl<'a> Section<'a> {
    fn new(object: &Object<'a>, keys: [&str; 2]) -> Result<Option<Self>, ReadError> {
        let [Some(start), Some(end)] = keys.map(|key| object.get(key)) else { return Ok(None) };
        let (ends, bends) = ([start.object()?, end.object()?], object.objects("bendPoints")?);
        let all = [&ends[0]].into_iter().chain(&bends).chain([&ends[1]]);
        let points =
            all.map(|point| Ok(point.point()?.unwrap_or_default())).collect::<Result<_, ReadError>>()?;
        Ok(Some(Self { object: object.clone(), ends, points }))
    }

    fn leads_to(&self, next: &Self) -> bool {
        self.points.last().zip(next.points.first()).is_some_and(|(end, start)| end.distance(*start) < EQUAL)
    }
}

impl<'a> Wiring<'a> {
    pub fn new(graph: &Graph<'a>, edge: &Object<'a>, lister: usize) -> Result<Self, ReadError> {
        let sections = sections(edge)?;
        let ends = [
            ends(graph, edge, ["sources", "sourcePort", "source"])?,
            ends(graph, edge, ["targets", "targetPort", "target"])?,
        ];
        if sections.len().max(ends[0].len()).max(ends[1].len()) > MOST_SECTIONS {
            return Err(edge.whole.blame(ReadError::limit(MOST_SECTIONS, "sections or ends of one edge")));
        }
        let routes = routes(graph, &sections, &ends)?;
        let origin = match graph.shapes[lister].edge_origin {
            EdgeOrigin::Root => None,
            EdgeOrigin::Parent => Some(lister),
            EdgeOrigin::Container => Some(match edge.get("container") {
                Some(id) => graph.end(id, false)?.shape,
                None => likelier_origin(graph, &sections, &routes[0], lister)?,
            }),
        };
        Ok(Self { sections, routes, origin })
    }

    /// How far the farther end of `route` is from its node.
    pub fn miss(&self, graph: &Graph, route: &Route) -> Result<f64, ReadError> {
        let origin = self.origin.map_or(Point::default(), |shape| graph.shapes[shape].corner);
        let first = route.sections.first().and_then(|&section| self.sections[section].points.first());
        let last = route.sections.last().and_then(|&section| self.sections[section].points.last());
        [first, last].into_iter().zip(route.ends).try_fold(0.0, |most: f64, (point, end)| {
            let (bounds, point) = (graph.bounds(end)?, point.map(|&point| origin.plus(point)));
            Ok(most.max(point.map_or(0.0, |point| bounds.nearest(point).distance(point))))
        })
    }

    /// The position of the route that passes nearest to `point`.
    pub fn route_through(&self, point: Point) -> usize {
        let miss = |route: &Route| {
            let segments =
                route.sections.iter().flat_map(|&section| self.sections[section].points.windows(2));
            segments.map(|ends| point.foot(ends[0], ends[1]).distance(point)).fold(f64::INFINITY, f64::min)
        };
        self.routes
            .iter()
            .map(miss)
            .enumerate()
            .min_by(|a, b| a.1.total_cmp(&b.1))
            .map_or(0, |(position, _)| position)
    }
}

/// Those in its list, or else the edge itself in the older form.
pub(super) fn sections<'a>(edge: &Object<'a>) -> Result<Vec<Section<'a>>, ReadError> {
    let each = edge
        .objects("sections")?
        .into_iter()
        .map(|section| Section::new(&section, ["startPoint", "endPoint"]));
    let mut sections: Vec<Section> = each.filter_map(Result::transpose).collect::<Result<_, _>>()?;
    if sections.is_empty() {
        sections.extend(Section::new(edge, ["sourcePoint", "targetPoint"])?);
    }
    Ok(sections)
}

/// From the list, or from the older form's port or node.
fn ends(graph: &Graph, edge: &Object, [list, port, node]: [&str; 3]) -> Result<Vec<End>, ReadError> {
    let mut ids: Vec<Json> = edge.items(list)?;
    let is_port = ids.is_empty() && edge.get(port).is_some();
    ids.extend(edge.get(port).or(edge.get(node)).filter(|_| ids.is_empty()));
    if ids.is_empty() {
        return Err(edge.whole.blame(ReadError::content(format_args!("it has no `{list}`"))));
    }
    // The older form names the node too, which tells ports of one id apart.
    let owner = edge.get(node).filter(|_| is_port).and_then(|id| graph.end(id, false).ok());
    let own_port = |id: Json| {
        let shape = owner?.shape;
        let position = graph.shapes[shape]
            .ports
            .iter()
            .position(|port| port.get("id").is_some_and(|own| own.raw == id.raw))?;
        Some(End { shape, port: Some(position as u32) })
    };
    ids.into_iter().map(|id| own_port(id).map_or_else(|| graph.end(id, is_port), Ok)).collect()
}

/// One through each section that no earlier one has passed. Without sections, one to each end.
fn routes(
    graph: &Graph,
    sections: &[Section],
    [sources, targets]: &[Vec<End>; 2],
) -> Result<Vec<Route>, ReadError> {
    let (mut routes, mut passed) = (Vec::new(), vec![false; sections.len()]);
    while let Some(seed) = passed.iter().position(|passed| !passed) {
        let (mut chain, mut taken) = (vec![seed], vec![false; sections.len()]);
        taken[seed] = true;
        for forward in [false, true] {
            let follows = |last: usize, other: usize| {
                if forward {
                    sections[last].leads_to(&sections[other])
                } else {
                    sections[other].leads_to(&sections[last])
                }
            };
            while let Some(next) = (0..sections.len())
                .filter(|&other| !taken[other] && follows(chain[chain.len() - 1], other))
                .min_by_key(|&other| passed[other])
            {
                taken[next] = true;
                chain.push(next);
            }
            if !forward {
                chain.reverse();
            }
        }
        chain.iter().for_each(|&section| passed[section] = true);
        let end = |section: usize, key: &str, all: &[End]| {
            sections[section]
                .object
                .get(key)
                .filter(|_| all.len() > 1)
                .map_or(Ok(all[routes.len().min(all.len() - 1)]), |id| graph.end(id, false))
        };
        let ends = [
            end(chain[0], "incomingShape", sources)?,
            end(chain[chain.len() - 1], "outgoingShape", targets)?,
        ];
        routes.push(Route { ends, sections: chain });
    }
    if routes.is_empty() {
        let pairs = targets
            .iter()
            .map(|&target| [sources[0], target])
            .chain(sources[1..].iter().map(|&source| [source, targets[0]]));
        routes.extend(pairs.map(|ends| Route { ends, sections: Vec::new() }));
    }
    Ok(routes)
}

/// Older releases name no container, and count from it all the same. The start of the route tells.
fn likelier_origin(
    graph: &Graph,
    sections: &[Section],
    route: &Route,
    lister: usize,
) -> Result<usize, ReadError> {
    let Some(&first) = route.sections.first() else { return Ok(lister) };
    let bounds = graph.bounds(route.ends[0])?;
    let miss = |origin: usize| {
        let start = graph.shapes[origin].corner.plus(sections[first].points[0]);
        bounds.nearest(start).distance(start)
    };
    let container = graph.container(route.ends);
    Ok(if miss(container) < miss(lister) { container } else { lister })
}

pub(super) fn within_edge(edge: &Object, error: ReadError) -> ReadError {
    edge.whole
        .blame(error)
        .within(format_args!("edge {}", edge.word("id").ok().flatten().unwrap_or("without id".into())))
}

pub(super) fn wirings<'a>(graph: &Graph<'a>) -> Result<Vec<Wiring<'a>>, ReadError> {
    graph
        .edges
        .iter()
        .map(|(edge, lister)| Wiring::new(graph, edge, *lister).map_err(|error| within_edge(edge, error)))
        .collect()
}
