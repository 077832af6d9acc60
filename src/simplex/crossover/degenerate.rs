//! Exchanges that move no dual. A variable without a reduced cost may take the place of a basic one that has one, with a pivot of
//! either sign. Finding such a pivot takes a few products with columns, where a push takes a whole row of the tableau.

use crate::simplex::state::SimplexState;
use crate::sparse::Matrix;

/// A pivot is at least this share of the largest entry in its row of the inverse. Less lets the inverse grow.
const PIVOT_SHARE: f64 = 0.2;
/// So many columns are tried. More find larger pivots, and cost as much as the row.
const MOST_TRIALS: usize = 48;

/// The nonbasic variables that have no reduced cost when the pushes begin.
pub(super) struct DualDegenerate {
    by_row: Matrix<()>,
    /// By row: where the next search of it begins, so that searches do not keep meeting the columns that earlier ones took.
    cursors: Vec<u32>,
}

fn is_degenerate(state: &SimplexState<f64>, variable: usize) -> bool {
    state.reduced[variable] == 0.0 && state.header.can_enter(variable)
}

impl DualDegenerate {
    pub(super) fn new(state: &SimplexState<f64>) -> Self {
        let mut by_column = Matrix::new(state.problem.row_count());
        for (variable, column) in state.problem.matrix.lines().enumerate() {
            if is_degenerate(state, variable) {
                column.indices().iter().for_each(|&row| by_column.push(row as usize, &()));
            }
            by_column.close_line();
        }
        Self { by_row: by_column.transposed(|()| ()), cursors: vec![0; by_column.width()] }
    }

    /// One with a sound pivot for the state's row of the inverse, and that pivot, if a short search finds any.
    pub(super) fn find_pivot(&mut self, state: &SimplexState<f64>) -> Option<(usize, f64)> {
        if self.by_row.entry_count() == 0 {
            return None;
        }
        let multipliers = &state.inverse_row;
        let least = PIVOT_SHARE * multipliers.iter().fold(0.0, |most, (_, entry)| entry.abs().max(most));
        let (mut best, mut trials) = (None, 0);
        for (row, _) in multipliers.iter().filter(|(_, entry)| entry.abs() >= least) {
            let (variables, cursor) = (self.by_row.line(row).indices(), &mut self.cursors[row]);
            for _ in 0..variables.len().min(MOST_TRIALS / 4) {
                *cursor = (*cursor + 1) % variables.len() as u32;
                let variable = variables[*cursor as usize] as usize;
                if is_degenerate(state, variable) {
                    let mut pivot = 0.0;
                    state.problem.matrix.line(variable).subtract_dot(multipliers.values(), &mut pivot);
                    if pivot.abs() > best.map_or(least, |(_, best): (_, f64)| best.abs()) {
                        best = Some((variable, -pivot));
                    }
                    trials += 1;
                }
            }
            if trials >= MOST_TRIALS {
                break;
            }
        }
        best
    }
}
