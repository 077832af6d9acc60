//! The arithmetic on panels, which are stored by columns.

use std::ops::Range;

use faer::linalg::matmul::matmul;
use faer::{Accum, MatMut, MatRef, Par};

use crate::number::kernel;

/// Up to this width, and up to so many multiply-adds, plain loops beat a matrix product with its set-up. faer has
/// special kernels for exactly those small products, which Cargo.toml leaves unoptimized.
const NARROW: usize = 4;
const SMALL_PRODUCT: usize = 16 * 16 * 16;
/// The recursion of [`factorize`] ends at this width.
const LEAF_WIDTH: usize = 8;

/// Finished columns of a panel, of which the rows from `offset` on update another.
#[derive(Clone, Copy)]
pub(super) struct Source<'a> {
    pub(super) values: &'a [f64],
    pub(super) height: usize,
    pub(super) width: usize,
    /// The row of the first column's pivot.
    pub(super) diagonal: usize,
    pub(super) offset: usize,
    /// So many of those rows are columns of the target.
    pub(super) count: usize,
}

impl Source<'_> {
    /// An entry of `L D`.
    #[inline(always)]
    fn scaled(&self, row: usize, column: usize) -> f64 {
        let values = &self.values[column * self.height..];
        values[self.offset + row] * values[self.diagonal + column]
    }

    /// Adds `-L D L'` to `target`, or replaces it with that.
    fn multiply(&self, target: MatMut<'_, f64>, accumulation: Accum, scaled: &mut Vec<f64>) {
        scaled.clear();
        for (column, values) in self.values.chunks_exact(self.height).enumerate() {
            let pivot = values[self.diagonal + column];
            scaled.extend(values[self.offset..][..self.count].iter().map(|value| value * pivot));
        }
        let left = MatRef::from_column_major_slice(self.values, self.height, self.width);
        let left = left.subrows(self.offset, self.height - self.offset);
        let right = MatRef::from_column_major_slice(scaled, self.count, self.width).transpose();
        matmul(target, accumulation, left, right, -1.0, Par::Seq);
    }
}

#[derive(Default)]
pub(super) struct Scratch {
    scaled: Vec<f64>,
    product: Vec<f64>,
}

/// Subtracts `L D L'` of the source from a panel of this height. `rows` has the panel's row for each of the source's.
#[inline]
pub(super) fn update(
    target: &mut [f64],
    height: usize,
    source: Source<'_>,
    rows: &[u32],
    scratch: &mut Scratch,
) {
    let (width, count, first) = (source.width, source.count, rows[0] as usize);
    if width <= NARROW || width * count * rows.len() <= SMALL_PRODUCT {
        for (top, &column) in rows[..count].iter().enumerate() {
            update_column(&mut target[column as usize * height..][..height], source, top, rows, |row| row);
        }
        return;
    }
    if rows[rows.len() - 1] as usize - first == rows.len() - 1 {
        let columns = &mut target[first * height..][..count * height];
        let block =
            MatMut::from_column_major_slice_mut(columns, height, count).subrows_mut(first, rows.len());
        return source.multiply(block, Accum::Add, &mut scratch.scaled);
    }
    let size = count * rows.len();
    scratch.product.resize(size.max(scratch.product.len()), 0.0);
    let product = &mut scratch.product[..size];
    source.multiply(
        MatMut::from_column_major_slice_mut(product, rows.len(), count),
        Accum::Replace,
        &mut scratch.scaled,
    );
    for (column, product) in product.chunks_exact(rows.len()).enumerate() {
        let target = &mut target[rows[column] as usize * height..][..height];
        rows[column..].iter().zip(&product[column..]).for_each(|(&row, value)| target[row as usize] += value);
    }
}

/// The part of an update that goes to one column, that of the source's row `top`. `locate` turns each of `rows` into
/// a row of the column.
#[inline(always)]
pub(super) fn update_column(
    target: &mut [f64],
    source: Source<'_>,
    top: usize,
    rows: &[u32],
    locate: impl Fn(u32) -> u32 + Copy,
) {
    let mut first = 0;
    while first < source.width {
        match source.width - first {
            1 => update_by::<1>(target, source, (top, first), rows, locate),
            2 => update_by::<2>(target, source, (top, first), rows, locate),
            3 => update_by::<3>(target, source, (top, first), rows, locate),
            _ => update_by::<NARROW>(target, source, (top, first), rows, locate),
        }
        first += NARROW;
    }
}

/// The part of that from `WIDTH` columns of the source, from `first` on.
#[inline(always)]
fn update_by<const WIDTH: usize>(
    target: &mut [f64],
    source: Source<'_>,
    (top, first): (usize, usize),
    rows: &[u32],
    locate: impl Fn(u32) -> u32,
) {
    let rows = &rows[top..];
    let columns: [&[f64]; WIDTH] = std::array::from_fn(|column| {
        &source.values[(first + column) * source.height + source.offset + top..][..rows.len()]
    });
    let factors: [f64; WIDTH] = std::array::from_fn(|column| source.scaled(top, first + column));
    for (index, &row) in rows.iter().enumerate() {
        let mut sum = factors[0] * columns[0][index];
        for column in 1..WIDTH {
            sum += factors[column] * columns[column][index];
        }
        target[locate(row) as usize] -= sum;
    }
}

/// Factorizes some columns of a panel, which all earlier ones have updated. A pivot that is not beyond its column's
/// `least` is dropped: the column becomes zero, which takes its equation out of the system.
pub(super) fn factorize(
    panel: &mut [f64],
    height: usize,
    columns: Range<usize>,
    least: &[f64],
    scratch: &mut Scratch,
) {
    let middle = columns.start + (columns.len() / 2).next_multiple_of(LEAF_WIDTH);
    if columns.len() <= LEAF_WIDTH
        || (height - middle) * (middle - columns.start) * (columns.end - middle) <= SMALL_PRODUCT
    {
        return factorize_leaf(panel, height, columns, least);
    }
    factorize(panel, height, columns.start..middle, least, scratch);
    let (left, right) = panel[..columns.end * height].split_at_mut(middle * height);
    let count = columns.end - middle;
    let source = Source {
        values: &left[columns.start * height..],
        height,
        width: middle - columns.start,
        diagonal: columns.start,
        offset: middle,
        count,
    };
    let block =
        MatMut::from_column_major_slice_mut(right, height, count).subrows_mut(middle, height - middle);
    source.multiply(block, Accum::Add, &mut scratch.scaled);
    factorize(panel, height, middle..columns.end, least, scratch);
}

kernel! {
    fn factorize_leaf(panel: &mut [f64], height: usize, columns: Range<usize>, least: &[f64]) {
        for column in columns.clone() {
            let (left, right) = panel.split_at_mut(column * height);
            let target = &mut right[column..height];
            for earlier in columns.start..column {
                let source = &left[earlier * height..][..height];
                let factor = source[column] * source[earlier];
                for (target, source) in target.iter_mut().zip(&source[column..]) {
                    *target -= factor * source;
                }
            }
            if target[0] / least[column] > 1.0 {
                let inverse = 1.0 / target[0];
                for value in &mut target[1..] {
                    *value *= inverse;
                }
            } else {
                target.fill(0.0);
            }
        }
    }
}
