//! Tests through the public interfaces. They are one binary, because each binary must be linked.

mod cases;
#[cfg(feature = "cli")]
mod command_line;
mod degenerate;
mod doubles;
mod editing;
#[path = "../support/generated.rs"]
mod generated;
mod generic;
mod interior;
mod large;
mod layers;
mod limits;
mod numbers;
#[cfg(feature = "cli")]
mod program;
mod vipr;

/// The folder of the public LPs, which the ignored tests need.
fn shared_data() -> std::path::PathBuf {
    std::env::var_os("ANYPLEX_DATA").unwrap_or("../shared".into()).into()
}

fn public_model(name: &str) -> anyplex::Model {
    let path = shared_data().join(format!("instances/{name}.mps.gz"));
    anyplex::Model::read(path, &Default::default()).unwrap().0
}

/// Every combination of an arithmetic, a method and a factorization.
fn configurations() -> impl Iterator<Item = [(&'static str, &'static str); 3]> {
    ["f64", "dd", "mpfr:128"].into_iter().flat_map(|precision| {
        ["auto", "dual", "primal"].into_iter().flat_map(move |method| {
            ["lu", "pfi"].map(|factor| [("precision", precision), ("method", method), ("factor", factor)])
        })
    })
}
