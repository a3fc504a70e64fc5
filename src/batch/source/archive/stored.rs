//! Where an archive's bytes are.

use std::{
    fs,
    io::{self, Read, Seek, SeekFrom},
    path::Path,
    sync::Arc,
};

#[derive(Clone)]
pub(in crate::batch) enum Stored {
    OnDisk,
    /// An object of a revision, or bytes that the caller holds.
    InMemory(Arc<Vec<u8>>),
}

pub(super) enum Opened {
    /// With the memory that it is read into, which stays at its greatest length.
    File(fs::File, Vec<u8>),
    Memory(Arc<Vec<u8>>),
}

impl Stored {
    pub(super) fn open(&self, path: &Path) -> io::Result<Opened> {
        Ok(match self {
            Self::OnDisk => Opened::File(fs::File::open(path)?, Vec::new()),
            Self::InMemory(bytes) => Opened::Memory(bytes.clone()),
        })
    }
}

impl Opened {
    pub(super) fn length(&self) -> io::Result<u64> {
        match self {
            Self::File(file, _) => Ok(file.metadata()?.len()),
            Self::Memory(bytes) => Ok(bytes.len() as u64),
        }
    }

    /// So many bytes from `start` on, or fewer at the end of the archive.
    pub(super) fn at(&mut self, start: u64, count: usize) -> io::Result<&[u8]> {
        match self {
            Self::Memory(bytes) => {
                let rest = usize::try_from(start).ok().and_then(|start| bytes.get(start..)).unwrap_or_default();
                Ok(&rest[..count.min(rest.len())])
            }
            Self::File(file, bytes) => {
                if bytes.len() < count {
                    bytes.try_reserve(count - bytes.len())?;
                    bytes.resize(count, 0);
                }
                file.seek(SeekFrom::Start(start))?;
                let length = read_fully(file, &mut bytes[..count])?;
                Ok(&bytes[..length])
            }
        }
    }

    /// The bytes from the first on.
    pub(super) fn into_stream(self) -> io::Result<Box<dyn io::BufRead + Send>> {
        struct Shared(Arc<Vec<u8>>);
        impl AsRef<[u8]> for Shared {
            fn as_ref(&self) -> &[u8] {
                &self.0
            }
        }
        Ok(match self {
            Self::File(mut file, _) => {
                file.rewind().map(|()| Box::new(io::BufReader::with_capacity(64 << 10, file)))?
            }
            Self::Memory(bytes) => Box::new(io::Cursor::new(Shared(bytes))),
        })
    }
}

/// Fills `bytes`, unless the source ends first. Gives how many it has read.
pub(super) fn read_fully(source: &mut impl Read, bytes: &mut [u8]) -> io::Result<usize> {
    let mut length = 0;
    while length < bytes.len() {
        match source.read(&mut bytes[length..]) {
            Ok(0) => break,
            Ok(count) => length += count,
            Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
            Err(error) => return Err(error),
        }
    }
    Ok(length)
}
