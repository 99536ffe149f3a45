//! The two kinds of SVG that hold a graph: our own, and OGDF's.

pub(super) mod ogdf;
pub(super) mod own;

use super::error::ReadError;

fn unknown() -> ReadError {
    ReadError::content(
        "this SVG is not one drawing that orthopress wrote, nor one by OGDF's drawSVG; only those can be read",
    )
}
