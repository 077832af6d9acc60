//! Dropping the items of a list that are not kept.

/// Items beyond the end of `kept` stay.
pub(super) fn retain<Item>(items: &mut Vec<Item>, kept: &[bool]) {
    let mut kept = kept.iter();
    items.retain(|_| kept.next() != Some(&false));
}
