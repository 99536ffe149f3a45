//! Files to drawings and back. `docs/formats.md` describes the dialects.
//!
//! There is one way to write new geometry back into a file. A reader keeps the text, and notes where each element stands
//! in it. A patcher opens the elements that have changed, and turns their coordinates into [`edits::Edits`].

mod account;
mod assemble;
mod bends;
mod bpmn;
mod clusters;
mod decode;
mod edits;
mod elk;
mod error;
mod foreign;
mod gml;
mod graphml;
mod html;
mod input;
mod insets;
mod original;
mod placement;
mod property;
mod read;
mod record;
mod scan;
mod svg;
mod table;
mod write;
mod xml;

use std::collections::BTreeSet;

pub(crate) use account::Account;
pub(crate) use bends::bends;
pub use error::{ReadError, ReadErrorKind};
pub(crate) use property::{Property, Unshown, Weight};
pub(crate) use read::{can_patch, file_bytes, is_written_by_patching, patched};
pub use read::{is_drawing, read, read_with};
pub use table::Format;
pub use write::Written;
pub(crate) use write::write;

type Warnings = BTreeSet<String>;
