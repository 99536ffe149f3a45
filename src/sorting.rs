//! A stable sort for all but the hot paths.
//!
//! The standard library compiles several kilobytes for each type and comparison that it sorts by, which came to a
//! seventh of the WebAssembly. Here all share one copy, which sorts positions.

use std::cmp::Ordering;

pub(crate) fn sort<T: Ord>(items: &mut [T]) {
    sort_by(items, T::cmp);
}

pub(crate) fn sort_by_key<T, K: Ord>(items: &mut [T], key: impl FnMut(&T) -> K) {
    let keys: Vec<K> = items.iter().map(key).collect();
    permute(items, order(keys.len(), &|a, b| keys[a].cmp(&keys[b])));
}

pub(crate) fn sort_by<T>(items: &mut [T], compare: impl Fn(&T, &T) -> Ordering) {
    let order = order(items.len(), &|a, b| compare(&items[a], &items[b]));
    permute(items, order);
}

fn order(count: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
    let mut order: Vec<usize> = (0..count).collect();
    order.sort_by(|&a, &b| compare(a, b));
    order
}

/// The positions of `keys` in the order of the keys, for the hot paths. Keys that lie close together are only counted.
pub(crate) fn order_of_keys(keys: impl ExactSizeIterator<Item = i64> + Clone) -> Vec<u32> {
    /// Counting pays up to so many values for each key.
    const SPARSEST: u64 = 8;
    let (low, high) =
        keys.clone().fold((i64::MAX, i64::MIN), |(low, high), key| (low.min(key), high.max(key)));
    if high.abs_diff(low) > SPARSEST * keys.len() as u64 {
        return order_of_pairs(keys.map(|key| [key, 0]))
            .into_iter()
            .map(|position| position as u32)
            .collect();
    }
    let mut starts = vec![0_u32; high.abs_diff(low) as usize + 1];
    keys.clone().for_each(|key| starts[key.abs_diff(low) as usize] += 1);
    starts.iter_mut().fold(0, |start, count| start + std::mem::replace(count, start));
    let mut order = vec![0; keys.len()];
    for (position, key) in (0..).zip(keys) {
        let start = &mut starts[key.abs_diff(low) as usize];
        order[*start as usize] = position;
        *start += 1;
    }
    order
}

/// The same for keys of two parts. Where a key and its position fit into one
/// machine word, as they do on a grid, it is words that are sorted, which is several times faster.
pub(crate) fn order_of_pairs(keys: impl ExactSizeIterator<Item = [i64; 2]> + Clone) -> Vec<u64> {
    let widen = |[low, high]: [i64; 2], value: i64| [low.min(value), high.max(value)];
    let empty = [i64::MAX, i64::MIN];
    let ranges =
        keys.clone().fold([empty; 2], |ranges, key| [0, 1].map(|part| widen(ranges[part], key[part])));
    let bits = |span: u64| u64::BITS - span.leading_zeros();
    let [first_bits, second_bits] = ranges.map(|[low, high]| bits(high.abs_diff(low)));
    let position_bits = bits(keys.len() as u64);
    if first_bits + second_bits + position_bits >= u64::BITS {
        let wide = |[first, second]: [i64; 2]| (i128::from(first) << 64) + i128::from(second);
        let mut keyed: Vec<(i128, u32)> = keys.map(wide).zip(0..).collect();
        keyed.sort_unstable();
        return keyed.into_iter().map(|(_, position)| position.into()).collect();
    }
    let each = keys.enumerate().map(|(position, [first, second])| {
        let key = first.abs_diff(ranges[0][0]) << second_bits | second.abs_diff(ranges[1][0]);
        key << position_bits | position as u64
    });
    let mut words: Vec<u64> = each.collect();
    words.sort_unstable();
    words.iter_mut().for_each(|word| *word &= (1 << position_bits) - 1);
    words
}

/// Brings the item at `order[i]` to `i`, one cycle after another.
fn permute<T>(items: &mut [T], mut order: Vec<usize>) {
    for start in 0..items.len() {
        let mut place = start;
        while order[place] != start {
            let from = std::mem::replace(&mut order[place], place);
            items.swap(place, from);
            place = from;
        }
        order[place] = place;
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn pairs_are_ordered_alike_whether_or_not_they_fit_a_word() {
        for factor in [1, 1 << 50] {
            let keys = [[3, -1], [-2, 7], [3, -4], [-2, 7]].map(|key| key.map(|part: i64| part * factor));
            assert_eq!(super::order_of_pairs(keys.into_iter()), [1, 3, 2, 0]);
        }
    }
    #[test]
    fn keys_are_ordered_alike_whether_or_not_they_are_counted() {
        for factor in [1, 1 << 50] {
            assert_eq!(
                super::order_of_keys([3, -2, 1, -2].into_iter().map(|key| key * factor)),
                [1, 3, 2, 0]
            );
        }
        assert!(super::order_of_keys(std::iter::empty()).is_empty());
    }

    #[test]
    fn sorts_as_the_standard_library_does() {
        let mut random = fastrand::Rng::with_seed(1);
        for count in 0..60 {
            let mut ours: Vec<_> = (0..count).map(|position| (random.u8(..9), position)).collect();
            let mut theirs = ours.clone();
            super::sort_by_key(&mut ours, |item| item.0);
            theirs.sort_by_key(|item| item.0);
            assert_eq!(ours, theirs);
        }
    }
}
