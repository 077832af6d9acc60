//! Classical ranging beside `glpsol --ranges`.

use std::fs;
use std::process::Command;

use super::*;
use crate::Format;

/// A feasible and bounded LP whose numbers have too many digits to tie.
fn nondegenerate(random: &mut fastrand::Rng) -> Model {
    let mut model = Model::new();
    model.set_sense(if random.bool() { Sense::Maximize } else { Sense::Minimize });
    let (columns, rows) = (random.usize(2..14), random.usize(1..10));
    let mut draw =
        |low: i32, high: i32| Number::from_rational((random.i32(1000 * low..1000 * high), 1000).into());
    for column in 0..columns {
        model.add_column(&format!("x{column}"), draw(-9, 9), draw(-4, -1), draw(1, 9)).unwrap();
    }
    for row in 0..rows {
        let (lower, upper) = match row % 4 {
            0 => (Number::NEG_INFINITY, draw(1, 9)),
            1 => (draw(-9, -1), Number::INFINITY),
            2 => (draw(-9, -1), draw(1, 9)),
            _ => (Number::ZERO, Number::ZERO),
        };
        let entries: Vec<_> = (0..columns).map(|column| (column, draw(-5, 5))).collect();
        model.add_row(&format!("r{row}"), lower, upper, entries).unwrap();
    }
    model
}

/// For each row and then each column: whether it is basic, its range of activities, and its range of costs.
fn report_of_glpsol(model: &Model) -> Vec<(bool, [[f64; 2]; 2])> {
    let stem = std::env::temp_dir().join(format!("anyplex-ranges-{}", std::process::id()));
    let (input, output) = (stem.with_extension("mps"), stem.with_extension("txt"));
    // It knows no section OBJSENSE.
    let mut minimization = model.clone();
    minimization.set_sense(Sense::Minimize);
    minimization.write(&input, Format::FreeMps).unwrap();
    let sense = if model.sense == Sense::Maximize { "--max" } else { "--min" };
    let run =
        Command::new("glpsol").args([sense, "--freemps"]).arg(&input).arg("--ranges").arg(&output).output();
    assert!(run.expect("glpsol is needed: run scripts/prepare test").status.success());
    let report = fs::read_to_string(&output).unwrap();
    [input, output].iter().for_each(|path| fs::remove_file(path).unwrap());
    let field = |line: &str, start: usize| match line[start..line.len().min(start + 13)].trim() {
        "." => 0.0,
        text => text.parse().unwrap(),
    };
    let lines: Vec<_> = report.lines().collect();
    let pairs = lines
        .windows(2)
        .filter(|pair| pair[0].get(..6).is_some_and(|start| start.trim().parse::<u32>().is_ok()));
    pairs
        .map(|pair| {
            (&pair[0][20..22] == "BS", [66, 80].map(|start| [field(pair[0], start), field(pair[1], start)]))
        })
        .collect()
}

#[test]
#[ignore = "needs glpsol"]
fn cost_ranges_and_the_ranges_of_binding_rows_are_those_of_glpsol() {
    let (mut random, mut binding_rows) = (fastrand::Rng::with_seed(5), 0);
    for round in 0..60 {
        let model = nondegenerate(&mut random);
        let mut solver = solver_in(["f64", "auto", "exact"][round % 3], &model);
        solver.solve();
        let degeneracy = solver.degeneracy().unwrap();
        assert!(degeneracy.primal_degenerate().is_empty() && degeneracy.dual_degenerate().is_empty());
        let report = report_of_glpsol(&model);
        assert_eq!(report.len(), model.bounds().count());
        for (place, (is_basic, [mut sides, costs])) in report.into_iter().enumerate() {
            let (item, wanted) = match place.checked_sub(model.row_count()) {
                Some(column) => (Item::Cost(column), costs),
                None if is_basic => continue,
                None => {
                    // It lets one side of a ranged row pass the other, where no point is feasible.
                    let (lower, upper) = model.row_bounds(place).unwrap();
                    match solver.basis().unwrap().rows()[place] {
                        _ if lower == upper => {}
                        crate::BasisStatus::Lower => sides[1] = sides[1].min(upper.to_f64()),
                        _ => sides[0] = sides[0].max(lower.to_f64()),
                    }
                    binding_rows += 1;
                    (Item::Side(place), sides)
                }
            };
            for ranges in [solver.basis_ranges(&[item]).unwrap(), solver.true_ranges(&[item]).unwrap()] {
                for (got, wanted) in
                    [ranges.low().to_f64()[0], ranges.high().to_f64()[0]].into_iter().zip(wanted)
                {
                    // It prints five decimals.
                    assert!(
                        got == wanted || (got - wanted).abs() <= 1e-5,
                        "{item:?}: {got} for {wanted} of\n{}",
                        text_of(&model)
                    );
                }
            }
        }
    }
    assert!(binding_rows > 100, "{binding_rows}");
}
