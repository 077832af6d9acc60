//! Re-solves that go on with the last simplex, and the cut-off, against cold exact solves.

use super::*;
use crate::error::Result;
use crate::model::{Compressed, Sense};

/// One of the edits that a warm simplex outlasts.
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
fn a_warm_state_gives_the_cold_answer() {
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

/// A third, a whole number or zero.
fn third(random: &mut fastrand::Rng) -> String {
    if random.u8(..4) == 0 { "0".into() } else { format!("{}/3", random.i32(-9..=9)) }
}

fn thirds(random: &mut fastrand::Rng, count: usize) -> Vec<String> {
    (0..count).map(|_| third(random)).collect()
}

/// Bounds of every type, and now and then ones that cross.
fn range(random: &mut fastrand::Rng) -> (String, String) {
    let (lower, upper) = (random.i32(-9..=1).to_string(), random.i32(0..=9).to_string());
    match random.u8(..10) {
        0 => ("-inf".into(), "inf".into()),
        1 | 2 => (lower, "inf".into()),
        3 => ("-inf".into(), upper),
        4 => ("0".into(), "0".into()),
        _ => (lower, upper),
    }
}

/// About two of the indices below `count`.
fn some(random: &mut fastrand::Rng, count: usize) -> Vec<usize> {
    (0..count).filter(|_| random.usize(..count + 1) < 2).collect()
}

fn some_ranges(random: &mut fastrand::Rng, count: usize) -> Vec<(usize, String, String)> {
    let ranges = some(random, count).into_iter().map(|index| (index, range(random)));
    ranges.map(|(index, (lower, upper))| (index, lower, upper)).collect()
}

/// Has `add` append two full lines of this length, with their lower and upper bounds.
fn add_two(
    random: &mut fastrand::Rng,
    length: usize,
    add: impl FnOnce(&[String], &[String], Compressed<'_, String>) -> Result<()>,
) -> Result<()> {
    let (lower, upper): (Vec<_>, Vec<_>) = (0..2).map(|_| range(random)).unzip();
    let (indices, values): (Vec<_>, _) = ((0..length).chain(0..length).collect(), thirds(random, 2 * length));
    add(&lower, &upper, Compressed::new(&[0, length, 2 * length], &indices, &values))
}

pub(super) const KINDS_OF_CHANGE: usize = 17;

/// Makes one of all the changes that can come between two solves.
pub(super) fn change(kind: usize, random: &mut fastrand::Rng, solver: &mut Solver) -> Result<()> {
    let model = solver.model_mut();
    let (rows, columns, (lower, upper)) = (model.row_count(), model.column_count(), range(random));
    match kind {
        0 => {
            let entries = thirds(random, rows).into_iter().enumerate();
            model.add_column_with_entries("", third(random), lower, upper, entries).map(drop)
        }
        1 => model.add_row("", lower, upper, thirds(random, columns).into_iter().enumerate()).map(drop),
        2 => {
            let costs = thirds(random, 2);
            add_two(random, rows, |lower, upper, matrix| model.add_columns(&costs, lower, upper, matrix))
        }
        3 => add_two(random, columns, |lower, upper, matrix| model.add_rows(lower, upper, matrix)),
        4 => model.delete_columns(some(random, columns)),
        5 => model.delete_rows(some(random, rows)),
        6 => model.set_column_bounds(some_ranges(random, columns)),
        7 => model.set_row_bounds(some_ranges(random, rows)),
        8 => model.set_costs(some(random, columns).into_iter().map(|column| (column, third(random)))),
        9 => {
            let places = some(random, rows * columns).into_iter();
            model.set_coefficients(places.map(|place| (place % rows, place / rows, third(random))))
        }
        10 => {
            model.set_sense(if model.sense() == Sense::Minimize { Sense::Maximize } else { Sense::Minimize });
            Ok(())
        }
        11 => model.set_constant(third(random)),
        12 => solver.set_basis(random_basis(random, solver.model())),
        13 => {
            let basic = some(random, columns).into_iter().map(|column| (column, BasisStatus::Basic));
            solver.set_partial_basis(basic, [])
        }
        14 => solver.set_start(thirds(random, columns)),
        // A solve that a limit ends, and one in another arithmetic.
        _ => {
            let before = solver.options().clone();
            let (name, value) = if kind == 15 { ("iteration_limit", "1") } else { ("precision", "dd") };
            solver.options_mut().set(name, value)?;
            solver.solve();
            *solver.options_mut() = before;
            Ok(())
        }
    }
}

#[test]
fn any_sequence_of_changes_gives_the_cold_answer() {
    let mut random = fastrand::Rng::with_seed(16);
    for precision in ["f64", "auto", "exact"] {
        let (mut optima, mut statuses) = ([0; KINDS_OF_CHANGE], BTreeSet::new());
        for round in 0..300 {
            let model = SmallProgram::random(&mut random, 12, 6).to_model(&mut random, 0);
            let mut settings = if round % 2 == 0 { random_choices(&mut random) } else { Vec::new() };
            settings.push(("precision", precision));
            let mut solver = solver_with(&model, &settings);
            solver.solve();
            for step in 0..10 {
                let kinds: Vec<_> = (0..random.u8(1..=3)).map(|_| random.usize(..KINDS_OF_CHANGE)).collect();
                kinds.iter().for_each(|&kind| change(kind, &mut random, &mut solver).unwrap());
                let solution = solver.solve();
                assert_answer(&solution, &certified(solver.model()), &(round, step, &kinds, &settings));
                statuses.insert(solution.status().name());
                kinds.iter().for_each(|&kind| optima[kind] += usize::from(solution.objective().is_some()));
            }
        }
        assert!(statuses.len() == 3 && optima.iter().all(|&count| count > 50), "{statuses:?} {optima:?}");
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

#[test]
fn a_row_or_an_objective_that_shrinks_is_scaled_again() {
    let solved = |text: &[u8]| {
        let model = Model::from_bytes(text, &Default::default()).unwrap().0;
        let mut solver = solver_with(&model, &[("precision", "f64"), ("presolve", "off")]);
        solver.solve();
        solver
    };
    let mut solver = solved(b"max x + y\nst\n x + y <= 1\n x - y <= 100\n x + 2 y <= 1000\nend");
    solver.model_mut().set_coefficients([(0, 0, "1e-12"), (0, 1, "1e-12")]).unwrap();
    solver.model_mut().set_row_bounds([(0, "-inf", "1e-12")]).unwrap();
    assert_answer(&solver.solve(), &(Status::Optimal, Some(Number::ONE)), &"the row");
    let mut solver = solved(b"max x + y\nst\n 3 x + y <= 6\n x + 2 y <= 5\nend");
    solver.model_mut().set_costs([(0, 1e-10), (1, -1e-10)]).unwrap();
    assert_eq!(solver.solve().values().unwrap().to_f64(), [2.0, 0.0]);
}
