//! Reads one reftable, as Git's `Documentation/technical/reftable` describes it. `None` means that it is malformed.
//!
//! Its indexes are not needed: the blocks of refs are in order, and logs are seldom read.

use std::ops::Range;

use gix_hash::Kind as Hash;

use super::{LogEntry, Target};
use crate::batch::{git::cursor::Cursor, inflate, paths::MAX_PATH, untrusted::Immutable};

/// A block begins with its type and its length.
const BLOCK_HEADER: usize = 4;
/// After a copy of the header, the footer has five positions and a CRC-32.
const FOOTER_FIELDS: usize = 44;
/// The key of a log entry is a name, a NUL and a number of this many bytes that falls with time.
const LOG_NUMBER: usize = 8;

pub(super) struct Table {
    bytes: Immutable,
    hash: Hash,
    /// The records of each block of refs.
    ref_blocks: Vec<Range<usize>>,
    /// From the first block of logs up to the footer.
    logs: Range<usize>,
}

/// Records, each of whose keys is stored as its difference from the one before.
struct Records<'a> {
    cursor: Cursor<'a>,
    key: Vec<u8>,
}

impl<'a> Records<'a> {
    fn new(bytes: &'a [u8]) -> Self {
        Self { cursor: Cursor(bytes), key: Vec::new() }
    }

    /// Reads the next key, and gives the type of its value.
    fn next_key(&mut self) -> Option<usize> {
        let (kept, length_and_type) = (self.cursor.varint()?, self.cursor.varint()?);
        self.key.truncate(Some(kept).filter(|&kept| kept <= self.key.len())?);
        self.key.extend_from_slice(self.cursor.take(length_and_type >> 3)?);
        (self.key.len() <= MAX_PATH).then_some(length_and_type & 7)
    }

    /// The next ref's target, or none if it is deleted.
    fn next_ref(&mut self, hash: Hash) -> Option<Option<Target>> {
        let (value_type, _update_index) = (self.next_key()?, self.cursor.varint()?);
        Some(match value_type {
            0 => None,
            1 => Some(Target::Id(self.cursor.id(hash)?)),
            2 => Some(Target::Id(self.cursor.id(hash).zip(self.cursor.id(hash))?.0)),
            3 => Some(Target::Symbolic(self.cursor.counted()?.into())),
            _ => return None,
        })
    }

    /// The next log entry, or none if it is deleted.
    fn next_log(&mut self, hash: Hash) -> Option<Option<LogEntry>> {
        if self.next_key().filter(|&value_type| value_type <= 1)? == 0 {
            return Some(None);
        }
        let cursor = &mut self.cursor;
        let (old, new, _name, _email) = (cursor.id(hash)?, cursor.id(hash)?, cursor.counted()?, cursor.counted()?);
        let (seconds, _zone, message) = (cursor.varint()?.try_into().ok()?, cursor.take(2)?, cursor.counted()?);
        Some(Some(LogEntry { old, new, seconds, message: message.into() }))
    }
}

/// How many bytes of a block, which lacks its header here, come before its table of restart points.
fn records_length(block: &[u8]) -> Option<usize> {
    let (rest, &count) = block.split_last_chunk()?;
    rest.len().checked_sub(3 * usize::from(u16::from_be_bytes(count)))
}

impl Table {
    pub(super) fn new(bytes: Immutable, hash: Hash) -> Option<Self> {
        let header = match (bytes.strip_prefix(b"REFT")?.first()?, bytes.get(24..28)?, hash) {
            (1, _, Hash::Sha1) => 24,
            (2, b"sha1", Hash::Sha1) | (2, b"s256", Hash::Sha256) => 28,
            _ => return None,
        };
        let end = bytes.len().checked_sub(header + FOOTER_FIELDS).filter(|&end| end >= header)?;
        let (footer, &crc) = bytes[end..].split_last_chunk()?;
        if footer[..header] != bytes[..header] || crc32fast::hash(footer) != u32::from_be_bytes(crc) {
            return None;
        }
        // The first block counts the file's header as its own.
        let (mut ref_blocks, mut start, mut at) = (Vec::new(), 0, header);
        while at < end && bytes[at] == b'r' {
            let block_end = start + Cursor(&bytes[at + 1..end]).big_endian(3)? as usize;
            let records = at + BLOCK_HEADER;
            ref_blocks.push(records..records + records_length(bytes[..end].get(records..block_end)?)?);
            start = block_end + bytes[block_end..end].iter().take_while(|&&padding| padding == 0).count();
            at = start;
        }
        if at < end && !b"iog".contains(&bytes[at]) {
            return None;
        }
        let logs = match Cursor(&footer[header + 24..]).big_endian(8)? {
            0 if bytes[header] == b'g' => header..end,
            0 => end..end,
            position => usize::try_from(position).ok().filter(|&position| position <= end)?..end,
        };
        Some(Self { bytes, hash, ref_blocks, logs })
    }

    /// What this table says of a ref: nothing, that it is deleted, or its target.
    pub(super) fn find(&self, name: &[u8]) -> Option<Option<Option<Target>>> {
        let mut is_sound = true;
        let after = self.ref_blocks.partition_point(|block| {
            let mut records = Records::new(&self.bytes[block.clone()]);
            is_sound &= records.next_key().is_some();
            *records.key <= *name
        });
        let mut found = None;
        self.visit_blocks(&self.ref_blocks[after.saturating_sub(1)..after], &mut |key, target| {
            if key == name {
                found = Some(target);
            }
        })?;
        is_sound.then_some(found)
    }

    /// Visits each ref. A deleted one has no target.
    pub(super) fn visit_refs(&self, visit: &mut dyn FnMut(&[u8], Option<Target>)) -> Option<()> {
        self.visit_blocks(&self.ref_blocks, visit)
    }

    fn visit_blocks(&self, blocks: &[Range<usize>], visit: &mut dyn FnMut(&[u8], Option<Target>)) -> Option<()> {
        for block in blocks {
            let mut records = Records::new(&self.bytes[block.clone()]);
            while !records.cursor.0.is_empty() {
                let target = records.next_ref(self.hash)?;
                visit(&records.key, target);
            }
        }
        Some(())
    }

    /// Visits each entry in a ref's log with its number, while the inflated blocks fit in `bytes_left`.
    pub(super) fn visit_log(
        &self,
        name: &[u8],
        bytes_left: &mut u64,
        visit: &mut dyn FnMut(u64, Option<LogEntry>),
    ) -> Option<()> {
        let mut rest = Cursor(&self.bytes[self.logs.clone()]);
        let mut header = if self.ref_blocks.is_empty() { self.logs.start.min(28) } else { 0 };
        while rest.byte() == Some(b'g') {
            let size = (rest.big_endian(3)? as usize).checked_sub(std::mem::take(&mut header) + BLOCK_HEADER)?;
            *bytes_left = bytes_left.checked_sub(size as u64)?;
            let (block, after) = inflate::zlib(rest.0, size).ok()?;
            rest.0 = after;
            let mut records = Records::new(&block[..records_length(&block)?]);
            while !records.cursor.0.is_empty() {
                let entry = records.next_log(self.hash)?;
                let (key, &number) = records.key.split_last_chunk::<LOG_NUMBER>()?;
                if key.strip_suffix(b"\0")? == name {
                    visit(u64::from_be_bytes(number), entry);
                }
            }
        }
        Some(())
    }
}
