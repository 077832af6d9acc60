//! Long equations that are nearly alike, as running totals are, give way to their differences. The solutions stay the same,
//! and the normal equations lose the dense blocks that the shared columns would make.
//!
//! Two rows have the same column of least hash about as often as they share their columns (Broder 1997). So a row is only
//! compared with the last ones that agree with it in such columns.

use hashbrown::HashMap;

use crate::sparse::{Line, Matrix};

/// A shorter row has little to gain.
const SHORTEST: usize = 16;
/// A difference has at most this share of its row's entries.
const LONGEST_DIFFERENCE: f64 = 0.4;
/// Errors add up along a chain of differences, so together they must save this share of all entries.
const LEAST_SAVING: f64 = 0.25;
/// A factor lies within this ratio of one, so that errors are not magnified.
const LARGEST_FACTOR: f64 = 64.0;
/// A row is compared with up to so many others, each found by two hashes.
const CANDIDATES: usize = 3;

/// A row less a multiple of the source as that was given.
#[derive(Clone, Copy)]
struct Difference {
    row: u32,
    source: u32,
    factor: f64,
}

/// A source comes before the rows that it is subtracted from, so the new rows are as independent as the old.
#[derive(Default)]
pub(super) struct Differences(Vec<Difference>);

fn least_hashed(line: Line<'_, f64>, seed: usize) -> u32 {
    let hash = |column: &&u32| fastrand::Rng::with_seed(u64::from(**column) << 8 | seed as u64).u64(..);
    line.indices().iter().min_by_key(hash).copied().unwrap_or(0)
}

/// Visits the entries of `line - factor * source`. Both are in ascending order.
fn subtract(line: Line<'_, f64>, factor: f64, source: Line<'_, f64>, mut visit: impl FnMut(usize, f64)) {
    let mut terms = source.iter().map(|(column, value)| (column, factor * value)).peekable();
    for (column, &value) in line.iter() {
        while let Some((earlier, term)) = terms.next_if(|term| term.0 < column) {
            visit(earlier, -term);
        }
        let rest = value - terms.next_if(|term| term.0 == column).map_or(0.0, |term| term.1);
        if rest.abs() > 2.0 * f64::EPSILON * value.abs() {
            visit(column, rest);
        }
    }
    terms.for_each(|(column, term)| visit(column, -term));
}

/// The difference that cancels a column which both rows have, and its length, if that is short.
fn compare(rows: &Matrix<f64>, [row, source]: [u32; 2], column: u32) -> Option<(usize, Difference)> {
    let [line, other] = [row, source].map(|row| rows.line(row as usize));
    let entry = |line: Line<'_, f64>| Some(line.values()[line.position(column as usize)?]);
    let (factor, mut length) = (entry(line)? / entry(other)?, 0);
    subtract(line, factor, other, |_, _| length += 1);
    let is_safe = (1.0 / LARGEST_FACTOR..=LARGEST_FACTOR).contains(&factor.abs());
    (is_safe && length as f64 <= LONGEST_DIFFERENCE * line.len() as f64)
        .then_some((length, Difference { row, source, factor }))
}

impl Differences {
    /// Replaces rows of the equations `matrix x = side`, if that pays.
    pub(super) fn take(matrix: &mut Matrix<f64>, side: &mut [f64]) -> Self {
        let (mut lengths, least_saving) =
            (vec![0; matrix.width()], LEAST_SAVING * matrix.entry_count() as f64);
        matrix.lines().flat_map(Line::indices).for_each(|&row| lengths[row as usize] += 1);
        let mut long =
            Vec::from_iter((0..lengths.len() as u32).filter(|&row| lengths[row as usize] >= SHORTEST));
        // A column can cancel in all its rows but one.
        let in_long_rows =
            |line: Line<'_, f64>| line.iter().filter(|&(row, _)| lengths[row] >= SHORTEST).count();
        if matrix.lines().map(|line| in_long_rows(line).saturating_sub(2)).sum::<usize>() as f64
            <= least_saving
        {
            return Self::default();
        }
        long.sort_by_key(|&row| lengths[row as usize]);
        let (rows, mut last_rows) = (matrix.transposed(f64::clone), HashMap::new());
        let (mut differences, mut saving) = (Vec::new(), 0);
        for row in long {
            let line = rows.line(row as usize);
            let candidates = (0..CANDIDATES).filter_map(|candidate| {
                let columns = [0, 1].map(|half| least_hashed(line, 2 * candidate + half));
                compare(&rows, [row, last_rows.insert((candidate, columns), row)?], columns[0])
            });
            if let Some((length, difference)) = candidates.min_by_key(|&(length, _)| length) {
                saving += line.len() - length;
                differences.push(difference);
            }
        }
        if saving as f64 <= least_saving {
            return Self::default();
        }
        let (mut by_row, mut shorter) = (vec![None; rows.len()], Matrix::new(rows.width()));
        for &Difference { row, source, factor } in differences.iter().rev() {
            side[row as usize] -= factor * side[source as usize];
            by_row[row as usize] = Some((factor, rows.line(source as usize)));
        }
        for (line, difference) in rows.lines().zip(by_row) {
            let (factor, source) = difference.unwrap_or((0.0, line));
            subtract(line, factor, source, |column, value| shorter.push(column, &value));
            shorter.close_line();
        }
        *matrix = shorter.transposed(f64::clone);
        Self(differences)
    }

    /// The duals of the given equations, for those of the new ones.
    pub(super) fn restore(&self, duals: &[f64]) -> Vec<f64> {
        let mut given = duals.to_vec();
        for &Difference { row, source, factor } in &self.0 {
            given[source as usize] -= factor * duals[row as usize];
        }
        given
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::interior::products::{subtract_product, subtract_transposed_product};

    #[test]
    fn running_totals_get_short_and_keep_their_solutions_and_reduced_costs() {
        const PERIODS: usize = 200;
        let mut random = fastrand::Rng::with_seed(1);
        let mut periods = Vec::from_iter(0..PERIODS);
        random.shuffle(&mut periods);
        let (mut given, scale) = (Matrix::new(PERIODS), |row: usize| [1.0, -3.0, 0.1][row % 3]);
        for column in 0..PERIODS {
            let value = 1.0 + random.f64();
            let rows = (0..PERIODS).filter(|&row| periods[row] >= column);
            rows.for_each(|row| given.push(row, &(value * scale(row))));
            given.close_line();
        }
        let [x, y] = [(); 2].map(|()| Vec::from_iter((0..PERIODS).map(|_| random.f64())));
        let (mut matrix, mut side) = (given.clone(), vec![0.0; PERIODS]);
        subtract_product(&given, &x, &mut side);
        side.iter_mut().for_each(|side| *side = -*side);
        let differences = Differences::take(&mut matrix, &mut side);
        assert!(matrix.entry_count() < 5 * PERIODS, "{}", matrix.entry_count());

        subtract_product(&matrix, &x, &mut side);
        assert!(side.iter().all(|residual| residual.abs() < 1e-10), "{side:?}");
        let (mut new, mut old) = (vec![0.0; PERIODS], vec![0.0; PERIODS]);
        subtract_transposed_product(&matrix, &y, &mut new);
        subtract_transposed_product(&given, &differences.restore(&y), &mut old);
        assert!(new.iter().zip(old).all(|(new, old)| (new - old).abs() < 1e-10));
    }
}
