//! The independent blocks of a problem: the connected components of its rows and columns.

use super::Problem;
use crate::number::Scalar;
use crate::sparse::find_root;

/// Small blocks are bundled up to so many rows. More make each pivot dearer, and fewer pay for more set-ups.
const BUNDLE_ROWS: usize = 500;

/// Bundles of rows, with their variables, such that no variable is in the rows of two.
pub(crate) struct Blocks {
    /// By block, in ascending order. So the logicals come last.
    variables: Vec<Vec<u32>>,
    row_counts: Vec<u32>,
    /// By row: its number within its block.
    local_rows: Vec<u32>,
}

impl Blocks {
    /// There are none if one would have more than this share of the rows.
    pub(crate) fn find<T: Scalar>(problem: &Problem<T>, largest_share: f64) -> Option<Self> {
        let rows = problem.row_count();
        let most = (largest_share * rows as f64) as u32;
        if (most as usize) < BUNDLE_ROWS {
            return None;
        }
        let (mut parents, mut sizes) = (Vec::from_iter(0..rows as u32), vec![1; rows]);
        for pair in problem.matrix.lines().flat_map(|column| column.indices().windows(2)) {
            let [left, right] = [pair[0], pair[1]].map(|row| find_root(&mut parents, row as usize));
            if left != right {
                // A root is the first row of its component.
                let (root, other) = (left.min(right), left.max(right));
                (parents[other], sizes[root]) = (root as u32, sizes[root] + sizes[other]);
                if sizes[root] > most {
                    return None;
                }
            }
        }
        let (mut block_of_row, mut local_rows, mut row_counts) = (vec![0; rows], vec![0; rows], Vec::new());
        let mut bundled = BUNDLE_ROWS;
        for row in 0..rows {
            let root = find_root(&mut parents, row);
            if root == row && bundled + sizes[row] as usize > BUNDLE_ROWS {
                row_counts.push(0);
                bundled = 0;
            }
            bundled += if root == row { sizes[row] as usize } else { 0 };
            block_of_row[row] = if root == row { row_counts.len() - 1 } else { block_of_row[root] };
            local_rows[row] = row_counts[block_of_row[row]];
            row_counts[block_of_row[row]] += 1;
        }
        let mut variables = vec![Vec::new(); row_counts.len()];
        for (variable, column) in (0..).zip(problem.matrix.lines()) {
            variables[column.indices().first().map_or(0, |&row| block_of_row[row as usize])].push(variable);
        }
        Some(Self { variables, row_counts, local_rows })
    }

    pub(crate) fn count(&self) -> usize {
        self.variables.len()
    }

    /// The whole problem's variable for each of a block's.
    pub(crate) fn variables(&self, block: usize) -> impl Iterator<Item = usize> {
        self.variables[block].iter().map(|&variable| variable as usize)
    }

    /// A block as a problem of its own.
    pub(crate) fn problem<T: Scalar>(&self, whole: &Problem<T>, block: usize) -> Problem<T> {
        let (rows, count) = (self.row_counts[block] as usize, self.variables[block].len());
        let entries = self.variables(block).map(|variable| whole.matrix.line(variable).len()).sum();
        let mut part = Problem::with_capacity(whole.context, rows, count - rows, entries);
        for variable in self.variables(block) {
            let column = whole.matrix.line(variable);
            column.iter().for_each(|(row, value)| part.matrix.push(self.local_rows[row] as usize, value));
            let [cost, lower, upper] =
                [&whole.cost, &whole.lower, &whole.upper].map(|all| all[variable].clone());
            part.close_variable(cost, lower, upper);
        }
        Problem { objective_offset: whole.objective_offset, objective_factor: whole.objective_factor, ..part }
    }
}
