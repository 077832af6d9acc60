//! Solving with the factors. Both passes take a vector by place, and room for the rows of any panel.

use super::panels::Panels;
use crate::interior::vectors::dot;
use crate::number::kernel;

/// A panel with fewer values is not worth gathering the vector for.
const SMALL_PANEL: usize = 32;

#[inline(always)]
fn divide(value: f64, pivot: f64) -> f64 {
    if pivot == 0.0 { 0.0 } else { value / pivot }
}

kernel! {
    /// Solves with `L`, and then with `D`.
    pub(super) fn forward(panels: &Panels, values: &[f64], vector: &mut [f64], gathered: &mut [f64]) {
        for &panel in &panels.list {
            let ((height, width), rows, values) = (panel.shape(), panels.rows(panel), &values[panel.span()]);
            if width == 1 || values.len() < SMALL_PANEL {
                for (column, place) in panel.columns().enumerate() {
                    let (entries, factor) = (&values[column * height..][column..height], vector[place]);
                    vector[place] = divide(factor, entries[0]);
                    for (&row, entry) in rows[column + 1..].iter().zip(&entries[1..]) {
                        vector[row as usize] -= factor * entry;
                    }
                }
                continue;
            }
            let gathered = &mut gathered[..height];
            gathered[..width].copy_from_slice(&vector[panel.columns()]);
            gathered[width..].fill(0.0);
            for (column, place) in panel.columns().enumerate() {
                let (entries, factor) = (&values[column * height..][column..height], gathered[column]);
                vector[place] = divide(factor, entries[0]);
                for (value, entry) in gathered[column + 1..].iter_mut().zip(&entries[1..]) {
                    *value -= factor * entry;
                }
            }
            for (&row, value) in rows[width..].iter().zip(&gathered[width..]) {
                vector[row as usize] += value;
            }
        }
    }

    /// Solves with `L'`.
    pub(super) fn backward(panels: &Panels, values: &[f64], vector: &mut [f64], gathered: &mut [f64]) {
        for &panel in panels.list.iter().rev() {
            let ((height, width), rows, values) = (panel.shape(), panels.rows(panel), &values[panel.span()]);
            if width == 1 || values.len() < SMALL_PANEL {
                for (column, place) in panel.columns().enumerate().rev() {
                    let mut value = vector[place];
                    for (&row, entry) in rows[column + 1..].iter().zip(&values[column * height..][column + 1..height]) {
                        value -= vector[row as usize] * entry;
                    }
                    vector[place] = value;
                }
                continue;
            }
            let gathered = &mut gathered[..height];
            for (value, &row) in gathered.iter_mut().zip(rows) {
                *value = vector[row as usize];
            }
            for column in (0..width).rev() {
                gathered[column] -= dot(&values[column * height..][column + 1..height], &gathered[column + 1..]);
            }
            vector[panel.columns()].copy_from_slice(&gathered[..width]);
        }
    }
}
