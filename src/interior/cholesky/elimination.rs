//! Factorizing one panel, from left to right.

use std::ops::Range;

use bytemuck::{Zeroable, cast_slice_mut};
use pulp::Simd;

use super::panels::{lanes_mut, lanes_of};
use super::simd::vectorized;
use super::update::{GROUP, Scratch, Source, update};

/// So many rows of a strip stay in the nearest cache while all its columns are eliminated from them.
const CACHED_ROWS: usize = 64;

/// `least` has a number for each column. Returns the least ratio of a pivot to that, or zero if that is less.
pub(super) fn eliminate<S: Simd>(
    simd: S,
    panel: &mut [f64],
    height: usize,
    least: &[f64],
    scratch: &mut Scratch,
) -> f64 {
    let (lanes, width, mut worst) = (S::F64_LANES, least.len(), 0.0_f64);
    let mut rows = std::mem::take(&mut scratch.rows);
    rows.extend(rows.len() as u32..height as u32);
    // Updates the columns from the end of `finished` up to `end`.
    let mut update_from = |panel: &mut [f64], finished: Range<usize>, end: usize| {
        if !finished.is_empty() {
            let (diagonal, offset) = (finished.start, finished.end);
            let (left, right) = panel.split_at_mut(offset * height);
            let values = &left[diagonal * height..];
            let source = Source {
                values,
                lanes,
                height,
                width: finished.len(),
                diagonal,
                offset,
                count: end - offset,
            };
            update::<S, S>(
                simd,
                &mut right[offset * lanes..],
                height,
                source,
                &rows[..height - offset],
                scratch,
            );
        }
    };
    for group in (0..width).step_by(GROUP * lanes) {
        let group_end = width.min(group + GROUP * lanes);
        update_from(panel, 0..group, group_end);
        for first in (group..group_end).step_by(lanes) {
            let end = width.min(first + lanes);
            update_from(panel, group..first, end);
            let strip = &mut cast_slice_mut(&mut panel[first * height..][..lanes * height])[first..];
            worst = worst.min(vectorized(
                simd,
                #[inline(always)]
                || eliminate_strip(simd, strip, &least[first..end]),
            ));
        }
    }
    scratch.rows = rows;
    worst
}

/// The same for a few columns in strips of one lane.
#[inline(always)]
pub(super) fn eliminate_narrow(mut panel: &mut [f64], height: usize, least: &[f64]) -> f64 {
    let mut worst = 0.0_f64;
    for (own, least) in least.iter().enumerate() {
        let column = &mut panel.split_off_mut(..height).expect("there is a limit for each column")[own..];
        let (pivot, ratio) = (column[0], column[0] / least);
        let inverse = if ratio > 1.0 { 1.0 / pivot } else { 0.0 };
        for (offset, later) in (1..).zip(panel.chunks_exact_mut(height)) {
            let multiplier = column[offset] * inverse;
            later[own + offset..]
                .iter_mut()
                .zip(&column[offset..])
                .for_each(|(entry, source)| *entry -= multiplier * source);
        }
        column[0] = if inverse == 0.0 { 0.0 } else { pivot };
        column[1..].iter_mut().for_each(|entry| *entry *= inverse);
        worst = worst.min(ratio);
    }
    worst
}

/// The strip starts at its first pivot's row.
#[inline(always)]
fn eliminate_strip<S: Simd>(simd: S, strip: &mut [S::f64s], least: &[f64]) -> f64 {
    let (triangle, below) = strip.split_at_mut(least.len());
    // By column: its entries of `L` within the triangle, each in the lane of its row.
    let (mut multipliers, mut inverses) = ([S::f64s::zeroed(); 8], S::f64s::zeroed());
    let mut worst = 0.0_f64;
    for (column, (multipliers, least)) in multipliers.iter_mut().zip(least).enumerate() {
        let pivot = &mut lanes_mut::<S>(&mut triangle[column])[column];
        let ratio = *pivot / least;
        worst = worst.min(ratio);
        let inverse = if ratio > 1.0 { 1.0 / *pivot } else { 0.0 };
        *pivot = if inverse == 0.0 { 0.0 } else { *pivot };
        lanes_mut::<S>(&mut inverses)[column] = inverse;
        for (row, entries) in triangle.iter().enumerate().skip(column + 1) {
            lanes_mut::<S>(multipliers)[row] = inverse * lanes_of::<S>(entries)[column];
        }
        subtract_column(simd, &mut triangle[column + 1..], column, *multipliers);
        for entries in &mut triangle[column + 1..] {
            lanes_mut::<S>(entries)[column] *= inverse;
        }
    }
    for rows in below.chunks_mut(CACHED_ROWS) {
        for (column, multipliers) in multipliers[..least.len() - 1].iter().enumerate() {
            subtract_column(simd, rows, column, *multipliers);
        }
        for row in rows {
            *row = simd.mul_f64s(*row, inverses);
        }
    }
    worst
}

#[inline(always)]
fn subtract_column<S: Simd>(simd: S, rows: &mut [S::f64s], column: usize, multipliers: S::f64s) {
    for row in rows {
        *row = simd.negate_mul_add_e_f64s(simd.splat_f64s(lanes_of::<S>(row)[column]), multipliers, *row);
    }
}
