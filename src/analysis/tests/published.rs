//! The examples of Karamalis (1993), and two that users of other solvers reported, from every optimal basis.

use super::*;
use crate::model::{Basis, BasisStatus};

/// A solver at each optimal basis in each precision. There must be `count` such bases.
fn at_every_optimal_basis(file: &str, count: usize) -> Vec<Solver> {
    let model = read(Path::new("tests/cases").join(file));
    let variables = model.bounds().count();
    let solver_at = |members: u32| {
        let status =
            |variable| if members >> variable & 1 == 1 { BasisStatus::Basic } else { BasisStatus::Lower };
        let mut statuses: Vec<_> = (0..variables).map(status).collect();
        model.settle(&mut statuses);
        let mut solver = solver_in("exact", &model);
        solver.set_basis(Basis::from_statuses(statuses, model.column_count())).unwrap();
        solver.basis_ranges(&[]).is_ok().then_some(solver)
    };
    let optimal: Vec<_> = (0..1 << variables).filter_map(solver_at).collect();
    assert_eq!(optimal.len(), count, "{file}");
    let precisions = ["exact", "auto", "f64", "dd", "mpfr:200"];
    optimal.iter().flat_map(|solver| precisions.map(|precision| recast(solver, precision))).collect()
}

/// To fourteen digits.
fn pair(first: &Values, second: &Values) -> [Number; 2] {
    [first, second].map(|values| number(&format!("{:.13e}", values.to_f64()[0])))
}

fn basis_range(solver: &Solver, item: Item) -> [Number; 2] {
    solver.basis_ranges(&[item]).map(|ranges| pair(ranges.low(), ranges.high())).unwrap()
}

fn true_range(solver: &Solver, item: Item) -> [Number; 2] {
    solver.true_ranges(&[item]).map(|ranges| pair(ranges.low(), ranges.high())).unwrap()
}

fn slopes(solver: &Solver, item: Item) -> [Number; 2] {
    solver.slopes(&[item]).map(|slopes| pair(slopes.down(), slopes.up())).unwrap()
}

#[test]
fn example_ab_has_a_side_range_that_one_basis_understates() {
    let solvers = at_every_optimal_basis("papers/karamalis-ab.lp", 2);
    solvers
        .iter()
        .for_each(|solver| assert_eq!(true_range(solver, Item::Side(0)), ["-1", "inf"].map(number)));
    assert!(solvers.iter().any(|solver| basis_range(solver, Item::Side(0)) == ["-1/2", "inf"].map(number)));
}

#[test]
fn example_mb_has_a_cost_range_that_one_basis_understates_and_one_sided_prices() {
    let solvers = at_every_optimal_basis("papers/karamalis-mb.lp", 2);
    for solver in &solvers {
        assert_eq!(true_range(solver, Item::Cost(0)), ["-inf", "1"].map(number));
        assert_eq!(slopes(solver, Item::Side(0)), ["1", "0"].map(number));
        assert_eq!(slopes(solver, Item::Side(1)), ["1/2", "0"].map(number));
    }
    assert!(solvers.iter().any(|solver| basis_range(solver, Item::Cost(0)) == ["-inf", "1/2"].map(number)));
}

#[test]
fn example_ub_has_a_null_variable_whose_cost_does_not_matter() {
    for solver in at_every_optimal_basis("papers/karamalis-ub.lp", 2) {
        assert_eq!(true_range(&solver, Item::Cost(0)), ["-inf", "inf"].map(number));
        assert_eq!(solver.implicit_equalities(&[0, 1, 2].map(Item::Bound)).unwrap(), [Item::ColumnLower(0)]);
    }
}

#[test]
fn without_degeneracy_both_ranges_are_one() {
    for solver in at_every_optimal_basis("papers/karamalis-two-rows.lp", 1) {
        assert_eq!(true_range(&solver, Item::Side(0)), ["3/2", "6"].map(number));
        assert_eq!(basis_range(&solver, Item::Side(0)), ["3/2", "6"].map(number));
    }
}

#[test]
fn a_third_row_through_a_vertex_has_a_price_in_one_direction() {
    for solver in at_every_optimal_basis("reports/ranging-degenerate-vertex.lp", 2) {
        assert_eq!(slopes(&solver, Item::Side(2)), ["2", "0"].map(number));
    }
}

#[test]
fn a_slack_row_ranges_from_its_activity() {
    for solver in at_every_optimal_basis("reports/ranging-slack-row.lp", 1) {
        assert_eq!(true_range(&solver, Item::Side(1)), ["8", "inf"].map(number));
        assert_eq!(basis_range(&solver, Item::Side(1)), ["8", "inf"].map(number));
    }
}
