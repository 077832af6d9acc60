//! Projection onto chosen variables. Pivots remove what equations determine, and Fourier's elimination the rest.

mod elimination;
mod formula;
mod holes;

use self::elimination::Eliminator;
use self::formula::{Formula, halves};
use super::Relation;
use super::coefficient::Coefficient;
use super::linear::Linear;
use super::redundancy::irredundant;
use super::solved::{Description, Side, Solved};
use crate::error::Result;

/// All that is known of the chosen variables.
pub(super) fn project<T: Coefficient>(
    solved: &mut Solved<T>,
    chosen: &[usize],
    limit: usize,
) -> Result<Formula<T>> {
    let Description { kept, mut equations, mut inequalities, disequalities } = solved.describe(chosen)?;
    let (mut direct, mut hidden) = (Vec::new(), Vec::new());
    for disequality in disequalities {
        // One that only touches the feasible set is a strict inequality.
        let [below, above] = halves(solved, &disequality);
        match (solved.admits(&below)?, solved.admits(&above)?) {
            (true, false) => inequalities.push(below),
            (false, _) => inequalities.push(above),
            _ if disequality.terms.iter().all(|term| kept.contains(&term.0)) => direct.push(disequality),
            _ => hidden.push(disequality),
        }
    }
    let mut eliminator = Eliminator { scratch: solved.blank(), kept, limit };
    let (mut constraints, disjunctions) = if eliminator.kept.len() <= 1 {
        (intervals(solved, eliminator.kept.iter().copied())?, Vec::new())
    } else {
        eliminator.shadow_with_holes(&inequalities, &hidden)?
    };
    constraints.extend(direct);
    let constraints = irredundant(&mut eliminator.scratch, constraints)?;
    let disjunctions = holes::prune(&mut eliminator.scratch, &constraints, disjunctions)?;
    equations.extend(constraints);
    Ok((equations, disjunctions))
}

/// The ends of each variable's range. For a single coordinate, two optimizations replace all elimination.
fn intervals<T: Coefficient>(
    solved: &mut Solved<T>,
    variables: impl Iterator<Item = usize>,
) -> Result<Vec<Linear<T>>> {
    let mut ends = Vec::new();
    for (variable, sign) in variables.flat_map(|variable| [(variable, -1), (variable, 1)]) {
        let terms = vec![(variable, solved.calculator().integer(sign))];
        if let Some((side, is_attained)) =
            solved.tentatively(|solved| solved.extremum(&terms, Side::Upper))?
        {
            ends.push(Linear {
                terms,
                relation: if is_attained { Relation::AtMost } else { Relation::Less },
                side,
            });
        }
    }
    Ok(ends)
}
