//! The settings of a scan.

use std::{
    collections::HashMap,
    path::{Path, PathBuf},
    sync::Arc,
};

use super::{
    choose::{Filter, Sieve},
    paths::name_of,
};
use crate::Options;

#[derive(Clone, Debug)]
pub(super) struct Plan {
    pub(super) paths: Vec<PathBuf>,
    /// The bytes of each path, or of none.
    pub(super) contents: Vec<Arc<Vec<u8>>>,
    pub(super) filter: Filter,
    /// The files that it holds back are visited without tokens.
    pub(super) sieve: Option<Sieve>,
    pub(super) revisions: Revisions,
    pub(super) options: Options,
    pub(super) threads: usize,
    pub(super) max_filesize: u64,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Revisions {
    pub(super) new: Option<String>,
    pub(super) old: Option<String>,
    /// By the name of a path, in the place of `old`.
    pub(super) old_commits: Option<Arc<HashMap<String, String>>>,
    pub(super) visits_deleted: bool,
    pub(super) takes_empty_repositories: bool,
}

impl Revisions {
    pub(super) fn new_name(&self) -> &str {
        self.new.as_deref().unwrap_or("HEAD")
    }

    /// Whether files come from Git's objects, and not from the disk.
    pub(super) fn are_read(&self) -> bool {
        self.new.is_some() || self.are_compared()
    }

    pub(super) fn are_compared(&self) -> bool {
        self.old.is_some() || self.old_commits.is_some()
    }

    /// The commit that an index has of one path.
    pub(super) fn old_of(&self, path: &Path) -> Option<&str> {
        self.old_commits.as_ref()?.get(&*name_of(path)).map(String::as_str)
    }
}
