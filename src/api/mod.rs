//! The public functions that span several stops. Each is a few lines.

mod compact;
mod diff;

mod files;

mod rewrite;
#[cfg(feature = "bench")]
pub mod stages;
mod tradeoff;
mod validate;

pub use compact::{compact, compact_until, compact_with_progress};

pub use files::write;

pub use rewrite::{RewriteError, Rewritten, rewrite};
pub use tradeoff::{Tradeoff, TradeoffPoint, tradeoff};
pub use validate::{validate, validate_requiring};
