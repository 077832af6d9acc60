//! Disjoint sets, as a forest in which each member points towards its root, and a root at itself.

/// Halves the path on its way.
#[inline]
pub(crate) fn find_root(ancestors: &mut [u32], mut member: usize) -> usize {
    while ancestors[member] as usize != member {
        ancestors[member] = ancestors[ancestors[member] as usize];
        member = ancestors[member] as usize;
    }
    member
}
