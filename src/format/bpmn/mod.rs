//! BPMN 2.0 with its diagram interchange.
//!
//! ```text
//! <definitions> <process> <task id name/> <sequenceFlow sourceRef targetRef/> </process>       the model
//!   <BPMNDiagram> <BPMNPlane>                                                                  one drawing
//!     <BPMNShape bpmnElement> <Bounds x y width height/> <BPMNLabel> <Bounds/> </BPMNLabel> </BPMNShape>
//!     <BPMNEdge bpmnElement> <waypoint x y/> … </BPMNEdge>
//! ```
//!
//! A file that was read keeps its text, and writing patches the geometry into that.

mod edges;
mod labels;
mod model;
mod patch;
mod plane;
mod shapes;
mod stated;
mod vendors;

pub(super) use model::is_model;
pub(super) use patch::patch;
pub(super) use plane::read;
pub(super) use stated::stated;

use super::Warnings;
use super::input::Input;
use crate::drawing::Drawing;

/// A file that is damaged is meant as a drawing too, so that its fault is told.
pub(super) fn is_meant(text: &str) -> bool {
    let lacks_diagram =
        |input: Input| is_model(&input.root) && read(&input.root).is_err_and(|error| error.has_no_diagram());
    text.contains("BPMNShape") || !Input::new(text).is_ok_and(lacks_diagram)
}

pub(super) fn warn_of_losses(_: &Drawing, warnings: &mut Warnings) {
    let lost = "the types of its elements, their signs and their data";
    warnings.insert(format!("only BPMN has a place for the process model: {lost}"));
}
