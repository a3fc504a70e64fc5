//! Reads a loose object: "KIND SIZE\0" and the content, in one zlib stream.

use std::{fs, path::Path, sync::Arc};

use gix_hash::{Kind as Hash, ObjectId, Prefix};
use gix_object::Kind;

use super::{MAX_OBJECT, Stored, Unread};
use crate::batch::{
    git::{cursor::Cursor, malformed},
    inflate::Inflating,
    untrusted::Immutable,
};

const MAX_HEADER: usize = 32;

pub(super) fn read(directory: &Path, id: ObjectId, limit: u64) -> Result<Option<Stored>, Unread> {
    let hex = id.to_string();
    let file = match Immutable::open(&directory.join(&hex[..2]).join(&hex[2..]), 2 * MAX_OBJECT) {
        Ok(None) => return Ok(None),
        Ok(Some(file)) => file,
        Err(error) if error.kind() == std::io::ErrorKind::FileTooLarge => return Err(Unread::TooLarge),
        Err(error) => return Err(error.into()),
    };
    let (mut inflating, mut bytes) = (Inflating::new(sirocco::Format::Zlib, &file), Vec::new());
    let (kind, size, start) = header(inflating.up_to(MAX_HEADER, &mut bytes)?).ok_or_else(|| malformed("no header"))?;
    if size > limit {
        return Err(Unread::TooLarge);
    }
    let end = start + size as usize;
    inflating.finish(end, &mut bytes)?;
    bytes.truncate(end);
    // Nothing else ties the file to its name.
    let mut hasher = gix_hash::hasher(id.kind());
    hasher.update(&bytes);
    if hasher.try_finalize().ok() != Some(id) {
        return Err(malformed("its content has another id").into());
    }
    bytes.drain(..start);
    Ok(Some(Stored { kind, bytes: Arc::new(bytes) }))
}

/// The kind, the size, and where the content starts.
fn header(bytes: &[u8]) -> Option<(Kind, u64, usize)> {
    let mut cursor = Cursor(bytes);
    let kind = Kind::from_bytes(cursor.until(b' ')?).ok()?;
    let size = str::from_utf8(cursor.until(0)?).ok()?.parse().ok()?;
    Some((kind, size, bytes.len() - cursor.0.len()))
}

pub(super) fn beginning_with(directory: &Path, prefix: Prefix, hash: Hash) -> impl Iterator<Item = ObjectId> {
    let first = format!("{:02x}", prefix.as_oid().first_byte());
    fs::read_dir(directory.join(&first)).into_iter().flatten().flatten().filter_map(move |entry| {
        let id = ObjectId::from_hex(format!("{first}{}", entry.file_name().to_str()?).as_bytes()).ok()?;
        (id.kind() == hash && prefix.cmp_oid(&id).is_eq()).then_some(id)
    })
}
