//! A drawing that is either the caller's or one that was made on the way.

use std::ops::Deref;
use std::sync::Arc;

use super::Drawing;

/// Cloning it never copies the drawing.
#[derive(Clone, Debug)]
pub(crate) enum Held<'a> {
    Lent(&'a Drawing),
    Made(Arc<Drawing>),
}

impl Held<'_> {
    pub fn made(drawing: Drawing) -> Self {
        Self::Made(Arc::new(drawing))
    }

    /// Copies the drawing only if something else still holds it.
    pub fn into_owned(self) -> Drawing {
        match self {
            Self::Lent(drawing) => drawing.clone(),
            Self::Made(drawing) => Arc::unwrap_or_clone(drawing),
        }
    }
}

impl<'a> From<&'a Drawing> for Held<'a> {
    fn from(drawing: &'a Drawing) -> Self {
        Self::Lent(drawing)
    }
}

impl Deref for Held<'_> {
    type Target = Drawing;

    fn deref(&self) -> &Drawing {
        match self {
            Self::Lent(drawing) => drawing,
            Self::Made(drawing) => drawing,
        }
    }
}
