//! Lists a Git revision, or what differs between two, one tree object at a time.
//!
//! Subtrees with the same id in both revisions are never read, so the work follows the size of the change.

mod blob;

use std::{
    ffi::OsString,
    path::{Path, PathBuf},
    sync::Arc,
};

use self::blob::{Blob, Deleted, objects};
use super::{
    archive,
    listing::{Listing, Source, What},
    walk::Identity,
};
use crate::batch::{
    Cause, Change, Notice,
    buffer::Fault,
    format::{is_archive, is_java, is_other_archive},
    git::{self, Mode, Object, Repository},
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
        if self.has(Object::is_file) && (is_archive(path.as_os_str()) || is_other_archive(path.as_os_str())) {
            return self.add_archive(path, listing);
        }
        let (walk, was_file) = (listing.walk, self.old.as_ref().is_some_and(Object::is_file));
        let identity = walk.identify(|| self.real.clone());
        if was_file && !self.new.as_ref().is_some_and(Object::is_file) && walk.revisions.visits_deleted {
            listing.add(path.clone(), identity, What::File(Box::new(Deleted)));
        }
        let Some(Object { mode, id }) = self.new else { return };
        let (cause, message) = match mode {
            Mode::File { .. } => {
                let change =
                    walk.revisions.old.as_ref().map(|_| if was_file { Change::Modified } else { Change::Added });
                let blob = Blob { repository: self.repository, id, change };
                return listing.add(path, identity, What::File(Box::new(blob)));
            }
            Mode::Link => (Cause::UnfollowedLink, "a symbolic link in a revision is never followed"),
            _ => (Cause::Submodule, "a submodule, whose files are in another repository"),
        };
        // The notice is no repeat of the deleted file that had this name.
        listing.notice_once(Notice::new(&path, cause, message), walk.identify(|| self.real.join(".")));
    }

    fn add_archive(self, path: PathBuf, listing: &mut Listing<'_>) {
        let identity = listing.walk.identify(|| self.real);
        match self.new.filter(|_| listing.walk.revisions.old.is_none()) {
            _ if is_other_archive(path.as_os_str()) => listing.notice_once(archive::unopened(&path), identity),
            Some(Object { id, .. }) => {
                let blob = Blob { repository: self.repository, id, change: None };
                listing.add(path, identity, What::Source(Box::new(blob)));
            }
            None => {
                let message = "this archive has changed, and changes within archives are not read";
                listing.notice_once(Notice::new(&path, Cause::UnsupportedFormat, message), identity);
            }
        }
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
            let newer = entries.next_if(|next| !is_new && (&next.0, next.1, next.2) == (&name, sequel, true));
            let (old, new) = if is_new { (None, Some(object)) } else { (Some(object), newer.map(|next| next.3)) };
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
