//! The examples of Holzbaur (1994), and of section 5.3 of Karamalis (1993).

use super::{fill, number, projected, store_of};
use crate::{Precision, Store};

#[test]
fn only_the_two_rows_of_the_first_example_take_slacks() {
    let mut store =
        store_of("x1 + x2 + 2 x3 <= 4; 3 x2 + 4 x3 <= 6; 0 <= x1; x1 <= 2; 0 <= x2; x2 <= 9; 0 <= x3");
    assert_eq!(store.slack_count(), 2);
    // The vertex of the paper's solved form.
    for text in ["x2 = 0", "3 x2 + 4 x3 = 6"] {
        assert!(store.add_text(text).unwrap().is_accepted());
    }
    assert_eq!(store.add_text("x1 + x2 + 2 x3 = 4").unwrap().fixed(), [(0, 1.into())]);
    assert_eq!(store.witness(), ["1", "0", "3/2"].map(number));
}

#[test]
fn the_optimum_of_the_appendix_fixes_all_seven_variables() {
    const OBJECTIVE: &str = "-3 x1 + 4 x2 + 2 x3 - 2 x4 - 14 x5 + 11 x6 - 5 x7";
    for precision in [Precision::Exact, Precision::F64, Precision::DoubleDouble, Precision::Mpfr(200)] {
        let mut store = Store::with_precision(precision).unwrap();
        (0..7).for_each(|variable| assert_eq!(store.add_variable(""), Ok(variable)));
        fill(
            &mut store,
            "x1 + x3 - x4 + x5 + 2 x6 + x7 <= 6; x2 + x4 - 2 x5 + x6 - 2 x7 <= 4; x3 - x4 + 2 x6 + x7 <= 1;
             0 <= x1; x1 <= 6; 0 <= x2; x2 <= 6; 0 <= x3; 0 <= x4; x4 <= 4; 0 <= x5; x5 <= 2; 0 <= x6; x6 <= 10; 0 <= x7",
        );
        let is = |value: &crate::Number, wanted: i32| match precision {
            Precision::Exact => *value == wanted.into(),
            _ => (value.to_f64() - f64::from(wanted)).abs() < 1e-12,
        };
        let least = store.infimum(&store.parse_expression(OBJECTIVE).unwrap()).unwrap();
        assert!(is(least.value(), -70) && least.is_attained(), "{precision}: {least:?}");
        assert!((0..7).all(|variable| store.fixed_value(variable).is_none()));

        let addition = store.add_text(&format!("{OBJECTIVE} = -70")).unwrap();
        assert_eq!(addition.fixed().len(), 7, "{precision}");
        assert!(
            addition.fixed().iter().zip([3, 0, 0, 4, 2, 0, 5]).all(|(fixed, wanted)| is(&fixed.1, wanted))
        );
        assert_eq!(store.slack_count(), 3);
    }
}

#[test]
fn the_costs_that_keep_a_vertex_of_mb_optimal() {
    // At x = (0, 1), the primal objective is c2.
    let mut store = store_of(
        "x1 = 0; x2 = 1; x1 + x2 <= 1; x1 + 2 x2 <= 2; x1 >= 0; x2 >= 0;
         u + v >= c1; u + 2 v >= c2; u >= 0; v >= 0; u + 2 v = 0 c1 + 1 c2",
    );
    assert_eq!(projected(&mut store, "c1 c2"), ["c1 <= c2", "0 <= c2"]);
    assert_eq!(projected(&mut store, "c2 c1 u v"), ["c2 = u + 2 v", "0 <= u", "c1 <= u + v", "0 <= v"]);
    store.push();
    fill(&mut store, "c1 = 0");
    assert_eq!(projected(&mut store, "c1 c2"), ["c1 = 0", "0 <= c2"]);
    store.pop().unwrap();
    fill(&mut store, "c2 = 1");
    assert_eq!(projected(&mut store, "c1"), ["c1 <= 1"]);
    fill(&mut store, "c1 = 0");
    assert_eq!(projected(&mut store, "u v"), ["u + 2 v = 1", "0 <= v", "v <= 0.5"]);
}
