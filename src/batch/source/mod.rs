//! Where files come from: directories, zips, tarballs and Git revisions, behind the interface of `listing.rs`.

mod archive;
mod directory;
mod disk;
mod handle;
mod listing;
mod revision;
mod walk;

pub(super) use archive::{Archive, Stored, format_of};
pub(super) use directory::Directory;
pub(super) use disk::{InMemory, OnDisk, Stdin};
pub(super) use handle::Handle;
pub(super) use listing::{Content, Found, Listing, Source, What};
pub(super) use revision::{Place, Repositories, Revision, locate};
pub(super) use walk::{Hash, Identity, Walk};
