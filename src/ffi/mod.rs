//! The C interface. Its conventions are at the top of the header, and so in `cbindgen.toml`.
//!
//! Nothing here may ever change its name, signature or value. The comments on public items are the header's.

#![allow(unsafe_code, reason = "C passes raw pointers")]
#![allow(clippy::missing_safety_doc, reason = "the header states the one contract of all functions")]

mod boundary;
mod codes;
mod handle;
mod model;
mod solve;

#[cfg(test)]
mod tests {
    #[test]
    fn the_committed_header_is_current() {
        let generated = include_str!(concat!(env!("OUT_DIR"), "/anyplex.h"));
        let committed = include_str!("../../include/anyplex.h");
        assert!(generated.lines().eq(committed.lines()), "include/anyplex.h is stale: run `make header`");
    }
}
