//! The same factors in double-double, for weights that span more than a double can hold in one sum. It takes one thread, and
//! no vector kernels.

use super::assembly::{Assembly, Regularization};
use super::ordering::Ordering;
use super::panels::{Panel, Panels};
use crate::monitor::{Halt, Interrupt};
use crate::number::{DoubleDouble, Field, kernel};
use crate::sparse::Matrix;

/// The noise in its pivots, as a share of that in doubles.
const NOISE: f64 = 1e-14;

pub(in crate::interior) struct WideCholesky {
    /// Their strips have one lane, and so are columns.
    panels: Panels,
    assembly: Assembly,
    /// By node.
    places: Vec<u32>,
    values: Vec<DoubleDouble>,
}

impl WideCholesky {
    pub(in crate::interior) fn new(
        matrix: &Matrix<f64>,
        ordering: &Ordering,
        interrupt: &Interrupt,
    ) -> Result<Self, Halt> {
        let panels = Panels::fitting(ordering, 1, size_of::<DoubleDouble>(), interrupt)?;
        let values = vec![DoubleDouble::default(); panels.value_count];
        Ok(Self {
            panels,
            assembly: Assembly::new(matrix, ordering),
            places: ordering.tree.places.clone(),
            values,
        })
    }

    /// As [`Cholesky::factorize`](super::Cholesky::factorize).
    pub(in crate::interior) fn factorize(
        &mut self,
        weights: &[f64],
        shift: f64,
        interrupt: &Interrupt,
    ) -> Result<(), Halt> {
        let Self { panels, assembly, values, .. } = self;
        let regularization = Regularization { share: 0.0, shift, noise: NOISE };
        let (mut local, mut rows) = (vec![0; self.places.len()], Vec::new());
        for (index, &panel) in panels.list.iter().enumerate() {
            interrupt.check()?;
            let (earlier, target) = values[..panel.span().end].split_at_mut(panel.start);
            (0..).zip(panels.rows(panel)).for_each(|(row, &place)| local[place as usize] = row);
            target.fill(DoubleDouble::default());
            let columns = panel.columns().zip(target.chunks_exact_mut(panel.height as usize));
            let least = Vec::from_iter(columns.map(|(place, column)| {
                assembly.add_column(place, weights, regularization, |place| local[place], column)
            }));
            for update in panels.updates(index) {
                let (source, offset) = (panels.list[update.source as usize], update.offset as usize);
                rows.clear();
                rows.extend(panels.rows(source)[offset..].iter().map(|&place| local[place as usize]));
                for (own, column) in earlier[source.span()].chunks_exact(source.height as usize).enumerate() {
                    subtract_column(
                        target,
                        panel.height as usize,
                        (column[own], &column[offset..]),
                        &rows,
                        update.count as usize,
                    );
                }
            }
            eliminate(panel, target, &least);
        }
        Ok(())
    }

    /// Replaces sides by node with the unknowns.
    pub(in crate::interior) fn solve(&self, by_node: &mut [DoubleDouble]) {
        let mut vector = by_node.to_vec();
        self.places.iter().zip(&*by_node).for_each(|(&place, &side)| vector[place as usize] = side);
        substitute(&self.panels, &self.values, &mut vector);
        self.places.iter().zip(by_node).for_each(|(&place, unknown)| *unknown = vector[place as usize]);
    }
}

#[inline(always)]
fn eliminate(panel: Panel, values: &mut [DoubleDouble], least: &[f64]) {
    let ((height, width), rows) = (panel.shape(), Vec::from_iter(0..panel.height as usize));
    for (own, &least) in least.iter().enumerate() {
        let (column, later) = values[own * height..].split_at_mut(height);
        let pivot = column[own];
        if pivot.to_parts()[0] / least > 1.0 {
            let inverse = DoubleDouble::from(1.0) / pivot;
            column[own + 1..].iter_mut().for_each(|entry| *entry *= inverse);
            if own + 1 < width {
                // Counting rows from the next pivot's makes the later columns a panel of their own.
                subtract_column(
                    &mut later[own + 1..],
                    height,
                    (pivot, &column[own + 1..]),
                    &rows,
                    width - own - 1,
                );
            }
        } else {
            column.fill(DoubleDouble::default());
        }
    }
}

kernel! {
    /// Subtracts `L D L'` of one column. `rows` has the target's row for each entry, of which `count` are its columns too.
    fn subtract_column(target: &mut [DoubleDouble], height: usize, source: (DoubleDouble, &[DoubleDouble]), rows: &[usize], count: usize) {
        let (pivot, entries) = source;
        for first in (0..count).filter(|&first| !Field::is_zero(&entries[first])) {
            let (column, factor) = (&mut target[rows[first] * height..], pivot * entries[first]);
            for (&row, entry) in rows[first..].iter().zip(&entries[first..]) {
                column[row].sub_mul(&factor, entry);
            }
        }
    }

    fn substitute(panels: &Panels, values: &[DoubleDouble], vector: &mut [DoubleDouble]) {
        // Each column from its pivot on, with its places.
        let columns = panels.list.iter().flat_map(|&panel| {
            let columns = values[panel.span()].chunks_exact(panel.height as usize).enumerate();
            columns.map(move |(own, column)| (&column[own..], &panels.rows(panel)[own..]))
        });
        for (column, places) in columns.clone() {
            let value = vector[places[0] as usize];
            for (entry, &place) in column.iter().zip(places).skip(1) {
                vector[place as usize].sub_mul(entry, &value);
            }
            vector[places[0] as usize] = if Field::is_zero(&column[0]) { column[0] } else { value / column[0] };
        }
        for (column, places) in columns.rev() {
            let mut value = vector[places[0] as usize];
            for (entry, &place) in column.iter().zip(places).skip(1) {
                value.sub_mul(entry, &vector[place as usize]);
            }
            vector[places[0] as usize] = value;
        }
    }
}
