//! What the driver needs of the system beyond the standard library.

use std::{
    io::{self, Read},
    sync::{Mutex, MutexGuard, PoisonError},
    thread,
    time::Duration,
};

/// A panic closes the scan and is passed on by the pool, so poison tells nothing new.
pub(super) fn lock<T: ?Sized>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

/// How many files the process may have open.
pub(super) fn descriptor_limit() -> usize {
    #[cfg(unix)]
    {
        let mut limit = libc::rlimit { rlim_cur: 0, rlim_max: 0 };
        // SAFETY: the call writes one `rlimit` through the pointer.
        if unsafe { libc::getrlimit(libc::RLIMIT_NOFILE, &raw mut limit) } == 0 {
            return limit.rlim_cur.try_into().unwrap_or(usize::MAX);
        }
    }
    usize::MAX
}

/// Keeps this thread, when it wakes, from taking the core of a running one.
///
/// Git writes an object in three pieces or more, and a switch to its reader for each costs a fifth of the scan.
pub(super) fn wake_without_preempting() {
    // SAFETY: the calls concern this thread alone, and the second only reads a `sched_param`, valid as zeros.
    #[cfg(target_os = "linux")]
    unsafe {
        if libc::sched_getscheduler(0) == libc::SCHED_OTHER {
            libc::sched_setscheduler(0, libc::SCHED_BATCH, &std::mem::zeroed());
        }
    }
}

/// Whether a pipe stays without data for the whole of `patience`.
#[cfg(all(unix, feature = "git"))]
pub(super) fn stays_silent(pipe: &impl std::os::fd::AsRawFd, patience: Duration) -> bool {
    let mut watched = libc::pollfd { fd: pipe.as_raw_fd(), events: libc::POLLIN, revents: 0 };
    // SAFETY: the pointer leads to one `pollfd`, as the count says.
    unsafe { libc::poll(&raw mut watched, 1, patience.as_millis() as libc::c_int) == 0 }
}

#[cfg(all(not(unix), feature = "git"))]
pub(super) fn stays_silent<T>(_: &T, _: Duration) -> bool {
    false
}

/// Waits for input that the parent process has made non-blocking.
pub(super) struct Blocking<R>(pub(super) R);

impl<R: Read> Read for Blocking<R> {
    fn read(&mut self, bytes: &mut [u8]) -> io::Result<usize> {
        loop {
            match self.0.read(bytes) {
                Err(error) if error.kind() == io::ErrorKind::WouldBlock => thread::sleep(Duration::from_millis(1)),
                outcome => return outcome,
            }
        }
    }
}
