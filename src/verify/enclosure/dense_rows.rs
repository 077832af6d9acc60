//! Explicit rows of the inverse, several in one pass over the factors, for [`inverse_bound`](super::inverse_bound).

use super::combination::Combination;
use crate::factor::TriangularFactors;
use crate::number::{ErrorModel, TINY, kernel};

/// The doubles of so many rows fill a line of the cache.
pub(super) const BATCH: usize = 8;

/// For a row `p`: at least `|p| weights`, its norm, and `|s| v`.
#[derive(Clone, Copy)]
pub(super) struct DenseRow {
    pub(super) product: f64,
    pub(super) norm: f64,
    pub(super) miss: f64,
}

/// Each vector has a lane for each row, and is zero between calls.
pub(super) struct DenseRows<N> {
    /// Entries up to this size are left out.
    noise: f64,
    by_unknown: Vec<[N; BATCH]>,
    by_slot: Vec<[N; BATCH]>,
}

impl<N: ErrorModel> DenseRows<N> {
    pub(super) fn new(context: N::Context, size: usize, noise: f64) -> Self {
        let zeros = vec![std::array::from_fn(|_| N::zero(context)); size];
        Self { noise, by_unknown: zeros.clone(), by_slot: zeros }
    }

    /// The rows of at most [`BATCH`] unknowns. `equations` combines those of `A`.
    pub(super) fn compute(
        &mut self,
        unknowns: &[usize],
        factors: &TriangularFactors<N>,
        equations: &Combination<'_, N>,
        weights: &[f64],
    ) -> [DenseRow; BATCH] {
        self.enter_units(unknowns);
        solve_upper(self, factors);
        self.enter_units(unknowns);
        let [products, norms, mut misses] = solve_lower_and_combine(self, factors, equations, weights);
        misses.iter_mut().zip(unknowns).for_each(|(miss, &unknown)| *miss += equations.rounding[unknown]);
        std::array::from_fn(|lane| DenseRow {
            product: products[lane],
            norm: norms[lane],
            miss: misses[lane],
        })
    }

    fn enter_units(&mut self, unknowns: &[usize]) {
        unknowns.iter().enumerate().for_each(|(lane, &unknown)| self.by_unknown[unknown][lane].set_f64(1.0));
    }
}

/// A step of a substitution: the entries over their diagonal, unless they are all noise.
#[inline(always)]
fn divided<N: ErrorModel>(entries: &[N; BATCH], diagonal: &N, noise: f64) -> Option<[N; BATCH]> {
    let least = noise * diagonal.size().min(1.0);
    entries.iter().fold(false, |any, entry| any | (entry.size() > least)).then(|| {
        entries.clone().map(|mut entry| {
            if entry.size() <= least {
                entry.set_zero();
            }
            entry.divide(diagonal);
            entry
        })
    })
}

kernel! {
    /// Moves sides by unknown to the solution of `z U = sides` by slot.
    fn solve_upper<N: ErrorModel>(rows: &mut DenseRows<N>, factors: &TriangularFactors<N>) {
        for (line, solution) in factors.upper.lines().zip(&mut rows.by_slot) {
            let unknown = line.indices()[0] as usize;
            if let Some(entries) = divided(&rows.by_unknown[unknown], &line.values()[0], rows.noise) {
                line.subtract_from(&entries, &mut rows.by_unknown);
                *solution = entries;
            }
            rows.by_unknown[unknown].iter_mut().for_each(N::set_zero);
        }
    }

    /// Solves `p L = z`, and subtracts `p A` from the vector by unknown. The sums are those of [`Combination::miss`].
    fn solve_lower_and_combine<N: ErrorModel>(rows: &mut DenseRows<N>, factors: &TriangularFactors<N>, equations: &Combination<'_, N>, weights: &[f64]) -> [[f64; BATCH]; 3] {
        let [mut products, mut norms, mut misses] = [TINY, TINY, equations.underflow].map(|first| [first; BATCH]);
        let add = |sums: &mut [f64; BATCH], entries: &[N; BATCH], weight: f64| {
            sums.iter_mut().zip(entries).for_each(|(sum, entry)| *sum += entry.size() * weight);
        };
        for (slot, &equation) in factors.equation_of_slot.iter().enumerate().rev() {
            let (line, equation) = (factors.lower.line(slot), equation as usize);
            if let Some(entries) = divided(&rows.by_slot[slot], &line.values()[0], rows.noise) {
                line.subtract_from(&entries, &mut rows.by_slot);
                equations.rows.line(equation).subtract_from(&entries, &mut rows.by_unknown);
                add(&mut products, &entries, weights[equation]);
                add(&mut norms, &entries, 1.0);
                add(&mut misses, &entries, equations.row_rounding[equation]);
            }
            rows.by_slot[slot].iter_mut().for_each(N::set_zero);
        }
        for (difference, &weight) in rows.by_unknown.iter_mut().zip(equations.profile) {
            add(&mut misses, difference, weight);
            difference.iter_mut().for_each(N::set_zero);
        }
        [products, norms, misses]
    }
}

#[cfg(test)]
#[test]
fn the_miss_covers_factors_that_are_wrong() {
    use crate::sparse::Matrix;
    let matrix = |rows: [&[(usize, f64)]; 3]| {
        let mut matrix = Matrix::new(3);
        for row in rows {
            row.iter().for_each(|(unknown, entry)| matrix.push(*unknown, entry));
            matrix.close_line();
        }
        matrix
    };
    // The rows of the inverse of `L U` are (1, -1/4, 1/4), (-1/2, 1/4, -1/4) and (0, 0, 1).
    let lower = matrix([&[(0, 1.0)], &[(1, 1.0), (0, 2.0)], &[(2, 1.0)]]);
    let upper = matrix([&[(0, 2.0), (1, 2.0)], &[(1, 4.0), (2, 1.0)], &[(2, 1.0)]]);
    let factors = TriangularFactors { equation_of_slot: vec![0, 1, 2], lower, upper };
    // The last entry of the second equation is 2 more than theirs.
    let equations = matrix([&[(0, 2.0), (1, 2.0)], &[(0, 4.0), (1, 8.0), (2, 3.0)], &[(2, 1.0)]]);
    let (combination, mut batch) =
        (Combination::new((), &equations, &[1.0, 1.0, 10.0]), DenseRows::new((), 3, 0.0));
    for _ in 0..2 {
        let rows = batch.compute(&[2, 0, 1], &factors, &combination, &[1.0, 4.0, 8.0]);
        for (row, [product, norm, miss]) in
            rows.iter().zip([[8.0, 1.0, 0.0], [4.0, 1.5, 5.0], [3.5, 1.0, 5.0]])
        {
            assert_eq!([row.product, row.norm], [product, norm]);
            assert!(row.miss > miss && row.miss < miss + 1e-12, "{} for {miss}", row.miss);
        }
    }
}
