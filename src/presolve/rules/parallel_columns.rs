//! Two columns that are multiples of each other merge if their costs are too. If not, the dearer one stays on its
//! bound wherever the cheaper can take over without limit.

use super::{fixed_column, merged_variable, parallel};
use crate::presolve::outcome::Outcome;
use crate::presolve::range::{Range, clean_sum};
use crate::presolve::reduced::Reduced;

pub(super) fn pass(problem: &mut Reduced) -> Outcome {
    let pairs =
        parallel::find(problem.column_count(), problem.row_count(), |column| problem.matrix.column(column));
    for class in pairs.chunk_by(|left, right| left.0 == right.0) {
        // The column that the rest are held against, and its multiple of the class's first.
        let (mut leader, mut scale) = (class[0].0, 1.0);
        for &(_, column, multiple) in class {
            let factor = multiple / scale;
            let surcharge = clean_sum(problem.cost[column], -factor * problem.cost[leader]);
            if surcharge == 0.0 {
                if can_split(problem.bounds[column], problem.bounds[leader], factor) {
                    merged_variable::merge(problem, column, leader, factor)?;
                }
            } else if !give_way(problem, column, leader, factor, surcharge)
                && give_way(problem, leader, column, 1.0 / factor, -surcharge / factor)
            {
                (leader, scale) = (column, multiple);
            }
        }
    }
    Ok(())
}

/// A sum without bounds may end nonbasic at zero, and both its parts must then rest there.
fn can_split(column: Range, leader: Range, factor: f64) -> bool {
    let ends = [column.lower, column.upper, leader.lower, leader.upper];
    leader.plus(column.times(factor)) != Range::ALL || ends.iter().all(|&end| end == 0.0 || end.is_infinite())
}

/// The reduced cost of `column` is `factor` times that of `other`, plus `surcharge`. Fixes it if that decides the sign.
fn give_way(problem: &mut Reduced, column: usize, other: usize, factor: f64, surcharge: f64) -> bool {
    let upper = surcharge < 0.0;
    let decided = problem.bounds[other].end(upper != (factor > 0.0)).is_infinite()
        && problem.bounds[column].end(upper).is_finite();
    if decided {
        fixed_column::fix(problem, column, upper);
    }
    decided
}

#[cfg(test)]
#[test]
fn postsolve_restores_an_optimal_basis() {
    crate::presolve::tests::check_rule(crate::presolve::Rule::ParallelColumns);
}
