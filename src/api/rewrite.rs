//! Compaction as a formatter does it: in the text of the file.

use std::ops::ControlFlow;

use super::compact::compact_observed;
use super::error::CompactError;
use super::report::Report;
use crate::format::{self, ReadError};
use crate::options::Options;

/// A file holds a drawing only up to rounding, so its text may need a second look. It settles long before this.
const MOST_REWRITES: usize = 8;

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
    let mut all = rewrite_once(bytes, options)?;
    for _ in 1..MOST_REWRITES {
        let Some(current) = &all.bytes else { break };
        // What cannot be read again must not replace what could.
        let next = rewrite_once(current, options).map_err(|error| {
            ReadError::content(format_args!(
                "its text cannot take the new geometry ({error}); write it to another file"
            ))
        })?;
        if next.bytes.is_none() {
            break;
        }
        (all.bytes, all.report.after, all.report.flaws) = (next.bytes, next.report.after, next.report.flaws);
    }
    Ok(all)
}

fn rewrite_once(bytes: &[u8], options: &Options) -> Result<Rewritten, RewriteError> {
    let (drawing, format) = format::read(bytes)?;
    let result = compact_observed(&drawing, options, true, |_| ControlFlow::Continue(()))?;
    let patched = (!result.report.unchanged).then(|| format::patch(bytes, format, &drawing, &result.drawing));
    Ok(Rewritten { bytes: patched.transpose()?.filter(|new| new != bytes), report: result.report })
}
