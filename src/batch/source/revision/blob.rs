//! Reads the files of a Git revision.

use std::{io, path::Path, sync::Arc};

use crate::batch::{
    Change,
    buffer::{Buffer, Fault},
    git::{self, Objects, Repository},
    source::{Archive, Content, Handle, Listing, Source, Stored},
};

/// The thread's own way to the repository's objects.
pub(super) fn objects<'a>(repository: &Arc<Repository>, handle: &'a mut Handle) -> io::Result<&'a mut Objects> {
    handle.get_or_open(|open: &Objects| open.is_of(repository), || Ok(Objects::new(repository.clone())))
}

pub(super) struct Blob {
    pub(super) repository: Arc<Repository>,
    pub(super) id: String,
    pub(super) change: Option<Change>,
}

impl Content for Blob {
    fn read<'a>(&'a self, _: &Path, handle: &mut Handle, buffer: &'a mut Buffer) -> Result<&'a [u8], Fault> {
        git::read_object(objects(&self.repository, handle)?, &self.id, "blob", buffer)
    }

    fn announce(&self, handle: &mut Handle) {
        if let Ok(objects) = objects(&self.repository, handle) {
            objects.expect(&self.id);
        }
    }

    fn blob(&self) -> Option<&str> {
        Some(&self.id)
    }

    fn change(&self) -> Option<Change> {
        self.change
    }
}

/// A blob that is an archive.
impl Source for Blob {
    fn list(self: Box<Self>, path: &Path, listing: &mut Listing<'_>) {
        let bytes = self.read(path, listing.handle, &mut Buffer::new(listing.walk.max_filesize)).map(Arc::from);
        match bytes {
            Ok(bytes) => Box::new(Archive(Stored::InMemory(bytes))).list(path, listing),
            Err(fault) => listing.notice(fault.at(path)),
        }
    }
}

pub(super) struct Deleted;

impl Content for Deleted {
    fn read<'a>(&'a self, _: &Path, _: &mut Handle, _: &'a mut Buffer) -> Result<&'a [u8], Fault> {
        Ok(&[])
    }

    fn change(&self) -> Option<Change> {
        Some(Change::Deleted)
    }
}
