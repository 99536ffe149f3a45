//! Threads if the `parallel` feature is on, and the same results if it is off.

#[cfg(feature = "parallel")]
pub(crate) use rayon::join;

#[cfg(not(feature = "parallel"))]
pub(crate) fn join<A, B>(first: impl FnOnce() -> A, second: impl FnOnce() -> B) -> (A, B) {
    (first(), second())
}

/// `here` runs on the caller's thread, so it may hold what cannot be sent. `elsewhere` gets another if it `is_long`.
pub(crate) fn beside<A, B: Send>(
    is_long: bool,
    here: impl FnOnce() -> A,
    elsewhere: impl Fn() -> B + Sync,
) -> (A, B) {
    #[cfg(feature = "parallel")]
    if is_long {
        let mut other = None;
        let own = rayon::in_place_scope(|scope| {
            scope.spawn(|_| other = Some(elsewhere()));
            here()
        });
        return (own, other.unwrap_or_else(elsewhere));
    }
    #[cfg(not(feature = "parallel"))]
    let _ = is_long;
    (here(), elsewhere())
}

/// `work` for each of `items`, in their order.
pub(crate) fn map<T: Send, U: Send>(items: Vec<T>, work: impl Fn(T) -> U + Send + Sync) -> Vec<U> {
    #[cfg(feature = "parallel")]
    {
        use rayon::iter::{IntoParallelIterator, ParallelIterator};
        items.into_par_iter().map(work).collect()
    }
    #[cfg(not(feature = "parallel"))]
    items.into_iter().map(work).collect()
}
