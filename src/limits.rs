//! What is refused as too large. Every limit is far above real use, and low enough that a refusal is quick.

/// Bytes in a file, before and after decompression.
pub const MAX_FILE_BYTES: usize = 256 << 20;

/// Levels of GML lists or XML elements inside each other.
pub const MAX_DEPTH: usize = 200;

/// Levels of group nodes inside each other.
pub const MAX_GROUP_DEPTH: usize = 64;

/// Nodes and edges together.
pub const MAX_ELEMENTS: usize = 2_000_000;

/// Values in a file: GML keys, or XML elements, attributes, texts and the numbers of a route.
pub const MAX_VALUES: usize = 12_000_000;

/// The magnitude of a coordinate or a size.
pub const MAX_COORDINATE: f64 = 1e12;

/// Problems that one validation lists.
pub const MAX_PROBLEMS: usize = 100_000;

/// Pairs of nodes or segments that cross or stand closer than the separation.
pub const MAX_NEAR_PAIRS: usize = 10_000_000;

/// Inner grid points of all edges, at each of which [`Method::Paper`](crate::Method::Paper) has an unknown.
pub const MAX_PAPER_POINTS: usize = 5_000_000;
