//! Lists the entries of the index, as gitformat-index(5) describes it: versions 2 to 4, split or sparse.
//!
//! gix-index is not used. It recurses without bound in the extension `TREE` and in a chain of shared indexes, opens
//! those without a look at their type, and lets the paths of version 4 take the square of the file's size.

use std::{io, path::Path};

use gix_hash::{Kind as Hash, ObjectId};

use super::{Mode, Object, Repository, cursor::Cursor, in_file, malformed};
use crate::batch::untrusted::Immutable;

/// For the file, and for its paths once they are spelled out. That is some ten million files.
const MAX_BYTES: usize = 1 << 30;
/// Times and the like, before and after the mode.
const STAT_BYTES: (usize, usize) = (24, 12);
const EXTENDED: u64 = 0x4000;

/// A sparse index has directories among its entries. Their paths end in a slash.
pub(super) struct Entry {
    pub(super) path: Box<[u8]>,
    pub(super) object: Object,
}

/// The entries, in no order. A repository without an index has none.
pub(super) fn read(repository: &Repository) -> io::Result<Vec<Entry>> {
    let (path, hash) = (repository.git_directory.join("index"), repository.hash);
    if path.symlink_metadata().is_err_and(|error| error.kind() == io::ErrorKind::NotFound) {
        return Ok(Vec::new());
    }
    let (own, link) = read_file(&path, hash)?;
    let Some(link) = link else { return Ok(own) };
    let broken = || in_file(&path)(malformed("malformed link to a shared index"));
    let mut link = Cursor(&link);
    let id = link.id(hash).ok_or_else(broken)?;
    if id.is_null() {
        return Ok(own);
    }
    let (shared, _) = read_file(&repository.git_directory.join(format!("sharedindex.{id}")), hash)?;
    merge(shared, own, link.0).ok_or_else(broken)
}

/// The entries of one file, and its extension `link`.
fn read_file(path: &Path, hash: Hash) -> io::Result<(Vec<Entry>, Option<Vec<u8>>)> {
    let read = || {
        let bytes = Immutable::open(path, MAX_BYTES as u64)?.ok_or_else(|| malformed("no regular file"))?;
        checked(&bytes, hash).and_then(|body| parse(body, hash)).ok_or_else(|| malformed("corrupt, or too large"))
    };
    read().map_err(in_file(path))
}

/// The file without its checksum, which `index.skipHash` leaves as zeros.
fn checked(bytes: &[u8], hash: Hash) -> Option<&[u8]> {
    let (body, sum) = bytes.split_at(bytes.len().checked_sub(hash.len_in_bytes())?);
    let sum = ObjectId::try_from(sum).ok()?;
    if sum.is_null() {
        return Some(body);
    }
    let mut hasher = gix_hash::hasher(hash);
    hasher.update(body);
    (hasher.try_finalize().ok()? == sum).then_some(body)
}

fn parse(body: &[u8], hash: Hash) -> Option<(Vec<Entry>, Option<Vec<u8>>)> {
    let mut cursor = Cursor(body.strip_prefix(b"DIRC")?);
    let version = cursor.big_endian(4).filter(|version| (2..=4).contains(version))?;
    let (mut entries, mut path) = (Vec::new(), Vec::new());
    // A path that shares a long beginning costs the file some 64 bytes.
    let mut bytes_left = MAX_BYTES.min(body.len().saturating_mul(64));
    for _ in 0..cursor.big_endian(4)? {
        let length_before = cursor.0.len();
        cursor.take(STAT_BYTES.0)?;
        let mode = Mode::of(cursor.big_endian(4)? as u32);
        cursor.take(STAT_BYTES.1)?;
        let id = cursor.id(hash)?;
        if cursor.big_endian(2)? & EXTENDED != 0 {
            cursor.take(2)?;
        }
        let kept = if version == 4 { path.len().checked_sub(cursor.varint()?)? } else { 0 };
        path.truncate(kept);
        path.extend_from_slice(cursor.until(0)?);
        if version < 4 {
            let length = length_before - cursor.0.len();
            cursor.take(length.next_multiple_of(8) - length)?;
        }
        bytes_left = bytes_left.checked_sub(path.len())?;
        entries.push(Entry { path: path[..].into(), object: Object { mode, id } });
    }
    let mut link = None;
    while !cursor.0.is_empty() {
        let (name, length) = (cursor.take(4)?, cursor.big_endian(4)?);
        let content = cursor.take(length as usize)?;
        match name {
            b"link" => link = Some(content.into()),
            b"sdir" | [b'A'..=b'Z', ..] => {}
            _ => return None,
        }
    }
    Some((entries, link))
}

/// Applies a split index to its shared one. The bitmaps say which entries are deleted and which replaced.
fn merge(shared: Vec<Entry>, own: Vec<Entry>, bitmaps: &[u8]) -> Option<Vec<Entry>> {
    let (mut shared, mut own): (Vec<_>, _) = (shared.into_iter().map(Some).collect(), own.into_iter());
    if !bitmaps.is_empty() {
        let (deleted, rest) = gix_bitmap::ewah::decode(bitmaps).ok()?;
        let (replaced, _) = gix_bitmap::ewah::decode(rest).ok()?;
        replaced.for_each_set_bit(|place| {
            shared.get_mut(place)?.as_mut()?.object = own.next()?.object;
            Some(())
        })?;
        deleted.for_each_set_bit(|place| shared.get_mut(place)?.take().map(drop))?;
    }
    Some(shared.into_iter().flatten().chain(own).collect())
}
