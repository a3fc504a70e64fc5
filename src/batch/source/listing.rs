//! The interface of the sources: one lists files, notices and further sources, and any thread reads the files.

use std::path::{Path, PathBuf};

use gix_hash::ObjectId;

use super::{
    handle::Handle,
    walk::{Identity, Walk},
};
use crate::batch::{
    Change, Notice,
    buffer::{Fault, FileBuffer},
};

/// Something that holds files.
pub(in crate::batch) trait Source: Send {
    /// Lists one level, in the order of the results. A long stream lists a part, and then itself for the rest.
    fn list(self: Box<Self>, path: &Path, listing: &mut Listing<'_>);
}

/// The way to a file's bytes.
pub(in crate::batch) trait Content: Send {
    fn read<'a>(&'a self, path: &Path, handle: &mut Handle, buffer: &'a mut FileBuffer) -> Result<&'a [u8], Fault>;

    /// Has the system begin to read the file, which is soon wanted.
    fn announce(&self, _: &Path, _: &mut Handle) {}

    fn blob(&self) -> Option<ObjectId> {
        None
    }

    fn change(&self) -> Option<Change> {
        None
    }
}

pub(in crate::batch) enum What {
    File(Box<dyn Content>),
    Source(Box<dyn Source>),
    /// Notices travel with the files, and so keep their place in the order.
    Notice(Box<Notice>),
    /// Follows all that a root gives.
    End,
}

pub(in crate::batch) struct Found {
    pub path: PathBuf,
    /// The index of the given path that led here.
    pub root: usize,
    pub identity: Identity,
    pub what: What,
}

impl Found {
    pub fn is_source(&self) -> bool {
        matches!(self.what, What::Source(_))
    }

    /// What a source holds. Anything else stands for itself.
    pub fn list(self, walk: &Walk<'_>, handle: &mut Handle) -> Vec<Self> {
        let What::Source(source) = self.what else { return vec![self] };
        let mut listing = Listing { walk, handle, root: self.root, found: Vec::new() };
        source.list(&self.path, &mut listing);
        listing.found
    }
}

/// What a source is given to list into.
pub(in crate::batch) struct Listing<'a> {
    pub walk: &'a Walk<'a>,
    pub handle: &'a mut Handle,
    pub root: usize,
    pub found: Vec<Found>,
}

impl Listing<'_> {
    pub fn add(&mut self, path: PathBuf, identity: Identity, what: What) {
        if matches!(&what, What::File(_)) || matches!(&what, What::Notice(notice) if notice.is_skip()) {
            self.walk.outcomes[self.root].note_input();
        }
        self.found.push(Found { path, root: self.root, identity, what });
    }

    pub fn notice(&mut self, notice: Notice) {
        self.notice_once(notice, Identity::None);
    }

    pub fn notice_once(&mut self, notice: Notice, identity: Identity) {
        self.add(notice.path().into(), identity, What::Notice(Box::new(notice)));
    }

    /// Passes on whether something is taken, and remembers if it is not.
    pub fn takes(&self, is_taken: bool) -> bool {
        if !is_taken {
            self.walk.outcomes[self.root].note_hidden();
        }
        is_taken
    }
}
