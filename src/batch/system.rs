//! What the driver needs of the system beyond the standard library.

use std::{
    fs::File,
    io::{self, Read},
    sync::{Mutex, MutexGuard, PoisonError},
    thread,
    time::Duration,
};

/// A panic closes the scan and is passed on by the pool, so poison tells nothing new.
pub(crate) fn lock<T: ?Sized>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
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

/// How many blocks this thread has read from a disk, and not from the page cache. 0 where that is not known.
pub(super) fn blocks_read() -> u64 {
    #[cfg(target_os = "linux")]
    // SAFETY: zeros are a valid `rusage`, and the call writes one through the pointer.
    unsafe {
        let mut usage: libc::rusage = std::mem::zeroed();
        libc::getrusage(libc::RUSAGE_THREAD, &raw mut usage);
        usage.ru_inblock as u64
    }
    #[cfg(not(target_os = "linux"))]
    0
}

/// Has the system begin to read the start of a file into the page cache.
pub(super) fn will_read(_file: &File) {
    #[cfg(target_os = "linux")]
    // SAFETY: the call takes no pointer, and the descriptor is open.
    unsafe {
        libc::posix_fadvise(std::os::fd::AsRawFd::as_raw_fd(_file), 0, 1 << 20, libc::POSIX_FADV_WILLNEED);
    }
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
