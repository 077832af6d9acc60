//! The interior estimate against the true ranges, both as exact numbers.

use super::*;

/// Asserts that each estimate is inside its true range. Counts the ends that nearly reach it, and all ends.
fn compare(model: &Model, precision: &str, case: &dyn std::fmt::Debug) -> Option<[usize; 2]> {
    let (mut solver, columns) = (solver_in(precision, model), Vec::from_iter(0..model.column_count()));
    let estimate = solver.interior_ranges(&columns).ok()?;
    if solver.solve().status() != Status::Optimal {
        return None;
    }
    let truth = solver.true_ranges(&columns.iter().copied().map(Item::Cost).collect::<Vec<_>>()).unwrap();
    let mut near = 0;
    for column in columns {
        let ends = [truth.low(), estimate.low(), estimate.high(), truth.high()];
        let ends = ends.map(|values| values.get(column).unwrap().to_number());
        assert!(ends.is_sorted(), "column {column} of {case:?}: {ends:?}");
        for (inner, outer) in
            [(1, 0), (2, 3)].map(|(inner, outer)| (ends[inner].to_f64(), ends[outer].to_f64()))
        {
            near += usize::from(inner == outer || (inner - outer).abs() < 1e-3 * inner.abs().max(1e-3));
        }
    }
    Some([near, 2 * model.column_count()])
}

#[test]
fn the_estimate_lies_inside_the_true_range_and_mostly_fills_it() {
    let (mut random, mut counts) = (fastrand::Rng::with_seed(40), [0; 2]);
    for round in 0..1000 {
        let program = SmallProgram::random(&mut random, 9, 7);
        let found = compare(&program.to_model(&mut random, [0, 2][round % 2]), "exact", &program);
        counts = [0, 1].map(|place| counts[place] + found.unwrap_or_default()[place]);
    }
    assert!(counts[1] > 3000 && 2 * counts[0] > counts[1], "{counts:?}");
}

#[test]
#[ignore = "needs ANYPLEX_DATA"]
fn the_estimate_lies_inside_the_true_range_on_real_models() {
    let folder = instances("netlib");
    for name in
        ["afiro", "adlittle", "blend", "sc50a", "share2b", "kb2", "recipe", "scagr7", "stocfor1", "israel"]
    {
        assert!(compare(&read(folder.join(format!("{name}.mps.gz"))), "auto", &name).is_some(), "{name}");
    }
}

#[test]
fn the_estimate_is_full_without_degeneracy_and_falls_short_with_it() {
    let example =
        |name| compare(&read(format!("tests/cases/papers/karamalis-{name}.lp")), "exact", &name).unwrap();
    assert_eq!(example("two-rows"), [4, 4]);
    assert!(example("mb")[0] < 4);
}

#[test]
fn the_estimate_is_refused_without_an_optimum() {
    let solver = solver_in("auto", &parse("max\n x + y\nst\n x - 2 y <= 1\nend"));
    assert!(solver.interior_ranges(&[0]).unwrap_err().to_string().contains("no interior optimum"));
    assert_eq!(solver.interior_ranges(&[2]).unwrap_err().kind(), crate::ErrorKind::OutOfRange);
}
