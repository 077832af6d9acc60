//! LPs in every kind of number type, against the exact solver.

#[path = "../../examples/big_rational.rs"]
#[expect(dead_code, reason = "its `main` only prints")]
mod example;

use anyplex::generic::{DoubleDouble, Lp, Solution};
use anyplex::{Basis, BasisStatus, ErrorKind, Model, Number, Sense, Solver, Status};
use fastrand::Rng;
use half::f16;
use num_rational::BigRational;
use num_traits::{Signed, Zero};
use twofloat::TwoFloat;

fn number(text: &str) -> Number {
    text.parse().unwrap()
}

fn double(value: f64) -> Number {
    Number::from_f64(value).unwrap()
}

/// Small multiples of `unit`, with most bounds laid around one point, so that ties and all three statuses are common.
fn random_model(random: &mut Rng, unit: &Number) -> Model {
    let mut model = Model::new();
    let multiple = |count: i32| &Number::from(count) * unit;
    let around = |random: &mut Rng, center: i32| {
        let center = center + if random.u8(..15) == 0 { random.i32(-6..=6) } else { 0 };
        let lower =
            if random.u8(..4) == 0 { Number::NEG_INFINITY } else { multiple(center - random.i32(0..=2)) };
        (lower, if random.u8(..5) < 2 { Number::INFINITY } else { multiple(center + random.i32(0..=2)) })
    };
    model.set_sense(if random.bool() { Sense::Maximize } else { Sense::Minimize });
    model.set_constant(multiple(random.i32(-3..=3))).unwrap();
    let point: Vec<_> = (0..random.usize(1..=8)).map(|_| random.i32(-2..=2)).collect();
    for &value in &point {
        let (lower, upper) = around(random, value);
        model.add_column("", multiple(random.i32(-3..=3)), lower, upper).unwrap();
    }
    for _ in 0..random.usize(..=7) {
        let entries: Vec<_> = point.iter().map(|_| random.i32(-3..=3) * random.i32(0..=1)).collect();
        let (lower, upper) =
            around(random, entries.iter().zip(&point).map(|(entry, value)| entry * value).sum());
        model.add_row("", lower, upper, entries.into_iter().enumerate()).unwrap();
    }
    model
}

fn solve_exactly(model: &Model, start: Option<&Basis>) -> (Status, Option<Number>) {
    let mut solver = Solver::new(model.clone());
    solver.options_mut().set("precision", "exact").unwrap();
    start.into_iter().for_each(|basis| solver.set_basis(basis.clone()).unwrap());
    let solution = solver.solve();
    (solution.status(), solution.objective().map(|objective| objective.to_number()))
}

/// A number type under test.
struct Kind<T> {
    empty: fn() -> Lp<T>,
    from_number: fn(&Number) -> T,
    to_number: fn(&T) -> Number,
    /// The largest absolute error. It is zero for an exact type, whose data are then no doubles either.
    tolerance: f64,
}

impl<T> Kind<T> {
    fn load(&self, model: &Model) -> Lp<T> {
        let (mut lp, convert) = ((self.empty)(), self.from_number);
        let bound = |bound: &Number| bound.is_finite().then(|| convert(bound));
        lp.set_sense(model.sense());
        lp.set_constant(convert(model.constant())).unwrap();
        for column in 0..model.column_count() {
            let (lower, upper) = model.column_bounds(column).unwrap();
            assert_eq!(
                lp.add_column(convert(model.cost(column).unwrap()), bound(lower), bound(upper)),
                Ok(column)
            );
        }
        for row in 0..model.row_count() {
            let (lower, upper) = model.row_bounds(row).unwrap();
            let entries = model.row_entries(row).unwrap().map(|(column, value)| (column, convert(value)));
            assert_eq!(lp.add_row(bound(lower), bound(upper), entries), Ok(row));
        }
        lp
    }

    /// Whether the numbers of a solution prove its status, in exact arithmetic and within the tolerance.
    fn is_proven(&self, model: &Model, solution: &Solution<T>) -> bool {
        let exact = |vector: Option<&[T]>| vector.unwrap().iter().map(self.to_number).collect::<Vec<_>>();
        let (columns, rows, tolerance) = (model.column_count(), model.row_count(), double(self.tolerance));
        let sign = Number::from(if model.sense() == Sense::Maximize { -1 } else { 1 });
        let is_small = |value: &Number| value.abs() <= tolerance;
        let agree = |left: &[Number], right: &[Number]| {
            left.len() == right.len() && left.iter().zip(right).all(|(left, right)| is_small(&(left - right)))
        };
        let dot = |line: &mut dyn Iterator<Item = (usize, &Number)>, vector: &[Number]| {
            line.fold(Number::ZERO, |sum, (index, entry)| sum + entry * &vector[index])
        };
        let by_row = |values: &[Number]| -> Vec<_> {
            (0..rows).map(|row| dot(&mut model.row_entries(row).unwrap(), values)).collect()
        };
        let by_column = |duals: &[Number]| -> Vec<_> {
            (0..columns).map(|column| dot(&mut model.column_entries(column).unwrap(), duals)).collect()
        };
        let costs: Vec<_> = (0..columns).map(|column| model.cost(column).unwrap().clone()).collect();
        let cost_of = |values: &[Number]| dot(&mut costs.iter().enumerate(), values);
        let bounds = || {
            (0..columns)
                .map(|column| model.column_bounds(column))
                .chain((0..rows).map(|row| model.row_bounds(row)))
                .flatten()
        };
        // The least of a weighted sum of the columns and the activities, over their bounds.
        let least = |weights: Vec<Number>| {
            let terms = weights.iter().zip(bounds()).filter(|(weight, _)| !is_small(weight));
            terms.fold(Number::ZERO, |sum, (weight, (lower, upper))| {
                sum + weight * if weight.is_positive() { lower } else { upper }
            })
        };
        let is_feasible = || {
            let (values, activities) = (exact(solution.values()), exact(solution.activities()));
            let mut point = values.iter().chain(&activities).zip(bounds());
            point.all(|(value, (lower, upper))| lower - value <= tolerance && value - upper <= tolerance)
                && agree(&by_row(&values), &activities)
        };
        match solution.status() {
            Status::Optimal => {
                let (duals, reduced_costs) = (exact(solution.duals()), exact(solution.reduced_costs()));
                let priced: Vec<_> =
                    costs.iter().zip(by_column(&duals)).map(|(cost, price)| cost - &price).collect();
                let optimum = &(self.to_number)(solution.objective().unwrap()) - model.constant();
                let dual_bound =
                    &sign * &least(reduced_costs.iter().chain(&duals).map(|price| price * &sign).collect());
                is_feasible()
                    && agree(&priced, &reduced_costs)
                    && agree(&[cost_of(&exact(solution.values())), dual_bound], &[optimum.clone(), optimum])
            }
            Status::Infeasible => {
                let farkas = exact(solution.farkas());
                least(by_column(&farkas).into_iter().map(|product| -product).chain(farkas).collect())
                    .is_positive()
            }
            Status::Unbounded => {
                let ray = exact(solution.ray());
                let mut rates = ray.iter().cloned().chain(by_row(&ray)).zip(bounds());
                rates.all(|(rate, (lower, upper))| {
                    is_small(&rate) || !if rate.is_positive() { upper } else { lower }.is_finite()
                }) && is_feasible()
                    && (sign * cost_of(&ray)).is_negative()
            }
            _ => false,
        }
    }

    fn agrees_with_the_exact_solver(&self) {
        let mut seen = [0; 3];
        for seed in 0..400 {
            let mut random = Rng::with_seed(seed);
            let units =
                if self.tolerance == 0.0 { ["1", "1/3", "7e-400", "1e400"] } else { ["1", "1/4", "1", "2"] };
            let model = random_model(&mut random, &number(units[seed as usize / 4 % 4]));
            let (mut lp, (status, optimum)) = (self.load(&model), solve_exactly(&model, None));
            match seed % 4 {
                0 => lp.options_mut().set("method", "primal").unwrap(),
                1 => {
                    let statuses = [BasisStatus::Basic, BasisStatus::Lower, BasisStatus::Upper];
                    let mut draw =
                        |count| (0..count).map(|_| statuses[random.usize(..3)]).collect::<Vec<_>>();
                    lp.set_basis(Basis::new(&draw(model.column_count()), &draw(model.row_count()))).unwrap();
                }
                2 => lp.set_model(model.clone()),
                _ => {}
            }
            let solution = lp.solve();
            assert_eq!(solution.status(), status, "seed {seed}: {:?}", solution.warnings());
            assert!(self.is_proven(&model, &solution), "seed {seed}");
            if let Some(optimum) = optimum {
                let error = (self.to_number)(solution.objective().unwrap()) - optimum;
                assert!(error.abs() <= double(self.tolerance), "seed {seed}: {error}");
                assert_eq!(lp.solve().iterations(), 0, "seed {seed}");
            }
            seen[[Status::Optimal, Status::Infeasible, Status::Unbounded]
                .iter()
                .position(|&known| known == status)
                .unwrap()] += 1;
        }
        assert!(seen.iter().all(|&count| count >= 20), "{seen:?}");
    }
}

const BIG_RATIONAL: Kind<BigRational> = Kind {
    empty: || Lp::adapted().unwrap(),
    from_number: |number| rational(number).to_string().parse().unwrap(),
    to_number: |value| number(&value.to_string()),
    tolerance: 0.0,
};

const HALF: Kind<f16> = Kind {
    empty: || Lp::adapted().unwrap(),
    from_number: |number| f16::from_bits(number.to_f16_bits()),
    to_number: |value| double(value.to_f64()),
    tolerance: 0.25,
};

/// By way of its text, which is a fraction or a decimal.
fn rational(number: &Number) -> rug::Rational {
    use rug::ops::Pow;
    let text = number.to_string();
    let (digits, exponent) = text.split_once('e').unwrap_or((&text, "0"));
    let places = digits.split_once('.').map_or(0, |(_, fraction)| fraction.len() as i32);
    digits.replace('.', "").parse::<rug::Rational>().unwrap()
        * rug::Rational::from(10).pow(exponent.parse::<i32>().unwrap() - places)
}

#[test]
fn native_floats_agree_with_the_exact_solver() {
    Kind {
        empty: Lp::new,
        from_number: Number::to_f32,
        to_number: |&value| double(value.into()),
        tolerance: 1e-4,
    }
    .agrees_with_the_exact_solver();
    Kind { empty: Lp::new, from_number: Number::to_f64, to_number: |&value| double(value), tolerance: 1e-10 }
        .agrees_with_the_exact_solver();
    Kind::<DoubleDouble> {
        empty: Lp::new,
        from_number: |number| number.into(),
        to_number: |value| Number::from_double_double(value.to_parts()).unwrap(),
        tolerance: 1e-25,
    }
    .agrees_with_the_exact_solver();
    Kind {
        empty: || Lp::with_bits(200).unwrap(),
        from_number: |number| rug::Float::with_val(20, number.to_f64()),
        to_number: |value| number(&value.to_rational().unwrap().to_string()),
        tolerance: 1e-54,
    }
    .agrees_with_the_exact_solver();
}

#[test]
fn native_rationals_agree_with_the_exact_solver() {
    Kind { empty: Lp::new, from_number: Number::clone, to_number: Number::clone, tolerance: 0.0 }
        .agrees_with_the_exact_solver();
    Kind {
        empty: Lp::new,
        from_number: rational,
        to_number: |value| number(&value.to_string()),
        tolerance: 0.0,
    }
    .agrees_with_the_exact_solver();
}

#[test]
fn a_foreign_float_agrees_with_the_exact_solver() {
    Kind::<TwoFloat> {
        empty: || Lp::adapted().unwrap(),
        from_number: |number| number.to_f64().into(),
        to_number: |value| Number::from_double_double([value.hi(), value.lo()]).unwrap(),
        tolerance: 1e-10,
    }
    .agrees_with_the_exact_solver();
}

#[test]
fn foreign_rationals_agree_with_the_exact_solver() {
    BIG_RATIONAL.agrees_with_the_exact_solver();
}

/// Eleven bits settle few ties. But the solve must end, and leave a basis that a wider type can go on from.
#[test]
fn half_precision_is_mostly_right_and_always_ends() {
    let mut proven = 0;
    for seed in 0..1000 {
        let unit = number(if seed < 500 { "1" } else { ["1/4096", "512"][seed as usize % 2] });
        let model = random_model(&mut Rng::with_seed(seed), &unit);
        let (solution, known) = (HALF.load(&model).solve(), solve_exactly(&model, None));
        assert_eq!(solve_exactly(&model, Some(solution.basis())), known, "seed {seed}");
        assert!(
            solution.status().is_decided() || solution.warnings().concat().contains("f16"),
            "seed {seed}"
        );
        proven +=
            usize::from(seed < 500 && solution.status() == known.0 && HALF.is_proven(&model, &solution));
    }
    assert!(proven >= 475, "{proven}");
}

#[test]
fn bad_input_is_refused_and_changes_nothing() {
    fn check<T: Copy>(mut lp: Lp<T>, [one, infinity, nan]: [T; 3]) {
        lp.add_column(one, Some(one), Some(infinity)).unwrap();
        let refusals = [
            (lp.add_column(nan, None, None), "the cost: NaN"),
            (lp.add_column(infinity, None, None), "cannot be infinite"),
            (lp.add_column(one, Some(infinity), None), "cannot be +infinity"),
            (lp.add_row(None, Some(nan), []), "the upper bound: NaN"),
            (lp.add_row(None, None, [(0, nan)]), "the coefficient for column 0: NaN"),
            (lp.add_row(None, None, [(0, infinity)]), "cannot be infinite"),
            (lp.add_row(None, None, [(1, one)]), "there is no column 1"),
            (lp.add_row(None, None, std::iter::repeat((0, one))), "column 0 is given twice"),
            (lp.set_constant(infinity).map(|()| 0), "cannot be infinite"),
            (lp.set_basis(Basis::new(&[], &[])).map(|()| 0), "the basis has 0 columns"),
        ];
        for (refusal, cause) in refusals {
            let message = refusal.unwrap_err().to_string();
            assert!(message.contains(cause), "{message}");
        }
        let solution = lp.solve();
        assert_eq!((solution.values().map(<[T]>::len), solution.duals().map(<[T]>::len)), (Some(1), Some(0)));
    }
    let specials = [1.0, f64::INFINITY, f64::NAN];
    check(Lp::new(), specials);
    check(Lp::new(), specials.map(DoubleDouble::from));
    check(Lp::adapted().unwrap(), specials.map(f16::from_f64));
    check(Lp::adapted().unwrap(), [1.0.into(), TwoFloat::INFINITY, TwoFloat::NAN]);

    assert_eq!(Lp::with_bits(1).unwrap_err().kind(), ErrorKind::InvalidOption);
    let (mut lp, one) = (Lp::with_bits(64).unwrap(), rug::Float::with_val(64, 1));
    assert_eq!(lp.add_column(one << 1_000_000_000, None, None).unwrap_err().kind(), ErrorKind::Limit);
    assert_eq!(
        lp.set_constant(rug::Float::with_val(64, f64::NAN)).unwrap_err().kind(),
        ErrorKind::InvalidArgument
    );
}

#[test]
fn huge_bounds_that_do_not_bind_change_nothing_in_a_narrow_type() {
    let kind = Kind {
        empty: Lp::new,
        from_number: Number::to_f32,
        to_number: |&value| double(value.into()),
        tolerance: 0.0,
    };
    let mut optima = 0;
    for seed in 0..200 {
        let plain = random_model(&mut Rng::with_seed(seed), &Number::ONE);
        let spell = |bound: &Number| double(bound.to_f64().clamp(-1e30, 1e30));
        let mut spelled = plain.clone();
        let bounds = (0..plain.column_count()).map(|column| (column, plain.column_bounds(column).unwrap()));
        spelled
            .set_column_bounds(bounds.map(|(column, (lower, upper))| (column, spell(lower), spell(upper))))
            .unwrap();
        let [wanted, found] = [plain, spelled].map(|model| kind.load(&model).solve());
        if wanted.status() == Status::Optimal {
            assert_eq!(found.values(), wanted.values(), "seed {seed}");
            optima += 1;
        }
    }
    assert!(optima >= 20, "{optima}");
}

#[test]
fn empty_and_crossed_lps_have_a_status() {
    let mut lp = (BIG_RATIONAL.empty)();
    assert_eq!(lp.solve().objective(), Some(&BigRational::zero()));
    lp.add_column(BigRational::zero(), Some("1/3".parse().unwrap()), Some(BigRational::zero())).unwrap();
    let solution = lp.solve();
    assert_eq!(solution.status(), Status::Infeasible);
    assert!(solution.warnings()[0].contains("the lower bound 1/3"));
}

#[test]
fn an_answer_beyond_the_type_is_a_numerical_failure() {
    fn check<T: Copy>(mut lp: Lp<T>, large: T) {
        lp.add_column(large, Some(large), None).unwrap();
        let solution = lp.solve();
        assert!(solution.status() == Status::NumericalFailure && solution.values().is_none());
        assert!(
            solution.warnings().concat().contains(std::any::type_name::<T>()),
            "{:?}",
            solution.warnings()
        );
    }
    check(Lp::new(), 1e30_f32);
    check(Lp::new(), 1e300);
    check(Lp::adapted().unwrap(), f16::from_f64(1000.0));
    check(Lp::adapted().unwrap(), TwoFloat::from(1e300));
}

#[test]
fn a_solve_goes_on_from_a_limit() {
    let (model, _) = Model::read("examples/diet.lp", &Default::default()).unwrap();
    for (option, limit, lifted, status) in [
        ("iteration_limit", "1", "1000", Status::IterationLimit),
        ("time_limit", "0", "1000", Status::TimeLimit),
        ("objective_cutoff", "1", "1000", Status::Cutoff),
    ] {
        let mut lp = BIG_RATIONAL.load(&model);
        lp.options_mut().set(option, limit).unwrap();
        assert_eq!(lp.solve().status(), status);
        lp.options_mut().set(option, lifted).unwrap();
        assert_eq!(lp.solve().objective().unwrap().to_string(), "1359783/6769");
    }
}

#[test]
fn the_type_decides_the_precision_and_every_strategy_runs_in_it() {
    let (model, _) = Model::read("examples/diet.lp", &Default::default()).unwrap();
    for (option, value) in [
        ("precision", "f64"),
        ("crossover", "off"),
        ("method", "interior"),
        ("dualize", "on"),
        ("factor", "pfi"),
        ("threads", "2"),
    ] {
        let (mut foreign, mut native) = (BIG_RATIONAL.load(&model), Lp::<Number>::new());
        native.set_model(model.clone());
        [foreign.options_mut(), native.options_mut()]
            .into_iter()
            .for_each(|options| options.set(option, value).unwrap());
        assert_eq!(foreign.solve().objective().unwrap().to_string(), "1359783/6769", "{option}");
        assert_eq!(native.solve().objective(), Some(&number("1359783/6769")), "{option}");
    }
}

#[test]
#[ignore = "needs ANYPLEX_DATA"]
fn real_lps_are_solved_in_foreign_types() {
    let read = |name: &str| crate::public_model(&format!("netlib/{name}"));
    for model in ["afiro", "sc50a", "kb2"].map(read) {
        let solution = BIG_RATIONAL.load(&model).solve();
        assert!(
            solution.status() == Status::Optimal && BIG_RATIONAL.is_proven(&model, &solution),
            "{}",
            model.name()
        );
    }
    for model in ["adlittle", "bandm", "degen2", "pilot4", "fit1d"].map(read) {
        let mut lp = Lp::<TwoFloat>::adapted().unwrap();
        lp.set_model(model.clone());
        let (found, known) =
            (lp.solve().objective().unwrap().hi(), solve_exactly(&model, None).1.unwrap().to_f64());
        assert!((found - known).abs() <= 1e-9 * known.abs(), "{}: {found}, not {known}", model.name());
    }
}

#[test]
fn the_example_gives_exact_fractions() {
    assert_eq!(example::solve().unwrap(), "2/5 at x = 3/10, y = 1/10, with the duals 1/5 and 2/5");
}
