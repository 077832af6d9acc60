//! The barrier that no panic crosses, and behind which none prints.

use std::cell::Cell;
use std::panic::{self, AssertUnwindSafe};
use std::sync::Once;
use std::thread;

use super::boundary::{Checked, Refusal};
use super::codes::{ANYPLEX_ERROR_INTERNAL, ANYPLEX_OK};
use super::environment;
use crate::monitor::THREAD_NAME;

thread_local! {
    static BEHIND_BARRIER: Cell<bool> = const { Cell::new(false) };
}

/// Rust reports a panic before anything can catch it. A host that is itself in Rust still hears of its own.
fn silence_own_panics() {
    static SILENCED: Once = Once::new();
    if !SILENCED.is_completed() && !thread::panicking() {
        SILENCED.call_once(|| {
            let report = panic::take_hook();
            panic::set_hook(Box::new(move |panic| {
                if !BEHIND_BARRIER.get() && thread::current().name() != Some(THREAD_NAME) {
                    report(panic);
                }
            }));
        });
    }
}

/// Runs the work of an entry point.
pub(super) fn catch(body: impl FnOnce() -> Checked<()>) -> Checked<()> {
    let mut body = Some(body);
    catch_erased(&mut || body.take().map_or(Ok(()), |body| body()))
}

/// Compiled once for all entry points.
fn catch_erased(body: &mut dyn FnMut() -> Checked<()>) -> Checked<()> {
    silence_own_panics();
    let (outer, mut outcome) = (BEHIND_BARRIER.replace(true), Ok(Ok(())));
    environment::in_default(&mut || outcome = panic::catch_unwind(AssertUnwindSafe(&mut *body)));
    BEHIND_BARRIER.set(outer);
    outcome.unwrap_or_else(|payload| {
        let cause = payload.downcast_ref::<String>().map(String::as_str);
        let cause = cause.or(payload.downcast_ref::<&str>().copied()).unwrap_or("no cause is known");
        Err(Refusal::new(ANYPLEX_ERROR_INTERNAL, format!("a fault in Anyplex: {cause}")))
    })
}

/// Runs a call that has no handle to leave a message in.
pub(super) fn code_of(body: impl FnOnce() -> Checked<()>) -> i64 {
    catch(body).map_or_else(|refusal| refusal.code, |()| ANYPLEX_OK)
}

#[cfg(test)]
mod tests {
    use std::process::Command;

    use super::*;

    #[test]
    #[ignore = "the next test runs it in a process of its own"]
    fn panics_on_both_sides() {
        let worker =
            || thread::Builder::new().name(THREAD_NAME.into()).spawn(|| panic!("ours")).unwrap().join();
        assert_eq!(code_of(|| panic!("ours")), ANYPLEX_ERROR_INTERNAL);
        assert_eq!(code_of(|| panic::resume_unwind(worker().unwrap_err())), ANYPLEX_ERROR_INTERNAL);
        assert!(panic::catch_unwind(|| panic!("the host's")).is_err());
    }

    #[test]
    fn only_the_hosts_panics_print() {
        let arguments = ["--ignored", "--nocapture", "--exact", "ffi::barrier::tests::panics_on_both_sides"];
        let output = Command::new(std::env::current_exe().unwrap()).args(arguments).output().unwrap();
        let printed = String::from_utf8_lossy(&output.stderr);
        assert!(output.status.success() && printed.contains("the host's"), "{printed}");
        assert_eq!(printed.matches("panicked at").count(), 1, "{printed}");
    }
}
