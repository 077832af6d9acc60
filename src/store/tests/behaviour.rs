use super::oracle::satisfies;
use super::random::blank;
use super::{fill, number, store_of};
use crate::{Constraint, ErrorKind, Number, Precision, Relation, Store};

#[test]
fn a_cycle_of_inequalities_fixes_nothing_until_one_member_is_fixed() {
    let mut store = store_of("a <= b; b <= c; d >= 0");
    assert!(store.add_text("c <= a").unwrap().fixed().is_empty());
    assert_eq!(store.add_text("a != c").unwrap().conflict(), Some(&[0, 1, 3][..]));
    let third = number("1/3");
    assert_eq!(
        store.add_text("3 b = 1").unwrap().fixed(),
        [0, 1, 2].map(|variable| (variable, third.clone()))
    );
}

#[test]
fn a_constraint_that_is_false_alone_conflicts_with_nothing() {
    let mut store = store_of("x >= 0; 0 <= 0; x - x != 1");
    for text in ["1 < 1", "x - x = 2", "0 != 0"] {
        assert_eq!(store.add_text(text).unwrap().conflict(), Some(&[][..]));
    }
}

#[test]
fn bounds_and_multiples_of_a_sum_take_no_new_slack() {
    let mut store = store_of("x >= 0; 3 y < 7; x + 2 y <= 4; -2 x - 4 y < 1; x - z = 1");
    assert_eq!(store.slack_count(), 1);
    store.push();
    fill(&mut store, "x + y <= 9");
    assert_eq!(store.slack_count(), 2);
    store.pop().unwrap();
    assert_eq!(store.slack_count(), 1);
}

#[test]
fn minimize_adds_the_optimum_only_where_it_is_attained() {
    let mut store = store_of("x >= 1; y >= 2; z > 0; x + y <= 10");
    let [sum, open] = ["x + y + 0.5", "z"].map(|text| store.parse_expression(text).unwrap());
    let (least, most) = (store.minimize(&open).unwrap(), store.maximize(&open).unwrap());
    assert!(
        least.value().is_zero()
            && *most.value() == Number::INFINITY
            && !least.is_attained()
            && !most.is_attained()
    );
    assert_eq!(
        (store.constraints().len(), store.optimal_point().unwrap_err().kind()),
        (4, ErrorKind::Unavailable)
    );
    let least = store.minimize(&sum).unwrap();
    assert_eq!((least.value(), least.fixed()), (&number("3.5"), &[(0, 1.into()), (1, 2.into())][..]));
    assert_eq!(store.format_constraint(&store.constraints()[4]).unwrap(), "x + y = 3");
}

#[test]
fn a_witness_avoids_many_excluded_values_in_a_narrow_range() {
    let mut store = store_of("x > 0; y > 0; x + y < 1e-30; x != y");
    for _ in 0..50 {
        let witness = store.witness();
        assert!(store.constraints().iter().all(|constraint| satisfies(&witness, constraint)));
        fill(&mut store, &format!("x != {}; y != {}", witness[0], witness[1]));
    }
}

#[test]
fn beales_cycling_example_ends() {
    let mut store = store_of(
        "a >= 0; b >= 0; c >= 0; d >= 0; a / 4 - 8 b - c + 9 d <= 0; a / 2 - 12 b - c / 2 + 3 d <= 0; c <= 1",
    );
    let objective = store.parse_expression("-3/4 a + 20 b - c / 2 + 6 d").unwrap();
    assert_eq!(*store.infimum(&objective).unwrap().value(), number("-5/4"));
}

#[test]
fn what_a_pop_undoes_does_not_grow_with_the_store_or_with_repetition() {
    let lengths = [10, 2000].map(|count| {
        let mut store = Store::new();
        (0..count).for_each(|block| {
            fill(&mut store, &format!("a{block} >= 0; b{block} >= 0; a{block} + b{block} <= 4"))
        });
        assert_eq!(store.trail_length(), 0);
        store.push();
        fill(&mut store, "a5 - b5 >= 1");
        let [up, down] = ["b5", "-b5"].map(|text| store.parse_expression(text).unwrap());
        for expression in [&up, &down].repeat(count) {
            assert!(store.infimum(expression).unwrap().is_attained());
        }
        store.trail_length()
    });
    assert!(lengths[0] == lengths[1] && lengths[0] < 12, "{lengths:?}");
}

#[test]
fn variables_outlive_a_pop_and_a_clone_is_independent() {
    let mut store = store_of("x + y <= 1");
    store.push();
    fill(&mut store, "x + z = 3; z = 5");
    let copy = store.clone();
    store.pop().unwrap();
    fill(&mut store, "w + z = 1; z = 7");
    assert_eq!(
        [store.fixed_value(0), store.fixed_value(3), copy.fixed_value(0)],
        [None, Some((-6).into()), Some((-2).into())]
    );
}

/// In doubles, 1e-400 is no coefficient. To take it for zero would make `a` a constant.
#[test]
fn a_coefficient_that_underflows_is_an_error() {
    let in_a_pivot = ("a = 1e-200 b; c + d <= 1; c - d <= 1", "b = 1e-200 c");
    let in_a_new_row = ("a = 1e-200 b; c = 1e-200 d", "1e-200 a + 1e-200 c >= 1e-300");
    for (held, last) in [in_a_pivot, in_a_new_row] {
        let mut store = Store::with_precision(Precision::F64).unwrap();
        fill(&mut store, held);
        assert!(store.add_text(last).unwrap_err().to_string().contains("underflows"), "{last}");
        assert_eq!(store.add_text("b = 1").unwrap().fixed(), [(0, number("1e-200")), (1, 1.into())]);
    }
}

#[test]
fn bad_calls_name_their_cause_and_change_nothing() {
    let mut store = blank(2, Precision::F64);
    fill(&mut store, "x1 = 1e200 x2");
    let absent = Constraint::new([(2, 1)], Relation::Less, 0).unwrap();
    let refusals = [
        (store.pop().unwrap_err(), "no push"),
        (store.add(&absent).unwrap_err(), "no variable 2"),
        (store.format_constraint(&absent).unwrap_err(), "no variable 2"),
        (store.project(&[1, 1]).unwrap_err(), "given twice"),
        (store.add_variable("2x").unwrap_err(), "not a name"),
        (store.add_text("fresh <= 1e400").unwrap_err(), "out of range"),
        (store.add_text("x2 >= 1e200").unwrap_err(), "overflows"),
        (Store::with_precision(Precision::Mpfr(0)).unwrap_err(), "bits"),
        (Constraint::new([(0, f64::NAN)], Relation::Less, 0).unwrap_err(), "variable 0: NaN"),
        (Constraint::new([(0, 1)], Relation::Less, "inf").unwrap_err(), "cannot be infinite"),
    ];
    for (error, cause) in refusals {
        assert!(error.to_string().contains(cause), "{error}");
    }
    assert_eq!(
        (store.variable_count(), store.constraints().len(), store.find_variable("fresh")),
        (2, 1, None)
    );
    assert_eq!(store.add_text("x2 = 0").unwrap().fixed().len(), 2);
}
