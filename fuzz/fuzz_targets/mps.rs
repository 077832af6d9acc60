//! The MPS reader, behind the detection of format, encoding and compression.
#![no_main]

use anyplex::Format;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let format = if bytes.len().is_multiple_of(8) { Format::FixedMps } else { Format::Auto };
    anyplex_fuzz::check_model_file(bytes, format);
});
