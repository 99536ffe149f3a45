use crate::diff::{Arrangement, Diff};
use crate::render;

impl Diff<'_> {
    /// A picture of both drawings with the changes in colour, and a legend.
    pub fn to_svg(&self, arrangement: Arrangement) -> String {
        render::comparison(self, arrangement)
    }

    /// A page that morphs the first drawing into the second. It loads nothing.
    pub fn to_html(&self) -> String {
        render::page(self)
    }
}
