//! The interior-point methods on small random LPs.

use super::*;
use crate::model::Place;

const METHODS: [&str; 3] = ["interior", "affine", "projective"];

#[test]
fn each_method_gives_the_oracles_answer_and_mostly_by_itself() {
    for method in METHODS {
        let mut random = fastrand::Rng::with_seed(30);
        let (mut optimal, mut converged) = (0, 0);
        for round in 0..600 {
            let program = SmallProgram::random(&mut random, 4, 4);
            let (known, model) = (program.oracle(), program.to_model(&mut random, [0, 3][round % 2]));
            let precision = ["auto", "exact"][round / 2 % 2];
            let settings = [("method", method), ("presolve", "off"), ("precision", precision)];
            let solution = solver_with(&model, &settings).solve();
            assert_answer(&solution, &known, &(method, &program));
            optimal += usize::from(known.0 == Status::Optimal);
            converged +=
                usize::from(known.0 == Status::Optimal && solution.statistics().interior_converged());
        }
        assert!(10 * converged >= 9 * optimal, "{method} converged on {converged} of {optimal}");
    }
}

/// Whether a variable is off a bound in some optimum, by an exact solve that pushes it away from that.
fn can_leave(model: &Model, optimum: &Number, variable: usize, status: BasisStatus) -> bool {
    let (mut face, columns) = (model.clone(), 0..model.column_count());
    let costs: Vec<_> =
        columns.clone().map(|column| (column, model.columns.at(column).cost.clone())).collect();
    face.add_row("", optimum, optimum, costs).unwrap();
    let weight = |column: usize| match variable.checked_sub(model.column_count()) {
        Some(row) => model.coefficient(row, column).unwrap().clone(),
        None => Number::from(i32::from(column == variable)),
    };
    face.set_costs(columns.map(|column| (column, weight(column)))).unwrap();
    face.set_sense(if status == BasisStatus::Lower {
        crate::Sense::Maximize
    } else {
        crate::Sense::Minimize
    });
    certified(&face).1.as_ref() != model.bounds_of(variable).at(status)
}

#[test]
fn without_crossover_the_partition_is_that_of_the_whole_optimal_face() {
    let mut random = fastrand::Rng::with_seed(31);
    let (mut optimal, mut partitioned) = (0, 0);
    for round in 0..300 {
        let program = SmallProgram::random(&mut random, 7, 6);
        let model = program.to_model(&mut random, [0, 2][round % 2]);
        let known = certified(&model);
        let solution = solver_with(&model, &[("crossover", "off")]).solve();
        assert_answer(&solution, &known, &program);
        let Some(optimum) = &known.1 else { continue };
        optimal += 1;
        let Some(partition) = solution.partition().filter(|_| solution.warnings().is_empty()) else {
            assert!(!solution.warnings().is_empty(), "{program:?}");
            continue;
        };
        partitioned += 1;
        for (variable, &place) in partition.columns().iter().chain(partition.rows()).enumerate() {
            let wanted = match () {
                () if !can_leave(&model, optimum, variable, BasisStatus::Lower) => Place::Lower,
                () if !can_leave(&model, optimum, variable, BasisStatus::Upper) => Place::Upper,
                () => Place::Between,
            };
            assert_eq!(place, wanted, "variable {variable} of {program:?}");
        }
    }
    assert!(20 * partitioned >= 19 * optimal, "{partitioned} of {optimal}");
}

/// A classifier with a hinge loss. The indicators of each category add up to the intercept's column, so the dense columns
/// depend on each other, and they alone hold the rows on the margin.
#[test]
fn it_converges_with_dense_columns_that_depend_on_each_other() {
    const LEVELS: usize = 5;
    for seed in 0..4 {
        let (mut model, mut random) = (Model::new(), fastrand::Rng::with_seed(seed));
        (0..=4 * LEVELS).for_each(|_| _ = model.add_column("", 0, -100, 100).unwrap());
        for _ in 0..3000 {
            let features =
                Vec::from_iter((0..4).map(|category| 1 + category * LEVELS + random.usize(..LEVELS)));
            let sign = if features.iter().sum::<usize>() + random.usize(..6) > 44 { 1 } else { -1 };
            let loss = model.add_column("", 1, 0, Number::INFINITY).unwrap();
            let entries = features.into_iter().chain([0]).map(|column| (column, sign)).chain([(loss, 1)]);
            model.add_row("", 1, Number::INFINITY, entries).unwrap();
        }
        let solution =
            solver_with(&model, &[("method", "interior"), ("presolve", "off"), ("dualize", "off")]).solve();
        assert_answer(&solution, &certified(&model), &seed);
        assert!(solution.statistics().interior_converged(), "{seed}");
    }
}
