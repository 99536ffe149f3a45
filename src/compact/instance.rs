use super::clearance::Clearances;
use crate::layout::Layout;
use crate::policy::Policy;

/// What is to be compacted, and how.
#[derive(Clone, Copy)]
pub(crate) struct Instance<'a> {
    pub layout: &'a Layout,
    pub clearances: &'a Clearances,
    pub policy: &'a Policy,
    /// Whether each change is verified, and undone if it fails. That is slow, and for a second try only.
    pub wary: bool,
}

impl Instance<'_> {
    /// The boxes and the points of routes: about four for each node.
    pub fn size(&self) -> usize {
        self.layout.boxes.len() + self.layout.routes.points().len()
    }

    /// The most bends that the result may have.
    pub fn most_bends(&self) -> usize {
        self.layout.bends().saturating_add(self.policy.plan.added_bends)
    }
}
