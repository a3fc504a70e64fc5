//! Resolves a revision, in the syntax of gitrevisions(7): a name, steps through the history, and perhaps a path.
//!
//! gix-revision's parser is not used. It takes a branch such as `1234-fix` for an abbreviated id, where Git does not.

mod history;
mod names;
mod tracking;

use std::{io, path::Path};

use gix_hash::ObjectId;
use gix_object::Kind;

use super::{Lookups, Mode, Objects, Repository, refs::Refs};
use crate::batch::{Cause, buffer::Fault};

/// Why a revision gives no tree.
enum Unresolved {
    Unknown,
    Ambiguous,
    File,
    Missing(ObjectId),
    Fault(Fault),
}

impl From<Fault> for Unresolved {
    fn from(fault: Fault) -> Self {
        Self::Fault(fault)
    }
}

impl From<io::Error> for Unresolved {
    fn from(error: io::Error) -> Self {
        Self::Fault(Fault::Refused(Cause::BadRevision, format!("cannot read the repository: {error}")))
    }
}

type Outcome<T> = Result<T, Unresolved>;

struct Resolver<'a> {
    repository: &'a Repository,
    objects: &'a Objects,
    refs: Refs<'a>,
}

#[derive(Clone, Copy)]
pub(in crate::batch) struct Resolved {
    pub tree: ObjectId,
    /// A bare tree has none.
    pub commit: Option<ObjectId>,
}

pub(in crate::batch) fn resolve(repository: &Repository, objects: &Objects, revision: &str) -> Result<Resolved, Fault> {
    let resolver = Resolver { repository, objects, refs: Refs::of(repository) };
    let is_shallow = || repository.common_directory.join("shallow").exists();
    let peel = |id| {
        Ok(Resolved { tree: resolver.peel(id, Some(Kind::Tree))?, commit: resolver.peel(id, Some(Kind::Commit)).ok() })
    };
    let message = match resolver.object(revision).and_then(peel) {
        Ok(resolved) => return Ok(resolved),
        Err(Unresolved::Fault(fault)) => return Err(fault),
        Err(Unresolved::File) => format!("{revision} is a file, not a revision"),
        Err(Unresolved::Ambiguous) => format!("the revision {revision} is ambiguous: several objects begin so"),
        Err(Unresolved::Missing(id)) if !revision.eq_ignore_ascii_case(&id.to_string()) => {
            format!("cannot read the revision {revision}: {}", objects.missing(id).into_refusal().message)
        }
        Err(_) if is_shallow() => format!("unknown revision {revision}; this clone is shallow, and may lack it"),
        Err(_) => format!("unknown revision {revision}"),
    };
    Err(Fault::Refused(Cause::BadRevision, message))
}

/// Whether `HEAD` is a branch that is yet to be born, and there is no other ref.
pub(in crate::batch) fn has_no_commits(repository: &Repository) -> bool {
    let refs = Refs::of(repository);
    let is_unborn = refs.follow(b"HEAD").is_ok_and(|head| head.id.is_none() && head.name.starts_with(b"refs/"));
    is_unborn && refs.ids().is_ok_and(|ids| ids.is_empty())
}

/// Splits before the first of `marks` that is outside braces.
fn split_before<'t>(text: &'t str, marks: &[char]) -> (&'t str, &'t str) {
    let mut depth = 0usize;
    let is_mark = |character| {
        depth = if character == '{' { depth + 1 } else { depth.saturating_sub((character == '}').into()) };
        depth == 0 && marks.contains(&character)
    };
    text.split_at(text.find(is_mark).unwrap_or(text.len()))
}

impl Resolver<'_> {
    fn object(&self, revision: &str) -> Outcome<ObjectId> {
        if let Some(pattern) = revision.strip_prefix(":/").filter(|pattern| !pattern.is_empty()) {
            let starts = self.refs.follow(b"HEAD")?.id.into_iter().chain(self.refs.ids()?);
            return self.search(starts.flat_map(|id| self.peel(id, Some(Kind::Commit))).collect(), pattern);
        }
        // `:PATH` is an entry of the index.
        if revision.starts_with(':') {
            return Err(Unresolved::File);
        }
        let (revision, path) = split_before(revision, &[':']);
        let (name, mut steps) = split_before(revision, &['^', '~']);
        let wanted = match steps {
            "" => (!path.is_empty()).then_some(Kind::Tree),
            _ if steps.starts_with("^{tree}") => Some(Kind::Tree),
            _ => Some(Kind::Commit),
        };
        let mut id = self.named(name, wanted)?;
        while let Some((mark, rest)) = steps.split_at_checked(1) {
            let argument;
            (argument, steps) = split_before(rest, &['^', '~']);
            id = self.step(id, mark, argument)?;
        }
        let Some(path) = path.strip_prefix(':') else { return Ok(id) };
        let top = self.peel(id, Some(Kind::Tree))?;
        let found = Lookups::default().find(self.objects, top, Path::new(path.trim_start_matches("./")))?;
        match found.ok_or(Unresolved::Unknown)? {
            found if found.is_tree() => Ok(found.id),
            found if found.mode == Mode::Submodule => Err(Unresolved::Unknown),
            _ => Err(Unresolved::File),
        }
    }

    fn step(&self, id: ObjectId, mark: &str, argument: &str) -> Outcome<ObjectId> {
        let commit = || self.peel(id, Some(Kind::Commit));
        match argument.strip_prefix('{').and_then(|rest| rest.strip_suffix('}')).filter(|_| mark == "^") {
            Some("") => self.peel(id, None),
            Some("object") => Ok(id),
            Some(braced) => match braced.strip_prefix('/') {
                Some(pattern) => self.search(vec![commit()?], pattern),
                None => self.peel(id, Some(Kind::from_bytes(braced.as_bytes()).map_err(|_| Unresolved::Unknown)?)),
            },
            None => match (mark, if argument.is_empty() { Some(1) } else { number(argument) }) {
                (_, None) => Err(Unresolved::Unknown),
                (_, Some(0)) => commit(),
                ("^", Some(place)) => self.parent(commit()?, place - 1),
                (_, Some(count)) => self.ancestor(commit()?, count),
            },
        }
    }
}

fn number(digits: &str) -> Option<usize> {
    digits.parse().ok().filter(|_| !digits.starts_with('+'))
}
