//! The store's questions as LPs for the exact solver, which shares no algorithm with it.

use rug::Rational;

use crate::{Constraint, Model, Number, Relation, Solver, Status};

pub(super) fn with_relation(constraint: &Constraint, relation: Relation) -> Constraint {
    Constraint::new(constraint.terms().iter().cloned(), relation, constraint.side()).unwrap()
}

pub(super) fn evaluate(terms: &[(usize, Number)], point: &[Number]) -> Rational {
    terms.iter().map(|(variable, value)| value.to_rational() * point[*variable].to_rational()).sum()
}

pub(super) fn satisfies(point: &[Number], constraint: &Constraint) -> bool {
    constraint.relation().holds(evaluate(constraint.terms(), point).cmp(&constraint.side().to_rational()))
}

/// The least of a sum, where the variable after the last, which is within 0 and 1, tightens each strict inequality.
/// Disequalities are left out.
fn least(count: usize, constraints: &[Constraint], objective: &[(usize, Number)]) -> Option<Number> {
    let mut model = Model::new();
    for variable in 0..=count {
        let cost =
            objective.iter().find(|term| term.0 == variable).map_or(&Number::ZERO, |term| &term.1).clone();
        let (lower, upper) = if variable < count { ("-inf", "inf") } else { ("0", "1") };
        model.add_column("", cost, lower, upper).unwrap();
    }
    for constraint in constraints {
        let (side, below, above) = (constraint.side().clone(), Number::NEG_INFINITY, Number::INFINITY);
        let (lower, upper, margin) = match constraint.relation() {
            Relation::Equal => (side.clone(), side, 0),
            Relation::AtMost => (below, side, 0),
            Relation::Less => (below, side, 1),
            Relation::AtLeast => (side, above, 0),
            Relation::Greater => (side, above, -1),
            Relation::NotEqual => continue,
        };
        model
            .add_row("", lower, upper, constraint.terms().iter().cloned().chain([(count, margin.into())]))
            .unwrap();
    }
    let mut solver = Solver::new(model);
    solver.options_mut().set("precision", "exact").unwrap();
    let solution = solver.solve();
    match solution.status() {
        Status::Optimal => Some(solution.objective().unwrap().to_number()),
        Status::Unbounded => Some(Number::NEG_INFINITY),
        status => {
            assert_eq!(status, Status::Infeasible);
            None
        }
    }
}

/// Finitely many hyperplanes cover a convex set only if one of them does.
pub(super) fn is_satisfiable(count: usize, constraints: &[Constraint]) -> bool {
    let has_point = |extra: &[Constraint]| {
        least(count, &[constraints, extra].concat(), &[(count, (-1).into())])
            .is_some_and(|least| !least.is_zero())
    };
    let mut disequalities =
        constraints.iter().filter(|constraint| constraint.relation() == Relation::NotEqual);
    has_point(&[])
        && disequalities.all(|constraint| {
            [Relation::Less, Relation::Greater]
                .into_iter()
                .any(|half| has_point(&[with_relation(constraint, half)]))
        })
}

pub(super) fn admits(count: usize, constraints: &[Constraint], extra: Constraint) -> bool {
    is_satisfiable(count, &[constraints, &[extra]].concat())
}

/// The infimum over satisfiable constraints.
pub(super) fn infimum(count: usize, constraints: &[Constraint], terms: &[(usize, Number)]) -> Number {
    least(count, constraints, terms).unwrap()
}
