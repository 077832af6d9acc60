//! Solving with the factors, a strip at a time.

use bytemuck::{Zeroable, cast_slice};
use pulp::Simd;

use super::panels::{Panel, lanes_mut, lanes_of};
use super::subtrees::Part;

/// Solves with a part's panels of `L` and `D`, or else with those of `L'`.
#[inline(always)]
pub(super) fn solve<S: Simd>(simd: S, part: &Part, is_forward: bool, values: &[f64], section: &mut [f64]) {
    let rows = |panel: Panel| &part.rows[panel.rows..][..panel.height as usize];
    macro_rules! solve_with {
        ($panel:expr, $narrow:ident, $by_strips:ident) => {
            match ($panel.lanes, $panel.width) {
                (1, 1) => $narrow::<1>($panel, rows($panel), values, section),
                (1, 2) => $narrow::<2>($panel, rows($panel), values, section),
                (1, 3) => $narrow::<3>($panel, rows($panel), values, section),
                (1, 4) => $narrow::<4>($panel, rows($panel), values, section),
                _ => $by_strips(simd, $panel, rows($panel), values, section),
            }
        };
    }
    if is_forward {
        for &panel in &part.panels {
            solve_with!(panel, forward_narrow, forward);
        }
    } else {
        for &panel in part.panels.iter().rev() {
            solve_with!(panel, backward_narrow, backward);
        }
    }
}

/// The columns of a panel whose strips have one lane.
#[inline(always)]
fn columns<const WIDTH: usize>(panel: Panel, height: usize, values: &[f64]) -> [&[f64]; WIDTH] {
    let mut columns = [&[][..]; WIDTH];
    for (index, column) in columns.iter_mut().enumerate() {
        *column = &values[panel.start + index * height..][..height];
    }
    columns
}

/// As [`forward`], for strips of one lane. Most panels of a sparse factor are such, with a few entries.
#[inline(always)]
fn forward_narrow<const WIDTH: usize>(panel: Panel, places: &[u32], values: &[f64], vector: &mut [f64]) {
    let (columns, mut solved) = (columns::<WIDTH>(panel, places.len(), values), [0.0; WIDTH]);
    for (own, value) in vector[panel.first as usize..][..WIDTH].iter_mut().enumerate() {
        solved[own] = (0..own).fold(*value, |rest, earlier| rest - columns[earlier][own] * solved[earlier]);
        *value = if columns[own][own] == 0.0 { 0.0 } else { solved[own] / columns[own][own] };
    }
    for row in WIDTH..places.len() {
        let value = &mut vector[places[row] as usize];
        *value -=
            (1..WIDTH).fold(columns[0][row] * solved[0], |sum, own| sum + columns[own][row] * solved[own]);
    }
}

/// Likewise for [`backward`].
#[inline(always)]
fn backward_narrow<const WIDTH: usize>(panel: Panel, places: &[u32], values: &[f64], vector: &mut [f64]) {
    let (columns, mut sums) = (columns::<WIDTH>(panel, places.len(), values), [0.0; WIDTH]);
    for row in (WIDTH..places.len()).rev() {
        let value = vector[places[row] as usize];
        (0..WIDTH).for_each(|own| sums[own] += columns[own][row] * value);
    }
    for (own, value) in vector[panel.first as usize..][..WIDTH].iter_mut().enumerate().rev() {
        *value -= sums[own];
        (0..own).for_each(|earlier| sums[earlier] += columns[earlier][own] * *value);
    }
}

/// A strip from its first pivot's row on: the rows of its pivots, and those below with their places.
struct Strip<'a, S: Simd> {
    first_place: usize,
    triangle: &'a [S::f64s],
    below: &'a [S::f64s],
    places: &'a [u32],
}

impl<'a, S: Simd> Strip<'a, S> {
    #[inline(always)]
    fn new(panel: Panel, places: &'a [u32], values: &'a [f64], index: usize) -> Self {
        let ((height, width), first) = (panel.shape(), index * S::F64_LANES);
        let rows = &cast_slice(&values[panel.start + first * height..][..S::F64_LANES * height])[first..];
        let (triangle, below) = rows.split_at(S::F64_LANES.min(width - first));
        Self {
            first_place: panel.first as usize + first,
            triangle,
            below,
            places: &places[first + triangle.len()..],
        }
    }
}

/// Solves with a panel of `L`, and then with its part of `D`.
#[inline(always)]
fn forward<S: Simd>(simd: S, panel: Panel, places: &[u32], values: &[f64], vector: &mut [f64]) {
    let strips = (panel.width as usize).div_ceil(S::F64_LANES);
    for first in (0..strips).step_by(4) {
        match strips - first {
            1 => forward_strips::<S, 1>(simd, (panel, first), places, values, vector),
            2 => forward_strips::<S, 2>(simd, (panel, first), places, values, vector),
            3 => forward_strips::<S, 3>(simd, (panel, first), places, values, vector),
            _ => forward_strips::<S, 4>(simd, (panel, first), places, values, vector),
        }
    }
}

/// Adding up the lanes of a row is the costly part, so the rows below all these strips do it only once.
#[inline(always)]
fn forward_strips<S: Simd, const STRIPS: usize>(
    simd: S,
    (panel, first): (Panel, usize),
    places: &[u32],
    values: &[f64],
    vector: &mut [f64],
) {
    let shared = &places[(panel.width as usize).min((first + STRIPS) * S::F64_LANES)..];
    let (mut solved, mut tails) = ([S::f64s::zeroed(); STRIPS], [&[][..]; STRIPS]);
    for (index, (solved, tail)) in solved.iter_mut().zip(&mut tails).enumerate() {
        let Strip { first_place, triangle, below, places } =
            Strip::<S>::new(panel, places, values, first + index);
        for (column, (entries, value)) in triangle.iter().zip(&mut vector[first_place..]).enumerate() {
            let (entries, solved, mut rest) = (lanes_of::<S>(entries), lanes_mut::<S>(solved), *value);
            for earlier in 0..column {
                rest -= entries[earlier] * solved[earlier];
            }
            solved[column] = rest;
            *value = if entries[column] == 0.0 { 0.0 } else { rest / entries[column] };
        }
        let own;
        (own, *tail) = below.split_at(below.len() - shared.len());
        for (&entries, &place) in own.iter().zip(places) {
            vector[place as usize] -= simd.reduce_sum_f64s(simd.mul_f64s(entries, *solved));
        }
    }
    for (row, &place) in shared.iter().enumerate() {
        let mut sum = simd.mul_f64s(tails[0][row], solved[0]);
        for strip in 1..STRIPS {
            sum = simd.mul_add_e_f64s(tails[strip][row], solved[strip], sum);
        }
        vector[place as usize] -= simd.reduce_sum_f64s(sum);
    }
}

/// Solves with a panel of `L'`.
#[inline(always)]
fn backward<S: Simd>(simd: S, panel: Panel, places: &[u32], values: &[f64], vector: &mut [f64]) {
    for index in (0..(panel.width as usize).div_ceil(S::F64_LANES)).rev() {
        let Strip { first_place, triangle, below, places } = Strip::<S>::new(panel, places, values, index);
        // Four partial sums keep the multiplier busy. Going upwards makes the whole pass one stream through memory.
        let mut sums = [S::f64s::zeroed(); 4];
        let ((rest, blocks), (place_rest, place_blocks)) =
            (below.as_rchunks::<4>(), places.as_rchunks::<4>());
        for (entries, places) in blocks.iter().zip(place_blocks).rev() {
            for turn in (0..4).rev() {
                let value = simd.splat_f64s(vector[places[turn] as usize]);
                sums[turn] = simd.mul_add_e_f64s(entries[turn], value, sums[turn]);
            }
        }
        for (&entries, &place) in rest.iter().zip(place_rest).rev() {
            sums[0] = simd.mul_add_e_f64s(entries, simd.splat_f64s(vector[place as usize]), sums[0]);
        }
        let mut sum = simd.add_f64s(simd.add_f64s(sums[0], sums[1]), simd.add_f64s(sums[2], sums[3]));
        for (column, (&entries, value)) in triangle.iter().zip(&mut vector[first_place..]).enumerate().rev() {
            *value -= lanes_of::<S>(&sum)[column];
            // This spoils the lanes from the column's on, which are done with.
            sum = simd.mul_add_e_f64s(entries, simd.splat_f64s(*value), sum);
        }
    }
}
