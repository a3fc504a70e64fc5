//! Lists a Git revision, or what differs between two, one tree object at a time.
//!
//! Subtrees with the same id in both revisions are never read, so the work follows the size of the change.

use std::{
    ffi::OsString,
    io,
    path::{Path, PathBuf},
    sync::Arc,
};

use super::{
    archive::{self, Archive},
    handle::Handle,
    listing::{Content, Listing, Source, What},
    stored::Stored,
    walk::Identity,
};
use crate::batch::{
    Cause, Change, Notice,
    buffer::{Buffer, Fault},
    format::{is_archive, is_java, is_other_archive},
    git::{self, Mode, Object, Objects, Repository},
    paths::{self, MAX_PATH, Sequel, child, real_path},
};

/// A path that was asked for, in the scan's revisions.
pub(in crate::batch) struct Revision;

/// What has one name in the older revision and in the newer.
struct Versions {
    repository: Arc<Repository>,
    /// The real path in a checkout, by which a repeat is known.
    real: PathBuf,
    old: Option<Object>,
    new: Option<Object>,
}

fn objects<'a>(repository: &Arc<Repository>, handle: &'a mut Handle) -> io::Result<&'a mut Objects> {
    handle.get_or_open(|open: &Objects| open.is_of(repository), || Ok(Objects::new(repository.clone())))
}

impl Revision {
    fn resolve(path: &Path, listing: &mut Listing<'_>) -> Result<Versions, Fault> {
        let refusal = |message: String| Fault::Refused(Cause::BadRevision, message);
        let real = real_path(path);
        let around = Repository::around(&real).filter(|_| path.as_os_str() != "-");
        let (repository, top) = around.ok_or_else(|| refusal("not in a Git repository".into()))?;
        let (repository, below) = (Arc::new(repository), real.strip_prefix(top).unwrap_or(&real));
        let objects = objects(&repository, listing.handle)?;
        let (new_name, old_name) =
            (listing.walk.revisions.new.as_deref().unwrap_or("HEAD"), &listing.walk.revisions.old);
        let new = git::find(objects, new_name, below)?;
        let old = old_name.as_ref().map(|name| git::find(objects, name, below)).transpose()?.flatten();
        match (&new, &old, old_name) {
            (None, None, None) => Err(refusal(format!("no such path in the revision {new_name}"))),
            (None, None, Some(old_name)) => Err(refusal(format!("no such path in {old_name} or {new_name}"))),
            _ => Ok(Versions { repository, real, old, new }),
        }
    }
}

impl Source for Revision {
    fn list(self: Box<Self>, path: &Path, listing: &mut Listing<'_>) {
        match Self::resolve(path, listing) {
            Ok(versions) => {
                // A path that was a file and is a directory gives both.
                for is_tree in [false, true] {
                    let part = |object: &Option<Object>| object.clone().filter(|object| object.is_tree() == is_tree);
                    let (old, new) = (part(&versions.old), part(&versions.new));
                    let part =
                        Versions { repository: versions.repository.clone(), real: versions.real.clone(), old, new };
                    if part.old != part.new {
                        part.add(path.into(), listing);
                    }
                }
            }
            Err(fault) => listing.notice(fault.at(path)),
        }
    }
}

impl Versions {
    fn has(&self, test: impl Fn(&Object) -> bool) -> bool {
        self.old.iter().chain(&self.new).any(test)
    }

    /// Adds two trees, or two things that are no trees.
    fn add(self, path: PathBuf, listing: &mut Listing<'_>) {
        if self.has(Object::is_tree) {
            return listing.add(path, Identity::None, What::Source(Box::new(self)));
        }
        let (walk, name) = (listing.walk, path.as_os_str());
        let identity = walk.identify(|| self.real.clone());
        let is_changes = walk.revisions.old.is_some();
        if self.has(Object::is_file) && (is_archive(name) || is_other_archive(name)) {
            let message = "this archive has changed, and changes within archives are not read";
            return match self.new {
                _ if is_other_archive(name) => listing.notice_once(archive::unopened(&path), identity),
                Some(Object { id, .. }) if !is_changes => {
                    listing.add(
                        path,
                        identity,
                        What::Source(Box::new(Blob { repository: self.repository, id, change: None })),
                    );
                }
                _ => listing.notice_once(Notice::new(&path, Cause::UnsupportedFormat, message), identity),
            };
        }
        let was_file = self.old.as_ref().is_some_and(Object::is_file);
        let (cause, message) = match self.new {
            Some(Object { mode: Mode::File { .. }, id }) => {
                let change = is_changes.then_some(if was_file { Change::Modified } else { Change::Added });
                return listing.add(
                    path,
                    identity,
                    What::File(Box::new(Blob { repository: self.repository, id, change })),
                );
            }
            Some(Object { mode: Mode::Link, .. }) => {
                (Cause::UnfollowedLink, "a symbolic link in a revision is never followed")
            }
            Some(_) => (Cause::Submodule, "a submodule, whose files are in another repository"),
            None => {
                return if was_file {
                    add_deleted(path, identity, listing)
                };
            }
        };
        if was_file {
            add_deleted(path.clone(), identity, listing);
        }
        listing.notice_once(Notice::new(&path, cause, message), walk.identify(|| self.real.join(".")));
    }

    /// The entries that differ, in path order. A tree and a file of one name are two entries.
    fn differences(&self, listing: &mut Listing<'_>) -> Result<Vec<(OsString, Self)>, Fault> {
        let (filter, outcome) = (listing.walk.filter, &listing.walk.outcomes[listing.root]);
        let objects = objects(&self.repository, listing.handle)?;
        let mut entries = Vec::new();
        for (tree, is_new) in [(&self.old, false), (&self.new, true)] {
            let Some(tree) = tree else { continue };
            git::read_tree(objects, &tree.id, |name, object| {
                let is_archived = filter.archives && (is_archive(name) || is_other_archive(name));
                if is_java(name) || is_archived || !object.is_file() {
                    let sequel = match object.mode {
                        Mode::Tree => Sequel::Directory,
                        _ if is_archived => Sequel::Archive,
                        _ => Sequel::Nothing,
                    };
                    entries.push((name.to_owned(), sequel, is_new, object));
                } else if is_archive(name) {
                    outcome.note_hidden();
                }
            })?;
        }
        entries.sort_by(|a, b| paths::compare((&a.0, a.1), (&b.0, b.1)));
        let mut entries = entries.into_iter().peekable();
        let mut differences = Vec::new();
        while let Some((name, sequel, is_new, object)) = entries.next() {
            let (old, new) = if is_new {
                (None, Some(object))
            } else {
                (
                    Some(object),
                    entries.next_if(|next| (&next.0, next.1, next.2) == (&name, sequel, true)).map(|next| next.3),
                )
            };
            if old != new {
                let real = child(&self.real, &name);
                differences.push((name, Self { repository: self.repository.clone(), real, old, new }));
            }
        }
        Ok(differences)
    }
}

impl Source for Versions {
    fn list(self: Box<Self>, path: &Path, listing: &mut Listing<'_>) {
        // A tree that was made to hold itself ends here.
        if path.as_os_str().len() > MAX_PATH {
            return listing.notice(Notice::new(path, Cause::BadObject, "this tree is nested too deeply"));
        }
        let differences = match self.differences(listing) {
            Ok(differences) => differences,
            Err(fault) => return listing.notice_once(fault.at(path), listing.walk.identify(|| self.real.clone())),
        };
        let filter = listing.walk.filter;
        for (name, versions) in differences {
            let path = child(path, &name);
            // Where a link leads is not known, so unless it has a Java file's name it may be to a directory.
            let holds_files = !is_java(&name) || !versions.has(|object| object.is_file() || object.mode == Mode::Link);
            if listing.takes(filter.by_globs(&path, holds_files).unwrap_or_else(|| filter.shows(&name))) {
                versions.add(path, listing);
            }
        }
    }
}

struct Blob {
    repository: Arc<Repository>,
    id: String,
    change: Option<Change>,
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

struct Deleted;

fn add_deleted(path: PathBuf, identity: Identity, listing: &mut Listing<'_>) {
    if listing.walk.revisions.visits_deleted {
        listing.add(path, identity, What::File(Box::new(Deleted)));
    }
}

impl Content for Deleted {
    fn read<'a>(&'a self, _: &Path, _: &mut Handle, _: &'a mut Buffer) -> Result<&'a [u8], Fault> {
        Ok(&[])
    }

    fn change(&self) -> Option<Change> {
        Some(Change::Deleted)
    }
}
