//! Running a loop with the vector instructions that were chosen at run time.

use pulp::Simd;

/// Whatever runs in `body` must be inlined into it, or it lacks the instructions. The bound makes the closure a plain
/// `FnOnce`: any other is called through a shim that the compiler may leave out of line.
#[inline(always)]
pub(super) fn vectorized<Output>(simd: impl Simd, body: impl FnOnce() -> Output) -> Output {
    simd.vectorize(body)
}
