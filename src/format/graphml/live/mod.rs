//! The dialect of yEd Live and yFiles for HTML. It stays markup in the attributes: it is read into types, and
//! geometry is written back.
//!
//! ```text
//! <node> <data> <y:RectD X Y Width Height/> </data> <port name> … </port> </node>      X, Y: the least corner
//! <edge sourceport targetport> <data> <x:List> <y:Bend Location="x,y"/> </x:List> </data> </edge>
//! ```

mod geometry;
mod look;
mod markup;
mod ports;
mod table;

pub(super) use geometry::{declare_lists, edge_attributes, finish, node_attributes, read_node};
pub(super) use ports::{KEY as PORT_KEY, Ports};
