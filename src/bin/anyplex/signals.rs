//! Ctrl-C, and the SIGTERM with which a batch queue ends a job: either ends the solve, and the outputs are still written.

use std::process;
use std::time::{Duration, Instant};

use anyplex::Canceller;

use crate::console;

/// Some tools send one signal twice, to the process and to its group. A later one is a person losing patience.
const ECHO_TIME: Duration = Duration::from_secs(1);

pub(crate) fn cancel_on_signals(canceller: Canceller) -> Result<(), ctrlc::Error> {
    let mut first: Option<Instant> = None;
    keeping_inherited_actions(|| {
        ctrlc::set_handler(move || {
            if first.get_or_insert_with(Instant::now).elapsed() > ECHO_TIME {
                console::error("interrupted twice: leaving at once");
                process::exit(1);
            }
            canceller.cancel();
        })
    })
}

/// A shell starts a background job with SIGINT ignored, so that Ctrl-C is for the foreground alone. The handler takes over such
/// signals too, and SIGHUP, so their actions are put back.
#[cfg(unix)]
#[allow(unsafe_code, reason = "the standard library cannot read or set the action of a signal")]
fn keeping_inherited_actions<R>(install: impl FnOnce() -> R) -> R {
    let inherited = [libc::SIGINT, libc::SIGTERM, libc::SIGHUP].map(|signal| {
        // SAFETY: zeros are a valid value of this plain structure, and with no new action the call only writes to it.
        unsafe {
            let mut action: libc::sigaction = std::mem::zeroed();
            libc::sigaction(signal, std::ptr::null(), &mut action);
            (signal, action)
        }
    });
    let result = install();
    for (signal, action) in inherited {
        if signal == libc::SIGHUP || action.sa_sigaction == libc::SIG_IGN {
            // SAFETY: the action is one that the process has had for this signal.
            unsafe { libc::sigaction(signal, &action, std::ptr::null_mut()) };
        }
    }
    result
}

#[cfg(not(unix))]
fn keeping_inherited_actions<R>(install: impl FnOnce() -> R) -> R {
    install()
}
