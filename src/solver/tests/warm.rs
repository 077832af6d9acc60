//! Re-solves that go on with the last engine, and the cut-off, against cold exact solves.

use super::*;

/// One of the edits that an engine outlasts.
fn edit(random: &mut fastrand::Rng, model: &mut Model) {
    let (rows, columns, low) = (model.row_count(), model.column_count(), random.i32(-3..=1));
    let high = low + random.i32(0..6);
    let mut entries = |count: usize| (0..count).map(|index| (index, random.i32(-3..=3))).collect::<Vec<_>>();
    let (column, row) = (entries(rows), entries(columns));
    match random.u8(..6) {
        0 => drop(model.add_column_with_entries("", random.i32(-4..=4), low, high, column).unwrap()),
        1 => drop(model.add_row("", 4 * low - 4, 4 * high + 4, row).unwrap()),
        2 if rows > 0 => model.set_row_bounds([(random.usize(..rows), 3 * low, 3 * high)]).unwrap(),
        3 if columns > 0 => model.set_costs([(random.usize(..columns), random.i32(-4..=4))]).unwrap(),
        _ if columns > 0 => model.set_column_bounds([(random.usize(..columns), low, high)]).unwrap(),
        _ => {}
    }
}

#[test]
fn a_kept_engine_gives_the_cold_answer() {
    let mut random = fastrand::Rng::with_seed(14);
    for round in 0..400 {
        let model = SmallProgram::random(&mut random, 12, 6).to_model(&mut random, 0);
        let mut settings = random_choices(&mut random);
        settings.push(("precision", ["f64", "auto", "dd", "exact"][round % 4]));
        let mut solver = solver_with(&model, &settings);
        for step in 0..8 {
            assert_answer(&solver.solve(), &certified(solver.model()), &(round, step, &settings));
            (0..random.u8(1..3)).for_each(|_| edit(&mut random, solver.model_mut()));
        }
    }
}

#[test]
fn the_cutoff_is_reported_just_where_the_optimum_is_worse() {
    let (mut random, mut early) = (fastrand::Rng::with_seed(15), 0);
    for round in 0..3000 {
        let model = SmallProgram::random(&mut random, 14, 8).to_model(&mut random, 0);
        let precision = [("precision", ["f64", "auto", "exact"][round % 3])];
        let (mut solver, mut twin) = (solver_with(&model, &precision), solver_with(&model, &precision));
        let Some(start) = solver.solve().objective().map(|objective| objective.to_f64()) else { continue };
        edit(&mut random, solver.model_mut());
        edit(&mut random, solver.model_mut());
        twin.set_model(solver.model().clone());
        twin.set_basis(solver.basis().unwrap().clone()).unwrap();
        let (known, sign) = (certified(solver.model()), model.sense().sign());
        let cutoff = start + sign * (0.001 + random.f64());
        solver.options_mut().set("objective_cutoff", &cutoff.to_string()).unwrap();
        let solution = solver.solve();
        match (&known, solution.status()) {
            ((_, Some(optimum)), status) if sign * (optimum.to_f64() - cutoff) > 0.0 => {
                assert_eq!(status, Status::Cutoff)
            }
            ((Status::Infeasible, _), Status::Cutoff) => {}
            _ => assert_answer(&solution, &known, &round),
        }
        early += usize::from(solution.statistics().iterations() < twin.solve().statistics().iterations());
    }
    assert!(early > 30, "only {early} solves stopped early");
}
