//! A triangular starting basis that swaps narrow logicals for wide columns: CRASH(LTSF) of Maros (2003), 9.8.2.1.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::measures::{LEAST_PIVOT_SHARE, largest_entry, width};
use crate::model::{BasisStatus, Problem};
use crate::sparse::Lists;

/// With `keep_duals`, only columns without a cost enter: the duals then stay zero, and the basis is as dual feasible as
/// the logical one.
pub(super) fn basis(problem: &Problem<f64>, keep_duals: bool) -> Vec<BasisStatus> {
    let (rows, columns) = (problem.row_count(), problem.column_count());
    let mut available: Vec<bool> = (0..columns)
        .map(|column| width(problem, column) > 0 && (!keep_duals || problem.cost[column] == 0.0))
        .collect();
    let mut open: Vec<bool> = (0..rows).map(|row| width(problem, columns + row) == 0).collect();
    let candidates = || (0..columns).filter(|&column| available[column]);
    let open_entries = |column: usize| problem.matrix.line(column).iter().filter(|&(row, _)| open[row]);
    let mut counts = vec![0u32; rows];
    candidates().flat_map(open_entries).for_each(|(row, _)| counts[row] += 1);
    // Each open row's columns, with whether the entry is large enough for a pivot.
    let mut members = Lists::new(false);
    members.reset(columns);
    counts.iter().for_each(|&count| members.add_line(count as usize));
    for column in candidates() {
        let largest = largest_entry(problem, column);
        open_entries(column).for_each(|(row, value)| {
            members.push(row, column, &(value.abs() >= LEAST_PIVOT_SHARE * largest))
        });
    }

    let mut statuses = problem.logical_basis();
    let priority = |row: usize, count: u32| Reverse((count, width(problem, columns + row), row));
    let mut queue: BinaryHeap<_> =
        (0..rows).filter(|&row| counts[row] > 0).map(|row| priority(row, counts[row])).collect();
    while let Some(Reverse((count, row_width, row))) = queue.pop() {
        if !open[row] || count != counts[row] {
            continue;
        }
        open[row] = false;
        let eligible = members
            .line(row)
            .iter()
            .filter(|&(column, &large)| large && available[column] && width(problem, column) > row_width);
        let Some((chosen, _)) = eligible
            .min_by_key(|&(column, _)| (problem.matrix.line(column).len(), Reverse(width(problem, column))))
        else {
            continue;
        };
        (statuses[chosen], statuses[columns + row]) = (BasisStatus::Basic, BasisStatus::Lower);
        // No later column may have an entry in this row.
        for &column in members.line(row).indices() {
            if std::mem::take(&mut available[column as usize]) {
                for (other, _) in
                    problem.matrix.line(column as usize).iter().filter(|&(other, _)| open[other])
                {
                    counts[other] -= 1;
                    queue.push(priority(other, counts[other]));
                }
            }
        }
    }
    statuses
}
