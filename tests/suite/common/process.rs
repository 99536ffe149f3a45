//! Small BPMN models, written one element at a time.

use orthopress::{Bounds, Drawing};

/// The elements of a process, and its diagram.
#[derive(Clone, Default)]
pub struct Process {
    model: String,
    pools: String,
    plane: String,
}

/// Left, top, width and height.
pub type Place = [i32; 4];

fn bounds([x, y, width, height]: Place) -> String {
    format!(r#"<c:Bounds x="{x}" y="{y}" width="{width}" height="{height}"/>"#)
}

impl Process {
    /// Adds to the model alone.
    pub fn with(mut self, markup: &str) -> Self {
        self.model += markup;
        self
    }

    /// Adds to the diagram alone. `id` may go on with more attributes.
    pub fn drawn(mut self, id: &str, place: Place) -> Self {
        let (id, more) = id.split_once(' ').unwrap_or((id, ""));
        self.plane += &format!("<d:BPMNShape bpmnElement=\"{id}\" {more}>{}</d:BPMNShape>\n", bounds(place));
        self
    }

    /// `id` may go on with more attributes.
    pub fn shape(mut self, kind: &str, id: &str, place: Place) -> Self {
        let (id, more) = id.split_once(' ').unwrap_or((id, ""));
        *(if kind == "participant" { &mut self.pools } else { &mut self.model }) +=
            &format!("<{kind} id=\"{id}\" {more}/>\n");
        self.drawn(id, place)
    }

    pub fn task(self, id: &str, x: i32, y: i32) -> Self {
        self.shape("task", id, [x, y, 100, 80])
    }

    /// `ends` is the two ids, and may go on with more attributes. The flow's id is the two together.
    pub fn flow(self, ends: &str, points: &[(i32, i32)]) -> Self {
        self.link("sequenceFlow", ends, points)
    }

    pub fn link(mut self, kind: &str, ends: &str, points: &[(i32, i32)]) -> Self {
        let mut words = ends.splitn(3, ' ');
        let [source, target, more] = [(); 3].map(|()| words.next().unwrap_or(""));
        let points: String =
            points.iter().map(|(x, y)| format!(r#"<w:waypoint x="{x}" y="{y}"/>"#)).collect();
        self.plane += &format!("<d:BPMNEdge bpmnElement=\"{source}{target}\">{points}</d:BPMNEdge>\n");
        self.with(&format!(
            "<{kind} id=\"{source}{target}\" sourceRef=\"{source}\" targetRef=\"{target}\" {more}/>\n"
        ))
    }

    /// Gives the last shape or edge a label in `place`.
    pub fn labelled(mut self, place: Place) -> Self {
        let end = self.plane.rfind("</d:").unwrap();
        self.plane.insert_str(end, &format!("<d:BPMNLabel>{}</d:BPMNLabel>", bounds(place)));
        self
    }

    /// Two tasks in a row, far apart, and a flow with these attributes.
    pub fn pair(attributes: &str) -> Self {
        Self::default()
            .task("a", 100, 100)
            .task("b", 700, 100)
            .flow(&format!("a b {attributes}"), &[(200, 140), (700, 140)])
    }

    pub fn text(&self) -> String {
        format!(
            r#"<definitions xmlns="http://www.omg.org/spec/BPMN/20100524/MODEL" xmlns:d="http://www.omg.org/spec/BPMN/20100524/DI"
xmlns:c="http://www.omg.org/spec/DD/20100524/DC" xmlns:w="http://www.omg.org/spec/DD/20100524/DI" xmlns:v="urn:vendor">
<collaboration id="all">{}</collaboration><process id="p">{}</process><d:BPMNDiagram><d:BPMNPlane>{}</d:BPMNPlane></d:BPMNDiagram></definitions>"#,
            self.pools, self.model, self.plane
        )
    }
}

pub fn place(drawing: &Drawing, id: &str) -> Bounds {
    drawing[drawing.find_node(id).unwrap_or_else(|| panic!("no node {id}"))].bounds().unwrap()
}

/// The box of the last label of the node or the edge with this id.
pub fn label(drawing: &Drawing, id: &str) -> Bounds {
    let owner: orthopress::ElementId =
        drawing.find_node(id).map_or_else(|| drawing.find_edge(id).unwrap().into(), Into::into);
    drawing.label_boxes(owner).last().unwrap().1
}

/// The larger of the gaps on the two axes. It is negative where they overlap.
pub fn gap(a: Bounds, b: Bounds) -> f64 {
    let (one, other) = (a.centre(), b.centre());
    let across = (one.x - other.x).abs() - (a.size.width + b.size.width) / 2.0;
    across.max((one.y - other.y).abs() - (a.size.height + b.size.height) / 2.0)
}

pub fn holds(outer: Bounds, inner: Bounds) -> bool {
    let (one, other) = (outer.centre(), inner.centre());
    2.0 * (one.x - other.x).abs() + inner.size.width <= outer.size.width + 1e-6
        && 2.0 * (one.y - other.y).abs() + inner.size.height <= outer.size.height + 1e-6
}
