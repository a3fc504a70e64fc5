//! Resolves a revision, and reads its trees and blobs.

use std::{ffi::OsStr, io, path::Path};

use memchr::memchr;

use super::{
    objects::Objects,
    repository::{Repository, output},
};
use crate::batch::{
    Cause,
    buffer::{Buffer, Fault},
    paths::from_bytes,
};

/// A tree of some five million entries.
const MAX_TREE: u64 = 256 << 20;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::batch) enum Mode {
    File { is_executable: bool },
    Tree,
    Link,
    Submodule,
}

#[derive(Clone, PartialEq, Eq)]
pub(in crate::batch) struct Object {
    pub mode: Mode,
    /// In hexadecimal.
    pub id: String,
}

impl Object {
    pub fn is_file(&self) -> bool {
        matches!(self.mode, Mode::File { .. })
    }

    pub fn is_tree(&self) -> bool {
        self.mode == Mode::Tree
    }
}

fn bad_object(id: &str, what: &str) -> Fault {
    Fault::Refused(Cause::BadObject, format!("the Git object {id} is {what}"))
}

pub(in crate::batch) fn read_object<'a>(
    objects: &mut Objects,
    id: &str,
    kind: &str,
    buffer: &'a mut Buffer,
) -> Result<&'a [u8], Fault> {
    let outcome = objects.read(id, |header, content| {
        if header.id != id || header.kind != kind {
            return Err(bad_object(id, &format!("no {kind}")));
        }
        buffer.read(content, header.size)
    });
    match outcome {
        Ok(Some(outcome)) => outcome,
        Err(error) if error.kind() != io::ErrorKind::InvalidData => Err(error.into()),
        _ => Err(bad_object(id, "missing or corrupt; what a partial clone lacks is never fetched")),
    }
}

/// Gives each entry of a tree, which is stored as "MODE NAME\0" and the bytes of its id.
pub(in crate::batch) fn read_tree(
    objects: &mut Objects,
    id: &str,
    mut take: impl FnMut(&OsStr, Object),
) -> Result<(), Fault> {
    let mut buffer = Buffer::new(MAX_TREE);
    let mut rest = read_object(objects, id, "tree", &mut buffer)?;
    while !rest.is_empty() {
        let (name, object) = next_entry(&mut rest, id.len() / 2).ok_or_else(|| bad_object(id, "a malformed tree"))?;
        take(&from_bytes(name), object);
    }
    Ok(())
}

fn next_entry<'a>(rest: &mut &'a [u8], id_length: usize) -> Option<(&'a [u8], Object)> {
    let (label, after) = rest.split_at(memchr(0, rest)?);
    let (mode, name) = label.split_at(memchr(b' ', label)?);
    let (name, (id, after)) = (&name[1..], after[1..].split_at_checked(id_length)?);
    let mode = u32::from_str_radix(str::from_utf8(mode).ok()?, 8).ok()?;
    let mode = match mode & 0o170_000 {
        0o100_000 => Mode::File { is_executable: mode & 0o100 != 0 },
        0o040_000 => Mode::Tree,
        0o120_000 => Mode::Link,
        _ => Mode::Submodule,
    };
    let digits = id.iter().flat_map(|byte| [byte >> 4, byte & 15]).map(|digit| b"0123456789abcdef"[digit as usize]);
    *rest = after;
    // Such names would give paths outside the tree. Git refuses to check them out.
    let is_plain = !matches!(name, b"" | b"." | b"..") && !name.contains(&b'/');
    is_plain.then_some((name, Object { mode, id: String::from_utf8(digits.collect()).ok()? }))
}

/// What a revision has at `path`.
pub(in crate::batch) fn find(objects: &mut Objects, revision: &str, path: &Path) -> Result<Option<Object>, Fault> {
    let mut found = Object { mode: Mode::Tree, id: top_tree(objects, revision)? };
    for wanted in path {
        let mut next = None;
        match found.mode {
            Mode::Tree => {
                read_tree(objects, &found.id, |name, object| next = next.take().or((name == wanted).then_some(object)))?
            }
            // What lies behind a link or in a submodule is named as that.
            Mode::Link | Mode::Submodule => break,
            Mode::File { .. } => {}
        }
        let Some(next) = next else { return Ok(None) };
        found = next;
    }
    Ok(Some(found))
}

fn top_tree(objects: &mut Objects, revision: &str) -> Result<String, Fault> {
    let refusal = |message: String| Fault::Refused(Cause::BadRevision, message);
    let mut look_up = |name: &str| match objects.read(name, |header, _| (header.id.clone(), header.kind == "blob")) {
        Err(error) if error.kind() != io::ErrorKind::InvalidData => Err(refusal(error.to_string())),
        outcome => Ok(outcome.ok().flatten()),
    };
    // In one step, the suffix would become part of a revision such as `:/fix`.
    let found = if revision.contains(char::is_control) { None } else { look_up(revision)? };
    match found {
        Some((_, true)) => Err(refusal(format!("{revision} is a file, not a revision"))),
        Some((id, false)) => match look_up(&format!("{id}^{{tree}}"))? {
            Some((tree, _)) => Ok(tree),
            None => Err(Fault::Refused(Cause::BadObject, format!("the tree of {revision} is missing or corrupt"))),
        },
        None => Err(refusal(why_unknown(&objects.repository, revision))),
    }
}

/// `cat-file` has one answer for all of these.
fn why_unknown(repository: &Repository, revision: &str) -> String {
    let rev_parse = |args: &[&str]| output(repository.git(&repository.git_directory).arg("rev-parse").args(args));
    if let Err(complaint) = rev_parse(&["--git-dir"]) {
        return format!("Git cannot read the repository: {complaint}");
    }
    // A whole id resolves to itself, whether or not there is such an object.
    let id = (!revision.starts_with(['-', '^'])).then(|| rev_parse(&["--verify", "--quiet", revision]).ok()).flatten();
    match id.map(|id| String::from_utf8_lossy(id.trim_ascii()).into_owned()).filter(|id| id != revision) {
        Some(id) => format!("the Git object {id} of the revision {revision} is missing or corrupt"),
        None if repository.common_directory().join("shallow").exists() => {
            format!("unknown revision {revision}; this clone is shallow, and may lack it")
        }
        None => format!("unknown revision {revision}"),
    }
}
