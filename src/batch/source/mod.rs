//! Where files come from: directories, zips, tarballs and Git revisions, behind the interface of `listing.rs`.

mod archive;
mod directory;
mod disk;
mod entry;
mod handle;
mod listing;
#[cfg(feature = "git")]
mod revision;
mod stored;
mod tar;
mod walk;
mod zip;
mod zip_count;

pub(super) use archive::{Archive, format_of};
pub(super) use directory::Directory;
pub(super) use disk::{OnDisk, Stdin};
pub(super) use handle::Handle;
pub(super) use listing::{Content, Found, Listing, Source, What};
#[cfg(feature = "git")]
pub(super) use revision::Revision;
pub(super) use stored::Stored;
pub(super) use walk::{Hash, Identity, Walk};
