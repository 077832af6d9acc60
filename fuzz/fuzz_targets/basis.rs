//! The reader of basis files, against their writer.
#![no_main]

use std::sync::LazyLock;

use anyplex::{Basis, Model};

static MODEL: LazyLock<Model> = LazyLock::new(anyplex_fuzz::small_model);

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| match Basis::from_bytes(bytes, &MODEL) {
    Ok(basis) => assert_eq!(Basis::from_bytes(&basis.to_bytes(&MODEL).unwrap(), &MODEL), Ok(basis)),
    Err(error) => anyplex_fuzz::check_refusal(error),
});
