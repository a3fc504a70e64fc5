//! What all sources of one scan share.

use std::{
    collections::BTreeMap,
    hash::{self, BuildHasher, RandomState},
    path::PathBuf,
    sync::{
        Arc, Mutex, OnceLock,
        atomic::{AtomicBool, Ordering::Relaxed},
    },
};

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
    commit: OnceLock<Box<str>>,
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

    pub fn note_commit(&self, id: gix_hash::ObjectId) {
        self.commit.get_or_init(|| id.to_string().into());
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
    /// By the index of the root.
    pub outcomes: Arc<[Outcome]>,
    /// Present if anything can be reached twice.
    keys: Option<[RandomState; 2]>,
    remarks: Mutex<BTreeMap<usize, BTreeMap<PathBuf, Notice>>>,
}

impl<'a> Walk<'a> {
    pub fn new(plan: &'a Plan, repositories: Arc<Repositories>, threads: usize, may_repeat: bool) -> Self {
        Self {
            filter: &plan.filter,
            revisions: &plan.revisions,
            repositories,
            max_filesize: plan.max_filesize,
            threads,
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
