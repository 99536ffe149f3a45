use crate::drawing::Drawing;
use crate::format::{self, Format, Written};
use crate::render;

/// Writes a drawing. The same drawing always gives the same text.
///
/// ```
/// use orthopress::Format;
///
/// let (drawing, _) = orthopress::read(b"graph [ node [ id 7 owner \"R&D\" ] ]")?;
/// let written = orthopress::write(&drawing, Format::Gml);
/// assert!(written.text.contains("owner \"R&D\"") && written.warnings.is_empty());
/// # Ok::<(), orthopress::ReadError>(())
/// ```
pub fn write(drawing: &Drawing, format: Format) -> Written {
    format::write(drawing, format, || render::picture(drawing))
}
