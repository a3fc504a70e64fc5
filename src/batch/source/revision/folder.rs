//! Reads what differs between two versions of one directory.

use std::{borrow::Cow, ffi::OsStr};

use gix_hash::ObjectId;

use super::repositories::Versions;
use crate::batch::{
    buffer::{Fault, Refusal},
    format::{is_archive, is_java, is_other_archive},
    git::{Mode, Object, Objects, Tree},
    paths::{self, Sequel, from_bytes},
};

/// What has become of a name that is no directory's.
#[derive(Clone, Copy)]
pub(super) struct Leaf {
    pub(super) old: Option<Mode>,
    pub(super) new: Option<Object>,
}

impl Leaf {
    pub(super) fn of(versions: Versions<Object>) -> Self {
        Self { old: versions.old.map(|object| object.mode), new: versions.new }
    }

    pub(super) fn has(&self, test: impl Fn(Mode) -> bool) -> bool {
        self.old.into_iter().chain(self.new.map(|object| object.mode)).any(test)
    }
}

#[derive(Clone, Copy)]
pub(super) enum Item {
    /// An index: into `Folder::read`'s list of subtrees, and later into the outline.
    Folder(u32),
    Leaf(Leaf),
}

/// The entries that differ and can lead to Java, in path order. A tree and a file of one name are two entries.
#[derive(Default)]
pub(super) struct Folder {
    pub(super) names: Vec<u8>,
    /// Each with the end of its name.
    pub(super) items: Vec<(u32, Item)>,
    pub(super) fault: Option<Box<Refusal>>,
    pub(super) has_repeated_names: bool,
    pub(super) has_unopened_archives: bool,
    /// The size of its tree objects.
    pub(super) tree_bytes: usize,
}

type Named<'a> = (Cow<'a, OsStr>, Sequel, Object);

fn order(a: &Named<'_>, b: &Named<'_>) -> std::cmp::Ordering {
    paths::compare((&a.0, a.1), (&b.0, b.1))
}

impl Folder {
    pub(super) fn read(
        objects: &Objects,
        ids: Versions<ObjectId>,
        opens_archives: bool,
    ) -> (Self, Vec<Versions<ObjectId>>) {
        let (mut folder, mut subtrees) = (Self::default(), Vec::new());
        let read = |id: Option<ObjectId>| id.map(|id| Tree::read(objects, id)).transpose();
        match read(ids.old).and_then(|old| Ok([old, read(ids.new)?])) {
            Ok(trees) => {
                let [old, new] = trees.each_ref().map(|tree| folder.entries(tree.as_ref(), opens_archives));
                folder.compare(old, new, &mut subtrees);
            }
            Err(fault) => folder.fault = Some(Box::new(Fault::into_refusal(fault))),
        }
        (folder, subtrees)
    }

    fn entries<'a>(&mut self, tree: Option<&'a Tree>, opens_archives: bool) -> Vec<Named<'a>> {
        self.tree_bytes += tree.map_or(0, Tree::size);
        let mut entries = Vec::new();
        for (name, object) in tree.into_iter().flat_map(Tree::entries) {
            let name = from_bytes(name);
            if object.is_tree() {
                entries.push((name, Sequel::Directory, object));
            } else if is_java(&name) {
                entries.push((name, Sequel::Nothing, object));
            } else if opens_archives && (is_archive(&name) || is_other_archive(&name)) {
                entries.push((name, Sequel::Archive, object));
            } else if !object.is_file() {
                entries.push((name, Sequel::Nothing, object));
            } else {
                self.has_unopened_archives |= is_archive(&name);
            }
        }
        entries.sort_by(order);
        let count = entries.len();
        entries.dedup_by(|later, kept| {
            let is_repeat = later.0 == kept.0 && later.1 == kept.1;
            if is_repeat {
                kept.2 = later.2;
            }
            is_repeat
        });
        self.has_repeated_names |= entries.len() < count;
        entries
    }

    fn compare(&mut self, old: Vec<Named<'_>>, new: Vec<Named<'_>>, subtrees: &mut Vec<Versions<ObjectId>>) {
        let mut add = |name: &OsStr, versions: Versions<Object>| {
            if versions.old == versions.new {
                return;
            }
            self.names.extend_from_slice(name.as_encoded_bytes());
            let item = if versions.has(Object::is_tree) {
                subtrees.push(versions.filter_map(|object| Some(object.id)));
                Item::Folder(subtrees.len() as u32 - 1)
            } else {
                Item::Leaf(Leaf::of(versions))
            };
            self.items.push((self.names.len() as u32, item));
        };
        let mut old = old.into_iter().peekable();
        for entry in new {
            while let Some((name, _, gone)) = old.next_if(|earlier| order(earlier, &entry).is_lt()) {
                add(&name, Versions { old: Some(gone), new: None });
            }
            let before = old.next_if(|same| same.0 == entry.0 && same.1 == entry.1).map(|(.., object)| object);
            add(&entry.0, Versions { old: before, new: Some(entry.2) });
        }
        old.for_each(|(name, _, gone)| add(&name, Versions { old: Some(gone), new: None }));
        self.names.shrink_to_fit();
        self.items.shrink_to_fit();
    }

    pub(super) fn name(&self, place: usize) -> Cow<'_, OsStr> {
        let start = place.checked_sub(1).map_or(0, |before| self.items[before].0);
        from_bytes(&self.names[start as usize..self.items[place].0 as usize])
    }

    pub(super) fn subfolders(&self) -> impl Iterator<Item = (usize, usize)> {
        self.items.iter().enumerate().filter_map(|(place, (_, item))| match item {
            Item::Folder(index) => Some((place, *index as usize)),
            Item::Leaf(_) => None,
        })
    }
}
