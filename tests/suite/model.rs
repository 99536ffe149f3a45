//! Building, changing and reading a drawing in code.

use orthopress::{Bounds, BuildError, ElementId, Format, Label, Lane, Point, Port, Rules, validate};

use crate::common::charts::{Chart, SHAPES, centre};
use crate::common::{compacted, fixture, parse, text};

#[test]
fn an_edge_keeps_to_its_port() {
    let mut chart = Chart::default();
    let [a, b] = [(0.0, 0.0), (400.0, 8.0)].map(|at| chart.node(at));
    let port = Port::new("out", Bounds::new(60.0, 20.0, 6.0, 6.0));
    chart.0.replace_node(a, chart.0.nodes()[0].clone().with_ports([port])).unwrap();
    let edge = chart.0.add_edge(Chart::arrow(a, b, &[(36.0, 8.0)])).unwrap();
    assert_eq!(chart.0.connect(edge, Some("in"), None), Err(BuildError::UnknownPort("in".into())));
    chart.0.connect(edge, Some("out"), None).unwrap();
    let small = compacted(&chart.0, |options| options.reshape = true).drawing;
    assert_eq!(small.ports(edge).map(|port| port.map(Port::id)), [Some("out"), None]);
    let (start, own) = (small.route(edge)[0], centre(&small, a));
    assert_eq!((start, centre(&small, b).x - own.x), (Point::new(own.x + 36.0, own.y + 8.0), 90.0));
}

#[test]
fn lanes_go_on_filling_their_group() {
    let small = compacted(&SHAPES[5].1(24), |options| options.snap = orthopress::Snap::Off).drawing;
    let (pool, lanes): (Vec<_>, Vec<_>) = small.containers().partition(|container| container.lane.is_none());
    let (pool, mut top) = (pool[0].bounds.unwrap(), lanes[0].bounds.unwrap().corner.y);
    for lane in &lanes {
        let bounds = lane.bounds.unwrap();
        assert_eq!(
            (lane.lane, bounds),
            (Some(Lane::Row), Bounds::new(pool.corner.x, top, pool.size.width, 90.0))
        );
        top += bounds.size.height;
    }
    assert_eq!(top, pool.corner.y + pool.size.height);
    assert_eq!(small.nodes()[1].parent(), Some(lanes[0].id));
}

#[test]
fn a_drawing_refuses_what_would_make_it_inconsistent() {
    let mut chart = Chart::default();
    let inner = chart.group(Bounds::new(10.0, 10.0, 80.0, 80.0), &[]);
    let outer = chart.group(Bounds::new(0.0, 0.0, 100.0, 100.0), &[inner]);
    let inside = chart.0.add_group(inner).unwrap();
    assert_eq!(chart.0.set_parent(outer, Some(inside)), Err(BuildError::BadNesting));
    assert_eq!(Chart::default().0.add_group(outer), Err(BuildError::ForeignId));
    let label = Label::placed("", Bounds::new(0.0, 0.0, -1.0, 5.0));
    assert_eq!(
        chart.0.add_edge(Chart::arrow(inner, outer, &[]).with_labels([label])),
        Err(BuildError::NegativeSize(-1.0))
    );
}

#[test]
fn a_change_reaches_the_file_that_was_read() {
    for (name, format) in
        [("elk.json", Format::Elk), ("order.graphml", Format::GraphMl), ("order.bpmn", Format::Bpmn)]
    {
        let mut drawing = fixture(name);
        let id = drawing
            .node_ids()
            .find(|&node| drawing.containers().all(|container| container.node != Some(node)))
            .unwrap();
        let (node, place) = (drawing.nodes()[id.index()].clone(), Bounds::new(3.0, 4.0, 50.0, 60.0));
        drawing.replace_node(id, node.with_bounds(place)).unwrap();
        assert_eq!(parse(&text(&drawing, format)).nodes()[id.index()].bounds(), Some(place), "{name}");
    }
}

#[test]
fn an_edge_without_points_follows_its_node() {
    let mut chart = Chart::default();
    let [a, b] = [(0.0, 0.0), (400.0, 0.0)].map(|at| chart.node(at));
    let edge = chart.0.add_edge(Chart::arrow(a, b, &[]).with_id("e")).unwrap();
    let moved = chart.0[b].clone().with_bounds(Bounds::new(-30.0, 200.0, 60.0, 30.0));
    chart.0.replace_node(b, moved).unwrap();
    assert_eq!(chart.0.route(edge).last().map(|end| (end.x, end.y.round())), Some((0.0, 200.0)));
    assert_eq!((chart.0.find_edge("e"), chart.0[edge].points()), (Some(edge), [].as_slice()));
}

#[test]
fn a_problem_has_the_handles_of_its_elements() {
    let mut chart = Chart::default();
    let [a, b] = [(0.0, 0.0), (20.0, 10.0)].map(|at| chart.node(at));
    assert_eq!(
        validate(&chart.0, Rules::Orthogonal).problems[0].handles,
        [ElementId::Node(a), ElementId::Node(b)]
    );
}
