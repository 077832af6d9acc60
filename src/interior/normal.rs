//! The weighted least-squares problem that every interior method solves in each iteration.
//!
//! Conjugate gradients solve its normal equations. With the Cholesky factors as preconditioner, one step usually
//! does; further ones make up for the regularization and for dropped pivots. Where a factorization is very costly,
//! the diagonal is the preconditioner for as long as that is cheaper, which it is while the weights are alike.

use super::cholesky::{Cholesky, Ordering};
use super::vectors::{add_multiple, dot, norm};
use crate::monitor::{Halt, Interrupt};
use crate::number::kernel;
use crate::sparse::Matrix;

/// The most steps with the factors, and the most in a row that bring no better residual.
const MAX_STEPS: usize = 30;
const MAX_IDLE_STEPS: usize = 3;
/// Steps with the diagonal may cost this share of a factorization for each set of weights, if that buys so many.
const DIAGONAL_SHARE: f64 = 0.7;
const LEAST_DIAGONAL_STEPS: f64 = 300.0;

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
    ordering: &'a Ordering,
    threads: usize,
    interrupt: Interrupt,
    /// `Θ`, by column. [`NormalEquations::prepare`] must follow a change.
    pub(super) weights: Vec<f64>,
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
}

impl<'a> NormalEquations<'a> {
    pub(super) fn new(
        matrix: &'a Matrix<f64>,
        ordering: &'a Ordering,
        threads: usize,
        interrupt: &Interrupt,
    ) -> Self {
        let by_row = vec![0.0; matrix.width()];
        let affordable = DIAGONAL_SHARE * ordering.cost / threads as f64 / pass_cost(matrix).max(1.0);
        Self {
            matrix,
            ordering,
            threads,
            interrupt: interrupt.clone(),
            weights: vec![1.0; matrix.len()],
            preconditioner: Preconditioner::Diagonal { inverse: by_row.clone(), steps: 0 },
            diagonal_budget: if affordable < LEAST_DIAGONAL_STEPS { 0 } else { affordable as usize },
            residual: by_row.clone(),
            preconditioned: by_row.clone(),
            search: by_row.clone(),
            image: by_row,
            spread: vec![0.0; matrix.len()],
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

    /// Gets ready to solve with the present weights.
    pub(super) fn prepare(&mut self) -> Result<(), Halt> {
        match &mut self.preconditioner {
            // The steps grow by about half from one iteration to the next.
            Preconditioner::Diagonal { inverse, steps } if *steps * 3 < self.diagonal_budget * 2 => {
                inverse.fill(0.0);
                for (line, weight) in self.matrix.lines().zip(&self.weights) {
                    line.iter().for_each(|(row, value)| inverse[row] += weight * value * value);
                }
                inverse.iter_mut().filter(|value| **value > 0.0).for_each(|value| *value = 1.0 / *value);
                *steps = 0;
                Ok(())
            }
            Preconditioner::Diagonal { .. } => self.turn_to_factors(),
            Preconditioner::Factors(factors) => {
                factors.factorize(&self.weights, self.threads, &self.interrupt)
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
        x.iter_mut().zip(&self.weights).for_each(|(value, weight)| *value *= -weight);
        subtract_product(self.matrix, x, &mut self.residual);
        if !self.iterate(x, y, tolerance)? {
            self.turn_to_factors()?;
            self.iterate(x, y, tolerance)?;
        }
        Ok(())
    }

    /// Returns false if the diagonal has used up its steps.
    fn iterate(&mut self, x: &mut [f64], y: &mut [f64], tolerance: f64) -> Result<bool, Halt> {
        let Self { residual, preconditioned, search, image, spread, .. } = self;
        let has_factors = matches!(self.preconditioner, Preconditioner::Factors(_));
        let (mut last_product, mut least_error, mut idle_steps) = (f64::INFINITY, f64::INFINITY, 0);
        // The best solution, while the present one is worse.
        let mut best: Option<(Vec<f64>, Vec<f64>)> = None;
        search.fill(0.0);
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
                Preconditioner::Factors(factors) => factors.solve(residual, preconditioned),
            }
            let product = dot(residual, preconditioned);
            let memory = product / last_product;
            search
                .iter_mut()
                .zip(&*preconditioned)
                .for_each(|(search, new)| *search = new + memory * *search);
            multiply(self.matrix, &self.weights, search, spread, image);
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

kernel! {
    /// `target -= A x`.
    pub(super) fn subtract_product(matrix: &Matrix<f64>, x: &[f64], target: &mut [f64]) {
        for (column, &value) in x[..matrix.len()].iter().enumerate() {
            matrix.line(column).subtract_from(&[value], target.as_chunks_mut().0);
        }
    }

    /// `target -= A'y`.
    pub(super) fn subtract_transposed_product(matrix: &Matrix<f64>, y: &[f64], target: &mut [f64]) {
        for (column, target) in target[..matrix.len()].iter_mut().enumerate() {
            let mut value = *target;
            matrix.line(column).subtract_dot(y, &mut value);
            *target = value;
        }
    }

    /// Sets `spread` to `Θ A'y`, and `image` to `-A spread`.
    fn multiply(matrix: &Matrix<f64>, weights: &[f64], y: &[f64], spread: &mut [f64], image: &mut [f64]) {
        image.fill(0.0);
        for (column, (spread, weight)) in spread.iter_mut().zip(weights).enumerate() {
            let (line, mut value) = (matrix.line(column), 0.0);
            line.subtract_dot(y, &mut value);
            *spread = -weight * value;
            line.subtract_from(&[*spread], image.as_chunks_mut().0);
        }
    }
}
