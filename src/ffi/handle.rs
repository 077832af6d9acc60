//! What every type of handle has: a life, one call at a time, and the message of its last refusal.
//!
//! Each unsafe function here needs a handle that is null, or else live.

use std::sync::{Mutex, MutexGuard, PoisonError, TryLockError};

use libc::c_char;

use super::barrier::{catch, code_of};
use super::boundary::{self, Checked, IndexBase, Refusal};
use super::codes::*;

/// The object behind a handle. The header lets it move between threads.
pub(super) trait State: Send {
    /// What the indices in its messages count from.
    fn index_base(&self) -> IndexBase;
    /// Drops whatever a panic may have left half made.
    fn recover(&mut self);
}

/// A type that C holds pointers to.
pub(super) trait Handle: Sync + Sized {
    type State: State;

    fn guarded(&self) -> &Guarded<Self::State>;
}

pub(super) struct Guarded<S> {
    /// Never waited for: a second call, be it from a callback or from another thread, is refused.
    state: Mutex<S>,
    error: Mutex<String>,
}

impl<S: State> Guarded<S> {
    pub(super) fn new(state: S) -> Self {
        Self { state: Mutex::new(state), error: Mutex::default() }
    }

    fn error(&self) -> MutexGuard<'_, String> {
        self.error.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn take_turn(&self) -> Option<MutexGuard<'_, S>> {
        match self.state.try_lock() {
            Ok(state) => Some(state),
            Err(TryLockError::Poisoned(state)) => Some(state.into_inner()),
            Err(TryLockError::WouldBlock) => {
                *self.error() =
                    "the handle is in another call: on another thread, or around this callback".into();
                None
            }
        }
    }

    fn conclude(&self, state: &mut S, outcome: Checked<()>) -> i64 {
        let Err(refusal) = outcome else { return ANYPLEX_OK };
        if refusal.code == ANYPLEX_ERROR_INTERNAL {
            code_of(|| {
                state.recover();
                Ok(())
            });
        }
        *self.error() = refusal.message(state.index_base());
        refusal.code
    }
}

/// Runs a call on a handle, and gives its code.
pub(super) unsafe fn enter<H: Handle>(
    handle: *const H,
    body: impl FnOnce(&mut H::State) -> Checked<()>,
) -> i64 {
    let Some(guarded) = handle.as_ref().map(H::guarded) else { return ANYPLEX_ERROR_INVALID_ARGUMENT };
    let Some(mut state) = guarded.take_turn() else { return ANYPLEX_ERROR_BUSY };
    let outcome = catch(|| body(&mut state));
    guarded.conclude(&mut state, outcome)
}

/// Hands a new handle to the caller, who gets NULL if it cannot be made.
pub(super) unsafe fn hand_out<H>(target: *mut *mut H, name: &str, make: impl FnOnce() -> H) -> Checked<()> {
    // The first write proves the pointer, so that the second cannot leak.
    boundary::write(target, std::ptr::null_mut(), name)?;
    boundary::write(target, Box::into_raw(Box::new(make())), name)
}

/// Takes back a handle from [`hand_out`], unless it is in a call.
pub(super) unsafe fn free<H: Handle>(handle: *mut H) -> i64 {
    match handle.as_ref().map(|handle| handle.guarded().take_turn().is_some()) {
        None => ANYPLEX_OK,
        Some(false) => ANYPLEX_ERROR_BUSY,
        Some(true) => code_of(|| {
            drop(Box::from_raw(handle));
            Ok(())
        }),
    }
}

/// Copies the last message, or as much of it as fits.
pub(super) unsafe fn get_error<H: Handle>(
    handle: *const H,
    buffer: *mut c_char,
    capacity: i64,
    size: *mut i64,
) -> i64 {
    code_of(|| {
        let message =
            handle.as_ref().map_or("the handle is NULL".into(), |handle| handle.guarded().error().clone());
        let written = boundary::write_text(buffer, capacity, size, &message);
        if matches!(written, Err(Refusal { code: ANYPLEX_ERROR_SHORT_BUFFER, .. })) && capacity > 0 {
            let start = &message[..message.floor_char_boundary(capacity as usize - 1)];
            boundary::write_text(buffer, capacity, std::ptr::null_mut(), start)?;
        }
        written
    })
}

/// Replaces the last message with a binding's.
pub(super) unsafe fn set_error<H: Handle>(handle: *const H, message: *const c_char) -> i64 {
    enter(handle, |_| {
        *(*handle).guarded().error() = boundary::text(message, "message")?.into();
        Ok(())
    })
}
