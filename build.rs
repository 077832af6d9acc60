//! Generates the C header into `OUT_DIR`. A test holds `include/anyplex.h` to it, and `make bindings` copies it.

use std::error::Error;
use std::path::Path;

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed=src/ffi");
    if std::env::var("CARGO_CFG_TARGET_OS")? == "linux" {
        // The interface only ever grows, so this number never changes.
        println!("cargo::rustc-cdylib-link-arg=-Wl,-soname,libanyplex.so.1");
        // A thread that has solved keeps destructors in this code until it exits, which may be after `dlclose`.
        println!("cargo::rustc-cdylib-link-arg=-Wl,-z,nodelete");
    }
    let config = cbindgen::Config::from_file("src/ffi/cbindgen.toml")?;
    // From the module alone: given the whole crate, cbindgen would run cargo inside this build.
    let header = cbindgen::Builder::new().with_config(config).with_src("src/ffi/mod.rs").generate()?;
    header.write_to_file(Path::new(&std::env::var("OUT_DIR")?).join("anyplex.h"));
    Ok(())
}
