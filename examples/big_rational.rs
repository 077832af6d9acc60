//! An LP in a number type from another crate: the fractions of `num-rational`, which have no infinity.
//!
//! Maximize `x + y`, where `3x + y <= 1`, `x + 2y <= 1/2` and neither is negative.

use anyplex::Sense;
use anyplex::generic::Lp;
use num_rational::BigRational;

fn fraction(numerator: i32, denominator: i32) -> BigRational {
    BigRational::new(numerator.into(), denominator.into())
}

/// The answer as a line of text.
pub fn solve() -> anyplex::Result<String> {
    let mut lp = Lp::<BigRational>::adapted()?;
    lp.set_sense(Sense::Maximize);
    let x = lp.add_column(fraction(1, 1), Some(fraction(0, 1)), None)?;
    let y = lp.add_column(fraction(1, 1), Some(fraction(0, 1)), None)?;
    lp.add_row(None, Some(fraction(1, 1)), [(x, fraction(3, 1)), (y, fraction(1, 1))])?;
    lp.add_row(None, Some(fraction(1, 2)), [(x, fraction(1, 1)), (y, fraction(2, 1))])?;

    let solution = lp.solve();
    Ok(match (solution.objective(), solution.values(), solution.duals()) {
        (Some(objective), Some(values), Some(duals)) => {
            format!(
                "{objective} at x = {}, y = {}, with the duals {} and {}",
                values[x], values[y], duals[0], duals[1]
            )
        }
        _ => solution.status().name().into(),
    })
}

fn main() -> anyplex::Result<()> {
    println!("{}", solve()?);
    Ok(())
}
