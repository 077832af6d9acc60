//! The operators and the traits of `num-traits` on the public number types.

use std::fmt::{Debug, Display};
use std::panic::catch_unwind;

use anyplex::Number;
use anyplex::generic::DoubleDouble;
use num_traits::{FromPrimitive, Num, Signed, ToPrimitive};

/// On values that both types hold exactly, they do as doubles do.
fn behaves_as_f64<T: Signed + FromPrimitive + ToPrimitive + PartialOrd + Clone + Debug + Display>() {
    let values = [f64::NEG_INFINITY, -8.0, -0.5, 0.0, 0.25, 1.0, 2.0, f64::INFINITY];
    let of = |value: f64| T::from_f64(value).unwrap();
    for (left, right) in values.into_iter().flat_map(|left| values.map(|right| (left, right))) {
        let check = |want: f64, operation: fn(T, T) -> T| {
            if !want.is_nan() {
                assert_eq!(operation(of(left), of(right)), of(want), "{left} and {right}");
            }
        };
        check(left + right, T::add);
        check(left - right, T::sub);
        check(left * right, T::mul);
        check(left % right, T::rem);
        check(if right == 0.0 { f64::NAN } else { left / right }, T::div);
        check(if left > right { left - right } else { 0.0 }, |left, right| left.abs_sub(&right));
        assert_eq!(of(left).partial_cmp(&of(right)), left.partial_cmp(&right));
    }
    for value in values {
        let own = of(value);
        assert_eq!(
            (own.is_negative(), own.is_zero(), own.is_positive()),
            (value < 0.0, value == 0.0, value > 0.0)
        );
        assert_eq!(
            (own.abs(), own.abs() * own.signum(), -own.clone()),
            (of(value.abs()), own.clone(), of(-value))
        );
        assert_eq!((own.to_f64(), own.to_i64(), own.to_u64()), (Some(value), value.to_i64(), value.to_u64()));
        assert_eq!(format!("{own} {own:>7.2}"), format!("{value} {value:>7.2}"));
        assert_eq!(T::from_str_radix(&own.to_string(), 10).ok(), Some(own));
    }
    assert_eq!(T::from_u64(u64::MAX).unwrap().to_u64(), Some(u64::MAX));
    assert_eq!(T::from_i128(i128::MIN + 1).unwrap().to_i128(), Some(i128::MIN + 1));
    assert!(T::one().is_one() && T::from_str_radix("10", 2).is_err());
}

#[test]
fn both_types_behave_as_doubles() {
    behaves_as_f64::<Number>();
    behaves_as_f64::<DoubleDouble>();
}

#[test]
fn a_number_is_exact_and_has_no_nan() {
    let [tenth, third, sum] = ["0.1", "1/3", "13/30"].map(|text| Number::from_str_radix(text, 10).unwrap());
    assert_eq!((&tenth + &third, &sum % &third), (sum, tenth));
    let undefined: [fn() -> Number; 4] = [
        || Number::ONE / Number::ZERO,
        || Number::ONE % Number::ZERO,
        || Number::INFINITY - Number::INFINITY,
        || Number::INFINITY * Number::ZERO,
    ];
    assert!(undefined.into_iter().all(|operation| catch_unwind(operation).is_err()));
}

#[test]
fn a_double_double_has_32_digits_and_a_nan() {
    let mut third = DoubleDouble::from(1.0);
    third /= 3.0.into();
    assert_eq!(format!("{third:.31}"), format!("0.{}", "3".repeat(31)));
    assert!((third - "1/3".parse().unwrap()).abs() < 1e-32.into());
    let nan = third % 0.0.into();
    assert_eq!((nan.to_string(), nan.to_i64(), nan.partial_cmp(&nan)), ("NaN".into(), None, None));
}
