//! Removes named temporary files when a signal ends the process.
#![allow(unsafe_code)]

use std::ffi::{CString, c_char, c_int};
use std::os::unix::ffi::OsStrExt;
use std::path::Path;
use std::ptr::null_mut;
use std::sync::atomic::AtomicPtr;
use std::sync::atomic::Ordering::SeqCst;

/// Each is null or a C string that is never freed, so a handler may use it at any moment.
/// A run has a handful of outputs.
static PATHS: [AtomicPtr<c_char>; 32] = [const { AtomicPtr::new(null_mut()) }; 32];

/// While this lives, a signal removes its path.
pub(super) struct Watch(Option<&'static AtomicPtr<c_char>>);

impl Watch {
    pub(super) fn new(path: &Path) -> Self {
        let path = CString::new(path.as_os_str().as_bytes()).map_or(null_mut(), CString::into_raw);
        let claim = |slot: &&AtomicPtr<_>| {
            slot.compare_exchange(null_mut(), path, SeqCst, SeqCst)
                .is_ok()
        };
        Self(PATHS.iter().find(claim))
    }
}

impl Drop for Watch {
    fn drop(&mut self) {
        if let Some(slot) = self.0 {
            slot.store(null_mut(), SeqCst);
        }
    }
}

/// Makes SIGINT, SIGTERM and SIGHUP remove unfinished outputs before they end the process, unless
/// the caller's shell ignores them. A file size limit becomes a write error instead of a signal.
pub fn remove_temporaries_on_interrupt() {
    let handler = clean_up as extern "C" fn(c_int) as libc::sighandler_t;
    // SAFETY: the handler touches only atomics and async-signal-safe functions.
    unsafe {
        for signal in [libc::SIGINT, libc::SIGTERM, libc::SIGHUP] {
            if libc::signal(signal, libc::SIG_IGN) != libc::SIG_IGN {
                libc::signal(signal, handler);
            }
        }
        libc::signal(libc::SIGXFSZ, libc::SIG_IGN);
    }
}

extern "C" fn clean_up(signal: c_int) {
    let paths = PATHS.iter().map(|slot| slot.load(SeqCst));
    // SAFETY: see `PATHS`. `unlink`, `signal` and `raise` are async-signal-safe.
    unsafe {
        for path in paths.filter(|path| !path.is_null()) {
            libc::unlink(path);
        }
        libc::signal(signal, libc::SIG_DFL);
        libc::raise(signal);
    }
}
