//! Reads a file's bytes into reused memory, within the size limit.

use std::{
    io::{self, Read},
    path::Path,
    sync::Arc,
};

use super::{Cause, Notice};

/// Why a file was not read.
pub(super) enum Fault {
    Io(io::Error),
    Refused(Cause, String),
    /// A Git object that is malformed in itself, or that a partial clone leaves out. It will stay so.
    Lasting(String),
}

/// A fault in a form that can be kept, and given for several paths.
#[derive(Clone)]
pub(super) struct Refusal {
    /// None for one that is [`Fault::Lasting`].
    cause: Option<Cause>,
    pub(super) message: String,
}

impl Fault {
    /// Whether the system is at fault, as with a lack of descriptors, and not the bytes.
    pub(super) fn is_of_system(error: &io::Error) -> bool {
        error.raw_os_error().is_some() || error.kind() == io::ErrorKind::OutOfMemory
    }

    pub(super) fn into_refusal(self) -> Refusal {
        match self {
            Self::Io(error) => Refusal { cause: Some(Cause::Unreadable), message: error.to_string() },
            Self::Refused(cause, message) => Refusal { cause: Some(cause), message },
            Self::Lasting(message) => Refusal { cause: None, message },
        }
    }

    pub(super) fn too_large(limit: u64) -> Self {
        Self::Refused(Cause::TooLarge, format!("larger than the limit of {limit} bytes"))
    }

    pub(super) fn in_archive(error: io::Error) -> Self {
        if Self::is_of_system(&error) {
            return Self::Io(error);
        }
        Self::Refused(Cause::BadArchive, format!("damaged or unsupported archive: {error}"))
    }

    pub(super) fn at(self, path: &Path) -> Notice {
        match self {
            Self::Io(error) => Notice::unreadable(path, &error),
            Self::Refused(cause, message) => Notice::new(path, cause, message),
            Self::Lasting(message) => Notice::new(path, Cause::BadObject, message).passing(false),
        }
    }
}

impl From<io::Error> for Fault {
    fn from(error: io::Error) -> Self {
        Self::Io(error)
    }
}

impl From<Refusal> for Fault {
    fn from(Refusal { cause, message }: Refusal) -> Self {
        match cause {
            Some(cause) => Self::Refused(cause, message),
            None => Self::Lasting(message),
        }
    }
}

pub(super) struct FileBuffer {
    /// Stays at its greatest length, so that it is zeroed only once.
    bytes: Vec<u8>,
    held: Option<Arc<Vec<u8>>>,
    limit: u64,
}

impl FileBuffer {
    pub(super) fn new(limit: u64) -> Self {
        Self { bytes: Vec::new(), held: None, limit }
    }

    pub(super) fn capacity(&self) -> usize {
        self.bytes.len()
    }

    pub(super) fn limit(&self) -> u64 {
        self.limit
    }

    /// The memory itself, which the caller may grow and should not shorten.
    pub(super) fn memory(&mut self) -> &mut Vec<u8> {
        &mut self.bytes
    }

    /// Keeps bytes that were read elsewhere, until the next.
    pub(super) fn hold(&mut self, bytes: Arc<Vec<u8>>) -> &[u8] {
        self.held.insert(bytes)
    }

    pub(super) fn admit(&self, size: u64) -> Result<(), Fault> {
        if size <= self.limit { Ok(()) } else { Err(Fault::too_large(self.limit)) }
    }

    /// Reads all of `source`, which should hold `size` bytes if that is not 0.
    pub(super) fn read(&mut self, mut source: impl Read, size: u64) -> Result<&[u8], Fault> {
        self.admit(size)?;
        let size = size as usize;
        let mut length = 0;
        loop {
            // With room to spare, a read that stops at `size` has met the end: that saves a system call.
            if self.bytes.len() <= size.max(length) {
                let wanted = size.max(length * 2).max(8 << 10).min(self.limit as usize) + 1;
                self.bytes.try_reserve_exact(wanted - self.bytes.len()).map_err(io::Error::from)?;
                self.bytes.resize(wanted, 0);
            }
            match source.read(&mut self.bytes[length..]) {
                Ok(0) => break,
                Ok(count) => length += count,
                Err(error) if error.kind() == io::ErrorKind::Interrupted => continue,
                Err(error) => return Err(error.into()),
            }
            self.admit(length as u64)?;
            if length == size {
                break;
            }
        }
        if length < size {
            return Err(Fault::Refused(Cause::Shrank, format!("shrank from {size} to {length} bytes as it was read")));
        }
        Ok(&self.bytes[..length])
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn read(source: impl Read, size: u64, limit: u64) -> Result<Vec<u8>, Cause> {
        match FileBuffer::new(limit).read(source, size) {
            Ok(bytes) => Ok(bytes.into()),
            Err(Fault::Refused(cause, _)) => Err(cause),
            Err(_) => Err(Cause::Unreadable),
        }
    }

    #[test]
    fn a_file_that_changes_size_is_read_whole_or_refused() {
        assert_eq!(read(&b"int"[..], 5, 100), Err(Cause::Shrank));
        assert_eq!(read(&b"int x;"[..], 3, 100).unwrap(), b"int x;");
        assert_eq!(read(b"int".chain(&b" x;"[..]), 6, 100).unwrap(), b"int x;");
        assert_eq!(read(&b"int x;"[..], 3, 5), Err(Cause::TooLarge));
    }

    #[test]
    fn the_limit_holds_for_a_source_of_unknown_size() {
        assert_eq!(read(io::repeat(b' '), 0, 100_000), Err(Cause::TooLarge));
        assert_eq!(read(io::repeat(b' ').take(100_000), 0, 100_000).unwrap().len(), 100_000);
        assert_eq!(read(io::empty(), 0, 0).unwrap(), b"");
    }
}
