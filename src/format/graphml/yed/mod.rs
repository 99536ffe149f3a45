//! yEd's graphics, which stay markup in the attributes: they are read into types, and geometry is written back.
//!
//! ```text
//! <y:ShapeNode>    <y:Geometry x y width height/>                       x, y: the least corner
//! <y:PolyLineEdge> <y:Path sx sy tx ty> <y:Point x y/> … </y:Path>      ports: offsets from the centres
//! ```

mod edge;
mod edge_label;
mod group;
mod label;
mod node;
mod realizer;
mod symbol;
mod table;

pub(super) use edge::{has_path, read_edge, write_edge};
pub(super) use group::{Groups, read_groups};
pub(super) use node::{read_node, write_node};
