//! Seeded LPs for the tests and the benchmarks.

use anyplex::{Model, Solver};

/// A feasible and bounded LP whose logical basis is far from optimal.
///
/// Each column has up to five entries within `band` rows of its own, so a wider band fills the factors more.
pub fn banded(rows: usize, columns: usize, band: usize, seed: u64) -> Model {
    let mut random = fastrand::Rng::with_seed(seed);
    let mut lines = vec![Vec::new(); rows];
    let mut model = Model::new();
    for column in 0..columns {
        model.add_column("", random.i32(-20..100), 0, random.i32(2..20)).unwrap();
        let mut places: Vec<_> =
            (0..5).map(|_| (column * rows / columns + random.usize(..band)) % rows).collect();
        places.sort_unstable();
        places.dedup();
        for row in places {
            lines[row].push((column, random.i32(1..10) * if random.bool() { 1 } else { -1 }));
        }
    }
    for line in lines {
        // The point of all ones is feasible.
        let activity: i32 = line.iter().map(|(_, value)| value).sum();
        model.add_row("", activity, activity + random.i32(0..3), line).unwrap();
    }
    model
}

/// A solver for a copy of the model, with these options.
pub fn solver_with(model: &Model, options: &[(&str, &str)]) -> Solver {
    let mut solver = Solver::new(model.clone());
    options.iter().for_each(|(name, value)| solver.options_mut().set(name, value).unwrap());
    solver
}
