//! Why a command ended before it was done.

use std::io;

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
