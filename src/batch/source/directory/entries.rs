//! Reads a directory, and tells what each of its entries is.

use std::{
    ffi::{OsStr, OsString},
    io,
    path::Path,
};

use walkdir::FileType;

use crate::batch::{
    choose::Marks,
    format::{is_archive, is_java, is_other_archive},
    paths::Sequel,
    source::{Listing, disk::OpenDirectory},
};

pub(super) enum Kind {
    File,
    Directory,
    Archive,
    OtherArchive,
    Special,
    UnfollowedLink { to_directory: bool },
    BrokenLink(io::Error),
}

pub(super) struct Entry {
    pub(super) name: OsString,
    pub(super) kind: Kind,
    pub(super) is_followed_link: bool,
}

/// Gathers the entries that can lead to Java.
pub(super) fn read(
    path: &Path,
    listing: &mut Listing<'_>,
    entries: &mut Vec<Entry>,
    marks: &mut Marks,
) -> io::Result<()> {
    let (filter, outcome) = (listing.walk.filter, &listing.walk.outcomes[listing.root]);
    let directory = listing.handle.get_or_open(|_| false, || OpenDirectory::open(path))?;
    while let Some(entry) = directory.entries.next() {
        let entry = entry?;
        let (name, file_type) = (entry.file_name(), entry.file_type());
        if entry.is_hidden() {
            marks.note(name);
        }
        let target = file_type.is_symlink().then(|| entry.parent().metadata(name).map(|target| target.file_type()));
        let is_followed_link = filter.follow && matches!(target, Some(Ok(_)));
        let kind = match target {
            None => Kind::of(name, file_type, filter.archives),
            Some(Ok(target)) if filter.follow => Kind::of(name, target, filter.archives),
            Some(Ok(target)) => Kind::of(name, target, filter.archives)
                .map(|kind| Kind::UnfollowedLink { to_directory: kind.holds_files() }),
            Some(Err(error)) if filter.follow || is_java(name) || filter.archives && is_archive(name) => {
                Some(Kind::BrokenLink(error))
            }
            Some(Err(_)) => None,
        };
        match kind {
            Some(kind) => entries.push(Entry { name: name.into(), kind, is_followed_link }),
            None if !outcome.has_input() && is_archive(name) => outcome.note_hidden(),
            None => {}
        }
    }
    Ok(())
}

impl Kind {
    fn of(name: &OsStr, file_type: FileType, opens_archives: bool) -> Option<Self> {
        let kind = if file_type.is_dir() {
            return Some(Self::Directory);
        } else if is_java(name) {
            Self::File
        } else if opens_archives && is_archive(name) {
            Self::Archive
        } else if opens_archives && is_other_archive(name) {
            Self::OtherArchive
        } else {
            return None;
        };
        Some(if file_type.is_file() { kind } else { Self::Special })
    }

    /// To globs an archive is a directory: they choose among its entries.
    pub(super) fn holds_files(&self) -> bool {
        matches!(
            self,
            Self::Directory | Self::Archive | Self::OtherArchive | Self::UnfollowedLink { to_directory: true }
        )
    }
}

impl Entry {
    pub(super) fn sort_key(&self) -> (&OsStr, Sequel) {
        match self.kind {
            Kind::Directory => (&self.name, Sequel::Directory),
            Kind::Archive => (&self.name, Sequel::Archive),
            _ => (&self.name, Sequel::Nothing),
        }
    }
}
