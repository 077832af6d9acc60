//! Solves with a basis to wide precision, from narrow factors and wide residuals, and says how far each entry can
//! be trusted.

use super::Doubt;
use super::estimate::Estimate;
use crate::basis::Scaling;
use crate::factor::{self, Factorization, Failure, Pivoting, estimate_condition};
use crate::model::Model;
use crate::monitor::Interrupt;
use crate::number::{Converter, Scalar, kernel, power_of_two};
use crate::sparse::{Matrix, Vector};

/// Refinement that has not converged after so many steps is too slow to trust.
const MAX_STEPS: usize = 12;
/// The right-hand sides with which the error is sampled. Each one makes a fluke far less likely.
const ERROR_SAMPLES: usize = 2;

pub(super) struct System<N: Scalar, W: Scalar> {
    /// The basis by position, in the model's units.
    wide: Matrix<W>,
    /// The scaled basis, its factors, and the exponents of the scaling by position and by row.
    narrow: Matrix<N>,
    factor: Box<dyn Factorization<N>>,
    exponents: [Vec<i32>; 2],
    vector: Vector<N>,
    narrowing: Converter<W, N>,
    widening: Converter<N, W>,
    contexts: (N::Context, W::Context),
    interrupt: Interrupt,
}

impl<N: Scalar, W: Scalar> System<N, W> {
    pub(super) fn new(
        contexts: (N::Context, W::Context),
        model: &Model,
        basic: &[usize],
        interrupt: &Interrupt,
    ) -> Result<Self, Doubt> {
        let size = model.row_count();
        let entries = basic
            .iter()
            .map(|&variable| model.columns.get(variable).map_or(1, |column| column.entries.len()))
            .sum();
        let wide = widen(contexts.1, model, basic, entries);

        let mut narrow = Matrix::with_capacity(size, size, entries);
        let mut narrowing = Converter::new(contexts.1, contexts.0);
        let mut entry = N::zero(contexts.0);
        for line in wide.lines() {
            for (row, value) in line.iter() {
                narrowing.convert(value, &mut entry);
                narrow.push(row, &entry);
            }
            narrow.close_line();
        }
        let scaling = Scaling::of_matrix(&narrow);
        scaling.apply_to_matrix(&mut narrow);
        let (by_position, by_row) = scaling.exponents();

        // Nothing is dropped: a tiny entry of the solution matters as much as a large one.
        let mut factor = factor::for_size(contexts.0, size);
        let pivoting = Pivoting {
            singular: N::zero(contexts.0),
            drop: N::zero(contexts.0),
            ..Pivoting::new(contexts.0)
        };
        factor.watch(interrupt);
        match factor.factorize(&narrow, &(0..basic.len() as u32).collect::<Vec<_>>(), &pivoting) {
            Ok(()) => {}
            Err(Failure::Halted(halt)) => return Err(Doubt::Halted(halt)),
            Err(Failure::Deficient { .. }) => return Err(Doubt::Unresolved("the basis is singular")),
        }
        Ok(Self {
            wide,
            narrow,
            factor,
            exponents: [by_position.to_vec(), by_row.iter().map(|exponent| -exponent).collect()],
            vector: Vector::new(contexts.0, size),
            narrowing,
            widening: Converter::new(contexts.0, contexts.1),
            contexts,
            interrupt: interrupt.clone(),
        })
    }

    pub(super) fn condition(&mut self) -> f64 {
        let positions: Vec<u32> = (0..self.narrow.len() as u32).collect();
        estimate_condition(self.contexts.0, self.factor.as_mut(), &self.narrow, &positions)
    }

    /// Solves `B x = right`, or `B'y = right`.
    pub(super) fn solve(
        &mut self,
        transposed: bool,
        right: &[Estimate<W>],
    ) -> Result<Vec<Estimate<W>>, Doubt> {
        let [narrow_bits, wide_bits] =
            [N::bits(self.contexts.0), W::bits(self.contexts.1)].map(|bits| bits.unwrap_or(0) as i32);
        let mut solution = vec![Estimate::new(W::zero(self.contexts.1)); right.len()];
        let mut residuals = right.to_vec();
        let (mut first, mut last) = (0.0, f64::INFINITY);
        for step in 0.. {
            self.interrupt.check()?;
            let size = self.correct(transposed, &mut residuals, &mut solution);
            first = if step == 0 { size } else { first };
            residuals.clone_from_slice(right);
            subtract_product(&self.wide, transposed, &solution, &mut residuals);
            let settled = size - first < f64::from(narrow_bits / 2 - wide_bits) || size == f64::NEG_INFINITY;
            let stagnant = size > last - 2.0 || size.is_nan() || step == MAX_STEPS;
            if settled || stagnant {
                let converged = settled || size - first < f64::from(-narrow_bits / 2);
                if !converged {
                    return Err(Doubt::Unresolved("refinement does not converge"));
                }
                break;
            }
            last = size;
        }
        self.estimate_errors(transposed, &mut residuals, wide_bits, &mut solution);
        self.interrupt.check()?;
        Ok(solution)
    }

    fn solve_narrow(&mut self, transposed: bool) {
        if transposed {
            self.factor.solve_transposed(&mut self.vector)
        } else {
            self.factor.solve(&mut self.vector)
        }
    }

    /// Adds the narrow solution for `residuals`, which it spoils. Returns the correction's scaled size in bits.
    fn correct(
        &mut self,
        transposed: bool,
        residuals: &mut [Estimate<W>],
        solution: &mut [Estimate<W>],
    ) -> f64 {
        let input = &self.exponents[usize::from(!transposed)];
        residuals.iter_mut().zip(input).for_each(|(residual, &exponent)| residual.value.shift(exponent));
        let level = level(residuals.iter().map(|residual| residual.value.magnitude()));
        self.vector.clear();
        for (index, residual) in
            residuals.iter_mut().enumerate().filter(|(_, residual)| !residual.value.is_zero())
        {
            residual.value.shift(-level);
            self.narrowing.convert(&residual.value, self.vector.insert(index));
        }
        self.solve_narrow(transposed);
        let (output, mut correction, mut size) =
            (&self.exponents[usize::from(transposed)], W::zero(self.contexts.1), 0.0);
        for (index, value) in self.vector.iter() {
            size += value.magnitude();
            self.widening.convert(value, &mut correction);
            correction.shift(level + output[index]);
            let Estimate { value, error } = &mut solution[index];
            value.increase(&correction);
            *error = value.magnitude();
        }
        size.log2() + f64::from(level)
    }

    /// The error is the inverse times the true residual, which lies within rounding of the computed one. Solving
    /// for random vectors of that size shows how large each entry of it can be (Kenney, Laub and Reese 1998).
    fn estimate_errors(
        &mut self,
        transposed: bool,
        residuals: &mut [Estimate<W>],
        wide_bits: i32,
        solution: &mut [Estimate<W>],
    ) {
        let input = &self.exponents[usize::from(!transposed)];
        let bound = |(residual, &exponent): (&mut Estimate<W>, &i32)| {
            residual.value.shift(wide_bits);
            (residual.value.magnitude() + residual.error) * power_of_two(exponent)
        };
        let bounds: Vec<f64> = residuals.iter_mut().zip(input).map(bound).collect();
        let level = level(bounds.iter().copied());
        let mut random = fastrand::Rng::with_seed(0);
        for _ in 0..ERROR_SAMPLES {
            self.vector.clear();
            for (index, bound) in bounds.iter().enumerate().filter(|(_, bound)| **bound != 0.0) {
                let factor = (1.0 + random.f64()) * [-1.0, 1.0][usize::from(random.bool())];
                self.vector.insert(index).set_f64(bound * power_of_two(-level) * factor);
            }
            self.solve_narrow(transposed);
            let output = &self.exponents[usize::from(transposed)];
            self.vector.iter().for_each(|(index, value)| {
                solution[index].error += value.magnitude() * power_of_two(level + output[index])
            });
        }
    }
}

/// The exponent of the largest magnitude.
fn level(magnitudes: impl Iterator<Item = f64>) -> i32 {
    magnitudes.fold(f64::MIN_POSITIVE, f64::max).min(f64::MAX).log2() as i32
}

kernel! {
    fn widen<W: Scalar>(context: W::Context, model: &Model, basic: &[usize], entries: usize) -> Matrix<W> {
        let mut matrix = Matrix::with_capacity(model.row_count(), basic.len(), entries);
        for &variable in basic {
            for (row, value) in model.entries_of(variable) {
                matrix.push(row, &W::from_number(context, value));
            }
            matrix.close_line();
        }
        matrix
    }

    /// `residuals -= B solution`, or the same with the transpose.
    fn subtract_product<W: Scalar>(matrix: &Matrix<W>, transposed: bool, solution: &[Estimate<W>], residuals: &mut [Estimate<W>]) {
        for (position, line) in matrix.lines().enumerate() {
            if transposed {
                for (row, value) in line.iter() {
                    residuals[position].subtract(value, &solution[row]);
                }
            } else if !solution[position].value.is_zero() {
                for (row, value) in line.iter() {
                    residuals[row].subtract(value, &solution[position]);
                }
            }
        }
    }
}
