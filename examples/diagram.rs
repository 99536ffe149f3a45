//! Builds a diagram with a group, a port and labels, compacts it, and reads every coordinate back. No file is involved.
//!
//! `cargo run --example diagram`

use orthopress::{Bounds, Direction, Drawing, Edge, Label, Marker, Node, Options, Point, Port, Shape, Size};

fn order_process() -> Result<Drawing, orthopress::BuildError> {
    let mut drawing = Drawing::new();
    drawing.set_direction(Some(Direction::Right));
    let task = |id, x, y| Node::new(id, Point::new(x, y), Size::new(100.0, 50.0)).with_label(id);

    // The box of a port or of a node's label counts from the node's top left corner.
    let outlet = Port::new("out", Bounds::new(100.0, 21.0, 8.0, 8.0));
    let order = drawing.add_node(task("order", 0.0, 0.0).with_ports([outlet]))?;
    let question = Label::placed("in stock?", Bounds::new(-5.0, -22.0, 60.0, 16.0));
    let decision = Node::new("check", Point::new(400.0, 0.0), Size::new(50.0, 50.0));
    let check = drawing.add_node(decision.with_shape(Shape::Diamond).with_labels([question]))?;
    let ship = drawing.add_node(task("ship", 750.0, 0.0))?;
    let reorder = drawing.add_node(task("reorder", 750.0, 250.0))?;

    let title = Label::placed("Warehouse", Bounds::new(8.0, 0.0, 80.0, 20.0));
    let frame = Node::new("warehouse", Point::new(600.0, 110.0), Size::new(620.0, 460.0));
    let frame = drawing.add_node(frame.with_labels([title]))?;
    let warehouse = drawing.add_group(frame)?;
    for member in [check, ship, reorder] {
        drawing.set_parent(member, Some(warehouse))?;
    }

    // The box of an edge's label is in the drawing's coordinates.
    let arrow = |id, from, to| Edge::new(from, to).with_id(id).with_markers(Marker::None, Marker::Notched);
    let placed = drawing.add_edge(arrow("placed", order, check).through([Point::new(58.0, 0.0)]))?;
    drawing.connect(placed, Some("out"), None)?;
    let yes = Label::placed("yes", Bounds::new(540.0, -20.0, 24.0, 16.0));
    drawing.add_edge(arrow("yes", check, ship).with_labels([yes]))?;
    let no = Label::placed("no", Bounds::new(404.0, 120.0, 18.0, 16.0));
    drawing.add_edge(arrow("no", check, reorder).through([Point::new(400.0, 250.0)]).with_labels([no]))?;
    Ok(drawing)
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let result = orthopress::compact(&order_process()?, &Options::default())?;
    let small = &result.drawing;
    println!("before: {}\nafter:  {}", result.report.before, result.report.after);
    for (node, bounds) in small.nodes().iter().filter_map(|node| Some((node, node.bounds()?))) {
        println!("{} at {}, {} × {}", node.id(), bounds.corner, bounds.size.width, bounds.size.height);
    }
    for (id, edge) in small.edge_ids().zip(small.edges()) {
        let route: Vec<String> = small.route(id).iter().map(Point::to_string).collect();
        println!("{} along {}", edge.id().unwrap_or_default(), route.join(" "));
        for (label, bounds) in edge.labels().iter().filter_map(|label| Some((label, label.bounds()?))) {
            println!("  \"{}\" at {}", label.text(), bounds.corner);
        }
    }
    Ok(())
}
