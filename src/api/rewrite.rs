//! Compaction as a formatter does it: in the text of the file.

use crate::format::{self, ReadError};
use crate::options::Options;
use crate::pipeline::{CompactError, Report};

/// What [`rewrite`] made.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Rewritten {
    /// The whole new file. `None` if it needs no change.
    pub bytes: Option<Vec<u8>>,
    /// What changed.
    pub report: Report,
}

/// Why a file was not rewritten.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum RewriteError {
    /// It cannot be read, or its text cannot take the new geometry.
    #[error(transparent)]
    Read(#[from] ReadError),
    /// Its drawing cannot be compacted.
    #[error(transparent)]
    Compact(#[from] CompactError),
}

/// Compacts the drawing in a file, and changes nothing in its text but the geometry.
///
/// Keys, their order, comments, blanks, the encoding and the ends of lines stay. Rewriting the result changes nothing,
/// whatever the [`Kind`](crate::Kind) of the drawing.
///
/// ```
/// let file = b"graph [ # two boxes
///     node [ id 1 graphics [ x 0 y 0 w 40 h 20 ] ]
///     node [ id 2 graphics [ x 300 y 0 w 40 h 20 ] ]
///     edge [ source 1 target 2 ] ]";
/// let options = orthopress::Options::default();
/// let small = orthopress::rewrite(file, &options)?.bytes.unwrap();
/// assert_eq!(String::from_utf8_lossy(&small), String::from_utf8_lossy(file).replace("300", "60"));
/// assert_eq!(orthopress::rewrite(&small, &options)?.bytes, None);
/// # Ok::<(), orthopress::RewriteError>(())
/// ```
///
/// # Errors
/// As [`read`](crate::read) and [`compact`](crate::compact()).
pub fn rewrite(bytes: &[u8], options: &Options) -> Result<Rewritten, RewriteError> {
    let (drawing, _) = format::read(bytes)?;
    if !format::can_patch(&drawing) {
        return Err(ReadError::content(
            "this file cannot take new geometry; a picture lacks its drawing's attributes",
        )
        .into());
    }
    let result = super::compact(&drawing, &Options { in_place: true, ..options.clone() })?;
    let new_bytes =
        format::file_bytes(&result.drawing).filter(|new| !result.report.unchanged && new != bytes);
    Ok(Rewritten { bytes: new_bytes, report: result.report })
}
