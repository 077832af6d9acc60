//! What disequalities on eliminated variables take out of a projection.
//!
//! The points over a projected one form a convex set, which hyperplanes cover only if one of them holds all of it.
//! So a projected point is lost exactly if, for some disequality, it is in the shadow of neither half-space. Such
//! holes lie on the boundary. One that is a whole face is a strict inequality; any other takes a disjunction.

use super::elimination::Eliminator;
use super::formula::{Disjunction, Formula, halves};
use crate::error::Result;
use crate::store::Relation;
use crate::store::coefficient::Coefficient;
use crate::store::linear::Linear;
use crate::store::redundancy::given;
use crate::store::solved::Solved;

impl<T: Coefficient> Eliminator<T> {
    /// Projects inequalities together with disequalities that cut through them.
    pub(super) fn shadow_with_holes(
        &mut self,
        inequalities: &[Linear<T>],
        disequalities: &[Linear<T>],
    ) -> Result<Formula<T>> {
        let shadow = self.shadow(inequalities.to_vec())?;
        let (mut constraints, mut disjunctions) = (shadow.clone(), Vec::new());
        for disequality in disequalities {
            let [below, above] =
                halves(&self.scratch, disequality).map(|half| [inequalities, &[half]].concat());
            let (below, above) = (self.shadow(below)?, self.shadow(above)?);
            let count = constraints.len() + disjunctions.len();
            given(&mut self.scratch, &shadow, |scratch| {
                for pair in below.iter().flat_map(|first| above.iter().map(move |second| [first, second])) {
                    let hole = pair.map(Linear::negation);
                    if admits_all(scratch, &hole)? {
                        match strict_inequality(scratch, &shadow, &hole)? {
                            Some(inequality) => constraints.push(inequality),
                            None => disjunctions.push(pair.map(Linear::clone)),
                        }
                    }
                }
                Ok(())
            })?;
            if constraints.len() + disjunctions.len() > count {
                self.check_size(constraints.len() + disjunctions.len())?;
            }
        }
        Ok((constraints, disjunctions))
    }
}

fn admits_all<T: Coefficient>(scratch: &mut Solved<T>, [first, second]: &[Linear<T>; 2]) -> Result<bool> {
    scratch.tentatively(|scratch| Ok(scratch.add(first)?.is_none() && scratch.admits(second)?))
}

/// The inequality that takes out just this hole, if it is a face of the shadow, which the store holds.
fn strict_inequality<T: Coefficient>(
    scratch: &mut Solved<T>,
    shadow: &[Linear<T>],
    hole: &[Linear<T>; 2],
) -> Result<Option<Linear<T>>> {
    // The sum of the inequalities that are tight all over the hole is tight on the least face around it.
    let mut sum = Linear { terms: Vec::new(), relation: Relation::Less, side: scratch.calculator().zero() };
    given(scratch, hole, |scratch| {
        for inequality in shadow {
            if !scratch.admits(&inequality.with(Relation::Less))? {
                sum.add_multiple(scratch.calculator(), &scratch.calculator().integer(1), inequality);
            }
        }
        Ok(())
    })?;
    let is_face =
        given(scratch, [&sum.negation()], |face| Ok(face.entails(&hole[0])? && face.entails(&hole[1])?))?;
    Ok((is_face && !sum.terms.is_empty()).then_some(sum))
}

/// Drops each disjunction that follows from the constraints, alone or with one other disjunction.
pub(super) fn prune<T: Coefficient>(
    scratch: &mut Solved<T>,
    constraints: &[Linear<T>],
    mut disjunctions: Vec<Disjunction<T>>,
) -> Result<Vec<Disjunction<T>>> {
    given(scratch, constraints, |scratch| {
        for place in (0..disjunctions.len()).rev() {
            let hole = disjunctions[place].each_ref().map(Linear::negation);
            let is_covered = |scratch: &mut Solved<T>| {
                for (_, [first, second]) in disjunctions.iter().enumerate().filter(|other| other.0 != place) {
                    if !scratch.admits(first)? && !scratch.admits(second)? {
                        return Ok(true);
                    }
                }
                Ok(false)
            };
            if !admits_all(scratch, &hole)? || given(scratch, &hole, is_covered)? {
                disjunctions.remove(place);
            }
        }
        Ok(disjunctions)
    })
}
