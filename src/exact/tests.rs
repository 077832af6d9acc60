//! Exact solves against plain Gaussian elimination on rationals.

use std::time::Instant;

use fastrand::Rng;
use rug::{Integer, Rational};

use super::radix::Radix;
use super::reconstruction::reconstruct;
use super::*;
use crate::model::{Bounds, Column, Entry};
use crate::number::{PRIME, Scalar};
use crate::{BasisStatus::*, ReadOptions};

fn random_integer(random: &mut Rng, words: usize) -> Integer {
    let size = (0..words).fold(Integer::new(), |value, _| (value << 64) + random.u64(..));
    if random.bool() { -size } else { size }
}

/// A number that is not zero, held in one of the first `kinds` ways.
fn random_number(random: &mut Rng, kinds: u32) -> Number {
    let text = match random.u32(..kinds) {
        0 => "1".into(),
        1 => random.u32(1..20).to_string(),
        2 => format!("{}e{}", random.u32(1..9999), random.i32(-4..3)),
        3 => format!("{}e{}", random.u64(1..), random.i32(-60..30)),
        4 => Number::from_f64((random.f64() + 0.1) * 2f64.powi(random.i32(-90..90))).unwrap().to_string(),
        5 => return Number::from_f64(random.f64() - 2.0).unwrap(),
        6 => format!("{}/{}", random.u32(1..99), random.u32(1..99)),
        _ => format!("{}/{}", random_integer(random, 4).abs(), random.u128(1..)),
    };
    let size: Number = text.parse().unwrap();
    if random.bool() { -size } else { size }
}

/// Equations in free columns: the basis of all columns is optimal unless it is singular.
fn random_equations(random: &mut Rng, size: usize) -> Model {
    let (kinds, density) = (random.u32(1..=8), random.f64().powi(2));
    let sparse_number =
        |random: &mut Rng| if random.bool() { Number::ZERO } else { random_number(random, kinds) };
    let mut diagonal = Vec::from_iter(0..size as u32);
    random.shuffle(&mut diagonal);
    let mut model = Model::new();
    for own_row in diagonal {
        let side = sparse_number(random);
        model.rows.push(Bounds { lower: side.clone(), upper: side });
        let chance = |row| if row == own_row { 0.97 } else { density };
        let rows: Vec<u32> = (0..size as u32).filter(|&row| random.f64() < chance(row)).collect();
        let entries =
            rows.into_iter().map(|row| Entry { row, value: random_number(random, kinds) }).collect();
        model.columns.push(Column {
            cost: sparse_number(random),
            bounds: Bounds::FREE,
            integer: false,
            entries,
        });
    }
    model
}

/// Solves the equations, each with its right-hand side last.
fn eliminate(mut equations: Vec<Vec<Rational>>) -> Option<Vec<String>> {
    let size = equations.len();
    for place in 0..size {
        let chosen = (place..size).find(|&row| !equations[row][place].is_zero())?;
        equations.swap(place, chosen);
        let pivot = equations[place].clone();
        for row in (0..size).filter(|&row| row != place) {
            let factor = Rational::from(&equations[row][place] / &pivot[place]);
            equations[row].iter_mut().zip(&pivot).for_each(|(entry, other)| *entry -= factor.clone() * other);
        }
    }
    Some(
        equations
            .iter()
            .enumerate()
            .map(|(place, row)| (row[size].clone() / &row[place]).to_string())
            .collect(),
    )
}

fn texts(values: &Values) -> Vec<String> {
    values.iter().map(|value| value.to_string()).collect()
}

fn all_columns(size: usize) -> Vec<BasisStatus> {
    [vec![Basic; size], vec![Lower; size]].concat()
}

fn attempt(model: &Model, statuses: &[BasisStatus], status: ProblemStatus) -> Option<Answer<Values>> {
    prove(model, statuses, &status, &Interrupt::default()).unwrap()
}

fn parse(text: &str) -> Model {
    Model::from_bytes(text.as_bytes(), &ReadOptions::default()).unwrap().0
}

#[test]
fn both_systems_agree_with_gaussian_elimination() {
    let mut singular = 0;
    for seed in 0..600 {
        let random = &mut Rng::with_seed(seed);
        let size = random.usize(..if seed % 20 == 0 { 20 } else { 9 });
        let model = random_equations(random, size);
        let mut rows = vec![vec![Rational::new(); size + 1]; size];
        let mut columns = rows.clone();
        for (index, column) in model.columns.iter().enumerate() {
            (rows[index][size], columns[index][size]) =
                (model.rows.at(index).lower.to_rational(), column.cost.to_rational());
            for Entry { row, value } in column.entries.iter() {
                rows[row as usize][index] = value.to_rational();
                columns[index][row as usize] = value.to_rational();
            }
        }
        let got = attempt(&model, &all_columns(size), ProblemStatus::Optimal).map(|answer| {
            let Answer::Optimal { values, duals, .. } = answer else { panic!("seed {seed}") };
            assert!(values.iter().all(|value| value.to_f64() == value.to_number().to_f64()), "seed {seed}");
            (texts(&values), texts(&duals))
        });
        singular += usize::from(got.is_none());
        assert_eq!(got, eliminate(rows).zip(eliminate(columns)), "seed {seed}");
    }
    assert!((10..200).contains(&singular), "{singular} singular systems");
}

#[test]
fn long_solutions_pass_the_checker() {
    let (random, size) = (&mut Rng::with_seed(1), 300);
    let mut model = Model::new();
    for index in 0..size {
        let mut rows = vec![index, (index + 1) % size, random.u32(..size)];
        rows.sort_unstable();
        rows.dedup();
        let entries = rows.into_iter().map(|row| Entry { row, value: random_number(random, 4) }).collect();
        let side = random_number(random, 3);
        model.columns.push(Column { cost: side.clone(), bounds: Bounds::FREE, integer: false, entries });
        model.rows.push(Bounds { lower: side.clone(), upper: side });
    }
    let statuses = all_columns(size as usize);
    let Some(Answer::Optimal { objective, .. }) = attempt(&model, &statuses, ProblemStatus::Optimal) else {
        panic!()
    };
    assert!(texts(&objective)[0].len() > 5000);
    let expired = Interrupt::new(Some(Instant::now()));
    assert_eq!(prove(&model, &statuses, &ProblemStatus::Optimal, &expired).err(), Some(Halt::TimeLimit));
}

#[test]
fn a_staircase_of_small_blocks_passes_the_checker() {
    let (random, size) = (&mut Rng::with_seed(4), 120);
    let mut model = Model::new();
    for index in 0..size {
        let first = index / 3 * 3;
        let entries =
            (first..size.min(first + 5)).map(|row| Entry { row, value: Number::from(random.i32(1..)) });
        let (entries, side) = (entries.collect(), random_number(random, 7));
        model.columns.push(Column { cost: side.clone(), bounds: Bounds::FREE, integer: false, entries });
        model.rows.push(Bounds { lower: side.clone(), upper: side });
    }
    assert!(attempt(&model, &all_columns(size as usize), ProblemStatus::Optimal).is_some());
}

#[test]
fn only_the_right_status_is_proven() {
    let model = parse("max\n x + y\nst\n 3 x + y <= 1\n x + 2 y <= 1\nend");
    let Some(Answer::Optimal { objective, duals, .. }) =
        attempt(&model, &[Basic, Basic, Upper, Upper], ProblemStatus::Optimal)
    else {
        panic!("the basis is optimal")
    };
    assert_eq!([texts(&objective), texts(&duals)].concat(), ["3/5", "1/5", "2/5"]);
    assert!(attempt(&model, &[Basic, Lower, Upper, Basic], ProblemStatus::Optimal).is_none());
    assert!(attempt(&model, &[Basic, Lower, Basic, Upper], ProblemStatus::Optimal).is_none());

    let model = parse("min\n x\nst\n 3 x <= 1\n x >= 0.5\nend");
    let farkas =
        |weight| attempt(&model, &[Basic, Upper, Basic], ProblemStatus::Infeasible(vec![(2, weight)]));
    assert!(matches!(farkas(-1.0), Some(Answer::Infeasible { farkas }) if texts(&farkas) == ["-1/3", "1"]));
    assert!(farkas(1.0).is_none());

    let model = parse("max\n x + 0 y\nst\n 3 x - y >= 1\nend");
    let ray = |variable, increasing| {
        attempt(&model, &[Basic, Lower, Lower], ProblemStatus::Unbounded { variable, increasing })
    };
    assert!(matches!(ray(1, true), Some(Answer::Unbounded { ray, .. }) if texts(&ray) == ["1/3", "1"]));
    assert!(matches!(ray(2, true), Some(Answer::Unbounded { ray, .. }) if texts(&ray) == ["1/3", "0"]));
    assert!(ray(1, false).is_none());
}

#[test]
fn an_unlucky_prime_leaves_the_answer_to_fractions() {
    let model = parse(&format!("min\n 0 x + 0 y\nst\n x + y = 1\n x + {} y = 2\nend", PRIME + 1));
    assert!(attempt(&model, &all_columns(2), ProblemStatus::Optimal).is_none());
    let with = |first: u64| {
        let fraction =
            |numerator| Fraction::from_number((), &format!("{numerator}/{PRIME}").parse().unwrap());
        let (values, duals) = (vec![fraction(first), fraction(1)], vec![fraction(0); 2]);
        let answer =
            Answer::Optimal { objective: vec![], values, activities: vec![], reduced_costs: vec![], duals };
        from_fractions(&model, answer, &Interrupt::default()).unwrap()
    };
    assert!(
        matches!(with(PRIME - 1), Some(Answer::Optimal { activities, .. }) if texts(&activities) == ["1", "2"])
    );
    assert!(with(PRIME - 2).is_none());
}

#[test]
fn digits_join_to_what_was_split() {
    let (random, mut radix) = (&mut Rng::with_seed(2), Radix::new());
    for words in 0..150 {
        let half = Radix::power(words) / 2u32;
        for value in [random_integer(random, words), half.clone() + 1, -half, Radix::power(words) - 1] {
            let digits = radix.split(&value);
            assert!(digits.iter().all(|digit| digit.unsigned_abs() <= PRIME / 2));
            assert_eq!(radix.join(&digits), value);
        }
    }
}

#[test]
fn fractions_of_any_shape_are_reconstructed() {
    let random = &mut Rng::with_seed(3);
    for round in 0..200 {
        let longest = if round % 10 == 0 { 600 } else { 12 };
        let [above, below] = [(); 2].map(|()| random.usize(1..longest));
        let fraction = Rational::from((random_integer(random, above), random_integer(random, below)));
        let from_digits = |digits| {
            let modulus = Radix::power(digits);
            let residue = fraction.denom().clone().invert(&modulus).unwrap() * fraction.numer() % &modulus;
            reconstruct(&residue, &modulus, &Interrupt::default()).unwrap()
        };
        let want = (fraction.numer().significant_bits(), fraction.denom().clone());
        assert_eq!(from_digits((above + below + 1) * 64 / 61 + 1), Some(want), "round {round}");
        assert_eq!(from_digits(above + below - 1), None, "round {round}");
    }
}
