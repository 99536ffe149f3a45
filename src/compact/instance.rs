use super::clearance::Clearances;
use crate::layout::Layout;
use crate::options::Options;

/// What is to be compacted.
pub(crate) struct Instance {
    pub layout: Layout,
    pub clearances: Clearances,
    /// Whether the boxes are points on a grid.
    pub on_grid: bool,
    /// Whether it is a diagram that was laid out with no thought of its size.
    pub loose: bool,
}

impl Instance {
    /// The boxes and the points of routes: about four for each node.
    pub fn size(&self) -> usize {
        self.layout.boxes.len() + self.layout.routes.points().len()
    }

    /// The most bends that the result may have.
    pub fn most_bends(&self, options: &Options) -> usize {
        self.layout.bends().saturating_add(options.max_added_bends.unwrap_or(usize::MAX))
    }
}
