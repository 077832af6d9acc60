//! Constraints as algebra that reads back. Each term stands on the side where it is positive.

use super::Constraint;
use crate::model::Names;
use crate::number::Number;

pub(super) fn algebra(constraint: &Constraint, names: &Names) -> String {
    let [left, right] = [false, true].map(|negative| {
        let terms = constraint.terms().iter().filter(|term| term.1.is_negative() == negative);
        let words = terms.map(|(variable, value)| match (value.abs(), names.get(*variable)) {
            (size, name) if size == Number::ONE => name.into_owned(),
            (size, name) => format!("{size} {name}"),
        });
        words.collect::<Vec<_>>().join(" + ")
    });
    let (relation, side) = (constraint.relation(), constraint.side());
    match (left.as_str(), right.as_str()) {
        ("", "") => format!("0 {relation} {side}"),
        (_, "") => format!("{left} {relation} {side}"),
        ("", _) => format!("{} {relation} {right}", -side.clone()),
        _ if side.is_zero() => format!("{left} {relation} {right}"),
        _ => {
            format!("{left} {relation} {right} {} {}", if side.is_negative() { '-' } else { '+' }, side.abs())
        }
    }
}
