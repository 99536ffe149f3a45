/// How the notation of a drawing, and the programs that show it, treat edges and labels.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Conventions {
    /// Whether its edges are to be orthogonal, but for those that may slant, and share a line only as a trunk.
    pub wants_right_angles: bool,
    /// Whether a path is drawn from its first point to its last, and not cut at the outlines of its nodes.
    pub shows_whole_paths: bool,
    /// Whether its routes were made for boxes, so that one that misses a diamond or a circle was not meant to meet it there.
    pub ends_at_tips: bool,
    /// Whether a label has no ground of its own, so that it never lies on its edge by design.
    pub sets_labels_beside_edges: bool,
}
