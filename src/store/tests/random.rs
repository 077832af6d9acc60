//! Seeded scripts, with every answer checked.

use fastrand::Rng;

use super::oracle::{self, admits, evaluate, satisfies, with_relation};
use crate::{Constraint, Expression, Number, Precision, Relation, Store};

fn random_terms(random: &mut Rng, count: usize) -> Vec<(usize, i32)> {
    let size = [1, 1, 1, 2, 3][random.usize(..5)];
    (0..random.usize(1..=3))
        .map(|_| (random.usize(..count), random.i32(1..=size) * [-1, 1][random.usize(..2)]))
        .collect()
}

/// Small numbers make ties, and the reverse of a sum of earlier constraints makes implicit equalities.
pub(super) fn random_constraint(random: &mut Rng, store: &Store) -> Constraint {
    use Relation::*;
    let earlier: Vec<_> = store.constraints().iter().filter(|held| held.relation() == AtMost).collect();
    if !earlier.is_empty() && random.u8(..5) == 0 {
        let parts: Vec<_> =
            (0..random.usize(1..=3)).map(|_| earlier[random.usize(..earlier.len())]).collect();
        let side = parts.iter().fold(Number::ZERO, |side, part| side.plus(part.side()));
        let relation = [AtLeast, AtLeast, AtLeast, Equal, Greater, NotEqual][random.usize(..6)];
        return Constraint::new(parts.iter().flat_map(|part| part.terms().to_vec()), relation, side).unwrap();
    }
    let relation = [AtMost, AtMost, AtMost, AtMost, AtLeast, AtLeast, Less, Greater, NotEqual, Equal]
        [random.usize(..10)];
    Constraint::new(random_terms(random, store.variable_count()), relation, random.i32(-2..=2)).unwrap()
}

pub(super) fn blank(count: usize, precision: Precision) -> Store {
    let mut store = Store::with_precision(precision).unwrap();
    (0..count).for_each(|variable| assert_eq!(store.add_variable(""), Ok(variable)));
    store
}

/// A small script never stalls for long enough to meet Bland's rule. So at odd seeds, one degenerate step brings it on.
fn blank_for_seed(count: usize, precision: Precision, seed: u64) -> Store {
    let mut store = blank(count, precision);
    if seed % 2 == 1 {
        store.set_stall_limit(0);
    }
    store
}

fn fixed_values(store: &Store) -> Vec<Option<Number>> {
    (0..store.variable_count()).map(|variable| store.fixed_value(variable)).collect()
}

/// Counts what a run of scripts has met.
#[derive(Debug, Default)]
struct Seen {
    refusals: usize,
    fixed_by_inequalities: usize,
    unattained: usize,
}

fn check_refusal(store: &mut Store, constraint: &Constraint, conflict: &[usize]) {
    let irreducible = store.irreducible_conflict(constraint).unwrap().unwrap();
    let admitted = |members: &[usize], without: Option<usize>| {
        let members = members.iter().filter(|&&index| Some(index) != without);
        let members: Vec<_> = members.map(|&index| store.constraints()[index].clone()).collect();
        admits(store.variable_count(), &members, constraint.clone())
    };
    assert!(irreducible.iter().all(|index| conflict.contains(index)) && !admitted(&irreducible, None));
    assert!(irreducible.iter().all(|&index| admitted(&irreducible, Some(index))));
}

fn check_addition(store: &mut Store, constraint: &Constraint, seen: &mut Seen) {
    let (count, before, witness) = (store.variable_count(), fixed_values(store), store.witness());
    let addition = store.add(constraint).unwrap();
    if let Some(conflict) = addition.conflict() {
        seen.refusals += 1;
        check_refusal(store, constraint, conflict);
        return assert_eq!((fixed_values(store), store.witness()), (before, witness));
    }
    // The witness proves satisfiability.
    let (witness, mut fixed) = (store.witness(), Vec::new());
    assert!(store.constraints().iter().all(|held| satisfies(&witness, held)));
    for variable in (0..count).filter(|&variable| before[variable].is_none()) {
        let least = |sign: i32| oracle::infimum(count, store.constraints(), &[(variable, sign.into())]);
        if least(1) == witness[variable] && -least(-1) == witness[variable] {
            fixed.push((variable, witness[variable].clone()));
        }
    }
    assert_eq!(addition.fixed(), fixed);
    seen.fixed_by_inequalities += usize::from(!fixed.is_empty() && constraint.relation() != Relation::Equal);
}

fn check_infimum(store: &mut Store, expression: &Expression, seen: &mut Seen) {
    let (count, terms, found) =
        (store.variable_count(), expression.terms(), store.infimum(expression).unwrap());
    let least = oracle::infimum(count, store.constraints(), terms);
    assert_eq!(*found.value(), least);
    if least.is_finite() {
        assert_eq!(evaluate(terms, &store.optimal_point().unwrap()), least.to_rational());
        let level = Constraint::new(terms.to_vec(), Relation::Equal, least).unwrap();
        assert_eq!(found.is_attained(), admits(count, store.constraints(), level));
        seen.unattained += usize::from(!found.is_attained());
    }
}

#[test]
fn scripts_agree_with_the_exact_solver() {
    let mut seen = Seen::default();
    for seed in 0..300 {
        let mut random = Rng::with_seed(seed);
        let count = random.usize(2..=5);
        let (mut store, mut marks) = (blank_for_seed(count, Precision::Exact, seed), Vec::new());
        for _ in 0..24 {
            let state =
                (store.constraints().to_vec(), fixed_values(&store), store.witness(), store.slack_count());
            let constraint = random_constraint(&mut random, &store);
            match random.u8(..12) {
                0 | 1 => {
                    store.push();
                    marks.push(state);
                }
                2 if !marks.is_empty() => {
                    store.pop().unwrap();
                    let state = (
                        store.constraints().to_vec(),
                        fixed_values(&store),
                        store.witness(),
                        store.slack_count(),
                    );
                    assert_eq!(Some(state), marks.pop());
                }
                3 | 4 => check_infimum(
                    &mut store,
                    &Expression::new(constraint.terms().to_vec(), 0).unwrap(),
                    &mut seen,
                ),
                5 => {
                    let negation = with_relation(&constraint, constraint.relation().negation());
                    assert_eq!(store.entails(&constraint), Ok(!admits(count, store.constraints(), negation)));
                }
                _ => check_addition(&mut store, &constraint, &mut seen),
            }
        }
    }
    assert!(seen.refusals > 300 && seen.fixed_by_inequalities > 50 && seen.unattained > 50, "{seen:?}");
}

#[test]
fn types_that_round_follow_the_exact_one_on_small_numbers() {
    for (seed, precision) in
        (0..600).zip([Precision::F64, Precision::DoubleDouble, Precision::Mpfr(80)].iter().cycle())
    {
        let mut random = Rng::with_seed(seed);
        let mut stores = [blank_for_seed(8, Precision::Exact, seed), blank_for_seed(8, *precision, seed)];
        for step in 0..40 {
            let constraint = random_constraint(&mut random, &stores[0]);
            let expression = Expression::new(random_terms(&mut random, 8), 0).unwrap();
            let [exact, rounded] = stores.each_mut().map(|store| {
                match step % 10 {
                    3 | 6 => store.push(),
                    9 => store.pop().unwrap(),
                    _ => {}
                }
                let (addition, most) =
                    (store.add(&constraint).unwrap(), store.supremum(&expression).unwrap());
                let fixed: Vec<_> = addition.fixed().iter().map(|entry| entry.0).collect();
                ((addition.is_accepted(), fixed, most.is_attained()), most.value().to_f64())
            });
            assert_eq!(exact.0, rounded.0, "seed {seed}, step {step}");
            assert!(exact.1 == rounded.1 || (exact.1 - rounded.1).abs() < 1e-9, "seed {seed}, step {step}");
        }
    }
}

/// Hundreds of constraints through one point make long runs of steps that move by an infinitesimal or not at all.
#[test]
fn a_cone_closes_on_its_apex() {
    for seed in 0..10 {
        let (mut random, mut store) = (Rng::with_seed(seed), blank_for_seed(20, Precision::Exact, seed));
        let mut fixed = 0;
        for _ in 0..300 {
            let addition = store
                .add(&Constraint::new(random_terms(&mut random, 20), Relation::AtMost, 0).unwrap())
                .unwrap();
            assert!(addition.is_accepted() && addition.fixed().iter().all(|entry| entry.1.is_zero()));
            fixed += addition.fixed().len();
        }
        assert_eq!(fixed, 20);
    }
}
