//! Each way to solve, against the equations.

use super::*;
use crate::interior::products::subtract_product;
use crate::interior::vectors::norm;

/// Random arcs between the rows, which make a full factor, and a unit column for each.
fn network(rows: usize, random: &mut fastrand::Rng) -> Matrix<f64> {
    let mut matrix = Matrix::new(rows);
    for column in 0..7 * rows {
        matrix.push(column % rows, &1.0);
        if column >= rows {
            matrix.push((column + random.usize(1..rows)) % rows, &-0.9);
        }
        matrix.close_line();
    }
    matrix
}

/// The error of the rows after a solve with a random gradient and side, computed afresh.
fn miss(normal: &mut NormalEquations<'_>, tolerance: f64, random: &mut fastrand::Rng) -> f64 {
    let matrix = normal.matrix;
    let mut x = Vec::from_iter(normal.weights.iter().map(|weight| random.f64() / weight.max(1.0)));
    let mut side = Vec::from_iter((0..matrix.width()).map(|_| random.f64()));
    normal.solve(&mut x, &mut side.clone(), &side, tolerance).unwrap();
    subtract_product(matrix, &x, &mut side);
    norm(&side)
}

#[test]
fn the_heaviest_columns_serve_while_the_weights_drift_apart() {
    let (mut random, interrupt, pool) = (fastrand::Rng::with_seed(1), Interrupt::default(), Pool::new(1));
    let matrix = network(4000, &mut random);
    let ordering = Ordering::new(&matrix, &interrupt).unwrap();
    let mut normal = NormalEquations::new(&matrix, &ordering, &pool, &interrupt);
    let rates = Vec::from_iter((0..matrix.len()).map(|_| 0.2 + random.f64()));
    for _ in 0..14 {
        normal.weights.iter_mut().zip(&rates).for_each(|(weight, rate)| *weight *= rate);
        normal.prepare().unwrap();
        assert!(miss(&mut normal, 1e-5, &mut random) < 2e-5);
    }
    assert!(
        matches!(&normal.preconditioner, Preconditioner::Sparsified(sparsified) if sparsified.has_factors())
    );
}

#[test]
fn wide_arithmetic_takes_over_where_doubles_miss_the_rows() {
    let (mut random, interrupt, pool) = (fastrand::Rng::with_seed(2), Interrupt::default(), Pool::new(1));
    let matrix = network(60, &mut random);
    let ordering = Ordering::new(&matrix, &interrupt).unwrap();
    let mut normal = NormalEquations::new(&matrix, &ordering, &pool, &interrupt);
    normal.weights.fill_with(|| if random.u8(..12) == 0 { 1e10 } else { 1e-10 });
    normal.prepare().unwrap();
    assert!(miss(&mut normal, 1e-9, &mut random) > 1e-3 && normal.error > 1e-3);
    assert!(normal.improve(false).unwrap());
    assert!(miss(&mut normal, 1e-9, &mut random) < 1e-9);
}
