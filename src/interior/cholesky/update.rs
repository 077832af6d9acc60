//! Subtracting the product of a finished panel from a later one, which is nearly all of a factorization's work.
//!
//! The rows of the source that are columns of the target are spread over the target's strips, with zeros between them.
//! Each sum then goes from its register straight to its row. A library's matrix product would leave all sums in a
//! buffer, and adding those to their places one by one takes longer than the product.

use std::ops::Range;

use bytemuck::{Zeroable, cast_slice, cast_slice_mut};
use pulp::Simd;

use super::simd::{prefetch, vectorized};

/// At most so many strips of the target are updated in one pass over the source.
pub(super) const GROUP: usize = 3;
/// So many rows of the source stay in the second cache while all groups take their share of them.
const CACHED_ROWS: usize = 120;
/// In doubles.
const CACHE_LINE: usize = 8;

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
    groups: Vec<Group>,
    /// Zero, one, two and so on.
    pub(super) rows: Vec<u32>,
}

/// A few strips of the target.
struct Group {
    strips: [usize; GROUP],
    strip_count: usize,
    /// The source's rows that are their columns, counted from its offset.
    columns: Range<usize>,
}

/// One update. `rows` has the target's row for each of the source's from its offset on.
struct Product<'a> {
    target: &'a mut [f64],
    height: usize,
    source: Source<'a>,
    rows: &'a [u32],
}

/// The target has the lanes of `T`, and the source those of `S`.
pub(super) fn update<T: Simd, S: Simd>(
    simd: T,
    target: &mut [f64],
    height: usize,
    source: Source<'_>,
    rows: &[u32],
    Scratch { factors, groups, .. }: &mut Scratch,
) {
    find_groups::<T>(&rows[..source.count], groups);
    let room = source.width.next_multiple_of(S::F64_LANES) * GROUP * T::F64_LANES;
    // The factors start on a line of the cache.
    factors.resize(factors.len().max(groups.len() * room + 8), 0.0);
    let skipped = factors.as_ptr().align_offset(64).min(8);
    let (factors, mut product) = (&mut factors[skipped..], Product { target, height, source, rows });
    vectorized(
        simd,
        #[inline(always)]
        || {
            for (index, group) in groups.iter().enumerate() {
                product.spread::<T, S>(group, &mut factors[index * room..]);
            }
            for first in (0..rows.len()).step_by(CACHED_ROWS) {
                let end = rows.len().min(first + CACHED_ROWS);
                for (index, group) in groups.iter().enumerate() {
                    let (factors, rows) =
                        (&factors[index * room..], first.max(group.columns.start).min(end)..end);
                    match group.strip_count {
                        1 => product.subtract_all::<T, S, 1>(simd, group, factors, rows),
                        GROUP if has_many_registers::<T>() => {
                            product.subtract_all::<T, S, GROUP>(simd, group, factors, rows)
                        }
                        _ => product.subtract_all::<T, S, 2>(simd, group, factors, rows),
                    }
                }
            }
        },
    );
}

/// The same entry by entry, for a source whose strips have one lane. A few products do not repay the spreading.
#[inline(always)]
pub(super) fn update_by_entries(
    target: &mut [f64],
    (height, lanes): (usize, usize),
    source: Source<'_>,
    rows: &[u32],
) {
    for (index, column) in source.values.chunks_exact(source.height).enumerate() {
        let (pivot, entries) = (column[source.diagonal + index], &column[source.offset..]);
        for (first, &own) in rows[..source.count].iter().enumerate() {
            let lane = own as usize & (lanes - 1);
            let (strip, factor) =
                (&mut target[(own as usize - lane) * height + lane..], pivot * entries[first]);
            for (&row, entry) in rows[first..].iter().zip(&entries[first..]) {
                strip[row as usize * lanes] -= factor * entry;
            }
        }
    }
}

/// With 32 registers, the sums are 3 strips by 8 rows. With 16 they are 2 by 5: the compiler keeps more in memory, at half
/// the speed.
#[inline(always)]
fn has_many_registers<T: Simd>() -> bool {
    T::REGISTER_COUNT >= 32
}

#[inline(always)]
fn find_groups<T: Simd>(columns: &[u32], groups: &mut Vec<Group>) {
    let most_strips = if has_many_registers::<T>() { GROUP } else { 2 };
    groups.clear();
    for (index, strip) in columns.iter().map(|&column| column as usize / T::F64_LANES).enumerate() {
        match groups.last_mut() {
            Some(group) if group.strips[group.strip_count - 1] == strip => group.columns.end += 1,
            Some(group) if group.strip_count < most_strips => {
                group.strips[group.strip_count] = strip;
                (group.strip_count, group.columns.end) = (group.strip_count + 1, index + 1);
            }
            _ => groups.push(Group { strips: [strip; GROUP], strip_count: 1, columns: index..index + 1 }),
        }
    }
}

impl Product<'_> {
    #[inline(always)]
    fn spread<T: Simd, S: Simd>(&self, group: &Group, factors: &mut [f64]) {
        let Source { values, height, width, diagonal, offset, .. } = self.source;
        let (mut lanes, mut strip, length) = ([0; GROUP * 8], 0, group.strip_count * T::F64_LANES);
        for (lane, &column) in lanes.iter_mut().zip(&self.rows[group.columns.clone()]) {
            strip += usize::from(column as usize / T::F64_LANES != group.strips[strip]);
            *lane = strip * T::F64_LANES + column as usize % T::F64_LANES;
        }
        factors[..width.next_multiple_of(S::F64_LANES) * length].fill(0.0);
        for column in 0..width {
            let entries = &values[column / S::F64_LANES * height * S::F64_LANES + column % S::F64_LANES..];
            let pivot = entries[(diagonal + column) * S::F64_LANES];
            for (row, &lane) in group.columns.clone().zip(&lanes) {
                factors[column * length + lane] = pivot * entries[(offset + row) * S::F64_LANES];
            }
        }
    }

    #[inline(always)]
    fn subtract_all<T: Simd, S: Simd, const STRIPS: usize>(
        &mut self,
        simd: T,
        group: &Group,
        factors: &[f64],
        mut rows: Range<usize>,
    ) {
        // Whole strips of the source keep the inner loop free of branches.
        let length = self.source.width.next_multiple_of(S::F64_LANES) * STRIPS * T::F64_LANES;
        let factors = cast_slice::<_, T::f64s>(&factors[..length]).as_chunks().0;
        let starts = group.strips.map(|strip| strip * self.height);
        if has_many_registers::<T>() {
            rows.start = self.subtract::<T, S, STRIPS, 8>(simd, starts, factors, rows.clone());
        }
        rows.start = self.subtract::<T, S, STRIPS, 5>(simd, starts, factors, rows.clone());
        self.subtract::<T, S, STRIPS, 1>(simd, starts, factors, rows);
    }

    /// Takes the rows `ROWS` at a time, for the strips at these starts. Returns the first that is left over.
    #[inline(always)]
    fn subtract<T: Simd, S: Simd, const STRIPS: usize, const ROWS: usize>(
        &mut self,
        simd: T,
        starts: [usize; GROUP],
        factors: &[[T::f64s; STRIPS]],
        Range { start: mut first, end }: Range<usize>,
    ) -> usize {
        let Source { values, height, offset, .. } = self.source;
        let target = cast_slice_mut::<_, T::f64s>(self.target);
        for rows in self.rows[first..end].as_chunks::<ROWS>().0 {
            let (mut sums, mut start) =
                ([[T::f64s::zeroed(); STRIPS]; ROWS], (offset + first) * S::F64_LANES);
            for &row in rows {
                starts[..STRIPS].iter().for_each(|start| prefetch(target, start + row as usize));
            }
            for factors in factors.chunks_exact(S::F64_LANES) {
                // Each strip of the source is a stream of its own, and there are more than the processor follows.
                for line in (0..ROWS * S::F64_LANES).step_by(CACHE_LINE) {
                    prefetch(values, start + 2 * ROWS * S::F64_LANES + line);
                }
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
