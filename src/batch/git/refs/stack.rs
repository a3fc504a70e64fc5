//! Refs in a stack of reftables, where a newer table overrules the older ones.

use std::{
    collections::{BTreeMap, HashSet},
    hash::{BuildHasher, RandomState},
    io,
    path::Path,
};

use gix_hash::{Kind as Hash, ObjectId};
use gix_object::bstr::ByteSlice;

use super::{LogEntry, MAX_BYTES, MAX_LOG, Store, Target, reftable::Table};
use crate::batch::{
    git::{in_file, malformed},
    paths::from_bytes,
    untrusted::{self, Immutable},
};

/// The names of some 6,000 tables. Git compacts a stack to a few dozen.
const MAX_LIST: u64 = 256 << 10;
/// Git may compact the stack between our reading of the list and of a table.
const ATTEMPTS: usize = 8;

/// The newest table first.
pub(super) struct Stack(Vec<Table>);

fn bad_table() -> io::Error {
    malformed("a reftable is malformed or too large")
}

impl Stack {
    pub(super) fn open(directory: &Path, hash: Hash) -> io::Result<Self> {
        let opened = (0..ATTEMPTS).find_map(|_| Self::attempt(directory, hash).transpose());
        opened.unwrap_or_else(|| Err(malformed("a reftable is missing"))).map_err(in_file(directory))
    }

    fn attempt(directory: &Path, hash: Hash) -> io::Result<Option<Self>> {
        let list = untrusted::read(&directory.join("tables.list"), MAX_LIST)?.unwrap_or_default();
        let (mut tables, mut bytes_left, mut names) = (Vec::new(), MAX_BYTES, HashSet::new());
        for name in list.lines().rev().filter(|name| !name.is_empty() && names.insert(*name)) {
            if name.find_byteset("/\\").is_some() {
                return Err(bad_table());
            }
            let Some(bytes) = Immutable::open(&directory.join(from_bytes(name)), bytes_left)? else { return Ok(None) };
            bytes_left = bytes_left.saturating_sub(bytes.len() as u64);
            tables.push(Table::new(bytes, hash).ok_or_else(bad_table)?);
        }
        Ok(Some(Self(tables)))
    }
}

impl Store for Stack {
    fn read(&self, name: &[u8]) -> io::Result<Option<Target>> {
        for table in &self.0 {
            if let Some(target) = table.find(name).ok_or_else(bad_table)? {
                return Ok(target);
            }
        }
        Ok(None)
    }

    fn ids(&self) -> io::Result<Vec<ObjectId>> {
        // The names themselves could take a thousand times the size of the tables.
        let (mut ids, mut seen, hasher) = (Vec::new(), HashSet::new(), RandomState::new());
        let visit = &mut |name: &[u8], target| {
            if let (true, Some(Target::Id(id))) =
                (name.starts_with(b"refs/") && seen.insert(hasher.hash_one(name)), target)
            {
                ids.push(id);
            }
        };
        self.0.iter().try_for_each(|table| table.visit_refs(visit)).ok_or_else(bad_table)?;
        Ok(ids)
    }

    fn log(&self, name: &[u8]) -> io::Result<Vec<LogEntry>> {
        let (mut entries, mut bytes_left) = (BTreeMap::new(), MAX_LOG);
        let visit = &mut |number, entry: Option<LogEntry>| _ = entries.entry(number).or_insert(entry.map(Box::new));
        self.0.iter().try_for_each(|table| table.visit_log(name, &mut bytes_left, visit)).ok_or_else(bad_table)?;
        // An entry without ids only marks that there is a log.
        let entries = entries.into_values().flatten().filter(|entry| !(entry.old.is_null() && entry.new.is_null()));
        Ok(entries.map(|entry| *entry).collect())
    }
}
