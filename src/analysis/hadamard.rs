//! A bound on the length of the integers that the parametric simplex tests for zero.

use crate::model::Model;
use crate::number::{CommonLength, Number};

/// A tested number is a sum of products with at most four different minors for denominators: a pair of ratios of one
/// basis, say, at a breakpoint of another. This leaves as much again for its size, and a factor of two to spare.
const MINORS_PER_NUMERATOR: u64 = 16;

/// For a model and the further numbers of a question. It is Hadamard's bound on the minors of the constraint matrix,
/// with each column brought to integers, and with a border of costs and right-hand sides.
pub(super) fn numerator_bits(model: &Model, further: &[&Number]) -> u64 {
    let count_bits = |count: usize| u64::from(usize::BITS - count.leading_zeros());
    let (mut all, mut columns) = (CommonLength::default(), Vec::with_capacity(model.column_count()));
    for column in model.columns.iter() {
        let mut length = CommonLength::default();
        column.entries.iter().for_each(|entry| length.include(entry.value));
        columns.push(length.bits() + count_bits(column.entries.len()).div_ceil(2));
        all.merge(length);
        all.include(column.cost);
    }
    let bounds = model.bounds().flat_map(|bounds| [bounds.lower, bounds.upper]);
    bounds.chain(further.iter().copied()).chain([&model.constant]).for_each(|number| all.include(number));
    columns.sort_unstable();
    // A right-hand side adds up entries times bounds, and a cost is scaled with its column.
    let border = 4 * (all.bits() + count_bits(model.column_count() + model.row_count() + further.len()));
    MINORS_PER_NUMERATOR * (columns.iter().rev().take(model.row_count()).sum::<u64>() + border)
}
