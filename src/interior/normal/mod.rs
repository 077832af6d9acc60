//! The weighted least-squares problem that every interior method solves in each iteration.
//!
//! Conjugate gradients solve its normal equations. With the Cholesky factors as preconditioner, one step usually
//! does; further ones make up for the regularization and for dropped pivots. Where a factorization is very costly, a
//! [`sparsified`] one serves for as long as that is cheaper. Where doubles fail, the equations are solved in [`wide`] arithmetic.

mod cost;
mod dense_weights;
mod sparsified;
#[cfg(test)]
mod tests;
mod wide;

pub(super) use cost::{pass_cost, solve_cost};
use sparsified::Sparsified;

use super::cholesky::{Cholesky, Ordering, WideCholesky};
use super::iterate::NEEDS_WIDE_FACTORS;
use super::products::Products;
use super::vectors::{assign, by_pieces, dot, shared_assign, shared_sum};
use crate::monitor::{Halt, Interrupt, Pool};
use crate::sparse::Matrix;

/// The most steps with the factors, and the most in a row that bring no better residual.
const MAX_STEPS: usize = 30;
const MAX_IDLE_STEPS: usize = 3;
/// A factorization in double-double is tried before more regularization if it costs no more than this, about a hundredth of a second.
/// After that, it may cost as much as so many in doubles, unless the method is nearly done.
const CHEAP_WIDE_COST: f64 = 1e7;
const WIDE_COST_RATIO: f64 = 20.0;

/// Follows a step of this length in a direction of `y`, which has this image. Returns the new norm.
fn advance_residual(
    residual: &mut [f64],
    length: f64,
    [image, direction]: [&[f64]; 2],
    shift: f64,
    pool: &Pool,
) -> f64 {
    let squares = by_pieces(pool, 0..residual.len(), [residual], |piece, [residual]| {
        assign(residual, [&image[piece.clone()], &direction[piece]], |residual, [image, rate]| {
            residual + length * (image - shift * rate)
        });
        dot(residual, residual)
    });
    squares.iter().sum::<f64>().sqrt()
}

enum Preconditioner {
    Sparsified(Sparsified),
    Factors(Box<Cholesky>),
    Wide(Box<WideCholesky>),
}

pub(super) struct NormalEquations<'a> {
    matrix: &'a Matrix<f64>,
    pub(super) products: Products<'a>,
    ordering: &'a Ordering,
    pub(super) pool: &'a Pool,
    interrupt: Interrupt,
    /// `Θ`, by column. [`NormalEquations::prepare`] must follow a change.
    pub(super) weights: Vec<f64>,
    /// A proximal term of the duals: the equations are `A x + shift y = side`. Likewise.
    pub(super) shift: f64,
    /// Whether [`NormalEquations::limit_dense_weights`] is in use, and so all weights are positive.
    has_limited_weights: bool,
    preconditioner: Preconditioner,
    /// Whether a small problem halts where it would turn to wide arithmetic with much of the way still to go.
    pub(super) halts_before_widening: bool,
    /// The norm by which the last solution has missed its equations.
    pub(super) error: f64,
    /// Its steps of conjugate gradients.
    steps: usize,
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
        Self {
            matrix,
            products: Products::new(matrix, pool),
            ordering,
            pool,
            interrupt: interrupt.clone(),
            weights: vec![1.0; matrix.len()],
            shift: 0.0,
            has_limited_weights: false,
            preconditioner: Preconditioner::Sparsified(Sparsified::new(matrix, ordering)),
            halts_before_widening: false,
            error: 0.0,
            steps: 0,
            residual: by_row.clone(),
            preconditioned: by_row.clone(),
            search: by_row.clone(),
            image: by_row,
            spread: vec![0.0; matrix.len()],
            dense_preconditioned: vec![0.0; ordering.dense.len()],
            dense_search: vec![0.0; ordering.dense.len()],
        }
    }

    /// After an [`error`](Self::error) that is too large: gets ready again with better factors, and says whether there are any.
    pub(super) fn improve(&mut self, is_nearly_done: bool) -> Result<bool, Halt> {
        let Preconditioner::Factors(factors) = &mut self.preconditioner else { return Ok(false) };
        let wide_cost = self.ordering.wide_cost();
        if self.halts_before_widening && wide_cost <= CHEAP_WIDE_COST && !is_nearly_done {
            return Err(Halt::Numerical(NEEDS_WIDE_FACTORS));
        }
        if wide_cost <= CHEAP_WIDE_COST || !factors.regularize_more() {
            let is_affordable = wide_cost <= CHEAP_WIDE_COST
                || !is_nearly_done && wide_cost <= WIDE_COST_RATIO * self.ordering.cost;
            let Some(Ok(factors)) =
                is_affordable.then(|| WideCholesky::new(self.matrix, self.ordering, &self.interrupt))
            else {
                return Ok(false);
            };
            self.preconditioner = Preconditioner::Wide(Box::new(factors));
        }
        self.prepare().map(|()| true)
    }

    /// How many solves like the last cost as much as [`NormalEquations::prepare`].
    pub(super) fn solves_per_preparation(&self) -> f64 {
        match self.preconditioner {
            Preconditioner::Sparsified(_) => 0.0,
            _ => {
                self.ordering.cost
                    / (self.steps.max(1) as f64 * solve_cost(self.matrix, self.ordering.entries()))
            }
        }
    }

    /// Gives the dense columns their proximal terms. All weights must be positive.
    pub(super) fn limit_dense_weights(&mut self) {
        self.has_limited_weights = true;
        if !self.ordering.dense.is_empty() && !matches!(self.preconditioner, Preconditioner::Wide(_)) {
            dense_weights::limit(&self.products, self.ordering, &mut self.weights, &mut self.image);
        }
    }

    /// Gets ready to solve with the present weights.
    pub(super) fn prepare(&mut self) -> Result<(), Halt> {
        match &mut self.preconditioner {
            Preconditioner::Sparsified(sparsified) => {
                match sparsified.prepare(
                    &self.products,
                    (&self.weights, self.shift),
                    self.pool,
                    &self.interrupt,
                ) {
                    Ok(()) if sparsified.is_affordable() => Ok(()),
                    Ok(()) | Err(Halt::Numerical(_)) => self.turn_to_factors(),
                    Err(halt) => Err(halt),
                }
            }
            Preconditioner::Wide(factors) => factors.factorize(&self.weights, self.shift, &self.interrupt),
            Preconditioner::Factors(factors) => {
                factors.factorize(&self.weights, self.shift, self.pool, &self.interrupt)
            }
        }
    }

    /// As [`NormalEquations::prepare`], and with the whole factors from now on.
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
        let (pool, shift) = (self.pool, self.shift);
        (self.error, self.steps) = (0.0, 0);
        if let Preconditioner::Wide(factors) = &self.preconditioner {
            wide::solve(self.matrix, &self.weights, (factors, &self.ordering.dense), [x, y], side);
            return Ok(());
        }
        by_pieces(pool, 0..y.len(), [y, &mut self.residual], |piece, [y, residual]| {
            y.fill(0.0);
            match side.get(piece) {
                Some(side) => residual.copy_from_slice(side),
                None => residual.fill(0.0),
            }
        });
        let dense = self.dense_columns();
        for (gradient, &column) in self.dense_search.iter_mut().zip(dense) {
            *gradient = std::mem::take(&mut x[column as usize]);
        }
        shared_assign(pool, x, [&self.weights], |gradient, [weight]| -weight * gradient);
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
            shared_assign(pool, x, [&self.spread], |x, [spread]| x + spread);
            if advance_residual(&mut self.residual, 1.0, [&self.image, y], shift, pool) <= tolerance {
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

    /// Returns false if these steps need other factors.
    fn iterate(&mut self, x: &mut [f64], y: &mut [f64], tolerance: f64) -> Result<bool, Halt> {
        let dense = self.dense_columns();
        let Self {
            residual, preconditioned, search, image, spread, dense_preconditioned, dense_search, ..
        } = self;
        let has_factors = matches!(self.preconditioner, Preconditioner::Factors(_));
        let (pool, shift) = (self.pool, self.shift);
        let first_error = if dense.is_empty() {
            f64::INFINITY
        } else {
            shared_sum(pool, [residual], |[entry]| entry * entry).sqrt()
        };
        let (mut last_product, mut least_error, mut idle_steps) = (f64::INFINITY, first_error, 0);
        // The best solution, while the present one is worse.
        let mut best: Option<(Vec<f64>, Vec<f64>)> = None;
        for step in 0.. {
            self.interrupt.check()?;
            self.steps += 1;
            match &mut self.preconditioner {
                Preconditioner::Sparsified(sparsified) if sparsified.is_affordable() => {
                    sparsified.apply(residual, preconditioned, pool)
                }
                Preconditioner::Factors(factors) => {
                    dense_preconditioned.fill(0.0);
                    factors.solve(residual, preconditioned, dense_preconditioned, self.pool);
                }
                _ => return Ok(false),
            }
            let product = shared_sum(pool, [residual, preconditioned], |[residual, entry]| residual * entry);
            let memory = product / last_product;
            for (search, new) in [(&mut *search, &mut *preconditioned), (dense_search, dense_preconditioned)]
            {
                match step {
                    0 => std::mem::swap(search, new),
                    _ => shared_assign(pool, search, [new], |search, [new]| new + memory * search),
                }
            }
            self.products.multiply(&self.weights, (dense, dense_search), search, spread, image);
            let length = product
                / shared_sum(pool, [search, image], |[search, image]| search * (shift * search - image));
            if !length.is_finite() {
                break;
            }
            let error = advance_residual(residual, length, [image, search], shift, pool);
            if error < least_error {
                (least_error, idle_steps, best) = (error, 0, None);
            } else if has_factors {
                idle_steps += 1;
                best.get_or_insert_with(|| (x.to_vec(), y.to_vec()));
            }
            shared_assign(pool, x, [spread], |x, [spread]| x + length * spread);
            shared_assign(pool, y, [search], |y, [search]| y + length * search);
            last_product = product;
            if error <= tolerance || has_factors && (idle_steps == MAX_IDLE_STEPS || step == MAX_STEPS) {
                break;
            }
        }
        self.error = least_error;
        if let Some((best_x, best_y)) = best {
            x.copy_from_slice(&best_x);
            y.copy_from_slice(&best_y);
        }
        Ok(true)
    }
}
