//! An entry's name, as unpacking leaves it.

use std::{path::PathBuf, sync::Arc};

use super::block::text;
use crate::batch::paths::{MAX_PATH, from_bytes};

/// How much of the end of an overlong name is kept, by which it is still known as Java.
const KEPT_END: usize = 256;

/// It is cheap to copy, since a global header gives one name to any number of entries.
#[derive(Clone)]
pub(super) struct Name {
    /// Without `./`, and without leading or doubled slashes.
    pub(super) path: Arc<PathBuf>,
    pub(super) ends_in_slash: bool,
    pub(super) leads_up: bool,
}

impl Name {
    pub(super) fn new(stored: &[u8]) -> Self {
        let stored = text(stored);
        let (mut path, mut leads_up) = (Vec::with_capacity(stored.len()), false);
        for part in stored.split(|&byte| byte == b'/').filter(|part| !matches!(part, [] | [b'.'])) {
            leads_up |= part == b"..";
            path.extend((!path.is_empty()).then_some(b'/'));
            path.extend_from_slice(part);
        }
        if path.len() > MAX_PATH + KEPT_END {
            path.splice(MAX_PATH..path.len() - KEPT_END, *b"...");
        }
        Self { path: Arc::new(from_bytes(&path).into_owned().into()), ends_in_slash: stored.ends_with(b"/"), leads_up }
    }
}
