//! Reads plain files, standard input and what the caller holds.

use std::{
    fs, io,
    path::{Path, PathBuf},
    sync::Arc,
};

use walkdir::cursor::{Dir, ReadDir, ReadDirBuffer};

use super::{handle::Handle, listing::Content};
use crate::batch::{
    buffer::{Fault, FileBuffer},
    format::is_java,
    system::{Blocking, will_read},
};

/// The directory that a thread last listed or read in. Opening a file from it spares a look-up of the whole path.
pub(super) struct OpenDirectory {
    pub(super) path: PathBuf,
    pub(super) entries: ReadDir,
}

impl OpenDirectory {
    pub(super) fn open(path: &Path) -> io::Result<Self> {
        Ok(Self { path: path.into(), entries: Dir::open(path)?.read_dir(ReadDirBuffer::new())? })
    }
}

/// A file, or a pipe with a name such as `/dev/fd/63`.
pub(in crate::batch) struct OnDisk;

fn open(path: &Path, handle: &mut Handle) -> io::Result<fs::File> {
    let directory = path.parent().filter(|parent| !parent.as_os_str().is_empty()).and_then(|parent| {
        let is_parent = |open: &OpenDirectory| open.path.as_os_str() == parent.as_os_str();
        handle.get_or_open(is_parent, || OpenDirectory::open(parent)).ok()
    });
    match directory.zip(path.file_name()) {
        Some((directory, name)) => directory.entries.dir().open_file(name),
        None => fs::File::open(path),
    }
}

impl Content for OnDisk {
    fn announce(&self, path: &Path, handle: &mut Handle) {
        // Opening and closing a pipe, such as `/dev/fd/63`, could end its writer.
        if is_java(path.as_os_str())
            && let Ok(file) = open(path, handle)
        {
            will_read(&file);
        }
    }

    fn read<'a>(&'a self, path: &Path, handle: &mut Handle, buffer: &'a mut FileBuffer) -> Result<&'a [u8], Fault> {
        let file = open(path, handle)?;
        let metadata = file.metadata()?;
        buffer.read(Blocking(file), if metadata.is_file() { metadata.len() } else { 0 })
    }
}

pub(in crate::batch) struct Stdin;

impl Content for Stdin {
    fn read<'a>(&'a self, _: &Path, _: &mut Handle, buffer: &'a mut FileBuffer) -> Result<&'a [u8], Fault> {
        buffer.read(Blocking(io::stdin().lock()), 0)
    }
}

pub(in crate::batch) struct InMemory(pub Arc<Vec<u8>>);

impl Content for InMemory {
    fn read<'a>(&'a self, _: &Path, _: &mut Handle, buffer: &'a mut FileBuffer) -> Result<&'a [u8], Fault> {
        buffer.admit(self.0.len() as u64).map(|()| &self.0[..])
    }
}
