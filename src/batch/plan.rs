//! The settings of a scan.

use std::path::PathBuf;

use super::choose::Filter;
use crate::Options;

#[derive(Clone, Debug)]
pub(super) struct Plan {
    pub(super) paths: Vec<PathBuf>,
    pub(super) filter: Filter,
    pub(super) revisions: Revisions,
    pub(super) options: Options,
    pub(super) threads: usize,
    pub(super) max_filesize: u64,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Revisions {
    pub(super) new: Option<String>,
    pub(super) old: Option<String>,
    pub(super) visits_deleted: bool,
}

impl Revisions {
    pub(super) fn new_name(&self) -> &str {
        self.new.as_deref().unwrap_or("HEAD")
    }

    /// Whether files come from Git's objects, and not from the disk.
    pub(super) fn are_read(&self) -> bool {
        self.new.is_some() || self.old.is_some()
    }
}
