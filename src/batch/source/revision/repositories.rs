//! The repositories of a scan. Each resolves its revisions once, so that all its PATHs see the same commit.

use std::{
    collections::{HashMap, VecDeque},
    io,
    path::Path,
    sync::{Arc, Mutex, Weak},
};

use gix_hash::ObjectId;

use crate::batch::{
    Cause,
    buffer::{Fault, Refusal},
    git::{self, Bases, Location, Lookups, Object, Objects, Repository, Resolved},
    plan::Revisions,
    system::lock,
};

/// How many stay open for the PATHs that follow. The others close with their last file.
const KEPT_OPEN: usize = 4;

/// What the older revision and the newer have. Without `--since` there is nothing older.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Versions<T> {
    pub(super) old: Option<T>,
    pub(super) new: Option<T>,
}

impl<T: Copy> Versions<T> {
    pub(super) fn has(&self, test: impl Fn(&T) -> bool) -> bool {
        self.old.iter().chain(&self.new).any(test)
    }

    pub(super) fn filter_map<U>(self, change: impl Fn(T) -> Option<U>) -> Versions<U> {
        Versions { old: self.old.and_then(&change), new: self.new.and_then(&change) }
    }
}

pub(super) struct Opened {
    pub(super) objects: Objects,
    /// A repository without commits has neither.
    pub(super) tops: Versions<Resolved>,
    repository: Repository,
    lookups: Lookups,
}

impl Opened {
    /// What the revisions have at a path from the top.
    pub(super) fn find(&self, tops: Versions<Resolved>, path: &Path) -> Result<Versions<Object>, Fault> {
        let find = |top: Option<Resolved>| top.map_or(Ok(None), |top| self.lookups.find(&self.objects, top.tree, path));
        Ok(Versions { old: find(tops.old)?, new: find(tops.new)? })
    }

    /// The commit with this id, if it is still there.
    pub(super) fn commit(&self, id: &str) -> Option<Resolved> {
        let wanted = Some(ObjectId::from_hex(id.as_bytes()).ok()?);
        let is_wanted = |resolved: &Resolved| resolved.commit == wanted;
        self.tops
            .new
            .filter(is_wanted)
            .or_else(|| git::resolve(&self.repository, &self.objects, id).ok().filter(is_wanted))
    }
}

#[derive(Default)]
struct Known {
    tops: Option<Result<Versions<Resolved>, Refusal>>,
    opened: Weak<Opened>,
}

pub(in crate::batch) struct Repositories {
    revisions: Revisions,
    bases: Arc<Bases>,
    known: Mutex<HashMap<Location, Arc<Mutex<Known>>>>,
    recent: Mutex<VecDeque<Arc<Opened>>>,
}

fn unreadable(error: io::Error) -> Fault {
    Fault::Refused(Cause::BadRevision, format!("cannot read the repository: {error}"))
}

impl Repositories {
    pub fn new(revisions: &Revisions) -> Self {
        Self { revisions: revisions.clone(), bases: Arc::default(), known: Mutex::default(), recent: Mutex::default() }
    }

    pub(super) fn open(&self, location: &Location) -> Result<Arc<Opened>, Fault> {
        let known = lock(&self.known).entry(location.clone()).or_default().clone();
        let known = &mut *lock(&known);
        if let Some(opened) = known.opened.upgrade() {
            return Ok(opened);
        }
        let resolved = known.tops.clone().transpose()?;
        let repository = Repository::open(location).map_err(unreadable)?;
        let objects = repository.objects(self.bases.clone()).map_err(unreadable)?;
        let resolve = || {
            let resolve = |revision: &str| git::resolve(&repository, &objects, revision);
            let new = match resolve(self.revisions.new_name()) {
                Err(_) if self.revisions.takes_empty_repositories && git::has_no_commits(&repository) => None,
                new => Some(new?),
            };
            Ok(Versions { old: self.revisions.old.as_deref().map(resolve).transpose()?, new })
        };
        let tops = known.tops.insert(resolved.map_or_else(|| resolve().map_err(Fault::into_refusal), Ok)).clone()?;
        let opened = Arc::new(Opened { objects, tops, repository, lookups: Lookups::default() });
        known.opened = Arc::downgrade(&opened);
        let mut recent = lock(&self.recent);
        recent.push_back(opened.clone());
        let oldest = (recent.len() > KEPT_OPEN).then(|| recent.pop_front());
        // Unmapping is slow, so the lock goes first.
        drop((recent, oldest));
        Ok(opened)
    }
}
