//! Subtracting the product of a finished panel from a later one, which is nearly all of a factorization's work.
//!
//! The rows of the source that are columns of the target are spread over the target's strips, with zeros between them.
//! Each sum then goes from its register straight to its row. A library's matrix product would leave all sums in a
//! buffer, and adding those to their places one by one takes longer than the product.

use bytemuck::{Zeroable, cast_slice_mut};
use pulp::Simd;

use super::simd::vectorized;

/// So many strips of the target are updated in one pass over the source. With their rows, they fill the registers.
pub(super) const GROUP: usize = 3;

/// Finished strips of a panel, of which the rows from `offset` on update another.
#[derive(Clone, Copy)]
pub(super) struct Source<'a> {
    pub(super) values: &'a [f64],
    pub(super) lanes: usize,
    pub(super) height: usize,
    pub(super) width: usize,
    /// The row of the first column's pivot.
    pub(super) diagonal: usize,
    pub(super) offset: usize,
    /// So many of those rows are columns of the target.
    pub(super) count: usize,
}

#[derive(Default)]
pub(super) struct Scratch {
    /// By column of the source: its entries of `L D`, in the lanes of the target's columns.
    factors: Vec<f64>,
    /// Zero, one, two and so on.
    pub(super) rows: Vec<u32>,
}

/// A few strips of the target, and the source's rows that are their columns.
struct Group<'a> {
    target: &'a mut [f64],
    height: usize,
    strips: [usize; GROUP],
    source: Source<'a>,
    rows: &'a [u32],
}

/// The target has the lanes of `T`, and the source those of `S`.
pub(super) fn update<T: Simd, S: Simd>(
    simd: T,
    target: &mut [f64],
    height: usize,
    mut source: Source<'_>,
    mut rows: &[u32],
    scratch: &mut Scratch,
) {
    while source.count > 0 {
        let (mut strips, mut hit, mut count) = ([0; GROUP], 0, 0);
        let strip_of = |column: &u32| *column as usize / T::F64_LANES;
        for columns in
            rows[..source.count].chunk_by(|left, right| strip_of(left) == strip_of(right)).take(GROUP)
        {
            (strips[hit], hit, count) = (strip_of(&columns[0]), hit + 1, count + columns.len());
        }
        let group = Group { target, height, strips, source: Source { count, ..source }, rows };
        match hit {
            1 => group.update::<T, S, 1>(simd, &mut scratch.factors),
            2 => group.update::<T, S, 2>(simd, &mut scratch.factors),
            _ => group.update::<T, S, GROUP>(simd, &mut scratch.factors),
        }
        (source.offset, source.count, rows) = (source.offset + count, source.count - count, &rows[count..]);
    }
}

impl Group<'_> {
    #[inline(always)]
    fn update<T: Simd, S: Simd, const STRIPS: usize>(mut self, simd: T, room: &mut Vec<f64>) {
        let length = self.source.width * STRIPS * T::F64_LANES;
        // The factors start on a line of the cache.
        room.resize(room.len().max(length + 8), 0.0);
        let skipped = room.as_ptr().align_offset(64).min(8);
        let factors = &mut room[skipped..][..length];
        vectorized(
            simd,
            #[inline(always)]
            || {
                self.spread::<T, S, STRIPS>(factors);
                let (factors, mut row) = (cast_slice_mut::<_, T::f64s>(factors).as_chunks().0, 0);
                if T::REGISTER_COUNT >= 32 {
                    row = self.subtract::<T, S, STRIPS, 8>(simd, factors, row);
                }
                row = self.subtract::<T, S, STRIPS, 4>(simd, factors, row);
                self.subtract::<T, S, STRIPS, 1>(simd, factors, row);
            },
        );
    }

    #[inline(always)]
    fn spread<T: Simd, S: Simd, const STRIPS: usize>(&self, factors: &mut [f64]) {
        let Source { values, height, diagonal, offset, count, .. } = self.source;
        let (mut lanes, mut strip) = ([0; GROUP * 8], 0);
        for (lane, &column) in lanes.iter_mut().zip(&self.rows[..count]) {
            strip += usize::from(column as usize / T::F64_LANES != self.strips[strip]);
            *lane = strip * T::F64_LANES + column as usize % T::F64_LANES;
        }
        for (column, factors) in factors.chunks_exact_mut(STRIPS * T::F64_LANES).enumerate() {
            let entries = &values[column / S::F64_LANES * height * S::F64_LANES + column % S::F64_LANES..];
            let pivot = entries[(diagonal + column) * S::F64_LANES];
            factors.fill(0.0);
            for (row, &lane) in lanes[..count].iter().enumerate() {
                factors[lane] = pivot * entries[(offset + row) * S::F64_LANES];
            }
        }
    }

    /// Takes the rows from `first` on, `ROWS` at a time. Returns the first that is left over.
    #[inline(always)]
    fn subtract<T: Simd, S: Simd, const STRIPS: usize, const ROWS: usize>(
        &mut self,
        simd: T,
        factors: &[[T::f64s; STRIPS]],
        mut first: usize,
    ) -> usize {
        let Source { values, height, offset, .. } = self.source;
        let (target, starts) =
            (cast_slice_mut::<_, T::f64s>(self.target), self.strips.map(|strip| strip * self.height));
        for rows in self.rows[first..].as_chunks::<ROWS>().0 {
            let (mut sums, mut start) =
                ([[T::f64s::zeroed(); STRIPS]; ROWS], (offset + first) * S::F64_LANES);
            for factors in factors.chunks(S::F64_LANES) {
                let block = &values[start..][..ROWS * S::F64_LANES];
                for (lane, factors) in (0..S::F64_LANES).zip(factors) {
                    for (row, sums) in sums.iter_mut().enumerate() {
                        let entry = simd.splat_f64s(block[row * S::F64_LANES + lane]);
                        for strip in 0..STRIPS {
                            sums[strip] = simd.mul_add_e_f64s(entry, factors[strip], sums[strip]);
                        }
                    }
                }
                start += height * S::F64_LANES;
            }
            // Written out, because the compiler would keep the sums in memory for a loop.
            macro_rules! subtract_rows {
                ($($row:literal)*) => {$(
                    if let (Some(&row), Some(sums)) = (rows.get($row), sums.get($row)) {
                        for strip in 0..STRIPS {
                            let entries = &mut target[starts[strip] + row as usize];
                            *entries = simd.sub_f64s(*entries, sums[strip]);
                        }
                    }
                )*};
            }
            subtract_rows!(0 1 2 3 4 5 6 7);
            first += ROWS;
        }
        first
    }
}
