//! Stopping work before memory runs out.
//!
//! Rust and GMP end the process when an allocation fails, and a library must not replace its host's allocator. So work keeps a
//! *reserve*: it goes on only while there is room for all that it may allocate before it next looks. That is in proportion to the
//! model, and to what the work has allocated so far, since a buffer grows by doubling. The few allocations that are out of all such
//! proportion, as dense factors are, ask for their room first.

use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};
use std::time::Instant;

use super::system_memory::{address_limit, control_group_limit, usage};
use crate::error::{Error, ErrorKind, Result};
use crate::model::Model;

/// For blocks of input, messages and the stack, and for what is allocated between two looks.
const LEAST_RESERVE: u64 = 6 << 20;
/// The reserve for a nonzero and for a variable: bytes, and numbers.
const PER_NONZERO: (u64, u64) = (40, 3);
const PER_VARIABLE: (u64, u64) = (128, 16);
/// The stack of a further thread, and the heap that the C library maps for it.
const PER_THREAD: u64 = 68 << 20;
/// No more methods run side by side.
const MOST_METHODS: u64 = 4;
/// Passing a limit on resident memory for a moment makes no allocation fail, and most of a reserve is never touched.
const RESIDENT_SHARE: u64 = 4;
/// Work under a control group alone does not look at its start, unless its reserve exceeds the least by this.
const NEGLIGIBLE: u64 = 1 << 20;
/// A look takes about ten microseconds.
const MICROSECONDS_BETWEEN_LOOKS: u64 = 1000;

/// Watches one piece of work, on all its threads.
#[derive(Debug)]
pub(crate) struct MemoryWatch {
    resident_limit: Option<u64>,
    has_address_limit: bool,
    /// The model's nonzeros and variables, times the methods that may work on it.
    sizes: [u64; 2],
    further_threads: u64,
    number_bytes: AtomicU64,
    /// The least address space that the process has been seen to have.
    least_mapped: AtomicU64,
    started: Instant,
    /// In microseconds since the start.
    next_look: AtomicU64,
    is_exhausted: AtomicBool,
}

impl MemoryWatch {
    /// There is none if nothing limits the memory. `option` is the value of `memory_limit`.
    pub(crate) fn new(option: Option<u64>) -> Option<Self> {
        let resident_limit = option.or_else(control_group_limit).filter(|&bytes| bytes < u64::MAX);
        let has_address_limit = address_limit().is_some();
        (resident_limit.is_some() || has_address_limit).then(|| Self {
            resident_limit,
            has_address_limit,
            sizes: [0; 2],
            further_threads: 0,
            number_bytes: AtomicU64::new(size_of::<f64>() as u64),
            least_mapped: AtomicU64::new(u64::MAX),
            started: Instant::now(),
            next_look: AtomicU64::new(0),
            is_exhausted: AtomicBool::new(false),
        })
    }

    /// The same, with the reserve for work on a model.
    pub(crate) fn for_model(option: Option<u64>, model: &Model, threads: usize) -> Option<Self> {
        let methods = MOST_METHODS.min(threads as u64);
        let sizes = [model.nonzero_count(), model.row_count() + model.column_count()];
        let (sizes, further_threads) = (sizes.map(|size| size as u64 * methods), threads as u64 - 1);
        let watch = Self { sizes, further_threads, ..Self::new(option)? };
        if option.is_none() && !watch.has_address_limit && watch.reserve() < LEAST_RESERVE + NEGLIGIBLE {
            watch.next_look.store(MICROSECONDS_BETWEEN_LOOKS, Relaxed);
        }
        Some(watch)
    }

    fn reserve(&self) -> u64 {
        let bytes = |(own, numbers): (u64, u64)| own + numbers * self.number_bytes.load(Relaxed);
        LEAST_RESERVE + self.sizes[0] * bytes(PER_NONZERO) + self.sizes[1] * bytes(PER_VARIABLE)
    }

    /// From now on the work is in numbers of this size. If they are wider than before, the next check looks.
    pub(super) fn expect_numbers(&self, bytes: usize) {
        if self.number_bytes.swap(bytes as u64, Relaxed) < bytes as u64 {
            self.next_look.store(0, Relaxed);
        }
    }

    /// Whether the reserve would be left after so many bytes more.
    pub(crate) fn has_room(&self, bytes: u64) -> bool {
        let now = usage();
        let growth = now.mapped.saturating_sub(self.least_mapped.fetch_min(now.mapped, Relaxed));
        let reserve = self.reserve() + growth.saturating_add(bytes) / 2;
        let resident = (now.resident + reserve / RESIDENT_SHARE).saturating_add(bytes);
        let mapped =
            self.further_threads.saturating_mul(PER_THREAD).saturating_add(reserve).saturating_add(bytes);
        self.resident_limit.is_none_or(|limit| resident <= limit)
            && (!self.has_address_limit || can_allocate(mapped))
    }

    /// Whether the reserve has been missing at some look. It stays so.
    pub(super) fn is_exhausted(&self) -> bool {
        let now = self.started.elapsed().as_micros() as u64;
        if now >= self.next_look.load(Relaxed) {
            self.next_look.store(now + MICROSECONDS_BETWEEN_LOOKS, Relaxed);
            self.demand(0);
        }
        self.is_exhausted.load(Relaxed)
    }

    /// The work cannot go on without so many bytes more.
    pub(super) fn demand(&self, bytes: u64) {
        self.is_exhausted.fetch_or(!self.has_room(bytes), Relaxed);
    }
}

/// The allocator knows best, since it may have room that it has not given back to the system. No page is touched.
fn can_allocate(bytes: u64) -> bool {
    let mut block = Vec::<u8>::new();
    let fits = usize::try_from(bytes).is_ok_and(|bytes| block.try_reserve_exact(bytes).is_ok());
    // The compiler may otherwise drop the allocation, and assume that it has succeeded.
    std::hint::black_box(&mut block);
    fits
}

/// Refuses work that takes so many bytes, unless there is room. `purpose` completes "there is too little memory to".
pub(crate) fn need_room(option: Option<u64>, bytes: u64, purpose: &str) -> Result<()> {
    let has_room = |watch: MemoryWatch| {
        option.is_none() && !watch.has_address_limit && bytes < NEGLIGIBLE || watch.has_room(bytes)
    };
    MemoryWatch::new(option).is_none_or(has_room).then_some(()).ok_or_else(|| out_of_memory(purpose))
}

/// The same, for a copy of a model, its text, or the factors of a basis.
pub(crate) fn need_room_for_copy(option: Option<u64>, model: &Model, purpose: &str) -> Result<()> {
    let bytes = |(own, numbers): (u64, u64)| own + numbers * size_of::<f64>() as u64;
    let variables = (model.row_count() + model.column_count()) as u64;
    need_room(
        option,
        model.nonzero_count() as u64 * bytes(PER_NONZERO) + variables * bytes(PER_VARIABLE),
        purpose,
    )
}

pub(crate) fn out_of_memory(purpose: &str) -> Error {
    let message = format!(
        "there is too little memory to {purpose}, under the process's limits and the option memory_limit"
    );
    Error::new(ErrorKind::OutOfMemory, message)
}
