//! Real models with their data as programs pass them.

use anyplex::{Model, Number, Solution, Status};

use crate::generated::solver_with;

fn instances(folder: &str) -> impl Iterator<Item = (String, Model)> {
    let mut paths = Vec::from_iter(
        crate::shared_data()
            .join("instances")
            .join(folder)
            .read_dir()
            .unwrap()
            .map(|entry| entry.unwrap().path()),
    );
    paths.retain(|path| path.extension().is_some_and(|extension| extension == "gz"));
    paths.sort();
    assert!(!paths.is_empty());
    paths
        .into_iter()
        .map(|path| (path.display().to_string(), Model::read(&path, &Default::default()).unwrap().0))
}

fn with_missing_bounds_spelled(plain: &Model, size: f64) -> Model {
    let spelled = |index: usize, (lower, upper): (&Number, &Number)| {
        let spell = |bound: &Number, size: f64| {
            if bound.is_finite() { bound.clone() } else { Number::from_f64(size).unwrap() }
        };
        (index, spell(lower, -size), spell(upper, size))
    };
    let mut model = plain.clone();
    model
        .set_column_bounds(
            (0..plain.column_count()).map(|column| spelled(column, plain.column_bounds(column).unwrap())),
        )
        .unwrap();
    model
        .set_row_bounds((0..plain.row_count()).map(|row| spelled(row, plain.row_bounds(row).unwrap())))
        .unwrap();
    model
}

/// Unless `ANYPLEX_ALL` is set, it takes the smaller LPs, with one spelling for each precision.
#[test]
#[ignore = "needs ANYPLEX_DATA"]
fn netlib_takes_the_same_pivots_with_its_missing_bounds_spelled_as_numbers() {
    let is_thorough = std::env::var_os("ANYPLEX_ALL").is_some();
    let essence = |solution: Solution| {
        let objective = solution.objective().map(|objective| objective.to_number());
        (objective, solution.statistics().iterations(), solution.warnings().to_vec())
    };
    for (turn, (name, plain)) in
        instances("netlib").filter(|(_, model)| is_thorough || model.nonzero_count() < 8000).enumerate()
    {
        for (rank, precision) in ["f64", "auto", "exact"].into_iter().enumerate() {
            let wanted = essence(solver_with(&plain, &[("precision", precision)]).solve());
            let sizes = [1e20, 1e30, f64::MAX].into_iter().enumerate();
            for (_, size) in sizes.filter(|(place, _)| is_thorough || (turn + rank) % 3 == *place) {
                let found =
                    solver_with(&with_missing_bounds_spelled(&plain, size), &[("precision", precision)])
                        .solve();
                assert_eq!(essence(found), wanted, "{name} with {size:e} in {precision}");
            }
        }
    }
}

/// Such sizes are huge by their repetition, which an LP that lacks few bounds does not have.
#[test]
#[ignore = "needs ANYPLEX_DATA"]
fn netlib_keeps_its_optima_with_moderate_sizes_for_its_missing_bounds() {
    let (mut count, mut same) = (0, 0);
    for (turn, (name, plain)) in
        instances("netlib").filter(|(_, model)| model.nonzero_count() < 3000).enumerate()
    {
        let spelled = with_missing_bounds_spelled(&plain, [1e8, 1e9, 1e11][turn % 3]);
        let [wanted, found] =
            [&plain, &spelled].map(|model| solver_with(model, &[("precision", "f64")]).solve());
        let [optimum, objective] = [&wanted, &found].map(|solution| solution.objective().unwrap().to_f64());
        assert!((objective - optimum).abs() <= 1e-9 * optimum.abs() && found.warnings().is_empty(), "{name}");
        count += 1;
        same += usize::from(found.statistics().iterations() == wanted.statistics().iterations());
    }
    assert!(10 * same >= 9 * count, "{same} of {count}");
}

/// Maximize, bound the objective by the double that comes back, and seek the range of a flux.
#[test]
#[ignore = "needs ANYPLEX_DATA"]
fn a_metabolic_model_can_be_held_to_the_optimum_that_it_has_returned() {
    let settings = if std::env::var_os("ANYPLEX_ALL").is_some() { 40 } else { 4 };
    let mut moved = 0;
    for (name, model) in instances("metabolic") {
        let mut solver = solver_with(&model, &[("data_tolerance", "1e-12")]);
        let costs = Vec::from_iter(
            (0..model.column_count())
                .map(|column| (column, model.cost(column).unwrap()))
                .filter(|(_, cost)| cost.to_f64() != 0.0),
        );
        let row = solver.model_mut().add_row("", "-inf", "inf", costs.clone()).unwrap();
        let is_maximized = model.sense() == anyplex::Sense::Maximize;
        let first = solver.solve().reduced_costs().unwrap().to_f64();
        let limiting = (0..first.len())
            .find(|&column| first[column] != 0.0 && model.column_bounds(column).unwrap().0.to_f64() < 0.0);
        let limiting = limiting.expect("some uptake limits growth");
        for setting in 0..settings {
            let (uptake, flux) = (
                model.column_bounds(limiting).unwrap().0.to_f64() * (1.0 - f64::from(setting) / 97.0),
                37 * setting as usize,
            );
            solver.model_mut().set_column_lower([(limiting, uptake)]).unwrap();
            let optimum = solver.solve().objective().unwrap().to_f64() - model.constant().to_f64();
            let (lower, upper) =
                if is_maximized { (optimum, f64::INFINITY) } else { (f64::NEG_INFINITY, optimum) };
            solver.model_mut().set_row_bounds([(row, lower, upper)]).unwrap();
            solver.model_mut().set_costs(costs.iter().map(|&(column, _)| (column, 0))).unwrap();
            solver.model_mut().set_costs([(flux, 1)]).unwrap();
            let held = solver.solve();
            assert_eq!(held.status(), Status::Optimal, "{name} at setting {setting}");
            assert!(held.largest_move() <= 1e-12);
            moved += usize::from(held.largest_move() > 0.0);
            solver.model_mut().set_row_bounds([(row, "-inf", "inf")]).unwrap();
            solver.model_mut().set_costs([(flux, 0)]).unwrap();
            solver.model_mut().set_costs(costs.clone()).unwrap();
        }
    }
    println!("{moved} solves have needed a move");
    assert!(moved > 0);
}
