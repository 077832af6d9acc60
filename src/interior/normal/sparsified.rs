//! A preconditioner for where a factorization is very costly: the diagonal, and the whole of only those columns that couple their
//! rows most.
//!
//! It starts with none, which will do while the weights are alike. It takes more whenever the steps of conjugate gradients have cost
//! more than its own factors. Towards the optimum few columns keep a weight, so it may serve to the end.

use super::cost::{pass_cost, substitution_cost};
use crate::interior::cholesky::{Cholesky, Ordering};
use crate::interior::products::Products;
use crate::interior::vectors::{assign, shared_assign};
use crate::monitor::{Halt, Interrupt, Pool};
use crate::sparse::Matrix;

/// It may cost this share of a whole factorization for each set of weights, if that buys so many passes over the matrix. Less than
/// all, because its iterations go without centrality correctors.
const SHARE: f64 = 0.7;
const LEAST_PASSES: f64 = 150.0;
/// Choosing the columns takes as long as so many passes.
const CHOICE_PASSES: f64 = 20.0;
/// The columns that it takes at first for each row, and the factor by which they grow.
const FIRST_COLUMNS: f64 = 0.5;
const COLUMN_GROWTH: f64 = 1.25;
/// Each diagonal grows by this share of itself, so that no pivot is dropped.
const REGULARIZATION: f64 = 1e-13;

pub(super) struct Sparsified {
    budget: f64,
    inverse_diagonal: Vec<f64>,
    column_count: usize,
    /// With room for the values of their dense columns.
    factors: Option<(Box<Cholesky>, Vec<f64>)>,
    /// For the present weights: the cost of getting ready, that of a step, and that of the steps so far.
    preparation_cost: f64,
    step_cost: f64,
    spent: f64,
}

impl Sparsified {
    /// In place of factorizations in this order.
    pub(super) fn new(matrix: &Matrix<f64>, whole: &Ordering) -> Self {
        let (budget, step_cost) = (SHARE * whole.cost, pass_cost(matrix));
        Self {
            budget: if budget < LEAST_PASSES * step_cost { 0.0 } else { budget },
            inverse_diagonal: Vec::new(),
            column_count: 0,
            factors: None,
            preparation_cost: CHOICE_PASSES * step_cost,
            step_cost,
            spent: 0.0,
        }
    }

    pub(super) fn is_affordable(&self) -> bool {
        self.preparation_cost + self.spent < self.budget
    }

    #[cfg(test)]
    pub(super) fn has_factors(&self) -> bool {
        self.factors.is_some()
    }

    /// Gets ready for new weights, unless that turns out not to be affordable.
    pub(super) fn prepare(
        &mut self,
        products: &Products<'_>,
        (weights, shift): (&[f64], f64),
        pool: &Pool,
        interrupt: &Interrupt,
    ) -> Result<(), Halt> {
        let matrix = products.matrix();
        if !self.is_affordable() {
            return Ok(());
        }
        if std::mem::take(&mut self.spent) > self.preparation_cost {
            let count = (COLUMN_GROWTH * self.column_count as f64).max(FIRST_COLUMNS * matrix.width() as f64);
            self.column_count = (count as usize).min(matrix.len());
        }
        self.inverse_diagonal.resize(matrix.width(), 0.0);
        products.diagonal(weights, &mut self.inverse_diagonal);
        assign(
            &mut self.inverse_diagonal,
            [],
            |value, []| if value + shift > 0.0 { 1.0 / (value + shift) } else { 0.0 },
        );
        if self.column_count == 0 {
            return Ok(());
        }
        let (kept, weights) = self.sparsify(matrix, weights);
        let ordering = Ordering::new(&kept, interrupt)?;
        self.preparation_cost = CHOICE_PASSES * pass_cost(matrix) + ordering.search_cost() + ordering.cost;
        self.step_cost = pass_cost(matrix) + substitution_cost(matrix, ordering.entries());
        self.factors = None;
        if self.is_affordable() {
            let mut factors = Box::new(Cholesky::new(&kept, &ordering, interrupt)?);
            factors.factorize(&weights, shift, pool, interrupt)?;
            self.factors = Some((factors, vec![0.0; ordering.dense.len()]));
        }
        Ok(())
    }

    /// The chosen columns, and a unit column for the rest of each diagonal, with their weights.
    fn sparsify(&self, matrix: &Matrix<f64>, weights: &[f64]) -> (Matrix<f64>, Vec<f64>) {
        // The square of a column's largest term off the diagonal.
        let coupling = |column: usize| {
            let terms = matrix.line(column).iter().map(|(_, value)| weights[column] * value * value);
            let [first, second] = terms
                .fold([0.0_f64; 2], |[first, second], term| [first.max(term), second.max(first.min(term))]);
            first * second
        };
        let mut ranking = Vec::from_iter((0..matrix.len()).map(|column| (coupling(column), column)));
        let mut is_chosen = vec![false; matrix.len()];
        ranking.select_nth_unstable_by(self.column_count - 1, |left, right| right.0.total_cmp(&left.0));
        ranking[..self.column_count]
            .iter()
            .for_each(|&(coupling, column)| is_chosen[column] = coupling > 0.0);

        let (mut kept, mut kept_weights) = (Matrix::new(matrix.width()), Vec::new());
        let least = |&inverse: &f64| if inverse > 0.0 { REGULARIZATION / inverse } else { 0.0 };
        let mut rest = Vec::from_iter(self.inverse_diagonal.iter().map(least));
        for ((line, &weight), is_chosen) in matrix.lines().zip(weights).zip(is_chosen) {
            if is_chosen {
                line.iter().for_each(|(row, value)| kept.push(row, value));
                kept.close_line();
                kept_weights.push(weight);
            } else {
                line.iter().for_each(|(row, value)| rest[row] += weight * value * value);
            }
        }
        for row in 0..matrix.width() {
            kept.push(row, &1.0);
            kept.close_line();
        }
        (kept, [kept_weights, rest].concat())
    }

    pub(super) fn apply(&mut self, residual: &[f64], result: &mut [f64], pool: &Pool) {
        self.spent += self.step_cost;
        match &mut self.factors {
            Some((factors, dense)) => {
                dense.fill(0.0);
                factors.solve(residual, result, dense, pool);
            }
            None => {
                shared_assign(pool, result, [residual, &self.inverse_diagonal], |_, [residual, inverse]| {
                    residual * inverse
                })
            }
        }
    }
}
