//! Shrinks a set that fails to one in which every member is needed for the failure.

/// Splits the suspects in halves, as in Junker's QuickXplain. `fails` must hold of `suspects`, and
/// of any superset of a set that it holds of. It answers `None` when it can afford no more.
pub fn minimise<T: Copy>(
    suspects: &[T],
    mut fails: impl FnMut(&[T]) -> Option<bool>,
) -> Option<Vec<T>> {
    needed(&mut Vec::new(), true, suspects, &mut fails)
}

/// The suspects that the failure needs besides those `kept`, which `may_suffice` if they have grown.
fn needed<T: Copy>(
    kept: &mut Vec<T>,
    may_suffice: bool,
    suspects: &[T],
    fails: &mut impl FnMut(&[T]) -> Option<bool>,
) -> Option<Vec<T>> {
    if may_suffice && fails(kept)? {
        return Some(Vec::new());
    }
    if suspects.len() <= 1 {
        return Some(suspects.to_vec());
    }
    let (before, (first, second)) = (kept.len(), suspects.split_at(suspects.len() / 2));
    kept.extend(first);
    let from_second = needed(kept, true, second, fails)?;
    kept.truncate(before);
    kept.extend(&from_second);
    let from_first = needed(kept, !from_second.is_empty(), first, fails)?;
    kept.truncate(before);
    Some([from_first, from_second].concat())
}

#[cfg(test)]
mod tests {
    use super::minimise;

    #[test]
    fn every_member_that_is_kept_is_needed() {
        let suspects: Vec<u32> = (0..100).collect();
        let fails = |set: &[u32]| Some([3, 41, 42].iter().all(|culprit| set.contains(culprit)));
        assert_eq!(minimise(&suspects, fails), Some(vec![3, 41, 42]));
    }
}
