//! A triangular basis with few basic variables on their bounds: CRASH(ADG) of Maros (2003), 9.8.2.2.
//!
//! A column that enters in a row whose logical is off its bounds takes a value off its own, and so moves the
//! logicals of all its other rows off theirs.

use std::collections::BinaryHeap;

use super::measures::{LEAST_PIVOT_SHARE, largest_entry, resting_value, width};
use crate::model::{BasisStatus, Problem};

pub(super) fn basis(problem: &Problem<f64>) -> Vec<BasisStatus> {
    let (columns, rows) = (problem.column_count(), problem.matrix.transposed(|_| ()));
    let members =
        |row: usize| rows.line(row).iter().map(|(column, ())| column).filter(|&column| column < columns);
    let mut activities = vec![0.0; rows.len()];
    for (column, line) in problem.matrix.lines().take(columns).enumerate() {
        line.iter().for_each(|(row, value)| activities[row] += value * resting_value(problem, column));
    }
    let mut is_moved: Vec<bool> = (0..rows.len())
        .map(|row| ![problem.lower[columns + row], problem.upper[columns + row]].contains(&activities[row]))
        .collect();
    let mut available: Vec<bool> = (0..columns).map(|column| width(problem, column) > 0).collect();
    // A column's merit is the number of its rows that are off their bounds. Longer columns win ties.
    let mut merits = vec![0u32; columns];
    (0..rows.len()).filter(|&row| is_moved[row]).flat_map(members).for_each(|column| merits[column] += 1);
    let rank = |column: usize, merit: u32| (merit, problem.matrix.line(column).len(), column);
    let mut queue: BinaryHeap<_> = (0..columns)
        .filter(|&column| merits[column] > 0)
        .map(|column| rank(column, merits[column]))
        .collect();

    let mut statuses = problem.logical_basis();
    while let Some((merit, _, column)) = queue.pop() {
        if !available[column] || merit != merits[column] {
            continue;
        }
        let (line, least) = (problem.matrix.line(column), LEAST_PIVOT_SHARE * largest_entry(problem, column));
        let pivots = line.iter().filter(|&(row, value)| {
            is_moved[row] && value.abs() >= least && width(problem, columns + row) < 3
        });
        let Some((pivot_row, _)) =
            pivots.min_by_key(|&(row, _)| (width(problem, columns + row), rows.line(row).len()))
        else {
            continue;
        };
        (statuses[column], statuses[columns + pivot_row]) = (BasisStatus::Basic, BasisStatus::Lower);
        // No later column may have an entry in this row.
        members(pivot_row).for_each(|other| available[other] = false);
        for (row, _) in line.iter().filter(|&(row, _)| !std::mem::replace(&mut is_moved[row], true)) {
            for other in members(row).filter(|&other| available[other]) {
                merits[other] += 1;
                queue.push(rank(other, merits[other]));
            }
        }
    }
    statuses
}
