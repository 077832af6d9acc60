//! The weighted least-squares problem that every interior method solves in each iteration.
//!
//! Conjugate gradients solve its normal equations. With the Cholesky factors as preconditioner, one step usually
//! does; further ones make up for the regularization and for dropped pivots. Where a factorization is very costly,
//! the diagonal is the preconditioner for as long as that is cheaper, which it is while the weights are alike.

use super::cholesky::{Cholesky, DENSE_REGULARIZATION, Ordering};
use super::products::Products;
use super::vectors::{add_multiple, dot, norm};
use crate::monitor::{Halt, Interrupt, Pool};
use crate::sparse::Matrix;

/// The most steps with the factors, and the most in a row that bring no better residual.
const MAX_STEPS: usize = 30;
const MAX_IDLE_STEPS: usize = 3;
/// Steps with the diagonal may cost this share of a factorization for each set of weights, if that buys so many.
const DIAGONAL_SHARE: f64 = 0.7;
const LEAST_DIAGONAL_STEPS: f64 = 300.0;
/// The share for [`NormalEquations::limit_dense_weights`]. Less leaves more noise in the pivots, and more slows the dense columns down.
const DENSE_PROXIMITY: f64 = 1e-12;

/// The cost of a pass over the matrix: for an entry, and for a column or a row.
const COST_PER_ENTRY: f64 = 1.2;
const COST_PER_LINE: f64 = 3.0;
/// The cost of a solve with the factors, for an entry and for a row.
const COST_PER_FACTOR_ENTRY: f64 = 0.45;
const COST_PER_FACTOR_ROW: f64 = 25.0;

/// The cost of a step of conjugate gradients, without its preconditioner.
pub(super) fn pass_cost(matrix: &Matrix<f64>) -> f64 {
    COST_PER_ENTRY * matrix.entry_count() as f64 + COST_PER_LINE * (matrix.len() + matrix.width()) as f64
}

/// The cost of a solve that takes one step with a factor of so many entries.
pub(super) fn solve_cost(matrix: &Matrix<f64>, factor_entries: f64) -> f64 {
    2.0 * pass_cost(matrix)
        + COST_PER_FACTOR_ENTRY * factor_entries
        + COST_PER_FACTOR_ROW * matrix.width() as f64
}

enum Preconditioner {
    Diagonal { inverse: Vec<f64>, steps: usize },
    Factors(Box<Cholesky>),
}

pub(super) struct NormalEquations<'a> {
    matrix: &'a Matrix<f64>,
    pub(super) products: Products<'a>,
    ordering: &'a Ordering,
    pool: &'a Pool,
    interrupt: Interrupt,
    /// `Θ`, by column. [`NormalEquations::prepare`] must follow a change.
    pub(super) weights: Vec<f64>,
    /// A proximal term of the duals: the equations are `A x + shift y = side`. Likewise.
    pub(super) shift: f64,
    /// Whether [`NormalEquations::limit_dense_weights`] is in use, and so all weights are positive.
    has_limited_weights: bool,
    preconditioner: Preconditioner,
    /// The steps that the diagonal gets for one set of weights.
    diagonal_budget: usize,
    /// By row.
    residual: Vec<f64>,
    preconditioned: Vec<f64>,
    search: Vec<f64>,
    image: Vec<f64>,
    /// By column: `Θ A' search`.
    spread: Vec<f64>,
    /// Its entries in the dense columns as the factors give them, for the preconditioned residual and for the search direction.
    dense_preconditioned: Vec<f64>,
    dense_search: Vec<f64>,
}

impl<'a> NormalEquations<'a> {
    pub(super) fn new(
        matrix: &'a Matrix<f64>,
        ordering: &'a Ordering,
        pool: &'a Pool,
        interrupt: &Interrupt,
    ) -> Self {
        let by_row = vec![0.0; matrix.width()];
        let affordable = DIAGONAL_SHARE * ordering.cost / pass_cost(matrix).max(1.0);
        Self {
            matrix,
            products: Products::new(matrix, pool),
            ordering,
            pool,
            interrupt: interrupt.clone(),
            weights: vec![1.0; matrix.len()],
            shift: 0.0,
            has_limited_weights: false,
            preconditioner: Preconditioner::Diagonal { inverse: by_row.clone(), steps: 0 },
            diagonal_budget: if affordable < LEAST_DIAGONAL_STEPS { 0 } else { affordable as usize },
            residual: by_row.clone(),
            preconditioned: by_row.clone(),
            search: by_row.clone(),
            image: by_row,
            spread: vec![0.0; matrix.len()],
            dense_preconditioned: vec![0.0; ordering.dense.len()],
            dense_search: vec![0.0; ordering.dense.len()],
        }
    }

    /// Forgets the regularization that earlier weights have called for.
    pub(super) fn restart(&mut self) {
        (self.shift, self.has_limited_weights) = (0.0, false);
        if let Preconditioner::Factors(factors) = &mut self.preconditioner {
            factors.forget_regularization();
        }
    }

    /// How many solves cost as much as [`NormalEquations::prepare`].
    pub(super) fn solves_per_preparation(&self) -> f64 {
        match self.preconditioner {
            Preconditioner::Diagonal { .. } => 0.0,
            Preconditioner::Factors(_) => {
                self.ordering.cost / solve_cost(self.matrix, self.ordering.entries())
            }
        }
    }

    /// Dense columns that depend on each other leave pivots of mere noise, unless their own diagonals stand out from it. So each
    /// gets a proximal term, which is a share of what the rows' elimination adds to its diagonal. All weights must be positive.
    pub(super) fn limit_dense_weights(&mut self) {
        self.has_limited_weights = true;
        let (matrix, dense, weights) = (self.matrix, &self.ordering.dense, &mut self.weights);
        if dense.is_empty() {
            return;
        }
        let (mut diagonal, mut next_dense) = (vec![0.0; matrix.width()], dense.iter().peekable());
        for ((column, line), weight) in (0..).zip(matrix.lines()).zip(&*weights) {
            let weight = if next_dense.next_if_eq(&&column).is_some() {
                DENSE_REGULARIZATION * weight
            } else {
                *weight
            };
            line.iter().for_each(|(row, value)| diagonal[row] += weight * value * value);
        }
        for column in dense.iter().map(|&column| column as usize) {
            let added: f64 =
                matrix.line(column).iter().map(|(row, value)| value * value / diagonal[row]).sum();
            weights[column] /= 1.0 + DENSE_PROXIMITY * added * weights[column];
        }
    }

    /// Gets ready to solve with the present weights.
    pub(super) fn prepare(&mut self) -> Result<(), Halt> {
        match &mut self.preconditioner {
            // The steps grow by about half from one iteration to the next.
            Preconditioner::Diagonal { inverse, steps } if *steps * 3 < self.diagonal_budget * 2 => {
                inverse.fill(self.shift);
                for (line, weight) in self.matrix.lines().zip(&self.weights) {
                    line.iter().for_each(|(row, value)| inverse[row] += weight * value * value);
                }
                inverse.iter_mut().filter(|value| **value > 0.0).for_each(|value| *value = 1.0 / *value);
                *steps = 0;
                Ok(())
            }
            Preconditioner::Diagonal { .. } => self.turn_to_factors(),
            Preconditioner::Factors(factors) => {
                factors.factorize(&self.weights, self.shift, self.pool, &self.interrupt)
            }
        }
    }

    /// As [`NormalEquations::prepare`], and never with the diagonal from now on.
    pub(super) fn turn_to_factors(&mut self) -> Result<(), Halt> {
        let factors = Cholesky::new(self.matrix, self.ordering, &self.interrupt)?;
        self.preconditioner = Preconditioner::Factors(Box::new(factors));
        self.prepare()
    }

    /// Replaces a gradient `g`, by column, with `x = Θ (A'y - g)`, for the `y` that makes `A x = side`. The norm of
    /// that equation's error is within `tolerance` if that can be had. An empty `side` stands for zeros.
    pub(super) fn solve(
        &mut self,
        x: &mut [f64],
        y: &mut [f64],
        side: &[f64],
        tolerance: f64,
    ) -> Result<(), Halt> {
        y.fill(0.0);
        self.residual.fill(0.0);
        self.residual[..side.len()].copy_from_slice(side);
        let dense = self.dense_columns();
        for (gradient, &column) in self.dense_search.iter_mut().zip(dense) {
            *gradient = std::mem::take(&mut x[column as usize]);
        }
        x.iter_mut().zip(&self.weights).for_each(|(value, weight)| *value *= -weight);
        self.products.subtract(x, &mut self.residual);
        // The gradients of dense columns go through the factors. Times their weights, they would drown the residual.
        if let Preconditioner::Factors(factors) = &mut self.preconditioner
            && !dense.is_empty()
        {
            factors.solve(&self.residual, y, &mut self.dense_search, self.pool);
            self.products.multiply(
                &self.weights,
                (dense, &self.dense_search),
                y,
                &mut self.spread,
                &mut self.image,
            );
            add_multiple(x, 1.0, &self.spread);
            add_multiple(&mut self.residual, 1.0, &self.image);
            add_multiple(&mut self.residual, -self.shift, y);
            if norm(&self.residual) <= tolerance {
                return Ok(());
            }
        }
        if !self.iterate(x, y, tolerance)? {
            self.turn_to_factors()?;
            self.iterate(x, y, tolerance)?;
        }
        Ok(())
    }

    /// Those whose values are taken from the factors. A weight of zero would leave none there.
    fn dense_columns(&self) -> &'a [u32] {
        if self.has_limited_weights && matches!(self.preconditioner, Preconditioner::Factors(_)) {
            &self.ordering.dense
        } else {
            &[]
        }
    }

    /// Returns false if the diagonal has used up its steps.
    fn iterate(&mut self, x: &mut [f64], y: &mut [f64], tolerance: f64) -> Result<bool, Halt> {
        let dense = self.dense_columns();
        let Self {
            residual, preconditioned, search, image, spread, dense_preconditioned, dense_search, ..
        } = self;
        let has_factors = matches!(self.preconditioner, Preconditioner::Factors(_));
        let first_error = if dense.is_empty() { f64::INFINITY } else { norm(residual) };
        let (mut last_product, mut least_error, mut idle_steps) = (f64::INFINITY, first_error, 0);
        // The best solution, while the present one is worse.
        let mut best: Option<(Vec<f64>, Vec<f64>)> = None;
        search.fill(0.0);
        dense_search.fill(0.0);
        for step in 0.. {
            self.interrupt.check()?;

            match &mut self.preconditioner {
                Preconditioner::Diagonal { steps, .. } if *steps >= self.diagonal_budget => return Ok(false),
                Preconditioner::Diagonal { inverse, steps } => {
                    *steps += 1;
                    let terms = residual.iter().zip(&*inverse);
                    preconditioned
                        .iter_mut()
                        .zip(terms)
                        .for_each(|(value, (residual, inverse))| *value = residual * inverse);
                }
                Preconditioner::Factors(factors) => {
                    dense_preconditioned.fill(0.0);
                    factors.solve(residual, preconditioned, dense_preconditioned, self.pool);
                }
            }
            let product = dot(residual, preconditioned);
            let memory = product / last_product;
            for (search, new) in [(&mut *search, &*preconditioned), (dense_search, dense_preconditioned)] {
                search.iter_mut().zip(new).for_each(|(search, new)| *search = new + memory * *search);
            }
            self.products.multiply(&self.weights, (dense, dense_search), search, spread, image);
            add_multiple(image, -self.shift, search);
            let length = -product / dot(search, image);
            if !length.is_finite() {
                break;
            }
            add_multiple(residual, length, image);
            let error = norm(residual);
            if error < least_error {
                (least_error, idle_steps, best) = (error, 0, None);
            } else if has_factors {
                idle_steps += 1;
                best.get_or_insert_with(|| (x.to_vec(), y.to_vec()));
            }
            add_multiple(x, length, spread);
            add_multiple(y, length, search);
            last_product = product;
            if error <= tolerance || has_factors && (idle_steps == MAX_IDLE_STEPS || step == MAX_STEPS) {
                break;
            }
        }
        if let Some((best_x, best_y)) = best {
            x.copy_from_slice(&best_x);
            y.copy_from_slice(&best_y);
        }
        Ok(true)
    }
}
