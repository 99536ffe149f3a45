use crate::diff::{Arrangement, Diff};
use crate::render;

impl Diff<'_> {
    /// The same diff, whose page shows the names of the two files.
    #[must_use]
    pub fn with_names(self, before: &str, after: &str) -> Self {
        Self { names: Some([before.into(), after.into()]), ..self }
    }

    /// A picture of both drawings with the changes in colour, and a legend. Of a file with several planes it shows each
    /// that has changed.
    pub fn to_svg(&self, arrangement: Arrangement) -> String {
        render::comparison(self, arrangement)
    }

    /// A page that lists the changes, and morphs each plane of the first drawing into that of the second. It loads nothing.
    pub fn to_html(&self) -> String {
        Self::all_to_html(std::slice::from_ref(self))
    }

    /// One such page for the diffs of many files.
    pub fn all_to_html(diffs: &[Self]) -> String {
        render::page(diffs)
    }
}
