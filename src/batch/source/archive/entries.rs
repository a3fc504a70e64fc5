//! Chooses among the entries of an archive of any format.

use std::path::Path;

use crate::batch::{
    Cause, Notice,
    format::{is_archive, is_java, is_other_archive},
    paths::{MAX_PATH, entry_path},
    source::Listing,
};

/// Whether to read the entry `name`, which is no directory. A notice says what a walk would name and not read.
pub(super) fn choose(archive: &Path, name: &Path, is_link: bool, listing: &Listing<'_>) -> Result<bool, Notice> {
    let (filter, text) = (listing.walk.filter, name.as_os_str());
    let is_nested = filter.archives && (is_archive(text) || is_other_archive(text));
    if !(is_java(text) || is_nested) {
        return Ok(false);
    }
    let notice = |cause, message| Err(Notice::new(&entry_path(archive, name), cause, message));
    // Globs are matched against each directory of a name, which takes the square of its length.
    if text.len() > MAX_PATH {
        notice(Cause::BadArchive, "the name is too long to be unpacked")
    } else if !listing.takes(filter.takes_entry(archive, name, is_nested)) {
        Ok(false)
    } else if is_nested {
        notice(Cause::NestedArchive, "an archive in an archive is not opened")
    } else if is_link {
        notice(Cause::UnfollowedLink, "a symbolic link in an archive is never followed")
    } else {
        Ok(true)
    }
}
