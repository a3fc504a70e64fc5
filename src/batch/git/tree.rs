//! Reads tree objects, and finds paths in them.

use std::{
    collections::HashMap,
    path::Path,
    sync::{Arc, Mutex},
};

use gix_hash::{Kind as Hash, ObjectId};
use gix_object::Kind;

use super::{Objects, cursor::Cursor};
use crate::batch::{buffer::Fault, system::lock};

/// A directory of some two million entries.
const MAX_TREE: u64 = 128 << 20;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::batch) enum Mode {
    File { is_executable: bool },
    Tree,
    Link,
    Submodule,
}

impl Mode {
    pub(super) fn of(bits: u32) -> Self {
        match bits & 0o170_000 {
            0o100_000 => Self::File { is_executable: bits & 0o100 != 0 },
            0o040_000 => Self::Tree,
            0o120_000 => Self::Link,
            _ => Self::Submodule,
        }
    }

    pub fn is_file(self) -> bool {
        matches!(self, Self::File { .. })
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::batch) struct Object {
    pub mode: Mode,
    pub id: ObjectId,
}

impl Object {
    pub fn is_file(&self) -> bool {
        self.mode.is_file()
    }

    pub fn is_tree(&self) -> bool {
        self.mode == Mode::Tree
    }
}

/// A well-formed tree object.
pub(in crate::batch) struct Tree {
    bytes: Arc<Vec<u8>>,
    hash: Hash,
    /// Where each entry begins.
    starts: Vec<u32>,
}

/// An entry is stored as "MODE NAME\0" and the bytes of its id.
fn next_entry<'a>(cursor: &mut Cursor<'a>, hash: Hash) -> Option<(&'a [u8], Object)> {
    let digit = |bits: u32, byte: &u8| Some(bits.checked_mul(8)? + char::from(*byte).to_digit(8)?);
    let mode = Mode::of(cursor.until(b' ').filter(|digits| !digits.is_empty())?.iter().try_fold(0, digit)?);
    Some((cursor.until(0)?, Object { mode, id: cursor.id(hash)? }))
}

impl Tree {
    pub fn read(objects: &Objects, id: ObjectId) -> Result<Self, Fault> {
        let (bytes, hash) = (objects.read_as(Kind::Tree, id, MAX_TREE)?, id.kind());
        let (mut cursor, mut starts) = (Cursor(&bytes), Vec::new());
        while !cursor.0.is_empty() {
            starts.push((bytes.len() - cursor.0.len()) as u32);
            // Such names would give paths outside the tree. Git refuses to check them out.
            next_entry(&mut cursor, hash)
                .filter(|(name, _)| !matches!(*name, b"" | b"." | b"..") && !name.contains(&b'/'))
                .ok_or_else(|| Fault::Lasting(format!("the Git object {id} is a malformed tree")))?;
        }
        Ok(Self { bytes, hash, starts })
    }

    pub fn size(&self) -> usize {
        self.bytes.len()
    }

    fn entry_at(&self, start: u32) -> (&[u8], Object) {
        next_entry(&mut Cursor(&self.bytes[start as usize..]), self.hash).expect("every entry has been checked")
    }

    pub fn entries(&self) -> impl Iterator<Item = (&[u8], Object)> {
        self.starts.iter().map(|&start| self.entry_at(start))
    }
}

/// Keeps the trees that paths have led through, so that many paths in one directory read it once.
#[derive(Default)]
pub(in crate::batch) struct Lookups(Mutex<Sorted>);

/// Trees with their entries in the order of the bare names.
#[derive(Default)]
struct Sorted {
    trees: HashMap<ObjectId, Tree>,
    bytes: usize,
}

impl Lookups {
    /// What the tree `top` has at `path`. What lies behind a link or in a submodule is given as that.
    pub fn find(&self, objects: &Objects, top: ObjectId, path: &Path) -> Result<Option<Object>, Fault> {
        let mut found = Object { mode: Mode::Tree, id: top };
        for name in path {
            let next = match found.mode {
                Mode::Tree => lock(&self.0).entry(objects, found.id, name.as_encoded_bytes())?,
                Mode::Link | Mode::Submodule => break,
                Mode::File { .. } => None,
            };
            let Some(next) = next else { return Ok(None) };
            found = next;
        }
        Ok(Some(found))
    }
}

impl Sorted {
    fn entry(&mut self, objects: &Objects, id: ObjectId, name: &[u8]) -> Result<Option<Object>, Fault> {
        if !self.trees.contains_key(&id) {
            let mut tree = Tree::read(objects, id)?;
            let mut named: Vec<_> = tree.entries().map(|(name, _)| name).zip(tree.starts.iter().copied()).collect();
            named.sort();
            tree.starts = named.into_iter().map(|(_, start)| start).collect();
            if self.bytes as u64 > 2 * MAX_TREE {
                *self = Self::default();
            }
            self.bytes += tree.size();
            self.trees.insert(id, tree);
        }
        let tree = &self.trees[&id];
        // Of entries with one name, the last counts.
        let after = tree.starts.partition_point(|&start| tree.entry_at(start).0 <= name);
        let last = tree.starts[..after].last().map(|&start| tree.entry_at(start));
        Ok(last.filter(|&(found, _)| found == name).map(|(_, object)| object))
    }
}
