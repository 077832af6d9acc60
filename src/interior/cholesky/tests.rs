//! The factors against the product that they stand for.

use super::ordering::Heuristic;
use super::*;
use crate::number::DoubleDouble;

/// A band, a full block that takes several panels, a copy of the first row, and so many full columns.
fn matrix(random: &mut fastrand::Rng, rows: usize, block: usize, full_columns: usize) -> Matrix<f64> {
    let mut matrix = Matrix::new(rows + 1);
    for column in 0..4 * rows + full_columns {
        let mut places: Vec<usize> = match column {
            _ if column < rows => vec![column],
            _ if column < 2 * rows => (0..12).map(|_| random.usize(..block)).collect(),
            _ if column < 4 * rows => (0..3).map(|_| (column + random.usize(..9)) % rows).collect(),
            _ => (0..rows).collect(),
        };
        places.sort_unstable();
        places.dedup();
        let entries: Vec<_> = places.into_iter().map(|row| (row, 0.5 + random.f64())).collect();
        entries.iter().for_each(|(row, value)| matrix.push(*row, value));
        entries.iter().filter(|entry| entry.0 == 0).for_each(|(_, value)| matrix.push(rows, value));
        matrix.close_line();
    }
    matrix
}

/// `A Θ A' vector`.
fn product(matrix: &Matrix<f64>, weights: &[f64], vector: &[f64]) -> Vec<f64> {
    let mut image = vec![0.0; vector.len()];
    for (line, weight) in matrix.lines().zip(weights) {
        let sum: f64 = line.iter().map(|(row, value)| value * vector[row]).sum();
        line.iter().for_each(|(row, value)| image[row] += weight * sum * value);
    }
    image
}

/// There are fewer huge weights than rows, so some directions are held by the tiny ones alone.
#[test]
fn wide_factors_solve_where_the_weights_span_more_than_a_double() {
    let (mut random, interrupt, wide) =
        (fastrand::Rng::with_seed(2), Interrupt::default(), DoubleDouble::from);
    for (rows, block, full_columns) in [(30, 10, 0), (400, 150, 3)] {
        let matrix = matrix(&mut random, rows, block, full_columns);
        let weights =
            Vec::from_iter((0..matrix.len()).map(|_| if random.u8(..8) == 0 { 1e10 } else { 1e-10 }));
        let product = |vector: &[DoubleDouble]| {
            let mut image = vec![wide(0.0); matrix.width()];
            for (line, &weight) in matrix.lines().zip(&weights) {
                let sum = line.iter().fold(wide(0.0), |sum, (row, &value)| sum + wide(value) * vector[row]);
                line.iter().for_each(|(row, &value)| image[row] += wide(weight) * sum * wide(value));
            }
            image
        };
        let known = Vec::from_iter((0..matrix.width()).map(|_| wide(random.f64())));
        let ordering = Ordering::new(&matrix, &interrupt).unwrap();
        let (mut factors, mut solution) =
            (WideCholesky::new(&matrix, &ordering, &Interrupt::default()).unwrap(), product(&known));
        solution.resize(matrix.width() + ordering.dense.len(), wide(0.0));
        factors.factorize(&weights, 0.0, &interrupt).unwrap();
        factors.solve(&mut solution);
        // The first and the last row are the same, so only the sum of their unknowns is determined.
        let errors =
            Vec::from_iter(solution.iter().zip(&known).map(|(&found, &known)| (found - known).to_parts()[0]));
        assert!(
            (errors[0] + errors[rows]).abs() < 1e-3 && errors[1..rows].iter().all(|error| error.abs() < 1e-3),
            "{errors:?}"
        );
    }
}

#[test]
fn solutions_satisfy_the_equations_with_the_same_bits_on_any_number_of_threads() {
    let (mut random, interrupt) = (fastrand::Rng::with_seed(1), Interrupt::default());
    for (rows, block, full_columns, heuristic) in [
        (1, 1, 0, Heuristic::NestedDissection),
        (30, 10, 0, Heuristic::MinimumDegree),
        (400, 20, 3, Heuristic::NestedDissection),
        (900, 750, 0, Heuristic::MinimumFill),
        (30_000, 10, 1, Heuristic::NestedDissection),
    ] {
        let matrix = matrix(&mut random, rows, block, full_columns);
        let weights: Vec<f64> = (0..matrix.len()).map(|_| 10_f64.powi(random.i32(-2..=2))).collect();
        let known: Vec<f64> = (0..matrix.width()).map(|_| random.f64()).collect();
        let side = product(&matrix, &weights, &known);
        let mut ordering = Ordering::new(&matrix, &interrupt).unwrap();
        ordering.tree = heuristic.order(&ordering.pattern).unwrap();
        assert_eq!(ordering.dense.len(), full_columns);
        for kernels in [kernels::fastest, narrower, || Box::new(pulp::Scalar) as _] {
            let [alone, together] = [1, 3].map(|threads| {
                let mut factors = Cholesky::with_kernels(kernels(), &matrix, &ordering, &interrupt).unwrap();
                let (mut solution, pool) = (known.clone(), &Pool::new(threads));
                factors.factorize(&weights, 0.0, pool, &interrupt).unwrap();
                factors.solve(&side, &mut solution, &mut vec![0.0; ordering.dense.len()], pool);
                solution
            });
            assert_eq!(alone, together);
            for (found, wanted) in product(&matrix, &weights, &alone).iter().zip(&side) {
                assert!((found - wanted).abs() <= 1e-8 * wanted, "{found}, not {wanted}, with {rows} rows");
            }
        }
    }
}

/// The margins of tables with three axes: one row in twelve depends on others.
#[test]
fn many_dependent_rows_do_not_ruin_the_factors() {
    let (mut random, interrupt, size) = (fastrand::Rng::with_seed(2), Interrupt::default(), 12);
    let mut matrix = Matrix::new(3 * size * size);
    for cell in 0..size * size * size {
        let [first, second, third] = [cell % size, cell / size % size, cell / size / size];
        for (margin, (row, column)) in
            [(first, second), (first, third), (second, third)].into_iter().enumerate()
        {
            matrix.push((margin * size + row) * size + column, &1.0);
        }
        matrix.close_line();
    }
    let ordering = Ordering::new(&matrix, &interrupt).unwrap();
    let mut factors = Cholesky::new(&matrix, &ordering, &interrupt).unwrap();
    let pool = &Pool::new(1);
    for spread in (0..40).map(|round| round / 4) {
        let weights: Vec<f64> = (0..matrix.len()).map(|_| 10_f64.powi(random.i32(0..=spread))).collect();
        let mut solution: Vec<f64> = (0..matrix.width()).map(|_| random.f64()).collect();
        let side = product(&matrix, &weights, &solution);
        factors.factorize(&weights, 0.0, pool, &interrupt).unwrap();
        factors.solve(&side, &mut solution, &mut vec![0.0; ordering.dense.len()], pool);
        for (found, wanted) in product(&matrix, &weights, &solution).iter().zip(&side) {
            assert!(
                (found - wanted).abs() <= 1e-6 * wanted,
                "{found}, not {wanted}, at a spread of {spread}"
            );
        }
    }
}

/// Four lanes, whatever the processor has.
fn narrower() -> Box<dyn Kernels> {
    Box::new(pulp::Scalar256b)
}
