//! `auto` against `exact`, on LPs that are made to mislead floating-point arithmetic.

use super::*;
use crate::model::{Basis, BasisStatus};
use crate::solver::tests::families::{Family, have_nine_digits, power_of_ten};

/// All numbers that the analyses give for an optimal basis, and all that they decide.
fn answers(solver: &Solver, directions: &[Vec<(Item, i32)>]) -> (Vec<Values>, String) {
    let (items, variables) = (all_items(solver.model()), Vec::from_iter(0..solver.model().bounds().count()));
    let (mut numbers, slopes) = (Vec::new(), solver.slopes(&items).unwrap());
    for ranges in [solver.basis_ranges(&items), solver.true_ranges(&items), solver.optimal_ranges(&variables)]
    {
        let ranges = ranges.unwrap();
        numbers.extend([ranges.low(), ranges.present(), ranges.high()].map(Values::clone));
    }
    numbers.extend([slopes.down().clone(), slopes.up().clone()]);
    let mut endings = Vec::new();
    for direction in directions {
        let curve = solver.parametric(direction, "-inf", "inf").unwrap();
        numbers.extend([curve.parameters(), curve.objectives(), curve.slopes()].map(Values::clone));
        endings.push([curve.below(), curve.above()]);
    }
    let report = solver.degeneracy().unwrap();
    let degenerate = [report.primal_degenerate(), report.dual_degenerate()];
    let is_unique = [report.second_values().is_none(), report.second_duals().is_none()];
    let constraints: Vec<_> = items.into_iter().filter(|item| !matches!(item, Item::Cost(_))).collect();
    let lists = [solver.implicit_equalities(&constraints), solver.redundant_constraints(&constraints)]
        .map(Result::unwrap);
    (numbers, format!("{:?}", (endings, degenerate, is_unique, lists)))
}

/// Returns whether the model has an optimum.
fn assert_auto_is_exact(model: &Model, random: &mut fastrand::Rng) -> bool {
    let mut exact = solver_in("exact", model);
    if exact.solve().status() != Status::Optimal {
        return false;
    }
    let mut direction = |is_wanted: fn(&Item) -> bool| {
        let items = all_items(model).into_iter().filter(is_wanted);
        items.map(|item| (item, random.i32(-2..=2) * i32::from(random.bool()))).collect()
    };
    let directions = [
        direction(|item| matches!(item, Item::Cost(_))),
        direction(|item| matches!(item, Item::RowLower(_) | Item::RowUpper(_) | Item::ColumnUpper(_))),
    ];
    let [got, wanted] = [&recast(&exact, "auto"), &exact].map(|solver| answers(solver, &directions));
    assert_eq!(got.1, wanted.1, "{}", text_of(model));
    for (place, (got, wanted)) in got.0.iter().zip(&wanted.0).enumerate() {
        assert!(
            have_nine_digits(got, wanted),
            "answer {place}: {got:?}\nfor {wanted:?} of\n{}",
            text_of(model)
        );
    }
    true
}

#[test]
fn auto_agrees_with_exact_on_hostile_families() {
    let mut random = fastrand::Rng::with_seed(16);
    for family in Family::ALL {
        let optima =
            (0..120).filter(|_| assert_auto_is_exact(&family.model(&mut random, 10), &mut random)).count();
        assert!(optima >= 15, "only {optima} optima of {family:?}");
    }
}

#[test]
fn auto_agrees_with_exact_on_the_cases_that_misled_it() {
    let (mut random, mut optima) = (fastrand::Rng::with_seed(17), 0);
    for path in std::fs::read_dir("tests/cases/truth").unwrap().map(|entry| entry.unwrap().path()) {
        if path.extension().is_some_and(|extension| extension == "lp") {
            let model = read(path);
            optima += usize::from(model.row_count() <= 40 && assert_auto_is_exact(&model, &mut random));
        }
    }
    assert!(optima >= 8, "{optima}");
}

#[test]
fn a_slope_that_is_only_noise_has_a_finite_limit() {
    let solver = solver_in("f64", &read("tests/cases/truth/parametric-f64-limit.lp"));
    let curve = solver.parametric(&[(Item::Cost(0), 1), (Item::Cost(1), 2)], "-inf", "inf").unwrap();
    let [limit, slope] = [curve.objectives(), curve.slopes()].map(|values| *values.to_f64().last().unwrap());
    assert!((limit - 3.0).abs() < 1e-9 && slope == 0.0, "{curve:?}");
}

#[test]
fn a_range_may_end_beyond_the_doubles() {
    let mut solver = solver_in("auto", &parse("max\n 1e200 x + 1e-200 y\nst\n 1e-200 x + y <= 1\nend"));
    solver.solve();
    let ranges = solver.true_ranges(&[Item::Cost(0), Item::Cost(1)]).unwrap();
    let ends = [numbers(ranges.low()).remove(0), numbers(ranges.high()).remove(1)];
    for (end, exponent) in ends.iter().zip([-400, 400]) {
        assert!((end.to_rational() / power_of_ten(exponent) - 1u8).abs() < 1e-15, "{end}");
    }
}

/// The largest pivot leads round a cycle of Hall and McKinnon (2004), and the others are too small for the perturbation.
#[test]
fn degenerate_pivots_cannot_cycle_in_rationals() {
    let padding = String::from_iter((1..=30).map(|side| format!(" x1 + x2 + x3 + x4 + x5 + x6 <= {side}\n")));
    let model = parse(&format!(
        "max 0 x1 + 0 x2 + 0 x3 + 0 x4 + 0 x5 + 0 x6 + 0 z\nst\n 0.4 x1 + 0.004 x2 - 1.4 x3 - 0.004 x4 + x5 = 0\n \
         -390 x1 - 1.4 x2 + 390 x3 + 0.4 x4 + x6 = 0\n x1 + 0.03 x2 - 10.3 x3 - 0.008 x4 - z = 0\n{padding}bounds\n z free\nend"
    ));
    let is_basic = |variable: usize| (4..7).contains(&variable) || variable >= 10;
    let statuses =
        (0..40).map(|variable| if is_basic(variable) { BasisStatus::Basic } else { BasisStatus::Lower });
    let mut solver = solver_in("exact", &model);
    solver.set_basis(Basis::from_statuses(statuses.collect(), 7)).unwrap();
    solver.options_mut().set("time_limit", "60").unwrap();
    let ranges = solver.optimal_ranges(&[6]).unwrap();
    assert_eq!([numbers(ranges.low()).remove(0), numbers(ranges.high()).remove(0)], extremes(&model, 6));
}
