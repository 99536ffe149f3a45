//! The public functions that span several stops. Each calls them in order.

mod compact;
mod diff;
mod error;
mod files;
mod pass;
mod passes;
mod report;
mod rewrite;
#[cfg(feature = "bench")]
pub mod stages;
mod tradeoff;
mod validate;

pub use compact::{compact, compact_until, compact_with_progress};
pub use error::CompactError;
pub use files::write;
pub use report::{Compaction, Progress, Report};
pub use rewrite::{RewriteError, Rewritten, rewrite};
pub use tradeoff::{Tradeoff, TradeoffPoint, tradeoff};
pub use validate::validate;
