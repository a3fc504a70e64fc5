//! Reads the files of a Git revision.

use std::{path::Path, sync::Arc};

use gix_hash::ObjectId;

use super::repositories::Opened;
use crate::batch::{
    Change,
    buffer::{Fault, FileBuffer},
    git::MAX_OBJECT,
    source::{Archive, Content, Handle, Listing, Source, Stored},
};

pub(super) struct Blob {
    pub(super) repository: Arc<Opened>,
    pub(super) id: ObjectId,
    pub(super) change: Option<Change>,
}

impl Content for Blob {
    fn read<'a>(&'a self, _: &Path, _: &mut Handle, buffer: &'a mut FileBuffer) -> Result<&'a [u8], Fault> {
        Ok(buffer.hold(self.repository.objects.blob(self.id, buffer.limit())?))
    }

    fn blob(&self) -> Option<ObjectId> {
        Some(self.id)
    }

    fn change(&self) -> Option<Change> {
        self.change
    }
}

/// A blob that is an archive. As on the disk, the limit on a file's size is for its entries.
impl Source for Blob {
    fn list(self: Box<Self>, path: &Path, listing: &mut Listing<'_>) {
        match self.repository.objects.blob(self.id, MAX_OBJECT) {
            Ok(bytes) => Box::new(Archive(Stored::InMemory(bytes))).list(path, listing),
            Err(fault) => listing.notice(fault.at(path)),
        }
    }
}

pub(super) struct Deleted;

impl Content for Deleted {
    fn read<'a>(&'a self, _: &Path, _: &mut Handle, _: &'a mut FileBuffer) -> Result<&'a [u8], Fault> {
        Ok(&[])
    }

    fn change(&self) -> Option<Change> {
        Some(Change::Deleted)
    }
}
