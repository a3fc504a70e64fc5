//! Opens files that a scanned tree points to, any of which may be a pipe, a device or of any size.

use std::{
    fs::{self, File},
    io::{self, ErrorKind, Read},
    ops::Deref,
    path::Path,
};

use memmap2::Mmap;

/// Reading less than this is quicker than mapping it.
const MAPPED_FROM: u64 = 128 << 10;

/// Opens a regular file and gives its length. Anything else is as if absent.
fn open(path: &Path) -> io::Result<Option<(File, u64)>> {
    let attempt = || {
        // Merely opening a device can have effects.
        if !fs::metadata(path)?.is_file() {
            return Ok(None);
        }
        let mut options = File::options();
        // The file may be swapped for a pipe meanwhile.
        #[cfg(unix)]
        std::os::unix::fs::OpenOptionsExt::custom_flags(&mut options, libc::O_NONBLOCK | libc::O_NOCTTY);
        let file = options.read(true).open(path)?;
        let metadata = file.metadata()?;
        io::Result::Ok(metadata.is_file().then_some((file, metadata.len())))
    };
    attempt().or_else(|error| match error.kind() {
        ErrorKind::NotFound | ErrorKind::NotADirectory | ErrorKind::InvalidFilename | ErrorKind::InvalidInput => {
            Ok(None)
        }
        _ => Err(error),
    })
}

/// Reads no more than `length`, since a file of `/proc` has a length of 0 and may never end.
fn read_open(file: File, length: u64) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    bytes.try_reserve_exact(length as usize)?;
    file.take(length).read_to_end(&mut bytes)?;
    Ok(bytes)
}

fn open_within(path: &Path, limit: u64) -> io::Result<Option<(File, u64)>> {
    match open(path)? {
        Some((_, length)) if length > limit => {
            Err(io::Error::new(ErrorKind::FileTooLarge, format!("larger than the limit of {limit} bytes")))
        }
        opened => Ok(opened),
    }
}

/// The bytes of a regular file of at most `limit` bytes, or `None` if there is no regular file.
pub(super) fn read(path: &Path, limit: u64) -> io::Result<Option<Vec<u8>>> {
    open_within(path, limit)?.map(|(file, length)| read_open(file, length)).transpose()
}

/// The bytes of one of the files that Git never changes in place. They hold no descriptor.
pub(super) enum Immutable {
    Read(Vec<u8>),
    Mapped(Mmap),
}

impl Immutable {
    /// As [`read`].
    pub(super) fn open(path: &Path, limit: u64) -> io::Result<Option<Self>> {
        let Some((file, length)) = open_within(path, limit)? else { return Ok(None) };
        Ok(Some(if length < MAPPED_FROM {
            Self::Read(read_open(file, length)?)
        } else {
            // SAFETY: the bytes must not change while they are mapped. Git writes each of these files once, and later
            // only renames or unlinks it, which leaves a mapping as it is. Git maps them on the same grounds.
            Self::Mapped(unsafe { Mmap::map(&file)? })
        }))
    }
}

impl Deref for Immutable {
    type Target = [u8];

    fn deref(&self) -> &[u8] {
        match self {
            Self::Read(bytes) => bytes,
            Self::Mapped(bytes) => bytes,
        }
    }
}
