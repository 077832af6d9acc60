//! Enclosures in very few bits, where every rounding shows, against exact arithmetic.

use half::f16;
use rug::{Float, Rational};

use super::conditions::{Conditions, Proven, has_nine_digits};
use super::inverse_bound::InverseBound;
use super::reduced_basis::ReducedBasis;
use super::system::BasisSystem;
use crate::basis::ScaledBasis;
use crate::exact::{self, ExactBasis};
use crate::model::{Answer, BasisStatus, Model, ProblemStatus, Values};
use crate::monitor::Interrupt;
use crate::number::{Ball, ErrorModel};
use crate::number::{DoubleDouble, Number};
use crate::solver::Solver;
use crate::solver::tests::small::SmallProgram;
use crate::sparse::Matrix;

/// Says whether the ball is finite, and so says anything.
fn assert_contains<W: ErrorModel>(ball: &Ball<W>, truth: &Rational) -> bool {
    let Some(radius) = Rational::from_f64(ball.radius).filter(|_| ball.greatest_size().is_finite()) else {
        assert!(ball.sign().is_none() && !has_nine_digits(ball), "{ball:?}");
        return false;
    };
    assert!((ball.midpoint.to_number().to_rational() - truth).abs() <= radius, "{ball:?} misses {truth}");
    assert!(ball.sign().is_none_or(|sign| sign == truth.cmp0()), "{ball:?} for {truth}");
    true
}

fn random_number(random: &mut fastrand::Rng, decades: i32) -> Number {
    let (digits, exponent) = (random.u128(1..1000), random.i32(-decades..=decades) - 2);
    match random.u8(..4) {
        0 => Number::from_rational(Rational::from((random.i32(1..50), random.i32(1..50)))),
        1 => Number::from(if random.bool() { 1 } else { -1 }),
        _ => Number::from_decimal(random.bool(), digits, exponent),
    }
}

/// Sums of products whose terms often cancel, underflow or overflow.
fn check_sums<W: ErrorModel>(context: W::Context, decades: i32) {
    let (mut random, mut finite) = (fastrand::Rng::with_seed(1), 0);
    for round in 0..1500 {
        let numbers = [(); 6].map(|()| random_number(&mut random, [0, 1, decades][round % 3]));
        let mut pairs =
            numbers.map(|number| (Ball::<W>::from_number(context, &number), number.to_rational()));
        for _ in 0..4 {
            let [left, right] = [(); 2].map(|()| pairs[random.usize(..6)].clone());
            let (ball, truth) = &mut pairs[random.usize(..6)];
            let undone = random.bool().then(|| (left.0.clone().negated(), -left.1.clone()));
            for left in [left].into_iter().chain(undone) {
                ball.sub_mul(&left.0, &right.0);
                *truth -= left.1 * &right.1;
                finite += usize::from(assert_contains(ball, truth));
                assert_contains(&ball.to_double(), truth);
            }
        }
    }
    assert!(finite > 5000, "{finite}");
}

#[test]
fn a_ball_contains_its_number_in_every_type() {
    check_sums::<f16>((), 6);
    check_sums::<Float>(5, 340);
    check_sums::<f64>((), 340);
    check_sums::<DoubleDouble>((), 340);
    check_sums::<Float>(1000, 340);
}

/// A square matrix as the basic columns of a model: sparse, dense or a band, and often singular or nearly so.
fn random_system(random: &mut fastrand::Rng, decades: i32) -> Model {
    let (size, shape) = (random.usize(1..14), random.u8(..3));
    let mut entry = |row: usize, column: usize| {
        let is_there = [random.u8(..5) == 0, true, row.abs_diff(column) < 3][usize::from(shape)];
        if is_there || row == column { random_number(random, decades).to_rational() } else { Rational::new() }
    };
    let mut rows: Vec<Vec<Rational>> =
        (0..size).map(|row| (0..size).map(|column| entry(row, column)).collect()).collect();
    if size > 2 && random.u8(..3) == 0 {
        let factor = random_number(random, 0).to_rational();
        rows[0] =
            rows[1].iter().zip(&rows[2]).map(|(first, second)| first.clone() * &factor + second).collect();
        if random.bool() {
            rows[0][random.usize(..size)] += Rational::from(1) >> random.u32(1..70);
        }
    }
    let mut model = Model::new();
    (0..size).for_each(|_| _ = model.add_column("", 0, 0, 1).unwrap());
    for row in rows {
        model.add_row("", 0, 0, row.into_iter().map(Number::from_rational).enumerate()).unwrap();
    }
    model
}

/// Returns how many systems were enclosed.
fn check_systems<N: ErrorModel, W: ErrorModel>(contexts: (N::Context, W::Context), decades: i32) -> usize {
    let (mut random, interrupt, mut enclosed) = (fastrand::Rng::with_seed(2), Interrupt::default(), 0);
    for round in 0..1500 {
        let model = random_system(&mut random, [0, 0, decades][round % 3]);
        let (size, transposed) = (model.row_count(), random.bool());
        let statuses = [vec![BasisStatus::Basic; size], vec![BasisStatus::Lower; size]].concat();
        let mut side = || {
            if random.u8(..3) == 0 {
                Number::ZERO
            } else {
                random_number(&mut random, [0, decades][round % 2])
            }
        };
        let sides: Vec<Number> = (0..size).map(|_| side()).collect();
        let balls: Vec<_> = sides.iter().map(|side| Ball::<W>::from_number(contexts.1, side)).collect();
        let solution = BasisSystem::<N, W>::new(contexts, &ReducedBasis::new(&model, &statuses), &interrupt)
            .and_then(|mut system| {
                // The bound that another system has left behind must serve too.
                if random.bool() {
                    system.enclose(false, &Vec::from_iter(balls.iter().rev().cloned()), &interrupt)?;
                }
                system.enclose(transposed, &balls, &interrupt)
            });
        let Ok(solution) = solution else { continue };
        let mut exact =
            ExactBasis::new(&model, &statuses, &interrupt).unwrap().expect("it was proven nonsingular");
        let truths = if transposed { exact.solve_transposed(&sides) } else { exact.solve(&sides) }.unwrap();
        let finite = solution
            .iter()
            .zip(&truths)
            .filter(|(ball, truth)| assert_contains(ball, &truth.to_number().to_rational()));
        enclosed += usize::from(finite.count() == size);
    }
    enclosed
}

#[test]
fn no_enclosure_of_a_solution_misses() {
    assert!(check_systems::<f16, f16>(((), ()), 3) > 50);
    assert!(check_systems::<f16, f64>(((), ()), 3) > 50);
    assert!(check_systems::<Float, Float>((14, 14), 30) > 300);
    assert!(check_systems::<Float, Float>((20, 40), 200) > 600);
    assert!(check_systems::<f64, f64>(((), ()), 320) > 700);
    assert!(check_systems::<f64, DoubleDouble>(((), ()), 60) > 800);
    assert!(check_systems::<DoubleDouble, Float>(((), 255), 150) > 800);
}

/// In `x_k - 2 x_(k-1) + x_(k-2) = r_k` the inverse has the entries `k - j + 1`, while substitution with absolute values
/// grows as 2.4^k.
#[test]
fn explicit_rows_keep_a_long_chain_tight() {
    const SIZE: usize = 600;
    let (mut matrix, interrupt) = (Matrix::new(SIZE), Interrupt::default());
    for column in 0..SIZE {
        (column..SIZE).zip([1.0, -2.0, 1.0]).for_each(|(row, entry)| matrix.push(row, &entry));
        matrix.close_line();
    }
    let mut basis = ScaledBasis::of_columns((), matrix, &interrupt).unwrap();
    let bound =
        InverseBound::new(&mut basis, false, vec![1.0; SIZE], usize::MAX, &interrupt).unwrap().unwrap();
    assert!((1..SIZE / 4).contains(&bound.explicit_rows()), "{}", bound.explicit_rows());
    for (unknown, error) in bound.bound_error(&[1.0; SIZE]).into_iter().enumerate() {
        let truth = ((unknown + 1) * (unknown + 2) / 2) as f64;
        assert!(truth <= 1.001 * error && error < 1e7 * truth, "{error} for {truth}");
    }
}

fn assert_same_numbers<W: ErrorModel>(balls: &[Ball<W>], exact: &[&Values], sign: f64) {
    let truths: Vec<_> =
        exact.iter().flat_map(|values| values.iter()).map(|value| value.to_number().to_rational()).collect();
    assert!(balls.len() >= truths.len());
    for (ball, truth) in balls.iter().zip(truths) {
        assert!(assert_contains(ball, &(truth * sign as i32)) && has_nine_digits(ball));
    }
}

/// Claims about final bases, and about bases one exchange away, most of which are false.
#[test]
fn what_is_proven_passes_the_exact_checker_with_the_same_numbers() {
    let (mut random, interrupt, mut proven) = (fastrand::Rng::with_seed(3), Interrupt::default(), [0; 3]);
    for round in 0..4000 {
        let model = SmallProgram::random(&mut random, 8, 6).to_model(&mut random, [0, 2, 40][round % 3]);
        let mut statuses = Solver::new(model.clone()).solve().basis().statuses().to_vec();
        let count = statuses.len();
        if random.bool() {
            statuses.swap(random.usize(..count), random.usize(..count));
            model.settle(&mut statuses);
        }
        let single = |variable, sign: bool| match statuses[variable] {
            BasisStatus::Basic => ProblemStatus::Infeasible(vec![(variable, if sign { 1.0 } else { -1.0 })]),
            _ => ProblemStatus::Unbounded { variable, increasing: sign },
        };
        for claim in (0..count)
            .flat_map(|variable| [single(variable, false), single(variable, true)])
            .chain([ProblemStatus::Optimal])
        {
            let enclosed =
                Conditions::<Float, Float>::new((16, 64), &model, &statuses, &Default::default(), &interrupt)
                    .and_then(|mut conditions| conditions.prove(&claim, None));
            let Ok(enclosed) = enclosed else { continue };
            match (enclosed, exact::prove(&model, &statuses, &claim, &interrupt).unwrap()) {
                (
                    Proven::Optimal { objective, values, reduced_costs, .. },
                    Some(Answer::Optimal {
                        objective: optimum,
                        values: columns,
                        activities,
                        reduced_costs: prices,
                        duals,
                    }),
                ) => {
                    assert_same_numbers(&[objective], &[&optimum], 1.0);
                    assert_same_numbers(&values, &[&columns, &activities], 1.0);
                    assert_same_numbers(&reduced_costs, &[&prices, &duals], model.sense.sign());
                    proven[0] += 1;
                }
                (Proven::Infeasible { multipliers }, Some(Answer::Infeasible { farkas })) => {
                    assert_same_numbers(&multipliers, &[&farkas], 1.0);
                    proven[1] += 1;
                }
                (
                    Proven::Unbounded { values, ray },
                    Some(Answer::Unbounded { values: columns, activities, ray: rates }),
                ) => {
                    assert_same_numbers(&values, &[&columns, &activities], 1.0);
                    assert_same_numbers(&ray, &[&rates], 1.0);
                    proven[2] += 1;
                }
                _ => panic!("the checker refuses {claim:?} in round {round}"),
            }
        }
    }
    assert!(proven.iter().all(|&count| count > 100), "{proven:?}");
}
