//! What a format must give back unchanged.

use std::any::Any;
use std::fmt::Debug;
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::sync::Arc;

pub(crate) trait Contents: Any + Debug + Send + Sync + UnwindSafe + RefUnwindSafe {}

impl<T: Any + Debug + Send + Sync + UnwindSafe + RefUnwindSafe> Contents for T {}

/// Rides along with an element. Only the format that packed it can name its type, and so open it.
/// Copies of a drawing share it.
#[derive(Clone, Debug, Default)]
pub(crate) struct Baggage(Option<Arc<dyn Contents>>);

impl Baggage {
    pub fn pack(contents: impl Contents) -> Self {
        Self::share(Arc::new(contents))
    }

    pub fn share(contents: Arc<impl Contents>) -> Self {
        Self(Some(contents))
    }

    pub fn open<T: Contents>(&self) -> Option<&T> {
        (self.0.as_deref()? as &dyn Any).downcast_ref()
    }
}
