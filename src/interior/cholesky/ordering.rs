//! Which columns count as dense, the order of elimination, and what a factorization in that order will cost.
//!
//! Costs are in the unit of [`Effort`](crate::factor::Effort).

use faer::dyn_stack::{MemBuffer, MemStack};
use faer::sparse::linalg::amd;

use super::least_fill;
use super::pattern::{EliminationOrder, Pattern, TOO_LARGE};
use crate::monitor::{Halt, Interrupt};
use crate::sparse::Matrix;

/// A column may be dense if it is longer than this, and so many times as long as the average.
const SHORTEST_DENSE: usize = 30;
const DENSE_RATIO: usize = 6;
/// Keeping columns out costs accuracy, so it must make a factorization this many times as cheap.
const DENSE_GAIN: f64 = 1.5;
/// The most entries of the factor.
const MAX_FACTOR_ENTRIES: f64 = 1e9;

/// The costs of a factorization: for a multiply-add in a block, for a product of two entries of a column of `A`,
/// for an entry of the factor, and for a node.
const COST_PER_MULTIPLICATION: f64 = 0.028;
const COST_PER_PRODUCT: f64 = 1.2;
const COST_PER_ENTRY: f64 = 5.0;
const COST_PER_NODE: f64 = 150.0;
/// A better order is sought if a factorization costs more than this, for an entry of the matrix and for a node.
const COST_PER_SEARCHED_ENTRY: f64 = 150.0;
const COST_PER_SEARCHED_NODE: f64 = 1500.0;

impl EliminationOrder {
    fn cost(&self) -> f64 {
        COST_PER_MULTIPLICATION * self.multiplications + COST_PER_ENTRY * self.entries
    }
}

pub(in crate::interior) struct Ordering {
    /// The columns that are kept out, in ascending order. Their nodes follow those of the rows.
    pub(in crate::interior) dense: Vec<u32>,
    pub(super) elimination: EliminationOrder,
    pub(super) pattern: Pattern,
    /// Of one factorization.
    pub(in crate::interior) cost: f64,
}

/// The length beyond which a column may be dense.
fn dense_length(matrix: &Matrix<f64>, rows: usize) -> usize {
    let joining = matrix.lines().filter(|line| line.len() > 1).count();
    // With few columns, keeping them all out gives the normal equations of the dual.
    if rows > 2 * joining.max(SHORTEST_DENSE) {
        return 1;
    }
    SHORTEST_DENSE.max(DENSE_RATIO * matrix.entry_count() / matrix.len().max(1))
}

/// The products of entries that it takes to form the matrix from the columns up to a length.
fn products(matrix: &Matrix<f64>, longest: usize) -> f64 {
    let lengths = matrix.lines().map(|line| line.len()).filter(|&length| length <= longest);
    lengths.map(|length| (length * (length + 1) / 2) as f64).sum()
}

impl Ordering {
    /// A lower bound on [`Ordering::cost`] that takes one look at each column.
    pub(in crate::interior) fn least_cost(matrix: &Matrix<f64>) -> f64 {
        let longest = dense_length(matrix, matrix.width());
        COST_PER_PRODUCT * products(matrix, longest) + COST_PER_NODE * matrix.width() as f64
    }

    /// The cheaper of the orders with and without dense columns.
    pub(in crate::interior) fn new(matrix: &Matrix<f64>, interrupt: &Interrupt) -> Result<Self, Halt> {
        let by_row = matrix.transposed(|_| ());
        let dense_length = dense_length(matrix, matrix.width());
        let longest = matrix.lines().map(|line| line.len()).max().unwrap_or(0);
        let apart = Self::with_dense_length(matrix, &by_row, dense_length, interrupt)?;
        // The rows of the longest column would form a full block.
        let block = longest as f64;
        let least = COST_PER_PRODUCT * products(matrix, longest)
            + block * block * (COST_PER_ENTRY / 2.0 + COST_PER_MULTIPLICATION * block / 6.0);
        if longest <= dense_length || least > DENSE_GAIN * apart.cost {
            return Ok(apart);
        }
        match Self::with_dense_length(matrix, &by_row, longest, interrupt) {
            Ok(whole) if whole.cost <= DENSE_GAIN * apart.cost => Ok(whole),
            Ok(_) | Err(Halt::Numerical(_)) => Ok(apart),
            Err(halt) => Err(halt),
        }
    }

    fn with_dense_length(
        matrix: &Matrix<f64>,
        by_row: &Matrix<()>,
        longest: usize,
        interrupt: &Interrupt,
    ) -> Result<Self, Halt> {
        let dense: Vec<u32> =
            (0..matrix.len() as u32).filter(|&column| matrix.line(column as usize).len() > longest).collect();
        let pattern = Pattern::new(matrix, by_row, (longest, &dense), interrupt)?;
        let size = matrix.width() + dense.len();
        let (mut nodes, mut places) = (vec![0; size], vec![0; size]);
        let scratch = amd::order_maybe_unsorted_scratch::<u32>(size, pattern.indices.len());
        let mut memory = MemBuffer::try_new(scratch).map_err(|_| TOO_LARGE)?;
        let (control, stack) = (amd::Control::default(), MemStack::new(&mut memory));
        let counts = amd::order_maybe_unsorted(&mut nodes, &mut places, pattern.view(), control, stack)
            .ok()
            .filter(|counts| counts.n_div <= MAX_FACTOR_ENTRIES)
            .ok_or(TOO_LARGE)?;
        interrupt.check()?;
        let elimination =
            EliminationOrder { places, entries: counts.n_div, multiplications: counts.n_mult_subs_ldl };
        let cost =
            elimination.cost() + COST_PER_PRODUCT * products(matrix, longest) + COST_PER_NODE * size as f64;
        Ok(Self { dense, elimination, pattern, cost })
    }

    /// Looks for an order with less fill, where factorizations cost enough to repay that.
    pub(in crate::interior) fn improve(&mut self, interrupt: &Interrupt) -> Result<(), Halt> {
        let search = COST_PER_SEARCHED_ENTRY * self.pattern.indices.len() as f64
            + COST_PER_SEARCHED_NODE * self.elimination.places.len() as f64;
        if self.elimination.cost() > search {
            let other = least_fill::order(&self.pattern, interrupt)?;
            if other.cost() < self.elimination.cost() {
                self.cost += other.cost() - self.elimination.cost();
                self.elimination = other;
            }
        }
        Ok(())
    }

    /// The entries of the factor below its diagonal, or a few more.
    pub(in crate::interior) fn entries(&self) -> f64 {
        self.elimination.entries
    }
}
