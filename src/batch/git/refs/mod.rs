//! Reads refs and their logs, from files or from reftables. Replace refs are refs like any other, and replace nothing.

mod files;
mod reftable;
mod stack;

use std::{
    cell::OnceCell,
    io,
    path::{Path, PathBuf},
};

use gix_hash::ObjectId;
use gix_object::bstr::ByteSlice;

use self::{files::Files, stack::Stack};
use super::{Repository, malformed};
use crate::batch::paths::from_bytes;

/// Git's own limit.
const MAX_SYMBOLIC: usize = 5;
/// For the packed refs, and for all reftables together: over ten million refs.
const MAX_BYTES: u64 = 1 << 30;
/// For the log of one ref.
const MAX_LOG: u64 = 256 << 20;

#[derive(Clone)]
enum Target {
    Id(ObjectId),
    Symbolic(Vec<u8>),
}

/// Where a chain of symbolic refs ends. A branch without commits has no id.
pub(super) struct Followed {
    pub(super) name: Vec<u8>,
    pub(super) id: Option<ObjectId>,
}

pub(super) struct LogEntry {
    pub(super) old: ObjectId,
    pub(super) new: ObjectId,
    pub(super) seconds: i64,
    pub(super) message: Vec<u8>,
}

/// The refs in one directory.
trait Store {
    fn read(&self, name: &[u8]) -> io::Result<Option<Target>>;
    /// The ids of all refs below `refs/` that are not symbolic.
    fn ids(&self) -> io::Result<Vec<ObjectId>>;
    /// The newest first.
    fn log(&self, name: &[u8]) -> io::Result<Vec<LogEntry>>;
}

pub(super) struct Refs<'a> {
    repository: &'a Repository,
    common: OnceCell<Box<dyn Store>>,
}

/// As git-check-ref-format(1) has it. No such name leads out of the repository.
fn is_well_formed(name: &[u8]) -> bool {
    <&gix_ref::PartialNameRef>::try_from(name.as_bstr()).is_ok()
}

/// Whether each work tree has its own.
fn is_private(name: &[u8]) -> bool {
    name.iter().all(|byte| matches!(byte, b'A'..=b'Z' | b'_' | b'-'))
        || ["refs/bisect/", "refs/rewritten/", "refs/worktree/"].iter().any(|start| name.starts_with_str(start))
}

impl<'a> Refs<'a> {
    pub(super) fn of(repository: &'a Repository) -> Self {
        Self { repository, common: OnceCell::new() }
    }

    fn open(&self, directory: &Path) -> io::Result<Box<dyn Store>> {
        let hash = self.repository.hash;
        Ok(if self.repository.has_reftables {
            Box::new(Stack::open(&directory.join("reftable"), hash)?)
        } else {
            Box::new(Files::new(directory, hash))
        })
    }

    fn with_store<T>(&self, directory: &Path, act: impl FnOnce(&dyn Store) -> io::Result<T>) -> io::Result<T> {
        if directory != self.repository.common_directory {
            return act(&*self.open(directory)?);
        }
        let store = match self.common.get() {
            Some(store) => store,
            None => self.open(directory).map(|store| self.common.get_or_init(|| store))?,
        };
        act(&**store)
    }

    /// The directory that holds a ref, and its name there.
    fn home<'n>(&self, name: &'n [u8]) -> (PathBuf, &'n [u8]) {
        let common = &self.repository.common_directory;
        if let Some(name) = name.strip_prefix(b"main-worktree/").filter(|name| is_private(name)) {
            (common.clone(), name)
        } else if let Some((tree, name)) = name.strip_prefix(b"worktrees/").and_then(|rest| rest.split_once_str("/"))
            && is_private(name)
        {
            (common.join("worktrees").join(from_bytes(tree)), name)
        } else {
            (if is_private(name) { &self.repository.git_directory } else { common }.clone(), name)
        }
    }

    fn read(&self, name: &[u8]) -> io::Result<Option<Target>> {
        if !is_well_formed(name) {
            return Ok(None);
        }
        let (directory, name) = self.home(name);
        // These two are files beside reftables too.
        if matches!(name, b"FETCH_HEAD" | b"MERGE_HEAD") {
            return Files::new(&directory, self.repository.hash).read(name);
        }
        self.with_store(&directory, |store| store.read(name))
    }

    /// Follows the ref with this full name.
    pub(super) fn follow(&self, name: &[u8]) -> io::Result<Followed> {
        let mut name = name.to_vec();
        for _ in 0..MAX_SYMBOLIC {
            match self.read(&name)? {
                Some(Target::Symbolic(target)) => name = target,
                Some(Target::Id(id)) => return Ok(Followed { name, id: Some(id) }),
                None => return Ok(Followed { name, id: None }),
            }
        }
        Err(malformed("symbolic refs form a loop"))
    }

    pub(super) fn ids(&self) -> io::Result<Vec<ObjectId>> {
        self.with_store(&self.repository.common_directory, |store| store.ids())
    }

    /// The log of the ref with this full name, the newest entry first.
    pub(super) fn log(&self, name: &[u8]) -> io::Result<Vec<LogEntry>> {
        if !is_well_formed(name) {
            return Ok(Vec::new());
        }
        let (directory, name) = self.home(name);
        self.with_store(&directory, |store| store.log(name))
    }
}
