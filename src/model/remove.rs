//! Removing items from a list, at the cost of those that follow them.

/// Closes up the list. The indices ascend, and those beyond its end are ignored.
pub(super) fn remove<Item: Copy>(items: &mut Vec<Item>, removed: &[usize]) {
    let kept = close_up(items, removed);
    items.truncate(kept);
}

/// As [`remove`], but it leaves the end of the list as it is, and returns the number of items before that.
pub(super) fn close_up<Item: Copy>(items: &mut [Item], removed: &[usize]) -> usize {
    let removed = among(removed, items.len());
    for (earlier, &index) in removed.iter().enumerate() {
        let next = removed.get(earlier + 1).copied().unwrap_or(items.len());
        items.copy_within(index + 1..next, index - earlier);
    }
    items.len() - removed.len()
}

/// Those of some ascending indices that are below `count`.
pub(super) fn among(indices: &[usize], count: usize) -> &[usize] {
    &indices[..indices.partition_point(|&index| index < count)]
}

/// Whether some ascending indices are the last of `count` items, so that no other moves when they go.
pub(super) fn are_last(indices: &[usize], count: usize) -> bool {
    indices.first().is_none_or(|first| first + indices.len() == count)
}
