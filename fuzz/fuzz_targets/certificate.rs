//! The reader and the checker of certificates: no input may prove anything but the model's true optimum.
#![no_main]

use std::sync::LazyLock;

use anyplex::{Certificate, Model, Status};

static MODEL: LazyLock<Model> = LazyLock::new(anyplex_fuzz::small_model);

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| match Certificate::from_bytes(bytes, &MODEL) {
    Ok(certificate) => {
        if let Ok(proof) = certificate.verify(&MODEL) {
            assert_eq!(proof.status(), Status::Optimal);
            assert_eq!(proof.objective().unwrap().to_string(), "-4/3");
        }
    }
    Err(error) => anyplex_fuzz::check_refusal(error),
});
