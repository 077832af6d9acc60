//! Encloses the solution of a system with the basis: any approximation, plus the bound on the inverse times its residual.

use super::inverse_bound::InverseBound;
use super::reduced_basis::ReducedBasis;
use crate::basis::ScaledBasis;
use crate::factor::Failure;
use crate::monitor::Interrupt;
use crate::number::{Ball, ErrorModel, TINY};
use crate::number::{Converter, kernel, power_of_two};
use crate::sparse::{Matrix, Vector};
use crate::verify::verifier::VerificationFailure::{self, Undecided};

/// Iterative refinement ends after so many steps, or once a step gains less than this factor.
const MAX_STEPS: usize = 12;
const LEAST_GAIN: f64 = 4.0;
/// Refinement in MPFR costs about as much as so many entries of explicit rows, for each entry of the basis.
const WIDENING_WORK: usize = 30;

/// A reduced basis of the model, with factors in `N` and residuals in `W`.
pub(super) struct BasisSystem<N: ErrorModel, W: ErrorModel> {
    wide: W::Context,
    /// By position, in the model's units.
    columns: Matrix<Ball<W>>,
    basis: ScaledBasis<N>,
    /// For `B` and for its transpose, each made when it is first needed.
    bounds: [Option<InverseBound<N>>; 2],
    /// Whether systems with the transpose must have their own bound, and whether one has done without.
    is_componentwise: bool,
    was_normwise: bool,
}

impl<N: ErrorModel, W: ErrorModel> BasisSystem<N, W> {
    pub(super) fn new(
        (narrow, wide): (N::Context, W::Context),
        reduced: &ReducedBasis<'_>,
        interrupt: &Interrupt,
    ) -> Result<Self, VerificationFailure> {
        let (rounded, columns) = convert_columns::<N, W>((narrow, wide), reduced);
        // Then scaling by powers of two rounds nothing, if its results are in range too. The bound on the inverse checks that.
        if !rounded.lines().flat_map(|line| line.values()).all(N::is_in_range) {
            return Err(Undecided("the basis has an entry beyond the range of an enclosure"));
        }
        match ScaledBasis::of_columns(narrow, rounded, interrupt) {
            Ok(basis) => Ok(Self {
                wide,
                columns,
                basis,
                bounds: [None, None],
                is_componentwise: false,
                was_normwise: false,
            }),
            Err(Failure::Halted(halt)) => Err(halt.into()),
            Err(Failure::Deficient { .. }) => Err(Undecided("the basis is singular")),
        }
    }

    pub(super) fn condition(&mut self) -> f64 {
        self.basis.condition()
    }

    /// The same factors and bounds, with residuals in another type. There are none unless the basis is proven nonsingular.
    pub(super) fn widened<V: ErrorModel>(
        self,
        wide: V::Context,
        reduced: &ReducedBasis<'_>,
    ) -> Option<BasisSystem<N, V>> {
        let Self { basis, bounds, is_componentwise, .. } = self;
        bounds.iter().any(Option::is_some).then(|| {
            let (_, columns) = convert_columns::<N, V>((basis.context(), wide), reduced);
            BasisSystem { wide, columns, basis, bounds, is_componentwise, was_normwise: false }
        })
    }

    /// From now on the transpose gets a bound of its own, which suits duals that differ widely in size. Says whether that
    /// is worth another attempt.
    pub(super) fn turn_componentwise(&mut self) -> bool {
        // Where the first bound was dear, wider residuals are tried before a second one.
        let work = self.bounds[0].as_ref().map_or(0, InverseBound::work);
        self.is_componentwise |= W::COSTLY || work < WIDENING_WORK * self.columns.entry_count();
        self.is_componentwise && std::mem::take(&mut self.was_normwise)
    }

    /// Proves the basis nonsingular, and encloses the solution of `B x = sides`, or of `B'y = sides`.
    pub(super) fn enclose(
        &mut self,
        transposed: bool,
        sides: &[Ball<W>],
        interrupt: &Interrupt,
    ) -> Result<Vec<Ball<W>>, VerificationFailure> {
        let mut solution = self.approximate(transposed, sides, interrupt)?;
        let scale = |(equation, residual): (usize, &Ball<W>)| {
            residual.greatest_size() * self.unit_of(transposed, equation) + TINY
        };
        let residuals: Vec<f64> = solution.residuals.iter().enumerate().map(scale).collect();
        let errors = self.bound_errors(transposed, residuals, interrupt)?;
        for (unknown, (value, error)) in solution.values.iter_mut().zip(errors).enumerate() {
            // The bound was summed in rounded doubles, and is too small by far less than this factor.
            value.radius = 2.0 * error * self.unit_of(!transposed, unknown) + TINY;
        }
        Ok(solution.values)
    }

    /// At least the error of each unknown, from at least the residual of each equation, in scaled units.
    fn bound_errors(
        &mut self,
        transposed: bool,
        residuals: Vec<f64>,
        interrupt: &Interrupt,
    ) -> Result<Vec<f64>, VerificationFailure> {
        if transposed
            && !self.is_componentwise
            && let Some(bound) = &self.bounds[0]
        {
            // The errors for residuals of one bound the norms of the inverse's rows, which these residuals combine.
            let norms = bound.bound_error(&vec![1.0; residuals.len()]);
            self.was_normwise = true;
            return Ok(vec![
                norms.iter().zip(&residuals).map(|(norm, residual)| norm * residual + TINY).sum();
                norms.len()
            ]);
        }
        // A second bound only spares wider residuals.
        let is_optional = transposed && !W::COSTLY && self.bounds[0].is_some();
        let most_work = if is_optional { WIDENING_WORK * self.columns.entry_count() } else { usize::MAX };
        let bound = match &mut self.bounds[usize::from(transposed)] {
            Some(bound) => bound,
            none => {
                let bound =
                    InverseBound::new(&mut self.basis, transposed, residuals.clone(), most_work, interrupt)?;
                self.is_componentwise &= bound.is_some() || !is_optional;
                none.insert(
                    bound
                        .ok_or(Undecided("the basis is singular, or too ill-conditioned for an enclosure"))?,
                )
            }
        };
        Ok(bound.bound_error(&residuals))
    }

    fn unit_of(&self, by_position: bool, index: usize) -> f64 {
        power_of_two(self.basis.exponent(by_position, index))
    }

    /// Iterative refinement, until the residuals are down to their own rounding.
    fn approximate(
        &mut self,
        transposed: bool,
        sides: &[Ball<W>],
        interrupt: &Interrupt,
    ) -> Result<Approximation<W>, VerificationFailure> {
        let (mut values, mut residuals) = (vec![Ball::zero(self.wide); sides.len()], sides.to_vec());
        let mut last = f64::INFINITY;
        for _ in 0..MAX_STEPS {
            let scaled = residuals.iter().enumerate().map(|(equation, residual)| {
                [residual.midpoint.size(), residual.radius]
                    .map(|size| size * self.unit_of(transposed, equation))
            });
            let floor = N::zero(self.basis.context()).roundoff()
                * scaled.clone().map(|[_, radius]| radius).fold(0.0, f64::max);
            let largest = scaled
                .filter(|&[size, radius]| size > radius + floor)
                .map(|[size, _]| size)
                .fold(0.0, f64::max);
            if largest == 0.0 || LEAST_GAIN * largest > last {
                break;
            }
            self.correct(transposed, &mut residuals, &mut values);
            interrupt.check()?;
            residuals.clone_from_slice(sides);
            subtract_product(&self.columns, transposed, &values, &mut residuals);
            last = largest;
        }
        Ok(Approximation { values, residuals })
    }

    /// Adds the narrow solution for `residuals`, which it spoils.
    fn correct(&mut self, transposed: bool, residuals: &mut [Ball<W>], values: &mut [Ball<W>]) {
        let narrow = self.basis.context();
        let (mut narrowing, mut widening) =
            (Converter::<W, N>::new(self.wide, narrow), Converter::<N, W>::new(narrow, self.wide));
        let (mut vector, mut correction) = (Vector::new(narrow, values.len()), W::zero(self.wide));
        let mut largest = f64::MIN_POSITIVE;
        for (equation, Ball { midpoint, .. }) in residuals.iter_mut().enumerate() {
            midpoint.shift(self.basis.exponent(transposed, equation));
            largest = largest.max(midpoint.magnitude());
        }
        let level = largest.min(f64::MAX).log2() as i32;
        for (equation, Ball { midpoint, .. }) in
            residuals.iter_mut().enumerate().filter(|(_, residual)| !residual.midpoint.is_zero())
        {
            midpoint.shift(-level);
            narrowing.convert(midpoint, vector.insert(equation));
        }
        self.basis.solve_scaled(transposed, &mut vector);
        for (unknown, value) in vector.iter() {
            widening.convert(value, &mut correction);
            correction.shift(level + self.basis.exponent(!transposed, unknown));
            values[unknown].midpoint.increase(&correction);
        }
    }
}

struct Approximation<W> {
    /// Exact numbers, which need not be the solution.
    values: Vec<Ball<W>>,
    /// What they leave of the true sides, with the true basis.
    residuals: Vec<Ball<W>>,
}

kernel! {
    fn convert_columns<N: ErrorModel, W: ErrorModel>(contexts: (N::Context, W::Context), reduced: &ReducedBasis<'_>) -> (Matrix<N>, Matrix<Ball<W>>) {
        let entries = reduced.columns.iter().map(|&column| reduced.model.columns.entries(column).len()).sum();
        let mut rounded = Matrix::with_capacity(reduced.rows.len(), reduced.columns.len(), entries);
        let mut enclosed = Matrix::with_capacity(reduced.rows.len(), reduced.columns.len(), entries);
        for &column in &reduced.columns {
            for (row, entry) in reduced.entries_of(column) {
                rounded.push(row, &N::from_number(contexts.0, entry));
                enclosed.push(row, &Ball::from_number(contexts.1, entry));
            }
            rounded.close_line();
            enclosed.close_line();
        }
        (rounded, enclosed)
    }

    /// `residuals -= B values`, or the same with the transpose.
    fn subtract_product<W: ErrorModel>(columns: &Matrix<Ball<W>>, transposed: bool, values: &[Ball<W>], residuals: &mut [Ball<W>]) {
        for (position, column) in columns.lines().enumerate() {
            if transposed {
                for (row, entry) in column.iter() {
                    residuals[position].sub_mul(entry, &values[row]);
                }
            } else if !values[position].is_zero() {
                for (row, entry) in column.iter() {
                    residuals[row].sub_mul(entry, &values[position]);
                }
            }
        }
    }
}
