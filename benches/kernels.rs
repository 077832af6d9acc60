//! Times the solver's kernels on seeded LPs: `make microbench`.

#[path = "../tests/support/generated.rs"]
mod generated;

use std::time::Duration;

use anyplex::Activity;
use anyplex::unstable::{Operands, Operation, basis_kernels};
use criterion::{Criterion, SamplingMode, Throughput};
use generated::{banded, solver_with};

/// Factorization, FTRAN and BTRAN on optimal bases: one whose factors stay sparse, and one with a dense nucleus.
fn basis(criterion: &mut Criterion) {
    for (shape, rows, band) in [("banded", 3000, 8), ("scattered", 400, 400)] {
        let model = banded(rows, 2 * rows, band, 1);
        let solution = solver_with(&model, &[]).solve();
        for (precision, mut kernels) in basis_kernels(&model, solution.basis()) {
            assert!(kernels.factorize(), "the optimal basis is singular");
            let name = |kernel| format!("{kernel}/{shape}/{precision}");
            // The input varies, or else the branch predictor would learn it.
            let mut random = fastrand::Rng::with_seed(2);
            criterion.bench_function(&name("factorize"), |bencher| bencher.iter(|| kernels.factorize()));
            criterion.bench_function(&name("ftran"), |bencher| {
                bencher.iter(|| kernels.ftran(random.usize(..model.column_count())));
            });
            criterion.bench_function(&name("btran"), |bencher| {
                bencher.iter(|| kernels.btran(random.usize(..rows)))
            });
        }
    }
}

/// Pricing depends on the state that earlier pivots left, so it is timed inside solves, by their profile. The
/// weights are updated under another activity, which is timed too, since that is where the rules differ.
fn pricing(criterion: &mut Criterion) {
    const PIVOTS: u64 = 1000;
    let (model, limit) = (banded(3000, 6000, 8, 1), PIVOTS.to_string());
    let mut group = criterion.benchmark_group("price_and_update");
    group.throughput(Throughput::Elements(PIVOTS)).sampling_mode(SamplingMode::Flat).sample_size(20);
    for method in ["dual", "primal"] {
        for rule in ["steepest_edge", "devex", "dantzig"] {
            let options =
                [("precision", "f64"), ("method", method), ("pricing", rule), ("iteration_limit", &limit)];
            let seconds = |_| {
                let solution = solver_with(&model, &options).solve();
                let statistics = solution.statistics();
                assert_eq!(statistics.iterations(), PIVOTS);
                statistics.profile(Activity::Price) + statistics.profile(Activity::Update)
            };
            group.bench_function(format!("{method}/{rule}"), |bencher| {
                bencher.iter_custom(|solves| Duration::from_secs_f64((0..solves).map(seconds).sum()));
            });
        }
    }
    group.finish();
}

fn double_double(criterion: &mut Criterion) {
    // Few enough to stay in the first-level cache.
    const LENGTH: u64 = 512;
    let mut random = fastrand::Rng::with_seed(3);
    let mut operands = Operands::new((0..LENGTH).map(|_| 0.5 + random.f64()));
    let mut group = criterion.benchmark_group("double_double");
    group.throughput(Throughput::Elements(LENGTH));
    for operation in [Operation::Add, Operation::Multiply, Operation::Divide, Operation::SubtractProduct] {
        group.bench_function(format!("{operation:?}"), |bencher| bencher.iter(|| operands.apply(operation)));
    }
    group.finish();
}

fn main() {
    let mut criterion = Criterion::default()
        .warm_up_time(Duration::from_millis(500))
        .measurement_time(Duration::from_secs(2))
        .configure_from_args();
    basis(&mut criterion);
    pricing(&mut criterion);
    double_double(&mut criterion);
    criterion.final_summary();
}
