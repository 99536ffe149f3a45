//! Which bends one route has beyond another's.

/// The positions of as many turns of `new` as it has more than `old`.
///
/// The turns that the two share are matched in order. A left and a right turn next to each other, a double
/// bend, are taken together.
pub(crate) fn extra_bends(old: &[i8], new: &[i8]) -> Vec<usize> {
    let wanted = new.len().saturating_sub(old.len());
    let (mut extra, mut unpaired, mut shared) = (Vec::new(), Vec::<usize>::new(), Vec::new());
    for (position, &turn) in new.iter().enumerate() {
        match unpaired.last() {
            Some(&earlier) if new[earlier] == -turn => {
                extra.extend(unpaired.pop().into_iter().chain([position]))
            }
            None if old.get(shared.len()) == Some(&turn) => shared.push(position),
            _ => unpaired.push(position),
        }
    }
    extra.extend(unpaired);
    extra.truncate(wanted);
    extra.sort_unstable();
    extra
}

#[cfg(test)]
mod tests {
    use super::extra_bends;

    #[test]
    fn takes_the_two_turns_of_a_double_bend_together() {
        assert_eq!(extra_bends(&[1, 1], &[-1, 1, 1, 1]), [0, 1]);
        assert_eq!(extra_bends(&[1], &[1, 1, -1]), [1, 2]);
    }

    #[test]
    fn a_z_that_changed_sign_is_not_new() {
        assert_eq!(extra_bends(&[1, -1], &[-1, 1]), [0usize; 0]);
        assert_eq!(extra_bends(&[1, -1], &[-1, 1, -1, 1]).len(), 2);
    }
}
