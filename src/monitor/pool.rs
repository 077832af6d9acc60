//! The threads of one solve, which all its methods share.

use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Mutex, OnceLock};
use std::thread::{Builder, JoinHandle};

use rayon_core::{ThreadPool, ThreadPoolBuilder};

/// The name of every thread that a solve starts. The C interface keeps the panics of such threads from printing.
pub(crate) const THREAD_NAME: &str = "anyplex-worker";

/// Its workers start when work is first shared, and have ended when it is dropped. If they cannot be had, the caller does
/// all the work.
pub(crate) struct Pool {
    size: usize,
    /// The methods that are running, each on a thread of its own.
    methods: AtomicUsize,
    workers: OnceLock<(Option<ThreadPool>, Vec<JoinHandle<()>>)>,
}

impl Pool {
    /// The size counts the caller's thread.
    pub(crate) fn new(size: usize) -> Self {
        Self { size, methods: AtomicUsize::new(1), workers: OnceLock::new() }
    }

    pub(crate) fn method_starts(&self) {
        self.methods.fetch_add(1, Ordering::Relaxed);
    }

    pub(crate) fn method_stops(&self) {
        self.methods.fetch_sub(1, Ordering::Relaxed);
    }

    /// Those that a method can have at the moment, with its own.
    pub(crate) fn threads(&self) -> usize {
        (self.size + 1).saturating_sub(self.methods.load(Ordering::Relaxed)).max(1)
    }

    /// Runs `work` once on each of those, but on no more than `most`.
    pub(crate) fn run(&self, most: usize, work: impl Fn() + Sync) {
        let threads = self.threads().min(most);
        match (threads > 1).then(|| &self.workers.get_or_init(|| start_workers(self.size - 1)).0) {
            Some(Some(workers)) => workers.in_place_scope(|scope| {
                (1..threads).for_each(|_| scope.spawn(|_| work()));
                work();
            }),
            _ => work(),
        }
    }

    pub(crate) fn for_each<Task>(
        &self,
        tasks: impl ExactSizeIterator<Item = Task> + Send,
        work: impl Fn(Task) + Sync,
    ) {
        if tasks.len() == 1 || self.threads() == 1 {
            return tasks.for_each(work);
        }
        let (count, queue) = (tasks.len(), Mutex::new(tasks));
        let next = || queue.lock().ok()?.next();
        self.run(count, || std::iter::from_fn(next).for_each(&work));
    }
}

fn start_workers(count: usize) -> (Option<ThreadPool>, Vec<JoinHandle<()>>) {
    let count = std::thread::available_parallelism().map_or(count, |processors| count.min(processors.get()));
    let mut handles = Vec::new();
    let builder = ThreadPoolBuilder::new().num_threads(count).spawn_handler(|worker| {
        handles.push(Builder::new().name(THREAD_NAME.into()).spawn(|| worker.run())?);
        Ok(())
    });
    (builder.build().ok(), handles)
}

impl Drop for Pool {
    fn drop(&mut self) {
        if let Some((workers, handles)) = self.workers.take() {
            drop(workers);
            handles.into_iter().for_each(|handle| _ = handle.join());
        }
    }
}
