//! The worked example of Dantzig and Van Slyke (1967), and the search for sets.

use super::*;

/// The columns A0 to A9: three coupling rows, then five sets.
fn example() -> Matrix<f64> {
    let coupling =
        [[1, 0, 2, 0, 3, 4, 5, 1, -1, -12], [1, 1, -1, 0, 2, 1, 4, 2, -3, 6], [0, 0, 0, 1, 0, 0, 0, 0, 0, 0]];
    let mut matrix = Matrix::new(8);
    for (column, set) in [0, 1, 1, 1, 2, 3, 4, 4, 5, 5].into_iter().enumerate() {
        for row in (0..3).filter(|&row| coupling[row][column] != 0) {
            matrix.push(row, &f64::from(coupling[row][column]));
        }
        if set > 0 {
            matrix.push(2 + set, &1.0);
        }
        matrix.close_line();
    }
    matrix
}

fn solved(values: &[f64], solve: impl FnOnce(&mut Vector<f64>)) -> Vec<f64> {
    let mut vector = Vector::new((), values.len());
    vector.set_dense(values);
    solve(&mut vector);
    // Twentieths are the finest parts in the paper.
    vector.values().iter().map(|value| (value * 2e10).round() / 2e10).collect()
}

#[test]
fn the_papers_prices_and_columns_come_out() {
    let matrix = example();
    let sets = Sets::new(&matrix.transposed(|_| ()), &[false, false, false, true, true, true, true, true]);
    let mut gub = Gub::new((), Arc::new(sets));
    gub.factorize(&matrix, &[0, 1, 2, 3, 4, 5, 6, 8], &Pivoting::new(())).unwrap();
    assert_eq!(gub.columns.keys, [1, 4, 5, 6, 7]);
    let prices = |gub: &mut Gub<f64>| {
        solved(&[1.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0], |costs| gub.solve_transposed(costs))
    };
    let enter = |gub: &mut Gub<f64>, column: usize, position: usize| {
        solved(&[0.0; 8], |vector| {
            vector.set_line(matrix.line(column));
            gub.solve_entering(vector, Companions { beside: None, whole: None });
            gub.update(position, vector);
        })
    };
    assert_eq!(prices(&mut gub), [0.5, 0.5, 0.5, -0.5, -2.5, -2.5, -4.5, 2.0]);
    // A7 replaces A6, the only basic member of its set.
    assert_eq!(enter(&mut gub, 7, 6), [-3.0, 0.5, -0.5, 0.0, 0.0, 0.0, 1.0, 0.0]);
    assert_eq!(prices(&mut gub), [0.5, 0.5, 0.5, -0.5, -2.5, -2.5, -1.5, 2.0]);
    // A9 replaces A1, a key with fellow members.
    assert_eq!(enter(&mut gub, 9, 1), [-1.0, 5.0, -5.0, 0.0, 0.0, 0.0, 0.0, 1.0]);
    assert_eq!(prices(&mut gub), [9.0, 11.0, 7.0, -7.0, -49.0, -47.0, -31.0, 42.0].map(|price| price / 20.0));
    let sides = [15.0, 7.0, 0.0, 1.0, 1.0, 1.0, 1.0, 1.0];
    assert_eq!(solved(&sides, |sides| gub.solve(sides)), [6.0, 0.0, 1.0, 0.0, 1.0, 1.0, 1.0, 1.0]);
}

#[test]
fn the_sets_that_are_found_share_no_variable() {
    let matrix = example();
    let sets = Sets::find(&matrix);
    assert_eq!(sets.set_rows().len(), 5);
    assert!(
        matrix.lines().all(|column| column
            .indices()
            .iter()
            .filter(|row| sets.set_rows().contains(row))
            .count()
            <= 1)
    );
    assert!(Sets::may_leave(&matrix, 3) && !Sets::may_leave(&matrix, 1));
}
