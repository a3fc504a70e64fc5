//! Where an archive's bytes are.

use std::{
    fs,
    io::{self, BufRead, BufReader, Cursor, Seek},
    path::Path,
    sync::Arc,
};

#[derive(Clone)]
pub(in crate::batch) enum Stored {
    OnDisk,
    /// An object of a revision.
    #[cfg_attr(not(feature = "git"), expect(dead_code))]
    InMemory(Arc<[u8]>),
}

pub(super) trait Bytes: BufRead + Seek + Send {}

impl<T: BufRead + Seek + Send> Bytes for T {}

impl Stored {
    pub(super) fn open(&self, path: &Path, buffered: usize) -> io::Result<Box<dyn Bytes>> {
        Ok(match self {
            Self::OnDisk => Box::new(BufReader::with_capacity(buffered, fs::File::open(path)?)),
            Self::InMemory(bytes) => Box::new(Cursor::new(bytes.clone())),
        })
    }
}
