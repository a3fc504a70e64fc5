//! What all sources of one scan share.

use std::{
    collections::BTreeMap,
    hash::{self, BuildHasher, RandomState},
    path::PathBuf,
    sync::{
        Arc, Mutex, OnceLock,
        atomic::{AtomicBool, AtomicU64, Ordering::Relaxed},
    },
};

use gix_hash::ObjectId;

use super::Repositories;
use crate::batch::{
    Notice,
    choose::Filter,
    plan::{Plan, Revisions},
    system::lock,
};

/// Stands for a real path, in a fraction of its memory.
pub(in crate::batch) type Hash = [u64; 2];

/// What makes two things the same, in a scan that can reach one twice.
#[derive(Clone, Copy)]
pub(in crate::batch) enum Identity {
    None,
    File(Hash),
    /// A link to a directory. Links with the same `walk` lead to the same place under the same rules.
    Route {
        link: Hash,
        walk: Hash,
    },
}

/// What has come of a root so far.
#[derive(Default)]
pub(in crate::batch) struct Outcome {
    has_input: AtomicBool,
    has_hidden: AtomicBool,
    has_repeats: AtomicBool,
    gives_changes: AtomicBool,
    files: AtomicU64,
    commit: OnceLock<Box<str>>,
    old_commit: OnceLock<Box<str>>,
}

/// Only the first store takes the cache line from the other threads.
fn raise(flag: &AtomicBool) {
    if !flag.load(Relaxed) {
        flag.store(true, Relaxed);
    }
}

impl Outcome {
    /// It gave a file or a skip, be it a repeated one.
    pub fn note_input(&self) {
        raise(&self.has_input);
    }

    /// Something that may be or hold Java was left out.
    pub fn note_hidden(&self) {
        raise(&self.has_hidden);
    }

    /// Another root has given something that this one holds too.
    pub fn note_repeat(&self) {
        raise(&self.has_repeats);
    }

    /// It is compared with an older revision, and not read whole.
    pub fn note_changes(&self) {
        raise(&self.gives_changes);
    }

    pub fn note_file(&self) {
        self.files.fetch_add(1, Relaxed);
    }

    pub fn note_commits(&self, new: Option<ObjectId>, old: Option<ObjectId>) {
        for (id, cell) in [(new, &self.commit), (old, &self.old_commit)] {
            id.into_iter().for_each(|id| _ = cell.set(id.to_string().into()));
        }
    }

    pub fn has_repeats(&self) -> bool {
        self.has_repeats.load(Relaxed)
    }

    pub fn gives_changes(&self) -> bool {
        self.gives_changes.load(Relaxed)
    }

    pub fn files(&self) -> u64 {
        self.files.load(Relaxed)
    }

    pub fn old_commit(&self) -> Option<&str> {
        self.old_commit.get().map(|id| &**id)
    }

    /// The commit that it is read from.
    pub fn commit(&self) -> Option<&str> {
        self.commit.get().map(|id| &**id)
    }

    pub fn has_input(&self) -> bool {
        self.has_input.load(Relaxed)
    }

    pub fn has_hidden(&self) -> bool {
        self.has_hidden.load(Relaxed)
    }
}

pub(in crate::batch) struct Walk<'a> {
    pub filter: &'a Filter,
    pub revisions: &'a Revisions,
    pub repositories: Arc<Repositories>,
    pub max_filesize: u64,
    pub threads: usize,
    /// Whether each root ends with a report.
    pub reports: bool,
    /// By the index of the root.
    pub outcomes: Arc<[Outcome]>,
    /// Present if anything can be reached twice.
    keys: Option<[RandomState; 2]>,
    remarks: Mutex<BTreeMap<usize, BTreeMap<PathBuf, Notice>>>,
}

impl<'a> Walk<'a> {
    pub fn new(
        plan: &'a Plan,
        repositories: Arc<Repositories>,
        threads: usize,
        may_repeat: bool,
        reports: bool,
    ) -> Self {
        Self {
            filter: &plan.filter,
            revisions: &plan.revisions,
            repositories,
            max_filesize: plan.max_filesize,
            threads,
            reports,
            outcomes: plan.paths.iter().map(|_| Outcome::default()).collect(),
            keys: may_repeat.then(Default::default),
            remarks: Mutex::default(),
        }
    }

    /// A second walk, on this thread alone.
    pub fn again(&self, filter: &'a Filter) -> Self {
        let (outcomes, keys) = (self.outcomes.clone(), Some(Default::default()));
        Self {
            filter,
            repositories: self.repositories.clone(),
            threads: 1,
            outcomes,
            keys,
            remarks: Mutex::default(),
            ..*self
        }
    }

    pub fn hash(&self, value: impl hash::Hash) -> Option<Hash> {
        Some(self.keys.as_ref()?.each_ref().map(|key| key.hash_one(&value)))
    }

    pub fn identify(&self, real_path: impl FnOnce() -> PathBuf) -> Identity {
        self.keys.as_ref().and_then(|_| self.hash(real_path().as_os_str())).map_or(Identity::None, Identity::File)
    }

    /// Keeps a notice that any thread may be the first to have cause for. It is given once, at the end of its root.
    pub fn remark(&self, root: usize, notice: Notice) {
        lock(&self.remarks).entry(root).or_default().insert(notice.path().into(), notice);
    }

    pub fn take_remarks(&self, root: usize) -> Vec<Notice> {
        lock(&self.remarks).remove(&root).unwrap_or_default().into_values().collect()
    }
}
