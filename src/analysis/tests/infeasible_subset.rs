//! Irreducible infeasible subsets.

use super::*;
use crate::analysis::auxiliary::without_objective;
use crate::analysis::item::Part;

/// Checks both claims with exact solves of the subset's own model, which must say what the items do.
fn check(solver: &Solver) {
    let (model, subset) = (solver.model(), solver.infeasible_subset().unwrap().unwrap());
    let small = subset.model();
    assert_eq!(optimum(small), Err(Status::Infeasible), "{}", text_of(model));
    let finite_bounds =
        small.bounds().flat_map(|bounds| [bounds.lower, bounds.upper]).filter(|bound| bound.is_finite());
    assert_eq!(finite_bounds.count(), subset.items().len());
    for row in 0..small.row_count() {
        let named = |model: &Model, row| -> Vec<_> {
            let entries = model.row_entries(row).unwrap();
            entries
                .map(|(column, entry)| (model.column_names.get(column).into_owned(), entry.clone()))
                .collect()
        };
        assert_eq!(named(small, row), named(model, model.find_row(&small.row_names.get(row)).unwrap()));
    }
    let mut checker = solver_in("exact", small);
    for item in subset.items() {
        let original = item.targets(model).unwrap()[0];
        let variable = if item.is_of_row() {
            small.column_count() + small.find_row(&model.row_names.get(item.index())).unwrap()
        } else {
            small.find_column(&model.column_names.get(item.index())).unwrap()
        };
        let member = Target { variable, ..original };
        assert_eq!(member.value(small), original.value(model));
        let missing = if member.part == Part::Upper { Number::INFINITY } else { Number::NEG_INFINITY };
        member.set(checker.model_mut(), missing).unwrap();
        assert_eq!(checker.solve().status(), Status::Optimal, "without {item:?} of\n{}", text_of(model));
        member.set(checker.model_mut(), member.value(small)).unwrap();
    }
}

#[test]
fn a_subset_is_infeasible_and_needs_each_member() {
    let mut count = 0;
    for (round, model) in
        random_models(17, 14, 0).take(1200).chain(random_models(18, 14, 12).take(600)).enumerate()
    {
        let mut solver = solver_in(["auto", "f64", "exact"][round % 3], &model);
        solver.options_mut().set("method", ["auto", "primal"][round % 2]).unwrap();
        if round % 5 == 0 {
            solver.solve();
        }
        if optimum(&without_objective(&model)).is_ok() {
            assert!(solver.infeasible_subset().unwrap().is_none());
        } else {
            check(&solver);
            count += 1;
        }
    }
    assert!(count > 100, "{count}");
}

#[test]
fn crossed_bounds_and_empty_rows_explain_themselves() {
    let mut solver = solver_in("auto", &parse("min\n x\nst\n x + y >= 1\nend"));
    let members = |solver: &Solver| solver.infeasible_subset().unwrap().unwrap().items().to_vec();
    solver.model_mut().add_row("", 1, 2, [(0, 0)]).unwrap();
    assert_eq!(members(&solver), [Item::RowLower(1)]);
    check(&solver);
    solver.model_mut().set_column_bounds([(1, 2, 1)]).unwrap();
    assert_eq!(members(&solver), [Item::ColumnLower(1), Item::ColumnUpper(1)]);
    check(&solver);
}

#[test]
fn a_short_conflict_is_preferred_to_a_long_one() {
    // The solve leaves a basis that proves the long one.
    let chain: String = (0..40).map(|link| format!(" x{link} - x{} >= 100\n", link + 1)).collect();
    let mut solver = solver_in("auto", &parse(&format!("min\n x0\nst\n{chain} x0 <= 3999\nend")));
    assert_eq!(solver.infeasible_subset().unwrap().unwrap().items().len(), 42);
    solver.solve();
    let column = solver.model_mut().add_column("y", 0, 0, 1).unwrap();
    let row = solver.model_mut().add_row("", "1.5", "inf", [(column, 1)]).unwrap();
    assert_eq!(
        solver.infeasible_subset().unwrap().unwrap().items(),
        [Item::RowLower(row), Item::ColumnUpper(column)]
    );
}

#[test]
#[ignore = "needs ANYPLEX_DATA"]
fn each_infeasible_netlib_lp_has_its_subset() {
    let folder = instances("infeasible");
    let files = std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let files: Vec<_> =
        files.filter(|path| path.extension().is_some_and(|extension| extension == "gz")).collect();
    assert_eq!(files.len(), 29);
    files.iter().for_each(|path| check(&Solver::new(read(path))));
}
