//! What a projection is stated in.

use crate::store::Relation;
use crate::store::coefficient::Coefficient;
use crate::store::linear::Linear;
use crate::store::solved::Solved;

/// Two constraints of which at least one holds.
pub(super) type Disjunction<T> = [Linear<T>; 2];

/// Constraints and disjunctions that all hold.
pub(super) type Formula<T> = (Vec<Linear<T>>, Vec<Disjunction<T>>);

/// The open half-spaces on either side of a hyperplane, both as `<`.
pub(super) fn halves<T: Coefficient>(solved: &Solved<T>, hyperplane: &Linear<T>) -> [Linear<T>; 2] {
    let mut above = hyperplane.with(Relation::Greater);
    above.divide(&solved.calculator().integer(-1));
    [hyperplane.with(Relation::Less), above]
}
