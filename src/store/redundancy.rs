//! Dropping the constraints of a list that the rest can do without.

use super::coefficient::Coefficient;
use super::linear::Linear;
use super::solved::Solved;
use crate::error::Result;

/// Asks of a store that holds the others whether a constraint is needed.
type Test<'a, T> = dyn FnMut(&mut Solved<T>, &Linear<T>) -> Result<bool> + 'a;

/// For each of some satisfiable constraints, whether it is needed beside the needed ones before it and all after
/// it. Halving the list takes `n log n` additions, where a store for each would take `n^2`.
pub(super) fn deletion_filter<T: Coefficient>(
    scratch: &mut Solved<T>,
    constraints: &[Linear<T>],
    is_needed: &mut Test<'_, T>,
) -> Result<Vec<bool>> {
    if constraints.len() <= 1 {
        return constraints.iter().map(|constraint| is_needed(scratch, constraint)).collect();
    }
    let (first, second) = constraints.split_at(constraints.len() / 2);
    let mut needed = given(scratch, second, |scratch| deletion_filter(scratch, first, is_needed))?;
    let rest = given(scratch, marked(first, &needed), |scratch| deletion_filter(scratch, second, is_needed))?;
    needed.extend(rest);
    Ok(needed)
}

/// The constraints without those that follow from the others.
pub(super) fn irredundant<T: Coefficient>(
    scratch: &mut Solved<T>,
    constraints: Vec<Linear<T>>,
) -> Result<Vec<Linear<T>>> {
    // Most of a long list follows from the few before it that do not.
    let candidates = scratch.tentatively(|scratch| {
        let mut candidates = Vec::new();
        for constraint in constraints {
            if !scratch.entails(&constraint)? {
                scratch.add(&constraint)?;
                candidates.push(constraint);
            }
        }
        Ok(candidates)
    })?;
    let needed =
        deletion_filter(scratch, &candidates, &mut |others, constraint| Ok(!others.entails(constraint)?))?;
    Ok(marked(candidates, &needed).collect())
}

pub(super) fn marked<Item>(
    items: impl IntoIterator<Item = Item>,
    marks: &[bool],
) -> impl Iterator<Item = Item> {
    items.into_iter().zip(marks).filter_map(|(item, mark)| mark.then_some(item))
}

/// Does some work with satisfiable constraints added for its duration.
pub(super) fn given<'a, T: Coefficient, R>(
    scratch: &mut Solved<T>,
    constraints: impl IntoIterator<Item = &'a Linear<T>>,
    work: impl FnOnce(&mut Solved<T>) -> Result<R>,
) -> Result<R> {
    scratch.tentatively(|scratch| {
        constraints.into_iter().try_for_each(|constraint| scratch.add(constraint).map(drop))?;
        work(scratch)
    })
}
