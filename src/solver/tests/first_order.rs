//! The first-order method, against the oracle and against the simplex.

use super::*;
use crate::number::Number;

#[test]
fn it_gives_the_oracles_answer_and_mostly_needs_no_pivot_after_crossover() {
    let (mut random, mut optimal, mut finished) = (fastrand::Rng::with_seed(40), 0, 0);
    for round in 0..400 {
        let program = SmallProgram::random(&mut random, 4, 4);
        let (known, model) = (program.oracle(), program.to_model(&mut random, [0, 3][round % 2]));
        let dualize = ["off", "on"][round / 2 % 2];
        let solution =
            solver_with(&model, &[("method", "first_order"), ("presolve", "off"), ("dualize", dualize)])
                .solve();
        assert_answer(&solution, &known, &program);
        let work = solution.statistics();
        let is_finished = work.iterations() == work.first_order_iterations() + work.crossover_pivots();
        optimal += usize::from(known.0 == Status::Optimal);
        finished += usize::from(known.0 == Status::Optimal && is_finished);
    }
    assert!(optimal > 50 && 10 * finished >= 9 * optimal, "{finished} of {optimal}");
}

/// An assignment problem, which is large enough to be shared among threads.
fn assignment() -> Model {
    const ORDER: usize = 170;
    let (mut model, mut random) = (Model::new(), fastrand::Rng::with_seed(41));
    (0..ORDER * ORDER)
        .for_each(|_| _ = model.add_column("", random.i32(1..20), 0, Number::INFINITY).unwrap());
    for line in 0..ORDER {
        model.add_row("", 1, 1, (0..ORDER).map(|place| (line * ORDER + place, 1))).unwrap();
        model.add_row("", 1, 1, (0..ORDER).map(|place| (place * ORDER + line, 1))).unwrap();
    }
    model
}

#[test]
fn threads_change_no_bit() {
    let model = assignment();
    let [alone, shared] = ["1", "3"]
        .map(|threads| solver_with(&model, &[("method", "first_order"), ("threads", threads)]).solve());
    assert_answer(&alone, &certified(&model), &"the assignment");
    assert!(alone.statistics().first_order_iterations() > 0);
    assert_eq!(
        (alone.basis(), alone.statistics().iterations()),
        (shared.basis(), shared.statistics().iterations())
    );
}

#[test]
fn a_limit_ends_it_and_the_next_solve_goes_on() {
    let mut solver = solver_with(&assignment(), &[("method", "first_order"), ("iteration_limit", "10")]);
    let stopped = solver.solve();
    assert_eq!(
        (stopped.status(), stopped.statistics().first_order_iterations()),
        (Status::IterationLimit, 10)
    );
    solver.options_mut().set("iteration_limit", "inf").unwrap();
    assert_eq!(solver.solve().status(), Status::Optimal);
}
