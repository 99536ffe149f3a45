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

pub(super) use model::is_model;
pub(super) use patch::patch;
use plane::Source;
pub(super) use plane::read;

use super::decode::Packing;
use super::{Format, Warnings};
use crate::drawing::Drawing;

/// Sets `packing` to the file's own.
pub(super) fn write(drawing: &Drawing, packing: &mut Packing, warnings: &mut Warnings) -> String {
    let Some((source, edits)) = drawing.baggage.open::<Source>().zip(patch(drawing)) else {
        warnings.insert(
            "BPMN needs a process model, so only the nodes and edges that were read from one can be written"
                .into(),
        );
        return String::new();
    };
    packing.clone_from(&source.saved.packing);
    packing.gzip = false;
    edits.apply_to_saved(&source.saved)
}

/// For a drawing that is written in another `format`.
pub(super) fn warn_of_losses(drawing: &Drawing, format: Format, warnings: &mut Warnings) {
    if drawing.baggage.open::<Source>().is_some() && format != Format::Svg {
        warnings.insert("only BPMN has a place for the process model: the types of its elements, their signs and their data".into());
    }
    if !drawing.siblings.is_empty() {
        warnings.insert(format!(
            "only the largest of the file's {} diagrams is written",
            drawing.siblings.len() + 1
        ));
    }
}
