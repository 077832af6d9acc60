//! The LP reader.
#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| anyplex_fuzz::check_model_file(bytes, anyplex::Format::Lp));
