//! Every factorization is held against the matrix itself: each solve is multiplied back.

use rug::Float;

use super::*;
use crate::number::{DoubleDouble, Scalar};

/// `size` unit columns, then random ones.
fn random_matrix<T: Scalar>(
    context: T::Context,
    size: usize,
    share: f64,
    random: &mut fastrand::Rng,
) -> Matrix<T> {
    let mut matrix = Matrix::new(size);
    for column in 0..4 * size {
        for row in 0..size {
            if column == row {
                matrix.push(row, &T::from_f64(context, -1.0));
            } else if column >= size && (random.f64() < share || row == column % size) {
                matrix.push(
                    row,
                    &T::from_f64(context, f64::from(random.i32(1..9)) * [-1.0, 1.0][random.usize(..2)]),
                );
            }
        }
        matrix.close_line();
    }
    matrix
}

fn assert_small<T: Scalar>(context: T::Context, residuals: &[T]) {
    let limit = Tolerances::new(context).pivot;
    assert!(!residuals.iter().any(|residual| residual.exceeds(&limit)), "{residuals:?}");
}

fn exchange_at_random<T: Scalar>(
    context: T::Context,
    factor: &mut dyn Factorization<T>,
    size: usize,
    share: f64,
) {
    let mut random = fastrand::Rng::with_seed(size as u64);
    let matrix = random_matrix::<T>(context, size, share, &mut random);
    let mut basic: Vec<u32> = (0..size as u32).collect();
    let [mut column, mut unit, mut companion] = [(); 3].map(|()| Vector::<T>::new(context, size));
    for round in 0..3 * size {
        if round % 25 == 0 {
            factor.factorize(&matrix, &basic, &Pivoting::new(context)).unwrap();
        }
        let (entering, other) = (random.usize(..matrix.len()), random.usize(..matrix.len()));
        column.set_line(matrix.line(entering));
        companion.set_line(matrix.line(other));
        unit.set_line(matrix.line(0));
        let mut beside = companion.clone();
        factor.solve(&mut companion);
        if round % 2 == 0 {
            factor.solve(&mut unit);
        }
        let companions = Companions {
            beside: (round % 3 > 0).then_some(&mut beside),
            whole: (round % 2 > 0).then_some(&mut unit),
        };

        factor.solve_entering(&mut column, companions);
        for (position, _) in column.iter().filter(|_| round % 3 > 0) {
            let mut difference = beside.values()[position].clone();
            difference.decrease(&companion.values()[position]);
            assert_small(context, &[difference]);
        }
        for (solution, wanted) in [(&column, entering), (&companion, other), (&unit, 0)] {
            let mut residuals = vec![T::zero(context); size];
            matrix.line(wanted).iter().for_each(|(row, value)| residuals[row].set(value));
            for (position, value) in solution.iter() {
                matrix
                    .line(basic[position] as usize)
                    .iter()
                    .for_each(|(row, entry)| residuals[row].sub_mul(entry, value));
            }
            assert_small(context, &residuals);
        }

        let (position, _) =
            column.iter().max_by(|left, right| left.1.magnitude().total_cmp(&right.1.magnitude())).unwrap();
        let other = random.usize(..size);
        unit.set_unit(position);
        companion.set_unit(other);
        if round % 3 == 0 {
            factor.solve_leaving(&mut unit, Some(&mut companion));
        } else {
            factor.solve_leaving(&mut unit, None);
            factor.solve_transposed(&mut companion);
        }
        for (solution, wanted) in [(&unit, position), (&companion, other)] {
            let mut residuals = vec![T::zero(context); size];
            residuals[wanted].set_f64(1.0);
            for (residual, &variable) in residuals.iter_mut().zip(&basic) {
                matrix.line(variable as usize).subtract_dot(solution.values(), residual);
            }
            assert_small(context, &residuals);
        }
        if round % 4 == 1 {
            let mut difference = column.values()[position].clone();
            column.set_line(matrix.line(entering));
            factor.solve_for_pivot(&mut column, position);
            difference.decrease(&column.values()[position]);
            assert_small(context, &[difference]);
        }
        unit.set_unit(position);
        if round % 4 == 2 && factor.solve_for_update(&mut unit, position) {
            let mut difference = column.values()[position].clone();
            difference.decrease(&unit.values()[position]);
            assert_small(context, &[difference]);
        }
        factor.update(position, &column);
        basic[position] = entering as u32;
    }
}

#[test]
fn solves_stay_right_through_updates() {
    for (size, share) in [(1, 0.0), (7, 0.3), (16, 0.9), (40, 0.6), (70, 0.8), (90, 0.05), (300, 0.003)] {
        exchange_at_random::<f64>((), &mut Lu::new(()), size, share);
        exchange_at_random::<f64>((), for_size((), size).as_mut(), size, share);
        exchange_at_random::<f64>((), &mut ProductForm::new(()), size, share);
        let sets =
            Sets::find(&random_matrix::<f64>((), size, share, &mut fastrand::Rng::with_seed(size as u64)));
        exchange_at_random::<f64>((), &mut Gub::new((), sets.into()), size, share);
        exchange_at_random::<DoubleDouble>((), &mut Lu::new(()), size, share);
    }
    exchange_at_random::<Float>(200, &mut Lu::new(200), 30, 0.3);
}

#[test]
fn any_list_of_columns_is_mended_to_a_basis() {
    let mut random = fastrand::Rng::with_seed(3);
    for round in 0..200 {
        let size = random.usize(1..30);
        let matrix = random_matrix::<f64>((), size, [0.05, 0.7][round % 2], &mut random);
        let mut basic: Vec<u32> =
            (0..random.usize(..2 * size)).map(|_| random.u32(..4 * size as u32)).collect();
        let mut factor: Box<dyn Factorization<f64>> = if round % 4 < 2 {
            for_size((), size)
        } else {
            Box::new(Gub::new((), Sets::find(&matrix).into()))
        };
        if let Err(Failure::Deficient { positions, rows }) =
            factor.factorize(&matrix, &basic, &Pivoting::new(()))
        {
            for &position in positions.iter().rev() {
                basic.remove(position);
            }
            basic.extend(rows.iter().map(|&row| row as u32));
            factor.factorize(&matrix, &basic, &Pivoting::new(())).unwrap();
        }
        basic.sort_unstable();
        basic.dedup();
        assert_eq!(basic.len(), size);
    }
}

/// A cycle, which has no singleton, and some columns with an entry in every row. The last may repeat another.
#[test]
fn dense_columns_wait_for_the_end_of_the_nucleus() {
    let (size, dense, mut random) = (4000, 5, fastrand::Rng::with_seed(5));
    let mut matrix = Matrix::new(size);
    for column in 0..size {
        let rows = if column < dense {
            Vec::from_iter(0..size)
        } else {
            vec![column, (column + 1) % size, (column + 7) % size]
        };
        rows.iter()
            .for_each(|&row| matrix.push(row, &(random.f64() + if row == column { 4.0 } else { 0.1 })));
        matrix.close_line();
    }
    let (mut basic, mut factor) = (Vec::from_iter(0..size as u32), Lu::new(()));
    factor.factorize(&matrix, &basic, &Pivoting::new(())).unwrap();
    assert!(factor.effort().factorization < 2000 * size, "{:?}", factor.effort());
    let (mut residuals, mut solution) =
        (Vec::from_iter((0..size).map(|_| random.f64())), Vector::new((), size));
    solution.set_dense(&residuals);
    factor.solve(&mut solution);
    for (position, value) in solution.iter() {
        matrix.line(position).iter().for_each(|(row, entry)| residuals[row] -= entry * value);
    }
    assert_small((), &residuals);

    basic[dense - 1] = 0;
    let failure = factor.factorize(&matrix, &basic, &Pivoting::new(())).unwrap_err();
    assert!(
        matches!(&failure, Failure::Deficient { positions, rows } if positions.len() == 1 && rows.len() == 1),
        "{failure:?}"
    );
}

#[test]
fn a_dense_block_has_the_same_bits_on_any_number_of_threads() {
    let size = 300;
    let matrix = random_matrix::<f64>((), size, 0.8, &mut fastrand::Rng::with_seed(6));
    let basic = Vec::from_iter(size as u32..2 * size as u32);
    let pool = std::sync::Arc::new(crate::monitor::Pool::new(3));
    let [alone, together] = [Lu::new(()), Lu::new(()).sharing(&pool)].map(|mut factor| {
        factor.factorize(&matrix, &basic, &Pivoting::new(())).unwrap();
        let mut solution = Vector::new((), size);
        solution.set_line(matrix.line(basic[7] as usize));
        factor.solve(&mut solution);
        solution.values().to_vec()
    });
    assert_eq!(alone, together);
    assert!((alone[7] - 1.0).abs() < 1e-9 && alone.iter().map(|value| value.abs()).sum::<f64>() < 1.0 + 1e-7);
}
