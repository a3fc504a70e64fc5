//! Lets each file through once, in scans that can reach it by several paths or links.
//!
//! The path that sorts first is kept, so one thread at a time decides, in path order. Threads that have
//! nothing to lex list the directories ahead of it.

use std::{
    collections::{HashMap, HashSet},
    iter::Peekable,
    path::Path,
    vec,
};

use rayon::prelude::*;

use super::{
    Cause, Notice,
    paths::{self, Sequel},
    source::{Found, Handle, Hash, Identity, Listing, Source, Walk, What},
};

/// How many things are decided before they are handed on.
const BATCH: usize = 256;
/// How many of the next things are searched for directories to list ahead.
const LOOKAHEAD: usize = 128;
/// How often one link is followed under different rules. Nested links could else multiply the walk without end.
const MAX_ROUTES: u32 = 256;

pub(super) struct WithoutRepeats {
    roots: Peekable<vec::IntoIter<(Found, Sequel)>>,
    /// What is still to be decided, last first.
    ahead: Vec<Found>,
    seen: HashSet<Hash>,
    routes: HashMap<Hash, u32>,
}

impl WithoutRepeats {
    pub(super) fn over(roots: Vec<(Found, Sequel)>) -> Found {
        let source = Self {
            roots: roots.into_iter().peekable(),
            ahead: Vec::new(),
            seen: HashSet::new(),
            routes: HashMap::new(),
        };
        Found { path: "".into(), root: 0, identity: Identity::None, what: What::Source(Box::new(source)) }
    }

    /// Roots within a tree take their turn among its files, since they may hold what its rules hide.
    fn next(&mut self) -> Option<Found> {
        let is_due = |(root, sequel): &(Found, Sequel)| match self.ahead.last() {
            Some(next) if is_directory(next) => false,
            Some(next) => {
                paths::compare((root.path.as_os_str(), *sequel), (next.path.as_os_str(), Sequel::Nothing)).is_le()
            }
            None => true,
        };
        self.roots.next_if(is_due).map(|(root, _)| root).or_else(|| self.ahead.pop())
    }

    fn enter(&mut self, directory: Found, walk: &Walk<'_>, handle: &mut Handle) {
        let start = self.ahead.len().saturating_sub(LOOKAHEAD);
        // A revision's directories are in memory, and listing them ahead gains nothing.
        let looks_ahead = walk.threads > 1 && !walk.revisions.are_read();
        if !looks_ahead || !self.ahead[start..].iter().any(is_plain_directory) {
            return self.ahead.extend(directory.list(walk, handle).into_iter().rev());
        }
        let (mut directories, mut others) = (Vec::new(), Vec::new());
        for found in self.ahead.drain(start..).chain([Found { identity: Identity::None, ..directory }]) {
            if is_plain_directory(&found) {
                directories.push(found);
                others.push(None);
            } else {
                others.push(Some(found));
            }
        }
        let listed: Vec<Vec<Found>> =
            directories.into_par_iter().map(|found| found.list(walk, &mut Handle::default())).collect();
        let mut listed = listed.into_iter();
        for other in others {
            match other {
                Some(found) => self.ahead.push(found),
                None => self.ahead.extend(listed.next().into_iter().flatten().rev()),
            }
        }
    }

    fn follow(&mut self, directory: Found, link: Hash, listing: &mut Listing<'_>) {
        let routes = self.routes.entry(link).or_default();
        *routes = routes.saturating_add(1);
        if *routes <= MAX_ROUTES {
            self.enter(directory, listing.walk, listing.handle);
        } else if *routes == MAX_ROUTES + 1 {
            let message = format!(
                "link not followed again after {MAX_ROUTES} other paths to it, whose globs or ignore rules may have hidden files"
            );
            let notice = Notice::new(&directory.path, Cause::UnfollowedLink, message);
            listing.found.push(Found { what: What::Notice(Box::new(notice)), ..directory });
        }
    }
}

/// An archive has the identity of a file, and is handed on whole.
fn is_directory(found: &Found) -> bool {
    found.is_source() && !matches!(found.identity, Identity::File(_))
}

fn is_plain_directory(found: &Found) -> bool {
    found.is_source() && matches!(found.identity, Identity::None)
}

impl Source for WithoutRepeats {
    fn list(mut self: Box<Self>, path: &Path, listing: &mut Listing<'_>) {
        for _ in 0..BATCH {
            let Some(found) = self.next() else { return };
            match found.identity {
                Identity::File(hash) | Identity::Route { walk: hash, .. } if !self.seen.insert(hash) => {
                    listing.walk.outcomes[found.root].note_repeat();
                    if found.is_source() {
                        listing.walk.outcomes[found.root].note_input();
                    }
                }
                Identity::Route { link, .. } => self.follow(found, link, listing),
                Identity::None if found.is_source() => self.enter(found, listing.walk, listing.handle),
                _ => listing.found.push(found),
            }
        }
        listing.add(path.into(), Identity::None, What::Source(self));
    }
}
