//! Where files come from: directories, zips, tarballs and Git revisions, behind the interface of `listing.rs`.

mod archive;
mod archive_entries;
#[cfg(feature = "git")]
mod blob;
mod directory;
mod directory_entries;
mod disk;
mod gzip;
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
