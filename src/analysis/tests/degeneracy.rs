//! The degeneracy report.

use super::*;
use crate::analysis::item::Part;
use crate::model::{BasisStatus, Bounds};

/// The bound on the optimum that any duals give, if it is finite.
fn dual_objective(model: &Model, duals: &[Rational]) -> Option<Rational> {
    let mut total = model.constant.to_rational();
    for (variable, bounds) in model.bounds().enumerate() {
        let price = reduced_cost(model, variable, duals);
        let bound = if (price > 0) == (model.sense == Sense::Minimize) { bounds.lower } else { bounds.upper };
        (price == 0 || bound.is_finite()).then_some(())?;
        total += price * bound.to_rational();
    }
    Some(total)
}

/// The model with its objective held at the optimum.
fn optimal_face(model: &Model) -> Model {
    let (mut face, level) =
        (model.clone(), Number::from_rational(optimum(model).unwrap() - model.constant.to_rational()));
    face.add_row("", &level, &level, model.columns.iter().map(|column| column.cost).enumerate()).unwrap();
    face
}

/// They are unique if the optimum has a derivative by each row's sides.
fn has_unique_duals(model: &Model) -> bool {
    (model.column_count()..model.bounds().count()).all(|variable| {
        let [below, above] = [-1, 1].map(|sign| {
            let change = |part| (Target { variable, part }, Rational::from(sign) >> 100u32);
            optimum(&shifted(model, [Part::Lower, Part::Upper].map(change)))
        });
        below.is_ok_and(|below| above.is_ok_and(|above| Ok((below + above) / 2) == optimum(model)))
    })
}

#[test]
fn an_optimum_is_unique_or_has_a_witness() {
    let mut seen = [[0; 2]; 2];
    for mut solver in random_optima(12, 7, 0).take(250) {
        let solution = solver.solve();
        let (model, report) = (solver.model(), solver.degeneracy().unwrap());
        let (face, case) = (optimal_face(model), text_of(model));
        let variables: Vec<_> = (0..model.bounds().count()).collect();
        let ranges = solver.optimal_ranges(&variables).unwrap();
        let (low, high) = (numbers(ranges.low()), numbers(ranges.high()));
        for &variable in &variables {
            assert_eq!(
                [low[variable].clone(), high[variable].clone()],
                extremes(&face, variable),
                "{variable} of\n{case}"
            );
        }
        let values =
            [solution.values(), solution.activities()].map(|values| numbers(values.unwrap())).concat();
        assert_eq!(numbers(ranges.present()), values, "{case}");

        assert_eq!(report.second_values().is_none(), low == high, "{case}");
        if let Some(second) = report.second_values().map(numbers) {
            let mut pinned = face.clone();
            second
                .iter()
                .enumerate()
                .for_each(|(column, value)| _ = pinned.add_row("", value, value, [(column, 1)]).unwrap());
            assert!(optimum(&pinned).is_ok() && !values.starts_with(&second), "{case}");
        }
        assert_eq!(report.second_duals().is_none(), has_unique_duals(model), "{case}");
        if let Some(second) = report.second_duals().map(rationals) {
            assert_eq!(dual_objective(model, &second), optimum(model).ok(), "{case}");
            assert_ne!(second, rationals(solution.duals().unwrap()), "{case}");
        }
        seen[usize::from(low == high)][usize::from(report.second_duals().is_none())] += 1;

        let prices =
            [solution.reduced_costs(), solution.duals()].map(|prices| numbers(prices.unwrap())).concat();
        for &variable in &variables {
            let (Bounds { lower, upper }, is_basic) =
                (model.bounds_of(variable), solution.basis().statuses()[variable] == BasisStatus::Basic);
            assert_eq!(
                report.primal_degenerate().contains(&variable),
                is_basic && [lower, upper].contains(&&values[variable])
            );
            assert_eq!(
                report.dual_degenerate().contains(&variable),
                !is_basic && lower != upper && prices[variable].is_zero()
            );
        }
    }
    assert!(seen.as_flattened().iter().all(|&count| count >= 10), "{seen:?}");
}

fn constraints(model: &Model) -> Vec<Item> {
    (0..model.row_count()).map(Item::Side).chain((0..model.column_count()).map(Item::Bound)).collect()
}

#[test]
fn implicit_equalities_are_the_bounds_that_no_point_leaves() {
    let mut count = 0;
    for model in random_models(13, 8, 0).filter(|model| optimum(model) != Err(Status::Infeasible)).take(200) {
        let targets = constraints(&model).into_iter().flat_map(|item| item.targets(&model).unwrap());
        let stuck = targets.filter(|target| {
            let (bounds, value) = (model.bounds_of(target.variable), target.value(&model));
            bounds.lower != bounds.upper && extremes(&model, target.variable) == [value.clone(), value]
        });
        let wanted: Vec<_> = stuck.map(|target| target.item(&model)).collect();
        assert_eq!(
            solver_in("exact", &model).implicit_equalities(&constraints(&model)).unwrap(),
            wanted,
            "{}",
            text_of(&model)
        );
        count += wanted.len();
    }
    assert!(count > 40, "{count}");
}

#[test]
fn redundant_constraints_can_all_go_and_no_other_can() {
    let mut count = 0;
    for (round, model) in random_models(14, 7, 0)
        .filter(|model| optimum(model) != Err(Status::Infeasible))
        .take(150)
        .enumerate()
    {
        let mut items = if round % 2 == 0 { constraints(&model) } else { all_items(&model) };
        items
            .retain(|item| round % 2 == 0 || !matches!(item, Item::Cost(_) | Item::Side(_) | Item::Bound(_)));
        let redundant = solver_in("exact", &model).redundant_constraints(&items).unwrap();
        let mut left = model.clone();
        for item in items {
            let (mut without, targets) = (left.clone(), item.targets(&model).unwrap());
            let missing = |part| if part == Part::Upper { Number::INFINITY } else { Number::NEG_INFINITY };
            targets.iter().for_each(|target| target.set(&mut without, missing(target.part)).unwrap());
            let is_implied = targets.iter().all(|target| {
                let ([least, greatest], bound) = (extremes(&without, target.variable), target.value(&model));
                if target.part == Part::Upper { greatest <= bound } else { least >= bound }
            });
            assert_eq!(redundant.contains(&item), is_implied, "{item:?} of\n{}", text_of(&model));
            if is_implied {
                left = without;
            }
        }
        count += redundant.len();
    }
    assert!(count > 200, "{count}");
}

/// By dense elimination.
fn rank(model: &Model, rows: &[usize]) -> usize {
    let mut reduced: Vec<(usize, Vec<Rational>)> = Vec::new();
    for &row in rows {
        let mut line: Vec<_> = (0..model.column_count())
            .map(|column| model.coefficient(row, column).unwrap().to_rational())
            .collect();
        for (pivot, other) in &reduced {
            let factor = line[*pivot].clone() / &other[*pivot];
            line.iter_mut().zip(other).for_each(|(entry, other)| *entry -= factor.clone() * other);
        }
        reduced.extend(line.iter().position(|entry| *entry != 0).map(|pivot| (pivot, line)));
    }
    reduced.len()
}

#[test]
fn the_equalities_without_the_dependent_ones_are_a_basis_of_all() {
    let mut count = 0;
    for model in random_models(15, 12, 9).take(500) {
        let dependent = solver_in("f64", &model).dependent_rows().unwrap();
        let mut rows: Vec<_> = (0..model.row_count())
            .filter(|&row| model.rows.at(row).lower == model.rows.at(row).upper)
            .collect();
        let full = rank(&model, &rows);
        assert_eq!(dependent.len(), rows.len() - full, "{}", text_of(&model));
        rows.retain(|row| !dependent.contains(row));
        assert_eq!((rank(&model, &rows), rows.len()), (full, full), "{}", text_of(&model));
        count += dependent.len();
    }
    assert!(count > 100, "{count}");
    let multiple =
        format!("min\n x\nst\n x + y = 1\n x + {} y = 1\nend", u128::from(crate::number::PRIME) + 1);
    assert!(solver_in("f64", &parse(&multiple)).dependent_rows().unwrap().is_empty());
}

#[test]
fn every_precision_agrees_with_exact() {
    for (precision, decades, ..) in PRECISIONS {
        for exact in random_optima(16, 10, decades).take(60) {
            let answers = |solver: &Solver| {
                let (report, items) = (solver.degeneracy().unwrap(), constraints(solver.model()));
                (
                    [report.primal_degenerate().to_vec(), report.dual_degenerate().to_vec()],
                    [report.second_values().is_some(), report.second_duals().is_some()],
                    [
                        solver.implicit_equalities(&items).unwrap(),
                        solver.redundant_constraints(&items).unwrap(),
                    ],
                )
            };
            assert_eq!(
                answers(&recast(&exact, precision)),
                answers(&exact),
                "{precision} on\n{}",
                text_of(exact.model())
            );
        }
    }
}

/// The dual may be anything up to one. The attempt to raise it ends where the bounds of `x` meet.
#[test]
fn bounds_too_near_to_tell_apart_give_no_false_duals() {
    use crate::model::{Basis, BasisStatus::*};
    let text = "min x + y + z\nst\n x + y - z = 0\nbounds\n x <= 1e-12\n y >= 1\n z = 1\nend";
    let mut solver = solver_in("f64", &parse(text));
    solver.set_basis(Basis::from_statuses(vec![Basic, Lower, Lower, Lower], 3)).unwrap();
    let second = solver.degeneracy().unwrap().second_duals().unwrap().to_f64();
    assert!(second[0] < 1.0, "{second:?}");
}
