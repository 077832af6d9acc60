//! A rigorous bound on the inverse of a basis, unknown by unknown.
//!
//! Let `A` be the true basis or its transpose, and `A e = r`. Each unknown is bounded in one of two ways:
//!
//! - By substitution. For any triangular `L` and `U`, `L U e = r - E e` with `E = A - L U`. So substituting with the
//!   absolute values of the entries, from the sides `|r| + |E| |e|`, bounds `|e|`.
//! - By an explicit row. For any `p`, `e_i = p r + s e` with `s = unit_i - p A`. So `|e_i| <= |p| |r| + |s| |e|`. This
//!   costs a solve, and is used where substitution overestimates by too much.
//!
//! Both are linear. So for a positive vector `v`, `|e| <= t v` implies `|e| <= a + t b`, where `a` follows from `|r|` and
//! `b` from `v`. If `b <= v / 4`, the least such `t` is at most `4/3 max(a / v)`. With `r = 0` that shows `A` nonsingular,
//! and with any `r` it bounds `e`. `E` and `s` are computed here, with their rounding, so no factorization is trusted.
//!
//! The bounds are doubles, rounded to nearest. They are sums and products of numbers that are not negative, so rounding makes
//! each too small by far less than a thousandth, and every decision leaves more room than that. An absolute term covers
//! underflow. Overflow makes a bound infinite or NaN, which fails every comparison.

use super::combination::Combination;
use super::dense_rows::{BATCH, DenseRow, DenseRows};
use crate::basis::ScaledBasis;
use crate::factor::TriangularFactors;
use crate::monitor::{Halt, Interrupt};
use crate::number::power_of_two;
use crate::number::{ErrorModel, TINY};
use crate::sparse::{Line, Matrix, Vector};

/// Substitution may overestimate by these shares of the type's bits, in a first and a second attempt. More spares
/// explicit rows, and less suits a worse conditioned basis.
const OVERESTIMATES: [f64; 2] = [0.4, 0.1];
/// A bound that is to serve many proofs is worth more explicit rows.
const LASTING_OVERESTIMATES: [f64; 2] = [0.2, 0.1];
/// An explicit row leaves out entries of up to so many roundoffs. More makes it sparser, and `s` larger.
const NOISE_ROUNDOFFS: f64 = 16.0;
/// Explicit rows with an entry for one in so many equations are sooner had in batches, by dense passes.
const DENSE_SHARE: usize = 16;

/// It depends on the basis alone, and serves for any number of residuals. All vectors are in the basis's scaled units.
pub(crate) struct InverseBound<N> {
    factors: TriangularFactors<N>,
    /// By equation: the residual that the explicit rows were multiplied with.
    weights: Vec<f64>,
    /// By unknown: `|p| weights` and the norm of `p`, for those with an explicit row.
    explicit: Vec<Option<[f64; 2]>>,
    /// By unknown: `v` and `b`.
    profile: Vec<f64>,
    feedback: Vec<f64>,
    work: usize,
}

impl<N: ErrorModel> InverseBound<N> {
    /// Proves nonsingular every matrix whose entries round to those of the basis, or gives `None`. The basis's factors should
    /// not have been updated. `weights` are positive, and the bound is tightest for residuals in proportion to them.
    /// It also gives up once its [`work`](Self::work) looks set to exceed the most.
    pub(crate) fn new(
        basis: &mut ScaledBasis<N>,
        transposed: bool,
        weights: Vec<f64>,
        most_work: usize,
        interrupt: &Interrupt,
    ) -> Result<Option<Self>, Halt> {
        Self::within(OVERESTIMATES, basis, transposed, weights, most_work, interrupt)
    }

    /// The same for `B` and residuals of one size, but tighter.
    pub(crate) fn lasting(basis: &mut ScaledBasis<N>, interrupt: &Interrupt) -> Result<Option<Self>, Halt> {
        let weights = vec![1.0; basis.basic().len()];
        Self::within(LASTING_OVERESTIMATES, basis, false, weights, usize::MAX, interrupt)
    }

    fn within(
        overestimates: [f64; 2],
        basis: &mut ScaledBasis<N>,
        transposed: bool,
        weights: Vec<f64>,
        most_work: usize,
        interrupt: &Interrupt,
    ) -> Result<Option<Self>, Halt> {
        let (context, equations) = (basis.context(), equations(basis, transposed));
        if !equations.lines().flat_map(|line| line.values()).all(N::is_in_range) {
            return Ok(None);
        }
        let factors = basis.factor().triangular_factors(context, transposed);
        let (size, estimates) = (weights.len(), estimate_row_norms(basis, transposed));
        let noise = N::from_f64(context, NOISE_ROUNDOFFS * N::zero(context).roundoff());
        let mut work = 0;
        for share in overestimates {
            let limit = power_of_two((share * f64::from(N::bits(context).unwrap_or(0))) as i32);
            let (mut is_explicit, mut follows_one) = (vec![false; size], false);
            let profile = substitute(&factors, &vec![1.0; size], &mut |unknown, bound| {
                // In a chain, a neighbour that is just below the limit would bring the next unknown above it again.
                let limit = if follows_one { limit.sqrt() } else { limit };
                is_explicit[unknown] = bound.is_nan() || bound > limit * estimates[unknown];
                follows_one = is_explicit[unknown];
                if is_explicit[unknown] { estimates[unknown] } else { bound }
            });
            let factor_errors =
                bound_factor_errors(context, &equations, &factors, &is_explicit, &profile, interrupt)?;

            let (mut explicit, mut row_errors) = (vec![None; size], vec![0.0; size]);
            let (mut combination, mut row) =
                (Combination::new(context, &equations, &profile), Vector::new(context, size));
            let (unknowns, first_work) =
                (Vec::from_iter((0..size).filter(|&unknown| is_explicit[unknown])), work);
            let mut done = 0;
            // Until the rows prove dense.
            while let Some(&unknown) = unknowns.get(done)
                && !(N::CHEAP && work - first_work > (done + BATCH) * size / DENSE_SHARE)
            {
                interrupt.check()?;
                if done >= BATCH && (work - first_work) / done * unknowns.len() > most_work {
                    return Ok(None);
                }
                done += 1;
                row.set_unit(unknown);
                // Any row will do, and without its noise it is often sparse.
                basis.factor_mut().set_drop(&noise);
                basis.solve_scaled(!transposed, &mut row);
                basis.factor_mut().set_drop(&N::zero(context));
                work += row.indices().len();
                explicit[unknown] = Some(row.iter().fold([TINY; 2], |[product, norm], (equation, entry)| {
                    [product + entry.size() * weights[equation], norm + entry.size()]
                }));
                row_errors[unknown] =
                    combination.miss([(unknown, &N::from_f64(context, 1.0))].into_iter(), row.iter());
            }
            if (unknowns.len() - done) * (size / DENSE_SHARE) > most_work {
                return Ok(None);
            }
            let mut batch = None;
            for unknowns in unknowns[done..].chunks(BATCH) {
                interrupt.check()?;
                let rows = batch.get_or_insert_with(|| DenseRows::new(context, size, noise.size())).compute(
                    unknowns,
                    &factors,
                    &combination,
                    &weights,
                );
                for (&unknown, DenseRow { product, norm, miss }) in unknowns.iter().zip(rows) {
                    (explicit[unknown], row_errors[unknown]) = (Some([product, norm]), miss);
                    work += size / DENSE_SHARE;
                }
            }

            let feedback = substitute(&factors, &factor_errors, &mut |unknown, bound| {
                if is_explicit[unknown] { row_errors[unknown] } else { bound }
            });
            if feedback
                .iter()
                .zip(&profile)
                .all(|(&feedback, &profile)| feedback <= profile / 4.0 && profile.is_normal())
            {
                return Ok(Some(Self { factors, weights, explicit, profile, feedback, work }));
            }
        }
        Ok(None)
    }

    /// At least `|e|` by unknown, given at least `|r|` by equation. It is infinite or NaN after an overflow.
    pub(crate) fn bound_error(&self, residuals: &[f64]) -> Vec<f64> {
        let scale = greatest_ratio(residuals, &self.weights);
        let largest = greatest_ratio(residuals, std::iter::repeat(&1.0));
        let mut errors = substitute(&self.factors, residuals, &mut |unknown, bound| {
            self.explicit[unknown]
                .map_or(bound, |[product, norm]| (scale * product).min(largest * norm) + TINY)
        });
        let reach = 1.5 * greatest_ratio(&errors, &self.profile);
        errors.iter_mut().zip(&self.feedback).for_each(|(error, feedback)| *error += reach * feedback);
        errors
    }

    /// The entries of the explicit rows that it has computed.
    pub(crate) fn work(&self) -> usize {
        self.work
    }

    /// How many unknowns have an explicit row.
    #[cfg(test)]
    pub(super) fn explicit_rows(&self) -> usize {
        self.explicit.iter().flatten().count()
    }
}

/// It is positive, and infinite if any ratio is NaN.
fn greatest_ratio<'a>(dividends: &[f64], divisors: impl IntoIterator<Item = &'a f64>) -> f64 {
    let ratios = dividends.iter().zip(divisors).map(|(dividend, divisor)| dividend / divisor);
    ratios.fold(TINY, |greatest, ratio| if ratio.is_nan() { f64::INFINITY } else { greatest.max(ratio) })
}

/// The rounded `A`, by equation.
fn equations<N: ErrorModel>(basis: &ScaledBasis<N>, transposed: bool) -> Matrix<N> {
    let mut columns = Matrix::new(basis.basic().len());
    for &column in basis.basic() {
        basis.matrix().line(column as usize).iter().for_each(|(row, entry)| columns.push(row, entry));
        columns.close_line();
    }
    if transposed { columns } else { columns.transposed(N::clone) }
}

/// Roughly the norm of each row of the inverse, from two solves with random signs, and at least one. It only steers.
fn estimate_row_norms<N: ErrorModel>(basis: &mut ScaledBasis<N>, transposed: bool) -> Vec<f64> {
    let (size, mut random) = (basis.basic().len(), fastrand::Rng::with_seed(0));
    let (mut norms, mut sample) = (vec![1.0; size], Vector::<N>::new(basis.context(), size));
    for _ in 0..2 {
        sample.clear();
        (0..size).for_each(|equation| {
            sample.insert(equation).set_f64((1.0 + random.f64()).copysign(random.f64() - 0.5))
        });
        basis.solve_scaled(transposed, &mut sample);
        sample.iter().for_each(|(unknown, value)| norms[unknown] += value.size());
    }
    norms
}

/// Substitutes with absolute values, from sides by equation to bounds by unknown. `revise` may replace each bound.
fn substitute<N: ErrorModel>(
    factors: &TriangularFactors<N>,
    sides: &[f64],
    revise: &mut impl FnMut(usize, f64) -> f64,
) -> Vec<f64> {
    let solve_for_diagonal = |line: Line<'_, N>, side: f64, known: &[f64]| {
        let sum =
            line.iter().skip(1).fold(side + TINY, |sum, (index, entry)| sum + entry.size() * known[index]);
        let diagonal = &line.values()[0];
        if diagonal.is_in_range() { sum / diagonal.size() + TINY } else { f64::INFINITY }
    };
    let (mut by_slot, mut bounds) = (vec![0.0; sides.len()], vec![0.0; sides.len()]);
    for (slot, &equation) in factors.equation_of_slot.iter().enumerate() {
        by_slot[slot] = solve_for_diagonal(factors.lower.line(slot), sides[equation as usize], &by_slot);
    }
    for slot in (0..sides.len()).rev() {
        let unknown = factors.unknown_of_slot(slot);
        bounds[unknown] =
            revise(unknown, solve_for_diagonal(factors.upper.line(slot), by_slot[slot], &bounds));
    }
    bounds
}

/// At least `|E| v` by equation. It is left infinite where only unknowns with explicit rows depend on it.
fn bound_factor_errors<N: ErrorModel>(
    context: N::Context,
    equations: &Matrix<N>,
    factors: &TriangularFactors<N>,
    is_explicit: &[bool],
    profile: &[f64],
    interrupt: &Interrupt,
) -> Result<Vec<f64>, Halt> {
    const SLOTS_PER_CHECK: usize = 64;
    let mut is_needed: Vec<bool> =
        (0..profile.len()).map(|slot| !is_explicit[factors.unknown_of_slot(slot)]).collect();
    let (mut errors, mut combination) =
        (vec![f64::INFINITY; profile.len()], Combination::new(context, &factors.upper, profile));
    for (slot, &equation) in factors.equation_of_slot.iter().enumerate().rev() {
        if N::COSTLY || slot.is_multiple_of(SLOTS_PER_CHECK) {
            interrupt.check()?;
        }
        if is_needed[slot] {
            let multipliers = factors.lower.line(slot);
            multipliers.indices().iter().for_each(|&earlier| is_needed[earlier as usize] = true);
            errors[equation as usize] =
                combination.miss(equations.line(equation as usize).iter(), multipliers.iter());
        }
    }
    Ok(errors)
}
