//! A first LP: maximize `3x + 2y`, where `x + y <= 4`, `x + 3y <= 9`, `0 <= x <= 3` and `y >= 0`.

use anyplex::{Model, Sense, Solver};

fn main() -> anyplex::Result<()> {
    let mut model = Model::new();
    model.set_sense(Sense::Maximize);
    let x = model.add_column("x", 3, 0, 3)?;
    let y = model.add_column("y", 2, 0, f64::INFINITY)?;
    model.add_row("labour", f64::NEG_INFINITY, 4, [(x, 1), (y, 1)])?;
    model.add_row("timber", f64::NEG_INFINITY, 9, [(x, 1), (y, 3)])?;

    let solution = Solver::new(model).solve();
    match solution.objective().zip(solution.values()) {
        Some((objective, values)) => {
            let values = values.to_f64();
            println!("{objective} at x = {}, y = {}", values[x], values[y]);
        }
        None => println!("{}", solution.status().name()),
    }
    Ok(())
}
