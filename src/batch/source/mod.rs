//! Where files come from: directories, zips, tarballs and Git revisions, behind the interface of `listing.rs`.

mod archive;
mod directory;
mod disk;
mod handle;
mod listing;
#[cfg(feature = "git")]
mod revision;
mod walk;

pub(super) use archive::{Archive, Stored, format_of};
pub(super) use directory::Directory;
pub(super) use disk::{OnDisk, Stdin};
pub(super) use handle::Handle;
pub(super) use listing::{Content, Found, Listing, Source, What};
#[cfg(feature = "git")]
pub(super) use revision::Revision;
pub(super) use walk::{Hash, Identity, Walk};
