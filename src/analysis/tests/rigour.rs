//! `auto` against `exact`, on LPs that are made to mislead floating-point arithmetic.

use rug::ops::Pow;

use super::*;
use crate::analysis::item::Part;

fn power_of_ten(exponent: i32) -> Rational {
    Rational::from(10).pow(exponent)
}

/// What is done to a small degenerate LP.
#[derive(Clone, Copy, Debug)]
enum Family {
    /// Nothing.
    Degenerate,
    /// Units up to so many decades from one. Beyond 150, numbers or their products leave the range of doubles.
    Scaled(i32),
    /// Some costs, sides and bounds are moved by a trace, so that ties become near ties.
    Nudged,
    /// Further rows are nearly combinations of two others.
    NearlySingular,
    /// Each number is a multiple of 1/31, rounded to fifteen digits. Near ties then come in several orders.
    Rounded,
    /// The feasible set is moved far away, so that all distances cancel.
    Cancelling,
}

impl Family {
    fn model(self, random: &mut fastrand::Rng) -> Model {
        let decades = if let Self::Scaled(decades) = self { decades } else { 0 };
        let mut model = SmallProgram::random(random, 10, 10).to_model(random, decades);
        let trace = |random: &mut fastrand::Rng| {
            let most = [20, 45, 130, 420][random.usize(..4)];
            power_of_ten(-random.i32(6..most)) * random.i32(-1..=1)
        };
        let (columns, rows) = (model.column_count(), model.row_count());
        let row_of = |model: &Model, row| -> Vec<_> {
            model.row_entries(row).unwrap().map(|(column, entry)| (column, entry.to_rational())).collect()
        };
        let both_bounds = |variable| [Part::Lower, Part::Upper].map(|part| Target { variable, part });
        match self {
            Self::Nudged => {
                for variable in 0..columns + rows {
                    let change = trace(random);
                    match random.u8(..4) {
                        0 => {
                            model =
                                shifted(&model, both_bounds(variable).map(|bound| (bound, change.clone())))
                        }
                        1 if variable < columns => {
                            model = shifted(&model, [(Target { variable, part: Part::Cost }, change)])
                        }
                        _ => {}
                    }
                }
            }
            Self::NearlySingular if rows > 0 && columns > 0 => {
                for _ in 0..3 {
                    let parents = [(); 2].map(|()| random.usize(..rows));
                    let mut entries = vec![Rational::new(); columns];
                    for (column, entry) in parents.iter().flat_map(|&row| row_of(&model, row)) {
                        entries[column] += entry;
                    }
                    entries[random.usize(..columns)] += trace(random);
                    let [first, second] = parents.map(|row| model.rows[row].clone());
                    let entries = entries.into_iter().map(Number::from_rational).enumerate();
                    model
                        .add_row(
                            "",
                            first.lower.plus(&second.lower),
                            first.upper.plus(&second.upper),
                            entries,
                        )
                        .unwrap();
                }
            }
            Self::Rounded => {
                let round = |value: &Number| number(&format!("{:.14e}", value.to_f64() / 31.0));
                for row in 0..rows {
                    let entries: Vec<_> = model
                        .row_entries(row)
                        .unwrap()
                        .map(|(column, entry)| (row, column, round(entry)))
                        .collect();
                    model.set_coefficients(entries).unwrap();
                    model
                        .set_row_bounds([(row, round(&model.rows[row].lower), round(&model.rows[row].upper))])
                        .unwrap();
                }
            }
            Self::Cancelling => {
                let moves: Vec<_> = (0..columns).map(|_| power_of_ten(random.i32(0..40)) / 7).collect();
                let activity =
                    |row| row_of(&model, row).into_iter().map(|(column, entry)| entry * &moves[column]).sum();
                let moves: Vec<Rational> = moves.iter().cloned().chain((0..rows).map(activity)).collect();
                let changes = moves.iter().enumerate().flat_map(|(variable, change)| {
                    both_bounds(variable).map(|bound| (bound, change.clone()))
                });
                model = shifted(&model, changes);
            }
            _ => {}
        }
        model
    }
}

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

/// Nine right digits, whatever the exponent, and zero for zero.
fn have_nine_digits(got: &Values, wanted: &Values) -> bool {
    let is_near = |(got, wanted): (Number, Number)| {
        let error = (got.to_rational() - wanted.to_rational()).abs() * power_of_ten(9);
        got == wanted || (got.is_finite() && wanted.is_finite() && error <= wanted.to_rational().abs())
    };
    got.len() == wanted.len() && numbers(got).into_iter().zip(numbers(wanted)).all(is_near)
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
    use Family::*;
    let mut random = fastrand::Rng::with_seed(16);
    for family in
        [Degenerate, Scaled(30), Scaled(150), Scaled(400), Nudged, NearlySingular, Rounded, Cancelling]
    {
        let optima =
            (0..120).filter(|_| assert_auto_is_exact(&family.model(&mut random), &mut random)).count();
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
