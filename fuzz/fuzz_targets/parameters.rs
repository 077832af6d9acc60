//! The reader of parameter files, against their writer.
#![no_main]

use anyplex::Options;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let (mut options, mut copy) = (Options::default(), Options::default());
    if let Err(error) = options.read_from_bytes(bytes) {
        anyplex_fuzz::check_refusal(error);
    } else {
        copy.read_from_bytes(&options.to_bytes()).unwrap();
    }
    assert_eq!(copy, options);
});
