//! Descriptors that the parent process opened, and that are used as it left them.

use std::{
    fs::File,
    io::{self, IsTerminal},
    path::Path,
};

use anstream::stream::{AsLockedWrite, RawStream};

/// Standard output without the standard library's buffer, which searches every write for a line's end.
#[cfg(unix)]
pub(super) fn standard_output() -> io::Result<File> {
    std::os::fd::AsFd::as_fd(&io::stdout()).try_clone_to_owned().map(File::from)
}

#[cfg(not(unix))]
pub(super) fn standard_output() -> io::Result<io::Stdout> {
    Ok(io::stdout())
}

/// The open file that a path such as `/dev/fd/3` stands for. Writes go on where earlier ones ended.
#[cfg(unix)]
pub(super) fn named_by(path: &Path) -> Option<io::Result<File>> {
    use std::os::fd::FromRawFd;
    let number: libc::c_int = path.file_name()?.to_str()?.parse().ok()?;
    let directory = Path::new(".").join(path.parent()?).canonicalize().ok()?;
    if directory != Path::new("/dev/fd") && !(directory.starts_with("/proc") && directory.ends_with("fd")) {
        return None;
    }
    if directory.starts_with("/proc") && !directory.starts_with(Path::new("/proc/self").canonicalize().ok()?) {
        return Some(File::options().append(true).open(path));
    }
    // SAFETY: this command takes no pointer, and fails if the number is that of no descriptor.
    Some(match unsafe { libc::fcntl(number, libc::F_DUPFD_CLOEXEC, 0) } {
        -1 => Err(io::Error::last_os_error()),
        // SAFETY: the copy is open, and nothing else knows of it.
        copy => Ok(unsafe { File::from_raw_fd(copy) }),
    })
}

#[cfg(not(unix))]
pub(super) fn named_by(_: &Path) -> Option<io::Result<File>> {
    None
}

pub(super) trait Stream: RawStream + AsLockedWrite + IsTerminal + Send + 'static {
    fn is_pipe(&self) -> bool;
}

impl Stream for io::Stdout {
    fn is_pipe(&self) -> bool {
        !IsTerminal::is_terminal(self)
    }
}

impl Stream for File {
    #[cfg(unix)]
    fn is_pipe(&self) -> bool {
        use std::os::unix::fs::FileTypeExt;
        self.metadata().is_ok_and(|metadata| metadata.file_type().is_fifo() || metadata.file_type().is_socket())
    }

    /// Here only `--output` gives a `File`.
    #[cfg(not(unix))]
    fn is_pipe(&self) -> bool {
        false
    }
}
