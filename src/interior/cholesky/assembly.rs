//! Forming a column of the matrix right where it is factorized, and regularizing its diagonal.

use std::ops::{AddAssign, Mul};

use super::Ordering;
use super::panels::group;
use crate::number::Scalar;
use crate::sparse::Matrix;

/// A row's diagonal grows by this share of what the dense columns give it, so that a row that only they hold up is no
/// tiny pivot.
pub(in crate::interior) const DENSE_REGULARIZATION: f64 = 1e-13;
/// A pivot that has shrunk to this share of its diagonal is noise: its row depends on earlier ones.
pub(super) const LEAST_PIVOT: f64 = 1e-14;

/// Each row's diagonal grows by a share of itself, and by a constant.
#[derive(Clone, Copy)]
pub(super) struct Regularization {
    pub(super) share: f64,
    pub(super) shift: f64,
    /// The rounding errors as a share of those in doubles, for which the constants here are set.
    pub(super) noise: f64,
}

/// The entries of a column from one of them on, in the order of their places.
#[derive(Clone, Copy, Debug, Default)]
struct Tail {
    column: u32,
    start: u32,
    end: u32,
}

/// An entry of a dense column, and the place of the node at its other end.
#[derive(Clone, Copy, Debug, Default)]
struct Link {
    column: u32,
    place: u32,
    value: f64,
}

pub(super) struct Assembly {
    /// The entries of the sparse columns.
    places: Vec<u32>,
    values: Vec<f64>,
    /// By place: the tails that start there, the links, and the dense column that it stands for.
    tail_starts: Vec<usize>,
    tails: Vec<Tail>,
    link_starts: Vec<usize>,
    links: Vec<Link>,
    dense_columns: Vec<Option<u32>>,
}

impl Assembly {
    pub(super) fn new(matrix: &Matrix<f64>, ordering: &Ordering) -> Self {
        let (size, (row_places, dense_places)) =
            (ordering.tree.places.len(), ordering.tree.places.split_at(matrix.width()));
        let (mut places, mut values, mut tails, mut links) = (Vec::new(), Vec::new(), Vec::new(), Vec::new());
        let (mut dense_columns, mut entries) = (vec![None; size], Vec::new());
        // In the order of their first places, the columns are read nearly in one stream.
        let first_places =
            matrix.lines().map(|line| line.indices().iter().map(|&row| row_places[row as usize]).min());
        let first_places: Vec<usize> = first_places.map(|place| place.unwrap_or(0) as usize).collect();
        for column in group(size + 1, || first_places.iter().copied().zip(0_u32..)).1 {
            entries.clear();
            entries.extend(matrix.line(column as usize).iter().map(|(row, &value)| (row_places[row], value)));
            if let Ok(own) = ordering.dense.binary_search(&column).map(|index| dense_places[index]) {
                dense_columns[own as usize] = Some(column);
                for &(place, value) in &entries {
                    links.push((own as usize, Link { column, place, value }));
                    links.push((place as usize, Link { column, place: own, value }));
                }
                continue;
            }
            entries.sort_unstable_by_key(|entry| entry.0);
            let end = (places.len() + entries.len()) as u32;
            for &(place, value) in &entries {
                tails.push((place as usize, Tail { column, start: places.len() as u32, end }));
                places.push(place);
                values.push(value);
            }
        }
        let (tail_starts, tails) = group(size, || tails.iter().copied());
        let (link_starts, links) = group(size, || links.iter().copied());
        Self { places, values, tail_starts, tails, link_starts, links, dense_columns }
    }

    /// Adds the lower part of the column at `place` to `target`, where `locate` says for each place. Its diagonal
    /// grows by the regularization. Returns the number that its pivot must lie beyond, as seen from zero.
    #[inline]
    pub(super) fn add_column<T: Scalar + Copy + From<f64> + Mul<Output = T> + AddAssign>(
        &self,
        place: usize,
        weights: &[f64],
        regularization: Regularization,
        locate: impl Fn(usize) -> usize,
        target: &mut [T],
    ) -> f64 {
        for tail in &self.tails[self.tail_starts[place]..self.tail_starts[place + 1]] {
            let span = tail.start as usize..tail.end as usize;
            let factor = T::from(weights[tail.column as usize]) * T::from(self.values[span.start]);
            for (&other, &value) in self.places[span.clone()].iter().zip(&self.values[span]) {
                target[locate(other as usize)] += factor * T::from(value);
            }
        }
        let mut dense_part = 0.0;
        for link in &self.links[self.link_starts[place]..self.link_starts[place + 1]] {
            dense_part += weights[link.column as usize] * link.value * link.value;
            if link.place as usize > place {
                target[locate(link.place as usize)] += T::from(link.value);
            }
        }
        let diagonal = &mut target[locate(place)];
        if let Some(column) = self.dense_columns[place] {
            let own = -1.0 / weights[column as usize];
            *diagonal = T::from(own);
            return own / 2.0;
        }
        let (Regularization { share, shift, noise }, size) = (regularization, diagonal.to_f64());
        *diagonal += T::from(share * size + shift + noise * DENSE_REGULARIZATION * dense_part);
        noise * LEAST_PIVOT * (size + dense_part)
    }
}
