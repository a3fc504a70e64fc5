//! Lists a Git revision, or what differs between two.

mod blob;
mod folder;
mod outline;
mod place;
mod repositories;

use std::{
    path::{Path, PathBuf},
    sync::Arc,
};

use self::{
    blob::{Blob, Deleted},
    folder::{Folder, Item, Leaf},
    repositories::{Opened, Versions},
};
pub(in crate::batch) use self::{
    place::{Place, locate},
    repositories::Repositories,
};
use super::{
    archive,
    listing::{Listing, Source, What},
    walk::{Identity, Walk},
};
use crate::batch::{
    Cause, Change, Notice,
    buffer::Fault,
    format::{Format, is_archive, is_java, is_other_archive},
    git::{MAX_OBJECT, Mode, Resolved},
    paths::{MAX_PATH, child, set_apart},
};

/// One listing ends after paths of this many bytes, so that deep and wide trees hold little memory.
const PORTION: usize = 32 << 10;

/// A path that was asked for, in the scan's revisions.
pub(in crate::batch) struct Revision(pub Place);

/// What all that lies below one such path shares.
struct Root {
    repository: Arc<Opened>,
    path: PathBuf,
    real: PathBuf,
    folders: Vec<Folder>,
    gives_changes: bool,
}

/// The entries of a folder, from one place on.
struct Rest {
    root: Arc<Root>,
    folder: usize,
    from: usize,
}

/// What differs at a PATH. One that was a file and is a directory has both.
struct Difference {
    leaf: Option<Leaf>,
    folders: Vec<Folder>,
}

impl Difference {
    fn read(repository: &Opened, tops: Versions<Resolved>, place: &Place, walk: &Walk<'_>) -> Result<Self, Fault> {
        let versions = repository.find(tops, place.below_top())?;
        if !versions.has(|_| true) {
            let revisions = match (&walk.revisions.old, walk.revisions.new_name()) {
                (Some(old), new) => format!("{old} or {new}"),
                (None, new) => format!("the revision {new}"),
            };
            return Err(Fault::Refused(Cause::BadRevision, format!("no such path in {revisions}")));
        }
        let leaves = versions.filter_map(|object| (!object.is_tree()).then_some(object));
        let trees = versions.filter_map(|object| object.is_tree().then_some(object.id));
        let folders =
            if trees.old == trees.new { Vec::new() } else { outline::read(&repository.objects, trees, walk)? };
        Ok(Self { leaf: (leaves.old != leaves.new).then(|| Leaf::of(leaves)), folders })
    }

    /// Whether it names every file that has changed: none is in a tree that is gone, or in an archive.
    fn is_complete(&self, path: &Path) -> bool {
        let is_complete = |folder: &Folder| {
            let is_archived = |(place, (_, item)): (usize, &(u32, Item))| {
                matches!(item, Item::Leaf(_)) && is_archive(&folder.name(place))
            };
            folder.fault.is_none() && !folder.items.iter().enumerate().any(is_archived)
        };
        (self.leaf.is_none() || is_java(path.as_os_str())) && self.folders.iter().all(is_complete)
    }
}

impl Revision {
    fn begin(self, path: &Path, listing: &mut Listing<'_>) -> Result<(), Fault> {
        let (walk, place) = (listing.walk, self.0);
        let (repository, outcome) = (walk.repositories.open(&place.location)?, &walk.outcomes[listing.root]);
        let (tops, own_old) = (repository.tops, walk.revisions.old_of(path).and_then(|id| repository.commit(id)));
        outcome.note_commits(tops.new.and_then(|new| new.commit), tops.old.and_then(|old| old.commit));
        if tops.new.is_none() {
            let message = format!("unknown revision {}: its branch has vanished", walk.revisions.new_name());
            return own_old.map_or(Ok(()), |_| Err(Fault::Refused(Cause::BadRevision, message)));
        }
        // Where the changes since a PATH's own commit cannot be told, it is read whole.
        let own_changes = own_old.filter(|_| !place.is_shared).and_then(|old| {
            let difference = Difference::read(&repository, Versions { old: Some(old), ..tops }, &place, walk).ok()?;
            difference.is_complete(path).then_some(difference)
        });
        let gives_changes = own_changes.is_some() || tops.old.is_some();
        let Difference { leaf, folders } =
            own_changes.map_or_else(|| Difference::read(&repository, tops, &place, walk), Ok)?;
        if gives_changes {
            outcome.note_changes();
        }
        let root = Arc::new(Root { repository, path: path.into(), real: place.real, folders, gives_changes });
        leaf.into_iter().for_each(|leaf| root.add_named(path.into(), leaf, listing));
        if !root.folders.is_empty() {
            listing.add(path.into(), Identity::None, What::Source(Box::new(Rest { root, folder: 0, from: 0 })));
        }
        Ok(())
    }
}

impl Source for Revision {
    fn list(self: Box<Self>, path: &Path, listing: &mut Listing<'_>) {
        if let Err(fault) = self.begin(path, listing) {
            // Whatever the cause, the index does not get this commit.
            listing.notice(fault.at(path).passing(true));
        }
    }
}

impl Root {
    /// `more` tells apart two things with one path.
    fn identify(&self, path: &Path, more: &str, listing: &Listing<'_>) -> Identity {
        let below = || path.strip_prefix(&self.path).unwrap_or(path);
        listing.walk.identify(|| self.real.iter().chain(below()).chain(Path::new(more)).collect())
    }

    /// As on the disk, a file that was asked for is an archive if its content says so.
    fn add_named(&self, path: PathBuf, leaf: Leaf, listing: &mut Listing<'_>) {
        if !listing.walk.filter.takes_named(&path) {
            return listing.walk.outcomes[listing.root].note_input();
        }
        let name = path.as_os_str();
        let format = || {
            let blob = self.repository.objects.blob(leaf.new.filter(|new| new.is_file())?.id, MAX_OBJECT).ok()?;
            Format::of_content(&blob)
        };
        if !is_java(name) && (is_archive(name) || matches!(format(), Some(Format::Zip | Format::Tar | Format::Gzip))) {
            self.add_archive(path, leaf, listing);
        } else {
            self.add_file(path, leaf, listing);
        }
    }

    fn add_met(&self, path: PathBuf, leaf: Leaf, listing: &mut Listing<'_>) {
        if is_archive(path.as_os_str()) {
            self.add_archive(path, leaf, listing);
        } else if is_other_archive(path.as_os_str()) && leaf.has(Mode::is_file) {
            listing.notice_once(archive::unopened(&path), self.identify(&path, "", listing));
        } else {
            self.add_file(path, leaf, listing);
        }
    }

    fn add_file(&self, path: PathBuf, Leaf { old, new }: Leaf, listing: &mut Listing<'_>) {
        let (revisions, was_file) = (listing.walk.revisions, old.is_some_and(Mode::is_file));
        let identity = self.identify(&path, "", listing);
        if was_file && !new.is_some_and(|new| new.is_file()) && (revisions.visits_deleted || listing.walk.reports) {
            listing.add(path.clone(), identity, What::File(Box::new(Deleted)));
        }
        let Some(new) = new else { return };
        let (cause, message) = match new.mode {
            Mode::File { .. } => {
                let change =
                    revisions.are_compared().then_some(if was_file { Change::Modified } else { Change::Added });
                let blob = Blob { repository: self.repository.clone(), id: new.id, change };
                return listing.add(path, identity, What::File(Box::new(blob)));
            }
            Mode::Link => (Cause::UnfollowedLink, "a symbolic link in a revision is never followed"),
            _ => (Cause::Submodule, "a submodule, whose files are in another repository"),
        };
        // The notice is no repeat of the deleted file that had this name.
        listing.notice_once(Notice::new(&path, cause, message), self.identify(&path, "..", listing));
    }

    fn add_archive(&self, path: PathBuf, leaf: Leaf, listing: &mut Listing<'_>) {
        let identity = self.identify(&path, "", listing);
        match leaf.new.filter(|_| !self.gives_changes) {
            _ if !leaf.has(Mode::is_file) => self.add_file(path, leaf, listing),
            Some(new) => {
                let blob = Blob { repository: self.repository.clone(), id: new.id, change: None };
                listing.add(path, identity, What::Source(Box::new(blob)));
            }
            None => {
                let message = "this archive has changed, and changes within archives are not read";
                listing.notice_once(Notice::new(&path, Cause::UnsupportedFormat, message).passing(true), identity);
            }
        }
    }
}

impl Rest {
    /// Says what there is to say of the folder itself, and whether to list it.
    fn enter(&self, path: &Path, listing: &mut Listing<'_>) -> bool {
        let folder = &self.root.folders[self.folder];
        let notice = if path.as_os_str().len() > MAX_PATH {
            Fault::Lasting("this tree is nested too deeply".into()).at(path)
        } else if let Some(refusal) = &folder.fault {
            Fault::from((**refusal).clone()).at(path)
        } else if folder.has_repeated_names {
            Notice::new(path, Cause::RepeatedEntry, "of entries with one name, only the last is read")
        } else {
            return true;
        };
        let goes_on = !notice.is_skip();
        listing.notice_once(notice, self.root.identify(path, "../..", listing));
        goes_on
    }
}

impl Source for Rest {
    fn list(mut self: Box<Self>, path: &Path, listing: &mut Listing<'_>) {
        if self.from == 0 && !self.enter(path, listing) {
            return;
        }
        let (root, filter, mut bytes) = (&self.root, listing.walk.filter, 0);
        let folder = &root.folders[self.folder];
        listing.takes(!folder.has_unopened_archives);
        while let Some(&(_, item)) = folder.items.get(self.from) {
            if bytes > PORTION {
                return listing.add(path.into(), Identity::None, What::Source(self));
            }
            let name = folder.name(self.from);
            let mut path = child(path, &name);
            (self.from, bytes) = (self.from + 1, bytes + path.as_os_str().len() + 128);
            // Where a link leads is not known, so unless it has a Java file's name it may be to a directory.
            let is_file =
                is_java(&name) && matches!(item, Item::Leaf(leaf) if leaf.has(|mode| mode != Mode::Submodule));
            if !listing.takes(filter.by_globs(&path, !is_file).unwrap_or_else(|| filter.shows(&name))) {
                continue;
            }
            match item {
                Item::Leaf(leaf) => root.add_met(path, leaf, listing),
                Item::Folder(index) => {
                    let next =
                        matches!(folder.items.get(self.from), Some((_, Item::Leaf(_)))).then(|| folder.name(self.from));
                    set_apart(&mut path, next.as_deref().filter(|name| is_archive(name)));
                    let rest = Self { root: root.clone(), folder: index as usize, from: 0 };
                    listing.add(path, Identity::None, What::Source(Box::new(rest)));
                }
            }
        }
    }
}
