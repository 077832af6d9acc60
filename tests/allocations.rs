//! In the steady state an iteration allocates nothing: no buffer, and in MPFR no number.
//!
//! Buffers grow whenever the factors fill in further than before, so a whole solve does allocate. But an allocation
//! in the loop itself would leave no run of iterations without one, and such runs are what this looks for. It is a
//! binary of its own, because it replaces both allocators.

#![allow(unsafe_code, reason = "an allocator cannot be written without it")]

#[path = "support/generated.rs"]
mod generated;

use std::alloc::{GlobalAlloc, Layout, System};
use std::ffi::c_void;
use std::ops::ControlFlow;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::sync::{Arc, OnceLock};

use anyplex::{Model, Status};
use generated::{banded, solver_with};
use gmp_mpfr_sys::gmp;

static BUFFERS: AtomicU64 = AtomicU64::new(0);
static NUMBERS: AtomicU64 = AtomicU64::new(0);
static GMP_FUNCTIONS: OnceLock<(gmp::allocate_function, gmp::reallocate_function)> = OnceLock::new();

struct Counting;

// SAFETY: the system's allocator does the work. The provided methods for zeroing and resizing call `alloc`.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        BUFFERS.fetch_add(1, Relaxed);
        // SAFETY: the caller's contract is passed on.
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        // SAFETY: the caller's contract is passed on.
        unsafe { System.dealloc(pointer, layout) }
    }
}

#[global_allocator]
static ALLOCATOR: Counting = Counting;

extern "C" fn allocate(size: usize) -> *mut c_void {
    NUMBERS.fetch_add(1, Relaxed);
    GMP_FUNCTIONS.wait().0.unwrap()(size)
}

unsafe extern "C" fn reallocate(pointer: *mut c_void, old_size: usize, size: usize) -> *mut c_void {
    NUMBERS.fetch_add(1, Relaxed);
    // SAFETY: the caller's contract is passed on.
    unsafe { GMP_FUNCTIONS.wait().1.unwrap()(pointer, old_size, size) }
}

fn count_numbers() {
    let (mut allocator, mut reallocator, mut free) = (None, None, None);
    // SAFETY: no other thread uses GMP, and its own functions still do the work.
    unsafe {
        gmp::get_memory_functions(&mut allocator, &mut reallocator, &mut free);
        GMP_FUNCTIONS.set((allocator, reallocator)).unwrap();
        gmp::set_memory_functions(Some(allocate), Some(reallocate), free);
    }
}

/// The allocations since the last call.
fn take_count() -> u64 {
    BUFFERS.swap(0, Relaxed) + NUMBERS.swap(0, Relaxed)
}

/// Whether some solve allocates no more than one that stops a few iterations earlier.
fn has_quiet_run(model: &Model, options: &[(&str, &str)]) -> bool {
    const RUN: usize = 4;
    let mut previous = None;
    for limit in (50..).step_by(RUN) {
        let mut solver = solver_with(model, options);
        solver.options_mut().set("iteration_limit", &limit.to_string()).unwrap();
        take_count();
        if solver.solve().status() != Status::IterationLimit {
            break;
        }
        let count = take_count();
        if previous.replace(count) == Some(count) {
            return true;
        }
    }
    false
}

/// The iterations of a solve that lie in stretches, from one factorization through the next, with no allocation.
fn quiet_iterations(model: &Model, options: &[(&str, &str)]) -> u64 {
    let quiet = Arc::new(AtomicU64::new(0));
    let (tally, mut start) = (Arc::clone(&quiet), 0);
    let mut solver = solver_with(model, options);
    solver.set_progress_callback(move |progress| {
        if take_count() == 0 {
            tally.fetch_add(progress.iterations() - start, Relaxed);
        }
        start = progress.iterations();
        ControlFlow::Continue(())
    });
    assert_eq!(solver.solve().status(), Status::Optimal);
    quiet.load(Relaxed)
}

/// The only test here, so that no other thread adds to the counts.
#[test]
fn the_steady_state_allocates_nothing() {
    count_numbers();
    drop(std::hint::black_box(vec![rug::Float::with_val(128, 1)]));
    assert!(BUFFERS.load(Relaxed) > 0 && NUMBERS.load(Relaxed) > 0, "the counters do not count");
    let model = banded(80, 1200, 80, 1);
    for precision in ["f64", "dd", "mpfr:128"] {
        for method in ["dual", "primal"] {
            let options = [("precision", precision), ("method", method)];
            assert!(has_quiet_run(&model, &options), "the loop allocates with {options:?}");
        }
        // Only the primal takes long enough here for the factors to stop growing.
        let options = [("precision", precision), ("method", "primal")];
        assert!(quiet_iterations(&model, &options) >= 100, "factorizing allocates with {options:?}");
    }
}
