//! Generalized upper bounds, the classical strategies and the start from a point, against certified answers.

use super::*;

/// Sets of every kind: coefficients of either sign, equations, inequalities and ranges, and bounded members.
fn with_sets(random: &mut fastrand::Rng, sets: usize, coupling: usize) -> Model {
    let (mut model, mut uses) = (Model::new(), vec![(Vec::new(), 0); coupling]);
    for _ in 0..sets {
        let (mut members, mut activity) = (Vec::new(), 0);
        for _ in 0..random.usize(2..6) {
            let (lower, value) = (random.i32(-1..=0), random.i32(0..=1));
            let column = model.add_column("", random.i32(-50..50), lower, value + random.i32(0..3)).unwrap();
            let coefficient = [1, 1, 2, -1, -3][random.usize(..5)];
            members.push((column, coefficient));
            activity += coefficient * value;
            for (entries, used) in uses.iter_mut().filter(|_| random.bool()) {
                entries.push((column, 1 + (column as i32 * 7 + entries.len() as i32) % 9));
                *used += entries[entries.len() - 1].1 * value;
            }
        }
        let [below, above] = [(); 2].map(|()| [0.0, 0.0, 1.0, f64::INFINITY][random.usize(..4)]);
        model.add_row("", f64::from(activity) - below, f64::from(activity) + above, members).unwrap();
    }
    for (entries, used) in uses {
        // A few models ask for more than there is.
        let used = f64::from(used) * if random.u8(..40) == 0 { 9.0 } else { 1.0 };
        model.add_row("", used - [0.0, 5.0, f64::INFINITY][random.usize(..3)], used, entries).unwrap();
    }
    model
}

#[test]
fn sets_of_every_kind_give_the_certified_answer() {
    let mut random = fastrand::Rng::with_seed(16);
    for round in 0..200 {
        let (sets, coupling) =
            if round % 50 == 0 { (600, 5) } else { (random.usize(1..80), random.usize(..5)) };
        let model = with_sets(&mut random, sets, coupling);
        let settings = [
            ("factor", if sets == 600 { "auto" } else { "gub" }),
            ("presolve", ["off", "on"][round % 2]),
            ("precision", ["f64", "exact", "dd", "auto", "mpfr:90"][round % 5]),
            ("method", ["auto", "primal", "dual"][usize::from(sets < 600) * round % 3]),
        ];
        let (mut solver, (sender, log)) = (solver_with(&model, &settings), std::sync::mpsc::channel());
        solver.set_log_callback(move |line| sender.send(line.to_owned()).unwrap());
        assert_answer(&solver.solve(), &certified(&model), &(round, settings));
        assert!(sets < 600 || log.try_iter().any(|line| line.contains("generalized upper bounds")));

        // The basis passes to LU as it is.
        solver.options_mut().set("factor", "lu").unwrap();
        let again = solver.solve();
        assert!(again.status() != Status::Optimal || again.statistics().iterations() == 0, "round {round}");
    }
}

#[test]
fn no_strategy_cycles_on_beales_example() {
    let text = "min\n -0.75 a + 150 b - 0.02 c + 6 d\nst\n 0.25 a - 60 b - 0.04 c + 9 d <= 0\n \
                0.5 a - 90 b - 0.02 c + 3 d <= 0\n c <= 1\nend";
    let (model, _) = Model::from_bytes(text.as_bytes(), &Default::default()).unwrap();
    let mut random = fastrand::Rng::with_seed(17);
    for round in 0..2000 {
        let mut settings = random_choices(&mut random);
        settings.extend([("presolve", "off"), ("precision", ["f64", "exact"][round % 2])]);
        assert_answer(
            &solver_with(&model, &settings).solve(),
            &(Status::Optimal, "-0.05".parse().ok()),
            &settings,
        );
    }
}

#[test]
fn any_point_leads_to_the_answer_and_an_optimal_one_keeps_its_objective() {
    let mut random = fastrand::Rng::with_seed(18);
    let (mut from_optimum, mut cold) = (0, 0);
    for round in 0..1500 {
        let model = SmallProgram::random(&mut random, 16, 10).to_model(&mut random, 0);
        let (known, mut solver) = (certified(&model), solver_with(&model, &[("presolve", "off")]));
        let first = solver.solve();
        solver.set_start((0..model.column_count()).map(|_| 6.0 * random.f64() - 2.0)).unwrap();
        assert_answer(&solver.solve(), &known, &round);
        if let (Status::Optimal, Some(values)) = (first.status(), first.values()) {
            solver.set_start(values.to_f64()).unwrap();
            let again = solver.solve();
            assert_answer(&again, &known, &round);
            from_optimum += again.statistics().iterations();
            cold += first.statistics().iterations();
        }
    }
    assert!(2 * from_optimum < cold, "{from_optimum} iterations from optimal points, and {cold} from none");
}

#[test]
fn a_bad_point_is_refused() {
    let mut solver = Solver::new(with_sets(&mut fastrand::Rng::with_seed(1), 1, 0));
    let count = solver.model().column_count();
    assert!(solver.set_start([0.0]).unwrap_err().to_string().contains("has 1 values"));
    assert!(solver.set_start(vec![f64::INFINITY; count]).unwrap_err().to_string().contains("column 0"));
}
