//! Steps from tags to commits, and from commits to their trees and parents.

use std::{
    cmp::Reverse,
    collections::{BinaryHeap, HashSet},
};

use gix_hash::ObjectId;
use gix_object::{Kind, bstr::ByteSlice};
use regex_automata::{meta::Regex, util::syntax};

use super::{Outcome, Resolver, Unresolved};
use crate::batch::{
    Cause,
    buffer::Fault,
    git::objects::{Stored, bad_object},
    untrusted,
};

/// For a commit or a tag. A tree that is named as a revision is read here too.
const MAX_BYTES: u64 = 128 << 20;
const MAX_NESTED_TAGS: usize = 32;

/// The values of the header lines with this name. Old tools wrote odd commits, so no other line is looked at.
fn headers<'a>(stored: &'a Stored, name: &'a str) -> impl Iterator<Item = &'a [u8]> {
    let lines = stored.bytes.split(|&byte| byte == b'\n').take_while(|line| !line.is_empty());
    lines.filter_map(move |line| line.strip_prefix(name.as_bytes())?.strip_prefix(b" "))
}

fn committed_at(commit: &Stored) -> i64 {
    let seconds = |line: &[u8]| line.rsplit_once_str(">")?.1.to_str().ok()?.split_whitespace().next()?.parse().ok();
    headers(commit, "committer").next().and_then(seconds).unwrap_or(0)
}

impl Resolver<'_> {
    fn read(&self, id: ObjectId) -> Outcome<Stored> {
        self.objects.read(id, MAX_BYTES)?.ok_or(Unresolved::Missing(id))
    }

    fn ids_in<'a>(&self, stored: &'a Stored, name: &'a str) -> impl Iterator<Item = ObjectId> {
        let hash = self.repository.hash;
        headers(stored, name).flat_map(ObjectId::from_hex).filter(move |id| id.kind() == hash)
    }

    /// Follows tags, and a commit's tree, to an object of the wanted kind, or with `None` to one that is no tag.
    pub(super) fn peel(&self, mut id: ObjectId, wanted: Option<Kind>) -> Outcome<ObjectId> {
        for _ in 0..MAX_NESTED_TAGS {
            let stored = self.read(id)?;
            let next = |name| self.ids_in(&stored, name).next().ok_or_else(|| bad_object(id, "malformed"));
            id = match (stored.kind, wanted) {
                (kind, _) if wanted.map_or(kind != Kind::Tag, |wanted| wanted == kind) => return Ok(id),
                (Kind::Tag, _) => next("object")?,
                (Kind::Commit, Some(Kind::Tree)) => return Ok(next("tree")?),
                (Kind::Blob, _) => return Err(Unresolved::File),
                _ => return Err(Unresolved::Unknown),
            };
        }
        Err(bad_object(id, "a tag of tags without end").into())
    }

    /// The commits whose parents a shallow clone has cut off.
    fn shallow(&self) -> Outcome<HashSet<ObjectId>> {
        let list = untrusted::read(&self.repository.common_directory.join("shallow"), MAX_BYTES)?.unwrap_or_default();
        Ok(list.lines().filter(|line| line.len() >= 40).flat_map(ObjectId::from_hex).collect())
    }

    fn parent_within(&self, shallow: &HashSet<ObjectId>, commit: ObjectId, place: usize) -> Outcome<ObjectId> {
        let parent = self.ids_in(&self.read(commit)?, "parent").nth(place);
        parent.filter(|_| !shallow.contains(&commit)).ok_or(Unresolved::Unknown)
    }

    pub(super) fn parent(&self, commit: ObjectId, place: usize) -> Outcome<ObjectId> {
        self.parent_within(&self.shallow()?, commit, place)
    }

    pub(super) fn ancestor(&self, commit: ObjectId, count: usize) -> Outcome<ObjectId> {
        // A forged history can be a loop, which ends as a shallow one does.
        let mut ends = self.shallow()?;
        (0..count).try_fold(commit, |commit, _| {
            let parent = self.parent_within(&ends, commit, 0);
            ends.insert(commit);
            parent
        })
    }

    /// The youngest commit behind `starts` whose message matches. `!-` negates the pattern, and `!!` stands for `!`.
    pub(super) fn search(&self, starts: Vec<ObjectId>, pattern: &str) -> Outcome<ObjectId> {
        let (pattern, must_match) = match pattern.strip_prefix('!') {
            None => (pattern, true),
            Some(rest) if rest.starts_with('!') => (rest, true),
            Some(rest) => (rest.strip_prefix('-').ok_or(Unresolved::Unknown)?, false),
        };
        let syntax = syntax::Config::new().unicode(false).utf8(false).dot_matches_new_line(true);
        let regex = Regex::builder().syntax(syntax).configure(Regex::config().utf8_empty(false)).build(pattern);
        let regex = regex.map_err(|_| Fault::Refused(Cause::BadRevision, format!("malformed pattern {pattern}")))?;
        let (shallow, mut seen, mut ahead, mut new) = (self.shallow()?, HashSet::new(), BinaryHeap::new(), starts);
        loop {
            for id in new.drain(..) {
                if seen.insert(id) {
                    // Of commits from the same second, the one that was met first comes first.
                    ahead.push((committed_at(&self.read(id)?), Reverse(seen.len()), id));
                }
            }
            let (.., id) = ahead.pop().ok_or(Unresolved::Unknown)?;
            let commit = self.read(id)?;
            if commit.bytes.split_once_str("\n\n").is_some_and(|(_, message)| regex.is_match(message)) == must_match {
                return Ok(id);
            }
            new.extend(self.ids_in(&commit, "parent").filter(|_| !shallow.contains(&id)));
        }
    }
}
