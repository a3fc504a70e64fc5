//! How a command ends.

use std::io;

/// The exit statuses.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Status {
    Done = 0,
    LexicalErrors = 1,
    Trouble = 2,
}

/// Why a command ended before it was done.
pub(crate) enum Failure {
    /// The results could not be written.
    Write(io::Error),
    /// The command cannot do what was asked. The message says why, and what to do.
    Refusal(String),
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        Self::Write(error)
    }
}

/// Whether a write still had a reader. One that has closed the pipe has all it wants, and that is no failure.
pub(crate) fn is_read(written: io::Result<()>) -> io::Result<bool> {
    match written {
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(false),
        other => other.map(|()| true),
    }
}
