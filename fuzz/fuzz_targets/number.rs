//! The number parser, against that of the standard library and against the printer.
#![no_main]

use anyplex::{ErrorKind, Number};

libfuzzer_sys::fuzz_target!(|text: &str| match text.parse::<Number>() {
    Ok(number) => {
        if let Ok(double) = text.parse::<f64>() {
            assert_eq!(number.to_f64(), double);
        }
        match number.to_string().parse::<Number>() {
            Ok(copy) => assert_eq!(copy, number),
            Err(error) => assert_eq!(error.kind(), ErrorKind::Limit),
        }
    }
    Err(error) => {
        assert!(error.kind() == ErrorKind::Limit || !text.parse().is_ok_and(f64::is_finite));
        anyplex_fuzz::check_refusal(error);
    }
});
